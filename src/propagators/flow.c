/* Each variable is matched to one value, and the matching of the last run is repaired.
 *
 * The residual graph has a node for each value and one for the sink. A value leads to every other
 * value that one of its variables could move to, and to the sink if its count could rise. The
 * sink leads to each value whose count could fall. An unmatched edge is in some feasible flow
 * exactly if its value and its variable's present value are in one strongly connected component.
 *
 * Every failure and removal has the same explanation, from the set of nodes that a search reached:
 * the variables in that set cannot leave it, and the counts leave no room for one more. */
#include "propagators/flow.h"

#include "propagators/throttle.h"

/* From a node, by moving a variable to an edge; steps at the sink move none. */
typedef struct {
    uint32_t from, variable, edge;
} Step;

typedef struct {
    uint32_t flow;
    uint32_t first_variable; /* of those matched to it */
    uint32_t visit;          /* the last search that reached it */
    Step step;               /* by which that search came */
    uint32_t order, low, component;
    Reason reason; /* for removing edges into the component of which it is the root */
} Node;

typedef struct {
    uint32_t edge; /* NONE if it is unmatched */
    uint32_t next; /* the next variable that is matched to the same value */
} Match;

typedef struct {
    Propagator base;
    FlowNetwork network;
    Throttle throttle;
    Node *nodes; /* the values, then the sink */
    Match *matches;
    uint32_t *doomed; /* edges that are about to be removed */
    uint32_t *stack;  /* a search's queue, or the nodes that await their component */
    uint32_t stack_size, visit, order;
    uint32_t goal, barred; /* of the search */
} Flow;

static uint32_t sink_of(const Flow *flow) {
    return flow->network.values;
}

static int64_t demand(const Engine *engine, const Flow *flow, uint32_t value) {
    return flow->network.counts ? lower(engine, flow->network.counts[value]) : 0;
}

static int64_t capacity(const Engine *engine, const Flow *flow, uint32_t value) {
    return flow->network.counts ? upper(engine, flow->network.counts[value]) : 1;
}

static const FlowEdge *matched_edge(const Flow *flow, uint32_t variable) {
    return &flow->network.edges[flow->matches[variable].edge];
}

static void unmatch(Flow *flow, uint32_t variable) {
    Node *node = &flow->nodes[matched_edge(flow, variable)->value];
    uint32_t *link = &node->first_variable;
    while (*link != variable)
        link = &flow->matches[*link].next;
    *link = flow->matches[variable].next;
    node->flow--;
    flow->matches[variable].edge = NONE;
}

static void match(Flow *flow, uint32_t variable, uint32_t edge) {
    if (flow->matches[variable].edge != NONE) unmatch(flow, variable);
    Node *node = &flow->nodes[flow->network.edges[edge].value];
    flow->matches[variable] = (Match){edge, node->first_variable};
    node->first_variable = variable;
    node->flow++;
}

static bool was_reached(const Flow *flow, uint32_t node) {
    return flow->nodes[node].visit == flow->visit;
}

/* The step from a value to the sink is taken at once, since that is where most searches end. */
static void reach(const Engine *engine, Flow *flow, uint32_t node, Step step) {
    Node *reached = &flow->nodes[node];
    reached->visit = flow->visit;
    reached->step = step;
    flow->stack[flow->stack_size++] = node;

    uint32_t sink = sink_of(flow);
    if (!was_reached(flow, sink) && node != flow->barred &&
        reached->flow < capacity(engine, flow, node))
        reach(engine, flow, sink, (Step){node, NONE, NONE});
}

static bool found_goal(const Flow *flow) {
    return flow->goal != NONE && was_reached(flow, flow->goal);
}

static void reach_values_of(Engine *engine, Flow *flow, uint32_t variable, uint32_t from) {
    const FlowNetwork *network = &flow->network;
    if (from != NONE && is_true(engine, matched_edge(flow, variable)->lit)) return;

    uint32_t first = network->first_edge[variable], end = network->first_edge[variable + 1];
    engine->counts.work += (end - first) / 4;
    for (uint32_t edge = first; edge < end; edge++) {
        uint32_t value = network->edges[edge].value;
        if (is_false(engine, network->edges[edge].lit) || was_reached(flow, value)) continue;
        reach(engine, flow, value, (Step){from, variable, edge});
        if (found_goal(flow)) return;
    }
}

/* The search leaves out the steps between the sink and the value `barred`. */
static void begin_search(Flow *flow, uint32_t goal, uint32_t barred) {
    if (++flow->visit == 0) {
        for (uint32_t node = 0; node <= sink_of(flow); node++)
            flow->nodes[node].visit = 0;
        flow->visit = 1;
    }
    flow->stack_size = 0;
    flow->goal = goal;
    flow->barred = barred;
}

/* Goes on breadth first until the goal is reached, and returns whether it was. */
static bool search(Engine *engine, Flow *flow) {
    uint32_t sink = sink_of(flow);
    for (uint32_t next = 0; next < flow->stack_size && !found_goal(flow); next++) {
        uint32_t node = flow->stack[next];
        for (uint32_t value = 0; node == sink && value < sink; value++)
            if (value != flow->barred && !was_reached(flow, value) &&
                flow->nodes[value].flow > demand(engine, flow, value))
                reach(engine, flow, value, (Step){sink, NONE, NONE});
        for (uint32_t x = flow->nodes[node].first_variable; x != NONE && !found_goal(flow);
             x = flow->matches[x].next)
            reach_values_of(engine, flow, x, node);
    }
    return found_goal(flow);
}

static bool search_from(Engine *engine, Flow *flow, uint32_t start, uint32_t goal,
                        uint32_t barred) {
    begin_search(flow, goal, barred);
    reach(engine, flow, start, (Step){NONE, NONE, NONE});
    return search(engine, flow);
}

/* Moves the variables along the path by which the search reached the node. */
static void augment(Flow *flow, uint32_t node) {
    for (; node != NONE; node = flow->nodes[node].step.from)
        if (flow->nodes[node].step.variable != NONE)
            match(flow, flow->nodes[node].step.variable, flow->nodes[node].step.edge);
}

static void because_confined(Engine *engine, const Flow *flow, uint32_t variable) {
    const FlowNetwork *network = &flow->network;
    if (flow->matches[variable].edge != NONE &&
        is_true(engine, matched_edge(flow, variable)->lit)) {
        because_true(engine, matched_edge(flow, variable)->lit);
        return;
    }
    for (uint32_t edge = network->first_edge[variable]; edge < network->first_edge[variable + 1];
         edge++)
        if (!was_reached(flow, network->edges[edge].value))
            because_true(engine, lit_not(network->edges[edge].lit));
}

/* Why the set that the last search reached is closed, apart from the count of `barred`. */
static void because_closed(Engine *engine, const Flow *flow, uint32_t barred) {
    if (!engine->explains) return;

    const IntView *counts = flow->network.counts;
    bool has_sink = was_reached(flow, sink_of(flow));
    for (uint32_t value = 0; value < flow->network.values; value++) {
        const Node *node = &flow->nodes[value];
        bool inside = was_reached(flow, value);
        for (uint32_t x = node->first_variable; inside && x != NONE; x = flow->matches[x].next)
            because_confined(engine, flow, x);

        if (!counts || value == barred || inside == has_sink) continue;
        because(engine,
                inside ? at_most(counts[value], node->flow) : at_least(counts[value], node->flow));
    }
}

/* Makes the matching cover all variables, within the capacities. */
static bool repair_matching(Engine *engine, Flow *flow) {
    for (uint32_t x = 0; x < flow->network.variables; x++) {
        if (flow->matches[x].edge == NONE) continue;
        const FlowEdge *edge = matched_edge(flow, x);
        if (is_false(engine, edge->lit) ||
            flow->nodes[edge->value].flow > capacity(engine, flow, edge->value))
            unmatch(flow, x);
    }

    for (uint32_t x = 0; x < flow->network.variables; x++) {
        if (flow->matches[x].edge != NONE) continue;
        begin_search(flow, sink_of(flow), NONE);
        reach_values_of(engine, flow, x, NONE);
        if (!search(engine, flow)) {
            because_confined(engine, flow, x);
            because_closed(engine, flow, NONE);
            return engine_fail(engine);
        }
        augment(flow, sink_of(flow));
    }
    return true;
}

/* Raises a value's flow to the target, or else bounds its count by the most that it can get. */
static bool raise_flow(Engine *engine, Flow *flow, uint32_t value, int64_t target) {
    while (flow->nodes[value].flow < target) {
        if (!search_from(engine, flow, sink_of(flow), value, value)) {
            because_closed(engine, flow, value);
            return set_upper(engine, flow->network.counts[value], flow->nodes[value].flow,
                             stored_reason(engine));
        }
        augment(flow, value);
    }
    return true;
}

static bool lower_flow(Engine *engine, Flow *flow, uint32_t value, int64_t target) {
    while (flow->nodes[value].flow > target) {
        if (!search_from(engine, flow, value, sink_of(flow), value)) {
            because_closed(engine, flow, value);
            return set_lower(engine, flow->network.counts[value], flow->nodes[value].flow,
                             stored_reason(engine));
        }
        augment(flow, sink_of(flow));
    }
    return true;
}

static void find_component(Engine *engine, Flow *flow, uint32_t index);

static inline void follow(Engine *engine, Flow *flow, Node *node, uint32_t to) {
    const Node *next = &flow->nodes[to];
    if (next->order == 0) find_component(engine, flow, to);
    if (next->component == NONE && next->low < node->low) node->low = next->low;
}

/* Tarjan's algorithm. A component is named by its root. */
static void find_component(Engine *engine, Flow *flow, uint32_t index) {
    const FlowNetwork *network = &flow->network;
    Node *node = &flow->nodes[index];
    node->order = node->low = ++flow->order;
    flow->stack[flow->stack_size++] = index;

    for (uint32_t value = 0; index == sink_of(flow) && value < network->values; value++)
        if (flow->nodes[value].flow > demand(engine, flow, value))
            follow(engine, flow, node, value);
    if (index != sink_of(flow) && node->flow < capacity(engine, flow, index))
        follow(engine, flow, node, sink_of(flow));
    for (uint32_t x = node->first_variable; x != NONE; x = flow->matches[x].next) {
        if (is_true(engine, matched_edge(flow, x)->lit)) continue;
        engine->counts.work += network->first_edge[x + 1] - network->first_edge[x];
        for (uint32_t edge = network->first_edge[x]; edge < network->first_edge[x + 1]; edge++)
            if (!is_false(engine, network->edges[edge].lit))
                follow(engine, flow, node, network->edges[edge].value);
    }

    while (node->low == node->order && node->component == NONE)
        flow->nodes[flow->stack[--flow->stack_size]].component = index;
}

static void find_components(Engine *engine, Flow *flow) {
    flow->order = flow->stack_size = 0;
    for (Node *node = flow->nodes; node <= flow->nodes + sink_of(flow); node++) {
        node->order = 0;
        node->component = NONE;
        node->reason.kind = REASON_DECISION;
    }
    for (uint32_t node = 0; node <= sink_of(flow); node++)
        if (flow->nodes[node].order == 0) find_component(engine, flow, node);
}

static void prepare_reason(Engine *engine, Flow *flow, uint32_t component) {
    if (flow->nodes[component].reason.kind != REASON_DECISION) return;

    if (engine->explains) search_from(engine, flow, component, NONE, NONE);
    because_closed(engine, flow, NONE);
    flow->nodes[component].reason = stored_reason(engine);
}

/* All reasons are found before any edge goes: if two operands share a variable, one removal can
 * take other edges with it, and break up a component. */
static bool remove_unsupported_edges(Engine *engine, Flow *flow) {
    const FlowNetwork *network = &flow->network;
    uint32_t doomed = 0;
    find_components(engine, flow);
    for (uint32_t x = 0; x < network->variables; x++) {
        if (is_true(engine, matched_edge(flow, x)->lit)) continue;
        uint32_t home = flow->nodes[matched_edge(flow, x)->value].component;
        for (uint32_t at = network->first_edge[x]; at < network->first_edge[x + 1]; at++) {
            uint32_t component = flow->nodes[network->edges[at].value].component;
            if (is_false(engine, network->edges[at].lit) || component == home) continue;
            prepare_reason(engine, flow, component);
            flow->doomed[doomed++] = at;
        }
    }

    for (uint32_t i = 0; i < doomed; i++) {
        const FlowEdge *edge = &network->edges[flow->doomed[i]];
        Reason reason = flow->nodes[flow->nodes[edge->value].component].reason;
        if (!set_true(engine, lit_not(edge->lit), reason)) return false;
    }
    return true;
}

static bool filter(Engine *engine, Flow *flow) {
    if (!repair_matching(engine, flow)) return false;

    uint32_t counted = flow->network.counts ? flow->network.values : 0;
    for (uint32_t value = 0; value < counted; value++)
        if (!raise_flow(engine, flow, value, demand(engine, flow, value))) return false;
    for (uint32_t value = 0; value < counted && !flow->throttle.enabled; value++)
        if (!raise_flow(engine, flow, value, capacity(engine, flow, value)) ||
            !lower_flow(engine, flow, value, demand(engine, flow, value)))
            return false;
    return remove_unsupported_edges(engine, flow);
}

static bool propagate(Engine *engine, Propagator *self) {
    Flow *flow = (Flow *)self;
    if (throttle_skips(&flow->throttle, engine)) return true;

    Position before = engine->trail.count;
    bool consistent = filter(engine, flow);
    return throttle_record(&flow->throttle, consistent, engine->trail.count > before);
}

static const PropagatorType flow_type = {.propagate = propagate};

Propagator *add_flow(Engine *engine, const FlowNetwork *network, bool always) {
    Flow *flow = NEW_PROPAGATOR(engine, Flow, 0, &flow_type, PRIORITY_COSTLY);
    flow->throttle.enabled = !always;
    flow->network = *network;
    flow->network.first_edge = ENGINE_COPY(engine, network->first_edge, network->variables + 1);
    flow->network.edges =
        ENGINE_COPY(engine, network->edges, network->first_edge[network->variables]);
    if (network->counts)
        flow->network.counts = ENGINE_COPY(engine, network->counts, network->values);

    flow->nodes = ARENA_ARRAY(&engine->arena, Node, network->values + 1);
    flow->stack = ARENA_ARRAY(&engine->arena, uint32_t, network->values + 1);
    flow->doomed =
        arena_allocate(&engine->arena, network->first_edge[network->variables] * sizeof(uint32_t));
    flow->matches = ARENA_ARRAY(&engine->arena, Match, network->variables);
    for (uint32_t node = 0; node <= network->values; node++)
        flow->nodes[node].first_variable = NONE;
    for (uint32_t x = 0; x < network->variables; x++)
        flow->matches[x].edge = NONE;
    for (uint32_t value = 0; network->counts && value < network->values; value++)
        listen_bounds(engine, &flow->base, network->counts[value]);
    return &flow->base;
}
