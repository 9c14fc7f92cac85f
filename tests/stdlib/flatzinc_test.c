/* FlatZinc's built-in constraints, each against its meaning in plain operators. */
#include "support/examples.h"

static const char *solutions_under(const char *constraint) {
    return solutions_of(
        formatted("var -1..2: x; var -1..2: y; var -1..2: z; var bool: p; var bool: q;\n"
                  "constraint %s;",
                  constraint),
        "");
}

static const Example meanings[] = {
    {"int_eq_reif(x, y, p) /\\ int_ne_reif(x, z, q)", "p = (x = y) /\\ q = (x != z)"},
    {"int_le_reif(x, y, p) /\\ int_lt_imp(x, z, q)", "p = (x <= y) /\\ (q -> x < z)"},
    {"int_lin_eq([2, -1], [x, y], 1) /\\ int_lin_ne([1], [z], 0)", "2 * x - y = 1 /\\ z != 0"},
    {"int_lin_le_reif([0: 2, 3], [x, y], 1, p)", "p = (2 * x + 3 * y <= 1)"},
    {"int_plus(x, y, z)", "x + y = z"},
    {"int_times(x, y, z)", "x * y = z"},
    {"int_div(x, y, z)", "x div y = z"},
    {"int_mod(x, y, z)", "x mod y = z"},
    {"int_pow(x, y, z)", "pow(x, y) = z"},
    {"int_min(x, y, z) /\\ int_abs(x, y)", "min(x, y) = z /\\ y = abs(x)"},
    {"array_int_maximum(z, [x, y])", "max(x, y) = z"},
    {"array_var_int_element(x, [0: y, 1], z)", "(x = 1 /\\ z = y) \\/ (x = 2 /\\ z = 1)"},
    {"array_var_int_element_nonshifted(x, [0: y, 1], z)",
     "(x = 0 /\\ z = y) \\/ (x = 1 /\\ z = 1)"},
    {"array_bool_element(x, [true, false], p)", "(x = 1 /\\ p) \\/ (x = 2 /\\ not p)"},
    {"bool_lt(p, q) /\\ bool2int(q, x)", "not p /\\ q /\\ x = 1"},
    {"bool_le_reif(p, q, x > 0) /\\ bool_xor(p, q, y > 0)",
     "(p <= q) = (x > 0) /\\ (p != q) = (y > 0)"},
    {"bool_clause_reif([p], [q], x > 0)", "(p \\/ not q) = (x > 0)"},
    {"array_bool_and([p, q], x > 0) /\\ array_bool_or([p, q], y > 0)",
     "(p /\\ q) = (x > 0) /\\ (p \\/ q) = (y > 0)"},
    {"bool_lin_eq([2, -1], [p, q], x)", "2 * p - q = x"},
    {"set_in_reif(x, {-1, 2}, p) /\\ set_card({y, z}, 1)", "p = (x = -1 \\/ x = 2) /\\ y = z"},
    {"set_diff({x, y}, {z}, {x})", "x != z /\\ (y = z \\/ y = x)"},
    {"if_then_else([p, q, true], [1, y, 2], x)", "x = if p then 1 elseif q then y else 2 endif"},
};

TEST_EACH(a_built_in_has_the_solutions_of_its_meaning, COUNT_OF(meanings)) {
    const char *expected = solutions_under(meanings[_i].expected);
    ck_assert_str_ne(expected, "");
    ck_assert_str_eq(solutions_under(meanings[_i].expression), expected);
}

TEST(coefficients_and_variables_must_pair_up) {
    assert_contains(error_of("var 1..2: x; constraint int_lin_eq([1, 2], [x], 1);", ""),
                    "one coefficient for each variable");
}
