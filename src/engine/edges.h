/* A difference constraint `x + c <= y` is a pair of edges between sides. The engine follows these
 * itself, which is cheaper than queueing a propagator. */
#pragma once

#include "engine/propagator.h"

/* Enforces the edges that leave a side. Returns false on conflict. */
static inline bool follow_edges(Engine *engine, Side source) {
    const SideState *state = &engine->sides[source];
    int64_t from = engine->lower[source];
    engine->counts.work += state->edges.count;
    VEC_EACH (edge, &state->edges) {
        int8_t condition = engine->truth[edge->condition];
        if (condition < 0) continue;

        int64_t bound = from + edge->offset;
        if (condition > 0) {
            if (!set_side(engine, edge->target, bound, edge->reason)) return false;
        } else if (bound > side_upper(engine, edge->target)) {
            Reason reason = {edge->reason.kind, EDGE_REFUTED};
            engine_assign(engine, lit_not(edge->condition), reason);
        }
    }
    return true;
}

/* Follows all edges once, sources before their targets. Done after posting, this settles a chain
 * in one pass, where any other order could take a pass for each link. */
bool sweep_edges(Engine *engine);
