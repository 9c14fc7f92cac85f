/* Verdicts that meet the end of the range. */
#include "base/memory.h"
#include "support/command.h"

static const char FORGETFUL[] = "var int: a; var int: b;"
                                "constraint a in 0..9 /\\ b >= 0 /\\ a - b <= 4;"
                                "solve maximize 3 * a + 2 * b;";

TEST(an_objective_without_a_limit_is_unbounded) {
    Run run = run_model(FORGETFUL, "--exit-status");
    ck_assert_str_eq(run.out, "=====UNBOUNDED=====\n");
    assert_contains(run.err, "model.mzn:1:22: warning: the objective has no limit");
    assert_contains(run.err, "note: 'b' can run away");
    ck_assert_int_eq(run.status, 10);
}

TEST(unbounded_is_said_in_every_format) {
    ck_assert_str_eq(output_of(FORGETFUL, "--unbounded-msg endless"), "endless\n");
    assert_contains(output_of(FORGETFUL, "--json-stream"),
                    "{\"type\": \"status\", \"status\": \"UNBOUNDED\"}\n");

    Run merged = run_shell("for i in 1 2; do csolve --json-stream --part $i/2 model.mzn; done |"
                           "csolve --merge -");
    ck_assert_str_eq(merged.out, "=====UNBOUNDED=====\n");

    write_file("model.mzn", formatted("%% expect: unbounded\n%s", FORGETFUL));
    ck_assert_int_eq(run_shell("csolve --regress model.mzn").status, 0);
}

static const char *const ENDLESS[] = {
    "solve minimize x;",
    "constraint y = 1000000 * x; solve maximize x;",
    "constraint x mod 7 = 3 /\\ y = x div 2; solve maximize y;",
    "constraint x >= 1 /\\ y >= 1; solve maximize x * y;",
    "constraint abs(x - y) <= 3; solve maximize min(x, y);",
    "constraint all_different([x, y, 5]) /\\ (x > y \\/ y > 9); solve maximize x + y;",
};

TEST_EACH(a_ray_is_found_through_piecewise_linear_constraints, COUNT_OF(ENDLESS)) {
    const char *model =
        formatted("include \"globals.mzn\"; var int: x; var int: y; %s", ENDLESS[_i]);
    ck_assert_str_eq(output_of(model, ""), "=====UNBOUNDED=====\n");
}

static const char *const UNPROVED[] = {"solve maximize x * x;",
                                       "constraint y = x * x; solve maximize x;"};

TEST_EACH(an_objective_at_the_end_of_the_range_is_not_optimal, COUNT_OF(UNPROVED)) {
    Run run = run_model(formatted("var int: x; var int: y; %s", UNPROVED[_i]), "");
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.out, "----------\n");
    assert_lacks(run.out, "=====");
    assert_contains(run.err, "warning: the objective may have no limit");
}

static const char *const AIMS[] = {"minimize", "maximize"};

TEST_EACH(an_optimum_past_the_limit_is_an_error, COUNT_OF(AIMS)) {
    const char *model = formatted("var 63..70: n; var int: idle;\nsolve %s pow(2, n);", AIMS[_i]);
    assert_contains(error_of(model, ""), "model.mzn:2:16: error: the best value of the objective");
}

static const char FACTORIAL[] =
    "array[1..21] of var int: f; constraint f[1] = 1 /\\ forall(i in 2..21)(f[i] = i * f[i - 1]);";

static const struct {
    const char *model, *arguments, *output, *name;
} RESTING[] = {
    {FACTORIAL, "", "=====UNSATISFIABLE=====", "f[21]"},
    {FACTORIAL, "--propagate", "=====UNSATISFIABLE=====", "f[21]"},
    {"var int: x; constraint x > pow(2, 62) \\/ x < -pow(2, 62);", "",
     "=====UNSATISFIABLE=====", "x"},
    {"var int: x; constraint x >= pow(2, 62) - 1;", "-a", "==========", "x"},
    {"var 0..100: n; var int: y; constraint y = pow(3, n);", "--count", "40\n", "y"},
    {"var 0..100: n; var int: y; constraint y >= pow(2, n); solve maximize n;", "", "n = 62;", "y"},
};

TEST_EACH(a_verdict_that_rests_on_the_range_says_so, COUNT_OF(RESTING)) {
    Run run = run_model(RESTING[_i].model, RESTING[_i].arguments);
    assert_contains(run.out, RESTING[_i].output);
    assert_contains(run.err,
                    formatted("warning: the answer rests on the range of '%s'", RESTING[_i].name));
}

static const struct {
    const char *items, *output;
} INDEPENDENT[] = {
    {"constraint x < y /\\ y < x;", "=====UNSATISFIABLE====="},
    {"constraint x * x = 2;", "=====UNSATISFIABLE====="},
    {"constraint x * x < x;", "=====UNSATISFIABLE====="},
    {"constraint x >= 1 /\\ y >= 1000 * x /\\ x >= y;", "=====UNSATISFIABLE====="},
    {"constraint x * x < 0; solve minimize x * y;", "=====UNSATISFIABLE====="},
    {"constraint x + 2 * y <= 9 /\\ 2 * x + y <= 9; solve maximize x + y;",
     "x = 3;\ny = 3;\n----------\n=========="},
    {"constraint x >= 2 /\\ y >= 3; solve minimize x * y;",
     "x = 2;\ny = 3;\n----------\n=========="},
    {"constraint x <= pow(2, 62) /\\ y = 0; solve maximize x;",
     "4611686018427387904;\ny = 0;\n----------\n=========="},
};

TEST_EACH(a_verdict_that_does_not_rest_on_the_range_is_silent, COUNT_OF(INDEPENDENT)) {
    Run run = run_model(formatted("var int: x; var int: y; %s", INDEPENDENT[_i].items), "");
    assert_contains(run.out, INDEPENDENT[_i].output);
    ck_assert_str_eq(run.err, "");
}

static const struct {
    const char *model, *count;
} LOCALLY_DECIDED[] = {
    {"var int: y = let { var 63..66: k } in pow(2, k);", "4\n"},
    {"var 0..1: a; var int: y = let { var 61..66: k } in a - pow(2, k);", "12\n"},
    {"var int: y = let { var 63..66: k; var bool: j } in pow(2, k + j);", "5\n"},
    {"var int: y = let { var set of 1..3: s } in pow(2, 63 + card(s));", "4\n"},
    {"var 200..202: n; var int: y = let { var 0..9: k; constraint k = n - 200 } in pow(2, n + k);",
     "3\n"},
};

TEST_EACH(values_past_the_limit_are_counted_apart, COUNT_OF(LOCALLY_DECIDED)) {
    const char *model = LOCALLY_DECIDED[_i].model;
    ck_assert_str_eq(output_of(model, "--count"), LOCALLY_DECIDED[_i].count);
    ck_assert_str_eq(output_of(model, "--count -p 2"), LOCALLY_DECIDED[_i].count);
}

TEST(values_that_cannot_be_compared_are_not_counted) {
    const char *model = "var int: y = let { var 200..202: k } in pow(2, k);";
    assert_contains(error_of(model, "--count"), "error: cannot count the values of 'y' that");
    assert_contains(error_of(model, "--count --part 1/2"), "in parts");
}
