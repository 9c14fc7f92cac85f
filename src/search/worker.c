#include "search/worker.h"

#include "base/memory.h"
#include "propagators/posters.h"

/* How often a worker looks up from its search, and how much work goes by between reports. */
enum { SLICE_CONFLICTS = 64, REPORT_WORK = 1 << 20 };

/* How long a large improvement is looked for. */
enum { STRIDE_CONFLICTS = 100 };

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

Outcome worker_attempt(Worker *worker, uint64_t conflicts) {
    Outcome outcome = worker_search(worker, conflicts);
    if (outcome == OUTCOME_SOLUTION) worker_report(worker, false);
    if (outcome == OUTCOME_EXHAUSTED &&
        (worker->engine->refuted || worker->search.assumptions.count == 0))
        team_conclude(worker->team, SOLVE_EXHAUSTED);
    return outcome;
}

bool worker_improve(Worker *worker, uint64_t conflicts) {
    Search *search = &worker->search;
    if (worker->stride > 1) {
        Operand cost = search->brancher.cost;
        search_assume(search, NULL, 0);
        Int128 room = (Int128)worker->target_cost - operand_lower(worker->engine, cost);
        Int128 step = MIN(room / 2 + 1, (Int128)worker->stride);
        Atom goal = operand_at_most(cost, clamp_bound(worker->target_cost - step));
        search_assume(search, &goal, 1);
        conflicts = MIN(conflicts, STRIDE_CONFLICTS);
    }

    bool improved = worker_attempt(worker, conflicts) == OUTCOME_SOLUTION;
    if (search->assumptions.count > 0) search_assume(search, NULL, 0);
    if (!improved)
        worker->stride /= 8;
    else if (worker->stride < INT_LIMIT)
        worker->stride = MAX(2 * worker->stride, 1);
    return improved;
}

/* A bound holds of the solutions that beat the best, and those are all that any worker seeks. */
static void share_bound(Worker *worker) {
    Engine *engine = worker->engine;
    Operand cost = worker->search.brancher.cost;
    team_raise_bound(worker->team, operand_lower(engine, cost));
    if (!set_atom(engine, operand_at_least(cost, worker->team->cost_bound), AXIOM))
        engine->refuted = true;
}

void worker_catch_up(Worker *worker) {
    Team *team = worker->team;
    Brancher *brancher = &worker->search.brancher;
    bool at_root = engine_level(worker->engine) == 0 && !worker->engine->refuted;
    if (at_root && worker->search.share) exchange_clauses(&worker->exchange);
    if (team->csp->goal == GOAL_SATISFY || worker->engine->refuted) return;

    if (at_root) share_bound(worker);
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

static void worker_init(Worker *worker, Team *team, uint32_t index, Posting *posting) {
    Engine *engine = posting->engine;
    *worker = (Worker){
        .team = team, .index = index, .engine = engine, .posting = posting, .target_cost = NO_COST};
    worker->values = NEW_ARRAY(int64_t, posting->csp->variables.count);

    Search *search = &worker->search;
    search_init(search, posting, team->csp, team_wants(team), hash_mix(team->options->seed, index));
    search->statistics.variables = engine->integers.count - 1;
    search->statistics.literals = engine->booleans.count - 1;
    search->statistics.propagators = engine->propagators.count;

    exchange_init(&worker->exchange, team, engine);
    if (team->workers > 1 && engine->explains && team_wants(team) == WANT_ONE) {
        /* Finding one solution is much a matter of luck. The first worker searches as it would
         * alone, so that more threads cannot be unluckier than one. */
        worker->exchange.only_gives = index == 0 && team->csp->goal == GOAL_SATISFY;
        search->share = exchange_offer;
        search->share_context = &worker->exchange;
    }
}

static void worker_free(Worker *worker) {
    report_counts(worker);
    if (worker->plain) solver_free(worker->plain);
    free(worker->plain);
    exchange_free(&worker->exchange);
    search_free(&worker->search);
    free(worker->values);
}

void solver_init(Solver *solver, Team *team, uint32_t index, bool learns) {
    Engine *engine = &solver->engine;
    const Presolved *presolved = team->presolved;
    engine_init(engine, learns);
    engine->stop = &team->done;
    post_csp(&solver->posting, engine, presolved ? &presolved->csp : team->csp,
             presolved ? presolved->aliases : NULL);
    if (team->options->parts > 1 && team_wants(team) == WANT_ONE && !engine->refuted)
        confine_to_cubes(&solver->posting, team_split(team));

    engine_propagate(engine);
    worker_init(&solver->worker, team, index, &solver->posting);
}

void solver_free(Solver *solver) {
    worker_free(&solver->worker);
    posting_free(&solver->posting);
    engine_free(&solver->engine);
}

bool worker_is_free(const Worker *worker) {
    const Team *team = worker->team;
    return worker->engine->explains &&
           (team->options->free_search || team->csp->plan.phases.count == 0 || worker->index > 0);
}

bool worker_take_cube(Worker *worker) {
    Team *team = worker->team;
    const Split *split = team_split(team);
    if (team_is_done(team)) return false;
    if (split->cubes.count == 0) team_conclude(team, SOLVE_EXHAUSTED);
    if (team->next_cube >= split->cubes.count) return false;

    uint32_t cube = team->next_cube++;
    if (cube >= split->cubes.count) return false;

    AtomVec atoms = {0};
    cube_atoms(&split->cubes.items[cube], worker->posting, &atoms);
    search_assume(&worker->search, atoms.items, atoms.count);
    VEC_FREE(&atoms);
    return worker->has_cube = true;
}

void worker_finish_cube(Worker *worker) {
    Team *team = worker->team;
    worker->has_cube = false;
    if (++team->finished_cubes == team_split(team)->cubes.count)
        team_conclude(team, SOLVE_EXHAUSTED);
}

/* Threads that do not learn divide the space. With an objective, the first keeps the whole, since
 * only there can it ask for large improvements. */
static bool shares_descent(const Worker *worker) {
    const Team *team = worker->team;
    return !worker->engine->explains && team->workers > 1 &&
           (team->csp->goal == GOAL_SATISFY || worker->index > 0);
}

void worker_run(Worker *worker) {
    Team *team = worker->team;
    if (team_is_done(team)) return;

    if (worker->engine->refuted)
        team_conclude(team, SOLVE_EXHAUSTED);
    else if (team_wants(team) != WANT_ONE)
        enumerate(worker);
    else if (worker_is_free(worker))
        search_freely(worker);
    else if (shares_descent(worker))
        while (worker_descend(worker) && !team_is_done(team))
            continue;
    else
        follow_plan(worker);
}

SolveResult solve_posted(Posting *posting, const SolveOptions *options, const Observer *observer) {
    Team team;
    team_init(&team, posting->csp, options, 1);
    posting->engine->stop = options->stop;
    if (!observer) engine_propagate(posting->engine);

    Worker worker;
    worker_init(&worker, &team, 0, posting);
    worker.search.observer = observer;
    worker_run(&worker);
    worker_free(&worker);
    return team_finish(&team);
}
