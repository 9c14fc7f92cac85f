/* An expectation is judged on the child's --json-stream, where the model's own output cannot be
 * mistaken for a verdict. A saved output is compared with a second run, in plain text. */
#include "cli/regress/trial.h"

#include <inttypes.h>
#include <string.h>

#include "cli/regress/child.h"
#include "cli/status.h"
#include "cli/stream.h"

enum {
    DEFAULT_MILLISECONDS = 10000,
    KILL_DELAY_SECONDS = 2, /* for a run that does not stop by itself at its limit */
    DIFF_LINES = 20,        /* shown of each side */
    OUTPUT_MARGIN = 1 << 16,
};

/* What a run's stream said. */
typedef struct {
    int64_t solutions, objective;
    bool has_objective, is_complete, is_unbounded;
    Text errors;
} RunSummary;

static uint64_t time_limit(const Trial *trial) {
    return trial->options->time_limit ? trial->options->time_limit : DEFAULT_MILLISECONDS;
}

static void add_number(Words *words, Arena *arena, const char *option, uint64_t number) {
    Text text = {0};
    text_format(&text, "%s%" PRIu64, option, number);
    VEC_PUSH(words, arena_string(arena, text.bytes, text.length));
    text_free(&text);
}

static void add_settings(Words *words, Arena *arena, const Options *options) {
    static const char *const levels[] = {
        [CHOSE_NODE] = "--consistency=node",
        [CHOSE_BOUNDS] = "--consistency=bounds",
        [CHOSE_ARC] = "--consistency=arc",
        [CHOSE_PATH] = "--consistency=path",
    };
    if (options->free_search) VEC_PUSH(words, "--free-search");
    if (options->no_learning) VEC_PUSH(words, "--no-learn");
    if (options->no_presolve) VEC_PUSH(words, "--no-presolve");
    if (options->consistency) VEC_PUSH(words, levels[options->consistency]);
    add_number(words, arena, "--parallel=", options->threads);
    add_number(words, arena, "--random-seed=", options->seed);

    VEC_EACH (setting, &options->tunings) {
        VEC_PUSH(words, "--tune");
        VEC_PUSH(words, *setting);
    }

    VEC_EACH (input, &options->inputs) {
        if (!input->text) continue;
        VEC_PUSH(words, "-D");
        VEC_PUSH(words, input->text);
    }

    VEC_EACH (directory, &options->include_directories) {
        char *absolute = realpath(*directory, NULL);
        if (!absolute) continue;
        VEC_PUSH(words, "-I");
        VEC_PUSH(words, arena_string(arena, absolute, strlen(absolute)));
        free(absolute);
    }
}

/* A solution limit of 0 asks for all. */
static ChildResult run(const Trial *trial, bool as_stream, uint64_t solution_limit,
                       size_t output_limit) {
    Arena arena = {0};
    ChildRequest request = {
        .folder = trial->folder,
        .seconds = (double)time_limit(trial) / 1000 + KILL_DELAY_SECONDS,
        .output_limit = output_limit,
    };

    Words *words = &request.arguments;
    VEC_PUSH(words, "--model");
    VEC_PUSH(words, trial->model);
    add_number(words, &arena, "--time-limit=", time_limit(trial));
    add_settings(words, &arena, trial->options);
    if (solution_limit == 0)
        VEC_PUSH(words, "--all-solutions");
    else if (solution_limit > 1)
        add_number(words, &arena, "--num-solutions=", solution_limit);
    if (as_stream) {
        VEC_PUSH(words, "--json-stream");
        VEC_PUSH(words, "--statistics");
    }
    for (uint32_t i = 0; trial->expectation && i < trial->expectation->argument_count; i++)
        VEC_PUSH(words, trial->expectation->arguments[i]);

    ChildResult result = child_run(&request);
    VEC_FREE(words);
    arena_free(&arena);
    return result;
}

static void note_error(RunSummary *outcome, const Stream *stream) {
    const char *file = stream_string(stream, "location.filename");
    const char *message = stream_string(stream, "message");
    int64_t line;
    if (file && stream_integer(stream, "location.firstLine", &line))
        text_format(&outcome->errors, "%s:%" PRId64 ": ", file, line);
    text_format(&outcome->errors, "%s\n", message ? message : "");
}

static RunSummary read_outcome(Text *output) {
    RunSummary outcome = {0};
    Stream stream = {.file = fmemopen((char *)text_string(output), output->length, "r")};
    while (stream.file && stream_next(&stream)) {
        outcome.solutions += stream.type == MESSAGE_SOLUTION;
        outcome.is_complete |= stream_says_complete(&stream);
        outcome.is_unbounded |= stream_says(&stream, VERDICT_UNBOUNDED);
        outcome.has_objective |=
            stream_integer(&stream, "statistics.objective", &outcome.objective);
        if (stream.type == MESSAGE_ERROR) note_error(&outcome, &stream);
    }
    stream_close(&stream);
    return outcome;
}

static bool meets(const Expectation *expectation, const RunSummary *outcome, int status) {
    if (expectation->kind == EXPECT_ERROR)
        return status == STATUS_FAULTY_INPUT && outcome->errors.length > 0;
    if (status != STATUS_OK) return false;

    switch (expectation->kind) {
    case EXPECT_SATISFIABLE:
        return outcome->solutions > 0 || outcome->is_unbounded;
    case EXPECT_UNBOUNDED:
        return outcome->is_unbounded;
    case EXPECT_UNSATISFIABLE:
        return outcome->is_complete && outcome->solutions == 0;
    case EXPECT_SOLUTIONS:
        return outcome->is_complete && !outcome->has_objective &&
               outcome->solutions == expectation->number;
    default:
        return outcome->is_complete && outcome->has_objective &&
               outcome->objective == expectation->number;
    }
}

static void describe_outcome(Text *out, const RunSummary *outcome) {
    if (outcome->is_unbounded)
        text_add(out, "got unbounded\n");
    else if (outcome->has_objective)
        text_format(out, "got objective %" PRId64 "%s\n", outcome->objective,
                    outcome->is_complete ? "" : ", not proved optimal");
    else if (outcome->solutions > 0)
        text_format(out, "got %s%" PRId64 " solution%s\n", outcome->is_complete ? "" : "at least ",
                    outcome->solutions, outcome->solutions == 1 ? "" : "s");
    else
        text_add(out, outcome->is_complete ? "got unsatisfiable\n" : "got no answer\n");
}

static void describe_ending(Text *out, const Trial *trial, const ChildResult *result) {
    if (result->seconds * 1000 >= (double)time_limit(trial))
        text_format(out, "the time limit of %" PRIu64 " ms was reached\n", time_limit(trial));
    if (result->signal && !result->was_killed)
        text_format(out, "csolve was ended by a signal: %s\n", strsignal(result->signal));
    if (result->status > 0) text_format(out, "csolve exited with status %d\n", result->status);
    text_add_bytes(out, result->err.bytes, result->err.length);
}

bool trial_meets_expectation(const Trial *trial, Text *reasons) {
    const Expectation *expectation = trial->expectation;
    if (expectation->kind == EXPECT_MALFORMED) {
        text_add(reasons,
                 "an expectation is 'N solutions', 'objective N', 'satisfiable', "
                 "'unsatisfiable', 'unbounded' or 'error',\nand then perhaps 'with' and arguments "
                 "other than -o and --regress\n");
        return false;
    }

    /* One solution too many is enough to fail. */
    uint64_t limit = expectation->kind == EXPECT_SOLUTIONS ? (uint64_t)expectation->number + 1 : 1;
    ChildResult result = run(trial, true, limit, SIZE_MAX);
    RunSummary outcome = read_outcome(&result.out);

    bool passed = meets(expectation, &outcome, result.status);
    if (!passed) {
        if (result.status == STATUS_OK) describe_outcome(reasons, &outcome);
        text_add_bytes(reasons, outcome.errors.bytes, outcome.errors.length);
        describe_ending(reasons, trial, &result);
    }
    text_free(&outcome.errors);
    child_result_free(&result);
    return passed;
}

static void add_marked_lines(Text *out, char mark, const char *lines, const char *end) {
    for (int count = 0; lines < end; count++) {
        if (count == DIFF_LINES) {
            text_format(out, "%c...\n", mark);
            return;
        }
        size_t length = strcspn(lines, "\n");
        text_format(out, "%c%.*s\n", mark, (int)length, lines);
        if (!lines[length]) text_add(out, "\\ no newline at the end\n");
        lines += length + 1;
    }
}

static bool starts_line(const char *text, const char *at) {
    return at == text || at[-1] == '\n';
}

/* One hunk: the lines between those that the two texts start and end with. */
static void add_diff(Text *out, const char *saved, const char *printed) {
    size_t first = 0, line = 1;
    for (size_t i = 0; saved[i] && saved[i] == printed[i]; i++) {
        if (saved[i] != '\n') continue;
        first = i + 1;
        line++;
    }
    saved += first;
    printed += first;

    const char *saved_end = strchr(saved, '\0'), *printed_end = strchr(printed, '\0');
    for (const char *a = saved_end, *b = printed_end; a > saved && b > printed && *--a == *--b;) {
        if (!starts_line(saved, a) || !starts_line(printed, b)) continue;
        saved_end = a;
        printed_end = b;
    }

    text_format(out, "--- saved\n+++ printed\n@@ line %zu @@\n", line);
    add_marked_lines(out, '-', saved, saved_end);
    add_marked_lines(out, '+', printed, printed_end);
}

/* Whether the output was saved from a run with -a. */
static bool lists_all(const Trial *trial, const char *output) {
    static const char separator[] = "----------\n";
    const char *first = strstr(output, separator);
    if (!first) return false;

    bool counts = trial->expectation && trial->expectation->kind == EXPECT_SOLUTIONS;
    return strstr(first + strlen(separator), counts ? "==========" : separator) != NULL;
}

bool trial_prints(const Trial *trial, const char *saved_output, Text *reasons) {
    size_t length = strlen(saved_output);
    ChildResult result =
        run(trial, false, lists_all(trial, saved_output) ? 0 : 1, length + OUTPUT_MARGIN);

    /* An editor may have dropped the last newline. */
    Text saved = {0};
    text_add(&saved, saved_output);
    if (length > 0 && saved_output[length - 1] != '\n') text_add_char(&saved, '\n');

    bool is_same = result.out.length == saved.length &&
                   memcmp(text_string(&result.out), text_string(&saved), saved.length) == 0;
    bool may_fail = trial->expectation && trial->expectation->kind == EXPECT_ERROR;
    bool passed = is_same && result.status == (may_fail ? STATUS_FAULTY_INPUT : STATUS_OK);
    if (!is_same) add_diff(reasons, text_string(&saved), text_string(&result.out));
    if (!passed) describe_ending(reasons, trial, &result);

    text_free(&saved);
    child_result_free(&result);
    return passed;
}
