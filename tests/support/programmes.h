/* Seeded linear programmes, for the tests and the benchmark of the simplex method. */
#pragma once

#include "base/random.h"
#include "lp/lists.h"

#include <stdio.h>

typedef struct {
    double lower, upper, cost;
} PlainColumn;

typedef struct {
    double lower, upper;
    EntryVec entries;
} PlainRow;

/* A programme as the simplex was told it. A zeroed one is empty. */
typedef struct {
    VEC(PlainColumn) columns;
    VEC(PlainRow) rows;
} PlainLp;

typedef struct {
    const char *name;
    void (*generate)(PlainLp *plain, Random *random, uint32_t size);
} LpFamily;

/* The size is about the number of rows. All numbers are small integers, or infinite. */
enum {
    FAMILY_ARBITRARY,  /* every kind of bound; often infeasible or unbounded */
    FAMILY_PLANTED,    /* every kind of bound, around a point that is optimal and degenerate */
    FAMILY_TRANSPORT,  /* from depots to shops */
    FAMILY_ASSIGNMENT, /* with many equal costs */
    FAMILY_COVERING,   /* of elements by sets */
    FAMILY_LOCATION,   /* of facilities, with a row for each pair */
    FAMILY_LOT_SIZING, /* a staircase of periods, with large coefficients for the setups */
    FAMILY_LATIN,      /* the completion of a Latin square, with no costs */
    FAMILY_COUNT,
};
extern const LpFamily LP_FAMILIES[FAMILY_COUNT];

PlainLp plain_generate(int family, uint32_t size, uint64_t seed);
void plain_free(PlainLp *plain);
/* Multiplies each row and column by up to that power of ten, or its inverse. The optimum stays. */
void plain_scale_badly(PlainLp *plain, Random *random, int most_exponent);
/* Gives the simplex the columns and rows from these on. */
void plain_load_from(const PlainLp *plain, Lp *lp, uint32_t first_column, uint32_t first_row);
Lp *plain_load(const PlainLp *plain);
/* In free MPS format. */
void plain_write(const PlainLp *plain, FILE *file);
