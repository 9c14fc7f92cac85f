/* The linear equations over the integers that a CSP states or implies.
 *
 * `x mod m = z` is read as x = m * q + z, and a parity constraint likewise. Such a q is a *ghost*:
 * an unknown that is no variable of the CSP. Algebra only ever adds what the equations imply, and
 * the constraints that they came from stay. */
#pragma once

#include "presolve/steps.h"

typedef struct {
    uint32_t unknown;
    int64_t coefficient;
} EquationTerm;

typedef VEC(EquationTerm) SummandVec;

/* sum(terms) = constant, where no unknown is fixed or repeated. */
typedef struct {
    const EquationTerm *terms;
    uint32_t count;
    int64_t constant;
    /* If one unknown only takes up the multiples of a number, that number, and otherwise 0. */
    int64_t modulus;
    uint32_t quotient; /* that unknown */
} Equation;

typedef struct {
    Range range;
    uint32_t uses; /* in the selected equations */
    bool is_declared;
} Unknown;

/* Equations that are connected by their unknowns. */
typedef struct {
    Equation *const *equations;
    uint32_t count;
    const uint32_t *unknowns;
    uint32_t unknown_count;
    uint64_t term_count;
} Subsystem;

typedef struct {
    Presolved *presolved;
    Arena arena;
    VEC(Unknown) unknowns; /* A root has its own number, and the ghosts follow. */
    uint32_t first_ghost;
    VEC(Equation) equations;
    VEC(Equation *) selected;
    int64_t effort; /* the operations that algebra may still spend */
    bool is_refuted;
    bool has_new_values; /* Variables have been fixed since the equations were read. */
} EquationSystem;

/* reading.c */
void system_read(EquationSystem *system, Presolved *presolved);

/* system.c */
void system_free(EquationSystem *system);

typedef enum {
    SELECT_CONSTRAINING, /* Leaves out those that merely define an unknown. */
    SELECT_CORE,         /* Leaves out all that have an unknown to themselves. */
} Selection;

/* Calls `solve` on each connected part of the selected equations. */
void system_for_each_part(EquationSystem *system, Selection selection,
                          void (*solve)(EquationSystem *, const Subsystem *, void *context),
                          void *context);

/* About the logarithm to base 2 of how rare the coefficients make integer solutions. An equation
 * whose coefficients are all alike counts only if it is one of many that are dense. */
double subsystem_sparsity(const Subsystem *part);

void system_refute(EquationSystem *system);
/* Does nothing to a ghost. */
void system_fix(EquationSystem *system, uint32_t unknown, int64_t value);
/* Adds sum(terms) = constant to the CSP. The terms name variables. */
void system_state(EquationSystem *system, const SummandVec *terms, int64_t constant);

static inline bool is_ghost(const EquationSystem *system, uint32_t unknown) {
    return unknown >= system->first_ghost;
}

static inline double range_width(Range range) {
    return (double)((uint64_t)range.max - (uint64_t)range.min);
}

#define EACH_SUMMAND(term, equation)                                                               \
    for (const EquationTerm *(term) = (equation)->terms;                                           \
         (term) != (equation)->terms + (equation)->count; (term)++)

/* congruences.c */
/* Solves the equations modulo the numbers that occur as moduli, and modulo 2. */
void solve_congruences(EquationSystem *system);
/* Finds the unknowns that the equations determine, by solving them modulo a huge prime. */
void solve_determined(EquationSystem *system);

/* reformulation.c */
/* Restates small systems whose solutions are sparse, over a reduced basis of those solutions. */
void reformulate_equations(EquationSystem *system);
