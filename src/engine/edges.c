#include "engine/edges.h"

#include "base/memory.h"

/* Appends the sides that are newly reached from `start`, each after all that it leads to.
 * `followed` counts the edges taken from each side, plus one once it is reached. */
static void list_in_postorder(const Engine *engine, Side start, uint32_t *followed, IndexVec *path,
                              IndexVec *order) {
    followed[start] = 1;
    VEC_PUSH(path, start);
    while (path->count > 0) {
        Side side = VEC_LAST(path);
        if (followed[side] > engine->sides[side].edges.count) {
            VEC_PUSH(order, VEC_POP(path));
            continue;
        }

        const Edge *edge = &engine->sides[side].edges.items[followed[side]++ - 1];
        if (!is_true(engine, edge->condition) || followed[edge->target]) continue;
        followed[edge->target] = 1;
        VEC_PUSH(path, edge->target);
    }
}

bool sweep_edges(Engine *engine) {
    uint32_t *followed = NEW_ARRAY(uint32_t, 2 * (size_t)engine->integers.count);
    IndexVec path = {0}, order = {0};
    for (Side side = 0; side < 2 * engine->integers.count; side++)
        if (!followed[side]) list_in_postorder(engine, side, followed, &path, &order);

    bool consistent = true;
    while (consistent && order.count > 0)
        consistent = follow_edges(engine, VEC_POP(&order));

    engine->swept_edges = engine->edges;
    VEC_FREE(&path);
    VEC_FREE(&order);
    free(followed);
    return consistent;
}
