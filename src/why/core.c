/* Deletion-based minimisation. The first core is usually a small part of the model, so it is
 * minimised on an engine that holds nothing else.
 *
 * An assignment that violates just one conjunct shows that this one is needed. Often a change to
 * one variable satisfies it and violates just one other, which is then needed too, without any
 * search. This is model rotation (Marques-Silva and Lynce 2011). */
#include "why/core.h"

#include "base/arith.h"
#include "base/memory.h"
#include "why/guarded_set.h"

typedef struct {
    Filter *filter;
    GuardedSet guarded;
    IndexVec conjuncts; /* by place */
    uint32_t *places;   /* by conjunct: its place plus one, or 0 */
    int64_t *values;    /* by VarId: the assignment that is being rotated */
} Minimiser;

static Conjunct *conjunct_at(const Minimiser *minimiser, uint32_t place) {
    return &minimiser->filter->network->conjuncts.items[minimiser->conjuncts.items[place]];
}

/* The scope's domains under the assignment. */
static const IntSet **assigned_scope(const Minimiser *minimiser, const Conjunct *conjunct) {
    Arena *arena = &minimiser->filter->arena;
    const IntSet **domains = ARENA_ARRAY(arena, const IntSet *, conjunct->arity);
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        int64_t value = minimiser->values[conjunct->variables[i]];
        domains[i] = intset_range(arena, value, value);
    }
    return domains;
}

/* After the stop this may fail to see that a conjunct holds. */
static bool holds(const Minimiser *minimiser, uint32_t place) {
    Filter *filter = minimiser->filter;
    Conjunct *conjunct = conjunct_at(minimiser, place);
    ArenaMark mark = arena_mark(&filter->arena);
    Filtered outcome =
        filter_conjunct(filter, conjunct, LEVEL_ARC, assigned_scope(minimiser, conjunct), 0);
    arena_release(&filter->arena, mark);
    return outcome == FILTER_EXACT;
}

static int64_t member_near(const IntSet *set, int64_t value) {
    uint32_t at = intset_find(set, value);
    return at == set->count ? intset_max(set) : MAX(set->ranges[at].min, value);
}

/* Gives the ith variable of the scope a value that may mend the conjunct, if there is one. */
static bool change_variable(Minimiser *minimiser, Conjunct *conjunct, uint32_t i) {
    Filter *filter = minimiser->filter;
    VarId var = conjunct->variables[i];
    ArenaMark mark = arena_mark(&filter->arena);
    const IntSet **domains = assigned_scope(minimiser, conjunct);
    domains[i] = filter->network->domains[var];

    bool has_value = filter_conjunct(filter, conjunct, LEVEL_ARC, domains, 0) != FILTER_EMPTY;
    if (has_value) minimiser->values[var] = member_near(domains[i], minimiser->values[var]);
    arena_release(&filter->arena, mark);
    return has_value;
}

/* Whether just one conjunct on the variable is broken, and that one is open. */
static bool breaks_one_open(const Minimiser *minimiser, VarId var, uint32_t *broken) {
    const GuardState *states = minimiser->guarded.states.items;
    uint32_t count = 0;
    VEC_EACH (index, &minimiser->filter->network->occurrences[var]) {
        if (minimiser->places[*index] == 0) continue;

        uint32_t place = minimiser->places[*index] - 1;
        if (states[place] == GUARD_DROPPED || holds(minimiser, place)) continue;
        if (states[place] == GUARD_NEEDED || ++count > 1) return false;
        *broken = place;
    }
    return count == 1 && !stop_requested(minimiser->filter->stop);
}

/* Changes one variable, so that an undecided conjunct is violated in place of a needed one. */
static bool rotate(Minimiser *minimiser, uint32_t *place) {
    Conjunct *conjunct = conjunct_at(minimiser, *place);
    for (uint32_t i = 0; i < MIN(conjunct->arity, tunables.rotation_variables); i++) {
        VarId var = conjunct->variables[i];
        int64_t before = minimiser->values[var];
        uint32_t broken = 0;
        if (change_variable(minimiser, conjunct, i) && breaks_one_open(minimiser, var, &broken)) {
            *place = broken;
            return true;
        }
        minimiser->values[var] = before;
    }
    return false;
}

static void on_needed(void *context, uint32_t place) {
    Minimiser *minimiser = context;
    const Subproblem *subproblem = &minimiser->guarded.subproblem;
    for (uint32_t i = 1; i < subproblem->sources.count; i++)
        minimiser->values[subproblem->sources.items[i]] =
            operand_lower(&subproblem->engine, subproblem_operand(subproblem, i - 1));

    do {
        guarded_set_settle(&minimiser->guarded, place, GUARD_NEEDED);
    } while (rotate(minimiser, &place));
}

static void add_conjuncts(Minimiser *minimiser, const IndexVec *indices, GuardState state) {
    Filter *filter = minimiser->filter;
    VEC_EACH (index, indices) {
        const Conjunct *conjunct = &filter->network->conjuncts.items[*index];
        for (uint32_t i = 0; i < conjunct->variable_count; i++)
            filter->domains[conjunct->variables[i]] =
                filter->network->domains[conjunct->variables[i]];

        guarded_set_add(&minimiser->guarded, conjunct, state);
        VEC_PUSH(&minimiser->conjuncts, *index);
        minimiser->places[*index] = minimiser->conjuncts.count;
    }
}

static void minimiser_init(Minimiser *minimiser, Filter *filter, const IndexVec *facts,
                           const IndexVec *suspects) {
    *minimiser = (Minimiser){.filter = filter,
                             .places = NEW_ARRAY(uint32_t, filter->network->conjuncts.count),
                             .values = NEW_ARRAY(int64_t, filter->network->csp->variables.count)};
    guarded_set_begin(&minimiser->guarded, filter);
    minimiser->guarded.on_needed = on_needed;
    minimiser->guarded.context = minimiser;

    add_conjuncts(minimiser, facts, GUARD_NEEDED);
    add_conjuncts(minimiser, suspects, GUARD_UNDECIDED);
    guarded_set_post(&minimiser->guarded);
}

/* Takes the dropped conjuncts out of the suspects, and frees the minimiser. */
static void minimiser_finish(Minimiser *minimiser, IndexVec *suspects) {
    uint32_t kept = 0;
    VEC_EACH (index, suspects)
        if (minimiser->guarded.states.items[minimiser->places[*index] - 1] != GUARD_DROPPED)
            suspects->items[kept++] = *index;
    suspects->count = kept;

    guarded_set_free(&minimiser->guarded);
    VEC_FREE(&minimiser->conjuncts);
    free(minimiser->places);
    free(minimiser->values);
}

CoreStatus minimise_core(Filter *filter, const IndexVec *facts, IndexVec *suspects) {
    Minimiser minimiser;
    minimiser_init(&minimiser, filter, facts, suspects);
    Outcome outcome = guarded_set_refute(&minimiser.guarded, UINT64_MAX);
    minimiser_finish(&minimiser, suspects);
    if (outcome != OUTCOME_EXHAUSTED) return outcome == OUTCOME_PAUSED ? CORE_STOPPED : CORE_NONE;

    minimiser_init(&minimiser, filter, facts, suspects);
    bool is_minimal = guarded_set_shrink(&minimiser.guarded, UINT64_MAX);
    minimiser_finish(&minimiser, suspects);
    return is_minimal ? CORE_MINIMAL : CORE_STOPPED;
}

bool conjunct_is_false(const Conjunct *conjunct) {
    for (uint32_t i = 0; i < conjunct->piece_count; i++) {
        const Constraint *piece = conjunct->pieces[i].constraint;
        if (piece->kind == CONSTRAINT_OR && constraint_is_plain(piece) &&
            piece->arguments[0].count == 0)
            return true;
    }
    return false;
}
