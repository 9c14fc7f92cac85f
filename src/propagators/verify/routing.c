/* The nodes that must be visited lie on one cycle, so each must be able to reach all the others. */
#include "base/memory.h"
#include "propagators/verify/verify.h"

typedef struct {
    uint32_t count;
    bool *allowed; /* This is the matrix of the arcs that the box leaves. */
} Graph;

static bool is_allowed(const Graph *graph, uint32_t from, uint32_t to) {
    return graph->allowed[(size_t)from * graph->count + to];
}

/* A node takes one arc, so one that is true rules out the rest of its row. */
static void read_row(Box *box, const Lit *arcs, uint32_t count, bool *allowed) {
    uint32_t chosen = 0;
    while (chosen < count && !box_is_true(box, arcs[chosen]))
        chosen++;
    for (uint32_t to = 0; to < count; to++)
        allowed[to] = chosen < count ? to == chosen : !box_is_false(box, arcs[to]);
}

static bool reaches_all_visited(const Graph *graph, uint32_t root, bool backwards) {
    bool *reached = NEW_ARRAY(bool, graph->count);
    IndexVec stack = {0};
    reached[root] = true;
    VEC_PUSH(&stack, root);
    while (stack.count > 0) {
        uint32_t node = VEC_POP(&stack);
        for (uint32_t next = 0; next < graph->count; next++) {
            bool leads = backwards ? is_allowed(graph, next, node) : is_allowed(graph, node, next);
            if (reached[next] || !leads) continue;
            reached[next] = true;
            VEC_PUSH(&stack, next);
        }
    }

    bool reaches_all = true;
    for (uint32_t node = 0; node < graph->count; node++)
        reaches_all &= reached[node] || is_allowed(graph, node, node);
    VEC_FREE(&stack);
    free(reached);
    return reaches_all;
}

bool refutes_subcircuit(Box *box, const Lit *arcs, uint32_t count) {
    Graph graph = {count, NEW_ARRAY(bool, (size_t)count *count)};
    for (size_t node = 0; node < count; node++)
        read_row(box, arcs + node * count, count, graph.allowed + node * count);

    uint32_t root = 0;
    while (root < count && is_allowed(&graph, root, root))
        root++;
    bool fails = root < count && (!reaches_all_visited(&graph, root, false) ||
                                  !reaches_all_visited(&graph, root, true));
    free(graph.allowed);
    return fails;
}
