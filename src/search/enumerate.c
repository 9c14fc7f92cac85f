/* Listing all solutions, each once.
 *
 * A free search finds the first few as it would find one, and blocks each with a clause: that is
 * the fast way when solutions are rare. The rest are listed by backtracking, in constant memory.
 * While they are frequent, or clauses rule out little, learning is switched off. */
#include "base/arith.h"
#include "engine/clause.h"
#include "search/worker.h"

typedef struct {
    Worker *worker;
    bool may_repeat;
    /* This period has had so many solutions, and began at this number of conflicts. */
    uint64_t solutions, period_start;
    uint32_t pause, pause_left;
} Enumerator;

/* Says whether the plan branches on a variable that does not tell solutions apart. Without an
 * annotation, the plan is that of presolve, which names only its own variables. */
static bool plan_may_repeat(const Team *team) {
    if (team->csp->plan.phases.count == 0)
        return team->presolved && team->presolved->csp.plan.phases.count > 0;
    VEC_EACH (phase, &team->csp->plan.phases) {
        for (uint32_t i = 0; i < phase->count; i++) {
            const Variable *variable = &team->csp->variables.items[ref_var(phase->refs[i])];
            if (!tells_apart(variable, team->options->wanted) &&
                !csp_is_fixed(team->csp, phase->refs[i]))
                return true;
        }
    }
    return false;
}

static void block_solution(Worker *worker) {
    Engine *engine = worker->engine;
    const Phase *projected = &worker->search.brancher.projected;
    IntVec values = {0};
    for (uint32_t i = 0; i < projected->count; i++)
        VEC_PUSH(&values, operand_lower(engine, projected->operands[i]));
    search_assume(&worker->search, NULL, 0);

    LitVec clause = {0};
    for (uint32_t i = 0; i < projected->count; i++) {
        Operand x = projected->operands[i];
        if (x.lit == NO_LIT)
            VEC_PUSH(&clause, lit_not(engine_value_literal(engine, x.view, values.items[i])));
        else
            VEC_PUSH(&clause, values.items[i] > x.view.offset ? lit_not(x.lit) : x.lit);
    }
    engine_add_clause(engine, clause.items, clause.count);
    VEC_FREE(&clause);
    VEC_FREE(&values);
}

static void list_rare_solutions(Worker *worker) {
    Search *search = &worker->search;
    uint32_t found = 0;
    for (uint64_t run = 0; found < tunables.blocked_solutions && !team_is_done(worker->team);
         run++) {
        if (search_learning_is_futile(search)) return;

        worker_start_turn(worker, "blocking");
        search->style = run % 2 ? STYLE_ACTIVITY : STYLE_PLAN;
        if (worker_attempt(worker, tunables.restart_unit * luby(run / 2)) == OUTCOME_SOLUTION) {
            block_solution(worker);
            found++;
        }
        search_restart(search);
    }
}

/* Learning is reviewed after each period. With few conflicts for each solution, there is little for
 * clauses to save. It then pauses for a number of periods that doubles each time this recurs. */
static void reconsider_learning(Enumerator *enumerator, uint64_t conflicts) {
    Search *search = &enumerator->worker->search;
    Engine *engine = search->engine;
    if (!engine->explains || search->observer) return;

    if (!engine->learns) {
        engine->learns = --enumerator->pause_left == 0;
    } else if (conflicts < tunables.learning_rarity * enumerator->solutions ||
               search_learning_is_futile(search)) {
        enumerator->pause_left = enumerator->pause =
            MIN(2 * enumerator->pause + 8, tunables.enumeration_pause);
        engine->learns = false;
        clauses_purge(engine);
    } else {
        enumerator->pause = 0;
    }
}

/* Returns whether it listed all that the assumptions allow. */
static bool list_solutions(Enumerator *enumerator) {
    Worker *worker = enumerator->worker;
    while (!team_is_done(worker->team)) {
        uint64_t conflicts = worker->engine->counts.conflicts - enumerator->period_start;
        if (conflicts + enumerator->solutions >= tunables.enumeration_period) {
            reconsider_learning(enumerator, conflicts);
            enumerator->period_start += conflicts;
            enumerator->solutions = 0;
        }

        Outcome outcome = worker_search(worker, tunables.enumeration_period);
        if (outcome == OUTCOME_EXHAUSTED) return true;
        if (outcome == OUTCOME_PAUSED) continue;

        enumerator->solutions++;
        worker_report(worker, enumerator->may_repeat);
        if (!search_move_on(&worker->search)) return true;
    }
    return false;
}

void enumerate(Worker *worker) {
    Team *team = worker->team;
    Search *search = &worker->search;
    relaxed_pace(&search->relaxed);
    bool is_alone = team->workers == 1 && team->options->parts <= 1;
    if (is_alone && worker_is_free(worker) && !search->observer) list_rare_solutions(worker);

    Enumerator enumerator = {worker, plan_may_repeat(team) || search->brancher.radius.side != 0,
                             .period_start = worker->engine->counts.conflicts};
    search->style = STYLE_PLAN;
    worker_start_turn(worker, "enumeration");
    while (worker_take_cube(worker) && list_solutions(&enumerator))
        worker_finish_cube(worker);
}
