/* From a CSP over all the integers to one within INT_LIMIT.
 *
 * The flattener gives the *unconfined* CSP, in which a domain may have infinite ends. Such a
 * domain holds all of INT_LIMIT and beyond on that side. Confining it keeps exactly the solutions
 * in which the limited variables lie within the limit. */
#pragma once

#include "csp/csp.h"

/* Zeroed options are the defaults. */
typedef struct {
    /* No conjunct is relied on to keep the results of another small, so any may be left out. */
    bool isolated;
    /* The limited variables may pass the limit too, as results do. */
    bool lifts_limits;
    /* Solutions whose objective is worse than the limit are left out. They matter only if there is
     * no other, and without them the terms of a cost seldom need to saturate. */
    bool limits_cost;
} ConfineOptions;

bool csp_is_unconfined(const Csp *csp);

/* By variable, and to be freed: bounds that hold in every solution of an unconfined CSP, whatever
 * the limit. Returns NULL if it is found to have no solution. */
Bounds *implied_bounds(const Csp *csp);

/* The variables keep their numbers, and new ones may follow them. No constraint is changed in
 * place. If no result can pass the limit, only the infinite ends change. */
void confine_csp(Csp *csp, ConfineOptions options);
