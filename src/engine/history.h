/* The past of a bound.
 *
 * A side's events are linked from the latest back, and most walks along them are short. Where a
 * bound has crept, a conflict would take thousands of long walks. So a long walk makes a list of
 * the side's events, or brings it up to date, and bisects that. */
#pragma once

#include "engine/state.h"

enum { SHORT_WALK = 64 };

Histories *histories_new(void);
void histories_free(Histories *histories);

/* Returns the earliest of the side's events that is at `from` or later, and that found the bound at
 * `bound` or higher. There must be one. */
const Event *earliest_move(const Engine *engine, Side side, Position from, int64_t bound);

/* Returns the event that first made a true bound hold. */
static inline Position bound_position(const Engine *engine, Side side, int64_t bound) {
    Position at = engine->sides[side].last_event;
    for (int steps = 0; at != 0 && engine->trail.items[at].old_bound >= bound; steps++) {
        if (steps == SHORT_WALK) return earliest_move(engine, side, 1, bound)->previous;
        at = engine->trail.items[at].previous;
    }
    return at;
}

/* Returns the side's earliest event at `when` or later, or NULL. */
static inline const Event *move_since(const Engine *engine, Side side, Position when) {
    const Event *event = NULL;
    Position at = engine->sides[side].last_event;
    for (int steps = 0; at >= when; steps++, at = event->previous) {
        if (steps == SHORT_WALK) return earliest_move(engine, side, when, INT64_MIN);
        event = &engine->trail.items[at];
    }
    return event;
}

/* Returns the side's latest event before another, or 0. */
static inline Position move_before(const Engine *engine, Side side, Position when) {
    const Event *next = move_since(engine, side, when);
    return next ? next->previous : engine->sides[side].last_event;
}

/* Returns the side's lower bound just before an event. */
static inline int64_t side_lower_before(const Engine *engine, Side side, Position when) {
    const Event *next = move_since(engine, side, when);
    return next ? next->old_bound : engine->lower[side];
}
