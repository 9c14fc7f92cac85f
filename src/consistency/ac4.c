/* AC-4 (Mohr and Henderson 1986) checks each tuple once. For each arc, a value has a list of its
 * supports and a counter of those that are left. Removing a value decrements the counters of the
 * values that share its supports, and a value whose counter reaches zero is removed in turn.
 *
 * A support is a whole tuple, so the same method serves any arity (Mohr and Masini 1988). */
#include "consistency/fixpoint.h"
#include "network/worklist.h"

typedef struct {
    uint32_t counter;
    IndexVec supports;
} Supported;

typedef struct {
    Fixpoint *fixpoint;
    /* This is indexed by conjunct, position in the scope, and index of the value. */
    Supported ***values;
    /* By variable and index of the value: its removal has reached the counters. */
    bool **is_followed;
    uint32_t *places; /* These are the value indices of the current tuple. */
    Worklist wholes;  /* These conjuncts have no table, and wait to be revised whole. */
    Arena arena;
} SupportCounters;

static void count_supports(SupportCounters *counters, uint32_t index) {
    Fixpoint *fixpoint = counters->fixpoint;
    const Relation *relation = &fixpoint->relations[index];
    uint32_t arity = relation->conjunct->arity;
    Supported **values = counters->values[index] =
        ARENA_ARRAY(&counters->arena, Supported *, arity);
    for (uint32_t i = 0; i < arity; i++)
        values[i] = ARENA_ARRAY(&counters->arena, Supported, relation_listing(relation, i)->count);

    fixpoint->effort.revisions += arity;
    fixpoint->effort.checks += relation->tuples;
    for (uint32_t tuple = 0; tuple < relation->tuples; tuple++) {
        if (!relation_allows(relation, tuple)) continue;
        relation_places(relation, tuple, counters->places);
        for (uint32_t i = 0; i < arity; i++) {
            Supported *value = &values[i][counters->places[i]];
            value->counter++;
            VEC_PUSH(&value->supports, tuple);
        }
    }
}

static bool remove_value(SupportCounters *counters, const Relation *relation, uint32_t position,
                         uint32_t place) {
    Fixpoint *fixpoint = counters->fixpoint;
    Arena *arena = &fixpoint->filter.arena;
    VarId var = relation->conjunct->variables[position];
    int64_t value = relation_listing(relation, position)->values[place];

    ArenaMark mark = arena_mark(arena);
    const IntSet *rest =
        intset_subtract(arena, fixpoint->network->domains[var], intset_range(arena, value, value));
    trace_revision(fixpoint->trace, relation->conjunct);
    bool is_feasible = fixpoint_narrow(fixpoint, var, rest, NULL);
    arena_release(arena, mark);
    return is_feasible;
}

static bool remove_unsupported(SupportCounters *counters, uint32_t index) {
    const Relation *relation = &counters->fixpoint->relations[index];
    for (uint32_t i = 0; i < relation->conjunct->arity; i++)
        for (uint32_t place = 0; place < relation_listing(relation, i)->count; place++)
            if (counters->values[index][i][place].counter == 0 &&
                !remove_value(counters, relation, i, place))
                return false;
    return true;
}

/* A tuple stops being a support when the first removal of one of its values is processed. */
static bool is_lost(const SupportCounters *counters, const Conjunct *conjunct) {
    for (uint32_t i = 0; i < conjunct->arity; i++)
        if (counters->is_followed[conjunct->variables[i]][counters->places[i]]) return true;
    return false;
}

static bool withdraw_supports(SupportCounters *counters, uint32_t index, VarId var,
                              uint32_t place) {
    const Relation *relation = &counters->fixpoint->relations[index];
    const Conjunct *conjunct = relation->conjunct;
    Supported **values = counters->values[index];
    uint32_t own = 0;
    while (conjunct->variables[own] != var)
        own++;

    VEC_EACH (tuple, &values[own][place].supports) {
        relation_places(relation, *tuple, counters->places);
        if (is_lost(counters, conjunct)) continue;
        for (uint32_t i = 0; i < conjunct->arity; i++)
            if (--values[i][counters->places[i]].counter == 0 &&
                !remove_value(counters, relation, i, counters->places[i]))
                return false;
    }
    return true;
}

static bool follow_removals(SupportCounters *counters, VarId var) {
    const Network *network = counters->fixpoint->network;
    const Listing *listing = &counters->fixpoint->listings[var];
    for (uint32_t place = 0; place < listing->count; place++) {
        if (counters->is_followed[var][place]) continue;
        if (intset_contains(network->domains[var], listing->values[place])) continue;

        VEC_EACH (index, &network->occurrences[var])
            if (counters->values[*index] && !withdraw_supports(counters, *index, var, place))
                return false;
        counters->is_followed[var][place] = true;
    }

    VEC_EACH (index, &network->occurrences[var])
        if (!counters->values[*index]) worklist_add(&counters->wholes, *index);
    return true;
}

static bool initialise(SupportCounters *counters) {
    Fixpoint *fixpoint = counters->fixpoint;
    const Network *network = fixpoint->network;
    VEC_EACH (var, &network->variables)
        counters->is_followed[*var] =
            ARENA_ARRAY(&counters->arena, bool, fixpoint->listings[*var].count);

    for (uint32_t index = 0; index < network->conjuncts.count; index++) {
        if (!fixpoint->relations[index].bits) {
            worklist_add(&counters->wholes, index);
        } else if (!fixpoint_is_stopped(fixpoint)) {
            count_supports(counters, index);
            if (!remove_unsupported(counters, index)) return false;
        }
    }
    return true;
}

static bool propagate(SupportCounters *counters) {
    Fixpoint *fixpoint = counters->fixpoint;
    bool is_feasible = true;
    while (is_feasible && !fixpoint_is_stopped(fixpoint)) {
        if (fixpoint->narrowed.count > 0) {
            is_feasible = follow_removals(counters, VEC_POP(&fixpoint->narrowed));
        } else if (counters->wholes.count > 0) {
            Arc arc = {worklist_take(&counters->wholes), WHOLE_SCOPE};
            is_feasible = fixpoint_revise(fixpoint, arc, true) && fixpoint_cut_cycles(fixpoint);
        } else {
            break;
        }
    }
    return is_feasible;
}

static void free_supports(const SupportCounters *counters, uint32_t index) {
    const Relation *relation = &counters->fixpoint->relations[index];
    for (uint32_t i = 0; i < relation->conjunct->arity; i++)
        for (uint32_t place = 0; place < relation_listing(relation, i)->count; place++)
            VEC_FREE(&counters->values[index][i][place].supports);
}

bool ac4(Fixpoint *fixpoint) {
    const Network *network = fixpoint->network;
    SupportCounters counters = {.fixpoint = fixpoint,
                                .wholes = worklist_new(network->conjuncts.count)};
    counters.values = ARENA_ARRAY(&counters.arena, Supported **, network->conjuncts.count);
    counters.is_followed = ARENA_ARRAY(&counters.arena, bool *, network->csp->variables.count);
    counters.places = ARENA_ARRAY(&counters.arena, uint32_t, network->variables.count);

    bool is_feasible = initialise(&counters) && propagate(&counters);

    for (uint32_t index = 0; index < network->conjuncts.count; index++)
        if (counters.values[index]) free_supports(&counters, index);
    worklist_free(&counters.wholes);
    arena_free(&counters.arena);
    return is_feasible;
}
