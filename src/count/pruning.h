/* The linear relaxation as the counter uses it: to refute branches that have no solution. */
#pragma once

#include "relaxation/relaxation.h"

/* A zeroed pruner never runs. */
typedef struct {
    Relaxation *relaxation;
    uint64_t run_work; /* A run is expected to take this much. */
    double credit;     /* This is the work that its runs have saved, less what they have cost. */
} Pruner;

/* The engine must be at a fixpoint at the root. A CSP that is large or hardly linear gets none. */
void pruner_init(Pruner *pruner, const Posting *posting);
void pruner_free(Pruner *pruner);

/* Runs the relaxation if that is likely to pay, at a node whose sibling took so much work to find
 * no solution. The engine must be at a fixpoint. Returns false on conflict. */
bool pruner_propagate(Pruner *pruner, uint64_t wasted_work);
