/* A reviser is a propagator that reads the domains of its conjunct's scope and filters them. Its
 * reason is all that it read.
 *
 * At the node level a conjunct removes values only once a single variable is unfixed, which is
 * forward checking (Haralick and Elliott 1980). A variable with too many values to have a literal
 * for each is narrowed only at its bounds, whatever the level. */
#include "consistency/reviser.h"

#include "consistency/cycles.h"
#include "engine/propagator.h"
#include "network/rules/rules.h"
#include "network/subproblem.h"

enum { MOST_HELD_VALUES = 4096 };

typedef struct {
    Propagator base;
    const Revisers *shared;
    Conjunct *conjunct;
    Consistency level;

    /* Domains only shrink within an epoch, so a run can be skipped if these are as it left them. */
    uint32_t epoch;
    uint64_t values_left;
    uint32_t round, runs; /* how often it ran in that round of propagation */
} Reviser;

/* Variables with their domains: as the engine has them, and as they are to be. */
typedef struct {
    const Revisers *shared;
    const VarId *variables;
    uint32_t count;
    const IntSet **before, **after;
} Change;

static Operand operand_for(const Revisers *shared, VarId var) {
    return posting_operand(shared->posting, ref_of(var));
}

static const IntSet *read_domain(const Revisers *shared, VarId var) {
    return operand_domain(&shared->fixpoint->filter.arena, shared->posting->engine,
                          operand_for(shared, var), shared->fixpoint->network->domains[var]);
}

static Change begin_change(const Revisers *shared, const VarId *variables, uint32_t count) {
    Arena *arena = &shared->fixpoint->filter.arena;
    Change change = {shared, variables, count, ARENA_ARRAY(arena, const IntSet *, count),
                     ARENA_ARRAY(arena, const IntSet *, count)};
    for (uint32_t i = 0; i < count; i++)
        change.before[i] = change.after[i] = read_domain(shared, variables[i]);
    return change;
}

static bool holds_values(const Engine *engine, Operand x) {
    return x.lit == NO_LIT && is_encoded(engine, x.view);
}

static void because_of_domains(const Change *change) {
    Engine *engine = change->shared->posting->engine;
    for (uint32_t i = 0; i < change->count && engine->explains; i++) {
        Operand x = operand_for(change->shared, change->variables[i]);
        const IntSet *domain = change->before[i];
        if (holds_values(engine, x) && is_singleton(domain)) {
            because_equal(engine, x.view, intset_min(domain));
            continue;
        }

        because(engine, operand_at_least(x, intset_min(domain)));
        because(engine, operand_at_most(x, intset_max(domain)));
        if (!holds_values(engine, x)) continue;

        Fixpoint *fixpoint = change->shared->fixpoint;
        Arena *arena = &fixpoint->filter.arena;
        const IntSet *within =
            intset_intersect(arena, fixpoint->network->domains[change->variables[i]],
                             intset_range(arena, intset_min(domain), intset_max(domain)));
        const IntSet *holes = intset_subtract(arena, within, domain);
        EACH_MEMBER (value, holes)
            because_true(engine, lit_not(value_literal(engine, x.view, value)));
    }
}

static bool narrow_operand(Engine *engine, Operand x, const IntSet *domain, Reason reason) {
    if (!set_atom(engine, operand_at_least(x, intset_min(domain)), reason) ||
        !set_atom(engine, operand_at_most(x, intset_max(domain)), reason))
        return false;
    if (!holds_values(engine, x) || domain->count == 1) return true;

    EACH_VALUE (value, engine, x.view)
        if (!intset_contains(domain, value) &&
            !set_true(engine, lit_not(value_literal(engine, x.view, value)), reason))
            return false;
    return true;
}

static bool fail_change(const Change *change, const char *cause) {
    trace_failure(change->shared->fixpoint->trace, cause);
    because_of_domains(change);
    return engine_fail(change->shared->posting->engine);
}

static bool make_change(const Change *change, const char *cause) {
    const Revisers *shared = change->shared;
    Engine *engine = shared->posting->engine;
    uint32_t i = 0;
    while (i < change->count && intset_equal(change->before[i], change->after[i]))
        i++;
    if (i == change->count) return true;

    because_of_domains(change);
    Reason reason = stored_reason(engine);
    for (; i < change->count; i++) {
        VarId var = change->variables[i];
        if (!narrow_operand(engine, operand_for(shared, var), change->after[i], reason))
            return false;

        const IntSet *left = read_domain(shared, var);
        if (intset_equal(left, change->before[i])) continue;
        tally(&shared->fixpoint->effort.removals,
              intset_size(change->before[i]) - intset_size(left));
        trace_removal(shared->fixpoint->trace, var, change->before[i], left, cause);
    }
    return true;
}

static bool cut_cycles_here(const Revisers *shared) {
    Filter *filter = &shared->fixpoint->filter;
    const IndexVec *variables = &shared->fixpoint->network->variables;
    Change change = begin_change(shared, variables->items, variables->count);
    for (uint32_t i = 0; i < change.count; i++)
        filter->domains[change.variables[i]] = change.before[i];
    if (!cut_cycles(filter)) return fail_change(&change, CYCLE_CAUSE);

    for (uint32_t i = 0; i < change.count; i++)
        change.after[i] = filter->domains[change.variables[i]];
    return make_change(&change, CYCLE_CAUSE);
}

static bool revise(const Reviser *reviser) {
    Fixpoint *fixpoint = reviser->shared->fixpoint;
    Conjunct *conjunct = reviser->conjunct;
    Change change = begin_change(reviser->shared, conjunct->variables, conjunct->arity);
    uint32_t open = 0;
    for (uint32_t i = 0; i < change.count; i++)
        open += !is_singleton(change.before[i]);
    bool only_checks = reviser->level == LEVEL_NODE && open > 1;
    if (only_checks && open == change.count) return true;

    fixpoint->effort.revisions++;
    trace_revision(fixpoint->trace, conjunct);
    Filtered outcome = filter_conjunct(&fixpoint->filter, conjunct, reviser->level, change.after,
                                       only_checks ? 0 : LEAST_PROBING_WORK);
    if (outcome == FILTER_EMPTY) return fail_change(&change, NULL);
    if (only_checks || fixpoint_is_stopped(fixpoint)) return true;

    conjunct->is_partial |= outcome == FILTER_PARTIAL;
    return make_change(&change, NULL);
}

static uint64_t count_values(const Engine *engine, const Reviser *reviser) {
    uint64_t values = 0;
    for (uint32_t i = 0; i < reviser->conjunct->arity; i++)
        tally(&values,
              operand_size(engine, operand_for(reviser->shared, reviser->conjunct->variables[i])));
    return values;
}

static bool is_creeping(const Engine *engine, Reviser *reviser) {
    reviser->runs = reviser->round == engine->round ? reviser->runs + 1 : 1;
    reviser->round = engine->round;
    return reviser->runs >= CREEPING_MOVES && (reviser->runs & (reviser->runs - 1)) == 0 &&
           reviser->values_left > CREEPING_SIZE;
}

static bool propagate(Engine *engine, Propagator *self) {
    Reviser *reviser = (Reviser *)self;
    const Revisers *shared = reviser->shared;
    if (reviser->epoch == engine->epoch && reviser->values_left < UINT64_MAX &&
        reviser->values_left == count_values(engine, reviser))
        return true;

    if (shared->tracer) search_tracer_catch_up(shared->tracer);

    ArenaMark mark = arena_mark(&shared->fixpoint->filter.arena);
    bool is_consistent = !is_creeping(engine, reviser) || cut_cycles_here(shared);
    is_consistent = is_consistent && revise(reviser);
    arena_release(&shared->fixpoint->filter.arena, mark);

    trace_revision(shared->fixpoint->trace, NULL);
    if (shared->tracer) search_tracer_skip(shared->tracer, is_consistent);
    reviser->epoch = engine->epoch;
    reviser->values_left = count_values(engine, reviser);
    return is_consistent;
}

/* Its reasons are the whole domains that it read, so verifying one would only repeat the filter. */
static const PropagatorType reviser_type = {
    .name = "reviser", .propagate = propagate, .is_unverified = true};

static Consistency level_of(const Revisers *shared, const Conjunct *conjunct) {
    for (uint32_t i = 0; i < conjunct->arity; i++)
        if (intset_size(shared->fixpoint->network->domains[conjunct->variables[i]]) >
                MOST_HELD_VALUES &&
            shared->fixpoint->level == LEVEL_NODE)
            return LEVEL_BOUNDS;
    return shared->fixpoint->level;
}

static void post_reviser(const Revisers *shared, Conjunct *conjunct) {
    Engine *engine = shared->posting->engine;
    Reviser *reviser = NEW_PROPAGATOR(engine, Reviser, 0, &reviser_type, PRIORITY_COSTLY);
    *reviser = (Reviser){.base = reviser->base,
                         .shared = shared,
                         .conjunct = conjunct,
                         .level = level_of(shared, conjunct)};

    for (uint32_t i = 0; i < conjunct->arity; i++) {
        Operand x = operand_for(shared, conjunct->variables[i]);
        if (x.lit != NO_LIT) {
            listen_true(engine, &reviser->base, x.lit);
            listen_true(engine, &reviser->base, lit_not(x.lit));
        } else if (reviser->level == LEVEL_NODE) {
            listen_fixed(engine, &reviser->base, x.view);
        } else if (reviser->level == LEVEL_BOUNDS) {
            listen_bounds(engine, &reviser->base, x.view);
        } else {
            listen_domain(engine, &reviser->base, x.view);
        }
    }
}

void post_revisers(const Revisers *revisers) {
    Network *network = revisers->fixpoint->network;
    Engine *engine = revisers->posting->engine;
    VEC_EACH (var, &network->variables) {
        Operand x = operand_for(revisers, *var);
        if (x.lit == NO_LIT && !is_fixed(engine, x.view))
            engine_encode(engine, x.view, MOST_HELD_VALUES);
    }
    VEC_EACH (conjunct, &network->conjuncts)
        if (!conjunct->is_entailed) post_reviser(revisers, conjunct);
}
