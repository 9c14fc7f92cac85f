/* Listing all solutions, each once. */
#include "search/worker.h"

/* Whether the annotation branches on a variable that does not tell solutions apart. */
static bool plan_may_repeat(const Team *team) {
    VEC_EACH (phase, &team->csp->plan.phases) {
        for (uint32_t i = 0; i < phase->count; i++) {
            const Variable *variable = &team->csp->variables.items[ref_var(phase->refs[i])];
            bool counts =
                team->options->wanted == WANT_ALL_SHOWN ? variable->shown : variable->declared;
            if (!counts && !csp_is_fixed(team->csp, phase->refs[i])) return true;
        }
    }
    return false;
}

/* Returns whether it listed all that the assumptions allow. */
static bool list_solutions(Worker *worker, bool may_repeat) {
    for (;;) {
        Outcome outcome = worker_search(worker, UINT64_MAX);
        if (outcome != OUTCOME_SOLUTION) return outcome == OUTCOME_EXHAUSTED;

        worker_report(worker, may_repeat);
        if (!search_move_on(&worker->search)) return true;
    }
}

void enumerate(Worker *worker) {
    Team *team = worker->team;
    Search *search = &worker->search;
    bool may_repeat = plan_may_repeat(team) || search->brancher.radius.side != 0;
    search->style = STYLE_PLAN;

    uint32_t cubes = team->split ? team->split->cubes.count : 1;
    AtomVec atoms = {0};
    for (uint32_t cube = team->next_cube++; cube < cubes; cube = team->next_cube++) {
        atoms.count = 0;
        if (team->split) cube_atoms(&team->split->cubes.items[cube], worker->posting, &atoms);
        search_assume(search, atoms.items, atoms.count);
        if (!list_solutions(worker, may_repeat)) break;
        if (++team->finished_cubes == cubes) team_conclude(team, SOLVE_EXHAUSTED);
    }
    if (cubes == 0) team_conclude(team, SOLVE_EXHAUSTED);
    VEC_FREE(&atoms);
}
