/* A worker's life: posting the CSP, choosing how to search it, and keeping in step with the team.
 */
#include "search/worker.h"

#include "base/memory.h"
#include "propagators/posters.h"
#include "relaxation/verify.h"

uint64_t luby(uint64_t i) {
    for (i++; (i & (i + 1)) != 0;)
        i -= (UINT64_C(1) << (63 - __builtin_clzll(i))) - 1;
    return (i + 1) / 2;
}

/* Returns NULL if no profile is kept, or no tactic has started. */
static MethodCounts *tactic_counts(const Worker *worker) {
    Profile *profile = worker->engine->profile;
    return profile && worker->tactic ? profile_method(profile, METHOD_TACTIC, worker->tactic)
                                     : NULL;
}

#define CREDIT(worker, counter, amount)                                                            \
    do {                                                                                           \
        MethodCounts *credited = tactic_counts(worker);                                            \
        if (credited) credited->counter += (amount);                                               \
    } while (0)

static void credit_effort(Worker *worker) {
    const Counters *counts = &worker->engine->counts;
    CREDIT(worker, work, counts->work - worker->credited_work);
    CREDIT(worker, conflicts, counts->conflicts - worker->credited_conflicts);
    worker->credited_work = counts->work;
    worker->credited_conflicts = counts->conflicts;
}

void worker_start_turn(Worker *worker, const char *tactic) {
    credit_effort(worker);
    worker->tactic = tactic;
    CREDIT(worker, runs, 1);
}

static void report_counts(Worker *worker) {
    credit_effort(worker);
    worker->reported_work = worker->engine->counts.work;
    team_report_progress(worker->team, worker->index, worker->engine);
}

static void conclude_exhausted(Worker *worker) {
    if (team_conclude(worker->team, SOLVE_EXHAUSTED)) CREDIT(worker, proofs, 1);
}

/* The engine must be at the root. */
static void publish_bound(Worker *worker) {
    int64_t bound = operand_lower(worker->engine, worker->search.brancher.cost);
    if (team_raise_bound(worker->team, bound) && bound > worker->credited_bound)
        CREDIT(worker, bounds, 1);
    worker->credited_bound = bound;
}

Outcome worker_search(Worker *worker, uint64_t conflicts) {
    Search *search = &worker->search;
    if (worker->team->csp->goal != GOAL_SATISFY && engine_level(worker->engine) == 0 &&
        !worker->engine->refuted)
        publish_bound(worker);

    for (uint64_t first = worker->engine->counts.conflicts;;) {
        uint64_t spent = worker->engine->counts.conflicts - first;
        uint64_t most_work = worker->team->options->work_limit;
        if (most_work != 0 && worker->engine->counts.work >= most_work)
            team_conclude(worker->team, SOLVE_STOPPED);
        if (spent >= conflicts || worker->engine->counts.work >= search->work_limit ||
            team_is_done(worker->team))
            return OUTCOME_PAUSED;
        if (worker->engine->counts.work - worker->reported_work > tunables.report_work)
            report_counts(worker);

        /* One conflict can be long, so the solve's own limit must hold within a run too. */
        uint64_t turn_limit = search->work_limit;
        if (most_work > 0) search->work_limit = MIN(turn_limit, most_work + 1);
        Outcome outcome =
            search_run(search, MIN(conflicts - spent, (uint64_t)tunables.poll_conflicts));
        search->work_limit = turn_limit;
        if (outcome != OUTCOME_PAUSED) return outcome;
    }
}

void worker_report(Worker *worker, bool may_repeat) {
    Brancher *brancher = &worker->search.brancher;
    const Relaxation *relaxation = worker->search.relaxed.relaxation;
    if (CHECKED && relaxation) audit_solution(&relaxation->programme);

    posting_read(worker->posting, worker->values);
    if (team_offer(worker->team, worker->values, may_repeat, worker->tactic))
        CREDIT(worker, solutions, 1);
    if (worker->team->csp->goal == GOAL_SATISFY) return;

    brancher_target_current(brancher);
    worker->target_cost = operand_lower(worker->engine, brancher->cost);
    worker->search.cutoff = operand_at_most(brancher->cost, worker->target_cost - 1);
    relaxed_note_solution(&worker->search.relaxed, worker->target_cost);
}

Outcome worker_attempt(Worker *worker, uint64_t conflicts) {
    Outcome outcome = worker_search(worker, conflicts);
    if (outcome == OUTCOME_SOLUTION) worker_report(worker, false);
    if (outcome == OUTCOME_EXHAUSTED &&
        (worker->engine->refuted || worker->search.assumptions.count == 0))
        conclude_exhausted(worker);
    return outcome;
}

bool worker_improve(Worker *worker, uint64_t conflicts) {
    Search *search = &worker->search;
    if (worker->step > 1) {
        Operand cost = search->brancher.cost;
        search_assume(search, NULL, 0);
        Int128 room = (Int128)worker->target_cost - operand_lower(worker->engine, cost);
        Int128 gain = MIN(room / 2 + 1, (Int128)worker->step);
        Atom goal = operand_at_most(cost, clamp_bound(worker->target_cost - gain));
        search_assume(search, &goal, 1);
        conflicts = MIN(conflicts, tunables.step_conflicts);
    }

    bool improved = worker_attempt(worker, conflicts) == OUTCOME_SOLUTION;
    if (search->assumptions.count > 0) search_assume(search, NULL, 0);
    if (!improved)
        worker->step /= tunables.step_shrinkage;
    else if (worker->step < INT_LIMIT)
        worker->step = MAX(2 * worker->step, 1);
    return improved;
}

/* Exchanges bounds with the team. A bound holds only for the solutions that beat the best, but
 * those are all that any worker seeks. */
static void share_bound(Worker *worker) {
    Engine *engine = worker->engine;
    Operand cost = worker->search.brancher.cost;
    publish_bound(worker);
    if (!set_atom(engine, operand_at_least(cost, worker->team->cost_bound), AXIOM))
        engine->refuted = true;
}

void worker_synchronise(Worker *worker) {
    Team *team = worker->team;
    Brancher *brancher = &worker->search.brancher;
    bool at_root = engine_level(worker->engine) == 0 && !worker->engine->refuted;
    if (at_root && worker->search.share) exchange_clauses(&worker->exchange);
    if (team->csp->goal == GOAL_SATISFY || worker->engine->refuted) return;

    if (at_root) share_bound(worker);
    if (team->best_cost >= worker->target_cost) return;

    worker->target_cost = team_copy_best(team, worker->values);
    worker->search.cutoff = operand_at_most(brancher->cost, worker->target_cost - 1);
    relaxed_note_solution(&worker->search.relaxed, worker->target_cost);
    for (VarId var = 0; var < team->csp->variables.count; var++)
        brancher_set_target(brancher, posting_operand(worker->posting, ref_of(var)),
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
    worker->credited_bound = operand_lower(engine, search->brancher.cost);
    engine->counts.variables = engine->integers.count - 1;
    engine->counts.literals = engine->booleans.count - 1;
    engine->counts.propagators = engine->propagators.count;

    exchange_init(&worker->exchange, team, engine);
    if (tunables.clause_sharing && team->workers > 1 && engine->explains &&
        team_wants(team) == WANT_ONE) {
        /* Finding one solution is much a matter of luck. The first worker searches as it would
         * alone, so that more threads cannot be unluckier than one. */
        worker->exchange.only_exports = index == 0 && team->csp->goal == GOAL_SATISFY;
        search->share = exchange_export;
        search->share_context = &worker->exchange;
    }
}

static void worker_free(Worker *worker) {
    report_counts(worker);
    if (worker->depth_first) solver_free(worker->depth_first);
    free(worker->depth_first);
    exchange_free(&worker->exchange);
    search_free(&worker->search);
    free(worker->values);
}

void solver_init(Solver *solver, Team *team, uint32_t index, bool learns) {
    Engine *engine = &solver->engine;
    const Presolved *presolved = team->presolved;
    engine_init(engine, learns);
    engine->stop = &team->done;
    if (team->options->profiles) engine->profile = NEW(Profile);
    if (CHECKED && team->known) known_solution_attach(team->known, engine, presolved);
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
    if (split->cubes.count == 0) conclude_exhausted(worker);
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
    if (++team->finished_cubes == team_split(team)->cubes.count) conclude_exhausted(worker);
}

/* Threads that do not learn divide the space. With an objective, the first keeps the whole, since
 * only there can it ask for large improvements. */
static bool divides_space(const Worker *worker) {
    const Team *team = worker->team;
    return !worker->engine->explains && team->workers > 1 &&
           (team->csp->goal == GOAL_SATISFY || worker->index > 0);
}

static void search_cubes(Worker *worker) {
    do
        worker_start_turn(worker, DEPTH_FIRST_TACTIC);
    while (worker_search_cube(worker) && !team_is_done(worker->team));
}

void worker_run(Worker *worker) {
    Team *team = worker->team;
    if (team_is_done(team)) return;

    if (worker->engine->refuted)
        conclude_exhausted(worker);
    else if (team_wants(team) != WANT_ONE)
        enumerate(worker);
    else if (worker_is_free(worker))
        search_freely(worker);
    else if (divides_space(worker))
        search_cubes(worker);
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
    worker.search.relaxed.start_work = UINT64_MAX;
    worker_run(&worker);
    worker_free(&worker);
    return team_finish(&team);
}
