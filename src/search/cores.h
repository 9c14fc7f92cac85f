/* Core-guided optimisation, for an objective that is a sum. */
#pragma once

#include "base/arith.h"
#include "search/search.h"

typedef struct {
    Operand operand;
    int64_t weight; /* never negative */
    int64_t assumed_value;
} Penalty;

/* cost >= constant + sum(weight * operand) */
typedef struct {
    Search *search;
    Posting *posting;
    VEC(Penalty) penalties;
    Int128 constant;
    int64_t stratum;        /* lighter penalties are not yet assumed to be at their least */
    VEC(Penalty) pending;   /* the sums of this round's cores */
    IndexVec assumed, core; /* of penalties */
    AtomVec assumptions;
} Cores;

/* Returns false if the objective is not a sum that suits. The Cores must be freed either way. */
bool cores_init(Cores *cores, Search *search, Posting *posting, const Csp *csp);
void cores_free(Cores *cores);

/* At the root: bounds the cost from below and the penalties from above, and makes the search
 * assume that the heavy ones are at their least. */
void cores_enter(Cores *cores);
/* Rewrites the objective by the core, if the assumptions were refuted. */
void cores_leave(Cores *cores, Outcome outcome);
