/* Deletion-based minimisation. The first core is usually a small part of the model, so it is
 * minimised on an engine that holds nothing else.
 *
 * An assignment that violates just one conjunct shows that this one is needed. Often a change to
 * one variable satisfies it and violates just one other, which is then needed too, without any
 * search. This is model rotation (Marques-Silva and Lynce 2011). */
#include "why/core.h"

#include "base/arith.h"
#include "base/memory.h"
#include "why/switchboard.h"

typedef struct {
    Filter *filter;
    Switchboard board;
    IndexVec conjuncts; /* by place */
    uint32_t *places;   /* by conjunct: its place plus one, or 0 */
    int64_t *values;    /* by VarId: the assignment that is being rotated */
} Shrinker;

static Conjunct *conjunct_at(const Shrinker *shrinker, uint32_t place) {
    return &shrinker->filter->network->conjuncts.items[shrinker->conjuncts.items[place]];
}

/* The scope's domains under the assignment. */
static const IntSet **assigned_scope(const Shrinker *shrinker, const Conjunct *conjunct) {
    Arena *arena = &shrinker->filter->arena;
    const IntSet **domains = ARENA_ARRAY(arena, const IntSet *, conjunct->arity);
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        int64_t value = shrinker->values[conjunct->variables[i]];
        domains[i] = intset_range(arena, value, value);
    }
    return domains;
}

/* After the stop this may fail to see that a conjunct holds. */
static bool holds(const Shrinker *shrinker, uint32_t place) {
    Filter *filter = shrinker->filter;
    Conjunct *conjunct = conjunct_at(shrinker, place);
    ArenaMark mark = arena_mark(&filter->arena);
    Filtered outcome =
        filter_conjunct(filter, conjunct, LEVEL_ARC, assigned_scope(shrinker, conjunct), 0);
    arena_release(&filter->arena, mark);
    return outcome == FILTER_EXACT;
}

static int64_t member_near(const IntSet *set, int64_t value) {
    uint32_t at = intset_find(set, value);
    return at == set->count ? intset_max(set) : MAX(set->ranges[at].min, value);
}

/* Gives the ith variable of the scope a value that may mend the conjunct, if there is one. */
static bool change_variable(Shrinker *shrinker, Conjunct *conjunct, uint32_t i) {
    Filter *filter = shrinker->filter;
    VarId var = conjunct->variables[i];
    ArenaMark mark = arena_mark(&filter->arena);
    const IntSet **domains = assigned_scope(shrinker, conjunct);
    domains[i] = filter->network->domains[var];

    bool has_value = filter_conjunct(filter, conjunct, LEVEL_ARC, domains, 0) != FILTER_EMPTY;
    if (has_value) shrinker->values[var] = member_near(domains[i], shrinker->values[var]);
    arena_release(&filter->arena, mark);
    return has_value;
}

/* Whether just one conjunct on the variable is broken, and that one is open. */
static bool breaks_one_open(const Shrinker *shrinker, VarId var, uint32_t *broken) {
    const Standing *standings = shrinker->board.standings.items;
    uint32_t count = 0;
    VEC_EACH (index, &shrinker->filter->network->occurrences[var]) {
        if (shrinker->places[*index] == 0) continue;

        uint32_t place = shrinker->places[*index] - 1;
        if (standings[place] == STANDING_DROPPED || holds(shrinker, place)) continue;
        if (standings[place] == STANDING_NEEDED || ++count > 1) return false;
        *broken = place;
    }
    return count == 1 && !stop_requested(shrinker->filter->stop);
}

/* Changes one variable, so that an undecided conjunct is violated in place of a needed one. */
static bool rotate(Shrinker *shrinker, uint32_t *place) {
    Conjunct *conjunct = conjunct_at(shrinker, *place);
    for (uint32_t i = 0; i < MIN(conjunct->arity, tunables.rotation_variables); i++) {
        VarId var = conjunct->variables[i];
        int64_t before = shrinker->values[var];
        uint32_t broken = 0;
        if (change_variable(shrinker, conjunct, i) && breaks_one_open(shrinker, var, &broken)) {
            *place = broken;
            return true;
        }
        shrinker->values[var] = before;
    }
    return false;
}

static void on_needed(void *context, uint32_t place) {
    Shrinker *shrinker = context;
    const Subproblem *subproblem = &shrinker->board.subproblem;
    for (uint32_t i = 1; i < subproblem->sources.count; i++)
        shrinker->values[subproblem->sources.items[i]] =
            operand_lower(&subproblem->engine, subproblem_operand(subproblem, i - 1));

    do {
        switchboard_settle(&shrinker->board, place, STANDING_NEEDED);
    } while (rotate(shrinker, &place));
}

static void add_conjuncts(Shrinker *shrinker, const IndexVec *indices, Standing standing) {
    Filter *filter = shrinker->filter;
    VEC_EACH (index, indices) {
        const Conjunct *conjunct = &filter->network->conjuncts.items[*index];
        for (uint32_t i = 0; i < conjunct->variable_count; i++)
            filter->domains[conjunct->variables[i]] =
                filter->network->domains[conjunct->variables[i]];

        switchboard_add(&shrinker->board, conjunct, standing);
        VEC_PUSH(&shrinker->conjuncts, *index);
        shrinker->places[*index] = shrinker->conjuncts.count;
    }
}

static void shrinker_init(Shrinker *shrinker, Filter *filter, const IndexVec *facts,
                          const IndexVec *suspects) {
    *shrinker = (Shrinker){.filter = filter,
                           .places = NEW_ARRAY(uint32_t, filter->network->conjuncts.count),
                           .values = NEW_ARRAY(int64_t, filter->network->csp->variables.count)};
    switchboard_begin(&shrinker->board, filter);
    shrinker->board.on_needed = on_needed;
    shrinker->board.context = shrinker;

    add_conjuncts(shrinker, facts, STANDING_NEEDED);
    add_conjuncts(shrinker, suspects, STANDING_OPEN);
    switchboard_post(&shrinker->board);
}

/* Takes the dropped conjuncts out of the suspects, and frees the shrinker. */
static void shrinker_finish(Shrinker *shrinker, IndexVec *suspects) {
    uint32_t kept = 0;
    VEC_EACH (index, suspects)
        if (shrinker->board.standings.items[shrinker->places[*index] - 1] != STANDING_DROPPED)
            suspects->items[kept++] = *index;
    suspects->count = kept;

    switchboard_free(&shrinker->board);
    VEC_FREE(&shrinker->conjuncts);
    free(shrinker->places);
    free(shrinker->values);
}

CoreStatus minimise_core(Filter *filter, const IndexVec *facts, IndexVec *suspects) {
    Shrinker shrinker;
    shrinker_init(&shrinker, filter, facts, suspects);
    Outcome outcome = switchboard_refute(&shrinker.board, UINT64_MAX);
    shrinker_finish(&shrinker, suspects);
    if (outcome != OUTCOME_EXHAUSTED) return outcome == OUTCOME_PAUSED ? CORE_STOPPED : CORE_NONE;

    shrinker_init(&shrinker, filter, facts, suspects);
    bool is_minimal = switchboard_shrink(&shrinker.board, UINT64_MAX);
    shrinker_finish(&shrinker, suspects);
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
