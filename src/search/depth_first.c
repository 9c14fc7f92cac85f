/* Depth-first search without learning, for the problems on which learning costs more than it saves.
 * It runs on a second engine, so that the restarts of the first do not lose its place. Threads
 * divide the space between them, a cube at a time. */
#include "base/memory.h"
#include "search/worker.h"

bool worker_wants_depth_first(const Worker *worker) {
    /* The other threads cannot finish without the cube that this one has taken. */
    if (worker->team->workers > 1 && worker->depth_first && worker->depth_first->worker.has_cube)
        return true;
    return tunables.tactic_depth_first && worker->team->presolved && worker->engine->explains &&
           worker->step <= 1 && search_learning_is_futile(&worker->search);
}

bool worker_search_cube(Worker *worker) {
    if (!worker->has_cube && !worker_take_cube(worker)) return false;

    worker_synchronise(worker);
    Outcome outcome = worker_search(worker, tunables.depth_first_conflicts);
    if (outcome == OUTCOME_SOLUTION) worker_report(worker, false);
    if (outcome == OUTCOME_EXHAUSTED) worker_finish_cube(worker);
    return true;
}

bool worker_run_depth_first(Worker *worker) {
    if (!worker->depth_first) {
        worker->depth_first = NEW(Solver);
        solver_init(worker->depth_first, worker->team, worker->team->workers + worker->index,
                    false);
        worker->depth_first->worker.tactic = DEPTH_FIRST_TACTIC;
    }
    return worker_search_cube(&worker->depth_first->worker);
}

uint64_t worker_work(const Worker *worker) {
    return worker->engine->counts.work +
           (worker->depth_first ? worker->depth_first->engine.counts.work : 0);
}
