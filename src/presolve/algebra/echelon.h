/* Sparse Gaussian elimination modulo any number, prime or not.
 *
 * The result is a Howell form (Howell 1986): whatever the rows imply about the unknowns up to some
 * point in the order, the rows that lead with those unknowns imply too. So values can be chosen in
 * that order without backtracking. */
#pragma once

#include "presolve/algebra/system.h"

/* This is added to an unknown to put it after all those without it. It is then eliminated first. */
#define AUXILIARY (UINT32_C(1) << 31)

/* How far a row is from the equation that it began as. */
typedef enum {
    ROW_GIVEN,
    ROW_SUBSTITUTED, /* Only auxiliary unknowns were eliminated. */
    ROW_DERIVED,
} RowDerivation;

/* sum(terms) = constant, with all numbers in 0..modulus-1. The unknowns ascend, and the last leads.
 */
typedef struct {
    SummandVec terms;
    int64_t constant;
    RowDerivation derivation;
    bool is_modular; /* It draws on a true congruence, and not only on exact equations. */
} Congruence;

typedef struct {
    int64_t modulus; /* at most INT_LIMIT */
    int64_t effort;  /* what is left; if it is negative, the work was abandoned */
    bool is_inconsistent;
    VEC(Congruence) rows; /* Each leads with its own unknown, times a divisor of the modulus. */
    uint32_t *row_of;     /* For each unknown, this is one more than the row that it leads. */
    SummandVec spare;
} Echelon;

void echelon_init(Echelon *echelon, uint32_t unknowns);
void echelon_free(Echelon *echelon);
/* Forgets all rows. */
void echelon_restart(Echelon *echelon, int64_t modulus, int64_t effort);
/* Takes over the row, whose numbers need not be reduced yet, nor its terms sorted. */
void echelon_add(Echelon *echelon, Congruence row);
/* Eliminates the leading unknowns from the other rows, except those that an auxiliary one leads. */
void echelon_back_substitute(Echelon *echelon);

/* In 0..modulus-1. */
static inline int64_t residue_of(Int128 value, int64_t modulus) {
    int64_t remainder = fits_int64(value) ? (int64_t)value % modulus : (int64_t)(value % modulus);
    return remainder < 0 ? remainder + modulus : remainder;
}

/* The inverse of a residue, or 0 if it has none. */
int64_t modular_inverse(int64_t value, int64_t modulus);
