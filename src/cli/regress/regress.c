/* Folders are walked in alphabetical order. The plan comes last, since the number of tests is
 * known only then. */
#include "cli/regress/regress.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/regress/trial.h"
#include "cli/sink.h"
#include "syntax/encoding.h"

typedef struct {
    const Options *options;
    Sink sink;
    Arena arena;
    uint32_t passed, failed, skipped;
    Text reasons; /* why the current test failed */
} Regression;

/* The first `length` bytes of `head`, then the other two. */
static char *joined(Regression *regression, const char *head, size_t length, const char *middle,
                    const char *tail) {
    char *text = arena_allocate(&regression->arena, length + strlen(middle) + strlen(tail) + 1);
    stpcpy(stpcpy(mempcpy(text, head, length), middle), tail);
    return text;
}

/* In a test's line, `#` would start a directive, and a line break another test. */
static void add_escaped(Text *out, const char *text) {
    for (; *text; text++) {
        if (*text == '#' || *text == '\\') text_add_char(out, '\\');
        text_add_bytes(out, (unsigned char)*text < ' ' ? " " : text, 1);
    }
}

static Text *start_line(Regression *regression, bool is_ok, const char *path) {
    Text *out = &regression->sink.pending;
    uint32_t number = regression->passed + regression->failed + regression->skipped + 1;
    text_format(out, "%s %u - ", is_ok ? "ok" : "not ok", number);
    add_escaped(out, path);
    return out;
}

static void record_skip(Regression *regression, const char *path, const char *reason) {
    text_format(start_line(regression, true, path), " # SKIP %s\n", reason);
    regression->skipped++;
}

static void record(Regression *regression, bool passed, const char *path, const char *subject) {
    Text *out = start_line(regression, passed, path);
    text_add(out, ": ");
    add_escaped(out, subject);
    text_add_char(out, '\n');

    for (const char *line = text_string(&regression->reasons); *line;) {
        size_t length = strcspn(line, "\r\n");
        text_format(out, "# %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
    regression->reasons.length = 0;

    regression->passed += passed;
    regression->failed += !passed;
    sink_flush(&regression->sink);
}

static void record_unreadable(Regression *regression, const char *path, const char *fault) {
    text_add(&regression->reasons, fault);
    record(regression, false, path, "cannot be read");
}

/* The file's text in UTF-8, to be freed; or NULL, with the reason in `fault`. */
static char *read_text(const char *path, const char **fault) {
    Text bytes = {0};
    char block[4096];
    FILE *file = fopen(path, "re");
    for (size_t size; file && (size = fread(block, 1, sizeof block, file));)
        text_add_bytes(&bytes, block, size);

    bool was_read = file && !ferror(file);
    *fault = strerror(errno);
    if (file) fclose(file);
    text_string(&bytes);
    if (was_read) return decode_text(bytes.bytes, &bytes.length, fault);

    text_free(&bytes);
    return NULL;
}

static const char *last_data_file(const Expectation *expectation) {
    for (uint32_t i = expectation ? expectation->argument_count : 0; i-- > 0;)
        if (is_data_file(expectation->arguments[i])) return expectation->arguments[i];
    return NULL;
}

/* The .out file that belongs to the trial, or NULL if there is none. */
static const char *saved_output_path(Regression *regression, const Trial *trial) {
    const char *data = last_data_file(trial->expectation);
    const char *name = data ? data : trial->model;
    const char *dot = strrchr(name, '.');
    name = joined(regression, name, dot ? (size_t)(dot - name) : strlen(name), ".out", "");

    const char *path = joined(regression, "", 0, *name == '/' ? "" : trial->folder, name);
    return access(path, F_OK) == 0 ? path : NULL;
}

static void compare_output(Regression *regression, const Trial *trial, const char *path,
                           const char *saved_path) {
    const char *fault;
    char *saved = read_text(saved_path, &fault);
    if (saved)
        record(regression, trial_prints(trial, saved, &regression->reasons), path,
               joined(regression, "", 0, "prints ", saved_path));
    else
        record_unreadable(regression, saved_path, fault);
    free(saved);
}

/* Runs all tests of one model. Its own .out file is compared with its first run without data files,
 * or with an extra run if there is no such run. */
static void run_trials(Regression *regression, const char *path, const Expectations *expectations) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    Trial trial = {.options = regression->options,
                   .folder = joined(regression, path, (size_t)(name - path), "", ""),
                   .model = name};
    const char *own_output = saved_output_path(regression, &trial);
    if (expectations->count == 0 && !own_output) record_skip(regression, path, "no expectation");

    VEC_EACH (expectation, expectations) {
        trial.expectation = expectation;
        record(regression, trial_meets_expectation(&trial, &regression->reasons), path,
               expectation->text);

        bool has_data = last_data_file(expectation) != NULL;
        const char *saved = has_data ? saved_output_path(regression, &trial) : own_output;
        if (saved) compare_output(regression, &trial, path, saved);
        if (saved && own_output && strcmp(saved, own_output) == 0) own_output = NULL;
    }

    trial.expectation = NULL;
    if (own_output) compare_output(regression, &trial, path, own_output);
}

static void test_model(Regression *regression, const char *path) {
    const char *fault;
    char *text = read_text(path, &fault);
    if (!text) {
        record_unreadable(regression, path, fault);
        return;
    }

    ArenaMark mark = arena_mark(&regression->arena);
    Expectations expectations = {0};
    expectations_find(&expectations, &regression->arena, text);
    free(text);

    run_trials(regression, path, &expectations);
    VEC_FREE(&expectations);
    arena_release(&regression->arena, mark);
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

/* Links to folders are not followed, since they could lead in a circle. */
static void test_folder(Regression *regression, const char *folder) {
    struct dirent **entries;
    int count = scandir(folder, &entries, is_visible, alphasort);
    if (count < 0) {
        record_unreadable(regression, folder, strerror(errno));
        return;
    }

    size_t length = strlen(folder);
    for (int i = 0; i < count; i++) {
        const char *path = joined(regression, folder, length - (folder[length - 1] == '/'), "/",
                                  entries[i]->d_name);
        struct stat status;
        if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
            test_folder(regression, path);
        else if (has_extension(path, ".mzn") || has_extension(path, ".fzn"))
            test_model(regression, path);
        free(entries[i]);
    }
    free(entries);
}

static void test_operand(Regression *regression, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        record_unreadable(regression, path, strerror(errno));
    else if (S_ISDIR(status.st_mode))
        test_folder(regression, path);
    else if (is_data_file(path) || has_extension(path, ".out"))
        record_skip(regression, path, "not a model");
    else
        test_model(regression, path);
}

ExitStatus regress(const Options *options) {
    Regression regression = {.options = options, .sink = sink_open(options->output_path)};
    text_add(&regression.sink.pending, "TAP version 13\n");

    VEC_EACH (input, &options->inputs)
        if (!input->text) test_operand(&regression, input->path);
    if (regression.passed + regression.failed + regression.skipped == 0)
        record(&regression, false, options->inputs.items[0].path, "there is no model");

    text_format(&regression.sink.pending, "1..%u\n# %u passed, %u failed, %u skipped\n",
                regression.passed + regression.failed + regression.skipped, regression.passed,
                regression.failed, regression.skipped);
    sink_close(&regression.sink);
    arena_free(&regression.arena);
    text_free(&regression.reasons);
    return regression.failed ? STATUS_FAULTY_INPUT : STATUS_OK;
}
