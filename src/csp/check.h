/* Checking an assignment against the definitions of the constraints. */
#pragma once

#include "csp/csp.h"

/* `values` has an entry for every variable. This takes the link and control into account. */
bool constraint_holds(const Constraint *constraint, const int64_t *values);

/* Whether the values lie in their domains and satisfy all constraints.
 * If not, `culprit` is the origin of one that they break. */
bool csp_check(const Csp *csp, const int64_t *values, OriginId *culprit);
