/* regular, to arc consistency (Pesant 2004). The automaton is unrolled into a decision diagram,
 * with a layer for each variable. */
#include "propagators/diagram.h"

typedef struct {
    int64_t symbols;
    const int64_t *next;
    const IntSet *accepting;
    uint32_t *nodes; /* By state, this is one more than its node in the layer being reached. */
} Automaton;

/* Adds the arcs that leave the `from` states, and lists the states that they reach. */
static void unroll(const Engine *engine, const Automaton *automaton, IntView x, bool is_last,
                   const IndexVec *from, Layer *layer, IndexVec *reached) {
    layer->nodes = from->count;
    for (uint32_t node = 0; node < from->count; node++) {
        const int64_t *row = automaton->next + (from->items[node] - 1) * automaton->symbols;
        for (int64_t symbol = 1; symbol <= automaton->symbols; symbol++) {
            uint32_t state = (uint32_t)row[symbol - 1];
            if (state == 0 || !can_be(engine, x, symbol)) continue;
            if (is_last && !intset_contains(automaton->accepting, state)) continue;

            if (automaton->nodes[state] == 0) {
                VEC_PUSH(reached, state);
                automaton->nodes[state] = reached->count;
            }
            VEC_PUSH(&layer->arcs,
                     (DiagramArc){node, is_last ? 0 : automaton->nodes[state] - 1, symbol});
        }
    }
    VEC_EACH (state, reached)
        automaton->nodes[*state] = 0;
}

void post_regular(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    uint32_t count = arguments[0].count;
    int64_t start = arguments[3].integer;
    if (count == 0) {
        if (!intset_contains(arguments[4].set, start)) ADD_CLAUSE(posting->engine, LIT_FALSE);
        return;
    }

    Automaton automaton = {arguments[1].integer, arguments[2].integers, arguments[4].set,
                           SCRATCH(posting, uint32_t, arguments[2].count + 1)};
    const IntView *xs = posting_views(posting, arguments[0]);
    Layer *layers = SCRATCH(posting, Layer, count);
    IndexVec states = {0};
    VEC_PUSH(&states, (uint32_t)start);
    for (uint32_t i = 0; i < count; i++) {
        IndexVec reached = {0};
        unroll(posting->engine, &automaton, xs[i], i + 1 == count, &states, &layers[i], &reached);
        VEC_FREE(&states);
        states = reached;
    }
    VEC_FREE(&states);
    add_diagram(posting, xs, layers, count);
}
