/* The value graph of an all_different or cardinality constraint, with a flow in it.
 *
 * The matching's variables are the constraint's items. Its values are the listed ones, and then one
 * that stands for all others. */
#pragma once

#include "base/matching.h"
#include "network/filter.h"

struct ValueGraph {
    const Constraint *constraint;
    uint32_t item_count, value_count;
    const IntSet *listed;
    const int64_t *values;
    Matching matching;
    uint32_t unmatched; /* the item for which no value could be found, or NO_INDEX */
    bool is_feasible;
};

/* Builds the graph from the filter's working domains, in its arena. Returns false if it would be
 * too large. If a flow is feasible, the components are known; otherwise the reached nodes form a
 * cut. */
bool value_graph_build(ValueGraph *graph, Filter *filter, const Constraint *constraint);

/* The last search cut the graph in two. The side without the sink is short of values or of
 * items. */
static inline bool value_is_short(const ValueGraph *graph, uint32_t value) {
    return matching_reached(&graph->matching, value) !=
           matching_reached(&graph->matching, matching_sink(&graph->matching));
}

static inline bool item_is_short(const ValueGraph *graph, uint32_t item) {
    if (graph->matching.matches[item].edge == NO_INDEX) return item == graph->unmatched;
    return value_is_short(graph, matched_edge(&graph->matching, item)->value);
}

/* The graph must be feasible. */
static inline bool edge_is_supported(const ValueGraph *graph, uint32_t item, const FlowEdge *edge) {
    const Matching *matching = &graph->matching;
    return edge_component(matching, edge) == edge_component(matching, matched_edge(matching, item));
}
