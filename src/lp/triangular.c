/* Solves with a factorised basis.
 *
 * The vector is held by rank, with a bit for each value that may be nonzero. A sweep jumps from bit
 * to bit, so a hypersparse solve costs little more than the entries that it uses, and needs no
 * symbolic phase. Once a vector proves dense, the sweep stops setting bits and visits every rank.
 */
#include "lp/factor.h"

#include <math.h>

/* A sweep turns dense when it has used this many entries for each rank that is left. */
enum { DENSE_ENTRIES_PER_RANK = 1 };

/* Each sweep is compiled once for L and once for U. */
#define SPECIALISED static inline __attribute__((always_inline))

static inline void mark(uint64_t *marks, uint32_t rank) {
    marks[rank / 64] |= UINT64_C(1) << (rank % 64);
}

static inline void subtract(double *values, LpVector line, double times) {
    EACH_ENTRY (entry, line)
        values[entry->index] -= times * entry->value;
}

static inline void subtract_and_mark(double *values, uint64_t *marks, LpVector line, double times) {
    EACH_ENTRY (entry, line) {
        values[entry->index] -= times * entry->value;
        mark(marks, entry->index);
    }
}

static void scatter(Factor *factor, LpVector vector, const uint32_t *rank_of) {
    uint32_t ranks = factor->lu.position_at.count;
    if (factor->values.count <= ranks) {
        VEC_ZERO(&factor->values, ranks + ranks / 4 + 256);
        VEC_ZERO(&factor->marks, factor->values.count / 64 + 1);
    }
    double *values = factor->values.items;
    uint64_t *marks = factor->marks.items;
    EACH_ENTRY (entry, vector) {
        values[rank_of[entry->index]] += entry->value;
        mark(marks, rank_of[entry->index]);
    }
    *factor->work += 10 + vector.count;
}

/* Copies the nonzeros, and leaves them in place. */
static void gather(Factor *factor, EntryVec *vector) {
    uint32_t ranks = factor->lu.position_at.count, count = 0;
    VEC_RESERVE(vector, ranks);
    for (uint32_t word = 0; word * 64 < ranks; word++) {
        for (uint64_t bits = factor->marks.items[word]; bits; bits &= bits - 1) {
            uint32_t rank = word * 64 + (uint32_t)__builtin_ctzll(bits);
            vector->items[count] = (LpEntry){rank, factor->values.items[rank]};
            count += fabs(factor->values.items[rank]) > LP_TINY;
        }
    }
    vector->count = count;
    *factor->work += ranks / 128 + count;
}

/* Solves in place with lines that reach only higher ranks. No pivots means a unit diagonal. */
SPECIALISED void sweep_up(Factor *factor, const Lists *lines, const double *inverse_pivots) {
    double *values = factor->values.items;
    uint64_t *marks = factor->marks.items;
    uint32_t end = lines->spans.count, word = 0, used = 0;
    for (; word * 64 < end; word++) {
        if (!marks[word]) continue;
        if (used > DENSE_ENTRIES_PER_RANK * (end - word * 64)) break;
        uint64_t ahead = ~UINT64_C(0);
        for (uint64_t bits; (bits = marks[word] & ahead);) {
            uint32_t rank = word * 64 + (uint32_t)__builtin_ctzll(bits);
            ahead = ~(bits ^ (bits - 1));
            if (fabs(values[rank]) <= LP_TINY) continue;
            if (inverse_pivots) values[rank] *= inverse_pivots[rank];
            subtract_and_mark(values, marks, lists_get(lines, rank), values[rank]);
            used += 2 + lists_length(lines, rank);
        }
    }
    for (uint32_t rank = word * 64; rank < end; rank++, used++) {
        if (fabs(values[rank]) <= LP_TINY) {
            values[rank] = 0;
            continue;
        }
        if (inverse_pivots) values[rank] *= inverse_pivots[rank];
        mark(marks, rank);
        subtract(values, lists_get(lines, rank), values[rank]);
        used += lists_length(lines, rank);
    }
    *factor->work += end / 128 + used;
}

/* Solves with lines that reach only lower ranks, and moves the result out under its `names`. */
SPECIALISED void sweep_down(Factor *factor, const Lists *lines, const double *inverse_pivots,
                            const uint32_t *names, EntryVec *result) {
    double *values = factor->values.items;
    uint64_t *marks = factor->marks.items;
    uint32_t end = lines->spans.count, first = factor->lu.first_rank;
    uint32_t words = (end + 63) / 64, used = 0;
    const Lists own = *lines; /* No store can change a copy, so its fields stay in registers. */
    VEC_RESERVE(result, (size_t)end + 1);
    LpEntry *next = result->items;
    for (; words > 0; words--) {
        uint32_t word = words - 1;
        if (!marks[word]) continue;
        if (used > DENSE_ENTRIES_PER_RANK * words * 64) break;
        do {
            uint32_t bit = 63 - (uint32_t)__builtin_clzll(marks[word]), rank = word * 64 + bit;
            double value = values[rank];
            marks[word] ^= UINT64_C(1) << bit;
            values[rank] = 0;
            if (fabs(value) <= LP_TINY) continue;
            if (inverse_pivots) value *= inverse_pivots[rank];
            *next++ = (LpEntry){names[rank], value};
            subtract_and_mark(values, marks, lists_get(&own, rank), value);
            used += 2 + lists_length(&own, rank);
        } while (marks[word]);
    }
    memset(marks, 0, words * sizeof *marks);
    for (uint32_t rank = words * 64; rank-- > first; used++) {
        double value = values[rank];
        values[rank] = 0;
        if (fabs(value) <= LP_TINY) continue;
        if (inverse_pivots) value *= inverse_pivots[rank];
        *next++ = (LpEntry){names[rank], value};
        subtract(values, lists_get(&own, rank), value);
        used += lists_length(&own, rank);
    }
    result->count = (uint32_t)(next - result->items);
    *factor->work += end / 128 + used;
}

static void apply_etas(Factor *factor) {
    Triangles *lu = &factor->lu;
    double *values = factor->values.items;
    for (uint32_t update = 0; update < lu->retired.count; update++) {
        double sum = 0;
        EACH_ENTRY (entry, lists_get(&lu->etas, update))
            sum += values[entry->index] * entry->value;
        values[lu->retired.items[update]] = 0;
        if (fabs(sum) <= LP_TINY) continue;
        values[lu->first_update + update] = sum;
        mark(factor->marks.items, lu->first_update + update);
    }
    uint64_t work = lu->etas.pool.count / 2 + 2 * lu->retired.count;
    *factor->work += work;
    lu->drag += work;
}

static void apply_etas_transposed(Factor *factor) {
    const Triangles *lu = &factor->lu;
    double *values = factor->values.items;
    uint64_t used = lu->retired.count;
    for (uint32_t update = lu->retired.count; update-- > 0;) {
        uint32_t rank = lu->first_update + update;
        double value = values[rank];
        values[rank] = 0;
        if (fabs(value) <= LP_TINY) continue;
        subtract_and_mark(values, factor->marks.items, lists_get(&lu->etas, update), -value);
        used += lists_length(&lu->etas, update);
    }
    for (uint32_t word = lu->first_update / 64; word * 64 < lu->position_at.count; word++) {
        bool is_shared = word == lu->first_update / 64;
        factor->marks.items[word] &= is_shared ? (UINT64_C(1) << (lu->first_update % 64)) - 1 : 0;
    }
    *factor->work += used;
}

void factor_ftran(Factor *factor, LpVector b, EntryVec *x, SolvePurpose purpose) {
    Triangles *lu = &factor->lu;
    scatter(factor, b, lu->rank_of_row.items);
    if (lu->lower_columns.pool.count) sweep_up(factor, &lu->lower_columns, NULL);
    apply_etas(factor);
    if (purpose == SOLVE_FOR_UPDATE) gather(factor, &factor->spike);
    sweep_down(factor, &lu->upper_columns, lu->inverse_pivots.items, lu->position_at.items, x);
    lu->drag += lu->growth * x->count / (lu->rank_of_row.count + 1);
}

void factor_btran(Factor *factor, LpVector c, EntryVec *y, SolvePurpose purpose) {
    Triangles *lu = &factor->lu;
    scatter(factor, c, lu->rank_of_position.items);
    sweep_up(factor, &lu->upper_rows, lu->inverse_pivots.items);
    if (purpose == SOLVE_FOR_UPDATE) gather(factor, &factor->eta);
    apply_etas_transposed(factor);
    sweep_down(factor, &lu->lower_rows, NULL, lu->row_at.items, y);
    lu->drag += (lu->growth + lu->etas.pool.count) * y->count / (lu->rank_of_row.count + 1);
}
