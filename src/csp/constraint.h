/* Constraints of the CSP.
 *
 * Every kind has the same layout: a list of arguments whose shape its signature gives. So code
 * that prints, hashes, copies or rewrites constraints needs no case for any kind. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/intset.h"
#include "csp/origin.h"

typedef uint32_t VarId;

/* An operand: a variable or, if its values lie within 0..1, its negation 1 - x. A Boolean is
 * just such a variable, and a constant is a variable with one value. */
typedef uint32_t Ref;

/* Variable 0 is the constant 0. */
enum { REF_FALSE = 0, REF_TRUE = 1 };

static inline Ref ref_of(VarId var) {
    return var << 1;
}

static inline VarId ref_var(Ref ref) {
    return ref >> 1;
}

static inline bool ref_is_negated(Ref ref) {
    return ref & 1;
}

static inline Ref ref_not(Ref ref) {
    return ref ^ 1;
}

/* Its value in an assignment to all variables. */
static inline int64_t ref_value(Ref ref, const int64_t *values) {
    return ref_is_negated(ref) ? 1 - values[ref_var(ref)] : values[ref_var(ref)];
}

/* kinds.c has each kind's name and signature. `first` is the index of an array's first item.
 * Operands may repeat, be negated or be constant, and arrays may be empty. */
typedef enum {
    /* These may be reified. */
    CONSTRAINT_OR,        /* (b[]): some b is true */
    CONSTRAINT_LINEAR_LE, /* (a[], x[], c): sum(a * x) <= c */
    CONSTRAINT_LINEAR_EQ,
    CONSTRAINT_LINEAR_NE,
    CONSTRAINT_IN, /* (x, set) */

    CONSTRAINT_XOR,         /* (b[]): an odd number of b are true */
    CONSTRAINT_TIMES,       /* (x, y, z): x * y = z */
    CONSTRAINT_DIV,         /* (x, y, z): y != 0, and x / y rounded towards zero is z */
    CONSTRAINT_MOD,         /* (x, y, z): y != 0, and z has the sign of x */
    CONSTRAINT_POW,         /* (x, y, z): x^y = z; for y < 0, x != 0 and z = 1 div x^-y */
    CONSTRAINT_ABS,         /* (x, z) */
    CONSTRAINT_MAX,         /* (x[], z) */
    CONSTRAINT_MIN,         /* (x[], z) */
    CONSTRAINT_ELEMENT,     /* (index, first, values[], z): in range, and values[index] = z */
    CONSTRAINT_VAR_ELEMENT, /* (index, first, x[], z) */

    CONSTRAINT_SATURATED, /* (b, steps[], x[], z): if b, then z is the result of a calculation on
                             x, cut to the limit (calculation.h) */

    CONSTRAINT_ALL_DIFFERENT, /* (x[]) */
    CONSTRAINT_CARDINALITY,   /* (x[], values[], counts[]): other values are free; may repeat */
    CONSTRAINT_TABLE,         /* (x[], rows[]): x is not empty; the rows follow one another */
    CONSTRAINT_REGULAR,       /* (x[], symbols, next[], start, accepting): x in 1..symbols; states
                                 count from 1, and a next state of 0 rejects */
    CONSTRAINT_INVERSE,       /* (f[], first of f, g[], first of g): f[i] = j <-> g[j] = i */
    CONSTRAINT_CIRCUIT,       /* (successor[], first): one cycle through all; a lone node fails */
    CONSTRAINT_SUBCIRCUIT,    /* (successor[], first): at most one cycle that is not a loop */
    CONSTRAINT_CUMULATIVE,    /* (start[], duration[], need[], capacity): all but start >= 0 */
    CONSTRAINT_DISJUNCTIVE,   /* (start[], duration[]): duration >= 0, and of any two tasks, even
                                 of no duration, one ends no later than the other starts */

    CONSTRAINT_KIND_COUNT
} ConstraintKind;

/* How a constraint is tied to its control literal. */
typedef enum {
    LINK_IF,  /* control -> constraint; with REF_TRUE, the constraint simply holds */
    LINK_IFF, /* control <-> constraint */
} Link;

/* The propagation that the model asked for. */
typedef enum { STRENGTH_DEFAULT, STRENGTH_BOUNDS, STRENGTH_DOMAIN } Strength;

/* By the argument's letter in the signature:
 *   v  one operand     V  operands
 *   i  one integer     I  integers     s  a set */
typedef struct {
    uint32_t count;
    union {
        Ref ref;
        const Ref *refs;
        int64_t integer;
        const int64_t *integers;
        const IntSet *set;
    };
} Argument;

typedef struct {
    uint8_t kind;     /* ConstraintKind */
    uint8_t link;     /* Link */
    uint8_t strength; /* Strength */
    Ref control;
    OriginId origin;
    Argument arguments[];
} Constraint;

enum { MAX_ARGUMENTS = 6 };

typedef struct {
    const char *name;
    const char *signature;
    bool reifiable;
    /* The definition of the kind: whether an assignment to all variables satisfies it. */
    bool (*holds)(const Argument *arguments, const int64_t *values);
} KindInfo;

const KindInfo *kind_info(ConstraintKind kind);
bool kind_named(const char *name, ConstraintKind *kind);

static inline Argument argument_ref(Ref ref) {
    return (Argument){.count = 1, .ref = ref};
}

static inline Argument argument_refs(const Ref *refs, uint32_t count) {
    return (Argument){.count = count, .refs = refs};
}

static inline Argument argument_integer(int64_t integer) {
    return (Argument){.count = 1, .integer = integer};
}

static inline Argument argument_integers(const int64_t *integers, uint32_t count) {
    return (Argument){.count = count, .integers = integers};
}

static inline Argument argument_set(const IntSet *set) {
    return (Argument){.count = 1, .set = set};
}

/* Whether the constraint holds whatever the value of any control literal. */
static inline bool constraint_is_plain(const Constraint *constraint) {
    return constraint->control == REF_TRUE;
}

static inline bool constraint_is_linear(const Constraint *constraint) {
    return constraint->kind == CONSTRAINT_LINEAR_LE || constraint->kind == CONSTRAINT_LINEAR_EQ ||
           constraint->kind == CONSTRAINT_LINEAR_NE;
}

/* Appends every operand, with repeats, and the control literal unless the constraint is plain. */
void constraint_operands(const Constraint *constraint, IndexVec *refs);
