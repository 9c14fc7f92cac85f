/* Free search. */
#include "search/worker.h"

void search_freely(Worker *worker) {
    Search *search = &worker->search;
    for (uint64_t run = 0; !team_is_done(worker->team); run++) {
        search->style =
            run % 2 == 0 && search->brancher.plan.count > 0 ? STYLE_PLAN : STYLE_ACTIVITY;
        Outcome outcome = worker_search(worker, 100 * luby(run / 2));
        if (outcome == OUTCOME_SOLUTION) worker_report(worker, false);
        if (outcome == OUTCOME_EXHAUSTED) team_conclude(worker->team, SOLVE_EXHAUSTED);
        search_restart(search);
        worker_catch_up(worker);
    }
}
