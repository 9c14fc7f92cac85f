/* circuit and subcircuit. A circuit is a subcircuit in which no node is its own successor.
 *
 * The successors all differ. A chain of fixed arcs may not close while some node outside it must be
 * visited (Caseau and Laburthe 1997), and once a chain has closed, all other nodes are left out. A
 * second, costlier propagator leaves out the nodes that a visited node cannot reach, or be reached
 * from. Francis and Stuckey (2014) explain both kinds of reasoning. */
#include <string.h>

#include "propagators/posters.h"
#include "propagators/throttle.h"
#include "propagators/verify/verify.h"

typedef struct {
    Propagator base;
    uint32_t count;
    int64_t first;
    const IntView *successors;
    const Lit *arcs; /* This is a square matrix, whose diagonal says that a node is left out. */
    uint32_t *queue;
    uint32_t *marks; /* By node, this is the first node of the chain that it is on. */
    uint32_t turn;   /* The search for the next root starts at this node. */
    Throttle throttle;
} Circuit;

static Lit arc(const Circuit *circuit, uint32_t from, uint32_t to) {
    return circuit->arcs[(size_t)from * circuit->count + to];
}

/* Returns the node's successor, or NONE if that is not fixed or is the node itself. */
static uint32_t next_node(const Engine *engine, const Circuit *circuit, uint32_t node) {
    IntView x = circuit->successors[node];
    if (!is_fixed(engine, x)) return NONE;
    Int128 next = (Int128)lower(engine, x) - circuit->first;
    return next == node || next < 0 || next >= circuit->count ? NONE : (uint32_t)next;
}

/* Marks the chain with its first node, and returns its last. */
static uint32_t walk_chain(const Engine *engine, Circuit *circuit, uint32_t start) {
    for (uint32_t node = start;;) {
        circuit->marks[node] = start;
        uint32_t next = next_node(engine, circuit, node);
        if (next == NONE || circuit->marks[next] == start) return node;
        node = next;
    }
}

static void because_chain(Engine *engine, const Circuit *circuit, uint32_t start, uint32_t end) {
    for (uint32_t node = start; node != end && engine->explains;) {
        uint32_t next = next_node(engine, circuit, node);
        because_true(engine, arc(circuit, node, next));
        node = next;
    }
}

/* Returns a node off the chain that must be visited, or NONE. It picks the one for which that has
 * been known longest, to keep learned clauses general. */
static uint32_t find_outsider(const Engine *engine, const Circuit *circuit, uint32_t start) {
    uint32_t found = NONE;
    Position earliest = UINT32_MAX;
    for (uint32_t node = 0; node < circuit->count && earliest > 0; node++) {
        Lit left_out = arc(circuit, node, node);
        if (circuit->marks[node] == start || !is_false(engine, left_out)) continue;
        if (boolean_of(engine, left_out)->position >= earliest) continue;
        earliest = boolean_of(engine, left_out)->position;
        found = node;
    }
    return found;
}

static bool check_chain(Engine *engine, Circuit *circuit, uint32_t start) {
    uint32_t end = walk_chain(engine, circuit, start);
    Lit closing = arc(circuit, end, start);
    if (end == start || is_false(engine, closing)) return true;

    uint32_t outsider = find_outsider(engine, circuit, start);
    if (outsider != NONE) {
        because_chain(engine, circuit, start, end);
        because_true(engine, lit_not(arc(circuit, outsider, outsider)));
        return set_true(engine, lit_not(closing), stored_reason(engine));
    }
    if (!is_true(engine, closing)) return true;

    because_chain(engine, circuit, start, end);
    because_true(engine, closing);
    Reason reason = stored_reason(engine);
    for (uint32_t node = 0; node < circuit->count; node++)
        if (circuit->marks[node] != start && !set_true(engine, arc(circuit, node, node), reason))
            return false;
    return true;
}

static bool prevent_short_cycles(Engine *engine, Propagator *self) {
    Circuit *circuit = (Circuit *)self;
    uint32_t *entered = circuit->queue;
    engine->counts.work += 2 * circuit->count;
    for (uint32_t node = 0; node < circuit->count; node++) {
        circuit->marks[node] = NONE;
        entered[node] = false;
    }
    for (uint32_t node = 0; node < circuit->count; node++)
        if (next_node(engine, circuit, node) != NONE)
            entered[next_node(engine, circuit, node)] = true;

    for (uint32_t node = 0; node < circuit->count; node++)
        if (!entered[node] && !check_chain(engine, circuit, node)) return false;
    /* What no chain covered lies on a cycle. */
    for (uint32_t node = 0; node < circuit->count; node++)
        if (circuit->marks[node] == NONE && !check_chain(engine, circuit, node)) return false;
    return true;
}

static Lit directed_arc(const Circuit *circuit, uint32_t from, uint32_t to, bool backwards) {
    return backwards ? arc(circuit, to, from) : arc(circuit, from, to);
}

/* Lists the nodes within reach at the front of the queue, and returns how many they are. The others
 * follow them. */
static uint32_t split_by_reach(Engine *engine, Circuit *circuit, uint32_t root, bool backwards) {
    uint32_t *nodes = circuit->queue, reached = 1;
    for (uint32_t node = 0; node < circuit->count; node++)
        nodes[node] = node;
    nodes[root] = 0;
    nodes[0] = root;

    for (uint32_t next = 0; next < reached && reached < circuit->count; next++) {
        engine->counts.work += circuit->count - reached;
        for (uint32_t i = reached; i < circuit->count; i++) {
            uint32_t node = nodes[i];
            if (is_false(engine, directed_arc(circuit, nodes[next], node, backwards))) continue;
            nodes[i] = nodes[reached];
            nodes[reached++] = node;
        }
    }
    return reached;
}

static bool leave_out_unreached(Engine *engine, Circuit *circuit, uint32_t root, bool backwards) {
    const uint32_t *nodes = circuit->queue;
    uint32_t reached = split_by_reach(engine, circuit, root, backwards), first_open = reached;
    while (first_open < circuit->count &&
           is_true(engine, arc(circuit, nodes[first_open], nodes[first_open])))
        first_open++;
    if (first_open == circuit->count) return true;

    because_true(engine, lit_not(arc(circuit, root, root)));
    for (uint32_t i = 0; i < reached && engine->explains; i++) {
        uint32_t next = backwards ? NONE : next_node(engine, circuit, nodes[i]);
        if (next != NONE) because_true(engine, arc(circuit, nodes[i], next));
        for (uint32_t j = reached; j < circuit->count && next == NONE; j++)
            because_true(engine, lit_not(directed_arc(circuit, nodes[i], nodes[j], backwards)));
    }
    Reason reason = stored_reason(engine);
    for (uint32_t j = first_open; j < circuit->count; j++)
        if (!set_true(engine, arc(circuit, nodes[j], nodes[j]), reason)) return false;
    return true;
}

static bool require_connection(Engine *engine, Propagator *self) {
    Circuit *circuit = (Circuit *)self;
    if (throttle_skips(&circuit->throttle, engine)) return true;

    for (uint32_t tries = 0; tries < circuit->count; tries++) {
        uint32_t root = circuit->turn = (circuit->turn + 1) % circuit->count;
        if (!is_false(engine, arc(circuit, root, root))) continue;

        Position before = engine->trail.count;
        bool consistent = leave_out_unreached(engine, circuit, root, false) &&
                          leave_out_unreached(engine, circuit, root, true);
        return throttle_record(&circuit->throttle, consistent, engine->trail.count > before);
    }
    return true;
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const Circuit *circuit = (const Circuit *)self;
    return refutes_subcircuit(box, circuit->arcs, circuit->count);
}

static const PropagatorType prevention_type = {
    .name = "circuit_cycles",
    .propagate = prevent_short_cycles,
    .verify = verify,
    .is_costly_to_verify = true,
};
static const PropagatorType connection_type = {
    .name = "circuit_reachability",
    .propagate = require_connection,
    .verify = verify,
    .is_costly_to_verify = true,
};

static Propagator *add_part(Engine *engine, Circuit shared, const PropagatorType *type,
                            Priority priority) {
    Circuit *circuit = NEW_PROPAGATOR(engine, Circuit, 0, type, priority);
    shared.base = circuit->base;
    *circuit = shared;
    return &circuit->base;
}

void post_circuit(Posting *posting, const Constraint *constraint) {
    Engine *engine = posting->engine;
    uint32_t count = constraint->arguments[0].count;
    const IntView *successors = posting_views(posting, constraint->arguments[0]);
    Lit *arcs = ARENA_ARRAY(&engine->arena, Lit, (size_t)count * count);
    Circuit circuit = {
        .count = count,
        .first = constraint->arguments[1].integer,
        .successors = ENGINE_COPY(engine, successors, count),
        .arcs = arcs,
        .queue = ARENA_ARRAY(&engine->arena, uint32_t, count),
        .marks = ARENA_ARRAY(&engine->arena, uint32_t, count),
        .throttle.enabled = true,
    };

    for (uint32_t node = 0; node < count; node++) {
        const Lit *row = index_literals(posting, successors[node], circuit.first, count);
        memcpy(arcs + (size_t)node * count, row, count * sizeof(Lit));
        if (constraint->kind == CONSTRAINT_CIRCUIT) ADD_CLAUSE(engine, lit_not(row[node]));
    }
    add_all_different(posting, successors, count, constraint->strength);

    Propagator *prevention = add_part(engine, circuit, &prevention_type, PRIORITY_SLOW);
    for (uint32_t node = 0; node < count; node++) {
        listen_fixed(engine, prevention, successors[node]);
        listen_true(engine, prevention, lit_not(arc(&circuit, node, node)));
    }
    if (!tunables.circuit_reachability) return;

    Propagator *connection = add_part(engine, circuit, &connection_type, PRIORITY_COSTLY);
    for (uint32_t node = 0; node < count; node++)
        listen_domain(engine, connection, successors[node]);
}
