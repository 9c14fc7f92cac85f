/* Drawings for Graphviz. */
#pragma once

#include "network/filter.h"

typedef struct Narrator Narrator;

/* These two show the present domains. `has_failed` says that propagation has ended in a wipe-out,
 * which the domains do not show. */

/* The variables, and the conjuncts between them. */
void draw_network(Text *out, const Network *network, const Narrator *narrator, bool has_failed);

/* The value graph of each all_different and cardinality constraint. */
void draw_value_graphs(Text *out, Filter *filter, const Narrator *narrator, bool has_failed);

enum { MAX_TREE_NODES = 500 };

typedef enum { FATE_BRANCHED, FATE_FAILED, FATE_SOLVED } Fate;

typedef struct {
    uint32_t parent;
    Text label;      /* of the edge from its parent */
    bool is_learned; /* The edge is not a decision, but what a learned clause implies. */
    Fate fate;
} TreeNode;

/* Node 0 is the root. */
typedef struct {
    VEC(TreeNode) nodes;
    bool is_cut_short; /* The tree has reached MAX_TREE_NODES. */
    bool was_stopped;
} SearchTree;

void draw_tree(Text *out, const SearchTree *tree);
void search_tree_free(SearchTree *tree);
