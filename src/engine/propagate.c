/* The propagation loop.
 *
 * Cheap work comes first: clauses, then telling listeners of each change and following the edges of
 * differences, and only then one propagator, the cheapest that is waiting (Schulte and Stuckey
 * 2008). */
#include "engine/audit.h"
#include "engine/clause.h"
#include "engine/cycle.h"
#include "engine/edges.h"
#include "engine/meter.h"

/* Past this length a queue that never empties is shifted, and a root trail is forgotten. */
enum { LONG_BACKLOG = 1 << 16 };

/* Returns what a change adds to a budget. This may wrap for a move from before the propagator was
 * posted, but the propagator's first run sets the budget afresh. */
static inline int64_t cost_of(const Listener *listener, uint64_t change) {
    return (int64_t) - ((uint64_t)listener->weight * change);
}

static inline void notify(Engine *engine, const ListenerVec *listeners, uint64_t change) {
    engine->counts.work += listeners->count;
    VEC_EACH (listener, listeners) {
        if (listener->weight != 0) {
            change_budget(engine, listener->propagator, cost_of(listener, change));
            if (engine->wake_states.items[listener->propagator].budget >= 0) continue;
        }
        engine_wake(engine, listener->propagator);
    }
}

/* A bound that keeps moving in one round may be creeping round a cycle of inequalities. Each search
 * for that cycle doubles the number of moves that calls for the next. */
static inline bool is_suspicious(const Engine *engine, SideState *state) {
    if (state->round != engine->round) {
        state->round = engine->round;
        state->moves = 0;
    }
    state->moves++;
    return state->moves >= tunables.cycle_moves && (state->moves & (state->moves - 1)) == 0;
}

/* If a bound still creeps and has far to go, its cycle is not linear. Propagation then stops early,
 * since a decision may well fix the variable that makes it so. */
static bool is_creeping(const Engine *engine, Side side) {
    const SideState *state = &engine->sides[side];
    return state->round == engine->round && state->moves >= tunables.creeping_moves &&
           (uint64_t)side_upper(engine, side) - (uint64_t)engine->lower[side] >
               tunables.creeping_range;
}

/* Charges the budgets, but wakes no one until the next round. */
static void postpone(Engine *engine, Side side, uint64_t change) {
    SideState *state = &engine->sides[side];
    VEC_EACH (listener, &state->listeners)
        change_budget(engine, listener->propagator, cost_of(listener, change));
    if (!state->creeps) VEC_PUSH(&engine->creeping, side);
    state->creeps = true;
}

static bool resume(Engine *engine, Side side) {
    VEC_EACH (listener, &engine->sides[side].listeners)
        engine_wake(engine, listener->propagator);
    return follow_edges(engine, side);
}

static bool resume_creeping(Engine *engine) {
    VEC_EACH (side, &engine->creeping)
        if (!resume(engine, *side)) return false;
    return true;
}

static bool notify_bound(Engine *engine, Side side) {
    SideState *state = &engine->sides[side];
    uint64_t change = (uint64_t)engine->lower[side] - (uint64_t)state->notified;
    state->notified = engine->lower[side];
    if (is_creeping(engine, side)) {
        postpone(engine, side, change);
        return true;
    }

    notify(engine, &state->listeners, change);
    if (is_fixed(engine, (IntView){side, 0})) {
        notify(engine, &integer_of(engine, side)->on_fixed, 1);
        if (engine->sides[side_opposite(side)].creeps && !resume(engine, side_opposite(side)))
            return false;
    }

    if (is_suspicious(engine, state) && !engine_cut_cycle(engine, side)) return false;
    return follow_edges(engine, side);
}

/* Tells the listeners of events, until none is left or one makes a literal true. Of several moves
 * of a bound, they hear only of the last. */
static bool notify_events(Engine *engine) {
    for (; engine->listener_head < engine->pending.count; engine->listener_head++)
        notify(engine, &engine->lits[engine->pending.items[engine->listener_head]].listeners, 1);
    engine->pending.count = engine->clause_head = engine->listener_head = 0;

    for (uint32_t turn = 0; turn < LONG_BACKLOG && engine->pending.count == 0; turn++) {
        if (engine->notified == engine->trail.count) break;

        Position position = engine->notified++;
        engine->counts.work++;
        const Event *event = &engine->trail.items[position];
        if (!event->is_bound) {
            const Integer *integer = &engine->integers.items[event->previous];
            if (integer->size > 1 && event->reason.kind != REASON_OUT_OF_BOUNDS)
                notify(engine, &integer->on_hole, 1);
        } else if (engine->sides[event->subject].last_event == position) {
            if (!notify_bound(engine, event->subject)) return false;
        }
    }
    return true;
}

static Propagator *next_propagator(Engine *engine) {
    for (Queue *queue = engine->queues; queue < engine->queues + PRIORITIES; queue++) {
        if (queue->waiting.count == 0) continue;

        uint32_t index = queue->waiting.items[queue->head++];
        uint32_t left = queue->waiting.count - queue->head;
        if (left == 0 || (queue->head > LONG_BACKLOG && queue->head > left)) {
            for (uint32_t i = 0; i < left; i++)
                queue->waiting.items[i] = queue->waiting.items[queue->head + i];
            queue->waiting.count = left;
            queue->head = 0;
        }
        engine->wake_states.items[index].queued = false;
        return engine->propagators.items[index];
    }
    return NULL;
}

static bool run(Engine *engine, Propagator *propagator) {
    if (!is_true(engine, propagator->guard)) return true;

    meter_start(engine, propagator->type->name);
    engine->counts.propagations++;
    engine->counts.work += 4;
    engine->guard = propagator->guard;
    if (CHECKED) engine->audit->running = propagator;
    bool consistent = propagator->type->propagate(engine, propagator);
    if (CHECKED) engine->audit->running = NULL;
    CHECK(!engine->explains || engine->atoms.count == engine->stored_atoms);
    engine->guard = LIT_TRUE;
    return consistent;
}

/* What holds at the root needs no reason, so its events can go once the listeners know of them. */
static void forget_root_events(Engine *engine) {
    meter_stop(engine, true);
    for (Position position = engine->trail.count; position-- > 1;) {
        const Event *event = &engine->trail.items[position];
        if (!event->is_bound) {
            boolean_of(engine, event->subject)->position = 0;
            continue;
        }

        SideState *state = &engine->sides[event->subject];
        state->last_event = state->listed = 0;
        for (uint32_t entry = state->true_literals; entry-- > 0;) {
            Boolean *boolean = boolean_of(engine, state->bound_literals.items[entry].lit);
            if (boolean->position == 0) break;
            boolean->position = 0;
        }
    }
    engine->trail.count = engine->notified = 1;
    engine->atoms.count = engine->stored_atoms = 0;
    engine->saved.count = engine->saved_budgets.count = 0;
}

static bool reach_fixpoint(Engine *engine, bool forgets) {
    while (!stop_requested(engine->stop)) {
        if (engine->clause_head < engine->pending.count) {
            meter_start(engine, "clauses");
            if (!clauses_propagate(engine)) return false;
        }
        meter_start(engine, "events");
        if (!notify_events(engine)) return false;
        if (engine->pending.count > 0 || engine->notified < engine->trail.count) continue;

        Propagator *propagator = next_propagator(engine);
        if (forgets && (!propagator || engine->trail.count > 16 * LONG_BACKLOG))
            forget_root_events(engine);
        if (!propagator) break;
        if (!run(engine, propagator)) return false;
    }
    return true;
}

bool engine_propagate(Engine *engine) {
    if (engine->refuted) return false;

    bool at_root = engine_level(engine) == 0;
    Lit guard = engine->guard;
    engine->guard = LIT_TRUE;
    engine->round++;
    meter_start(engine, "events");
    bool has_new_edges = engine->edges > 2 * engine->swept_edges;
    bool consistent = (!has_new_edges || sweep_edges(engine)) && resume_creeping(engine) &&
                      reach_fixpoint(engine, at_root && !engine->keeps_history);
    meter_stop(engine, consistent);
    engine->guard = guard;

    engine->refuted = at_root && !consistent;
    return consistent;
}
