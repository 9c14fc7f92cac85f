#include "soak/trial.h"

#include <inttypes.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>

#include "base/random.h"
#include "soak/print.h"
#include "soak/process.h"

/* Of the settings in one family, a trial has at most one. */
static const struct {
    const char *option;
    int family, percent;
} SETTINGS[] = {
    {"--no-learn", 0, 30},
    {"--no-presolve", 1, 30},
    {"--free-search", 2, 30},
    {"--parallel=2", 3, 10},
    {"--consistency=node", 3, 7},
    {"--consistency=bounds", 3, 7},
    {"--consistency=arc", 3, 7},
    {"--consistency=path", 3, 7},

    /* A small model would otherwise be solved before the relaxation is built. */
    {"--tune=relaxation_delay=0", 4, 60},
    {"--tune=relaxation_least_share=10", 5, 60},
    {"--tune=relaxation_first_work=1", 6, 20},
    {"--tune=relaxation_eager_rows=0", 7, 30},
    {"--tune=relaxation_rebuild_share=0.01", 8, 30},
    {"--tune=count_relaxed_share=10", 9, 60},
};

Trial random_trial(const Arguments *command, const Model *model, uint64_t seed, bool is_plain) {
    Trial trial = {.command = command, .question = ASK_ALL};
    if (is_plain) return trial;

    Random random = {~seed};
    uint32_t draw = random_below(&random, 10);
    if (draw >= 7) trial.question = ASK_ONE;
    if (draw == 1 && model->aim == AIM_SATISFY) trial.question = ASK_COUNT;

    int left = 0;
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        if (i == 0 || SETTINGS[i].family != SETTINGS[i - 1].family)
            left = (int)random_below(&random, 100);
        if (0 <= left && left < SETTINGS[i].percent) trial.settings |= 1U << i;
        left -= SETTINGS[i].percent;
    }
    return trial;
}

Arguments trial_arguments(const Trial *trial) {
    Arguments arguments = {0};
    VEC_EACH (word, trial->command)
        VEC_PUSH(&arguments, *word);
    if (trial->question == ASK_ALL) VEC_PUSH(&arguments, "--all-solutions");
    if (trial->question == ASK_COUNT) VEC_PUSH(&arguments, "--count");
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
        if (trial->settings >> i & 1) VEC_PUSH(&arguments, SETTINGS[i].option);

    VEC_PUSH(&arguments, "--input-from-stdin");
    return arguments;
}

typedef struct {
    const Answer *answer;
    bool has_objective;
    bool *was_printed; /* for each of the answer's solutions */
    const Solution *last;
    const char *verdict;
    Text *reason;
} Reading;

static bool complain(Reading *reading, const char *complaint, const char *subject) {
    text_format(reading->reason, "%s: %s", complaint, subject);
    return false;
}

static bool read_solution(Reading *reading, const char *line) {
    const Solution *solution = find_solution(reading->answer, line);
    if (!solution) return complain(reading, "not a solution", line);

    bool *was_printed = &reading->was_printed[solution - reading->answer->solutions.items];
    if (*was_printed) return complain(reading, "printed twice", line);
    if (reading->has_objective && reading->last && solution->cost >= reading->last->cost)
        return complain(reading, "no better than the one before", line);

    *was_printed = true;
    reading->last = solution;
    return true;
}

static bool read_lines(Reading *reading, char *output) {
    for (char *line = strtok(output, "\n"); line; line = strtok(NULL, "\n")) {
        if (line[0] == '=')
            reading->verdict = line;
        else if (strcmp(line, "----------") != 0 && !read_solution(reading, line))
            return false;
    }
    return true;
}

static bool is_complete(Reading *reading, Question question) {
    const Answer *answer = reading->answer;
    bool wants_all = question == ASK_ALL && !reading->has_objective;
    for (uint32_t i = 0; i < answer->solutions.count; i++) {
        const Solution *solution = &answer->solutions.items[i];
        bool is_wanted = wants_all || !reading->last || solution->cost < reading->last->cost;
        if (is_wanted && !reading->was_printed[i])
            return complain(reading, "missing", solution->text);
    }

    const char *verdict = question == ASK_ALL || reading->has_objective ? "==========" : "";
    if (answer->count == 0) verdict = "=====UNSATISFIABLE=====";
    return strcmp(reading->verdict, verdict) == 0 ||
           complain(reading, "the last line should be", verdict);
}

static bool has_right_solutions(const Trial *trial, const Model *model, const Answer *answer,
                                Text *output, Text *reason) {
    Reading reading = {
        .answer = answer,
        .has_objective = model->aim != AIM_SATISFY,
        .was_printed = NEW_ARRAY(bool, answer->solutions.count),
        .verdict = "",
        .reason = reason,
    };
    text_string(output);
    bool is_right = (output->length == 0 || read_lines(&reading, output->bytes)) &&
                    is_complete(&reading, trial->question);
    free(reading.was_printed);
    return is_right;
}

static bool has_right_count(const Answer *answer, Text *output, Text *reason) {
    char *end;
    const char *text = text_string(output);
    if (strtoull(text, &end, 10) == answer->count && end > text && strcmp(end, "\n") == 0)
        return true;

    text_format(reason, "wrong count: %.*s, not %" PRIu64, (int)strcspn(text, "\n"), text,
                answer->count);
    return false;
}

/* The oracle confirms that an answer is too large. It does not see every fixed expression that the
 * compiler does, so there it is enough that the model has large values. */
static Outcome judge_refusal(const Model *model, const Answer *answer, const char *errors) {
    const Number limit = (Number)1 << 62;
    bool has_wide_optimum = answer->least_cost >= limit || answer->least_cost <= -limit;
    if ((strstr(errors, "too large to print") && answer->prints_wide_value) ||
        (strstr(errors, "the best value of the objective") && has_wide_optimum))
        return OUTCOME_WIDE_ANSWER;

    bool is_fixed_overflow =
        strstr(errors, "overflow: the result") || strstr(errors, "overflow in a product");
    return model->may_overflow && is_fixed_overflow ? OUTCOME_FIXED_OVERFLOW : OUTCOME_REFUSED;
}

static Outcome judge_error(const Model *model, const Answer *answer, Process *process,
                           Text *reason) {
    const char *errors = text_string(&process->err), *error = strcasestr(errors, "error: ");
    const char *message = error ? error : errors;
    text_add_bytes(reason, message, strcspn(message, "\n"));

    int status = process->status;
    if (WIFSIGNALED(status)) text_format(reason, " (%s)", strsignal(WTERMSIG(status)));
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU) return OUTCOME_TOO_SLOW;
    if (!WIFEXITED(status) || WEXITSTATUS(status) != 1 || strstr(errors, "Sanitizer") ||
        strstr(errors, "runtime error"))
        return OUTCOME_CRASHED;

    return judge_refusal(model, answer, errors);
}

Outcome run_trial(const Trial *trial, const Model *model, const Answer *answer, Text *reason) {
    Text text = {0};
    print_model(&text, model);
    Arguments arguments = trial_arguments(trial);
    VEC_PUSH(&arguments, NULL);
    Process process = run_process(arguments.items, &text);

    Outcome outcome = OUTCOME_WRONG;
    if (process.status != 0)
        outcome = judge_error(model, answer, &process, reason);
    else if (strstr(text_string(&process.err), "2^62"))
        text_add(reason, "a warning of the range, though every variable is held inside it");
    else if (trial->question == ASK_COUNT
                 ? has_right_count(answer, &process.out, reason)
                 : has_right_solutions(trial, model, answer, &process.out, reason))
        outcome = OUTCOME_RIGHT;

    process_free(&process);
    VEC_FREE(&arguments);
    text_free(&text);
    return outcome;
}
