/* While a subproblem is being built, the filter's `places` map the network's variables to its
 * own. */
#include "network/subproblem.h"

#include "base/arith.h"

void subproblem_begin(Subproblem *subproblem, Filter *filter) {
    *subproblem = (Subproblem){.filter = filter};
    csp_init(&subproblem->csp);
    VEC_PUSH(&subproblem->sources, 0);
    engine_init(&subproblem->engine, true);
    subproblem->engine.stop = filter->stop;
}

void subproblem_free(Subproblem *subproblem) {
    if (subproblem->has_search) search_free(&subproblem->search);
    posting_free(&subproblem->posting);
    engine_free(&subproblem->engine);
    VEC_FREE(&subproblem->guards);
    VEC_FREE(&subproblem->sources);
    csp_free(&subproblem->csp);
}

static Ref own_ref(void *context, Ref ref) {
    Subproblem *subproblem = context;
    VarId var = ref_var(ref);
    uint32_t *place = &subproblem->filter->places[var];
    if (var != 0 && *place == 0) {
        *place = subproblem->sources.count;
        VEC_PUSH(&subproblem->sources, var);
        csp_add_variable(&subproblem->csp, subproblem->filter->domains[var], ORIGIN_NONE);
    }
    return ref_of(*place) | ref_is_negated(ref);
}

void subproblem_declare(Subproblem *subproblem, VarId var) {
    VarId own = ref_var(own_ref(subproblem, ref_of(var)));
    subproblem->csp.variables.items[own].declared = true;
}

Constraint *subproblem_add(Subproblem *subproblem, const Constraint *constraint) {
    Constraint *copy = constraint_copy(&subproblem->csp, constraint);
    constraint_rename(copy, own_ref, subproblem);
    VEC_PUSH(&subproblem->csp.constraints, copy);
    return copy;
}

void subproblem_add_conjunct(Subproblem *subproblem, const Conjunct *conjunct) {
    for (uint32_t i = 0; i < conjunct->arity; i++)
        subproblem_declare(subproblem, conjunct->variables[i]);
    for (uint32_t i = conjunct->arity; i < conjunct->variable_count; i++)
        own_ref(subproblem, ref_of(conjunct->variables[i]));
    for (uint32_t i = 0; i < conjunct->piece_count; i++)
        subproblem_add(subproblem, conjunct->pieces[i].constraint);
}

static void post_guarded(Subproblem *subproblem, LitVec *guards) {
    Engine *engine = &subproblem->engine;
    const Csp *csp = &subproblem->csp;
    post_variables(&subproblem->posting, engine, csp);
    for (uint32_t i = 0; i < csp->constraints.count; i++) {
        const Constraint *constraint = csp->constraints.items[i];
        if (i == 0 || constraint->origin != csp->constraints.items[i - 1]->origin)
            VEC_PUSH(guards, engine_new_boolean(engine));
        engine->guard = VEC_LAST(guards);
        VEC_PUSH(&subproblem->guards, engine->guard);
        if (!stop_requested(engine->stop)) post_one(&subproblem->posting, constraint);
    }
    engine->guard = LIT_TRUE;
}

bool subproblem_post(Subproblem *subproblem, LitVec *guards) {
    VEC_EACH (var, &subproblem->sources)
        subproblem->filter->places[*var] = 0;

    if (guards)
        post_guarded(subproblem, guards);
    else
        post_csp(&subproblem->posting, &subproblem->engine, &subproblem->csp, NULL);
    return engine_propagate(&subproblem->engine);
}

bool subproblem_of_conjunct(Subproblem *subproblem, Filter *filter, const Conjunct *conjunct,
                            Strength strength) {
    subproblem_begin(subproblem, filter);
    subproblem_add_conjunct(subproblem, conjunct);
    VEC_EACH (constraint, &subproblem->csp.constraints)
        if (!kind_info((*constraint)->kind)->reifiable) (*constraint)->strength = (uint8_t)strength;
    return subproblem_post(subproblem, NULL);
}

static Search *prepare_search(Subproblem *subproblem, Wanted wanted, Style style) {
    if (!subproblem->has_search)
        search_init(&subproblem->search, &subproblem->posting, &subproblem->csp, wanted, 0);
    subproblem->has_search = true;
    subproblem->search.relaxed.problem.guards = subproblem->guards.items;
    subproblem->search.style = style;
    return &subproblem->search;
}

Search *subproblem_enumerate(Subproblem *subproblem) {
    return prepare_search(subproblem, WANT_ALL_DECLARED, STYLE_PLAN);
}

Outcome subproblem_solve(Subproblem *subproblem, const Atom *assumptions, uint32_t count,
                         uint64_t work) {
    Engine *engine = &subproblem->engine;
    Search *search = prepare_search(subproblem, WANT_ONE, STYLE_ACTIVITY);
    search_assume(search, assumptions, count);
    for (uint64_t conflicts = tunables.support_restart;; conflicts += conflicts / 8) {
        if (stop_requested(engine->stop) || subproblem->work + engine->counts.work >= work)
            return OUTCOME_PAUSED;

        search->work_limit = work - subproblem->work;
        uint64_t before = engine->counts.work;
        Outcome outcome = search_run(search, conflicts);
        if (outcome == OUTCOME_PAUSED && subproblem->guards.count > 0)
            outcome = offer_relaxed_turn(&subproblem->turns, search, engine->counts.work - before);
        subproblem->work +=
            16 * (uint64_t)subproblem->sources.count + 4 * (uint64_t)engine->trail.count;
        if (outcome != OUTCOME_PAUSED) return outcome;
        search_restart(search);
    }
}

const IntSet *operand_domain(Arena *arena, const Engine *engine, Operand x,
                             const IntSet *superset) {
    int64_t min = operand_lower(engine, x), max = operand_upper(engine, x);
    if (min == max) return intset_range(arena, min, max);
    if (x.lit != NO_LIT || !is_encoded(engine, x.view))
        return intset_intersect(arena, superset, intset_range(arena, min, max));

    int64_t *values = ARENA_ARRAY(arena, int64_t, domain_size(engine, x.view));
    size_t count = 0;
    EACH_VALUE (value, engine, x.view)
        values[count++] = value;
    return intset_of_values(arena, values, count);
}
