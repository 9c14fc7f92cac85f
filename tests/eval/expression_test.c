/* Fixed expressions: their values, what is undefined, and what is an error. */
#include "base/memory.h"
#include "support/command.h"

static const char declarations[] =
    "array[0..1, 1..3] of int: m = array2d(0..1, 1..3, [1, 2, 3, 4, 5, 6]);\n"
    "function 0..9: digit(int: n) = n;\n"
    "function int: fibonacci(int: n) :: cache_result =\n"
    "    if n < 2 then n else fibonacci(n - 1) + fibonacci(n - 2) endif;\n"
    "var {1, 4, 5}: x; var set of 1..3: s; constraint 2 in s;\n";

static const char *model_of(const char *expression) {
    return formatted("%sstring: text = show(%s);\noutput [text];", declarations, expression);
}

static const struct {
    const char *expression, *value;
} values[] = {
    {"[-7 div 2, -7 mod 2, 2 ^ 62, pow(2, -1), pow(-1, -3)]",
     "[-3, -1, 4611686018427387904, 0, -1]"},
    {"[{1, 2} < {1, 3}, 1..2 < 1..3, {1, 3} < 1..3, \"a\" < \"ab\", (1, 2) >= (1, 3)]",
     "[true, true, false, true, false]"},
    {"({1, 2, 5} symdiff 2..4) diff {3}", "{1,4,5}"},
    {"[1.5 in (1.0..2.0 union 3.0..4.0), 2.5 in (1.0..4.0 diff 2.0..3.0)]", "[true, false]"},
    {"[(1.0..3.0) intersect ({0.5} union 2.0..5.0), 1.0..3.0 union 2.0..4.0]",
     "[2.0..3.0, 1.0..4.0]"},
    {"[(1.0..2.0) = (1.0..3.0), {1.0} = {1.0, 2.0}, (1.0..2.0) = (1.0..2.0)]",
     "[false, false, true]"},
    {"[card(1.0..2.0), card({1.0, 2.5})]", "[infinity, 2]"},
    {"let { tuple(int, set of int, string): u = (1, {2, 4}, \"a\");"
     "tuple(float, array[int] of int, string): t = u } in t",
     "(1.0, [2, 4], \"a\")"},
    {"[redundant_constraint(1 > 2), symmetry_breaking_constraint(true)]", "[false, true]"},
    {"[first_fail = first_fail, first_fail = input_order, is_same(x, x), is_same(x, x + 1)]",
     "[true, false, true, false]"},
    {"[lb_array([s, {2, 3}]), ub_array([s, {4}])]", "[{}, 1..4]"},
    {"[i * j | i in {1, 3} where i > 0, j in i..4 where j != 2]", "[1, 3, 4, 9, 12]"},
    {"[k | i in [3, 1], k = i * i]", "[9, 1]"},
    {"[card(t) | t in [1..i | i in 1..3]]", "[1, 2, 3]"},
    {"sum([i * i | i in 1..5000][4999..5000])", "49990001"},
    {"m[1, 2..] ++ m[.., 1]", "[5, 6, 1, 4]"},
    {"[(j, i): m[i, j] | i in 0..1, j in 1..3][3, 0]", "3"},
    {"[m[2, 1] = 1, not (1 div 0 = 1), digit(10) = 10, exists(i in 1..m[5, 5])(true)]",
     "[false, true, false, false]"},
    {"[m[2, 1] default 7, min([]) default 8, (let { 1..2: n = 3 } in n) default 9]", "[7, 8, 9]"},
    {"fibonacci(90)", "2880067194370816120"},
    {"[lb(2 * x - 1), ub(x * x), dom_size(x), lb_array([x, 0]), is_fixed(x), has_bounds(x)]",
     "[1, 25, 3, 0, 0, 1]"},
    {"[dom(x), dom_array([x, 2]), ub(s)]", "[{1,4,5}, {1,2,4,5}, 1..3]"},
};

TEST_EACH(an_expression_has_its_value, COUNT_OF(values)) {
    ck_assert_str_eq(output_of(model_of(values[_i].expression), ""),
                     formatted("%s\n----------\n", values[_i].value));
}

static const struct {
    const char *expression, *message;
} errors[] = {
    {"4611686018427387904 * 2", "6:21: error: integer overflow"},
    {"infinity - 1", "arithmetic on an infinite value"},
    {"[m[i, j] | i in 0..1, j in 3..4]", "outside the index set 1..3 of 'm'"},
    {"[m[i, j] | i in 0..1, j in 3..4]", "note: with i = 0, j = 4"},
    {"digit(10)", "the value 10 of 'digit' is outside its domain 0..9"},
    {"let { array[1..2] of int: a = [1] } in a", "index set 1..2, but its value has 1..1"},
    {"[1, 2] = [1, 2, 3]", "same index sets"},
    {"[i mod 2: i | i in 1..4]", "each index once"},
    {"assert(1 > 2, \"too small\", 3)", "assertion failed: too small"},
    {"fix(x)", "is not fixed"},
    {"[0 | i in 1..1000000000000]", "the array is too large"},
    {"[i | i, j in 1..1000000]", "the array is too large"},
    {"ub(let { array[1..100000] of var set of 1..100000: a } in a[1])", "possible members in all"},
    {"lb(let { array[1..1000000, 1..1000000] of var 0..1: a } in a[1, 1])", "array is too large"},
    {"sum(i in 1..infinity)(i)", "infinite set"},
};

TEST_EACH(a_faulty_expression_is_an_error, COUNT_OF(errors)) {
    assert_contains(error_of(model_of(errors[_i].expression), ""), errors[_i].message);
}

TEST(endless_recursion_is_an_error_with_a_position) {
    assert_contains(error_of("function int: f(int: n) = f(n + 1) + 1;\nint: k = f(0);", ""),
                    "model.mzn:1:");
    assert_contains(error_of("predicate p(var int: x) = p(x);\nvar 1..2: y; constraint p(y);", ""),
                    "the recursion is too deep");
}

TEST(a_recursion_that_keeps_growing_is_an_error) {
    const char *model = "function int: f(string: s) = f(s ++ \"ab\");\nint: k = f(\"\");";
    assert_contains(error_of(model, ""), "model.mzn:1:30: error: the recursion is too deep");
}

TEST(a_definition_may_not_need_itself) {
    const char *model = "function int: f(bool: b) = if b then k else 1 endif;\nint: k = f(%s);";
    assert_contains(error_of(formatted(model, "true"), ""), "'k' needs its own value");
    ck_assert_str_eq(output_of(formatted(model, "false"), ""), "----------\n");
}

TEST(an_undefined_boolean_is_warned_of_once) {
    Run run = run_model(
        "var 1..3: x; constraint forall(i in 9..9, j in 1..3)(x = 1 \\/ [1][i] + 1 < x);", "");
    ck_assert_str_eq(run.out, "x = 1;\n----------\n");
    ck_assert_int_eq(occurrences_of(run.err, "warning:"), 1);
}

TEST(output_only_values_are_worked_out_for_each_solution) {
    const char *model = "var 1..2: x; int: y :: output_only = 10 * fix(x); output [show(y)];";
    ck_assert_str_eq(solutions_of(model, ""), "10\n20\n");
}

TEST(an_output_only_value_that_is_needed_before_solving_must_be_known_by_then) {
    const char *model = "var 1..2: x; int: y :: output_only = %s; constraint x = y;";
    assert_contains(error_of(formatted(model, "fix(x)"), ""), "'fix' is not fixed");
    assert_contains(error_of(formatted(model, "x + 1"), ""), "the value of 'y'");
    ck_assert_str_eq(solutions_of(formatted(model, "ub(x)"), ""), "x = 2;\n");
}

TEST(a_function_that_only_the_output_calls_may_use_an_output_only_value) {
    const char *model = "var 1..2: x; int: y :: output_only = x + 1;\n"
                        "function var int: f(var int: k) = k * y; output [show(f(x))];";
    ck_assert_str_eq(solutions_of(model, ""), "2\n6\n");
}
