/* Whether a verdict rests on the limit: the solutions that the confined CSP leaves out. */
#pragma once

#include "csp/csp.h"

/* The solutions in which some limited variable lies past the limit. */
typedef struct {
    Csp csp;
    IndexVec suspects;    /* Inference cannot keep these limited variables within the limit. */
    VarId forced;         /* It shows this one to be past the limit, unless this is 0. */
    bool is_cost_endless; /* It finds no bound at all on how far the objective can improve. */
} Beyond;

/* With a `best` objective, only the solutions that beat it count. */
void beyond_init(Beyond *beyond, const Csp *unconfined, const Csp *confined, const int64_t *best);
void beyond_free(Beyond *beyond);

/* Makes `csp` ready to be solved. There must be suspects. */
void beyond_confine(Beyond *beyond);
/* The suspect that lies past the limit in a solution of that. */
VarId beyond_culprit(const Beyond *beyond, const int64_t *values);

/* Makes the CSP of the solutions in which no result passes the limit, with the model's search plan,
 * to be freed. Returns false, and makes none, unless results saturate only because a limited
 * variable may be huge. It then has the globals that the confined CSP lacks, and is as likely to
 * have a solution. */
bool solutions_within_limit(Csp *csp, const Csp *unconfined, const Csp *confined);

/* Makes the CSP of the solutions that ConfineOptions.limits_cost leaves out, to be freed. Returns
 * false, and makes none, if it left none out. */
bool solutions_past_cost_limit(Csp *csp, const Csp *unconfined);
