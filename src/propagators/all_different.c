/* all_different.
 *
 * Each value is taken at most once, and at least once if there are no values to spare. On top of
 * that, matching finds the Hall sets. Domains too wide for a literal a value are treated as tasks
 * of unit length on one machine, whose edge finding is Hall's rule on intervals. */
#include "propagators/edge_finding.h"
#include "propagators/flow.h"

/* The most value literals that one constraint asks for. */
enum { MAX_EDGES = 1 << 22 };

/* Matching pays only if the values are few enough to run short: this many times the variables. */
enum { MATCHING_SURPLUS = 3, MATCHING_MINIMUM = 4 };

static uint32_t index_of(const int64_t *values, uint32_t count, int64_t value) {
    return (uint32_t)((int64_t *)bsearch(&value, values, count, sizeof value, compare_int64) -
                      values);
}

/* The distinct values of all variables, ascending. */
static int64_t *list_values(Posting *posting, const IntView *xs, uint32_t count, uint32_t edges,
                            uint32_t *distinct) {
    int64_t *values = SCRATCH(posting, int64_t, edges), *next = values;
    for (uint32_t i = 0; i < count; i++)
        EACH_VALUE (value, posting->engine, xs[i])
            *next++ = value;
    qsort(values, edges, sizeof(int64_t), compare_int64);

    *distinct = 0;
    for (uint32_t i = 0; i < edges; i++)
        if (i == 0 || values[i] != values[i - 1]) values[(*distinct)++] = values[i];
    return values;
}

static FlowNetwork build_network(Posting *posting, const IntView *xs, uint32_t count,
                                 uint32_t edge_count) {
    uint32_t distinct, *first_edge = SCRATCH(posting, uint32_t, count + 1), next = 0;
    const int64_t *values = list_values(posting, xs, count, edge_count, &distinct);
    FlowEdge *edges = SCRATCH(posting, FlowEdge, edge_count);
    for (uint32_t i = 0; i < count; i++) {
        EACH_VALUE (value, posting->engine, xs[i])
            edges[next++] = (FlowEdge){engine_value_literal(posting->engine, xs[i], value),
                                       index_of(values, distinct, value)};
        first_edge[i + 1] = next;
    }
    return (FlowNetwork){count, distinct, first_edge, edges, NULL};
}

static void add_value_rules(Posting *posting, const FlowNetwork *network) {
    uint32_t edge_count = network->first_edge[network->variables];
    uint32_t *ends = SCRATCH(posting, uint32_t, network->values + 1);
    for (uint32_t edge = 0; edge < edge_count; edge++)
        ends[network->edges[edge].value + 1]++;
    for (uint32_t value = 0; value < network->values; value++)
        ends[value + 1] += ends[value];
    Lit *takers = SCRATCH(posting, Lit, edge_count);
    for (uint32_t edge = 0; edge < edge_count; edge++)
        takers[ends[network->edges[edge].value]++] = network->edges[edge].lit;

    for (uint32_t value = 0, first = 0; value < network->values; first = ends[value++]) {
        ArenaMark mark = arena_mark(&posting->scratch);
        add_at_most_one(posting, takers + first, ends[value] - first);
        if (network->values == network->variables)
            engine_add_clause(posting->engine, takers + first, ends[value] - first);
        arena_release(&posting->scratch, mark);
    }
    if (network->values < network->variables) ADD_CLAUSE(posting->engine, LIT_FALSE);
}

static void add_hall_intervals(Posting *posting, const IntView *xs, uint32_t count, bool always) {
    Task *tasks = SCRATCH(posting, Task, count);
    for (uint32_t i = 0; i < count; i++)
        tasks[i] = (Task){xs[i], engine_constant(posting->engine, 1), LIT_TRUE};
    add_edge_finding(posting->engine, tasks, count, always);
}

/* Encodes the variables if all are small enough, and returns how many values they have in all. */
static uint32_t encode_all(Engine *engine, const IntView *xs, uint32_t count, uint64_t limit) {
    uint64_t edges = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!is_encoded(engine, xs[i]) && domain_size(engine, xs[i]) > limit) return 0;
        edges += domain_size(engine, xs[i]);
    }
    if (edges > MAX_EDGES) return 0;

    for (uint32_t i = 0; i < count; i++)
        engine_encode(engine, xs[i], limit);
    return (uint32_t)edges;
}

void add_all_different(Posting *posting, const IntView *xs, uint32_t count, Strength strength) {
    Engine *engine = posting->engine;
    if (count < 2) return;

    uint64_t limit =
        strength == STRENGTH_DOMAIN ? ENCODE_IF_NEEDED : ENCODE_IF_USEFUL + 2 * (uint64_t)count;
    uint32_t edges = encode_all(engine, xs, count, limit);
    if (edges == 0 || strength == STRENGTH_BOUNDS) add_hall_intervals(posting, xs, count, true);
    if (edges == 0) return;

    FlowNetwork network = build_network(posting, xs, count, edges);
    add_value_rules(posting, &network);

    bool pays = count >= MATCHING_MINIMUM && network.values <= MATCHING_SURPLUS * (uint64_t)count;
    if (strength == STRENGTH_DOMAIN || (strength == STRENGTH_DEFAULT && pays)) {
        Propagator *flow = add_flow(engine, &network, strength == STRENGTH_DOMAIN);
        for (uint32_t i = 0; i < count; i++)
            listen_domain(engine, flow, xs[i]);
    }
}

void post_all_different(Posting *posting, const Constraint *constraint) {
    Argument array = constraint->arguments[0];
    add_all_different(posting, posting_views(posting, array), array.count, constraint->strength);
}
