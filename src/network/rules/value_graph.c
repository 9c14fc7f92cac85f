/* The rule for all_different and cardinality: it builds the value graph from the current domains,
 * finds a feasible flow, and removes the edges that are in none. */
#include "network/rules/value_graph.h"

#include "network/rules/rules.h"

enum { MAX_EDGES = 1 << 24 };

/* An item of all_different with more values than there are items can always be matched, so its
 * values need no nodes. A domain up to this size gets them anyway, for traces and drawings. */
enum { ALWAYS_LISTED = 64 };

static const IntSet *listed_values(Filter *filter, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    if (constraint->kind == CONSTRAINT_CARDINALITY)
        return intset_of_values(&filter->arena, arguments[1].integers, arguments[1].count);

    Ranges ranges = {0};
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        const IntSet *domain = values_of(filter, arguments[0].refs[i]);
        if (intset_size(domain) > MAX(arguments[0].count, (uint32_t)ALWAYS_LISTED)) continue;
        for (uint32_t j = 0; j < domain->count; j++)
            VEC_PUSH(&ranges, domain->ranges[j]);
    }
    const IntSet *listed = intset_of_ranges(&filter->arena, ranges.items, ranges.count);
    VEC_FREE(&ranges);
    return listed;
}

static uint32_t index_of(const ValueGraph *graph, int64_t value) {
    const int64_t *found =
        bsearch(&value, graph->values, graph->value_count, sizeof value, compare_int64);
    return (uint32_t)(found - graph->values);
}

static void list_values(ValueGraph *graph, Filter *filter) {
    int64_t *values = ARENA_ARRAY(&filter->arena, int64_t, graph->value_count), *next = values;
    for (uint32_t i = 0; i < graph->listed->count; i++)
        for (Int128 value = graph->listed->ranges[i].min; value <= graph->listed->ranges[i].max;)
            *next++ = (int64_t)value++;
    graph->values = values;
}

static void read_counts(ValueGraph *graph, Filter *filter) {
    FlowNode *nodes = graph->matching.nodes;
    nodes[graph->value_count].capacity = graph->item_count;
    if (graph->constraint->kind != CONSTRAINT_CARDINALITY) return;

    for (uint32_t value = 0; value < graph->value_count; value++)
        nodes[value].capacity = graph->item_count;

    const Argument *arguments = graph->constraint->arguments;
    for (uint32_t i = 0; i < arguments[1].count; i++) {
        const IntSet *count = values_of(filter, arguments[2].refs[i]);
        FlowNode *node = &nodes[index_of(graph, arguments[1].integers[i])];
        node->demand = MAX(node->demand, intset_min(count));
        node->capacity = MIN(node->capacity, intset_max(count));
    }
}

/* Writes the item's edges, and returns where they end. */
static FlowEdge *list_edges(const ValueGraph *graph, Filter *filter, uint32_t item,
                            FlowEdge *next) {
    const IntSet *domain = values_of(filter, graph->constraint->arguments[0].refs[item]);
    const IntSet *listed = intset_intersect(&filter->arena, domain, graph->listed);
    for (uint32_t i = 0; i < listed->count; i++) {
        uint32_t first = index_of(graph, listed->ranges[i].min);
        uint32_t last = first + (uint32_t)(listed->ranges[i].max - listed->ranges[i].min);
        for (uint32_t value = first; value <= last; value++)
            *next++ = (FlowEdge){.value = value};
    }
    if (!intset_equal(listed, domain)) *next++ = (FlowEdge){.value = graph->value_count};
    return next;
}

/* Only the edges that exist are listed, so all of them share one truth value. */
static void connect_items(ValueGraph *graph, Filter *filter, size_t most_edges) {
    static const int8_t is_open[] = {0};
    uint32_t *first_edge = ARENA_ARRAY(&filter->arena, uint32_t, graph->item_count + 1);
    FlowEdge *edges = ARENA_ARRAY(&filter->arena, FlowEdge, most_edges);
    for (uint32_t item = 0; item < graph->item_count; item++)
        first_edge[item + 1] =
            (uint32_t)(list_edges(graph, filter, item, edges + first_edge[item]) - edges);

    graph->matching = (Matching){.variables = graph->item_count,
                                 .values = graph->value_count + 1,
                                 .first_edge = first_edge,
                                 .edges = edges,
                                 .truth = is_open};
    matching_init(&graph->matching, &filter->arena);
}

static bool find_flow(ValueGraph *graph) {
    Matching *matching = &graph->matching;
    graph->unmatched = matching_repair(matching);
    if (graph->unmatched != NO_INDEX) return false;

    for (uint32_t value = 0; value < graph->value_count; value++)
        if (!matching_raise(matching, value, matching->nodes[value].demand)) return false;
    return true;
}

static bool has_room_for_demands(const ValueGraph *graph) {
    const FlowNode *nodes = graph->matching.nodes;
    for (uint32_t value = 0; value < graph->value_count; value++)
        if (nodes[value].demand > nodes[value].capacity) return false;
    return true;
}

bool value_graph_build(ValueGraph *graph, Filter *filter, const Constraint *constraint) {
    Argument items = constraint->arguments[0];
    const IntSet *listed = listed_values(filter, constraint);
    uint64_t values = intset_size(listed), edges = values + 1;
    for (uint32_t i = 0; i < items.count; i++)
        edges += MIN(intset_size(values_of(filter, items.refs[i])), values + 1);
    if (edges > MAX_EDGES) return false;

    *graph = (ValueGraph){.constraint = constraint,
                          .item_count = items.count,
                          .value_count = (uint32_t)values,
                          .listed = listed,
                          .unmatched = NO_INDEX};
    list_values(graph, filter);
    connect_items(graph, filter, edges);
    read_counts(graph, filter);

    graph->is_feasible = has_room_for_demands(graph) && find_flow(graph);
    if (graph->is_feasible) matching_find_components(&graph->matching);
    return true;
}

/* Reports the Hall set behind each pruned edge. That set is what the edge's value can reach, so it
 * is the same for a whole component. */
static void report_hall_sets(Filter *filter, ValueGraph *graph) {
    Matching *matching = &graph->matching;
    bool *is_reported = ARENA_ARRAY(&filter->arena, bool, matching_sink(matching) + 1);
    for (uint32_t item = 0; item < graph->item_count; item++) {
        EACH_FLOW_EDGE (edge, matching, item) {
            uint32_t component = edge_component(matching, edge);
            if (edge_is_supported(graph, item, edge) || is_reported[component]) continue;
            is_reported[component] = true;
            matching_explore(matching, component);
            filter->on_hall_set(filter->context, graph);
        }
    }
}

static bool prune_item(Filter *filter, const ValueGraph *graph, uint32_t item, int64_t *pruned) {
    Ref ref = graph->constraint->arguments[0].refs[item];
    uint32_t count = 0;
    EACH_FLOW_EDGE (edge, &graph->matching, item) {
        if (edge_is_supported(graph, item, edge)) continue;
        if (edge->value < graph->value_count)
            pruned[count++] = graph->values[edge->value];
        else if (!keep_only(filter, ref, graph->listed))
            return false;
    }
    return count == 0 || keep_except(filter, ref, intset_of_values(&filter->arena, pruned, count));
}

/* Every flow between the least and the greatest is feasible, so the result is exact unless a count
 * has holes. */
static Filtered narrow_counts(Filter *filter, ValueGraph *graph) {
    const Argument *arguments = graph->constraint->arguments;
    bool is_exact = arguments[1].count == graph->value_count;
    for (uint32_t i = 0; i < arguments[1].count; i++) {
        uint32_t value = index_of(graph, arguments[1].integers[i]);
        const FlowNode *node = &graph->matching.nodes[value];
        matching_raise(&graph->matching, value, node->capacity);
        int64_t most = node->flow;
        matching_lower(&graph->matching, value, node->demand);
        int64_t least = node->flow;

        Ref count = arguments[2].refs[i];
        is_exact &= values_of(filter, count)->count == 1;
        if (!keep_between(filter, count, least, most)) return FILTER_EMPTY;
    }
    return is_exact ? FILTER_EXACT : FILTER_PARTIAL;
}

Filtered rule_flow(Filter *filter, const Constraint *constraint) {
    ValueGraph graph;
    if (!value_graph_build(&graph, filter, constraint)) return FILTER_PARTIAL;
    if (!graph.is_feasible) {
        if (filter->on_hall_set && has_room_for_demands(&graph))
            filter->on_hall_set(filter->context, &graph);
        return FILTER_EMPTY;
    }

    if (filter->on_hall_set) report_hall_sets(filter, &graph);
    int64_t *pruned = ARENA_ARRAY(&filter->arena, int64_t, graph.value_count);
    for (uint32_t item = 0; item < graph.item_count; item++)
        if (!prune_item(filter, &graph, item, pruned)) return FILTER_EMPTY;
    return constraint->kind == CONSTRAINT_CARDINALITY ? narrow_counts(filter, &graph)
                                                      : FILTER_EXACT;
}
