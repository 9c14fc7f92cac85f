/* The answers are the same at both ends of every tunable's range.
 *
 * A corner puts every number at one of its ends. Corners come in pairs of opposites, so each pair
 * has both ends of every range. The first pair is all low and all high, and the others are drawn
 * at random. A switch that is off hides its method's numbers, so only the last pair has any. */
#include "base/tunables.h"

#include <string.h>

#include "base/hash.h"
#include "base/memory.h"
#include "support/assignment.h"
#include "support/command.h"
#include "support/generators.h"

enum { CORNERS = 6 };

static double value_in_corner(const Tunable *row, int corner) {
    int pair = corner / 2;
    if (row->kind == TUNABLE_SWITCH && pair + 1 < CORNERS / 2) return row->standard;

    uint64_t draw = pair == 0 ? 0 : hash_bytes((uint64_t)pair, row->name, strlen(row->name)) >> 32;
    return (draw + (uint64_t)corner) % 2 ? row->most : row->least;
}

static const char *flags_of_corner(int corner) {
    Text flags = {0};
    for (const Tunable *row = tunable_table; row->name; row++)
        if (tunable_has_value(row))
            text_format(&flags, " --tune %s=%.17g", row->name, value_in_corner(row, corner));

    const char *result = formatted("%s", text_string(&flags));
    text_free(&flags);
    return result;
}

TEST_EACH(random_problems_keep_their_answers_in_each_corner, CORNERS) {
    Tunables defaults = tunables;
    for (const Tunable *row = tunable_table; row->name; row++)
        if (tunable_has_value(row)) tunable_set(&tunables, row, value_in_corner(row, _i));

    check_against_brute_force(any_mixture, 20);

    Csp csp;
    int64_t optimum = make_assignment_problem(&csp, 7, (uint64_t)_i);
    expect_optimum(&csp, (SolveOptions){0}, optimum);
    expect_optimum(&csp, (SolveOptions){.threads = 3}, optimum);
    csp_free(&csp);
    tunables = defaults;
}

static const struct {
    const char *model, *arguments, *answer;
} RUNS[] = {
    {"golomb-ruler", "-D n=6", "objective=17\n"},
    {"job-shop", "-D n=5 -f", "objective=172\n"},
    {"multi-knapsack", "-D n=15 -f", "objective=613\n"},
    {"project-schedule", "-D n=12 -f", "objective=29\n"},
    {"travelling-salesman", "-D n=9 -f", "objective=392\n"},
    {"langford", "-D n=7 -a -f", "nSolutions=26\n"},
    {"queens", "-D n=8 --count -p 2", "\n92\n"},
};

/* To save time, each pair of corners takes every other model. */
TEST_EACH(models_keep_their_answers_in_each_corner, CORNERS) {
    for (size_t i = (size_t)_i / 2 % 2; i < COUNT_OF(RUNS); i += 2) {
        Run run = run_shell("csolve -s --exit-status '%s/%s.mzn' %s %s", project_path("models"),
                            RUNS[i].model, RUNS[i].arguments, flags_of_corner(_i));
        ck_assert_msg(run.status == 30, "%s: status %d: %s", RUNS[i].model, run.status, run.err);
        assert_contains(run.out, RUNS[i].answer);
    }
}
