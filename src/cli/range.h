/* What a run says when its answer meets the end of the range of a variable: that the objective is
 * unbounded, that a verdict holds only within the range, or that csolve cannot decide. */
#pragma once

#include "cli/job.h"

/* Looks at each solution of a search before it is printed. Set `job`; the rest start as zero. */
typedef struct {
    Job *job;
    uint64_t solutions;
    int64_t *latest; /* The best solution so far is kept if the objective has an open end. */

    /* These say why the search was stopped. */
    bool is_unbounded;
    VarId runaway;
    const Constraint *undecided;
} RangeWatch;

typedef enum { SOLUTION_PRINTED, SOLUTION_SKIPPED, SOLUTION_ENDS_SEARCH } SolutionUse;

SolutionUse range_watch_solution(RangeWatch *watch, const int64_t *values);
/* Gives the verdict or error for a search without a fault. */
void range_watch_conclude(RangeWatch *watch, const SolveResult *result);
void range_watch_free(RangeWatch *watch);

/* As solve(), for the job's CSP. If one solution is wanted, it may look first among those in which
 * nothing saturates, which is faster. */
SolveResult solve_within_limit_first(const Job *job, const SolveOptions *options);

/* For a verdict on all solutions that no search gave: warns if it holds only within the range. */
void warn_if_range_matters(Job *job);
/* Reports that solutions which differ only in this variable's true value cannot be counted. */
void report_uncountable(Job *job, VarId var, const char *circumstance);
/* Reports that the constraint has numbers too large to work out. */
void report_undecided(Job *job, const Constraint *constraint);
