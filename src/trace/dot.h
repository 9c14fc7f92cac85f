/* Drawings for Graphviz. */
#pragma once

#include "network/filter.h"

typedef struct SourceMap SourceMap;

/* These two show the present domains. `has_failed` says that propagation has ended in a wipe-out,
 * which the domains do not show. */

/* The variables, and the conjuncts between them. */
void draw_network(Text *out, const Network *network, const SourceMap *map, bool has_failed);

/* The value graph of each all_different and cardinality constraint. */
void draw_value_graphs(Text *out, Filter *filter, const SourceMap *map, bool has_failed);

enum { MAX_TREE_NODES = 500 };

typedef enum { TREE_BRANCHED, TREE_FAILED, TREE_SOLVED } TreeNodeKind;

typedef struct {
    uint32_t parent;
    Text label;      /* of the edge from its parent */
    bool is_learned; /* The edge is not a decision, but what a learned clause implies. */
    TreeNodeKind kind;
} TreeNode;

/* Node 0 is the root. */
typedef struct {
    VEC(TreeNode) nodes;
    bool is_cut_short; /* The tree has reached MAX_TREE_NODES. */
    bool was_stopped;
} SearchTree;

void draw_tree(Text *out, const SearchTree *tree);
void search_tree_free(SearchTree *tree);
