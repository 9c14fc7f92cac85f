/* soak: tries a solver on random models, and prints each failure, shrunk, as a model. */
#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>

#include "base/hash.h"
#include "soak/generate.h"
#include "soak/print.h"
#include "soak/shrink.h"

static const char USAGE[] =
    "Usage: soak [OPTION]... SOLVER [ARGUMENT]...\n"
    "  -s SEED   the first model's seed; each further model takes the next (1)\n"
    "  -n COUNT  how many models to try (1000)\n"
    "  -t COUNT  how many trials a model gets, each with random settings (1)\n"
    "  -f COUNT  stop after this many failures (1)\n"
    "  -m        suit MiniZinc: ask for all solutions, and leave out models that may overflow\n"
    "  -k        keep a failure as it is, without shrinking\n";

static const char *const OUTCOME_NAMES[] = {
    "right",
    "refused for a fixed overflow",
    "refused for a wide answer",
    "wrong",
    "refused",
    "crashed",
    "too slow",
};

typedef struct {
    uint64_t seed, models, trials, failures;
    bool is_plain, keeps_failures;
    Arguments command;
} Options;

typedef struct {
    uint64_t models, unsatisfiable, solutions, failures;
    uint64_t outcomes[COUNT_OF(OUTCOME_NAMES)];
} Tally;

static bool parse_options(Options *options, int argc, char **argv) {
    *options = (Options){.seed = 1, .models = 1000, .trials = 1, .failures = 1};
    for (int letter; (letter = getopt(argc, argv, "+s:n:t:f:mk")) != -1;) {
        char *end = "";
        uint64_t value = optarg ? strtoull(optarg, &end, 10) : 0;
        if (letter == '?' || *end) return false;

        if (letter == 's') options->seed = value;
        if (letter == 'n') options->models = value;
        if (letter == 't') options->trials = value;
        if (letter == 'f') options->failures = value;
        options->is_plain |= letter == 'm';
        options->keeps_failures |= letter == 'k';
    }

    for (int i = optind; i < argc; i++)
        VEC_PUSH(&options->command, argv[i]);
    return options->command.count > 0;
}

static void print_failure(Failure *failure, uint64_t seed) {
    Text text = {0};
    text_format(&text, "%% seed %" PRIu64 ", %s: %s\n%%", seed, OUTCOME_NAMES[failure->outcome],
                text_string(&failure->reason));
    Arguments arguments = trial_arguments(&failure->trial);
    VEC_EACH (argument, &arguments)
        text_format(&text, " %s", *argument);
    text_add_char(&text, '\n');
    print_model(&text, &failure->model);

    puts(text_string(&text));
    fflush(stdout);
    VEC_FREE(&arguments);
    text_free(&text);
}

static void try_model(const Options *options, uint64_t seed, Tally *tally) {
    Arena arena = {0};
    Failure failure = {.model = generate_model(&arena, seed)};
    Answer answer = {0};
    if (!(options->is_plain && failure.model.may_overflow) &&
        find_answer(&failure.model, &answer)) {
        tally->models++;
        tally->unsatisfiable += answer.count == 0;
        tally->solutions += answer.count;

        for (uint64_t i = 0; i < options->trials && !is_failure(failure.outcome); i++) {
            failure.trial = random_trial(&options->command, &failure.model, hash_mix(seed, i),
                                         options->is_plain);
            failure.reason.length = 0;
            failure.outcome = run_trial(&failure.trial, &failure.model, &answer, &failure.reason);
            tally->outcomes[failure.outcome]++;
        }
    }

    if (is_failure(failure.outcome)) {
        bool is_worth_shrinking = failure.outcome != OUTCOME_TOO_SLOW && !options->keeps_failures;
        if (is_worth_shrinking) shrink(&failure, &arena);
        print_failure(&failure, seed);
        tally->failures++;
    }
    text_free(&failure.reason);
    answer_free(&answer);
    arena_free(&arena);
}

static void print_tally(const Tally *tally) {
    printf("%% %" PRIu64 " models, %" PRIu64 " unsatisfiable, with %" PRIu64 " solutions. Trials",
           tally->models, tally->unsatisfiable, tally->solutions);
    for (size_t i = 0; i < COUNT_OF(OUTCOME_NAMES); i++)
        printf("%s %" PRIu64 " %s", i ? "," : ":", tally->outcomes[i], OUTCOME_NAMES[i]);
    puts(".");
}

int main(int argc, char **argv) {
    Options options;
    if (!parse_options(&options, argc, argv)) {
        fputs(USAGE, stderr);
        return 2;
    }

    Tally tally = {0};
    for (uint64_t seed = options.seed;
         tally.models < options.models && tally.failures < options.failures; seed++)
        try_model(&options, seed, &tally);

    print_tally(&tally);
    VEC_FREE(&options.command);
    return tally.failures > 0;
}
