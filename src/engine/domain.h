/* Reading and narrowing domains. */
#pragma once

#include "engine/state.h"

static inline bool is_true(const Engine *engine, Lit lit) {
    return engine->truth[lit] > 0;
}

static inline bool is_false(const Engine *engine, Lit lit) {
    return engine->truth[lit] < 0;
}

static inline bool is_open(const Engine *engine, Lit lit) {
    return engine->truth[lit] == 0;
}

static inline int64_t side_upper(const Engine *engine, Side side) {
    return -engine->lower[side_opposite(side)];
}

static inline int64_t lower(const Engine *engine, IntView x) {
    return engine->lower[x.side] + x.offset;
}

static inline int64_t upper(const Engine *engine, IntView x) {
    return side_upper(engine, x.side) + x.offset;
}

static inline bool is_fixed(const Engine *engine, IntView x) {
    return engine->lower[x.side] == side_upper(engine, x.side);
}

static inline bool atom_holds(const Engine *engine, Atom atom) {
    return atom_is_bound(atom) ? engine->lower[atom.side] >= atom.bound : is_true(engine, atom.lit);
}

static inline Integer *integer_of(const Engine *engine, Side side) {
    return &engine->integers.items[side_variable(side)];
}

static inline Boolean *boolean_of(const Engine *engine, Lit lit) {
    return &engine->booleans.items[lit_boolean(lit)];
}

static inline bool is_encoded(const Engine *engine, IntView x) {
    return integer_of(engine, x.side)->slots > 0;
}

/* Converts a value of a side to a value of its variable, or back. */
static inline int64_t side_value(Side side, int64_t value) {
    return side & 1 ? -value : value;
}

/* Returns the first slot whose value is at least `value`, which must not exceed the last. */
uint32_t sparse_slot(const Integer *integer, int64_t value);

/* Returns the least value of the side in its initial domain that is at least `bound`. There must be
 * one. */
int64_t skip_holes(const IntSet *domain, Side side, int64_t bound);

static inline uint32_t slot_of(const Integer *integer, int64_t value) {
    return integer->values ? sparse_slot(integer, value) : (uint32_t)(value - integer->first_value);
}

static inline int64_t slot_value(const Integer *integer, uint32_t slot) {
    return integer->values ? integer->values[slot] : integer->first_value + slot;
}

static inline Lit slot_literal(const Integer *integer, uint32_t slot) {
    return integer->first_literal + 2 * slot;
}

/* Returns the literal for x = value. The variable must be encoded. */
static inline Lit value_literal(const Engine *engine, IntView x, int64_t value) {
    const Integer *integer = integer_of(engine, x.side);
    CHECK(integer->slots > 0);
    value = side_value(x.side, value - x.offset);
    if (value < integer->first_value || value > slot_value(integer, integer->slots - 1))
        return LIT_FALSE;

    uint32_t slot = slot_of(integer, value);
    return slot_value(integer, slot) == value ? slot_literal(integer, slot) : LIT_FALSE;
}

static inline bool can_be(const Engine *engine, IntView x, int64_t value) {
    if (value < lower(engine, x) || value > upper(engine, x)) return false;
    if (is_encoded(engine, x)) return !is_false(engine, value_literal(engine, x, value));

    const IntSet *domain = integer_of(engine, x.side)->sparse_domain;
    return !domain || intset_contains(domain, side_value(x.side, value - x.offset));
}

/* Returns the least value of x above `value` or, if there is none, a number above its upper
 * bound. */
int64_t next_value(const Engine *engine, IntView x, int64_t value);
uint64_t domain_size(const Engine *engine, IntView x);

#define EACH_VALUE(value, engine, x)                                                               \
    for (int64_t(value) = lower((engine), (x)); (value) <= upper((engine), (x));                   \
         (value) = next_value((engine), (x), (value)))

/* Returns the bound that a bound literal stands for. Any other literal stands for itself. */
static inline Atom literal_meaning(const Engine *engine, Lit lit) {
    const Boolean *boolean = boolean_of(engine, lit);
    if (boolean->meaning != MEANING_BOUND) return atom_of(lit);

    Atom atom = side_at_least((Side)boolean->variable << 1, boolean->value);
    return lit & 1 ? atom_not(atom) : atom;
}

/* These two make changes that cannot fail: the literal is open, or the bound is above the lower
 * bound and not above the upper. */
void engine_assign(Engine *engine, Lit lit, Reason reason);
void engine_raise(Engine *engine, Side side, int64_t bound, Reason reason);

/* Records the conflict of a reason whose consequence is false. Returns false. */
bool engine_contradict(Engine *engine, Atom consequence, Reason reason);

/* The setters return false on conflict. */

static inline bool set_true(Engine *engine, Lit lit, Reason reason) {
    if (is_open(engine, lit)) engine_assign(engine, lit, reason);
    return is_true(engine, lit) || engine_contradict(engine, atom_of(lit), reason);
}

static inline bool set_side(Engine *engine, Side side, int64_t bound, Reason reason) {
    if (bound <= engine->lower[side]) return true;

    int64_t top = side_upper(engine, side);
    if (bound > top) return engine_contradict(engine, side_at_least(side, top + 1), reason);
    engine_raise(engine, side, bound, reason);
    return true;
}

static inline bool set_atom(Engine *engine, Atom atom, Reason reason) {
    if (atom_is_bound(atom)) return set_side(engine, atom.side, atom.bound, reason);
    return set_true(engine, atom.lit, reason);
}

static inline bool set_lower(Engine *engine, IntView x, int64_t value, Reason reason) {
    return set_side(engine, x.side, value - x.offset, reason);
}

static inline bool set_upper(Engine *engine, IntView x, int64_t value, Reason reason) {
    return set_side(engine, side_opposite(x.side), x.offset - value, reason);
}
