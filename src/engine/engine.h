/* Driving an engine: make variables, add constraints, then propagate, decide and backtrack. */
#pragma once

#include "engine/domain.h"

void engine_init(Engine *engine, bool explains);
void engine_free(Engine *engine);

/* Variables are made only at the root, except for transient literals. */

Lit engine_new_boolean(Engine *engine);
/* The domain must not be empty, and must outlive the engine. */
IntView engine_new_integer(Engine *engine, const IntSet *domain);
IntView engine_new_range(Engine *engine, int64_t min, int64_t max);
IntView engine_constant(Engine *engine, int64_t value);

/* Gives x a literal for each value, so that any value can be removed. Returns false, and does
 * nothing, if x has more than `limit` values. It may narrow x, by what is known of its earlier
 * value literals. */
bool engine_encode(Engine *engine, IntView x, uint64_t limit);

/* Returns the literal that means the atom, and makes it if there is none. */
Lit engine_literal(Engine *engine, Atom atom);
/* Does the same for a learned clause, at any level. A new literal is transient, which means that it
 * is recycled once no clause uses it. */
Lit engine_transient_literal(Engine *engine, Atom atom);
/* Returns the literal of a bound, or NO_LIT if it has none. */
Lit engine_find_literal(const Engine *engine, Side side, int64_t bound);
/* Returns the literal for x = value, and makes it if there is none. */
Lit engine_value_literal(Engine *engine, IntView x, int64_t value);
/* Recycles the transient bound literals that no clause uses. The engine must be at the root. */
void engine_recycle_literals(Engine *engine);

/* Constraints are added at the root, under the engine's guard. See also propagator.h. */

void engine_add_clause(Engine *engine, const Lit *lits, uint32_t count);
#define ADD_CLAUSE(engine, ...)                                                                    \
    engine_add_clause((engine), (Lit[]){__VA_ARGS__}, sizeof((Lit[]){__VA_ARGS__}) / sizeof(Lit))

/* The literals must be of different Booleans, and there must be no guard. */
void engine_add_at_most_one(Engine *engine, const Lit *lits, uint32_t count);

/* Search drives the engine with the rest. */

/* Runs to a fixpoint, unless a bound is creeping across a huge range. Returns false on conflict; at
 * the root that sets `refuted`. If the stop is requested it may return true early: check for that
 * before trusting the domains. */
bool engine_propagate(Engine *engine);

/* Opens a level and asserts the atom, which must be open. Propagation must have finished. */
void engine_decide(Engine *engine, Atom atom);
void engine_backtrack(Engine *engine, uint32_t level);

static inline uint32_t engine_level(const Engine *engine) {
    return engine->levels.count;
}
