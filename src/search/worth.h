/* Judging what the linear relaxation is worth on a model, from 0 for nothing to 1. */
#pragma once

#include "relaxation/relaxation.h"

typedef struct {
    double promise;      /* This is what the kinds of constraint lead one to expect. */
    double trial_length; /* The promise counts for half once the trial has had this much work. */
    double trial_work;
    bool is_tried; /* From now on the promise holds only as far as it finds conflicts. */

    bool has_cost, has_bound;
    double least_cost, bound, best_cost; /* The bound is the relaxation's at the root. */
    double failures; /* This is the recent share of conflicts that only the relaxation saw. */
} Evidence;

/* Looks over the constraints, before the relaxation is built. */
Evidence first_evidence(const RelaxedProblem *problem, uint64_t trial_length);

/* Notes so many conflicts that propagation found, and perhaps one that the relaxation did. */
void note_conflicts(Evidence *evidence, double others, bool has_failed);

double worth_of(const Evidence *evidence);
