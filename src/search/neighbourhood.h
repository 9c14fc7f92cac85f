/* Large-neighbourhood search (Shaw 1998): most variables keep their values from the best solution,
 * and the rest are relaxed and searched for a better one. */
#pragma once

#include "search/search.h"

typedef enum {
    RELAX_RANDOM,    /* It relaxes any variables. */
    RELAX_RUNS,      /* It relaxes runs of the list, which are often rows of an array. */
    RELAX_BY_VALUE,  /* It relaxes those with nearby values, such as a span of time. */
    RELAX_CONNECTED, /* It relaxes those that constraints connect. */
    RELAX_AND_SHIFT, /* It relaxes by value, and lets the others decrease. */
    NEIGHBOURHOOD_KINDS
} NeighbourhoodKind;

typedef struct {
    Ref ref;
    Operand operand;
    int64_t value;
    bool is_relaxed;
} LnsVariable;

typedef struct {
    Search *search;
    const Csp *csp;
    /* These are the variables of the annotation, or else the declared ones. */
    VEC(LnsVariable) candidates;
    AtomVec assumptions;

    double fractions[NEIGHBOURHOOD_KINDS];     /* This fraction of the candidates is relaxed. */
    double success_rates[NEIGHBOURHOOD_KINDS]; /* These are moving averages. */
    NeighbourhoodKind kind;                    /* This is the kind that is being tried. */

    /* For each variable, this is where its constraints start in `uses`. One more entry marks the
     * end. */
    uint32_t *first_use;
    uint32_t *uses; /* These are indices of constraints. */
    /* This is each variable's place among the candidates, from 1, or else 0. */
    uint32_t *candidate_of;
} Neighbourhoods;

void neighbourhoods_init(Neighbourhoods *lns, Search *search, const Posting *posting,
                         const Csp *csp);
void neighbourhoods_free(Neighbourhoods *lns);

/* Makes the search assume a new neighbourhood of the brancher's target. */
void neighbourhoods_enter(Neighbourhoods *lns);
/* Adapts to how its search ended. */
void neighbourhoods_leave(Neighbourhoods *lns, Outcome outcome);
