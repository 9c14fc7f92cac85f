/* The linear relaxation of a CSP, as a propagator that its search runs when it chooses to.
 *
 * The simplex method only suggests which rows to add up. Every bound, conflict and cut is then
 * derived in integers, so no answer rests on floating point. */
#pragma once

#include "relaxation/active_set.h"
#include "relaxation/cuts/probing.h"
#include "relaxation/deduce.h"
#include "relaxation/translate.h"

/* It listens to nothing, so it costs nothing until it is asked to run. */
typedef struct {
    Propagator base;
    RelaxedProblem problem;
    Deducer deducer;
    uint64_t deadline; /* A run ends once the engine has counted this much work. */
    bool has_narrowed; /* The last run changed a domain. */
    WeightVec weights;
    MultipleVec multiples;
    uint32_t builds; /* The rest is made afresh when the root has changed enough. */

    Programme programme;
    RowBuilder builder;
    IndexVec separable;
    ActiveSet active;
    ProbeCache probes;
    Combination sum;
    int64_t highest_cost; /* This was the cost's upper bound at the last deduction. */
    uint64_t solves;
    bool is_ageing_due;

    /* These follow the rounds of cuts at the root. */
    uint32_t rounds, judged_rounds, idle_rounds;
    double first_value, root_value;
    double sparse_value; /* This is what was reached before dense cuts were allowed. */
    bool has_root_value, allows_dense_cuts;
} Relaxation;

/* The engine must be at a fixpoint at the root, as it must for relaxation_strengthen. It must
 * outlive the relaxation, and is not to be searched on without a restart once that is freed. */
Relaxation *relaxation_new(const RelaxedProblem *problem);
void relaxation_free(Relaxation *relaxation);

/* Solves the programme under the engine's bounds, with about so much work at most, and narrows them
 * by the result. The engine must be at a fixpoint, and is brought to one again. Returns false on
 * conflict. */
bool relaxation_propagate(Relaxation *relaxation, uint64_t work);

/* Solves it at the root and adds rounds of cuts while they help, with about so much work at most. A
 * later call goes on from there. It may refute the engine. */
void relaxation_strengthen(Relaxation *relaxation, uint64_t work);

/* Lets the next call of relaxation_strengthen try more rounds, since the root may have changed. */
void relaxation_resume_cuts(Relaxation *relaxation);
/* Says whether more rounds of cuts might help. */
bool relaxation_wants_cuts(const Relaxation *relaxation);

/* Returns the distance of a value from the nearest whole number. */
static inline double fractionality(double value) {
    return __builtin_fabs(value - __builtin_rint(value));
}

/* Whether search can branch on the column. */
static inline bool is_decision_column(const Programme *programme, uint32_t column) {
    return !programme->columns.items[column].is_auxiliary && column != programme->cost_column;
}
