/* Functions of sets and of enums. */
#include "support/examples.h"

static const Example sets[] = {
    {"[min({3, 9}), max({3, 9}), min(1..0) default 7]", "[3, 9, 7]"},
    {"array_union([1..1000000000000, {0}, 5..6])", "0..1000000000000"},
    {"(array_intersect([1..5, 3..9]), array_union([{1.0}, {2.0}, {4.0}]))",
     "(3..5, {1.0,2.0,4.0})"},
    {"(array2set([3, <>, 1, 3]), set2array({C, A}))", "({1,3}, [A, C])"},
    {"(set_to_ranges({1, 2, 3, 5}), set_to_ranges(1.0..2.0))", "([1, 3, 5, 5], [1.0, 2.0])"},
};

TEST_EACH(fixed_sets_are_combined_by_ranges, COUNT_OF(sets)) {
    assert_shown(sets[_i]);
}

static const Example members[] = {
    {"[enum_next(A), enum_prev(C), enum_next(C) default A, enum_next({A, C}, A) default A]",
     "[B, B, A, A]"},
    {"(to_enum(E, 2), to_enum(E, {1, 3}), to_enum(E, [3, <>]))", "(B, {A, C}, [C, <>])"},
    {"to_enum(B..C, 1) default C", "C"},
    {"(enum2int(Root), enum2int({A, C}), enum2int([B, <>]))", "(3, {1,3}, [2, <>])"},
};

TEST_EACH(members_step_within_their_enum, COUNT_OF(members)) {
    assert_shown(members[_i]);
}

static const char *const of_sets[] = {
    "[min(s) default 0, max(s) default 0]",
    "array_union([s, t, {7}])",
    "array_intersect([s, t])",
};

TEST_EACH(set_variables_agree_with_fixed_sets, COUNT_OF(of_sets)) {
    assert_same_when_variable("var set of {1, 2, 4}: s; var set of 2..3: t;", of_sets[_i], 32);
}

static const char *const of_integers[] = {
    "x..y",
    "array2set([x, y, 2])",
    "{3 * i + x | i in 1..9 where i != y}",
    "[2 in y..x, x in 1..<y]",
    "to_enum(E, x) default A",
    "[enum_next(e) default A, enum_prev(e) default C]",
    "product([x, y, -2, x])",
    "count([x in [y, 2], iffall([x > 1, y > 1]), bool_not(e = A)])",
};

TEST_EACH(integer_variables_agree_with_fixed_ones, COUNT_OF(of_integers)) {
    assert_same_when_variable("var 0..4: x; var {1, 3}: y; var E: e;", of_integers[_i], 30);
}

TEST(a_range_of_unbounded_variables_can_be_tested) {
    const char *model = "var int: a; var int: b; var 0..9: x;\n"
                        "constraint x in a..b /\\ a = 7 /\\ b = 7;";
    ck_assert_str_eq(solutions_of(model, ""), "a = 7; b = 7; x = 7;\n");
}
