/* A round of cuts: each separator gets a share of the work, and of their candidates those are kept
 * that cut deepest and are not nearly parallel to a better one. */
#include <math.h>

#include "base/memory.h"
#include "base/sort.h"
#include "base/tunables.h"
#include "relaxation/cuts/cuts.h"

/* Larger coefficients would trouble the simplex, so a cut is scaled down to these. */
enum { COEFFICIENT_BITS = 24, NEGLIGIBLE_BITS = 16 };

/* A cut must lie at least this far from the point. */
#define LEAST_DEPTH 1e-4

static const struct {
    void (*separate)(CutRound *round);
    const bool *is_on;
    const char *source;
} separators[] = {
    {separate_cliques, &tunables.cuts_cliques, "a clique cut"},
    {separate_implied_bounds, &tunables.cuts_implied_bounds, "an implied bound cut"},
    {separate_covers, &tunables.cuts_covers, "a cover cut"},
    {separate_zero_half, &tunables.cuts_zero_half, "a zero-half cut"},
    {separate_aggregations, &tunables.cuts_rounding, "a mixed-integer rounding cut"},
    {separate_gomory, &tunables.cuts_gomory, "a Gomory cut"},
};

static int bit_length(Int128 number) {
    uint64_t high = (uint64_t)(number >> 64), low = (uint64_t)number;
    return high ? 128 - __builtin_clzll(high) : low ? 64 - __builtin_clzll(low) : 0;
}

/* Changes a coefficient, and the limit by the most that this can add to the left side. */
static void weaken_term(Combination *sum, uint32_t column, Int128 change) {
    Range root = sum->programme->columns.items[column].root;
    combination_add_constant(sum, -change, change > 0 ? root.max : root.min);
    sum->coefficients[column] += change;
}

/* Makes each coefficient a multiple of a power of 2, which the row is later divided by. It rounds
 * in the direction that costs nothing at the bound nearest to the point. Tiny terms go altogether.
 */
static void coarsen(CutRound *round) {
    Combination *sum = &round->sum;
    Int128 largest = 0, divisor = 0;
    VEC_EACH (column, &sum->columns) {
        largest = MAX(largest, wide_abs(sum->coefficients[*column]));
        if (divisor != 1) divisor = gcd(divisor, sum->coefficients[*column]);
    }
    if (largest == 0 || bit_length(largest / divisor) <= COEFFICIENT_BITS) return;

    Int128 unit = (Int128)1 << (bit_length(largest) - COEFFICIENT_BITS);
    VEC_EACH (column, &sum->columns) {
        Range root = round->programme->columns.items[*column].root;
        Int128 coefficient = sum->coefficients[*column], rest = coefficient & (unit - 1);
        bool is_low = round->point[*column] < (double)root.min / 2 + (double)root.max / 2;
        if (wide_abs(coefficient) < largest >> NEGLIGIBLE_BITS &&
            (double)wide_abs(coefficient) * ((double)root.max - (double)root.min) <
                (double)largest / 64)
            weaken_term(sum, *column, -coefficient);
        else if (rest != 0)
            weaken_term(sum, *column, is_low ? -rest : unit - rest);
    }
}

static double depth_of(const CutRound *round, const Row *row) {
    return row_excess(row, round->point) / row->norm;
}

static bool offer(CutRound *round, uint32_t longest) {
    Programme *programme = round->programme;
    if (!round->sum.has_overflowed) coarsen(round);
    if (!combination_store(&round->sum, ROW_CUT)) return false;

    Row *cut = &VEC_LAST(&programme->rows);
    if (cut->count <= longest && depth_of(round, cut) >= LEAST_DEPTH) return true;

    programme_erase_row(programme, cut);
    programme->rows.count--;
    return false;
}

bool offer_cut(CutRound *round) {
    return offer(round, UINT32_MAX);
}

bool offer_rounded_cut(CutRound *round) {
    uint32_t longest = tunables.cut_length + round->programme->columns.count / 8;
    if (!offer(round, round->allows_dense ? longest : round->sparse_length)) return false;

    Row *cut = &VEC_LAST(&round->programme->rows);
    cut->is_dense = cut->count > round->sparse_length;
    return true;
}

/* `direction` holds the cut's unit normal by column, and is all zeros before and after. */
static bool is_parallel_to_any(const CutRound *round, const Row *cut, const IndexVec *kept,
                               double *direction) {
    for (const RowEntry *entry = cut->entries; entry < cut->entries + cut->count; entry++)
        direction[entry->column] = (double)entry->coefficient / cut->norm;

    bool is_parallel = false;
    for (uint32_t i = 0; i < kept->count && !is_parallel; i++) {
        const Row *other = &round->programme->rows.items[kept->items[i]];
        double cosine = (row_excess(other, direction) + (double)other->limit) / other->norm;
        is_parallel = cosine > tunables.cut_parallelism;
        count_work(round->programme, 1 + other->count / 8);
    }

    for (const RowEntry *entry = cut->entries; entry < cut->entries + cut->count; entry++)
        direction[entry->column] = 0;
    return is_parallel;
}

/* A long cut must be a little deeper than a short one to be preferred. */
static uint32_t select_cuts(CutRound *round, uint32_t first) {
    Programme *programme = round->programme;
    VEC(Keyed) ranked = {0};
    for (uint32_t i = first; i < programme->rows.count; i++) {
        const Row *cut = &programme->rows.items[i];
        double score = depth_of(round, cut) / log2(cut->count + 8);
        VEC_PUSH(&ranked, (Keyed){(int64_t)(-1e9 * fmin(score, 1e9)), .first = i});
    }
    sort_keyed(ranked.items, ranked.count);

    IndexVec kept = {0};
    double *direction = NEW_ARRAY(double, programme->columns.count);
    VEC_EACH (candidate, &ranked) {
        Row *cut = &programme->rows.items[candidate->first];
        if (kept.count < tunables.cuts_per_round &&
            !is_parallel_to_any(round, cut, &kept, direction))
            VEC_PUSH(&kept, candidate->first);
        else
            programme_erase_row(programme, cut);
    }
    active_set_compact(round->active);

    free(direction);
    VEC_FREE(&ranked);
    VEC_FREE(&kept);
    return programme->rows.count - first;
}

/* A cut is dense only if it is much longer than the model's own rows in the simplex. */
static uint32_t sparse_length_of(const ActiveSet *active) {
    double entries = 0, rows = 1;
    VEC_EACH (index, &active->rows) {
        const Row *row = &active->programme->rows.items[*index];
        entries += row->kind == ROW_CUT ? 0 : row->count;
        rows += row->kind != ROW_CUT;
    }
    return MAX(tunables.cut_sparse_length,
               (uint32_t)fmin(tunables.cut_sparse_ratio * entries / rows, 1e9));
}

uint32_t find_cuts(ActiveSet *active, ProbeCache *probes, bool allows_dense, uint64_t work) {
    Programme *programme = active->programme;
    uint32_t first = programme->rows.count;
    CutRound round = {.active = active,
                      .programme = programme,
                      .point = active->point,
                      .probes = probes,
                      .allows_dense = allows_dense,
                      .sparse_length = sparse_length_of(active),
                      .slacks = NEW_ARRAY(double, first)};
    combination_init(&round.sum, programme);
    for (uint32_t i = 0; i < first; i++)
        if (programme->rows.items[i].kind != ROW_EQUATION)
            round.slacks[i] = fmax(-row_excess(&programme->rows.items[i], round.point), 0);
    count_work(programme, programme->entries / 8);

    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        round.work_limit = programme->engine->counts.work + work / COUNT_OF(separators);
        programme->source = separators[i].source;
        if (*separators[i].is_on) separators[i].separate(&round);
    }
    uint32_t count = select_cuts(&round, first);
    programme->engine->counts.cuts += count;

    combination_free(&round.sum);
    VEC_FREE(&round.weights);
    VEC_FREE(&round.multiples);
    VEC_FREE(&round.terms);
    free(round.slacks);
    return count;
}
