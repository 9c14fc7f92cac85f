/* Search at each level finds the same solutions, in fewer nodes the stronger the level. */
#include <string.h>

#include "base/memory.h"
#include "consistency/maintain.h"
#include "support/command.h"
#include "support/networks.h"

typedef struct {
    const Csp *csp;
    IntVec hashes;
} Found;

static bool note_solution(void *context, const int64_t *values) {
    Found *found = context;
    VEC_PUSH(&found->hashes, hash_of_declared(found->csp, values));
    return true;
}

TEST_EACH(every_level_keeps_the_solutions, LEVEL_ARC + 1) {
    for (int seed = 0; seed < 500; seed++) {
        Trial trial;
        (seed % 3 == 0 ? any_binary_network : any_network)(&trial, seed);
        IntVec expected = projected_solutions(&trial.csp);
        Found found = {&trial.csp, {0}};
        SolveOptions options = {.wanted = WANT_ALL_DECLARED,
                                .no_learning = seed % 2,
                                .context = &found,
                                .on_solution = note_solution};

        Network network;
        Fixpoint fixpoint;
        network_init(&network, &trial.csp, &(NetworkOptions){.exposes_goal = true});
        fixpoint_init(&fixpoint, &network, NULL, NULL);
        if (fixpoint_reach(&fixpoint, (Consistency)_i, ALGORITHM_DEFAULT))
            ck_assert_int_eq(maintain_level(&fixpoint, NULL, &options, NULL).status,
                             SOLVE_EXHAUSTED);
        assert_same_solutions(&found.hashes, &expected, seed);

        fixpoint_free(&fixpoint);
        network_free(&network);
        VEC_FREE(&expected);
        csp_free(&trial.csp);
    }
}

static const char *const levels[] = {"node", "bounds", "arc", "path"};

static const char QUEENS[] =
    "array[1..6] of var 1..6: q;"
    "constraint forall(i in 1..6, j in 1..i - 1)(not (abs(q[i] - q[j]) in {0, i - j}));"
    "solve :: int_search(q, input_order, indomain_min) satisfy;";

static long failures_at(const char *level) {
    const char *output = output_of(QUEENS, formatted("-a -s --no-learn --consistency=%s", level));
    ck_assert_int_eq(occurrences_of(output, "q = ["), 4);
    return strtol(strstr(output, "failures=") + strlen("failures="), NULL, 10);
}

TEST(stronger_levels_fail_less) {
    ck_assert_int_lt(failures_at("arc"), failures_at("node"));
    ck_assert_int_lt(failures_at("arc"), failures_at("bounds"));
    ck_assert_int_lt(failures_at("path"), failures_at("arc"));
}

TEST_EACH(an_optimum_is_found_at_every_level, COUNT_OF(levels)) {
    ck_assert_str_eq(output_of("var 1..9: x; var 1..9: y; constraint x + 2 * y <= 13;"
                               "solve maximize x * y;",
                               formatted("--consistency=%s", levels[_i])),
                     "x = 7;\ny = 3;\n----------\n==========\n");
}

TEST_EACH(a_cycle_that_a_decision_closes_is_not_counted_down, 3) {
    const char *model = "var bool: b; var 0..1000000000000: x; var 0..1000000000000: y;"
                        "constraint x < y /\\ (b \\/ y < x) /\\ (b -> y <= 1);"
                        "solve :: bool_search([b], input_order, indomain_min) satisfy;";
    ck_assert_str_eq(solutions_of(model, formatted("--consistency=%s", levels[_i])),
                     "b = true; x = 0; y = 1;\n");
}

TEST(a_variable_that_narrows_only_in_search_gives_short_reasons) {
    const char *model = "var 1..3: n; var int: k; constraint k = max(n, 2);"
                        "solve :: int_search([k], first_fail, indomain_interval) satisfy;";
    ck_assert_str_eq(solutions_of(model, "--consistency=node"),
                     "n = 1; k = 2;\nn = 2; k = 2;\nn = 3; k = 3;\n");
}

TEST(a_cardinality_constraint_on_one_variable_is_filtered_exactly) {
    const char *model = "var 0..1: n; constraint global_cardinality([n, n], [1], [n]);";
    assert_contains(output_of(model, "--propagate=node"), "n in {0};");
    ck_assert_str_eq(solutions_of(model, "--consistency=arc"), "n = 0;\n");
}

TEST(support_search_gives_up_on_a_remainder_of_wide_operands) {
    const char *model = "var {-2, 3037000501}: x; var 1..2: k; output [show(x), show(k)];"
                        "constraint x != (3 * x + k - 3037000500) mod nvalue([k, 2, x]);";
    ck_assert_str_eq(solutions_of(model, "-f --consistency=node"),
                     solutions_of(model, "--consistency=arc"));
}

TEST(the_bounds_level_does_not_list_the_values_of_a_wide_element) {
    Run run = run_model("array[2..4] of var {-46339, 4}: a; var {1, 3, 4}: k;"
                        "constraint a[k] != a[3] \\/ k = 4;",
                        "--propagate=bounds");
    assert_contains(run.out, "k in {4};");
    ck_assert_str_eq(run.err, "");
}
