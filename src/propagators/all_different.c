/* In all_different, each value is taken at most once, and at least once if there are no values to
 * spare. On top of that, matching finds the Hall sets (Régin 1994; Downing, Feydy and Stuckey 2012,
 * "Explaining alldifferent").
 *
 * Variables that are too wide to have a literal for each value are treated as tasks of unit length
 * on one machine, whose edge finding is Hall's rule on intervals. */
#include "base/sort.h"
#include "propagators/edge_finding.h"
#include "propagators/flow.h"

/* The network lists its edges by variable. `by_value` gets them sorted by value, each with the
 * index of its edge in `first`. */
static FlowNetwork build_network(Posting *posting, const IntView *xs, uint32_t count,
                                 Keyed *by_value, uint32_t edge_count) {
    uint32_t *first_edge = SCRATCH(posting, uint32_t, count + 1), next = 0, values = 0;
    FlowEdge *edges = SCRATCH(posting, FlowEdge, edge_count);
    for (uint32_t i = 0; i < count; i++) {
        EACH_VALUE (value, posting->engine, xs[i]) {
            edges[next].lit = value_literal(posting->engine, xs[i], value);
            by_value[next] = (Keyed){value, .first = next};
            next++;
        }
        first_edge[i + 1] = next;
    }

    sort_keyed(by_value, edge_count);
    for (uint32_t i = 0; i < edge_count; i++) {
        values += i == 0 || by_value[i].key != by_value[i - 1].key;
        edges[by_value[i].first].value = values - 1;
    }
    return (FlowNetwork){count, values, first_edge, edges, NULL};
}

static void add_value_rules(Posting *posting, const FlowNetwork *network, const Keyed *by_value) {
    uint32_t edge_count = network->first_edge[network->variables];
    Lit *takers = SCRATCH(posting, Lit, network->variables);
    for (uint32_t first = 0, end = 0; first < edge_count; first = end) {
        for (; end < edge_count && by_value[end].key == by_value[first].key; end++)
            takers[end - first] = network->edges[by_value[end].first].lit;

        ArenaMark mark = arena_mark(&posting->scratch);
        add_at_most_one(posting, takers, end - first);
        if (network->values == network->variables)
            engine_add_clause(posting->engine, takers, end - first);
        arena_release(&posting->scratch, mark);
    }
    if (network->values < network->variables) ADD_CLAUSE(posting->engine, LIT_FALSE);
}

static void add_hall_intervals(Posting *posting, const IntView *xs, uint32_t count, bool is_wide) {
    Task *tasks = SCRATCH(posting, Task, count);
    for (uint32_t i = 0; i < count; i++)
        tasks[i] = (Task){xs[i], engine_constant(posting->engine, 1), LIT_TRUE};
    if (count <= tunables.all_different_ordered && is_wide)
        add_machine(posting, tasks, count);
    else
        add_edge_finding(posting->engine, tasks, count, true);
}

/* Encodes the variables if all are small enough, and returns the sum of their sizes, or else 0. */
static uint32_t encode_all(Engine *engine, const IntView *xs, uint32_t count, uint64_t limit) {
    uint64_t edges = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!is_encoded(engine, xs[i]) && domain_size(engine, xs[i]) > limit) return 0;
        edges += domain_size(engine, xs[i]);
    }
    if (edges > tunables.all_different_literals) return 0;

    for (uint32_t i = 0; i < count; i++)
        engine_encode(engine, xs[i], limit);

    /* Encoding can narrow a domain, so the values are counted again. */
    edges = 0;
    for (uint32_t i = 0; i < count; i++)
        edges += domain_size(engine, xs[i]);
    return (uint32_t)edges;
}

void add_all_different(Posting *posting, const IntView *xs, uint32_t count, Strength strength) {
    Engine *engine = posting->engine;
    if (count < 2) return;

    uint64_t limit = strength == STRENGTH_DOMAIN ? tunables.encode_needed
                                                 : tunables.encode_useful + 2 * (uint64_t)count;
    uint32_t edges = encode_all(engine, xs, count, limit);
    if (edges == 0 || (strength == STRENGTH_BOUNDS && tunables.hall_intervals))
        add_hall_intervals(posting, xs, count, edges == 0);
    if (edges == 0) return;

    Keyed *by_value = SCRATCH(posting, Keyed, edges);
    FlowNetwork network = build_network(posting, xs, count, by_value, edges);
    add_value_rules(posting, &network, by_value);

    /* Matching pays only if the values are few enough to run short. */
    bool pays = count >= tunables.matching_variables &&
                network.values <= tunables.matching_surplus * (uint64_t)count;
    bool is_wanted = strength == STRENGTH_DOMAIN || (strength == STRENGTH_DEFAULT && pays);
    if (is_wanted && tunables.all_different_matching) {
        Propagator *flow = add_flow(engine, &network, strength == STRENGTH_DOMAIN);
        for (uint32_t i = 0; i < count; i++)
            listen_domain(engine, flow, xs[i]);
    }
}

void post_all_different(Posting *posting, const Constraint *constraint) {
    Argument array = constraint->arguments[0];
    add_all_different(posting, posting_views(posting, array), array.count, constraint->strength);
}
