/* Following a known solution from the CSP through presolve into each engine, in the checking build.
 * Whatever is first found to exclude it ends the process. See also engine/known.h. */
#pragma once

#include "presolve/presolve.h"
#include "search/solve.h"

typedef struct Engine Engine;

typedef struct {
    const Csp *csp;
    IntVec values; /* These cover the variables of the CSP and those that presolve adds. */
    Stop waiver;   /* This is requested once search may rightly exclude the solution. */
} KnownSolution;

/* `given` has an entry for each variable, and UNKNOWN_VALUE where the value is yet to be found.
 * A request to the stop waives all further checks. */
void known_solution_init(KnownSolution *known, const Csp *csp, const int64_t *given,
                         const Stop *stop);
void known_solution_free(KnownSolution *known);

/* This is a PresolveObserver, whose context is the known solution. A step may change the values of
 * introduced variables only. */
void known_solution_follow_step(void *context, const Presolved *presolved, const char *step);

/* Holds a new engine to the solution. The caller must then post the CSP to it, as presolved if
 * that is given. */
void known_solution_attach(KnownSolution *known, Engine *engine, const Presolved *presolved);

/* This must see each solution that search finds, before anything is concluded from it. */
void known_solution_compare(KnownSolution *known, const int64_t *values, Wanted wanted);
/* Fails if search claims to be complete, and found neither the solution nor one as good. */
void known_solution_check_status(const KnownSolution *known, SolveStatus status);
