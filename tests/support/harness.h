/* The harness that every propagator goes through.
 *
 * A test supplies a function that adds one random constraint. For many seeds, the harness then
 * compares the solver's solutions with brute force, with learning and presolve on and off and
 * under a guard, and checks every explanation on random descents against all solutions. It also
 * checks that no propagator's verifier refutes a box that has a solution in it. */
#pragma once

#include "base/random.h"
#include "csp/csp.h"
#include "support/test.h"

typedef struct {
    Csp csp;
    Random random;
    uint64_t combinations;
} Trial;

typedef void Generator(Trial *trial);

/* A number in min..max. */
int64_t any_int(Trial *trial, int64_t min, int64_t max);
/* Mostly a new variable with a few values in min..max, and holes; at times an earlier one, a
 * constant, or a Boolean that may be negated. */
Ref any_operand(Trial *trial, int64_t min, int64_t max);
Ref any_boolean(Trial *trial);
Argument any_operands(Trial *trial, uint32_t count, int64_t min, int64_t max);
Argument any_integers(Trial *trial, uint32_t count, int64_t min, int64_t max);
/* A new variable with exactly these values. */
Ref operand_with(Trial *trial, const IntSet *domain);

/* Adds the constraint with a random strength and, if it can have one, a random control. */
void add_any_way(Trial *trial, ConstraintKind kind, const Argument *arguments);

/* Makes the trial of a seed. Its CSP is to be freed. */
void begin_trial(Trial *trial, Generator *generate, int seed);
/* Multiplies a number of trials by the environment's HARNESS_SCALE, for longer runs by hand. */
int scaled(int trials);

void check_against_brute_force(Generator *generate, int trials);

/* For generators of one constraint: with distinct variables, no control and STRENGTH_DOMAIN,
 * propagation leaves exactly the values that are in some solution. */
void check_arc_consistency(Generator *generate, int trials);
