/* Large-neighbourhood search: most variables keep their values from the best solution, and the
 * rest are searched for a better one. */
#pragma once

#include "search/search.h"

typedef enum {
    AROUND_RANDOM,      /* free any variables */
    AROUND_RUNS,        /* free runs of the list, which are often rows of an array */
    AROUND_VALUES,      /* free those with nearby values: a span of time, or a few machines */
    AROUND_CONSTRAINTS, /* free those that constraints connect */
    AROUND_SHIFTED,     /* as by values, and the others may still take smaller ones */
    NEIGHBOURHOOD_KINDS
} NeighbourhoodKind;

typedef struct {
    Ref ref;
    Operand operand;
    int64_t value;
    bool is_free;
} Member;

typedef struct {
    Search *search;
    const Csp *csp;
    VEC(Member) members; /* the variables of the annotation, or else the declared ones */
    AtomVec assumptions;

    double shares[NEIGHBOURHOOD_KINDS];  /* of the members that are freed */
    double rewards[NEIGHBOURHOOD_KINDS]; /* a moving average of success */
    NeighbourhoodKind kind;              /* the one being tried */

    uint32_t *first_use; /* by variable, into `uses`; and one more for the end */
    uint32_t *uses;      /* constraints */
    uint32_t *member_of; /* by variable, from 1 */
} Neighbourhoods;

void neighbourhoods_init(Neighbourhoods *around, Search *search, const Posting *posting,
                         const Csp *csp);
void neighbourhoods_free(Neighbourhoods *around);

/* Makes the search assume a new neighbourhood of the brancher's target. */
void neighbourhoods_enter(Neighbourhoods *around);
/* Adapts to how its search ended. */
void neighbourhoods_leave(Neighbourhoods *around, Outcome outcome);
