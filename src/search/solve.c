/* Starting the workers. Each thread posts the shared CSP to an engine of its own. */
#include "search/solve.h"

#include "base/arith.h"
#include "base/memory.h"
#include "search/worker.h"

enum { THREAD_STACK = 64 << 20 };

typedef struct {
    Team *team;
    uint32_t index;
    pthread_t id;
    bool started;
} Thread;

static void *run_thread(void *argument) {
    const Thread *thread = argument;
    Solver solver;
    solver_init(&solver, thread->team, thread->index, !thread->team->options->no_learning);
    worker_run(&solver.worker);
    solver_free(&solver);
    return NULL;
}

/* A thread that cannot be started is done without: the others cover the whole space. */
static void run_threads(Team *team) {
    Thread *threads = NEW_ARRAY(Thread, team->workers);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    for (uint32_t i = 0; i < team->workers; i++) {
        threads[i] = (Thread){.team = team, .index = i};
        if (i > 0)
            threads[i].started =
                pthread_create(&threads[i].id, &attributes, run_thread, &threads[i]) == 0;
    }

    run_thread(&threads[0]);
    for (uint32_t i = 1; i < team->workers; i++)
        if (threads[i].started) pthread_join(threads[i].id, NULL);
    pthread_attr_destroy(&attributes);
    free(threads);
}

SolveResult solve(const Csp *csp, const SolveOptions *options) {
    Team team;
    team_init(&team, csp, options, MAX(options->threads, 1U));

    Presolved presolved;
    if (!options->no_presolve) {
        presolve(&presolved, csp);
        team.presolved = &presolved;
    }

    Split split = {0};
    bool enumerates = csp->goal == GOAL_SATISFY && options->wanted != WANT_ONE;
    if (options->parts > 1 || (enumerates && team.workers > 1)) {
        SolveOptions splitting = *options;
        if (!enumerates)
            splitting = (SolveOptions){
                .part = options->part, .parts = options->parts, .stop = options->stop};
        split_space(&split, csp, &splitting);
        team.split = &split;
    }

    run_threads(&team);
    split_free(&split);
    if (team.presolved) presolved_free(&presolved);
    return team_finish(&team);
}
