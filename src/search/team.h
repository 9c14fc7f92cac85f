/* A team is what the workers of one solve share: the answer so far, and what they have learned. */
#pragma once

#include <pthread.h>

#include "search/known_solution.h"
#include "search/search.h"
#include "search/split.h"

/* The cost is the objective, negated if it is to be maximised. */
#define NO_COST INT64_MAX

typedef struct {
    uint64_t first, second;
} Fingerprint;

typedef struct {
    const Csp *csp;
    const SolveOptions *options;
    const Presolved *presolved; /* This is NULL without presolve. */
    KnownSolution *known;       /* This is NULL unless the options give one. */
    uint32_t workers;

    pthread_mutex_t split_lock;
    bool has_split;
    Split split;

    Stop done; /* The answer is complete, or the caller wants no more. */
    _Atomic int64_t best_cost, cost_bound;
    _Atomic uint32_t next_cube, finished_cubes;

    pthread_mutex_t lock; /* This guards the fields below, and the callbacks. */
    SolveResult result;
    bool settled;         /* `result.status` is final. */
    int64_t *best_values; /* These are the values of the best solution. */
    /* These are the latest reports by worker, and then by the second engine of each. */
    Counters *counts;
    Profile *profiles; /* This is NULL unless the options ask for a profile. */
    /* These are the solutions so far, if a search can meet one twice. */
    VEC(Fingerprint) seen;
    HashTable seen_index;
    /* Each shared clause follows a header atom, whose `lit` is its size and whose `side` is its
     * glue. */
    AtomVec shared;
    /* This many atoms have been dropped from the front of that list. */
    uint64_t shared_dropped;
} Team;

void team_init(Team *team, const Csp *csp, const SolveOptions *options, uint32_t workers);
/* Frees the team, and returns its answer. */
SolveResult team_finish(Team *team);

static inline bool team_is_done(Team *team) {
    return stop_requested(&team->done);
}

static inline Wanted team_wants(const Team *team) {
    return team->csp->goal == GOAL_SATISFY ? team->options->wanted : WANT_ONE;
}

/* Returns the cubes that make up the team's part of the space, and works them out if this is the
 * first call. One worker that has the whole space gets it as one cube. */
const Split *team_split(Team *team);

/* Ends the solve, unless it has ended already. Returns whether this call ended it. */
bool team_conclude(Team *team, SolveStatus status);
/* Ends the solve with SOLVE_UNBOUNDED. Some solution must have been accepted. */
void team_conclude_unbounded(Team *team, VarId runaway);

/* Checks a solution and reports it, unless it is no better than the best or, if `may_repeat`,
 * has been reported before. Returns whether it was reported. */
bool team_offer(Team *team, const int64_t *values, bool may_repeat, const char *tactic);

/* Records that no solution that beats the best has a cost below `bound`. Returns whether that is
 * news. */
bool team_raise_bound(Team *team, int64_t bound);

/* Copies the best solution, and returns its cost. There must be one. */
int64_t team_copy_best(Team *team, int64_t *values);

void team_report_progress(Team *team, uint32_t worker, const Engine *engine);
