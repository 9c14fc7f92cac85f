/* Reading a model with its includes and its data into one syntax tree. */
#pragma once

#include "base/diagnostic.h"
#include "base/stop.h"

typedef enum {
    INPUT_MODEL,
    INPUT_DATA, /* JSON if its first character is `{`, else assignments as in a .dzn file */
} InputKind;

typedef struct {
    InputKind kind;
    const char *path; /* "-" is standard input; with `text`, only the name in messages */
    const char *text; /* if not NULL, the content, as from -D */
} Input;

typedef struct {
    const Input *inputs;
    uint32_t input_count;
    const char *const *include_directories;
    uint32_t include_directory_count;
    const Stop *stop; /* may be NULL */
} LoadOptions;

typedef struct Program Program;

/* Adds the texts to `sources`, which must be those of `diagnostics` and outlive the program.
 * Returns NULL after reporting an error, or without a report if a stop was requested. */
Program *program_load(const LoadOptions *options, Sources *sources, Diagnostics *diagnostics);

/* Accepts NULL. */
void program_free(Program *program);
