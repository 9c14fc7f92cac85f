#include "support/assignment.h"

#include "base/arith.h"
#include "base/memory.h"
#include "base/random.h"
#include "support/test.h"

enum { MAX_SIZE = 16, MAX_COST = 60 };

/* By the set of jobs that the first workers take. */
static int64_t least_cost(int64_t costs[][MAX_SIZE], uint32_t size) {
    int64_t *best = NEW_ARRAY(int64_t, 1U << size);
    for (uint32_t jobs = 1; jobs < 1U << size; jobs++) {
        const int64_t *row = costs[__builtin_popcount(jobs) - 1];
        best[jobs] = INT64_MAX;
        for (uint32_t job = 0; job < size; job++)
            if (jobs >> job & 1) best[jobs] = MIN(best[jobs], best[jobs ^ 1U << job] + row[job]);
    }
    int64_t least = best[(1U << size) - 1];
    free(best);
    return least;
}

int64_t make_assignment_problem(Csp *csp, uint32_t size, uint64_t seed) {
    Random random = {seed};
    int64_t costs[MAX_SIZE][MAX_SIZE], weights[MAX_SIZE + 1];
    Ref jobs[MAX_SIZE], terms[MAX_SIZE + 1];
    csp_init(csp);
    for (uint32_t i = 0; i < size; i++) {
        for (uint32_t job = 0; job < size; job++)
            costs[i][job] = random_between(&random, 0, MAX_COST / 2) + 2 * job;
        jobs[i] = csp_add_range(csp, 0, size - 1, ORIGIN_NONE);
        VEC_LAST(&csp->variables).declared = true;
        terms[i] = csp_add_range(csp, 0, MAX_COST, ORIGIN_NONE);
        weights[i] = 1;
        Argument lookup[] = {argument_ref(jobs[i]), argument_integer(0),
                             argument_integers(costs[i], size), argument_ref(terms[i])};
        csp_add_constraint(csp, CONSTRAINT_ELEMENT, lookup, ORIGIN_NONE);
    }

    csp->goal = GOAL_MINIMIZE;
    csp->objective = terms[size] = csp_add_range(csp, 0, (int64_t)MAX_COST * size, ORIGIN_NONE);
    weights[size] = -1;
    Argument sum[] = {argument_integers(weights, size + 1), argument_refs(terms, size + 1),
                      argument_integer(0)};
    csp_add_constraint(csp, CONSTRAINT_LINEAR_EQ, sum, ORIGIN_NONE);
    csp_add_constraint(csp, CONSTRAINT_ALL_DIFFERENT, (Argument[]){argument_refs(jobs, size)},
                       ORIGIN_NONE);
    return least_cost(costs, size);
}

static bool go_on(void *context, const int64_t *values) {
    (void)context;
    (void)values;
    return true;
}

void expect_optimum(const Csp *csp, SolveOptions options, int64_t optimum) {
    options.on_solution = go_on;
    SolveResult result = solve(csp, &options);
    ck_assert_int_eq(result.status, SOLVE_EXHAUSTED);
    ck_assert_int_eq(result.statistics.objective, optimum);
}
