/* Core-guided optimisation, for an objective that is a sum. */
#pragma once

#include "base/arith.h"
#include "search/search.h"

typedef struct {
    Operand operand;
    int64_t weight; /* This is never negative. */
    int64_t assumed_value;
} CostTerm;

/* At all times, cost >= constant + sum(weight * operand) over the terms. */
typedef struct {
    Search *search;
    Posting *posting;
    VEC(CostTerm) terms;
    Int128 constant;
    int64_t stratum;        /* Terms that are lighter than this are not yet assumed. */
    VEC(CostTerm) pending;  /* These are the sums of this round's cores. */
    IndexVec assumed, core; /* These are indices of terms. */
    AtomVec assumptions;
} Cores;

/* Returns false if the objective is not a sum that suits. The Cores must be freed either way. */
bool cores_init(Cores *cores, Search *search, Posting *posting, const Csp *csp);
void cores_free(Cores *cores);

/* Bounds the cost from below and the terms from above, and makes the search assume that the heavy
 * terms are at their lower bounds. The engine must be at the root. */
void cores_enter(Cores *cores);
/* Rewrites the objective by the core, if the assumptions were refuted. */
void cores_leave(Cores *cores, Outcome outcome);
