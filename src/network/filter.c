#include "network/filter.h"

#include "base/memory.h"
#include "base/union_find.h"
#include "network/rules/rules.h"

/* Rules sweep over the pieces forwards and backwards in turn. A tree needs few sweeps. */
enum { MAX_SWEEPS = 64 };

/* Rules may always list a few values, and more in proportion to the work that probing may do. For
 * bounds, though, a search finds two supports sooner than a rule lists all values. */
enum { FEW_VALUES = 1 << 10, WORK_PER_VALUE = 20 };

typedef struct {
    uint64_t ran_at; /* 0 if it has yet to run */
    Filtered outcome;
} PieceState;

void filter_init(Filter *filter, const Network *network, const Stop *stop) {
    uint32_t count = network->csp->variables.count;
    *filter = (Filter){.network = network,
                       .stop = stop,
                       .domains = NEW_ARRAY(const IntSet *, count),
                       .limit = FEW_VALUES,
                       .clock = 1,
                       .changed_at = NEW_ARRAY(uint64_t, count),
                       .places = NEW_ARRAY(uint32_t, count),
                       .values = NEW_ARRAY(int64_t, count)};
    for (VarId var = 0; var < count; var++) {
        const IntSet *domain = filter->domains[var] = network->csp->variables.items[var].domain;
        if (is_singleton(domain)) filter->values[var] = intset_min(domain);
    }
}

void filter_free(Filter *filter) {
    arena_free(&filter->arena);
    free(filter->domains);
    free(filter->changed_at);
    free(filter->places);
    free(filter->values);
}

void filter_begin(Filter *filter, const Conjunct *conjunct, const IntSet *const *domains) {
    for (uint32_t i = 0; i < conjunct->variable_count; i++) {
        VarId var = conjunct->variables[i];
        filter->domains[var] = i < conjunct->arity ? domains[i] : filter->network->domains[var];
    }
}

static bool is_stale(const Filter *filter, const Piece *piece, const PieceState *state) {
    if (state->ran_at == 0) return true;
    for (uint32_t i = 0; i < piece->count; i++)
        if (filter->changed_at[piece->variables[i]] > state->ran_at) return true;
    return false;
}

/* A rule that is exact on distinct variables is idempotent, so its own changes do not wake it. */
static bool run_piece(Filter *filter, const Piece *piece, PieceState *state) {
    uint64_t before = filter->clock;
    state->outcome = filter_piece(filter, piece);
    bool is_settled = state->outcome == FILTER_EXACT && !piece->has_repeats;
    state->ran_at = is_settled ? filter->clock : before;
    return state->outcome != FILTER_EMPTY;
}

/* FILTER_EXACT here means only that the rules reached their fixpoint. */
static Filtered sweep_pieces(Filter *filter, const Conjunct *conjunct, PieceState *states) {
    for (uint32_t sweep = 0; sweep < MAX_SWEEPS; sweep++) {
        uint64_t before = filter->clock;
        for (uint32_t step = 0; step < conjunct->piece_count; step++) {
            uint32_t i = sweep % 2 ? conjunct->piece_count - 1 - step : step;
            const Piece *piece = &conjunct->pieces[i];
            if (is_stale(filter, piece, &states[i]) && !run_piece(filter, piece, &states[i]))
                return FILTER_EMPTY;
        }
        if (filter->clock == before) return FILTER_EXACT;
    }
    return FILTER_PARTIAL;
}

/* Connects the piece's unfixed variables, with `places` as the parents of a union-find. Returns
 * false if two were connected already. */
static bool connect(Filter *filter, const Piece *piece) {
    VarId first = 0;
    for (uint32_t i = 0; i < piece->count; i++) {
        if (is_singleton(filter->domains[piece->variables[i]])) continue;

        VarId root = find_root(filter->places, piece->variables[i]);
        if (root == first) return false;
        if (first == 0) first = root;
        filter->places[root] = first;
    }
    return true;
}

static bool is_tree(Filter *filter, const Conjunct *conjunct, const PieceState *states) {
    for (uint32_t i = 0; i < conjunct->variable_count; i++)
        filter->places[conjunct->variables[i]] = conjunct->variables[i];

    bool is_so = true;
    for (uint32_t i = 0; i < conjunct->piece_count && is_so; i++) {
        const Piece *piece = &conjunct->pieces[i];
        if (!piece_is_idle(filter, piece))
            is_so = states[i].outcome == FILTER_EXACT && connect(filter, piece);
    }
    for (uint32_t i = 0; i < conjunct->variable_count; i++)
        filter->places[conjunct->variables[i]] = 0;
    return is_so;
}

Filtered filter_by_rules(Filter *filter, const Conjunct *conjunct) {
    PieceState *states = ARENA_ARRAY(&filter->arena, PieceState, conjunct->piece_count);
    Filtered outcome = sweep_pieces(filter, conjunct, states);
    if (outcome != FILTER_EXACT) return outcome;
    return is_tree(filter, conjunct, states) ? FILTER_EXACT : FILTER_PARTIAL;
}

/* For a cardinality constraint with variable counts, the manual defines the arc level as what the
 * flow achieves. A unary one is the exception: it is dropped after filtering, so it must be
 * exact. */
static bool has_variable_counts(const Network *network, const Conjunct *conjunct) {
    if (conjunct->arity <= 1) return false;

    const Constraint *cardinality = conjunct_find(conjunct, CONSTRAINT_CARDINALITY);
    for (uint32_t i = 0; cardinality && i < cardinality->arguments[2].count; i++) {
        Ref count = cardinality->arguments[2].refs[i];
        if (network->occurrences[ref_var(count)].count > 0 && !csp_is_fixed(network->csp, count))
            return true;
    }
    return false;
}

static uint64_t size_in_bits(const Filter *filter, const Conjunct *conjunct) {
    uint64_t bits = 0;
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        uint64_t choices = intset_size(filter->domains[conjunct->variables[i]]) - 1;
        if (choices > 0) bits += 64 - (uint64_t)__builtin_clzll(choices);
    }
    return bits;
}

/* Once probing has given up, it is not tried again until the domains are much smaller. */
static bool is_hopeless(const Filter *filter, const Conjunct *conjunct) {
    return conjunct->too_costly_at > 0 &&
           4 * size_in_bits(filter, conjunct) > 3 * conjunct->too_costly_at;
}

/* When all variables are fixed, the probe has no limit on its work, since the answer must be
 * known. */
static Filtered probe(Filter *filter, Conjunct *conjunct, bool only_bounds, uint64_t work) {
    uint64_t bits = size_in_bits(filter, conjunct);
    if (bits == 0) return filter_by_probing(filter, conjunct, only_bounds, UINT64_MAX);
    if (work == 0) return FILTER_PARTIAL;
    if (is_hopeless(filter, conjunct)) return filter_by_probing(filter, conjunct, only_bounds, 0);

    Filtered outcome = filter_by_probing(filter, conjunct, only_bounds, work);
    if (outcome == FILTER_PARTIAL) conjunct->too_costly_at = bits;
    return outcome;
}

static Filtered filter_values(Filter *filter, Conjunct *conjunct, const IntSet **domains,
                              uint64_t work) {
    filter_begin(filter, conjunct, domains);
    if (!is_hopeless(filter, conjunct)) filter->limit += work / WORK_PER_VALUE;
    Filtered outcome = filter_by_rules(filter, conjunct);
    filter->limit = FEW_VALUES;

    if (outcome == FILTER_PARTIAL && has_variable_counts(filter->network, conjunct) &&
        size_in_bits(filter, conjunct) > 0)
        outcome = FILTER_EXACT;
    if (outcome == FILTER_PARTIAL) outcome = probe(filter, conjunct, false, work);

    for (uint32_t i = 0; i < conjunct->arity; i++)
        domains[i] = filter->domains[conjunct->variables[i]];
    return outcome;
}

static const IntSet *hull_of(Filter *filter, const IntSet *set) {
    return set->count == 1 ? set : intset_range(&filter->arena, intset_min(set), intset_max(set));
}

/* A bound that lands in a hole moves on past it, and that may take other supports away. */
static Filtered filter_bounds(Filter *filter, Conjunct *conjunct, const IntSet **domains,
                              uint64_t work) {
    const IntSet **hulls = ARENA_ARRAY(&filter->arena, const IntSet *, conjunct->arity);
    for (;;) {
        for (uint32_t i = 0; i < conjunct->arity; i++)
            hulls[i] = hull_of(filter, domains[i]);
        filter_begin(filter, conjunct, hulls);
        Filtered outcome = filter_by_rules(filter, conjunct);
        if (outcome == FILTER_PARTIAL) outcome = probe(filter, conjunct, true, work);
        if (outcome == FILTER_EMPTY) return outcome;

        bool has_skipped = false;
        for (uint32_t i = 0; i < conjunct->arity; i++) {
            const IntSet *range = hull_of(filter, filter->domains[conjunct->variables[i]]);
            domains[i] = intset_intersect(&filter->arena, domains[i], range);
            if (intset_is_empty(domains[i])) return FILTER_EMPTY;
            has_skipped |= !intset_equal(hull_of(filter, domains[i]), range);
        }
        if (!has_skipped || stop_requested(filter->stop)) return outcome;
    }
}

Filtered filter_conjunct(Filter *filter, Conjunct *conjunct, Consistency level,
                         const IntSet **domains, uint64_t work) {
    return level == LEVEL_BOUNDS ? filter_bounds(filter, conjunct, domains, work)
                                 : filter_values(filter, conjunct, domains, work);
}
