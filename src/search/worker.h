/* A worker is one engine's share of a solve. The workers of all threads form a team. */
#pragma once

#include "search/exchange.h"

typedef struct Solver Solver;

typedef struct {
    Team *team;
    uint32_t index;
    Engine *engine;
    Posting *posting;
    Search search;
    Exchange exchange;
    int64_t *values;     /* This holds the solution that is being reported. */
    int64_t target_cost; /* This is the cost of the solution that guides its search. */
    int64_t step;        /* The next solution is asked to be this much better than that. */
    uint64_t reported_work;
    bool has_cube;

    /* The current turn is that of this tactic, which is credited with what the counts have gained
     * since they had these values. */
    const char *tactic;
    uint64_t credited_work, credited_conflicts;
    int64_t credited_bound;

    /* This second engine does not learn. It is made when first needed. */
    Solver *depth_first;
} Worker;

/* A solver is a worker with an engine of its own, to which the team's CSP is posted. */
struct Solver {
    Engine engine;
    Posting posting;
    Worker worker;
};

void solver_init(Solver *solver, Team *team, uint32_t index, bool learns);
void solver_free(Solver *solver);

/* Solves until the team is done, or the worker's own share is. */
void worker_run(Worker *worker);

/* Works as solve() does, but on one engine that the caller has posted the CSP to, and with no
 * presolve, threads or parts. The observer may be NULL. If the options ask for a profile, the
 * engine must have one. */
SolveResult solve_posted(Posting *posting, const SolveOptions *options, const Observer *observer);

/* The rest is for the tactics. */

#define DEPTH_FIRST_TACTIC "depth_first"

/* Credits the work, solutions and bounds from now on to a tactic. The name is a string constant. */
void worker_start_turn(Worker *worker, const char *tactic);

/* Runs the search for so many conflicts, and keeps the team informed meanwhile. Gives
 * OUTCOME_PAUSED once the team is done. */
Outcome worker_search(Worker *worker, uint64_t conflicts);
/* Works as worker_search does, for a search that wants one solution or a better one. It reports a
 * solution, and concludes the solve if there is nothing left at all. */
Outcome worker_attempt(Worker *worker, uint64_t conflicts);
/* Hands the engine's solution to the team. */
void worker_report(Worker *worker, bool may_repeat);
/* Takes on the team's best solution and, at the root, its bound and clauses. */
void worker_synchronise(Worker *worker);

/* Works as worker_attempt does, and returns whether it found a solution. While solutions come
 * easily, it restarts and assumes ever larger improvements, so that a wide objective does not
 * advance by single steps. */
bool worker_improve(Worker *worker, uint64_t conflicts);
/* Says whether the worker learns, and need not follow the annotation. */
bool worker_is_free(const Worker *worker);

/* Makes the search assume the team's next cube, which is a subproblem from split.h. Returns false
 * if none is left. */
bool worker_take_cube(Worker *worker);
/* Concludes the solve if this was the last cube to be finished. */
void worker_finish_cube(Worker *worker);

/* Says whether its conflicts suggest that depth-first search without learning would do better. */
bool worker_wants_depth_first(const Worker *worker);
/* Goes on with that search, on the second engine, for a while. Returns false if there is no cube
 * left for it. */
bool worker_run_depth_first(Worker *worker);
/* Does the same on the engine of a worker that does not learn itself. */
bool worker_search_cube(Worker *worker);
/* Returns the work of both its engines. */
uint64_t worker_work(const Worker *worker);

void follow_plan(Worker *worker);
void search_freely(Worker *worker);
void enumerate(Worker *worker);

/* Returns the ith term, from 0, of the restart sequence 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair
 * and Zuckerman 1993). */
uint64_t luby(uint64_t i);
