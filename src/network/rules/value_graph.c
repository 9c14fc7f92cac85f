/* all_different and cardinality, by flow.
 *
 * Every item is matched within the capacities, and then the demands are met by cycles through the
 * sink. An unmatched edge has a support exactly if its ends share a component. */
#include "network/rules/value_graph.h"

#include "network/rules/rules.h"

enum { MAX_EDGES = 1 << 24 };

/* An item of all_different with a value for each item can always be matched, so its values need
 * no nodes. Up to this many get them all the same, for reports. */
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

static void read_uses(ValueGraph *graph, Filter *filter) {
    const Argument *arguments = graph->constraint->arguments;
    bool is_counted = graph->constraint->kind == CONSTRAINT_CARDINALITY;
    graph->uses = ARENA_ARRAY(&filter->arena, Range, graph->value_count + 1);
    for (uint32_t value = 0; value <= graph->value_count; value++)
        graph->uses[value].max = is_counted || value == graph->value_count ? graph->item_count : 1;

    for (uint32_t i = 0; is_counted && i < arguments[1].count; i++) {
        const IntSet *count = values_of(filter, arguments[2].refs[i]);
        Range *uses = &graph->uses[index_of(graph, arguments[1].integers[i])];
        *uses = (Range){MAX(uses->min, intset_min(count)), MIN(uses->max, intset_max(count))};
    }
}

static void connect_item(ValueGraph *graph, Filter *filter, uint32_t item) {
    const IntSet *domain = values_of(filter, graph->constraint->arguments[0].refs[item]);
    const IntSet *listed = intset_intersect(&filter->arena, domain, graph->listed);
    if (!intset_equal(listed, domain))
        residual_connect(&graph->residual, item, value_node(graph, graph->value_count), 1, 0);

    for (uint32_t i = listed->count; i-- > 0;) {
        uint32_t first = index_of(graph, listed->ranges[i].min);
        uint32_t width = (uint32_t)(listed->ranges[i].max - listed->ranges[i].min) + 1;
        for (uint32_t value = first + width; value-- > first;)
            residual_connect(&graph->residual, item, value_node(graph, value), 1, 0);
    }
}

static bool match_item(ValueGraph *graph, uint32_t item) {
    Residual *residual = &graph->residual;
    EACH_ARC (arc, residual, item) {
        uint32_t outlet = graph->outlets[residual->arcs[arc].head - graph->item_count];
        if (residual->arcs[outlet].room <= 0) continue;
        residual_push(residual, arc);
        residual_push(residual, outlet);
        return true;
    }
    return residual_augment(residual, item, sink_node(graph), NO_ARC);
}

static bool find_flow(ValueGraph *graph) {
    Residual *residual = &graph->residual;
    for (uint32_t item = 0; item < graph->item_count; item++)
        if (!match_item(graph, item)) return false;

    for (uint32_t value = 0; value < graph->value_count; value++) {
        uint32_t outlet = graph->outlets[value];
        while (residual->arcs[outlet ^ 1].room < 0)
            if (!residual_circulate(residual, outlet)) return false;
    }
    return true;
}

static bool has_room_for_demands(const ValueGraph *graph) {
    for (uint32_t value = 0; value < graph->value_count; value++)
        if (graph->uses[value].min > graph->uses[value].max) return false;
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
                          .outlets = ARENA_ARRAY(&filter->arena, uint32_t, values + 1)};
    list_values(graph, filter);
    read_uses(graph, filter);
    residual_init(&graph->residual, &filter->arena, sink_node(graph) + 1, (uint32_t)edges);
    for (uint32_t item = 0; item < items.count; item++)
        connect_item(graph, filter, item);
    for (uint32_t value = 0; value <= values; value++)
        graph->outlets[value] =
            residual_connect(&graph->residual, value_node(graph, value), sink_node(graph),
                             graph->uses[value].max, -graph->uses[value].min);

    graph->is_feasible = has_room_for_demands(graph) && find_flow(graph);
    if (graph->is_feasible) residual_find_components(&graph->residual);
    return true;
}

/* What a pruned edge's value can reach is the same for its whole component. */
static void report_shortages(Filter *filter, ValueGraph *graph) {
    Residual *residual = &graph->residual;
    bool *is_reported = ARENA_ARRAY(&filter->arena, bool, residual->node_count);
    for (uint32_t item = 0; item < graph->item_count; item++) {
        EACH_ARC (arc, residual, item) {
            uint32_t component = residual->nodes[residual->arcs[arc].head].component;
            if (edge_is_supported(graph, arc) || is_reported[component]) continue;
            is_reported[component] = true;
            residual_explore(residual, component);
            filter->on_shortage(filter->context, graph);
        }
    }
}

static bool prune_item(Filter *filter, const ValueGraph *graph, uint32_t item, int64_t *pruned) {
    Ref ref = graph->constraint->arguments[0].refs[item];
    uint32_t count = 0;
    EACH_ARC (arc, &graph->residual, item) {
        if (edge_is_supported(graph, arc)) continue;
        uint32_t value = graph->residual.arcs[arc].head - graph->item_count;
        if (value < graph->value_count)
            pruned[count++] = graph->values[value];
        else if (!keep_only(filter, ref, graph->listed))
            return false;
    }
    return count == 0 || keep_except(filter, ref, intset_of_values(&filter->arena, pruned, count));
}

/* Sends all the flow it can through the arc, and returns the room that is left on it. */
static int64_t saturate(Residual *residual, uint32_t arc) {
    while (residual->arcs[arc].room > 0 && residual_circulate(residual, arc)) {
    }
    return residual->arcs[arc].room;
}

/* Every flow between the least and the greatest is feasible, so only holes leave it inexact. */
static Filtered narrow_counts(Filter *filter, ValueGraph *graph) {
    const Argument *arguments = graph->constraint->arguments;
    bool is_exact = arguments[1].count == graph->value_count;
    for (uint32_t i = 0; i < arguments[1].count; i++) {
        uint32_t value = index_of(graph, arguments[1].integers[i]);
        int64_t most = graph->uses[value].max - saturate(&graph->residual, graph->outlets[value]);
        int64_t least =
            graph->uses[value].min + saturate(&graph->residual, graph->outlets[value] ^ 1);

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
        if (filter->on_shortage && has_room_for_demands(&graph))
            filter->on_shortage(filter->context, &graph);
        return FILTER_EMPTY;
    }

    if (filter->on_shortage) report_shortages(filter, &graph);
    int64_t *pruned = ARENA_ARRAY(&filter->arena, int64_t, graph.value_count);
    for (uint32_t item = 0; item < graph.item_count; item++)
        if (!prune_item(filter, &graph, item, pruned)) return FILTER_EMPTY;
    return constraint->kind == CONSTRAINT_CARDINALITY ? narrow_counts(filter, &graph)
                                                      : FILTER_EXACT;
}
