/* Proving an objective unbounded by a ray: a step that can be taken from a solution again and
 * again, and improves the objective each time. */
#pragma once

#include "csp/csp.h"

typedef struct {
    Csp csp;    /* Each of its solutions is such a step. */
    Ref *steps; /* These say how far each variable of the model moves, or are REF_FALSE. */
} RayProblem;

/* `values` are true ones, and satisfy the unconfined CSP, which has an objective. */
void ray_problem_init(RayProblem *ray, const Csp *unconfined, const int64_t *values);
void ray_problem_free(RayProblem *ray);

/* A variable that the step moves: if possible, one of the model's own that is not the objective. */
VarId ray_runaway(const RayProblem *ray, const Csp *unconfined, const int64_t *step);
