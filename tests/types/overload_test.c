/* Which definition a call reaches, and the instances of polymorphic and var functions. */
#include "base/memory.h"
#include "support/command.h"

#define SAYS(parameters, text) "function string: f(" parameters ") = \"" text "\"; "

static const struct {
    const char *definitions, *strings, *text;
} calls[] = {
    {SAYS("int: x", "i") SAYS("bool: x", "b") SAYS("float: x", "f") SAYS("opt int: x", "o")
         SAYS("set of int: x", "s") SAYS("array[int] of int: x", "a"),
     "f(1), f(true), f(1.0), f(<>), f(1..2), f([])", "ibfosa"},
    {SAYS("var int: x", "v") SAYS("float: x", "f"), "f(1), f(true)", "vv"},
    {SAYS("var int: x", "v") SAYS("int: x", "i") "var 1..1: y; string: s = f(y);", "s, f(y)", "vi"},
    {SAYS("$T: x", "T") SAYS("any $T: x", "A") SAYS("int: x", "i"), "f(1), f(\"s\"), f(<>)", "iTA"},
    {SAYS("E: x", "E") SAYS("int: x", "i") "enum E = {a}; enum F = {b};", "f(a), f(b)", "Ei"},
    {SAYS("int: low", "l") SAYS("int: high", "h"), "f(high: 1), f(low: 1)", "hl"},
    {"function string: f(int: a, int: b = k) = show(10 * a + b); int: k = 4;",
     "let { int: k = 7 } in f(1), f(b: 1, a: 2)", "1421"},
    {"function string: '+'(string: a, string: b) = b ++ a;", "\"a\" + \"b\", show(1 + 2)", "ba3"},
    {"enum E = {a, b}; function array[$$I] of $T: f($$I: i, $T: x) = [i: x];",
     "show(index_set(f(b, 1))), show(f(2, a))", "{b}[a]"},
    {"enum E = {a, b}; function set of $$I: f(array[$$I] of int: x) = enum_of(index_set(x));",
     "show(f([b: 1]))", "{a, b}"},

    {"int: N = 2; enum E = N(1..N); function string: N(string: s) = s;", "show(N(N)), N(\"s\")",
     "N(2)s"},

    /* A model's own names do not reach into the library. */
    {"function int: sum(array[int] of int: x) = 7; function int: card(set of int: s) = 9;"
     "enum E = C(1..2);",
     "show(sum([1, 2])), show(E)", "7{C(1), C(2)}"},
    {"predicate increasing(array[int] of var int: x) = false;", "show(increasing([false, true]))",
     "false"},
    {"int: first_fail = 3; int: max = 4;", "show(max(max, first_fail))", "4"},

    /* Fixed arguments give a fixed result where the body allows. */
    {"function var int: f(var int: n) = let { var int: m = n - 1 } in if n = 0 then 1 else n * "
     "f(m) endif;"
     "int: k = f(5);",
     "show(k)", "120"},
};

TEST_EACH(a_call_reaches_the_most_specific_definition, COUNT_OF(calls)) {
    const char *model = formatted("%s output [%s];", calls[_i].definitions, calls[_i].strings);
    ck_assert_str_eq(output_of(model, ""), formatted("%s\n----------\n", calls[_i].text));
}

TEST(recursion_on_fixed_arguments_may_still_give_a_variable) {
    const char *model = "var 1..2: y;"
                        "predicate even(int: n) = if n = 0 then y = 1 else odd(n - 1) endif;"
                        "predicate odd(int: n) = n > 0 /\\ if n > 0 then even(n - 1) endif;"
                        "constraint not odd(3);";
    ck_assert_str_eq(solutions_of(model, ""), "y = 2;\n");
}

TEST(a_predicate_without_a_body_means_its_reification) {
    const char *model = "predicate p(var int: x);"
                        "predicate p_reif(var int: x, var bool: b) = b <-> x > 1;"
                        "var 1..3: x; constraint not p(x) \\/ x = 3;";
    ck_assert_str_eq(solutions_of(model, ""), "x = 1;\nx = 3;\n");
}

TEST(a_function_that_nothing_calls_may_use_float_variables) {
    const char *model = "function var float: half(var int: x) = x / 2; var 1..1: x;";
    ck_assert_str_eq(solutions_of(model, ""), "x = 1;\n");
}

TEST(a_models_own_aggregate_sees_the_items_that_a_variable_condition_leaves_out) {
    const char *model =
        "function var int: sum(array[int] of var opt int: a) = count(i in a)(absent(i));\n"
        "var 1..3: x; constraint sum(i in 1..3 where i > x)(i) = 1;";
    ck_assert_str_eq(solutions_of(model, ""), "x = 1;\n");
}

TEST(interpolation_uses_the_models_own_show_and_format) {
    const char *model = "function string: show(record(int: a): r) = \"<\\(r.a)>\";"
                        "function string: format(bool: b) = if b then \"yes\" else \"no\" endif;"
                        "output [\"\\((a: 1)) \\([(a: 2)]) \\(true) \\(3)\"];";
    ck_assert_str_eq(output_of(model, ""), "<1> [(a: 2)] yes 3\n----------\n");
}

TEST(interpolation_passes_over_a_show_that_needs_a_conversion) {
    const char *model = "function string: show(var int: x) = \"<\\(x)>\"; output [\"\\(1)\"];";
    ck_assert_str_eq(output_of(model, ""), "1\n----------\n");
}
