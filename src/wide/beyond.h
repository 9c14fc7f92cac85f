/* Whether a verdict rests on the limit: the solutions that the confined CSP leaves out. */
#pragma once

#include "csp/csp.h"

/* The solutions in which some limited variable lies past the limit. */
typedef struct {
    Csp csp;
    IndexVec suspects;    /* the limited variables that inference cannot keep within the limit */
    VarId forced;         /* one that it shows to be past the limit; or else 0 */
    bool is_cost_endless; /* it finds no bound on how far the objective can improve */
} Beyond;

/* With a `best` objective, only the solutions that beat it count. */
void beyond_init(Beyond *beyond, const Csp *unconfined, const Csp *confined, const int64_t *best);
void beyond_free(Beyond *beyond);

/* Makes `csp` ready to be solved. There must be suspects. */
void beyond_confine(Beyond *beyond);
/* The suspect that lies past the limit in a solution of that. */
VarId beyond_culprit(const Beyond *beyond, const int64_t *values);

/* Makes the CSP of the solutions that ConfineOptions.limits_cost leaves out, to be freed. Returns
 * false, and makes none, if it left none out. */
bool solutions_past_cost_limit(Csp *csp, const Csp *unconfined);
