/* What the algorithms share: arcs, Revise (Mackworth 1977), and the narrowing of domains.
 *
 * The textbook algorithms check tuples in tables. A conjunct that is too large for a table, or that
 * has a flow, is revised as a whole by the filter. The default algorithm revises every conjunct
 * that way. */
#include "consistency/fixpoint.h"

#include "base/arith.h"
#include "base/memory.h"
#include "consistency/cycles.h"

enum { MAX_TUPLES = 1 << 20, MAX_TUPLES_IN_ALL = 1 << 25 };

/* What one revision may spend on probing, in the engine's steps. It halves each time that it is
 * spent in vain, so that a model with many such conjuncts is still answered soon. */
enum { FIRST_PROBING_WORK = 40000000 };

void fixpoint_init(Fixpoint *fixpoint, Network *network, Trace *trace, const Stop *stop) {
    uint32_t count = network->csp->variables.count;
    *fixpoint = (Fixpoint){.network = network,
                           .trace = trace,
                           .probing_work = FIRST_PROBING_WORK,
                           .creeping_moves = CREEPING_MOVES,
                           .moves = NEW_ARRAY(uint64_t, count),
                           .listings = NEW_ARRAY(Listing, count)};
    filter_init(&fixpoint->filter, network, stop);
    fixpoint->filter.on_hall_set = trace ? trace_hall_set : NULL;
    fixpoint->filter.context = trace;
}

void fixpoint_free(Fixpoint *fixpoint) {
    filter_free(&fixpoint->filter);
    VEC_FREE(&fixpoint->narrowed);
    free(fixpoint->moves);
    free(fixpoint->listings);
    arena_free(&fixpoint->arena);
}

static bool has_table(const Fixpoint *fixpoint, uint32_t conjunct) {
    return fixpoint->relations && fixpoint->relations[conjunct].bits;
}

Arcs fixpoint_arcs(const Fixpoint *fixpoint) {
    Arcs arcs = {0};
    for (uint32_t index = 0; index < fixpoint->network->conjuncts.count; index++) {
        const Conjunct *conjunct = &fixpoint->network->conjuncts.items[index];
        if (conjunct->is_entailed || (fixpoint->level == LEVEL_NODE && conjunct->arity > 1))
            continue;
        if (!has_table(fixpoint, index)) VEC_PUSH(&arcs, (Arc){index, WHOLE_SCOPE});
        for (uint32_t i = 0; has_table(fixpoint, index) && i < conjunct->arity; i++)
            VEC_PUSH(&arcs, (Arc){index, (int32_t)i});
    }
    return arcs;
}

bool fixpoint_narrow(Fixpoint *fixpoint, VarId var, const IntSet *domain, const char *cause) {
    const IntSet *before = fixpoint->network->domains[var];
    if (intset_equal(before, domain)) return true;

    tally(&fixpoint->effort.removals, intset_size(before) - intset_size(domain));
    trace_removal(fixpoint->trace, var, before, domain, cause);
    if (intset_is_empty(domain)) {
        trace_failure(fixpoint->trace, cause);
        return false;
    }

    network_set_domain(fixpoint->network, var, domain);
    VEC_PUSH(&fixpoint->narrowed, var);
    fixpoint->is_creeping |=
        ++fixpoint->moves[var] >= fixpoint->creeping_moves && intset_size(domain) > CREEPING_SIZE;
    return true;
}

static bool revise_whole(Fixpoint *fixpoint, Conjunct *conjunct, bool may_probe) {
    Filter *filter = &fixpoint->filter;
    const IntSet **domains = ARENA_ARRAY(&filter->arena, const IntSet *, conjunct->arity);
    for (uint32_t i = 0; i < conjunct->arity; i++)
        domains[i] = fixpoint->network->domains[conjunct->variables[i]];

    uint64_t too_costly_at = conjunct->too_costly_at;
    Consistency level = conjunct->arity <= 1 ? LEVEL_ARC : fixpoint->level;
    Filtered outcome =
        filter_conjunct(filter, conjunct, level, domains, may_probe ? fixpoint->probing_work : 0);
    if (conjunct->too_costly_at != too_costly_at)
        fixpoint->probing_work = MAX(fixpoint->probing_work / 2, (uint64_t)LEAST_PROBING_WORK);
    if (outcome == FILTER_EMPTY) {
        trace_failure(fixpoint->trace, NULL);
        return false;
    }

    conjunct->is_partial = outcome == FILTER_PARTIAL;
    conjunct->is_entailed = outcome == FILTER_EXACT && conjunct->arity <= 1;
    for (uint32_t i = 0; i < conjunct->arity; i++)
        fixpoint_narrow(fixpoint, conjunct->variables[i], domains[i], NULL);
    return true;
}

/* The indices, in its listing, of the values that a variable still has. */
typedef struct {
    uint32_t *places;
    uint32_t count;
} Live;

static Live live_places(Fixpoint *fixpoint, VarId var) {
    const Listing *listing = &fixpoint->listings[var];
    Live live = {ARENA_ARRAY(&fixpoint->filter.arena, uint32_t, listing->count), 0};
    for (uint32_t place = 0; place < listing->count; place++)
        if (intset_contains(fixpoint->network->domains[var], listing->values[place]))
            live.places[live.count++] = place;
    return live;
}

/* Whether some allowed tuple of live values begins with these digits. */
static bool has_support(const Relation *relation, const Live *live, uint32_t position,
                        uint64_t digits, uint64_t *checks) {
    if (position == relation->conjunct->arity) {
        ++*checks;
        return relation_allows(relation, digits);
    }

    digits *= relation_listing(relation, position)->count;
    for (uint32_t i = 0; i < live[position].count; i++)
        if (has_support(relation, live, position + 1, digits + live[position].places[i], checks))
            return true;
    return false;
}

/* Revise: removes each value of one variable that has no support. */
static bool revise_arc(Fixpoint *fixpoint, const Relation *relation, uint32_t position) {
    Arena *arena = &fixpoint->filter.arena;
    const Conjunct *conjunct = relation->conjunct;
    Live *live = ARENA_ARRAY(arena, Live, conjunct->arity);
    for (uint32_t i = 0; i < conjunct->arity; i++)
        live[i] = live_places(fixpoint, conjunct->variables[i]);

    Live own = live[position];
    int64_t *kept = ARENA_ARRAY(arena, int64_t, own.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < own.count; i++) {
        live[position] = (Live){own.places + i, 1};
        if (has_support(relation, live, 0, 0, &fixpoint->effort.checks))
            kept[count++] = relation_listing(relation, position)->values[own.places[i]];
    }
    return fixpoint_narrow(fixpoint, conjunct->variables[position],
                           intset_of_values(arena, kept, count), NULL);
}

bool fixpoint_revise(Fixpoint *fixpoint, Arc arc, bool may_probe) {
    Conjunct *conjunct = &fixpoint->network->conjuncts.items[arc.conjunct];
    if (conjunct->is_entailed) return true;

    fixpoint->effort.revisions++;
    trace_revision(fixpoint->trace, conjunct);
    ArenaMark mark = arena_mark(&fixpoint->filter.arena);
    bool is_feasible =
        arc.position == WHOLE_SCOPE
            ? revise_whole(fixpoint, conjunct, may_probe)
            : revise_arc(fixpoint, &fixpoint->relations[arc.conjunct], (uint32_t)arc.position);
    arena_release(&fixpoint->filter.arena, mark);
    trace_revision(fixpoint->trace, NULL);
    return is_feasible;
}

bool fixpoint_cut_cycles(Fixpoint *fixpoint) {
    if (!fixpoint->is_creeping || fixpoint->level == LEVEL_NODE) return true;

    Filter *filter = &fixpoint->filter;
    const Network *network = fixpoint->network;
    VEC_EACH (var, &network->variables)
        filter->domains[*var] = network->domains[*var];

    ArenaMark mark = arena_mark(&filter->arena);
    bool is_feasible = cut_cycles(filter);
    if (!is_feasible) trace_failure(fixpoint->trace, CYCLE_CAUSE);
    for (uint32_t i = 0; i < network->variables.count && is_feasible; i++)
        fixpoint_narrow(fixpoint, network->variables.items[i],
                        filter->domains[network->variables.items[i]], CYCLE_CAUSE);
    arena_release(&filter->arena, mark);
    fixpoint->is_creeping = false;
    fixpoint->creeping_moves *= 2;
    return is_feasible;
}

/* The number of tuples, or 0 if the conjunct is not to have a table. */
static uint64_t table_size(const Network *network, const Conjunct *conjunct) {
    if (conjunct->arity < 2 || conjunct_find(conjunct, CONSTRAINT_CARDINALITY)) return 0;
    if (conjunct->arity > 2 && conjunct_find(conjunct, CONSTRAINT_ALL_DIFFERENT)) return 0;

    uint64_t tuples = 1;
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        uint64_t size = intset_size(network->domains[conjunct->variables[i]]);
        if (size > MAX_TUPLES / tuples) return 0;
        tuples *= size;
    }
    return tuples;
}

static void make_tables(Fixpoint *fixpoint) {
    const Network *network = fixpoint->network;
    fixpoint->relations = ARENA_ARRAY(&fixpoint->arena, Relation, network->conjuncts.count);
    uint64_t room = MAX_TUPLES_IN_ALL;
    for (uint32_t index = 0; index < network->conjuncts.count; index++) {
        const Conjunct *conjunct = &network->conjuncts.items[index];
        uint64_t tuples = table_size(network, conjunct);
        if (tuples == 0 || tuples > room || fixpoint_is_stopped(fixpoint)) continue;
        room -= tuples;

        for (const VarId *var = conjunct->variables; var < conjunct->variables + conjunct->arity;
             var++)
            if (!fixpoint->listings[*var].values)
                fixpoint->listings[*var] = list_domain(&fixpoint->arena, network->domains[*var]);
        fixpoint->relations[index] =
            relation_of(&fixpoint->filter, conjunct, fixpoint->listings, &fixpoint->arena);
    }
}

bool fixpoint_reach(Fixpoint *fixpoint, Consistency level, Algorithm algorithm) {
    fixpoint->level = LEVEL_NODE;
    if (!ac3(fixpoint)) return false;
    if (level == LEVEL_NODE) return true;

    fixpoint->level = level;
    if (algorithm == ALGORITHM_DEFAULT) return ac3(fixpoint);

    make_tables(fixpoint);
    if (fixpoint_is_stopped(fixpoint)) return true;

    static bool (*const textbook[])(Fixpoint *) = {
        [ALGORITHM_AC1] = ac1,
        [ALGORITHM_AC3] = ac3,
        [ALGORITHM_AC4] = ac4,
    };
    return textbook[algorithm](fixpoint);
}
