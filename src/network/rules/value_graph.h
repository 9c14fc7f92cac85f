/* The value graph of an all_different or cardinality constraint, with a flow in it.
 *
 * Its nodes are the items, then the listed values, one node for all other values, and the sink.
 * An item leads to its values, and a value to the sink, with a demand and a capacity. */
#pragma once

#include "network/filter.h"
#include "network/rules/residual.h"

struct ValueGraph {
    const Constraint *constraint;
    uint32_t item_count, value_count;
    const IntSet *listed;
    const int64_t *values;
    Range *uses; /* by value, the others included: how many items must and may take it */
    Residual residual;
    uint32_t *outlets; /* by value, the others included: its arc to the sink */
    bool is_feasible;
};

/* On the filter's domains in hand, and in its arena. Returns false if it would be too large.
 * If no flow is feasible, the reached nodes say why; otherwise the components are known. */
bool value_graph_build(ValueGraph *graph, Filter *filter, const Constraint *constraint);

static inline uint32_t value_node(const ValueGraph *graph, uint32_t value) {
    return graph->item_count + value;
}

static inline uint32_t sink_node(const ValueGraph *graph) {
    return value_node(graph, graph->value_count) + 1;
}

/* The last search cut the graph in two, and the side without the sink is the one that is short. */
static inline bool node_is_short(const ValueGraph *graph, uint32_t node) {
    return residual_reached(&graph->residual, node) !=
           residual_reached(&graph->residual, sink_node(graph));
}

/* These two take an arc out of an item. */

static inline bool edge_is_matched(const ValueGraph *graph, uint32_t arc) {
    return graph->residual.arcs[arc].room == 0;
}

static inline bool edge_is_supported(const ValueGraph *graph, uint32_t arc) {
    const Residual *residual = &graph->residual;
    return edge_is_matched(graph, arc) ||
           residual->nodes[residual->arcs[arc].head].component ==
               residual->nodes[residual->arcs[arc ^ 1].head].component;
}
