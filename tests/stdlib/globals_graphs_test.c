/* Circuits, and subgraphs of the graph in definitions.mzn. */
#include "support/meaning.h"

#define EDGES "array[1..5] of var bool: e;"
#define SUBGRAPH "array[1..3] of var bool: n;" EDGES

static const Meaning meanings[] = {
    {"array[0..3] of var 0..3: x;", "circuit(x)",
     "is_subcircuit(x) /\\ forall(i in 0..3)(x[i] != i)"},
    {"array[1..2] of var 0..3: x;", "circuit(x)", "x = [2, 1]"},
    {"array[1..3] of var opt 1..3: x;", "circuit(x)",
     "is_subcircuit([x[i] default i | i in 1..3]) /\\ forall(i in 1..3)(x[i] != i)"},
    {"array[2..5] of var 2..5: x;", "subcircuit(x)", "is_subcircuit(x)"},
    {"array[1..2] of var 0..3: x;", "subcircuit(x)", "x = [2, 1] \\/ x = [1, 2]"},
    {SUBGRAPH, "subgraph(3, 5, from, to, n, e)", "closed(n, e)"},
    {SUBGRAPH "var 0..2: r;", "dreachable(3, 5, from, to, r, n, e)", "spans(r, n, e, false)"},
    {SUBGRAPH, "reachable(3, 5, from, to, 3, n, e)", "spans(3, n, e, true)"},
    {SUBGRAPH, "connected(from, to, n, e)", "exists(r in 1..3)(spans(r, n, e, true))"},
    {SUBGRAPH, "dconnected(from, to, n, e)", "exists(r in 1..3)(spans(r, n, e, false))"},
    {SUBGRAPH, "dag(from, to, n, e)",
     "closed(n, e) /\\ not (e[5] \\/ e[1] /\\ e[4] \\/ e[1] /\\ e[2] /\\ e[3])"},
    {SUBGRAPH "var 1..2: r;", "dtree(3, 5, from, to, r, n, e)", "is_tree(r, n, e, false)"},
    {SUBGRAPH "var 1..2: r;", "tree(3, 5, from, to, r, n, e)", "is_tree(r, n, e, true)"},
    {SUBGRAPH "var 2..3: t;", "dpath(3, 5, from, to, 2, t, n, e)", "is_path(2, t, n, e, false)"},
    {SUBGRAPH "var 1..2: s;", "path(3, 5, from, to, s, 2, n, e)", "is_path(s, 2, n, e, true)"},
    {SUBGRAPH, "bounded_dpath(3, 5, from, to, cost, 2, 1, n, e, 6)",
     "is_path(2, 1, n, e, false) /\\ weight(e) = 6"},
    {SUBGRAPH, "bounded_dpath(from, to, cost, 2, 1, n, e, 2)",
     "is_path(2, 1, n, e, false) /\\ weight(e) = 2"},
    {SUBGRAPH, "bounded_path(3, 5, from, to, cost, 1, 3, n, e, 4)",
     "is_path(1, 3, n, e, true) /\\ weight(e) = 4"},
    {SUBGRAPH, "bounded_path(from, to, cost, 3, 1, n, e, 3)",
     "is_path(3, 1, n, e, true) /\\ weight(e) = 3"},
    {SUBGRAPH, "dsteiner(3, 5, from, to, cost, 2, n, e, 2)",
     "is_tree(2, n, e, false) /\\ weight(e) = 2"},
    {SUBGRAPH, "steiner(3, 5, from, to, cost, n, e, 4)",
     "exists(r in 1..3)(is_tree(r, n, e, true)) /\\ weight(e) = 4"},
    {EDGES "var 3..6: c;", "weighted_spanning_tree(3, 5, from, to, cost, e, c)",
     "is_tree(1, [true, true, true], e, true) /\\ weight(e) = c"},
    {EDGES "var 3..6: c;", "weighted_spanning_tree(from, to, cost, e, c)",
     "is_tree(1, [true, true, true], e, true) /\\ weight(e) = c"},
    {EDGES "var 1..3: r; var 3..6: c;", "d_weighted_spanning_tree(3, 5, from, to, cost, r, e, c)",
     "is_tree(r, [true, true, true], e, false) /\\ weight(e) = c"},
    {EDGES "var 3..6: c;", "d_weighted_spanning_tree(from, to, cost, 2, e, c)",
     "is_tree(2, [true, true, true], e, false) /\\ weight(e) = c"},
};

TEST_MEANINGS(graph_globals_mean_what_they_should, meanings)
