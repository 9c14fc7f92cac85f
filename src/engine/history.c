#include "engine/history.h"

#include "base/memory.h"

/* Within an epoch a bound only rises, so the two tell whether the list is still the side's. */
typedef struct {
    uint32_t epoch;
    int64_t bound;
    VEC(Position) events; /* the latest first */
} History;

struct Histories {
    VEC(History) of_sides;
};

Histories *histories_new(void) {
    return NEW(Histories);
}

void histories_free(Histories *histories) {
    if (!histories) return;

    VEC_EACH (history, &histories->of_sides)
        VEC_FREE(&history->events);
    VEC_FREE(&histories->of_sides);
    free(histories);
}

static History *history_of(const Engine *engine, Side side) {
    while (engine->histories->of_sides.count <= side)
        VEC_PUSH(&engine->histories->of_sides, (History){0});

    History *history = &engine->histories->of_sides.items[side];
    if (history->epoch != engine->epoch || history->bound != engine->lower[side]) {
        history->epoch = engine->epoch;
        history->bound = engine->lower[side];
        history->events.count = 0;
        VEC_PUSH(&history->events, engine->sides[side].last_event);
    }
    return history;
}

static bool is_late_enough(const Engine *engine, Position at, Position from, int64_t bound) {
    return at >= from && engine->trail.items[at].old_bound >= bound;
}

const Event *earliest_move(const Engine *engine, Side side, Position from, int64_t bound) {
    History *history = history_of(engine, side);
    while (is_late_enough(engine, VEC_LAST(&history->events), from, bound)) {
        Position previous = engine->trail.items[VEC_LAST(&history->events)].previous;
        VEC_PUSH(&history->events, previous);
    }

    uint32_t late = 0, early = history->events.count - 1;
    while (early - late > 1) {
        uint32_t middle = late + (early - late) / 2;
        if (is_late_enough(engine, history->events.items[middle], from, bound))
            late = middle;
        else
            early = middle;
    }
    return &engine->trail.items[history->events.items[late]];
}
