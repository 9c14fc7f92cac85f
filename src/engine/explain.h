/* The explanation of a fact is the earlier facts from which it follows.
 *
 * A propagator gives them with `because`. A lazy explanation (Gent, Miguel and Moore 2010) is given
 * when the engine asks, from the domains as they were at the change. An eager one is given ahead of
 * the change, and closed with `stored_reason`. */
#pragma once

#include "engine/domain.h"
#include "engine/history.h"

static inline Position atom_position(const Engine *engine, Atom atom) {
    if (atom_is_bound(atom)) return bound_position(engine, atom.side, atom.bound);
    return boolean_of(engine, atom.lit)->position;
}

static inline uint32_t atom_level(const Engine *engine, Atom atom) {
    return engine->trail.items[atom_position(engine, atom)].level;
}

static inline bool holds_at_root(const Engine *engine, Atom atom) {
    return atom_holds(engine, atom) && atom_level(engine, atom) == 0;
}

/* These read the domains as they were before the event that is being explained. */

static inline int64_t past_lower(const Engine *engine, IntView x) {
    return side_lower_before(engine, x.side, engine->explained) + x.offset;
}

static inline int64_t past_upper(const Engine *engine, IntView x) {
    return -past_lower(engine, view_negate(x));
}

static inline bool was_true(const Engine *engine, Lit lit) {
    return is_true(engine, lit) && boolean_of(engine, lit)->position < engine->explained;
}

static inline void because(Engine *engine, Atom atom) {
    VEC_PUSH(&engine->atoms, atom);
}

/* Explains that x has its present bounds. */
static inline void because_bounds(Engine *engine, IntView x) {
    because(engine, at_least(x, lower(engine, x)));
    because(engine, at_most(x, upper(engine, x)));
}

static inline void because_true(Engine *engine, Lit lit) {
    because(engine, atom_of(lit));
}

/* Explains that x had that value. */
void because_equal(Engine *engine, IntView x, int64_t value);

/* Turns the atoms given since the last call into a reason that lasts until the engine
 * backtracks. */
Reason stored_reason(Engine *engine);

/* Records the conflict of the atoms given since the last reason was stored. Returns false. */
bool engine_fail(Engine *engine);

/* Pushes the explanation of a consequence that has that reason, as of `engine->explained`. */
void engine_explain_reason(Engine *engine, Atom consequence, Reason reason);

/* Pushes the explanation of an event on `engine->atoms`, for the caller to pop. If the event raised
 * a bound, only `side >= need` is explained. That must be more than the old bound, and at most the
 * new one. */
void engine_explain(Engine *engine, Position position, int64_t need);
