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

    Presolved presolved;
    if (!options->no_presolve) {
        presolve(&presolved, csp);
        team.presolved = &presolved;
    }

    threads_run(team.workers, run_worker, &team);
    SolveResult result = team_finish(&team);
    if (!options->no_presolve) presolved_free(&presolved);
    return result;
}
