/* Cuts from probing the fractional literals (Savelsbergh, "Preprocessing and probing techniques for
 * mixed integer programming problems", 1994). They bring in what any propagator knows.
 *
 * Of a clique of literals that exclude each other, at most one is true. Each fractional literal
 * seeds one, which grows greedily by the largest values. And a bound that a literal implies holds
 * in proportion to that literal. The values of one integer are taken together there, which gives
 * the exact sum for whatever is a function of that integer, however it was written. */
#include <math.h>

#include "base/memory.h"
#include "base/sort.h"
#include "relaxation/cuts/cuts.h"

#define SLIGHT 1e-3

typedef VEC(Keyed) RankedNodes;

static double node_value(const CutRound *round, ProbeNode node) {
    return node & 1 ? 1 - round->point[node / 2] : round->point[node / 2];
}

static Keyed ranked_node(const CutRound *round, ProbeNode node) {
    return (Keyed){(int64_t)(-1e6 * node_value(round, node)), .first = node};
}

static void add_node(CutRound *round, Int128 coefficient, ProbeNode node) {
    combination_add_term(&round->sum, node / 2, node & 1 ? -coefficient : coefficient);
    combination_add_constant(&round->sum, coefficient, node & 1);
}

/* The positive literals come first, since they imply more. */
static RankedNodes fractional_nodes(const CutRound *round) {
    RankedNodes nodes = {0};
    for (uint32_t sign = 0; sign < 2; sign++) {
        uint32_t first = nodes.count;
        for (uint32_t column = 0; column < round->programme->columns.count; column++)
            if (column_is_literal(&round->programme->columns.items[column]) &&
                distance_to_bounds(round, column) > SLIGHT)
                VEC_PUSH(&nodes, ranked_node(round, 2 * column + sign));
        if (nodes.count > first) sort_keyed(nodes.items + first, nodes.count - first);
    }
    return nodes;
}

static bool excludes(const ProbeResult *result, ProbeNode node) {
    return result->fails ||
           (result->conflict_count > 0 &&
            bsearch(&node, result->conflicts, result->conflict_count, sizeof node, compare_uint32));
}

/* Leaves the clique in `round->sum`, and marks its members. Returns whether it is violated. */
static bool grow_clique(CutRound *round, ProbeNode seed, RankedNodes *candidates,
                        bool *is_covered) {
    const ProbeResult *result = probe_node(round->probes, round->programme, seed);
    candidates->count = 0;
    double weight = node_value(round, seed), available = 0;
    for (uint32_t i = 0; i < result->conflict_count; i++) {
        if (result->conflicts[i] / 2 == seed / 2) continue;
        VEC_PUSH(candidates, ranked_node(round, result->conflicts[i]));
        available += node_value(round, result->conflicts[i]);
    }
    count_work(round->programme, 1 + candidates->count / 2);
    add_node(round, 1, seed);
    round->sum.limit += !result->fails;
    if (weight + available < 1 + SLIGHT) return result->fails;

    sort_keyed(candidates->items, candidates->count);
    for (uint32_t next = 0; next < candidates->count && has_work_left(round); next++) {
        ProbeNode node = candidates->items[next].first;
        if (weight + available < 1 + SLIGHT) break;

        add_node(round, 1, node);
        weight += node_value(round, node);
        result = probe_node(round->probes, round->programme, node);
        count_work(round->programme, 1 + 2 * (uint64_t)(candidates->count - next));

        uint32_t kept = next + 1;
        available = 0;
        for (uint32_t i = next + 1; i < candidates->count; i++) {
            if (!excludes(result, candidates->items[i].first)) continue;
            available += node_value(round, candidates->items[i].first);
            candidates->items[kept++] = candidates->items[i];
        }
        candidates->count = kept;
        if (weight > 1 + SLIGHT) is_covered[node] = true;
    }
    return weight > 1 + SLIGHT;
}

void separate_cliques(CutRound *round) {
    RankedNodes seeds = fractional_nodes(round), candidates = {0};
    bool *is_covered = NEW_ARRAY(bool, 2 * (size_t)round->programme->columns.count);
    VEC_EACH (seed, &seeds) {
        if (is_covered[seed->first] || !has_work_left(round)) continue;
        if (grow_clique(round, seed->first, &candidates, is_covered)) offer_cut(round);
        combination_clear(&round->sum);
    }
    free(is_covered);
    VEC_FREE(&seeds);
    VEC_FREE(&candidates);
}

/* Each bound is filed under its node, with the literal's node as `first` and the bound's place
 * among that literal's as `second`. */
typedef VEC(Keyed) ImpliedBoundVec;

static void list_implied_bounds(CutRound *round, ProbeNode node, ImpliedBoundVec *bounds) {
    const ProbeResult *result = probe_node(round->probes, round->programme, node);
    for (uint32_t i = 0; i < result->bound_count; i++)
        VEC_PUSH(bounds, (Keyed){result->bounds[i].node, .first = node, .second = i});
    count_work(round->programme, 1 + result->bound_count);
}

static int64_t bound_of(const CutRound *round, Keyed implied) {
    return round->probes->results[implied.first].bounds[implied.second].bound;
}

/* The literals exclude each other, and all bound one column or its negation, y. Then y >= least +
 * sum((bound - least) * literal). */
static void try_implied_bounds(CutRound *round, const Keyed *bounds, uint32_t count) {
    uint32_t column = (uint32_t)bounds->key / 2;
    Range root = round->programme->columns.items[column].root;
    int sign = bounds->key & 1 ? -1 : 1;
    int64_t least = sign > 0 ? root.min : -root.max;
    double shortfall = (double)least - sign * round->point[column], longest = 0;
    for (uint32_t i = 0; i < count; i++) {
        double step = fmax((double)bound_of(round, bounds[i]) - (double)least, 0);
        shortfall += step * node_value(round, bounds[i].first);
        longest = fmax(longest, step);
    }
    if (longest > MAX_OFFSET || shortfall <= SLIGHT * longest ||
        column == round->programme->cost_column)
        return;

    for (uint32_t i = 0; i < count; i++)
        add_node(round, MAX((Int128)bound_of(round, bounds[i]) - least, 0), bounds[i].first);
    combination_add_term(&round->sum, column, -sign);
    combination_add_constant(&round->sum, 1, least);
    offer_cut(round);
}

static void list_bounds_of_values(CutRound *round, IntView x, ImpliedBoundVec *bounds) {
    const Programme *programme = round->programme;
    EACH_VALUE (value, programme->engine, x) {
        uint32_t column =
            programme->boolean_columns[lit_boolean(value_literal(programme->engine, x, value))] - 1;
        if (column != NO_COLUMN &&
            variable_of_node(programme, 2 * column) == side_variable(x.side) &&
            has_work_left(round))
            list_implied_bounds(round, 2 * column, bounds);
    }
}

void separate_implied_bounds(CutRound *round) {
    RankedNodes nodes = fractional_nodes(round);
    ImpliedBoundVec bounds = {0};
    bool *is_done = NEW_ARRAY(bool, round->programme->integers);
    for (uint32_t i = 0; i < nodes.count && has_work_left(round); i++) {
        IntView x = {variable_of_node(round->programme, nodes.items[i].first) << 1, 0};
        bounds.count = 0;
        if (x.side == 0)
            list_implied_bounds(round, nodes.items[i].first, &bounds);
        else if (!is_done[side_variable(x.side)])
            list_bounds_of_values(round, x, &bounds);
        is_done[side_variable(x.side)] = true;

        sort_keyed(bounds.items, bounds.count);
        for (uint32_t first = 0, end = 0; first < bounds.count; first = end) {
            while (end < bounds.count && bounds.items[end].key == bounds.items[first].key)
                end++;
            try_implied_bounds(round, bounds.items + first, end - first);
        }
    }
    free(is_done);
    VEC_FREE(&bounds);
    VEC_FREE(&nodes);
}
