#include "search/worker.h"

#include "base/memory.h"
#include "propagators/posters.h"

/* How often a worker looks up from its search, and how much work goes by between reports. */
enum { SLICE_CONFLICTS = 64, REPORT_WORK = 1 << 20 };

uint64_t luby(uint64_t i) {
    for (i++; (i & (i + 1)) != 0;)
        i -= (UINT64_C(1) << (63 - __builtin_clzll(i))) - 1;
    return (i + 1) / 2;
}

static void report_counts(Worker *worker) {
    Statistics *counts = &worker->search.statistics;
    counts->propagations = worker->engine->counts.propagations;
    counts->learned_clauses = worker->engine->counts.learned;
    worker->reported_work = worker->engine->counts.work;
    team_report_progress(worker->team, worker->index, counts);
}

Outcome worker_search(Worker *worker, uint64_t conflicts) {
    Search *search = &worker->search;
    for (uint64_t first = search->statistics.conflicts;;) {
        uint64_t spent = search->statistics.conflicts - first;
        if (spent >= conflicts || team_is_done(worker->team)) return OUTCOME_PAUSED;
        if (worker->engine->counts.work - worker->reported_work > REPORT_WORK)
            report_counts(worker);

        Outcome outcome = search_run(search, MIN(conflicts - spent, (uint64_t)SLICE_CONFLICTS));
        if (outcome != OUTCOME_PAUSED) return outcome;
    }
}

void worker_report(Worker *worker, bool may_repeat) {
    Brancher *brancher = &worker->search.brancher;
    posting_read(worker->posting, worker->values);
    team_offer(worker->team, worker->values, may_repeat);
    if (worker->team->csp->goal == GOAL_SATISFY) return;

    brancher_aim_here(brancher);
    worker->target_cost = operand_lower(worker->engine, brancher->cost);
    worker->search.ceiling = operand_at_most(brancher->cost, worker->target_cost - 1);
}

void worker_catch_up(Worker *worker) {
    Team *team = worker->team;
    Brancher *brancher = &worker->search.brancher;
    if (team->csp->goal == GOAL_SATISFY) return;

    if (engine_level(worker->engine) == 0)
        team_raise_bound(team, operand_lower(worker->engine, brancher->cost));
    if (team->best_cost >= worker->target_cost) return;

    worker->target_cost = team_copy_best(team, worker->values);
    worker->search.ceiling = operand_at_most(brancher->cost, worker->target_cost - 1);
    for (VarId var = 0; var < team->csp->variables.count; var++)
        brancher_aim_at(brancher, posting_operand(worker->posting, ref_of(var)),
                        worker->values[var]);
}

/* Confines the engine to the union of the cubes, with a literal that selects each. */
static void confine_to_cubes(Posting *posting, const Split *split) {
    Engine *engine = posting->engine;
    LitVec selectors = {0};
    AtomVec atoms = {0};
    VEC_EACH (cube, &split->cubes) {
        VEC_PUSH(&selectors, engine_new_boolean(engine));
        atoms.count = 0;
        cube_atoms(cube, posting, &atoms);
        VEC_EACH (atom, &atoms)
            ADD_CLAUSE(engine, lit_not(VEC_LAST(&selectors)), engine_literal(engine, *atom));
    }
    engine_add_clause(engine, selectors.items, selectors.count);
    VEC_FREE(&selectors);
    VEC_FREE(&atoms);
}

static void run_strategy(Worker *worker, Wanted wanted) {
    const Team *team = worker->team;
    bool is_free =
        team->options->free_search || team->csp->plan.phases.count == 0 || worker->index > 0;
    if (worker->engine->refuted)
        team_conclude(worker->team, SOLVE_EXHAUSTED);
    else if (wanted != WANT_ONE)
        enumerate(worker);
    else if (is_free && worker->engine->explains)
        search_freely(worker);
    else
        follow_plan(worker);
}

void worker_run(Team *team, uint32_t index, Posting *posting, const Observer *observer) {
    Engine *engine = posting->engine;
    Wanted wanted = team->csp->goal == GOAL_SATISFY ? team->options->wanted : WANT_ONE;
    if (team->split && wanted == WANT_ONE && !engine->refuted)
        confine_to_cubes(posting, team->split);
    if (!observer) engine_propagate(engine);
    if (team_is_done(team)) return;

    Worker worker = {
        .team = team, .index = index, .engine = engine, .posting = posting, .target_cost = NO_COST};
    worker.values = NEW_ARRAY(int64_t, posting->csp->variables.count);
    search_init(&worker.search, posting, team->csp, wanted, hash_mix(team->options->seed, index));
    worker.search.observer = observer;
    worker.search.statistics.variables = engine->integers.count - 1;
    worker.search.statistics.literals = engine->booleans.count - 1;
    worker.search.statistics.propagators = engine->propagators.count;

    run_strategy(&worker, wanted);
    report_counts(&worker);
    search_free(&worker.search);
    free(worker.values);
}

SolveResult solve_posted(Posting *posting, const SolveOptions *options, const Observer *observer) {
    Team team;
    team_init(&team, posting->csp, options, 1);
    posting->engine->stop = options->stop;
    worker_run(&team, 0, posting, observer);
    return team_finish(&team);
}
