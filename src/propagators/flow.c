/* The matching of base/matching.h on value literals. The matching of the last run is repaired, and
 * the edges between components are removed.
 *
 * Every failure and removal has the same explanation, from the set of nodes that a search reached:
 * the variables in that set cannot leave it, and the counts leave no room for one more (Downing,
 * Feydy and Stuckey 2012, "Explaining flow-based propagation"). */
#include "propagators/flow.h"

#include "propagators/throttle.h"
#include "propagators/verify/verify.h"

typedef struct {
    Propagator base;
    Matching matching;
    const IntView *counts; /* These are the counts of the FlowNetwork. */
    Throttle throttle;
    Reason *reasons;         /* By component, this is why the edges into it are removed. */
    const FlowEdge **doomed; /* These edges are about to be removed. */
} Flow;

/* Brings the matching's view of the engine up to date. */
static void read_domains(const Engine *engine, Flow *flow) {
    Matching *matching = &flow->matching;
    matching->truth = engine->truth;
    for (uint32_t value = 0; flow->counts && value < matching->values; value++) {
        matching->nodes[value].demand = lower(engine, flow->counts[value]);
        matching->nodes[value].capacity = upper(engine, flow->counts[value]);
    }
}

static void because_confined(Engine *engine, const Matching *matching, uint32_t variable) {
    if (matching->matches[variable].edge != NO_INDEX &&
        is_true(engine, matched_edge(matching, variable)->lit)) {
        because_true(engine, matched_edge(matching, variable)->lit);
        return;
    }
    EACH_FLOW_EDGE (edge, matching, variable)
        if (!matching_reached(matching, edge->value)) because_true(engine, lit_not(edge->lit));
}

/* Explains why no arc leaves the set that the last search reached. It leaves out the count of
 * `barred`. */
static void because_closed(Engine *engine, const Flow *flow, uint32_t barred) {
    if (!engine->explains) return;

    const Matching *matching = &flow->matching;
    bool has_sink = matching_reached(matching, matching_sink(matching));
    for (uint32_t value = 0; value < matching->values; value++) {
        const FlowNode *node = &matching->nodes[value];
        bool inside = matching_reached(matching, value);
        for (uint32_t x = node->first_variable; inside && x != NO_INDEX;
             x = matching->matches[x].next)
            because_confined(engine, matching, x);

        if (!flow->counts || value == barred || inside == has_sink) continue;
        IntView count = flow->counts[value];
        because(engine, inside ? at_most(count, node->flow) : at_least(count, node->flow));
    }
}

static bool match_all(Engine *engine, Flow *flow) {
    uint32_t unmatched = matching_repair(&flow->matching);
    if (unmatched == NO_INDEX) return true;

    because_confined(engine, &flow->matching, unmatched);
    because_closed(engine, flow, NO_INDEX);
    return engine_fail(engine);
}

/* Bounds a value's count by its flow, which a search has failed to raise or to lower. */
static bool bound_count(Engine *engine, Flow *flow, uint32_t value, bool from_above) {
    because_closed(engine, flow, value);
    IntView count = flow->counts[value];
    int64_t bound = flow->matching.nodes[value].flow;
    bool is_consistent = from_above ? set_upper(engine, count, bound, stored_reason(engine))
                                    : set_lower(engine, count, bound, stored_reason(engine));
    read_domains(engine, flow);
    return is_consistent;
}

static bool meet_demands(Engine *engine, Flow *flow) {
    Matching *matching = &flow->matching;
    for (uint32_t value = 0; value < matching->values; value++) {
        const FlowNode *node = &matching->nodes[value];
        if (node->flow < node->demand && !matching_raise(matching, value, node->demand))
            return bound_count(engine, flow, value, true);
    }
    return true;
}

static bool narrow_counts(Engine *engine, Flow *flow) {
    Matching *matching = &flow->matching;
    for (uint32_t value = 0; value < matching->values; value++) {
        const FlowNode *node = &matching->nodes[value];
        if (!matching_raise(matching, value, node->capacity) &&
            !bound_count(engine, flow, value, true))
            return false;
        if (!matching_lower(matching, value, node->demand) &&
            !bound_count(engine, flow, value, false))
            return false;
    }
    return true;
}

static void prepare_reason(Engine *engine, Flow *flow, uint32_t component) {
    if (flow->reasons[component].kind != REASON_DECISION) return;

    if (engine->explains) matching_explore(&flow->matching, component);
    because_closed(engine, flow, NO_INDEX);
    flow->reasons[component] = stored_reason(engine);
}

/* All reasons are found before any edge goes: if two operands share a variable, one removal can
 * take other edges with it, and break up a component. */
static bool remove_unsupported_edges(Engine *engine, Flow *flow) {
    Matching *matching = &flow->matching;
    matching_find_components(matching);
    for (uint32_t node = 0; node <= matching_sink(matching); node++)
        flow->reasons[node].kind = REASON_DECISION;

    uint32_t doomed = 0;
    for (uint32_t x = 0; x < matching->variables; x++) {
        CHECK(matching->matches[x].edge != NO_INDEX);
        if (is_true(engine, matched_edge(matching, x)->lit)) continue;
        uint32_t home = edge_component(matching, matched_edge(matching, x));
        EACH_FLOW_EDGE (edge, matching, x) {
            if (is_false(engine, edge->lit) || edge_component(matching, edge) == home) continue;
            prepare_reason(engine, flow, edge_component(matching, edge));
            flow->doomed[doomed++] = edge;
        }
    }

    for (uint32_t i = 0; i < doomed; i++) {
        const FlowEdge *edge = flow->doomed[i];
        if (!set_true(engine, lit_not(edge->lit), flow->reasons[edge_component(matching, edge)]))
            return false;
    }
    return true;
}

static bool filter(Engine *engine, Flow *flow) {
    read_domains(engine, flow);
    if (!match_all(engine, flow)) return false;
    if (flow->counts && !meet_demands(engine, flow)) return false;
    if (flow->counts && !flow->throttle.enabled && !narrow_counts(engine, flow)) return false;
    return remove_unsupported_edges(engine, flow);
}

static bool propagate(Engine *engine, Propagator *self) {
    Flow *flow = (Flow *)self;
    if (throttle_skips(&flow->throttle, engine)) return true;

    Position before = engine->trail.count;
    flow->matching.work = 0;
    bool consistent = filter(engine, flow);
    engine->counts.work += flow->matching.work;
    return throttle_record(&flow->throttle, consistent, engine->trail.count > before);
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const Flow *flow = (const Flow *)self;
    const Matching *matching = &flow->matching;
    FlowNetwork network = {matching->variables, matching->values, matching->first_edge,
                           matching->edges, flow->counts};
    return refutes_flow(box, &network);
}

static const PropagatorType flow_type = {
    .name = "flow",
    .propagate = propagate,
    .verify = verify,
    .is_costly_to_verify = true,
};

Propagator *add_flow(Engine *engine, const FlowNetwork *network, bool always) {
    Flow *flow = NEW_PROPAGATOR(engine, Flow, 0, &flow_type, PRIORITY_COSTLY);
    flow->throttle.enabled = !always;

    uint32_t edges = network->first_edge[network->variables];
    flow->matching =
        (Matching){.variables = network->variables,
                   .values = network->values,
                   .first_edge = ENGINE_COPY(engine, network->first_edge, network->variables + 1),
                   .edges = ENGINE_COPY(engine, network->edges, edges)};
    matching_init(&flow->matching, &engine->arena);
    flow->reasons = ARENA_ARRAY(&engine->arena, Reason, network->values + 1);
    flow->doomed = arena_allocate(&engine->arena, edges * sizeof *flow->doomed);

    if (network->counts) flow->counts = ENGINE_COPY(engine, network->counts, network->values);
    for (uint32_t value = 0; network->counts && value < network->values; value++)
        listen_bounds(engine, &flow->base, network->counts[value]);
    return &flow->base;
}
