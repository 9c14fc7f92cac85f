/* A box is the domains of the root, narrowed by some assumed atoms.
 *
 * To verify an explanation, the checking build assumes its atoms and the opposite of their
 * consequence, and asks the propagator whether its constraint can hold in that box. A box knows
 * how an integer's bounds and literals bear on each other, and nothing of the search. */
#pragma once

#include "engine/propagator.h"

struct Box {
    const Engine *engine;
    IntVec lower;      /* By side, this is its bound, or INT64_MIN until that is first needed. */
    IndexVec sides;    /* These have their bounds in `lower`. */
    VEC(bool) assumed; /* By literal, this tells whether it is assumed. */
    AtomVec atoms;     /* These have been assumed. */
    uint64_t queries;  /* This measures the effort that has gone into verifying. */
};

/* Goes back to the domains of the root. A zeroed box must be reset before it is used. */
void box_reset(Box *box, const Engine *engine);
void box_free(Box *box);

void box_assume(Box *box, Atom atom);
/* Returns whether the assumptions leave some variable no value. */
bool box_is_empty(Box *box);

/* Returns the least value of x that is at least `value`, or else a number above all of them. */
int64_t box_first_from(Box *box, IntView x, int64_t value);
int64_t box_lower(Box *box, IntView x);
bool box_is_true(Box *box, Lit lit);

static inline int64_t box_upper(Box *box, IntView x) {
    return -box_lower(box, view_negate(x));
}

static inline bool box_is_false(Box *box, Lit lit) {
    return box_is_true(box, lit_not(lit));
}

static inline bool box_holds(Box *box, Atom atom) {
    if (!atom_is_bound(atom)) return box_is_true(box, atom.lit);
    return box_lower(box, (IntView){atom.side, 0}) >= atom.bound;
}

/* Returns whether x and y have a value in common. */
bool box_can_meet(Box *box, IntView x, IntView y);

/* Returns whether the sum is above the limit throughout the box. This is exact for numbers of any
 * size, and here a coefficient may have either sign. */
bool box_exceeds(Box *box, const Summand *terms, uint32_t count, Int128 limit);
