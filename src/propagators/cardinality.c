/* In global_cardinality and distribute, each count is the sum of its value's literals, and a flow
 * relates the counts to each other (Régin 1996). All the values that are not counted share one
 * node. */
#include "propagators/flow.h"
#include "propagators/sum.h"

typedef struct {
    int64_t value;
    IntView count;
} Counted;

static int compare_counted(const void *a, const void *b) {
    const Counted *x = a, *y = b;
    return x->value != y->value ? COMPARE(x->value, y->value)
                                : COMPARE(x->count.side, y->count.side);
}

/* Keeps one count for each value, and makes the others equal to it. Returns how many are kept. */
static uint32_t merge_repeats(Engine *engine, Counted *counted, uint32_t count, Strength strength) {
    qsort(counted, count, sizeof(Counted), compare_counted);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (kept > 0 && counted[kept - 1].value == counted[i].value)
            add_equality(engine, LIT_TRUE, counted[kept - 1].count, counted[i].count, strength);
        else
            counted[kept++] = counted[i];
    }
    return kept;
}

/* Appends the edges of x. The one to the shared node, if x has any other value, comes last. */
static FlowEdge *add_edges(Posting *posting, IntView x, const Counted *counted, uint32_t values,
                           FlowEdge *edges) {
    Engine *engine = posting->engine;
    engine_encode(engine, x, tunables.encode_handy + 4 * (uint64_t)values);
    ArenaMark mark = arena_mark(&posting->scratch);
    Lit *lits = SCRATCH(posting, Lit, values);
    int64_t *possible = SCRATCH(posting, int64_t, values);
    uint32_t count = 0;
    for (uint32_t i = 0; i < values; i++) {
        Lit lit = engine_value_literal(engine, x, clamp_bound(counted[i].value));
        if (lit == LIT_FALSE) continue;
        possible[count] = counted[i].value;
        lits[count++] = lit;
        *edges++ = (FlowEdge){lit, i};
    }

    if (count < domain_size(engine, x)) {
        Lit is_counted = add_disjunction(engine, lits, count);
        add_membership(posting, is_counted, x,
                       intset_of_values(&posting->scratch, possible, count));
        *edges++ = (FlowEdge){lit_not(is_counted), values};
    }
    arena_release(&posting->scratch, mark);
    return edges;
}

static void add_sums(Posting *posting, const FlowNetwork *network) {
    uint32_t edge_count = network->first_edge[network->variables];
    uint32_t *sizes = SCRATCH(posting, uint32_t, network->values);
    for (uint32_t edge = 0; edge < edge_count; edge++)
        sizes[network->edges[edge].value]++;

    OperandSum *sums = SCRATCH(posting, OperandSum, network->values),
               total = sum_new(posting, network->values);
    for (uint32_t value = 0; value < network->values; value++) {
        sums[value] = sum_new(posting, sizes[value] + 1);
        sum_add_view(&sums[value], -1, network->counts[value]);
        sum_add_view(&total, 1, network->counts[value]);
    }
    for (uint32_t edge = 0; edge < edge_count; edge++)
        sum_add_literal(&sums[network->edges[edge].value], 1, network->edges[edge].lit);

    for (uint32_t value = 0; value < network->values; value++)
        add_sum_equal(LIT_TRUE, &sums[value], 0, STRENGTH_BOUNDS);
    add_sum_equal(LIT_TRUE, &total, network->variables, STRENGTH_BOUNDS);
}

void post_cardinality(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    Engine *engine = posting->engine;
    uint32_t variables = arguments[0].count;
    const IntView *xs = posting_views(posting, arguments[0]);

    Counted *counted = SCRATCH(posting, Counted, arguments[1].count);
    for (uint32_t i = 0; i < arguments[1].count; i++)
        counted[i] =
            (Counted){arguments[1].integers[i], posting_view(posting, arguments[2].refs[i])};
    uint32_t values = merge_repeats(engine, counted, arguments[1].count, constraint->strength);

    IntView *counts = SCRATCH(posting, IntView, values + 1);
    for (uint32_t i = 0; i < values; i++)
        counts[i] = counted[i].count;
    counts[values] = engine_new_range(engine, 0, variables);

    uint32_t *first_edge = SCRATCH(posting, uint32_t, variables + 1);
    VEC(FlowEdge) edges = {0};
    for (uint32_t i = 0; i < variables; i++) {
        VEC_RESERVE(&edges, (size_t)edges.count + values + 1);
        const FlowEdge *end = add_edges(posting, xs[i], counted, values, edges.items + edges.count);
        first_edge[i + 1] = edges.count = (uint32_t)(end - edges.items);
    }

    FlowNetwork network = {variables, values + 1, first_edge, edges.items, counts};
    add_sums(posting, &network);
    if (constraint->strength != STRENGTH_BOUNDS && tunables.cardinality_flow) {
        Propagator *flow = add_flow(engine, &network, constraint->strength == STRENGTH_DOMAIN);
        VEC_EACH (edge, &edges)
            listen_true(engine, flow, lit_not(edge->lit));
    }
    VEC_FREE(&edges);
}
