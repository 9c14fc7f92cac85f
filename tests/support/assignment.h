/* Seeded optimisation problems that take thousands of conflicts, with optima found by dynamic
 * programming: enough to bring every tactic of free search, and clause reduction, into play. */
#pragma once

#include "search/solve.h"

/* Gives each of `size` workers a different job at the least cost. Returns that cost. */
int64_t make_assignment_problem(Csp *csp, uint32_t size, uint64_t seed);

/* Solves with these options, and fails the test unless it proves this optimum. */
void expect_optimum(const Csp *csp, SolveOptions options, int64_t optimum);
