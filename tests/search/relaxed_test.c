/* What a user sees of the relaxation in search. */
#include <string.h>

#include "base/memory.h"
#include "support/command.h"

#define EAGER "--tune relaxation_delay=0 --tune relaxation_least_share=10 "

/* Its optimum is 149. */
#define ASSIGNMENT                                                                                 \
    "include \"globals.mzn\"; array[1..20] of var 1..20: x; constraint all_different(x);"          \
    "var int: cost = sum(i in 1..20)"                                                              \
    "([(i * i * 31 + j * j * 17 + i * j * 53) mod 97 | j in 1..20][x[i]]);"

#define ROSTERS                                                                                    \
    "array[1..4, 1..4] of var 0..1: w;"                                                            \
    "constraint forall(i in 1..4)(sum(w[i, ..]) <= 2 /\\ sum(w[.., i]) >= 2);"

#define BY_ROWS "solve :: int_search(array1d(w), input_order, indomain_max) "

TEST_EACH(a_cheapest_assignment_is_proved_with_default_flags, 3) {
    const char *const goals[] = {
        "solve minimize cost;", "solve maximize -cost;",
        "solve :: int_search(x, input_order, indomain_min) minimize cost;"};
    const char *output =
        output_of(formatted(ASSIGNMENT "%s output [\"cost \\(cost)\"];", goals[_i]), "");
    assert_contains(output, "cost 149\n----------\n==========\n");
}

static const char *steps_of_a_run(void) {
    return run_shell("csolve -a -s -v " EAGER "model.mzn 2> log | grep -vi 'time\\|mem'").out;
}

TEST(two_runs_take_the_same_steps) {
    write_file("model.mzn", ASSIGNMENT "constraint sum(i in 1..20)(i * x[i]) <= 2000;"
                                       "solve minimize cost;");
    const char *first = steps_of_a_run();
    assert_contains(first, "simplexPivots=");
    assert_lacks(first, "simplexPivots=0\n");
    ck_assert_msg(strcmp(steps_of_a_run(), first) == 0, "the runs differ");
}

static const char *const exact_modes[] = {"--no-learn", "--consistency=bounds", "--consistency=arc",
                                          "--count --no-learn", "--tune relaxation=0"};

TEST_EACH(modes_with_an_exact_meaning_never_use_it, COUNT_OF(exact_modes)) {
    const char *model = ROSTERS "constraint sum(w) <= 7;";
    assert_contains(output_of(model, EAGER "--no-presolve -a -s"), "nodes=0\n");

    const char *output =
        output_of(model, formatted(EAGER "--no-presolve -s -v %s", exact_modes[_i]));
    assert_contains(output, "simplexSolves=0\n");
    assert_lacks(output, "nodes=0\n");
}

TEST(propagation_alone_does_not_add_up) {
    assert_lacks(output_of(ROSTERS "constraint sum(w) <= 7;", EAGER "--propagate=arc"),
                 "UNSATISFIABLE");
}

TEST(the_solutions_come_in_the_order_of_the_annotation) {
    const char *model = ROSTERS BY_ROWS "satisfy;";
    assert_lacks(output_of(model, EAGER "-a -s -v"), "simplexSolves=0\n");
    ck_assert_str_eq(output_of(model, EAGER "-a"), output_of(model, "-a --tune relaxation=0"));
}

TEST_EACH(threads_list_each_solution_once, 2) {
    const char *model = _i ? ROSTERS BY_ROWS "satisfy;" : ROSTERS;
    ck_assert_str_eq(solutions_of(model, EAGER "-p 2"), solutions_of(model, "--no-learn"));
}

/* Only all the constraints together show that x is at least 9 above the base. */
#define BEYOND_THE_RANGE(base)                                                                     \
    "var int: x; var int: y; var 0..9: a; var 0..9: b; var 0..9: c;"                               \
    "constraint a + b >= 6 /\\ b + c >= 6 /\\ a + c >= 6;"                                         \
    "constraint x >= " base " + a + b + c;"

TEST(a_refutation_that_rests_on_the_range_is_warned_of) {
    Run run = run_model(BEYOND_THE_RANGE("pow(2, 62) - 8"), EAGER "-a");
    assert_contains(run.out, "=====UNSATISFIABLE=====");
    assert_contains(run.err, "the answer rests on the range of 'x'");
}

TEST(a_refutation_that_does_not_is_silent) {
    Run run = run_model(BEYOND_THE_RANGE("y") "constraint x <= y + 8;", EAGER "-a");
    assert_contains(run.out, "=====UNSATISFIABLE=====");
    ck_assert_str_eq(run.err, "");
}

TEST_EACH(an_unbounded_linear_objective_is_proved_so, 2) {
    const char *model = "var int: a; var int: b; var int: c;"
                        "constraint a >= 0 /\\ 7 * a - 5 * b <= 4 /\\ 3 * b - 11 * c = 2;"
                        "constraint c <= a + 3; solve maximize 3 * a - b;";
    assert_contains(output_of(model, _i ? EAGER : ""), "=====UNBOUNDED=====");
}
