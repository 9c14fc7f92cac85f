/* The node level shows a conjunct's arity: it narrows x only if the conjunct is on x alone. */
#include <stdbool.h>

#include "base/memory.h"
#include "support/command.h"
#include "support/test.h"

#define DECLARATIONS                                                                               \
    "var 1..3: x; var 1..3: y; array[1..2] of var 1..3: z; var set of 1..2: s; var opt 1..3: o;\n" \
    "array[1..2] of tuple(var int, var int): t = [(x, y), (x, y)];\n"                              \
    "predicate nth(array[int] of var int: a, var int: n) = a[n - 1] = 1;\n"                        \
    "predicate half(array[int] of var int: a, var int: n) = a[n div 2] = 1;\n"                     \
    "predicate on_y(int: n) = n > 0 /\\ (y = n \\/ on_y(n - 1));\n"                                \
    "function array[int] of var int: pair(var int: a) = [a, y];\n"

static const char *at_node_level(const char *constraint) {
    return output_of(formatted(DECLARATIONS "constraint %s;", constraint), "--propagate=node");
}

/* Each has a part that the domain of x settles before the other variable is met. */
static const char *const settled_early[] = {
    "[4, 5][x + 9] = y \\/ x = 2",
    "[4, 5][x + 9] = y",
    "[4, 5][0] + y = 1 \\/ x = 2",
    "forall(i in 1..2)(if i = 1 then x else y endif > 9) \\/ x = 2",
    "x = if x > 9 then y else 2 endif",
    "[3, 4, 5, y][x] = 3",
    "(x default y) = 1",
    "let { var bool: c = x > 9 /\\ y = 1 } in c \\/ x = 2",
    "let { var int: c = x + 0 * y } in c = 2",
    "let { var opt int: c = if x > 9 then y else x endif } in c = 2",
    "let { var tuple(int, int): c = if x > 9 then (y, y) else (x, x) endif } in c.1 = 2",
    "let { var set of int: c = if x > 9 then {y} else {1} endif } in card(c) + x = 3",
};

TEST_EACH(a_variable_after_a_settled_part_counts_towards_the_arity, COUNT_OF(settled_early)) {
    assert_contains(at_node_level(settled_early[_i]), "x in 1..3;");
}

TEST(at_the_bounds_level_a_conjunct_with_a_settled_variable_makes_no_hole) {
    const char *model = DECLARATIONS "constraint (x > 9 /\\ y = 1) \\/ x != 2;";
    assert_contains(output_of(model, "--propagate=bounds"), "x in 1..3;");
}

static const struct {
    const char *text;
    bool has_another_variable;
} skipped[] = {
    {"y = 1", true},
    {"exists(i in 1..2)(z[i] = 1)", true},
    {"1 = 1 \\/ y = 1", false},
    {"if 1 = 1 then x else y endif = 1", false},
    {"let { var int: a = y } in a = 1", true},
    {"let { var 1..2: a = y } in x = 1", true},
    {"let { var 1..3: a; constraint a = y } in a = x", true},
    {"let { var 1..3: a; var set of 1..2: b } in a = x /\\ 1 in b", false},
    {"let { var set(y) of 1..2: b } in x in b", true},
    {"nth([x, y], 2)", false},
    {"nth([x, y], 3)", true},
    {"nth([x, y], x)", true},
    {"on_y(0)", false},
    {"on_y(2)", true},
    {"pair(x)[1] = 1", false},
    {"pair(x)[2] = 1", true},
    {"reverse([y] ++ [x])[1] = 1", false},
    {"[| x, x | y, y |][1, x] = 1", false},
    {"[| x, x | y, y |][x, 1] = 1", true},
    {"[(x, y), (x, y)][x].1 = 1", false},
    {"[(x, y), (x, y)][x].2 = 1", true},
    {"t[x].1 = 1", true},
    {"if x = 1 then (x, x) else (y, y) endif.1 = 1", true},
    {"exists(i in {x} union {4})([x, x, x, y][i] = 1)", true},
    {"exists(i in x..3)([x, x, x, y][i] = 1)", false},
    {"exists(i in array_union([{x}, {4}]))([x, x, x, y][i] = 1)", true},
    {"exists(i in 1..x - 1)([x, x, y][i] = 1)", false},
    {"exists(i in 1..-x + 4)([x, x, y][i] = 1)", true},
    {"nth([x, x, y], 2) /\\ half([y, x], 4)", false},
    {"x in s", true},
    {"occurs(o)", true},
    {"[x, _][2] = x", false},
    {"assert(true, show(1 div 0), x = 1)", false},
};

TEST_EACH(a_skipped_part_counts_just_the_variables_that_it_reads, COUNT_OF(skipped)) {
    assert_contains(at_node_level(formatted("(x > 9 /\\ (%s)) \\/ x = 2", skipped[_i].text)),
                    skipped[_i].has_another_variable ? "x in 1..3;" : "x in {2};");
}

TEST(a_definition_counts_the_variables_of_its_settled_parts) {
    const char *model = "var 1..3: x; var 1..3: y; var 1..3: v = if x > 9 then y else 2 endif;\n"
                        "array[1..1] of var 1..3: w = [if x > 9 then y else 2 endif];";
    assert_contains(output_of(model, "--propagate=node"), "v in 1..3;\nw[1] in 1..3;");
}

TEST(a_skipped_part_has_no_effects) {
    Run run =
        run_model("var 1..3: x; constraint (x > 9 /\\ x = trace(\"read\", [1][2])) \\/ x = 2;",
                  "--propagate=node");
    ck_assert_str_eq(run.out, "x in {2};\n");
    ck_assert_str_eq(run.err, "");
}

static const char *const unreadable[] = {
    "predicate p(var int: a, int: n) = a < n \\/ (p(a, n + 1) /\\ p(a, n + 2));",
    "predicate p(var int: a, int: n) = a > 0 \\/ abort(\"never\");",
};

TEST_EACH(a_skipped_part_that_cannot_be_read_draws_a_warning, COUNT_OF(unreadable)) {
    const char *model =
        formatted("var 1..3: x; %s constraint x > 1 \\/ (x > 9 /\\ p(x, 1));", unreadable[_i]);
    Run run = run_model(model, "--propagate=node");
    ck_assert_str_eq(run.out, "x in 2..3;\n");
    assert_contains(run.err, "may not all count towards the arity");
    ck_assert_str_eq(run_model(model, "--propagate=arc").err, "");
}

TEST(a_name_that_is_settled_as_the_empty_set_draws_a_warning) {
    Run run = run_model("var 1..3: x; var 1..3: y;\n"
                        "constraint let { var set of int: c = if x > 9 then {y} else {} endif }"
                        "in card(c) + x = 2;",
                        "--propagate=node");
    assert_contains(run.err, "may not all count towards the arity");
}

TEST(a_skipped_sum_past_64_bits_leaves_nothing_behind) {
    const char *model = "var 0..2: x; var 2..3: n; int: big = 4611686018427387903;"
                        "constraint n = 2 -> [x = 1, x + big + big + 4 > x][n + 5];";
    ck_assert_str_eq(solutions_of(model, "--consistency=node"),
                     "x = 0; n = 3;\nx = 1; n = 3;\nx = 2; n = 3;\n");
}
