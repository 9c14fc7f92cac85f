/* Well-typed models whose evaluation fails, and what is said of them. */
#include "base/memory.h"
#include "support/command.h"

static const struct {
    const char *model, *message;
} faults[] = {
    /* Arrays of the wrong shape */
    {"any: a = [(1, 1): 5, (2, 2): 6];", "the indices must fill whole ranges"},
    {"any: a = array2d(1..100000, 1..100000, [1]);", "the index sets hold 10000000000 items"},
    {"any: a = [1, 2, 3][2..5];", "index 5 is outside the index set 1..3"},
    {"any: a = slice_1d([1, 2], [1..2, 1..2], 1..2);", "a slice needs a set for each"},
    {"array[int] of float: a = 1.0..2.0;", "a set of floats cannot be used as an array"},
    {"list of int: a = [0: 1, 1: 2];", "its indices must start at 1"},
    {"array[1..2] of int: a = [];", "are not empty, but its value is"},
    {"array[{1, 3}] of int: a = [1, 2];", "a finite range without holes"},
    {"var 1..2: x; constraint ((let { constraint x > 1 } in [x]) default [5, 6])[1] = 5;",
     "only choose between arrays with the same index sets"},

    /* Values outside their declarations */
    {"float: f :: no_output = 2.5; 0.0..1.0: g = f;", "2.5 of 'g' is outside its domain 0.0..1.0"},
    {"set of 1..2: s = {1, 3};", "{1,3} of 's' is outside its domain 1..2"},
    {"set of 0.0..1.0: s = 0.5..1.5;", "outside its domain 0.0..1.0"},
    {"set(2) of int: s = {1};", "does not have the size 2"},
    {"set(2..3) of int: s = {1};", "does not have the size 2..3"},
    {"tuple(1..2, bool): t = (3, true);", "3 of 't' is outside its domain 1..2"},
    {"array[i in 1..2] of 0..i: a = [2, 2];", "2 of 'a' is outside its domain 0..1"},

    /* Operations without a result */
    {"opt int: o = <>; int: k = deopt(o);", "deopt is applied to <>"},
    {"constraint abort(\"stop here\");", "abort: stop here"},
    {"int: k = pow(0, -1);", "zero is raised to a negative power"},
    {"int: k = pow(10, 19);", "integer overflow"},
    {"var 1..2: x; constraint ((let { constraint x > 1 } in (x, \"a\")) default (5, \"b\")).1 = 5;",
     "cannot choose between floats, strings or annotations"},
    {"int: k = assert(false, \"ends\\n\\n\", 1);", "assertion failed: ends\n "},
    {"constraint forall(s in [format(50, 1)])(assert(false, s));", "note: with s = ...\n"},
    {"string: s = format(300000, 1); string: t = concat([s | i in 1..500]); string: u = t ++ t;",
     "the string is too long"},
    {"output [show([1, _])];", "'_' stands for a variable, but a fixed value is needed"},
    {"array[1..0] of var 1..2: a; int: k = lb_array(a);", "an empty array has no bounds"},
    {"var opt 1..2: x; opt int: k = fix(x);", "is not fixed"},
    {"var set of 1..2: x; set of int: k = fix(x);", "is not fixed"},
    {"var tuple(1..2, bool): x; any: k = fix(x);", "is not fixed"},
};

TEST_EACH(a_failed_evaluation_is_refused_with_its_position, COUNT_OF(faults)) {
    const char *error = error_of(faults[_i].model, "");
    assert_contains(error, "model.mzn:1:");
    assert_contains(error, faults[_i].message);
}

TEST(the_extreme_of_no_variables_falsifies_only_its_disjunct) {
    Run run = run_model("var 1..2: x; array[1..0] of var int: a;"
                        "constraint max(a) = x \\/ x = 1; output [show(x)];",
                        "-a");
    ck_assert_str_eq(sorted_solutions(run.out), "1\n");
    assert_contains(run.err, "an empty array has no maximum");
}
