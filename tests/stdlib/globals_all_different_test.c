/* Different, equal and counted values. */
#include "support/meaning.h"

static const Meaning meanings[] = {
    {"array[1..3] of var 0..3: x;", "all_different(x)", "card({v | v in x}) = 3"},
    {"array[0..1, 1..2] of var 1..4: x;", "alldifferent(x)", "card({v | v in x}) = 4"},
    {"array[1..2] of var bool: x;", "all_different(x)", "x[1] != x[2]"},
    {"array[1..3] of var -1..2: x;", "alldifferent_except_0(x)",
     "forall(i, j in 1..3 where i < j)(x[i] = x[j] -> x[i] = 0)"},
    {"array[1..3] of var 0..3: x;", "all_different(x, {1, 3})",
     "forall(i, j in 1..3 where i < j)(x[i] = x[j] -> x[i] in {1, 3})"},
    {"array[1..3] of var 0..2: x;", "alldifferent_except(x, {7})", "card({v | v in x}) = 3"},
    {"array[1..3] of var {0, 5, 3000000000000}: x;", "all_different_except(x, {5})",
     "forall(i, j in 1..3 where i < j)(x[i] = x[j] -> x[i] = 5)"},
    {"array[1..3] of var opt 0..2: x;", "all_different(x ++ [<>])",
     "forall(i, j in 1..3 where i < j)(x[i] = x[j] -> absent(x[i]))"},
    {"array[1..3] of var set of 1..2: x;", "all_different(x)",
     "x[1] != x[2] /\\ x[1] != x[3] /\\ x[2] != x[3]"},
    {"array[2..5] of var 2..5: x;", "symmetric_all_different(x)", "forall(i in 2..5)(x[x[i]] = i)"},
    {"array[1..3] of var 0..2: x;", "all_equal(x)", "min(x) = max(x)"},
    {"array[1..3] of var set of 1..2: x;", "all_equal(x)", "x[1] = x[2] /\\ x[2] = x[3]"},
    {"array[1..3] of var -1..1: x; var 0..4: n;", "nvalue(n, x)", "n = card({v | v in x})"},
    {"array[1..3] of var {0, 5, 3000000000000}: x; var 0..3: n;", "n = nvalue(x)",
     "n = card({v | v in x})"},
    {"array[1..3] of var opt 0..1: x; var 0..3: n;", "n = nvalue(x)",
     "n = card({deopt(v) | v in x where occurs(v)})"},
};

TEST_MEANINGS(difference_globals_mean_what_they_should, meanings)
