/* Precedence, the forms of literals and items, and the wording of syntax errors. */
#include "base/memory.h"
#include "support/command.h"

static const struct {
    const char *expression, *shown;
} values[] = {
    {"1 + 2 * 3 ^ 2", "19"},
    {"-2 ^ 2", "-4"},
    {"2 ^ 3 ^ 2", "64"},
    {"[2.0^-1^2, 4.0^2.0^-1, 4.0^(2.0)⁻¹, 1.0 `max` 4.0^-1]", "[0.25, 2.0, 2.0, 1.0]"},
    {"[2.0^-1.0, 2.0^-1e0, 1024 * 2.0^-10, let { float: f = 4 } in f^-1]", "[0.5, 0.5, 1.0, 0.25]"},
    {"10 - 3 - 2", "5"},
    {"12 div -2 * 3", "-18"},
    {"1..2 union 3..4 intersect 4..5", "{1,2,4}"},
    {"1 + 1..2 * 2", "2..4"},
    {"not false /\\ false", "false"},
    {"true \\/ true /\\ false", "true"},
    {"false -> false -> false", "false"},
    {"false <-> false -> true", "false"},
    {"1 in 1..2 = true", "true"},
    {"2 * 1 `max` 3", "6"},
    {"'+'(1, 2) + '-'(1)", "2"},
    {"2 * let { int: a = 1, int: b = 2; } in a + b", "6"},
    {"[1, 2, ] ++ [i | i in 3..3, ]", "[1, 2, 3]"},
    {"[| 1, 2, | 3, 1 + 3, | |][2, 2]", "4"},
    {"[| |1, 2|3, 4|, |5, 6|7, 8| |][2, 1, 2]", "6"},
    {"[| 0: 1: | 3: 1, 2 | 4: 3, 4 |][4, 0]", "3"},
    {"sum(i, j in 1..3 where i < j, k = i * j, _ in 1..2)(k)", "22"},
    {"if false then 1 elseif true then 2 else 3 endif", "2"},
    {"[(1,).1, (a: 2).a, (3)]", "[1, 2, 3]"},
};

TEST_EACH(an_expression_is_grouped_as_in_minizinc, COUNT_OF(values)) {
    const char *model = formatted("output [show(%s)]", values[_i].expression);
    ck_assert_str_eq(output_of(model, ""), formatted("%s\n----------\n", values[_i].shown));
}

static const struct {
    const char *model, *message, *note;
} faults[] = {
    {"var 1..3: x\nvar 1..3: y;", "2:1: error: expected ';', but found 'var'",
     "missing at the end of line 1"},
    {"constraint (1 > 0;", "1:18: error: expected ',' or ')', but found ';'",
     "line 1, column 12 is still open"},
    {"constraint forall(i in 1..3)(\n",
     "1:30: error: expected an expression, but found the end of the file", "still open"},
    {"constraint 1 < 2 < 3;", "1:18: error: '<' cannot follow", "a < b /\\ b < c"},
    {"var 1..3: list;", "expected a name, but found 'list'", "reserved word"},
    {"output [\"\\(3, 4)\"];", "1:13: error: expected ')', but found ','", ""},
    {"var 1..3 x;", "1:10: error: expected ':', but found 'x'", ""},
    {"constraint if true then true;", "'else' or 'endif'", ""},
    {"solve minimise 1;", "expected 'satisfy', 'minimize' or 'maximize'", ""},
    {"any: a = [| 1, 2 | 3 |];", "1:20: error: this row has length 1, but the first has length 2",
     ""},
    {"any: a = [1 2];", "1:13: error: expected ']', but found '2'",
     "is a ',' or an operator missing"},
    {"var 1..2: x; x < 2;", "1:16: error: expected ':'", "it must start with 'constraint'"},
    {"constraint 1 <> 2;", "1:14: error: expected ';', but found '<>'", "write != instead"},
    {"constraint 1 =< 2;", "1:15: error: expected an expression", "write <= instead"},
    {"constraint true or false;", "but found 'or'", "write \\/ instead"},
    {"// one\n", "1:1: error: expected an item, such as", "write % for a comment instead"},
    {"int: n = 1 \"a\";", "expected ';', but found a string", ""},
    {"int: case = 1;", "expected a name, but found 'case'", "reserved word"},
    {"constraint let { int: a = 1 } a;", "expected 'in', but found 'a'", ""},
    {"int: n = 1 'ééééééééééééééééééééé';", "but found ''éééééééééééééé...'", ""},
    {"any: a = [| |1 of", "1:16: error: unexpected 'of'", ""},
    {"constraint forall()(true);", "1:12: error: expected a generator", ""},
    {"constraint forall(1..3)(true);", "1:19: error: expected a generator", ""},
    {"constraint forall(i in 1..3 where true);", "expected a body in parentheses", ""},
};

TEST_EACH(a_syntax_error_says_what_was_expected, COUNT_OF(faults)) {
    const char *error = error_of(faults[_i].model, "");
    assert_contains(error, faults[_i].message);
    assert_contains(error, faults[_i].note);
}

TEST(a_name_that_starts_like_a_foreign_operator_draws_no_advice) {
    assert_lacks(error_of("constraint true order;", ""), "instead");
}

TEST(the_rarer_forms_of_items_are_read) {
    const char *model = "int: twice(par int: n) = 2 * n; test any_int(int) = true; var 1..3: x;"
                        "constraint :: \"named\" x = twice(1) /\\ any_int(1) /\\ '=='(1, 1);"
                        "output :: (\"a\" ++ \"b\") [\"\\(x)\\r\\n\"];";
    ck_assert_str_eq(output_of(model, "--only-sections ab"), "2\r\n----------\n");
}
