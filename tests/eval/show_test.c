/* Values as text. The notation is that of MiniZinc 2.10. */
#include "support/examples.h"

static const Example scalars[] = {
    {"[1.0, 0.1 + 0.2, 1 / 3, 1e15, 1e16, 1e-5]",
     "[1.0, 0.3, 0.3333333333333333, 1000000000000000.0, 1e+16, 1e-05]"},
    {"[-infinity, -7, infinity]", "[-infinity, -7, infinity]"},
    {"[true, <>, false]", "[true, <>, false]"},
    {"\"a\\\"b\\n\\t\\\\é\"", "\"a\\\"b\\n\\t\\\\é\""},
    {"Node", "{Left(B), Left(C), Root, Right(2), Right(5), to_enum(Node,6), to_enum(Node,7)}"},
    {"seq_search([restart_geometric(1.5, 2), first_fail])",
     "seq_search([restart_geometric(1.5,2),first_fail])"},
};

TEST_EACH(scalars_are_spelt_as_in_minizinc, COUNT_OF(scalars)) {
    assert_shown(scalars[_i]);
}

static const Example compounds[] = {
    {"[{}, {4}, 1..3, {1, 2, 3, 5}]", "[{}, 4..4, 1..3, {1,2,3,5}]"},
    {"-infinity..2 union 5..infinity", "-infinity..2 union 5..infinity"},
    {"1..2 union 4..infinity", "{1,2} union 4..infinity"},
    {"[{A}, A..C, {A, C}]", "[{A}, {A, B, C}, {A, C}]"},
    {"{true, false}", "{false,true}"},
    {"[{1.0}, {1.0, 2.5}, 1.0..2.0 union {3.0}]", "[1.0..1.0, {1.0,2.5}, 1.0..2.0 union 3.0..3.0]"},
    {"array2d(0..1, B..C, [A, B, C, A])", "[A, B, C, A]"},
    {"((1,), (z: \"s\", 'a b': [true]))", "((1,), ('a b': [true], z: \"s\"))"},
};

TEST_EACH(compound_values_are_spelt_as_in_minizinc, COUNT_OF(compounds)) {
    assert_shown(compounds[_i]);
}

static const Example json[] = {
    {"showJSON([|1, 2|3, 4|])", "[[1, 2], [3, 4]]"},
    {"showJSON(array2d(1..2, 1..0, []))", "[[], []]"},
    {"showJSON(array2d(1..100000000000, 1..0, []))", "[]"},
    {"showJSON(({1, 2, 3, 5}, 1.0..2.0))", "[{ \"set\" : [[1,3],5]}, { \"set\" : [[1.0,2.0]]}]"},
    {"showJSON({A, B})", "{\"set\":[{\"e\":\"A\"}, {\"e\":\"B\"}]}"},
    {"showJSON([Left(B), max(Node)])",
     "[{ \"c\" : \"Left\", \"e\" : {\"e\":\"B\"}}, {\"e\":\"Node\", \"i\":7}]"},
    {"showJSON((b: <>, a: \"\\\"\\n\", c: first_fail))",
     "{\"a\": \"\\\"\\n\", \"b\": null, \"c\": \"first_fail\"}"},
};

TEST_EACH(json_has_the_encoding_of_data_files, COUNT_OF(json)) {
    assert_text(json[_i]);
}

static const Example tables[] = {
    {"show2d([|1, 200|-30, 4|])", "[|   1, 200\n | -30,   4\n |]"},
    {"show2d(array2d(A..B, 0..1, [1, 2, 500, 6]))",
     "[|      0: 1: \n | A:   1, 2\n | B: 500, 6\n |]"},
    {"show2d(array2d(1..1, B..C, [A, B]))", "[| B: C: \n | A, B\n |]"},
    {"show2d(array2d(9..10, 1..1, [1, 2]))", "[|  9: 1\n | 10: 2\n |]"},
    {"show2d([||])", "[| |]"},
    {"show2d_indexed([\"a\", \"bb\"], [\"xyz\"], [|\"1\"|\"2\"|])",
     "[|     xyz: \n |  a:   1\n | bb:   2\n |]"},
    {"show2d_indexed([], [], [|\"1\", \"2\"|\"33\", \"4\"|])", "[|  1, 2\n | 33, 4\n |]"},
    {"show3d(array3d(1..2, 1..2, 1..1, [1, 2, 30, 4]))",
     "[| |  1 |\n      2 |,\n\n   | 30 |\n      4 | |]\n"},
    {"string_split(show_gantt([0, 78], [2, 1], [\"a\", \"bc\"]), \"\\n\")[3]", " a ██ 0 - 2"},
    {"show_array2d_bool(array2d(1..1, 9..10, [true, false]))", "   1\n  90\n1 █ \n"},
};

TEST_EACH(tables_align_their_columns, COUNT_OF(tables)) {
    assert_text(tables[_i]);
}
