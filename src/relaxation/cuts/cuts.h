/* Cutting planes that hold for any integer programme.
 *
 * Floating point chooses which rows to add up and how to round. The cut itself is made in integers
 * from the root bounds, so it holds everywhere in the search whatever was chosen. */
#pragma once

#include "relaxation/active_set.h"
#include "relaxation/cuts/probing.h"

/* A column or a row's slack, shifted so that it counts up from 0. */
typedef struct {
    uint32_t index;
    bool is_slack;
    bool is_flipped; /* It counts down from the upper bound, not up from the lower. */
    int64_t coefficient;
    double value, range, norm;
} ShiftedTerm;

/* One round of cuts against the active set's point. */
typedef struct {
    ActiveSet *active;
    Programme *programme;
    const double *point;
    ProbeCache *probes;
    bool allows_dense;
    uint32_t sparse_length; /* A longer cut is dense. */
    uint64_t work_limit;    /* A separator stops once the engine has counted this much work. */

    double *slacks; /* Each row that was there before the round has its slack at the point here. */
    Combination sum;
    WeightVec weights;
    MultipleVec multiples;
    VEC(ShiftedTerm) terms;
} CutRound;

/* Adds the best cuts that so much work finds to the programme. Returns how many. The engine must be
 * at a fixpoint at the root, and the simplex at the point. */
uint32_t find_cuts(ActiveSet *active, ProbeCache *probes, bool allows_dense, uint64_t work);

/* The separators. Each offers its cuts with offer_cut. */
void separate_gomory(CutRound *round);
void separate_aggregations(CutRound *round);
void separate_covers(CutRound *round);
void separate_zero_half(CutRound *round);
void separate_cliques(CutRound *round);
void separate_implied_bounds(CutRound *round);

/* Takes `round->sum` as a candidate if it cuts off the point, and clears it. Returns whether it
 * did. */
bool offer_cut(CutRound *round);
/* Does the same for a cut from a sum of rows, which may be too dense. */
bool offer_rounded_cut(CutRound *round);

typedef enum {
    ROUNDING_MIXED,  /* It tries the coefficients of the columns that are off their bounds. */
    ROUNDING_COVER,  /* It counts the columns of a cover down from their upper bounds. */
    ROUNDING_HALVES, /* It divides by 2. */
} RoundingRule;

/* Offers the mixed-integer rounding of the sum of `round->multiples`, in which a multiplier may
 * have either sign. Returns whether that cuts off the point. */
bool round_multiples(CutRound *round, RoundingRule rule);
/* Does the same for `round->weights`. */
bool round_weighted_rows(CutRound *round);

static inline bool has_work_left(const CutRound *round) {
    return round->programme->engine->counts.work < round->work_limit &&
           !stop_requested(round->programme->engine->stop);
}

/* Cuts are made only from rows that always hold. */
static inline bool is_source_row(const Row *row) {
    return row->guard == LIT_TRUE && row->kind != ROW_OBJECTIVE;
}

/* Returns how far the point lies from the nearer root bound of a column. */
static inline double distance_to_bounds(const CutRound *round, uint32_t column) {
    Range root = round->programme->columns.items[column].root;
    double value = round->point[column];
    return MIN(value - (double)root.min, (double)root.max - value);
}
