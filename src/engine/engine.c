/* Making and freeing an engine, and opening and closing its levels. */
#include "engine/engine.h"

#include "base/memory.h"
#include "engine/activity.h"
#include "engine/audit.h"

void engine_init(Engine *engine, bool explains) {
    *engine = (Engine){.explains = explains, .learns = explains, .notified = 1, .epoch = 1};
    engine->activity = (Activity){.increment = 1, .decay = tunables.activity_decay};
    engine->clauses = (Clauses){.first_learned = UINT32_MAX, .increment = 1};
    engine->histories = histories_new();
    if (CHECKED) engine->audit = NEW(Audit);
    VEC_PUSH(&engine->trail, (Event){.reason = AXIOM});

    engine_new_boolean(engine);
    engine->truth[LIT_TRUE] = 1;
    engine->truth[LIT_FALSE] = -1;
    engine_new_range(engine, 0, 0);
}

static void free_variables(Engine *engine) {
    for (Lit lit = 0; lit < 2 * engine->booleans.count; lit++) {
        VEC_FREE(&engine->lits[lit].watches);
        VEC_FREE(&engine->lits[lit].listeners);
    }
    for (Side side = 0; side < 2 * engine->integers.count; side++) {
        VEC_FREE(&engine->sides[side].bound_literals);
        VEC_FREE(&engine->sides[side].listeners);
        VEC_FREE(&engine->sides[side].edges);
    }
    VEC_EACH (integer, &engine->integers) {
        VEC_FREE(&integer->on_fixed);
        VEC_FREE(&integer->on_hole);
    }
}

void engine_free(Engine *engine) {
    free_variables(engine);
    histories_free(engine->histories);
    if (CHECKED && engine->audit) audit_free(engine->audit);
    for (int priority = 0; priority < PRIORITIES; priority++)
        VEC_FREE(&engine->queues[priority].waiting);

    void *blocks[] = {
        engine->truth,
        engine->lower,
        engine->booleans.items,
        engine->lits,
        engine->phases,
        engine->integers.items,
        engine->sides,
        engine->trail.items,
        engine->levels.items,
        engine->saved.items,
        engine->saved_budgets.items,
        engine->pending.items,
        engine->creeping.items,
        engine->propagators.items,
        engine->wake_states.items,
        engine->atoms.items,
        engine->conflict.items,
        engine->clauses.arena.items,
        engine->activity.scores,
        engine->activity.places,
        engine->activity.heap.items,
        engine->analysis.needs.items,
        engine->analysis.marked.items,
        engine->analysis.kept.items,
        engine->analysis.learned.items,
        engine->equality_literals.items,
        engine->spare_booleans.items,
        engine->profile,
    };
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        free(blocks[i]);
    hash_free(&engine->equality_literal_index);
    arena_free(&engine->arena);
}

/* A budget is saved once in each epoch. When the counter wraps, no old number may match by
 * chance. */
static void next_epoch(Engine *engine) {
    if (++engine->epoch != 0) return;
    VEC_EACH (state, &engine->wake_states)
        state->saved_in = 0;
    engine->epoch = 1;
}

void engine_decide(Engine *engine, Atom atom) {
    CHECK(!atom_holds(engine, atom) && !atom_holds(engine, atom_not(atom)));
    if (CHECKED) audit_fixpoint(engine);

    VEC_PUSH(&engine->levels, (DecisionLevel){.events = engine->trail.count,
                                              .atoms = engine->stored_atoms,
                                              .saved = engine->saved.count,
                                              .saved_budgets = engine->saved_budgets.count});
    next_epoch(engine);
    set_atom(engine, atom, (Reason){REASON_DECISION, 0});
}

static inline void unassign(Engine *engine, Lit lit) {
    engine->truth[lit] = engine->truth[lit_not(lit)] = 0;
    if (!engine->learns) return;

    engine->phases[lit_boolean(lit)] = lit & 1;
    activity_reinstate(&engine->activity, lit_boolean(lit));
}

static inline void undo_bound(Engine *engine, const Event *event) {
    SideState *state = &engine->sides[event->subject];
    engine->lower[event->subject] = state->notified = event->old_bound;
    state->last_event = event->previous;
    state->listed = MIN(state->listed, event->previous);

    const BoundLiteral *literals = state->bound_literals.items;
    while (state->true_literals > 0 && literals[state->true_literals - 1].bound > event->old_bound)
        unassign(engine, literals[--state->true_literals].lit);
}

static void undo_events(Engine *engine, Position kept) {
    for (Position position = engine->trail.count; position-- > kept;) {
        const Event *event = &engine->trail.items[position];
        if (event->is_bound) {
            undo_bound(engine, event);
        } else {
            unassign(engine, event->subject);
            if (event->previous) engine->integers.items[event->previous].size++;
        }
    }
    engine->trail.count = engine->notified = kept;
}

static void clear_queues(Engine *engine) {
    engine->pending.count = engine->clause_head = engine->listener_head = 0;
    for (Queue *queue = engine->queues; queue < engine->queues + PRIORITIES; queue++) {
        for (uint32_t i = queue->head; i < queue->waiting.count; i++)
            engine->wake_states.items[queue->waiting.items[i]].queued = false;
        queue->waiting.count = queue->head = 0;
    }
}

void engine_backtrack(Engine *engine, uint32_t level) {
    if (level >= engine_level(engine)) return;

    DecisionLevel target = engine->levels.items[level];
    undo_events(engine, target.events);
    while (engine->saved.count > target.saved) {
        SavedValue saved = VEC_POP(&engine->saved);
        *saved.place = saved.value;
    }
    while (engine->saved_budgets.count > target.saved_budgets) {
        SavedBudget saved = VEC_POP(&engine->saved_budgets);
        engine->wake_states.items[saved.propagator].budget = saved.budget;
    }

    engine->atoms.count = engine->stored_atoms = target.atoms;
    engine->levels.count = level;
    next_epoch(engine);
    clear_queues(engine);
}
