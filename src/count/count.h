/* The exact number of solutions. */
#pragma once

#include "search/solve.h"

typedef struct {
    bool is_complete; /* otherwise the stop came first, and the number is a lower bound */
    Statistics statistics;
} CountResult;

/* Adds to `digits` the number of assignments to the declared variables that are part of a
 * solution. An objective plays no part. Of the options it uses no_learning, no_presolve, threads,
 * part, parts and stop. */
CountResult count_solutions(const Csp *csp, const SolveOptions *options, Text *digits);
