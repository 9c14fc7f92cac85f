/* Search as the model's annotation says, restarts included, with branch and bound. */
#include <math.h>

#include "base/arith.h"
#include "search/branch_and_cut.h"

/* Returns the conflicts allowed in a run. Even constant runs grow, so that search stays complete.
 * Without learning a run leaves nothing behind, so then they all grow geometrically. */
static uint64_t run_length(const Worker *worker, uint64_t run) {
    const SearchPlan *plan = &worker->team->csp->plan;
    double scale = (double)MAX(plan->restart_scale, 1), length = INFINITY;
    if (plan->restart == RESTART_CONSTANT) length = scale + floor(sqrt((double)run));
    if (plan->restart == RESTART_LINEAR) length = scale * (double)(run + 1);
    if (plan->restart == RESTART_LUBY) length = scale * (double)luby(run);
    if (plan->restart == RESTART_GEOMETRIC)
        length = scale * pow(fmax(plan->restart_base, 1.01), (double)run);
    if (!worker->engine->explains) length = fmax(length, pow(1.1, (double)run));
    return length < 1e18 ? (uint64_t)length : UINT64_MAX;
}

/* While learning is futile, the same search without it gets a multiple of the work. */
static void keep_depth_first_ahead(Worker *worker) {
    if (!worker_wants_depth_first(worker)) return;

    /* It has no relaxation, so it gives way to one that is worth something. */
    double relaxed = fmax(worker->search.relaxed.share - tunables.relaxation_least_share, 0);
    double share = tunables.depth_first_share / (1 + tunables.depth_first_share * relaxed);
    double goal = (1 + share) * (double)worker->engine->counts.work;
    worker_start_turn(worker, DEPTH_FIRST_TACTIC);
    while ((double)worker_work(worker) < goal && !team_is_done(worker->team) &&
           worker_run_depth_first(worker))
        continue;
}

void follow_plan(Worker *worker) {
    Search *search = &worker->search;
    uint64_t run = 0, run_start = 0, streak = 0;
    BranchAndCut relaxation = {.worker = worker};
    relaxed_pace(&search->relaxed);
    while (!team_is_done(worker->team)) {
        if (worker->engine->counts.conflicts - run_start >= run_length(worker, run)) {
            search_assume(search, NULL, 0);
            search_restart(search);
            run_start = worker->engine->counts.conflicts;
            run++;
        }

        worker_start_turn(worker,
                          search->brancher.plan.count > 0 ? "annotation" : DEPTH_FIRST_TACTIC);

        /* A warm start guides the search until there is a solution. */
        search->style = worker->target_cost == NO_COST ? STYLE_GUIDED_PLAN : STYLE_PLAN;
        if (relaxed_wants_root(&search->relaxed)) run_planned_relaxation(&relaxation);

        search->work_limit = search->relaxed.next_preparation;
        uint64_t left = run_length(worker, run);
        left -= MIN(left, worker->engine->counts.conflicts - run_start);
        uint64_t conflicts = MIN(left, (uint64_t)tunables.sync_conflicts);

        /* After many easy solutions in a row, it asks for larger improvements. */
        if (streak < tunables.step_streak) {
            streak = worker_attempt(worker, conflicts) == OUTCOME_SOLUTION ? streak + 1 : 0;
        } else if (!worker_improve(worker, conflicts) && worker->step <= 1) {
            streak = 0;
        }
        keep_depth_first_ahead(worker);
        worker_synchronise(worker);
    }
}
