/* What a propagator is, and what the engine does for it.
 *
 * A propagator is a struct that begins with a Propagator, made at the root with NEW_PROPAGATOR.
 * It runs once at first, and again after any change that it listens to, its own included. It
 * must fail at the latest when its variables are fixed to values that break its constraint. */
#pragma once

#include "base/arith.h"
#include "engine/engine.h"
#include "engine/explain.h"

/* This stands for coefficient * side, where the coefficient is positive. */
typedef struct {
    Side side;
    int64_t coefficient;
} SideTerm;

typedef VEC(SideTerm) SideTermVec;

/* This stands for sum(terms) <= limit. */
typedef struct {
    SideTermVec terms;
    Int128 limit;
} Inequality;

/* A summand is a positive coefficient times a side or, if side is NO_SIDE, times a literal. */
typedef struct {
    int64_t coefficient;
    Side side;
    Lit lit;
} Summand;

static inline bool summand_is_literal(Summand term) {
    return term.side == NO_SIDE;
}

typedef struct Box Box;

/* This takes the place of a lazy reason's data where the reason was stored. */
#define NO_DATA UINT32_MAX

typedef struct {
    const char *name;

    /* Returns false on conflict. */
    bool (*propagate)(Engine *engine, Propagator *self);

    /* Explains a change that was made with lazy_reason(self, data). If it was a bound, the
     * consequence may be a weaker one. If it was a bound literal, the consequence may be its
     * bound. A propagator that stores all its reasons needs no such function. */
    void (*explain)(Engine *engine, Propagator *self, uint32_t data, Atom consequence);

    /* This one is optional. It states the linear inequality by which such a change moved a bound,
     * and with `because` the conditions under which it holds. It returns false if there is none. */
    bool (*linearise)(Engine *engine, Propagator *self, uint32_t data, Inequality *out);

    /* The checking build verifies each explanation with this. It returns whether the constraint is
     * sure to fail throughout the box (see box.h), by plain reasoning from its definition that
     * shares little with `propagate`. A propagator that derives inequalities as it goes can tell
     * from the data which one is meant. A stored reason has NO_DATA, and is verified as soon as it
     * is used, while `propagate` is still running. */
    bool (*verify)(Box *box, const Propagator *self, uint32_t data);
    /* If this is set, a stored reason may be verified only when a conflict asks for it. */
    bool is_costly_to_verify;
    /* A propagator that has no `verify` must say so here. */
    bool is_unverified;
} PropagatorType;

#define NO_PROPAGATOR UINT32_MAX

struct Propagator {
    const PropagatorType *type;
    uint32_t index;
    Lit guard;
};

/* Makes a zeroed struct of that type, with `extra` bytes more for a flexible array. */
#define NEW_PROPAGATOR(engine, Struct, extra, type, priority)                                      \
    ((Struct *)engine_new_propagator((engine), sizeof(Struct) + (extra), (type), (priority)))

Propagator *engine_new_propagator(Engine *engine, size_t size, const PropagatorType *type,
                                  Priority priority);

/* Makes a copy that lasts as long as the engine. */
#define ENGINE_COPY(engine, items, count)                                                          \
    arena_copy(&(engine)->arena, (items), (count) * sizeof *(items))

static inline Reason lazy_reason(const Propagator *self, uint32_t data) {
    return (Reason){REASON_PROPAGATOR + self->index, data};
}

void listen_true(Engine *engine, Propagator *self, Lit lit);
void listen_lower(Engine *engine, Propagator *self, IntView x);
void listen_bounds(Engine *engine, Propagator *self, IntView x);
void listen_fixed(Engine *engine, Propagator *self, IntView x);
void listen_domain(Engine *engine, Propagator *self, IntView x);

/* A budget lets a sum sleep while it has slack. Each of these changes takes its weight from the
 * budget, and the propagator wakes once that is negative. Backtracking restores it. Whenever a
 * propagator starts to run, all changes so far have been charged. */
void charge_when_true(Engine *engine, Propagator *self, Lit lit, int64_t weight);
void charge_for_lower(Engine *engine, Propagator *self, Side side, int64_t weight);

static inline int64_t budget_of(const Engine *engine, const Propagator *self) {
    return engine->wake_states.items[self->index].budget;
}

static inline void change_budget(Engine *engine, uint32_t propagator, int64_t by) {
    WakeState *state = &engine->wake_states.items[propagator];
    if (state->saved_in != engine->epoch) {
        state->saved_in = engine->epoch;
        VEC_PUSH(&engine->saved_budgets, (SavedBudget){propagator, state->budget});
    }
    state->budget = (int64_t)((uint64_t)state->budget + (uint64_t)by);
}

static inline void set_budget(Engine *engine, const Propagator *self, int64_t budget) {
    change_budget(engine, self->index, 0);
    engine->wake_states.items[self->index].budget = budget;
}

/* Has the engine itself enforce `condition -> edge.target >= source + edge.offset` whenever the
 * source rises, with no propagator in the queue. If that refutes the condition, the reason's
 * data is EDGE_REFUTED. There must be no guard. */
#define EDGE_REFUTED UINT32_MAX
void engine_add_edge(Engine *engine, Side source, Edge edge);

/* Sets a number that backtracking restores. */
static inline void set_reversible(Engine *engine, int64_t *place, int64_t value) {
    if (*place == value) return;
    VEC_PUSH(&engine->saved, (SavedValue){place, *place});
    *place = value;
}

static inline void engine_wake(Engine *engine, uint32_t propagator) {
    WakeState *state = &engine->wake_states.items[propagator];
    if (state->queued) return;
    state->queued = true;
    VEC_PUSH(&engine->queues[state->priority].waiting, propagator);
}

/* Adds coefficient * x to the left side of an inequality. */
void inequality_add(Inequality *inequality, int64_t coefficient, IntView x);
