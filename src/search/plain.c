/* Depth-first search without learning, for the problems on which learning costs more than it
 * saves. It runs on a second engine, so that the restarts of the first do not lose its place.
 * Threads divide the space between them. */
#include "base/memory.h"
#include "search/worker.h"

bool worker_should_go_plain(const Worker *worker) {
    /* The other threads cannot finish without the cube that this one has taken. */
    if (worker->team->workers > 1 && worker->plain && worker->plain->worker.has_cube) return true;
    return tunables.tactic_depth_first && worker->team->presolved && worker->engine->explains &&
           worker->stride <= 1 && search_learning_is_futile(&worker->search);
}

bool worker_descend(Worker *worker) {
    if (!worker->has_cube && !worker_take_cube(worker)) return false;

    worker_catch_up(worker);
    Outcome outcome = worker_search(worker, tunables.depth_first_conflicts);
    if (outcome == OUTCOME_SOLUTION) worker_report(worker, false);
    if (outcome == OUTCOME_EXHAUSTED) worker_finish_cube(worker);
    return true;
}

bool worker_go_plain(Worker *worker) {
    if (!worker->plain) {
        worker->plain = NEW(Solver);
        solver_init(worker->plain, worker->team, worker->team->workers + worker->index, false);
        worker->plain->worker.tactic = DEPTH_FIRST_TACTIC;
    }
    return worker_descend(&worker->plain->worker);
}

uint64_t worker_work(const Worker *worker) {
    return worker->engine->counts.work + (worker->plain ? worker->plain->engine.counts.work : 0);
}
