/* Tables, automata and decision diagrams. */
#include "support/meaning.h"

static const Meaning meanings[] = {
    {"array[1..2] of var -1..2: x;", "table(x, [|0, 1|2, -1|2, 2|5, 0|])",
     "x = [0, 1] \\/ x = [2, -1] \\/ x = [2, 2]"},
    {"array[1..3] of var bool: x;", "table(x, [|true, false, true|false, false, false|])",
     "x[1] = x[3] /\\ not x[2]"},
    {"array[1..2] of var opt 1..3: x;", "table(x, [|1, <>|2, 2|])",
     "(x[1] default 1) = 1 \\/ x[1] = 2 /\\ (x[2] default 2) = 2"},
    {"array[0..3] of var 0..3: x;", "regular(x, 2, 2, [|1, 2|1, 0|], 1, {1})",
     "forall(v in x)(v in 1..2) /\\ x[3] = 1 /\\ forall(i in 0..2)(x[i] + x[i + 1] < 4)"},
    {"array[1..4] of var -1..1: x;",
     "regular(x, 2, 0..1, array2d(1..2, 0..1, [1, 2, 2, 1]), 2, {1})",
     "min(x) >= 0 /\\ sum(x) mod 2 = 1"},
    {"enum State = {Even, Odd}; enum Key = {Flip, Stay}; array[1..4] of var Key: x;",
     "regular(x, array2d(State, Key, [Odd, Even, Even, <>]), Even, {Even})",
     "let { any: flips = [i | i in 1..4 where x[i] = Flip] } in length(flips) in {0, 4} \\/ "
     "length(flips) = 2 /\\ flips[2] = flips[1] + 1"},
    {"array[1..3] of var 0..2: x; var 0..9: c;",
     "cost_regular(x, 2, 2, [|1, 2|1, 2|], 1, {2}, [|0, 5|1, 2|], c)",
     "min(x) > 0 /\\ x[3] = 2 /\\ c = [[5, 7][x[2]], [11, 9][x[2]]][x[1]]"},
    {"array[1..4] of var 0..2: x;", "regular_nfa(x, 3, 2, [|{1}, {1, 2}|{3}, {3}|{}, {}|], 1, {3})",
     "min(x) > 0 /\\ x[3] = 2"},
    {"array[1..3] of var 0..1: x;",
     "regular_nfa(x, 2, 0..1, array2d(1..2, 0..1, [{1}, {}, {2}, {1, 2}]), 2, {1})", "max(x) = 1"},
    {"array[1..2] of var 0..3: x;",
     "mdd(x, 4, [1, 2, 2, 2], 5, [1, 1, 1, 2, 3], [{0, 1}, {2}, {3}, {3}, 0..1], [2, 3, 4, 0, 0])",
     "x[1] < 2 /\\ x[2] = 3 \\/ x[1] = 2 /\\ x[2] < 2"},
    {"array[1..2] of var 0..3: x;",
     "mdd_nondet(x, 3, [1, 2, 2], 4, [1, 1, 2, 3], [0..1, 1..2, {3}, 0..1], [2, 3, 0, 0])",
     "x[1] < 2 /\\ x[2] = 3 \\/ x[1] in 1..2 /\\ x[2] < 2"},
    {"array[1..2] of var 0..2: x; var 0..7: c;",
     "cost_mdd(x, 3, [1, 2, 2], 5, [1, 1, 2, 3, 3], [0..1, {2}, {2}, {0}, {1}], "
     "[1, 3, 1, -1, 4], [2, 3, 0, 0, 0], c)",
     "x[1] < 2 /\\ x[2] = 2 /\\ c = 2 \\/ x[1] = 2 /\\ x[2] < 2 /\\ c = 2 + 5 * x[2]"},
    {"array[1..4] of var 1..3: x;", "regular(x, \"1* 2+ 3?\")",
     "x = sort(x) /\\ x[3] < 3 /\\ exists(v in x)(v = 2)"},
    {"array[1..3] of var 1..4: x;", "regular(x, \"(1|3 4) [^2-3] .*|[2 4]{3}\")",
     "x[1] = 1 /\\ x[2] in {1, 4} \\/ x[1] = 3 /\\ x[2] = 4 /\\ x[3] in {1, 4} \\/ "
     "forall(v in x)(v mod 2 = 0)"},
    {"array[1..6] of var 0..1: x;", "regular(x, \"0{1,2} (1 0?){2,} 0{0}\")",
     "x[1] = 0 /\\ x[2] + x[3] > 0 /\\ sum(x) >= 2 /\\ forall(i in 2..5)(x[i] + x[i + 1] > 0)"},
    {"enum Shift = {Day, Night, 'day off'}; array[1..3] of var Shift: x;",
     "regular(x, \"([Day-Night]* 'day off')*\")", "x[3] = 'day off'"},
    {"array[1..2] of var {-7, 12, 3000000000000}: x;", "regular(x, \"[^12] 3000000000000|12 12\")",
     "x[2] > 0 /\\ (x[1] = 12) = (x[2] = 12)"},
};

TEST_MEANINGS(extensional_globals_mean_what_they_should, meanings)
