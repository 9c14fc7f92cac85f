#include "support/command.h"

#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/vec.h"

/* Check forks for each test, so each has its own copy of these. */
static Arena strings;
static const char *scratch_folder;

static char *keep(Text *text) {
    char *kept = arena_string(&strings, text_string(text), text->length);
    text_free(text);
    return kept;
}

const char *formatted(const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    return keep(&text);
}

static char *resolved(const char *path) {
    char *absolute = realpath(path, NULL);
    ck_assert_msg(absolute, "%s is missing; tests run from the top of the project", path);
    char *kept = arena_string(&strings, absolute, strlen(absolute));
    free(absolute);
    return kept;
}

const char *project_path(const char *name) {
    return resolved(name);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch_folder(void) {
    nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
    if (!scratch_folder) {
        const char *parent = getenv("TMPDIR");
        scratch_folder = mkdtemp((char *)formatted("%s/csolve-XXXXXX", parent ? parent : "/tmp"));
        ck_assert_ptr_nonnull(scratch_folder);
        atexit(remove_scratch_folder);
    }
    return formatted("%s/%s", scratch_folder, name);
}

void write_bytes(const char *name, const void *bytes, size_t size) {
    for (const char *slash = name; (slash = strchr(slash, '/')); slash++)
        mkdir(scratch_path(formatted("%.*s", (int)(slash - name), name)), 0777);

    FILE *file = fopen(scratch_path(name), "w");
    ck_assert_msg(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0,
                  "cannot write %s", name);
}

void write_file(const char *name, const char *text) {
    write_bytes(name, text, strlen(text));
}

static const char *read_and_close(FILE *file) {
    Text text = {0};
    char block[4096];
    rewind(file);
    for (size_t size; (size = fread(block, 1, sizeof block, file));)
        text_add_bytes(&text, block, size);
    fclose(file);
    return keep(&text);
}

const char *read_file(const char *name) {
    FILE *file = fopen(scratch_path(name), "r");
    ck_assert_msg(file, "cannot read %s", name);
    return read_and_close(file);
}

static _Noreturn void become_shell(const char *command, const char *path, FILE *out, FILE *err) {
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(fileno(out), STDOUT_FILENO);
    dup2(fileno(err), STDERR_FILENO);
    setenv("PATH", path, 1);
    if (chdir(scratch_folder) == 0) execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(127);
}

static Run run_command(const char *command) {
    const char *path = formatted("%s:%s", dirname(resolved("/proc/self/exe")), getenv("PATH"));
    FILE *out = fopen(scratch_path(".out"), "w+"), *err = fopen(scratch_path(".err"), "w+");
    ck_assert(out && err);

    pid_t child = fork();
    if (child == 0) become_shell(command, path, out, err);
    int status = 0;
    ck_assert(child > 0 && waitpid(child, &status, 0) == child);

    Run run = {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
               .out = read_and_close(out),
               .err = read_and_close(err)};
    ck_assert_msg(!strstr(run.err, "Sanitizer") && !strstr(run.err, "runtime error:"),
                  "%.200s\n%.1500s", command, run.err);
    return run;
}

Run run_shell(const char *format, ...) {
    Text command = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&command, format, arguments);
    va_end(arguments);
    return run_command(keep(&command));
}

Run run_model(const char *model, const char *arguments) {
    write_file("model.mzn", model);
    return run_shell("csolve %s model.mzn", arguments);
}

static Run run_expecting(int status, const char *model, const char *arguments) {
    Run run = run_model(model, arguments);
    ck_assert_msg(run.status == status, "status %d, not %d, for\n%.800s\n%.300s%.600s", run.status,
                  status, model, run.out, run.err);
    return run;
}

const char *output_of(const char *model, const char *arguments) {
    return run_expecting(0, model, arguments).out;
}

const char *error_of(const char *model, const char *arguments) {
    return run_expecting(1, model, arguments).err;
}

const char *solutions_of(const char *model, const char *arguments) {
    const char *output = output_of(model, formatted("-a %s", arguments));
    ck_assert_msg(strstr(output, "==========\n") || strstr(output, "=====UNSATISFIABLE=====\n"),
                  "the search did not finish for\n%.800s\n%.800s", model, output);
    return sorted_solutions(output);
}

static int compare_strings(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

const char *sorted_solutions(const char *output) {
    static const char separator[] = "----------\n";
    VEC(char *) solutions = {0};
    for (const char *end; (end = strstr(output, separator)); output = end + strlen(separator)) {
        char *line = arena_string(&strings, output, (size_t)(end - output) - (end > output));
        for (char *newline = line; (newline = strchr(newline, '\n'));)
            *newline = ' ';
        VEC_PUSH(&solutions, line);
    }
    if (solutions.count) qsort(solutions.items, solutions.count, sizeof(char *), compare_strings);

    Text text = {0};
    VEC_EACH (solution, &solutions)
        text_format(&text, "%s\n", *solution);
    VEC_FREE(&solutions);
    return keep(&text);
}

int occurrences_of(const char *text, const char *part) {
    int count = 0;
    size_t length = strlen(part);
    for (const char *end = text + strlen(text); (text = memmem(text, end - text, part, length));
         text += length)
        count++;
    return count;
}

void assert_occurs(const char *text, const char *part, int wanted, const char *file, int line) {
    ck_assert_msg((strstr(text, part) != NULL) == wanted, "%s:%d: '%.300s' is %s\n%.1500s", file,
                  line, part, wanted ? "missing from" : "not wanted in", text);
}
