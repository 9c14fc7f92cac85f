/* Backtracking does not touch a side's list of events. The side only remembers, in `listed`, how
 * much of it is still right, and the rest is mended at the next long walk. */
#include "engine/history.h"

#include "base/memory.h"

struct Histories {
    VEC(IndexVec) of_sides; /* By side, these are the positions of its events, ascending. */
};

Histories *histories_new(void) {
    return NEW(Histories);
}

void histories_free(Histories *histories) {
    if (!histories) return;

    VEC_EACH (history, &histories->of_sides)
        VEC_FREE(history);
    VEC_FREE(&histories->of_sides);
    free(histories);
}

/* Drops the events that have been undone since the last call, and adds the new ones. */
static const IndexVec *history_of(const Engine *engine, Side side) {
    while (engine->histories->of_sides.count <= side)
        VEC_PUSH(&engine->histories->of_sides, (IndexVec){0});

    IndexVec *history = &engine->histories->of_sides.items[side];
    SideState *state = &engine->sides[side];
    while (history->count > 0 && VEC_LAST(history) > state->listed)
        history->count--;

    const Event *trail = engine->trail.items;
    for (Position at = state->last_event; at > state->listed; at = trail[at].previous)
        VEC_PUSH(history, 0);
    uint32_t place = history->count;
    for (Position at = state->last_event; at > state->listed; at = trail[at].previous)
        history->items[--place] = at;

    state->listed = state->last_event;
    return history;
}

const Event *earliest_move(const Engine *engine, Side side, Position from, int64_t bound) {
    const IndexVec *history = history_of(engine, side);
    uint32_t low = 0, high = history->count - 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        Position at = history->items[middle];
        if (at < from || engine->trail.items[at].old_bound < bound)
            low = middle + 1;
        else
            high = middle;
    }
    return &engine->trail.items[history->items[low]];
}
