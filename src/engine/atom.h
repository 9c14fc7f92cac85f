/* The engine's vocabulary: literals, integer views, and the facts that can be stated of them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/contract.h"
#include "base/vec.h"

/* A literal is twice the index of a Boolean, plus one if it is negated. Boolean 0 is always true.
 */
typedef uint32_t Lit;
enum { LIT_TRUE = 0, LIT_FALSE = 1 };
#define NO_LIT UINT32_MAX

/* A side is a signed variable, x or -x: twice the index of the integer variable, plus one for -x.
 * An upper bound of x is a lower bound of -x, so the engine deals in lower bounds only. Variable 0
 * is the constant 0. */
typedef uint32_t Side;
#define NO_SIDE UINT32_MAX

/* A view is x + offset or -x + offset (Schulte and Tack, "View-based propagator derivation",
 * 2013). Offsets stay within a few times MAX_OFFSET, so bounds never overflow. */
typedef struct {
    Side side;
    int64_t offset;
} IntView;

#define MAX_OFFSET (INT64_C(1) << 32)

/* An atomic constraint says that `side >= bound` or, if side is NO_SIDE, that a literal is true.
 * A bound needs no literal of its own until a learned clause mentions it. */
typedef struct {
    Side side;
    Lit lit;
    int64_t bound;
} Atom;

typedef VEC(Lit) LitVec;
typedef VEC(Atom) AtomVec;

static inline Lit lit_not(Lit lit) {
    return lit ^ 1;
}

static inline uint32_t lit_boolean(Lit lit) {
    return lit >> 1;
}

static inline Side side_opposite(Side side) {
    return side ^ 1;
}

static inline uint32_t side_variable(Side side) {
    return side >> 1;
}

static inline IntView view_negate(IntView x) {
    return (IntView){side_opposite(x.side), -x.offset};
}

static inline IntView view_shift(IntView x, int64_t by) {
    CHECK(-MAX_OFFSET <= by && by <= MAX_OFFSET);
    return (IntView){x.side, x.offset + by};
}

static inline Atom atom_of(Lit lit) {
    return (Atom){.side = NO_SIDE, .lit = lit};
}

static inline Atom side_at_least(Side side, int64_t bound) {
    return (Atom){.side = side, .bound = bound};
}

static inline Atom at_least(IntView x, int64_t value) {
    return side_at_least(x.side, value - x.offset);
}

static inline Atom at_most(IntView x, int64_t value) {
    return side_at_least(side_opposite(x.side), x.offset - value);
}

static inline bool atom_is_bound(Atom atom) {
    return atom.side != NO_SIDE;
}

static inline Atom atom_not(Atom atom) {
    if (!atom_is_bound(atom)) return atom_of(lit_not(atom.lit));
    return side_at_least(side_opposite(atom.side), 1 - atom.bound);
}

/* A reason says why an atom holds. Most reasons are turned into atoms only if a conflict asks for
 * them. */
typedef enum {
    REASON_DECISION,
    REASON_AXIOM,         /* It holds at the root, or the engine keeps no reasons. */
    REASON_LITERAL,       /* The data is a true literal that implies it. */
    REASON_CLAUSE,        /* The data is a clause, whose first literal it is. */
    REASON_STORED,        /* The data is where its atoms end in `engine->atoms`. */
    REASON_OUT_OF_BOUNDS, /* x != v because a bound passed v. The data is that side. */
    REASON_FIXED,         /* x = v because both bounds are v. */
    REASON_HOLES,         /* A bound moved on over values that were already removed. */
    REASON_PROPAGATOR     /* The propagator's index is added to this, and the data is its own. */
} ReasonKind;

typedef struct {
    uint32_t kind;
    uint32_t data;
} Reason;

#define AXIOM ((Reason){REASON_AXIOM, 0})

static inline Reason reason_literal(Lit lit) {
    return (Reason){REASON_LITERAL, lit};
}
