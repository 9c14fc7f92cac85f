/* Calls of the user's functions and predicates on decisions. */
#include "base/memory.h"
#include "support/command.h"

static const char recursions[] =
    "var 0..2: x; var bool: r;\n"
    "function var int: f(int: n, var int: v) =\n"
    "    if n < 2 then 2 div v else min(f(n - 1, v), f(n - 2, v)) endif;\n"
    "predicate p(int: n, var int: v) =\n"
    "    if n < 2 then v > 1 else p(n - 1, v) /\\ (p(n - 2, v) \\/ not p(n - 1, v)) endif;\n";

static const char *solutions_with(const char *constraint) {
    return solutions_of(formatted("%sconstraint %s;", recursions, constraint), "");
}

TEST(a_branching_recursion_takes_linear_time) {
    ck_assert_str_eq(solutions_with("r /\\ f(80, x) = 1"), "x = 2; r = true;\n");
    ck_assert_str_eq(solutions_with("r /\\ p(80, x)"), "x = 2; r = true;\n");
}

TEST(a_remembered_call_keeps_its_conditions_in_each_context) {
    const char *expected = "x = 0; r = false;\nx = 1; r = false;\nx = 2; r = true;\n";
    ck_assert_str_eq(solutions_with("r <-> f(80, x) <= 1"), expected);
    ck_assert_str_eq(solutions_with("(r -> f(80, x) <= 1) /\\ (f(80, x) <= 1 -> r)"), expected);
    ck_assert_str_eq(solutions_with("(r -> p(80, x)) /\\ (p(80, x) -> r)"), expected);
}

TEST(a_recursion_on_a_variable_ends_with_its_bounds) {
    const char *model =
        "function var int: f(var int: n) = if n <= 1 then 1 else n * f(n - 1) endif;\n"
        "var 1..5: x; constraint f(x) = 24;";
    ck_assert_str_eq(solutions_of(model, ""), "x = 4;\n");
}

TEST(a_total_predicate_with_a_free_variable_can_be_negated) {
    const char *model =
        "predicate odd(var int: n) :: promise_total =\n"
        "    let { var 0..2: half; var bool: rest; constraint n = 2 * half + rest } in rest;\n"
        "var 0..4: x; constraint not odd(x);";
    ck_assert_str_eq(solutions_of(model, ""), "x = 0;\nx = 2;\nx = 4;\n");
}

static const char *const positive_uses[] = {
    "forall(if 1 < 2 then [even(x)] else [] endif)",
    "forall(let { int: k = 2 } in [even(x + k)])",
    "forall(evens(x))",
    "exists(evens(x))",
    "count([even(x), x > 9]) >= 1",
};

TEST_EACH(a_free_variable_is_allowed_where_its_predicate_need_only_hold, COUNT_OF(positive_uses)) {
    const char *model =
        formatted("predicate even(var int: n) = let { var 0..3: half } in n = 2 * half;\n"
                  "function array[int] of var bool: evens(var int: n) = [even(n), even(n + 2)];\n"
                  "var 0..3: x; constraint %s;",
                  positive_uses[_i]);
    ck_assert_str_eq(solutions_of(model, ""), "x = 0;\nx = 2;\n");
}

TEST(a_remembered_call_is_reused_only_for_the_same_arguments) {
    const char *model =
        "var 0..1: x; var 0..1: y;\n"
        "function var int: f(string: s, tuple(int, int): t, var int: v) :: cache_result =\n"
        "    let { var 0..9: r; constraint r = v + t.1 + string_length(s) } in trace(\"+\", r);\n"
        "constraint [f(\"a\", (1, 2), x + y), f(\"a\", (1, 2), x + y), f(\"ab\", (1, 2), x + y),\n"
        "            f(\"a\", (2, 2), x + y), f(\"a\", (1, 2), x + 2 * y)] = [3, 3, 4, 4, 4];";
    Run run = run_model(model, "-a");
    ck_assert_str_eq(sorted_solutions(run.out), "x = 0; y = 1;\n");
    ck_assert_str_eq(run.err, "++++");
}
