/* Running csolve as a user would.
 *
 * Each test has a scratch folder of its own, in which its commands run. `csolve` there is the
 * program that was built beside the test runner, so a sanitizer build tests its own. Every string
 * that these functions return lasts until the test ends, and is not to be freed. */
#pragma once

#include "base/text.h"
#include "support/test.h"

typedef struct {
    int status; /* as the shell gives it: 128 + N after signal N */
    const char *out, *err;
} Run;

/* Runs a shell command, with empty standard input. A sanitizer's report fails the test. */
Run run_shell(const char *format, ...) PRINTF_LIKE(1, 2);

/* Saves the text as model.mzn and runs `csolve ARGUMENTS model.mzn`. The shell reads the
 * arguments, so they may quote and redirect. */
Run run_model(const char *model, const char *arguments);

/* The standard output of run_model, which must exit with status 0. */
const char *output_of(const char *model, const char *arguments);
/* The standard error of run_model, which must exit with status 1. */
const char *error_of(const char *model, const char *arguments);

/* All solutions, as sorted_solutions gives them. The search must finish. */
const char *solutions_of(const char *model, const char *arguments);
/* The solutions in an output, sorted, one a line; each one's own lines are joined by spaces:
 * "x = 1; y = 2;\nx = 2; y = 1;\n". */
const char *sorted_solutions(const char *output);

/* Writes a file in the scratch folder. The name may have folders in it. */
void write_file(const char *name, const char *text);
void write_bytes(const char *name, const void *bytes, size_t size);
const char *read_file(const char *name);
const char *scratch_path(const char *name);
/* The absolute path of a file of the project, such as "models/queens.mzn". */
const char *project_path(const char *name);

const char *formatted(const char *format, ...) PRINTF_LIKE(1, 2);
/* How often `part` occurs in `text`, without overlap. */
int occurrences_of(const char *text, const char *part);

#define assert_contains(text, part) assert_occurs((text), (part), 1, __FILE__, __LINE__)
#define assert_lacks(text, part) assert_occurs((text), (part), 0, __FILE__, __LINE__)
void assert_occurs(const char *text, const char *part, int wanted, const char *file, int line);
