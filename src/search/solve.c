/* Starting the workers. Each thread posts the shared CSP to an engine of its own. */
#include "search/solve.h"

#include "base/arith.h"
#include "base/threads.h"
#include "search/worker.h"

static void run_worker(void *context, uint32_t index) {
    Team *team = context;
    Solver solver;
    solver_init(&solver, team, index, !team->options->no_learning);
    worker_run(&solver.worker);
    solver_free(&solver);
}

SolveResult solve(const Csp *csp, const SolveOptions *options) {
    Team team;
    team_init(&team, csp, options, MAX(options->threads, 1U));

    KnownSolution known;
    if (CHECKED && options->known) {
        CHECK(options->parts <= 1);
        known_solution_init(&known, csp, options->known, &team.done);
        team.known = &known;
    }

    Presolved presolved;
    if (!options->no_presolve) {
        PresolveObserver *observe = CHECKED && options->known ? known_solution_follow_step : NULL;
        bool has_relaxation = tunables.relaxation && !options->no_learning;
        presolve_with(&presolved, csp, (PresolveOptions){has_relaxation, observe, team.known});
        team.presolved = &presolved;
    }

    threads_run(team.workers, run_worker, &team);
    SolveResult result = team_finish(&team);
    if (!options->no_presolve) presolved_free(&presolved);
    if (CHECKED && options->known) {
        known_solution_check_status(&known, result.status);
        known_solution_free(&known);
    }
    return result;
}
