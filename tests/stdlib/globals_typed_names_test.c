/* A name with a type at its end, such as `table_int`, means what the plain name does. */
#include "base/memory.h"
#include "support/command.h"

static const struct {
    const char *name, *suffix, *arguments;
} calls[] = {
    {"all_different", "int", "x"},
    {"all_different", "set", "s"},
    {"all_equal", "int", "x"},
    {"all_equal", "set", "s"},
    {"at_least", "int", "1, x, 2"},
    {"at_least", "set", "1, s, {1}"},
    {"at_most", "int", "1, x, 2"},
    {"at_most", "set", "1, s, {1}"},
    {"exactly", "int", "1, x, 2"},
    {"exactly", "set", "1, s, {1}"},
    {"element", "bool", "x[1], b, true"},
    {"element", "int", "x[1], x, 2"},
    {"element", "set", "x[1], s, {1}"},
    {"member", "bool", "b, true"},
    {"member", "int", "x, 2"},
    {"member", "set", "s, {1}"},
    {"table", "bool", "b, [|true, false|]"},
    {"table", "int", "x, [|1, 2|]"},
    {"increasing", "bool", "b"},
    {"increasing", "int", "x"},
    {"increasing", "set", "s"},
    {"decreasing", "bool", "b"},
    {"decreasing", "int", "x"},
    {"decreasing", "set", "s"},
    {"lex_less", "bool", "b, reverse(b)"},
    {"lex_less", "int", "x, reverse(x)"},
    {"lex_less", "set", "s, reverse(s)"},
    {"lex_lesseq", "bool", "b, reverse(b)"},
    {"lex_lesseq", "int", "x, reverse(x)"},
    {"lex_lesseq", "set", "s, reverse(s)"},
    {"lex_lt", "bool", "b, reverse(b)"},
    {"lex_lt", "int", "x, reverse(x)"},
    {"lex_lt", "set", "s, reverse(s)"},
    {"lex_leq", "bool", "b, reverse(b)"},
    {"lex_leq", "int", "x, reverse(x)"},
    {"lex_leq", "set", "s, reverse(s)"},
    {"value_precede", "int", "1, 2, x"},
    {"value_precede", "set", "2, 1, s"},
    {"value_precede_chain", "int", "[2, 1], x"},
    {"value_precede_chain", "set", "[2, 1], s"},
    {"arg_sort", "int", "x, [2, 1]"},
    {"maximum_arg", "bool", "b, 2"},
    {"maximum_arg", "int", "x, 2"},
    {"minimum_arg", "bool", "b, 2"},
    {"minimum_arg", "int", "x, 2"},
};

TEST_EACH(typed_name_agrees_with_the_plain_one, COUNT_OF(calls)) {
    const char *name = calls[_i].name, *arguments = calls[_i].arguments;
    const char *model = formatted("array[1..2] of var 1..2: x; array[1..2] of var bool: b;"
                                  "array[1..2] of var set of 1..1: s;"
                                  "constraint %s_%s(%s) != %s(%s);",
                                  name, calls[_i].suffix, arguments, name, arguments);
    assert_contains(output_of(model, ""), "UNSATISFIABLE");
}
