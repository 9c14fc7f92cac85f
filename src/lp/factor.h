/* The LU factorisation of a basis B, with Forrest-Tomlin updates (Forrest and Tomlin 1972).
 *
 * B has a row for each row of the programme, and a column at each *position*. Inside, both go by
 * the *rank* of their pivot, so L and U are triangular as they stand. An update retires one rank
 * and opens a new one after the last. A new row takes a spare rank before the first. */
#pragma once

#include "lp/lists.h"

/* Whatever is smaller than this, in the scaled programme, is taken for a rounded zero. */
#define LP_TINY 1e-14

/* What a factorisation consists of. The lists leave out the diagonal. */
typedef struct {
    uint32_t first_rank;   /* Those below are spare. */
    uint32_t first_update; /* the rank that the first update opened, or will */
    IndexVec rank_of_row, rank_of_position;
    IndexVec row_at, position_at; /* by rank */
    RealVec inverse_pivots;       /* by rank */
    Lists lower_columns, lower_rows, upper_columns, upper_rows;
    Lists etas;       /* for each update, the sum of earlier ranks that gives the new one */
    IndexVec retired; /* for each update, the rank that it replaced */
    uint64_t growth;  /* the entries that updates have added */
    uint64_t drag;    /* about how much work those have cost the solves */
} Triangles;

typedef struct Markowitz Markowitz;

typedef struct {
    Triangles lu;
    uint64_t *work;      /* the counter that effort is added to */
    RealVec values;      /* by rank; all zero between solves */
    VEC(uint64_t) marks; /* a bit for each value that may be nonzero */
    EntryVec spike;      /* the entering column before the solve with U */
    EntryVec eta;        /* the leaving position's unit vector after the solve with U */
    Markowitz *markowitz;
} Factor;

/* A position whose column depends on the others, and a row whose unit column now stands there. */
typedef struct {
    uint32_t position, row;
} Repair;

typedef VEC(Repair) RepairVec;

/* Factorises the `size` columns that `basic` picks. A pivot is at least `threshold` times the
 * largest entry in its column. */
void factor_build(Factor *factor, const Lists *columns, const uint32_t *basic, uint32_t size,
                  double threshold, RepairVec *repairs);
void factor_free(Factor *factor);
void triangles_copy(Triangles *to, const Triangles *from);
void triangles_free(Triangles *lu);
void markowitz_free(Markowitz *markowitz);

typedef enum { SOLVE_ONLY, SOLVE_FOR_UPDATE } SolvePurpose;

/* Solves B x = b, where b is by rows and x by positions. Entries of b with one index add up, and x
 * may be the vector that holds b. */
void factor_ftran(Factor *factor, LpVector b, EntryVec *x, SolvePurpose purpose);
/* Likewise solves y B = c, where c is by positions and y by rows. */
void factor_btran(Factor *factor, LpVector c, EntryVec *y, SolvePurpose purpose);

/* Replaces the column at a position. The last solves for an update must have been those of the new
 * column, whose result at that position was `pivot`, and of the position's unit vector. */
void factor_update(Factor *factor, uint32_t position, double pivot);
/* Adds a row, given by positions, and its unit column. Returns false if no rank is spare. */
bool factor_add_row(Factor *factor, LpVector row);

static inline uint32_t factor_updates(const Factor *factor) {
    return factor->lu.retired.count;
}
