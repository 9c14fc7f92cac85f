/* Channels between two views, and globals over sets. */
#include "support/meaning.h"

static const Meaning meanings[] = {
    {"array[0..2] of var 4..6: f; array[4..6] of var 0..2: g;", "inverse(f, g)",
     "forall(i in 0..2)(g[f[i]] = i)"},
    {"array[1..2] of var 0..3: f; array[1..2] of var 0..2: g;", "inverse(f, g)",
     "f = g /\\ {f[1], f[2]} = 1..2"},
    {"array[1..3] of var 4..6: f; var 1..3: y;", "y = inverse(f)[5]",
     "{v | v in f} = 4..6 /\\ f[y] = 5"},
    {"array[1..2] of var opt 4..6: f; var opt 1..2: y;", "y = inverse(f)[5]",
     "(absent(f[1]) \\/ f[1] != f[2]) /\\ "
     "y = if f[1] = 5 then 1 elseif f[2] = 5 then 2 else <> endif"},
    {"array[1..2] of var 0..3: f; array[1..3] of var 0..2: g;", "inverse_in_range(f, g)",
     "forall(i in 1..2 where f[i] > 0)(g[f[i]] = i) /\\ "
     "forall(j in 1..3 where g[j] > 0)(f[g[j]] = j)"},
    {"array[1..2] of var set of 2..4: f; array[3..4] of var set of 1..2: g;", "inverse_set(f, g)",
     "forall(i in 1..2)(f[i] = {j | j in 3..4 where i in g[j]})"},
    {"array[1..2] of var 0..2: x; array[1..2] of var set of 1..3: s;", "int_set_channel(x, s)",
     "min(x) > 0 /\\ forall(j in 1..2)(s[j] = {i | i in 1..2 where x[i] = j})"},
    {"var set of 1..2: s; array[0..2] of var bool: b;", "link_set_to_booleans(s, b)",
     "s = {i | i in 0..2 where b[i]}"},
    {"var set of 1..3: s; var set of 2..4: t;", "disjoint(s, t)", "s intersect t = {}"},
    {"array[1..3] of var set of 1..2: x;", "all_disjoint(x)",
     "card(array_union(x)) = sum(s in x)(card(s))"},
    {"array[1..2] of var set of 1..3: x;", "partition_set(x, {1, 3})",
     "x[1] union x[2] = {1, 3} /\\ x[1] intersect x[2] = {}"},
    {"array[1..2] of var set of 1..3: x;", "atmost1(x)", "card(x[1] intersect x[2]) <= 1"},
    {"array[1..2] of var 0..2: x; var set of 1..2: s; var set of 1..2: t;", "roots(x, s, t)",
     "s = {i | i in 1..2 where x[i] in t}"},
    {"array[1..2] of var 0..2: x; var set of 1..2: s;", "s = roots(x, {0, 2})",
     "s = {i | i in 1..2 where x[i] != 1}"},
    {"array[1..2] of var 0..2: x; var set of 1..2: s; var set of 1..3: t;", "range(x, s, t)",
     "t = {x[i] | i in s}"},
    {"array[1..2] of var 0..2: x; var set of 1..2: s; var set of 1..2: t;", "t = range(x, s)",
     "t = {x[i] | i in s}"},
};

TEST_MEANINGS(set_globals_mean_what_they_should, meanings)
