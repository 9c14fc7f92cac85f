/* Drawings for Graphviz. */
#pragma once

#include "analysis/filter.h"

typedef struct Narrator Narrator;

/* The variables with their present domains, and the conjuncts between them. */
void draw_network(Text *out, const Network *network, const Narrator *narrator);

/* The value graph of each all_different and cardinality constraint, on the present domains. */
void draw_value_graphs(Text *out, Filter *filter, const Narrator *narrator);

enum { MAX_TREE_NODES = 500 };

typedef enum { FATE_BRANCHED, FATE_FAILED, FATE_SOLVED } Fate;

typedef struct {
    uint32_t parent;
    Text label;      /* of the edge from its parent */
    bool is_learned; /* that edge is no decision, but what a learned clause implies */
    Fate fate;
} TreeNode;

/* Node 0 is the root. */
typedef struct {
    VEC(TreeNode) nodes;
    bool is_cut_short;
} SearchTree;

void draw_tree(Text *out, const SearchTree *tree);
void search_tree_free(SearchTree *tree);
