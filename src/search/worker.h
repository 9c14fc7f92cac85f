/* One engine's share of a solve. */
#pragma once

#include "search/team.h"

typedef struct {
    Team *team;
    uint32_t index;
    Engine *engine;
    Posting *posting;
    Search search;
    int64_t *values;     /* the solution being reported */
    int64_t target_cost; /* of the solution that guides its search */
    uint64_t reported_work;
} Worker;

/* Solves with the posted engine until the team is done, or its own share is. */
void worker_run(Team *team, uint32_t index, Posting *posting, const Observer *observer);

/* The same as solve(), but on one engine that the caller has posted the CSP to, in whatever way,
 * and with no presolve, threads or parts. The observer may be NULL. */
SolveResult solve_posted(Posting *posting, const SolveOptions *options, const Observer *observer);

/* For the strategies: */

/* Runs the search for so many conflicts, and keeps the team informed meanwhile. Gives
 * OUTCOME_PAUSED once the team is done. */
Outcome worker_search(Worker *worker, uint64_t conflicts);
/* Hands the engine's solution to the team. */
void worker_report(Worker *worker, bool may_repeat);
/* Takes on the team's best solution and bound. */
void worker_catch_up(Worker *worker);

void follow_plan(Worker *worker);
void search_freely(Worker *worker);
void enumerate(Worker *worker);

/* The ith term, from 0, of 1, 1, 2, 1, 1, 2, 4, ... */
uint64_t luby(uint64_t i);
