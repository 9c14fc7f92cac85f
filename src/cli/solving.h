/* Searching a compiled model, and deciding which of its solutions are printed. */
#pragma once

#include "cli/range.h"

/* Prints solutions and a verdict or, with --dot=tree, the search that found them. */
void solve_job(Job *job);

/* The options of search that come straight from the command line. */
SolveOptions search_settings(const Job *job);
/* Gives the verdict that the result proves. */
void conclude_search(RangeWatch *watch, const SolveResult *result);
