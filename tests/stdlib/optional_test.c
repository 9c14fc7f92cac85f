/* Operators and aggregates on option types. */
#include "support/examples.h"

#define NONE "let { opt int: i = <>; opt float: f = <>; opt bool: b = <> } in "

static const Example absences[] = {
    {NONE "[i + 2, i * 2, i - 2, 2 - i, i div 2, 4 div i, 5 mod i]", "[2, 2, <>, 2, <>, 4, <>]"},
    {NONE "[-i, abs(i), i ~+ 2, 2 ~- i, 2 ~* i, 7 ~div 2]", "[<>, <>, <>, <>, <>, 3]"},
    {NONE "[i < 1, i >= 1, i ~= 1, i ~!= 1, i in 1..2]", "[true, true, true, true, false]"},
    {NONE "[f + 2.0, f * 2.0, f - 2.0, 2.0 / f, sqrt(f)]", "[2.0, 2.0, <>, 2.0, <>]"},
    {NONE "[b /\\ true, b \\/ false, b -> false, true -> b]", "[true, false, true, true]"},
    {NONE "[b <-> false, true xor b, xorall([b, false])]", "[true, true, true]"},
    {NONE "[forall([b]), exists([b]), not b]", "[true, false, <>]"},
    {NONE "[sum([i, 2]), product([i, 2]), count([b, true])]", "[2, 2, 1]"},
    {NONE "[min([i, 2, 3]), max([i]) default 9, max_weak([i])]", "[2, 9, <>]"},
};

TEST_EACH(absent_operands_follow_the_specification, COUNT_OF(absences)) {
    assert_shown(absences[_i]);
}

static const char *const on_integers[] = {
    "[x + y, x - y, x * y, -x, abs(x)]",
    "[(x div y) default 9, (x mod y) default 9, (x ~div y) default 9]",
    "[x ~+ y, x ~- y, x ~* y]",
    "[x < y, x <= y, x > y, x >= y, x ~= y, x ~!= y, x in {0, 2}]",
    "[sum([x, y]), product([x, y]), min([x, y]) default 9, max([x, y, <>]) default 9]",
    "[min_weak([x, y]), max_weak([x, y])]",
    "array2set([x, y])",
    "array1d(arrayNd([2, 1], array_index_shift(1..1, [x, y])))",
};

TEST_EACH(optional_integer_variables_agree_with_fixed_ones, COUNT_OF(on_integers)) {
    assert_same_when_variable("var opt -1..2: x; var opt 0..2: y;", on_integers[_i], 20);
}

static const char *const on_booleans[] = {
    "[a /\\ b, a \\/ b, a -> b, a <- b, a <-> b, a xor b, a ~= b, a ~!= b, not a]",
    "[forall([a, b]), exists([a, b]), xorall([a, b]), iffall([a, b]), clause([a], [b])]",
    "[count([a, b]), bool2int(a)]",
};

TEST_EACH(optional_boolean_variables_agree_with_fixed_ones, COUNT_OF(on_booleans)) {
    assert_same_when_variable("var opt bool: a; var opt bool: b;", on_booleans[_i], 9);
}
