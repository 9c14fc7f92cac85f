/* The flattener, presolve and posting all introduce variables, whose values the user cannot know.
 * So at each stage the solution is completed: the CSP is posted to a spare engine, the values so
 * far are fixed, and search finds the rest. Posting is deterministic, so the spare engine's
 * variables have the same numbers as those of any other. */
#include "search/known_solution.h"

#include "base/memory.h"
#include "csp/check.h"
#include "engine/known.h"
#include "search/search.h"

typedef struct {
    Engine engine;
    Posting posting;
    uint32_t integers, booleans; /* This many were made by posting. */
    Outcome outcome;
} Completion;

static void fix_values(const KnownSolution *known, Posting *posting) {
    Engine *engine = posting->engine;
    for (VarId var = 0; var < known->values.count && engine_propagate(engine); var++) {
        Operand x = posting_operand(posting, ref_of(var));
        int64_t value = known->values.items[var];
        engine->refuted =
            value != UNKNOWN_VALUE && !(set_atom(engine, operand_at_least(x, value), AXIOM) &&
                                        set_atom(engine, operand_at_most(x, value), AXIOM));
    }
}

/* If `held_to` is given, the engine takes it over and is held to it. */
static void complete(Completion *completion, const KnownSolution *known, const Presolved *presolved,
                     KnownValues *held_to) {
    Engine *engine = &completion->engine;
    engine_init(engine, true);
    engine->stop = &known->waiver;
    engine->audit->known = held_to;
    post_csp(&completion->posting, engine, presolved ? &presolved->csp : known->csp,
             presolved ? presolved->aliases : NULL);
    completion->integers = engine->integers.count;
    completion->booleans = engine->booleans.count;

    fix_values(known, &completion->posting);
    completion->outcome = stop_requested(engine->stop) ? OUTCOME_PAUSED : OUTCOME_EXHAUSTED;
    if (!engine_propagate(engine) || stop_requested(engine->stop)) return;

    Search search;
    search_init(&search, &completion->posting, known->csp, WANT_ONE, 0);
    search.style = STYLE_ACTIVITY;
    completion->outcome = search_run(&search, UINT64_MAX);
    search_free(&search);
}

static void completion_free(Completion *completion) {
    posting_free(&completion->posting);
    engine_free(&completion->engine);
}

/* Returns the values of the variables that the engine has fixed. If it failed, the known values
 * take the place of those that it had reached. */
static KnownValues *engine_values(const Completion *completion, const KnownSolution *known) {
    const Engine *engine = &completion->engine;
    KnownValues *values = NEW(KnownValues);
    values->waiver = &known->waiver;
    for (IntView x = {0, 0}; x.side < 2 * completion->integers; x.side += 2)
        VEC_PUSH(&values->integers, is_fixed(engine, x) ? lower(engine, x) : UNKNOWN_VALUE);
    for (Lit lit = 0; lit < 2 * completion->booleans; lit += 2)
        VEC_PUSH(&values->booleans, is_open(engine, lit) ? UNKNOWN_VALUE : is_true(engine, lit));

    for (VarId var = 0; var < known->values.count; var++) {
        if (known->values.items[var] == UNKNOWN_VALUE) continue;
        Operand x = posting_operand(&completion->posting, ref_of(var));
        int64_t value = known->values.items[var] - x.view.offset;
        if (x.lit == NO_LIT && side_variable(x.view.side) != 0)
            values->integers.items[side_variable(x.view.side)] = side_value(x.view.side, value);
        else if (x.lit != NO_LIT && lit_boolean(x.lit) != 0)
            values->booleans.items[lit_boolean(x.lit)] = value ^ (x.lit & 1);
    }
    return values;
}

/* Repeats a completion that failed, held to the values that it reached, to find what broke. */
static void find_culprit(const Completion *failed, const KnownSolution *known,
                         const Presolved *presolved) {
    Completion again;
    complete(&again, known, presolved, engine_values(failed, known));
    completion_free(&again);
    if (!stop_requested(&known->waiver))
        check_failed("the constraints as they are posted exclude the known solution");
}

void known_solution_init(KnownSolution *known, const Csp *csp, const int64_t *given,
                         const Stop *stop) {
    *known = (KnownSolution){.csp = csp, .waiver.outer = stop};
    for (VarId var = 0; var < csp->variables.count; var++) {
        const Variable *variable = &csp->variables.items[var];
        VEC_PUSH(&known->values, given[var]);
        if (given[var] == UNKNOWN_VALUE ? intset_is_empty(variable->domain)
                                        : !intset_contains(variable->domain, given[var]))
            audit_fail_at(variable->origin, "flattening excludes the known solution by a domain");
    }

    Completion completion;
    complete(&completion, known, NULL, NULL);
    if (completion.outcome == OUTCOME_EXHAUSTED) find_culprit(&completion, known, NULL);
    if (completion.outcome == OUTCOME_SOLUTION) {
        OriginId culprit;
        posting_read(&completion.posting, known->values.items);
        if (!csp_check(csp, known->values.items, &culprit))
            audit_fail_at(culprit, "completing the known solution broke a constraint");
    }
    completion_free(&completion);
}

void known_solution_free(KnownSolution *known) {
    VEC_FREE(&known->values);
}

static int64_t alias_value(Alias alias, const int64_t *values) {
    int64_t root = values[alias.root];
    return root == UNKNOWN_VALUE ? root : alias.offset + (alias.negated ? -root : root);
}

/* This goes by the definitions alone, and sets `culprit` if it can tell what the values break. */
static bool satisfies(const Presolved *presolved, const int64_t *values, OriginId *culprit) {
    const Csp *csp = &presolved->csp;
    for (VarId var = 0; var < csp->variables.count; var++) {
        Alias alias = presolved->aliases[var];
        *culprit = csp->variables.items[var].origin;
        if (alias.root == var ? !intset_contains(csp->variables.items[var].domain, values[var])
                              : values[var] != alias_value(alias, values))
            return false;
    }
    VEC_EACH (constraint, &csp->constraints) {
        *culprit = (*constraint)->origin;
        if (!constraint_holds(*constraint, values)) return false;
    }
    return true;
}

void known_solution_follow_step(void *context, const Presolved *presolved, const char *step) {
    KnownSolution *known = context;
    IntVec *values = &known->values;
    while (values->count < presolved->csp.variables.count) {
        VEC_PUSH(values, UNKNOWN_VALUE);
        VEC_LAST(values) = alias_value(presolved->aliases[values->count - 1], values->items);
    }
    OriginId culprit;
    if (stop_requested(&known->waiver) || satisfies(presolved, values->items, &culprit)) return;

    for (VarId var = 0; var < values->count; var++) {
        const Variable *variable = &presolved->csp.variables.items[var];
        if (!variable->declared && !variable->shown && var != ref_var(known->csp->objective))
            values->items[var] = UNKNOWN_VALUE;
    }
    Completion completion;
    complete(&completion, known, presolved, NULL);
    if (completion.outcome == OUTCOME_EXHAUSTED)
        audit_fail_at(culprit, "the presolve step %s excludes the known solution", step);
    if (completion.outcome == OUTCOME_SOLUTION) posting_read(&completion.posting, values->items);
    completion_free(&completion);
}

void known_solution_attach(KnownSolution *known, Engine *engine, const Presolved *presolved) {
    if (stop_requested(&known->waiver)) return;

    Completion completion;
    complete(&completion, known, presolved, NULL);
    if (completion.outcome == OUTCOME_EXHAUSTED) find_culprit(&completion, known, presolved);
    if (completion.outcome == OUTCOME_SOLUTION)
        engine->audit->known = engine_values(&completion, known);
    completion_free(&completion);
}

static bool is_as_good(const KnownSolution *known, const int64_t *values, Wanted wanted) {
    const Csp *csp = known->csp;
    if (csp->goal != GOAL_SATISFY) {
        int order = COMPARE(ref_value(csp->objective, values),
                            ref_value(csp->objective, known->values.items));
        return csp->goal == GOAL_MINIMIZE ? order <= 0 : order >= 0;
    }

    for (VarId var = 0; wanted != WANT_ONE && var < csp->variables.count; var++)
        if (tells_apart(&csp->variables.items[var], wanted) &&
            values[var] != known->values.items[var])
            return false;
    return true;
}

void known_solution_compare(KnownSolution *known, const int64_t *values, Wanted wanted) {
    if (!stop_requested(&known->waiver) && is_as_good(known, values, wanted))
        stop_request(&known->waiver);
}

void known_solution_check_status(const KnownSolution *known, SolveStatus status) {
    if (status == SOLVE_EXHAUSTED && !known->waiver.requested)
        check_failed("search ended without finding the known solution, or one as good");
}
