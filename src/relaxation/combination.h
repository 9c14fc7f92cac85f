/* An exact linear inequality while it is being added up, from terms or from whole rows. */
#pragma once

#include "lp/lp.h"
#include "relaxation/programme.h"

/* It stands for sum(coefficient * column) <= limit, whenever all the guards are true. */
typedef struct {
    Programme *programme;
    IndexVec columns;     /* These may have a coefficient other than 0. */
    Int128 *coefficients; /* They are indexed by column, as is `is_listed`. */
    bool *is_listed;
    uint32_t capacity;
    Int128 limit;
    LitVec guards;
    Int128 magnitude;    /* This adds up the magnitudes of the rows. */
    bool has_overflowed; /* If so, it says nothing. */
} Combination;

/* A row of the programme, taken a whole number of times. */
typedef struct {
    uint32_t row;
    int64_t multiplier;
} Multiple;

typedef VEC(Multiple) MultipleVec;

/* Rows of the programme with floating-point weights. */
typedef VEC(LpEntry) WeightVec;

void combination_init(Combination *sum, Programme *programme);
void combination_free(Combination *sum);
void combination_clear(Combination *sum);

void combination_add_term(Combination *sum, uint32_t column, Int128 coefficient);
/* Adds factor * value to the left side. */
void combination_add_constant(Combination *sum, Int128 factor, Int128 value);
/* Adds to both sides. The result is implied if the multiplier is positive or the row an equation.
 */
void combination_add_row(Combination *sum, const Row *row, int64_t multiplier);
/* Makes it the sum of the multiples. */
void combination_set(Combination *sum, const MultipleVec *multiples);

/* Finds by how much the left side can exceed the limit within the root bounds. Returns false if
 * that is too large to work with. */
bool combination_most_excess(const Combination *sum, Int128 *excess);

/* Simplifies it, and adds it to the programme as a row unless it says nothing or is too large.
 * Returns whether it did. The combination is cleared either way. */
bool combination_store(Combination *sum, RowKind kind);

/* Chooses whole multipliers in about the ratios of the weights, and in exactly those if they are
 * simple fractions. Where they are not, the coefficients of the sum stay within 2^bits. */
void round_weights(const Programme *programme, const WeightVec *weights, int bits,
                   MultipleVec *multiples);
