/* The integer points in a box that satisfy some equations, as origin + sum(step[k] * basis[k]).
 *
 * The basis is kept reduced, in a metric where the box is a cube, so each step has few values. Its
 * vectors, the origin and the steps' ranges are exact. Floating point only suggests which exact
 * operations to do, so a rounding error can cost effort but no point. */
#pragma once

#include "base/arena.h"
#include "base/arith.h"
#include "base/intset.h"
#include "base/vec.h"

typedef struct {
    int64_t *entries;
    Int128 image; /* its product with the equation that is being added */
    Range steps;  /* holds its multiple in every point */
    /* These are its Gram-Schmidt vector, that one's squared length, and its share of each earlier
     * one. The image is a last coordinate. */
    double *orthogonal, norm, *shares;
} BasisVector;

typedef enum { LATTICE_OPEN, LATTICE_EMPTY, LATTICE_ABANDONED } LatticeState;

typedef struct {
    Arena arena;
    uint32_t size, rank;
    const Range *box;
    double *weights, image_weight;
    Int128 *origin;
    BasisVector *basis;
    bool has_step_ranges; /* The vectors' ranges of steps have been proved. */
    int64_t effort;       /* what is left */
    LatticeState state; /* It is abandoned when a number grows too large or the effort runs out. */
} Lattice;

/* Starts with all the points of the box, which it borrows. */
void lattice_init(Lattice *lattice, const Range *box, uint32_t size, int64_t effort);
void lattice_free(Lattice *lattice);
/* Keeps the points whose product with the coefficients is the constant. If it is still open then,
 * the origin fits an int64_t, and each range of steps has more than one value, within INT_LIMIT. */
void lattice_intersect(Lattice *lattice, const int64_t *coefficients, int64_t constant);

/* points.c */
/* Appends the coordinates of every point. Returns false if there are more than `most`, or if they
 * are too hard to find. The steps must have ranges. */
bool lattice_list_points(Lattice *lattice, uint32_t most, IntVec *points);

/* reduction.c */
/* Leaves the norms and shares right, but not the Gram-Schmidt vectors. */
void lattice_reduce(Lattice *lattice);
/* Renews the Gram-Schmidt vectors, and moves the origin near the middle of the box. */
void lattice_centre(Lattice *lattice);
/* Adds a multiple of a vector to the origin. */
void lattice_move_origin(Lattice *lattice, const int64_t *entries, Int128 times);

/* step_ranges.c */
/* Needs the Gram-Schmidt vectors. */
void lattice_bound_steps(Lattice *lattice);

/* Adds a product to the sum, or abandons the lattice if that overflows. */
static inline void lattice_accumulate(Lattice *lattice, Int128 *sum, Int128 a, Int128 b) {
    Int128 product;
    if (__builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(*sum, product, sum))
        lattice->state = LATTICE_ABANDONED;
}

static inline bool lattice_spend(Lattice *lattice, uint64_t effort) {
    lattice->effort -= (int64_t)effort;
    if (lattice->effort < 0 && lattice->state == LATTICE_OPEN) lattice->state = LATTICE_ABANDONED;
    return lattice->state == LATTICE_OPEN;
}
