/* Factorises a basis by Gaussian elimination (Suhl and Suhl 1990).
 *
 * Singleton columns and rows need no arithmetic, and most bases have little else. In the kernel
 * that remains, each pivot is the entry with the least Markowitz count, among a few short lines,
 * that is large enough in its column. A column that has no such entry is replaced by a unit column.
 */
#include "base/arith.h"
#include "base/memory.h"
#include "base/tunables.h"
#include "lp/buckets.h"
#include "lp/factor.h"

#include <math.h>

#define UNRANKED UINT32_MAX
#define SMALLEST_PIVOT 1e-10

struct Markowitz {
    Triangles *lu;
    const Lists *matrix;
    const uint32_t *basic;
    double threshold;
    uint32_t size, next_rank;
    uint64_t work;
    IndexVec open;    /* the positions that the unit columns left */
    Lists columns;    /* by position, the entries in rows that have no pivot yet */
    Lists rows;       /* the pattern of those, by row */
    Lists finished;   /* by position, the entries that have gone to U, by rank */
    IndexVec lengths; /* by position or row, while singletons are sought */
    IndexVec pending; /* singletons to visit */
    RealVec largest;  /* by position, the largest magnitude, or 0 if that is unknown */
    Buckets short_columns, short_rows;
    RealVec multipliers; /* by row, those of the current pivot; otherwise zero */
    IndexVec visits;     /* by row, when it was last seen in a column */
    uint32_t visit;
};

typedef struct {
    uint32_t row, position;
    uint64_t fill; /* the Markowitz count */
} Pivot;

static bool row_is_open(const Markowitz *m, uint32_t row) {
    return m->lu->rank_of_row.items[row] == UNRANKED;
}

static bool position_is_open(const Markowitz *m, uint32_t position) {
    return m->lu->rank_of_position.items[position] == UNRANKED;
}

static uint32_t give_rank(Markowitz *m, uint32_t row, uint32_t position, double pivot) {
    Triangles *lu = m->lu;
    uint32_t rank = m->next_rank++;
    lu->rank_of_row.items[row] = lu->rank_of_position.items[position] = rank;
    lu->row_at.items[rank] = row;
    lu->position_at.items[rank] = position;
    lu->inverse_pivots.items[rank] = 1 / pivot;
    return rank;
}

/* The spare ranks let rows be added, and U has room to grow with updates. */
static void start(Markowitz *m) {
    Triangles *lu = m->lu;
    m->next_rank = lu->first_rank = 16 + m->size / 8;
    uint32_t ranks = lu->first_update = lu->first_rank + m->size;
    lu->growth = lu->drag = 0;
    VEC_ZERO(&lu->rank_of_row, m->size);
    VEC_ZERO(&lu->rank_of_position, m->size);
    memset(lu->rank_of_row.items, 0xFF, m->size * sizeof(uint32_t));
    memset(lu->rank_of_position.items, 0xFF, m->size * sizeof(uint32_t));
    VEC_ZERO(&lu->row_at, ranks);
    VEC_ZERO(&lu->position_at, ranks);
    VEC_ZERO(&lu->inverse_pivots, ranks);
    VEC_ZERO(&lu->retired, 0);
    lists_reset(&lu->lower_columns, ranks);
    lists_reset(&lu->upper_columns, ranks);
    lists_reset(&lu->etas, 0);
    m->work = 200 + 12 * (uint64_t)m->size;
}

static LpVector basic_column(const Markowitz *m, uint32_t position) {
    return lists_get(m->matrix, m->basic[position]);
}

static void take_unit_columns(Markowitz *m) {
    m->open.count = 0;
    for (uint32_t position = 0; position < m->size; position++) {
        LpVector column = basic_column(m, position);
        if (column.count == 1 && row_is_open(m, column.entries->index) &&
            fabs(column.entries->value) >= SMALLEST_PIVOT)
            give_rank(m, column.entries->index, position, column.entries->value);
        else
            VEC_PUSH(&m->open, position);
    }
}

/* Copies what is left of the basis, by columns and by rows. */
static void load_open_part(Markowitz *m) {
    lists_reset(&m->columns, m->size);
    VEC_EACH (position, &m->open) {
        if (!position_is_open(m, *position)) continue;
        LpVector column = basic_column(m, *position);
        lists_move(&m->columns, *position, column.count + 2);
        EACH_ENTRY (entry, column)
            if (row_is_open(m, entry->index)) lists_push(&m->columns, *position, *entry);
        m->work += 4 + 3 * column.count;
    }
    lists_transpose(&m->rows, &m->columns, m->size, 2);
}

/* Starts a column of U with the basis's own entries in rows ranked below `end`. */
static void copy_to_upper(Markowitz *m, uint32_t position, uint32_t end, uint32_t spare) {
    Triangles *lu = m->lu;
    uint32_t rank = lu->rank_of_position.items[position];
    LpVector column = basic_column(m, position);
    lists_move(&lu->upper_columns, rank, column.count + spare);
    EACH_ENTRY (entry, column) {
        uint32_t above = lu->rank_of_row.items[entry->index];
        if (above < end) lists_push(&lu->upper_columns, rank, (LpEntry){above, entry->value});
    }
    m->work += 4 + 2 * column.count;
}

static void find_singletons(Markowitz *m, const Lists *lines) {
    VEC_ZERO(&m->lengths, m->size);
    m->pending.count = 0;
    for (uint32_t line = 0; line < m->size; line++) {
        m->lengths.items[line] = lists_length(lines, line);
        if (m->lengths.items[line] == 1) VEC_PUSH(&m->pending, line);
    }
}

static void shorten(Markowitz *m, uint32_t line) {
    if (--m->lengths.items[line] == 1) VEC_PUSH(&m->pending, line);
}

static void take_singleton_columns(Markowitz *m) {
    find_singletons(m, &m->columns);
    for (uint32_t i = 0; i < m->pending.count; i++) {
        uint32_t position = m->pending.items[i];
        if (m->lengths.items[position] != 1) continue;
        const LpEntry *pivot = lists_entries(&m->columns, position);
        while (!row_is_open(m, pivot->index))
            pivot++;
        if (fabs(pivot->value) < SMALLEST_PIVOT) continue;

        copy_to_upper(m, position, give_rank(m, pivot->index, position, pivot->value), 0);
        EACH_ENTRY (entry, lists_get(&m->rows, pivot->index))
            shorten(m, entry->index);
    }
}

/* Until the end, L goes by rows rather than ranks. */
static void copy_to_lower(Markowitz *m, uint32_t position) {
    Triangles *lu = m->lu;
    uint32_t rank = lu->rank_of_position.items[position];
    double inverse = lu->inverse_pivots.items[rank];
    lists_move(&lu->lower_columns, rank, lists_length(&m->columns, position) - 1);
    EACH_ENTRY (entry, lists_get(&m->columns, position))
        if (row_is_open(m, entry->index))
            lists_push(&lu->lower_columns, rank, (LpEntry){entry->index, entry->value * inverse});
}

/* These pivots change no other entry, so they are stable whatever their size. */
static void take_singleton_rows(Markowitz *m) {
    find_singletons(m, &m->rows);
    for (uint32_t i = 0; i < m->pending.count; i++) {
        uint32_t row = m->pending.items[i];
        if (m->lengths.items[row] != 1 || !row_is_open(m, row)) continue;
        const LpEntry *pivot = lists_entries(&m->rows, row);
        while (!position_is_open(m, pivot->index))
            pivot++;
        if (fabs(pivot->value) < SMALLEST_PIVOT) continue;

        copy_to_upper(m, pivot->index, give_rank(m, row, pivot->index, pivot->value), 0);
        copy_to_lower(m, pivot->index);
        EACH_ENTRY (entry, lists_get(&m->columns, pivot->index))
            shorten(m, entry->index);
    }
}

static double least_pivot_in(Markowitz *m, uint32_t position) {
    double *largest = &m->largest.items[position];
    if (*largest == 0) {
        EACH_ENTRY (entry, lists_get(&m->columns, position))
            *largest = MAX(*largest, fabs(entry->value));
        m->work += lists_length(&m->columns, position);
    }
    return MAX(*largest * m->threshold, SMALLEST_PIVOT);
}

static uint64_t fill_of(const Markowitz *m, uint32_t row, uint32_t position) {
    return (uint64_t)(lists_length(&m->rows, row) - 1) * (lists_length(&m->columns, position) - 1);
}

static void search_column(Markowitz *m, uint32_t position, Pivot *best) {
    double least = least_pivot_in(m, position);
    EACH_ENTRY (entry, lists_get(&m->columns, position)) {
        uint64_t fill = fill_of(m, entry->index, position);
        if (fill < best->fill && fabs(entry->value) >= least)
            *best = (Pivot){entry->index, position, fill};
    }
    m->work += 4 + lists_length(&m->columns, position);
}

static void search_row(Markowitz *m, uint32_t row, Pivot *best) {
    EACH_ENTRY (entry, lists_get(&m->rows, row)) {
        uint64_t fill = fill_of(m, row, entry->index);
        if (fill >= best->fill) continue;
        if (fabs(lists_find(&m->columns, entry->index, row)->value) >=
            least_pivot_in(m, entry->index))
            *best = (Pivot){row, entry->index, fill};
        m->work += lists_length(&m->columns, entry->index) / 2;
    }
    m->work += 4 + lists_length(&m->rows, row);
}

static bool ends_search(const Pivot *best, uint32_t searched, uint64_t least_fill_left) {
    return best->fill <= least_fill_left ||
           (searched >= tunables.lp_markowitz_lines && best->row != UNRANKED);
}

static bool choose_pivot(Markowitz *m, Pivot *best) {
    *best = (Pivot){UNRANKED, UNRANKED, UINT64_MAX};
    uint32_t searched = 0, left = m->lu->first_update - m->next_rank;
    for (uint64_t length = 1; length <= left; length++) {
        EACH_IN_BUCKET (position, &m->short_columns, length) {
            search_column(m, position, best);
            if (ends_search(best, ++searched, (length - 1) * (length - 1))) return true;
        }
        EACH_IN_BUCKET (row, &m->short_rows, length) {
            search_row(m, row, best);
            if (ends_search(best, ++searched, length * (length - 1))) return true;
        }
    }
    return best->row != UNRANKED;
}

/* Subtracts `times` the multipliers from a column. What cancels stays, as a zero. */
static void eliminate_in(Markowitz *m, uint32_t position, LpVector lower, double times) {
    uint32_t length = lists_length(&m->columns, position), visit = ++m->visit, met = 0;
    LpEntry *entries = lists_entries(&m->columns, position);
    for (LpEntry *entry = entries; entry < entries + length; entry++) {
        double multiplier = m->multipliers.items[entry->index];
        entry->value -= times * multiplier;
        m->visits.items[entry->index] = visit;
        met += multiplier != 0;
    }
    m->work += length + lower.count;
    if (met == lower.count) return;

    EACH_ENTRY (entry, lower) {
        if (m->visits.items[entry->index] == visit) continue;
        lists_push(&m->columns, position, (LpEntry){entry->index, -times * entry->value});
        lists_push(&m->rows, entry->index, (LpEntry){position, 0});
        m->work += 4;
    }
}

/* Moves the pivot's column into L and U, without the entries that have cancelled. */
static uint32_t finish_column(Markowitz *m, Pivot pivot, uint32_t first_of_kernel) {
    Triangles *lu = m->lu;
    double value = lists_find(&m->columns, pivot.position, pivot.row)->value;
    uint32_t rank = give_rank(m, pivot.row, pivot.position, value);
    copy_to_upper(m, pivot.position, first_of_kernel, lists_length(&m->finished, pivot.position));
    EACH_ENTRY (entry, lists_get(&m->finished, pivot.position))
        lists_push(&lu->upper_columns, rank, *entry);

    buckets_remove(&m->short_columns, pivot.position);
    lists_move(&lu->lower_columns, rank, lists_length(&m->columns, pivot.position) - 1);
    EACH_ENTRY (entry, lists_get(&m->columns, pivot.position)) {
        buckets_remove(&m->short_rows, entry->index);
        lists_remove(&m->rows, entry->index, pivot.position);
        m->work += 6 + lists_length(&m->rows, entry->index) / 4;
        if (entry->index == pivot.row) continue;
        if (fabs(entry->value) > LP_TINY)
            lists_push(&lu->lower_columns, rank, (LpEntry){entry->index, entry->value / value});
        else
            buckets_insert(&m->short_rows, entry->index, lists_length(&m->rows, entry->index));
    }
    return rank;
}

static void eliminate(Markowitz *m, Pivot pivot, uint32_t first_of_kernel) {
    uint32_t rank = finish_column(m, pivot, first_of_kernel);
    LpVector lower = lists_get(&m->lu->lower_columns, rank);
    EACH_ENTRY (entry, lower)
        m->multipliers.items[entry->index] = entry->value;

    for (uint32_t i = 0; i < lists_length(&m->rows, pivot.row); i++) {
        uint32_t position = lists_entries(&m->rows, pivot.row)[i].index;
        double value = lists_remove(&m->columns, position, pivot.row);
        if (fabs(value) > LP_TINY) {
            lists_push(&m->finished, position, (LpEntry){rank, value});
            if (lower.count) eliminate_in(m, position, lower, value);
        }
        m->largest.items[position] = 0;
        buckets_remove(&m->short_columns, position);
        buckets_insert(&m->short_columns, position, lists_length(&m->columns, position));
        m->work += 10;
    }

    EACH_ENTRY (entry, lower) {
        m->multipliers.items[entry->index] = 0;
        buckets_insert(&m->short_rows, entry->index, lists_length(&m->rows, entry->index));
    }
}

static void factorise_kernel(Markowitz *m) {
    uint32_t first = m->next_rank, left = m->lu->first_update - first;
    load_open_part(m);
    lists_reset(&m->finished, m->size);
    VEC_ZERO(&m->largest, m->size);
    VEC_ZERO(&m->multipliers, m->size);
    VEC_ZERO(&m->visits, m->size);
    m->visit = 0;
    buckets_reset(&m->short_columns, m->size, left);
    buckets_reset(&m->short_rows, m->size, left);
    for (uint32_t line = m->size; line-- > 0;) {
        if (position_is_open(m, line))
            buckets_insert(&m->short_columns, line, lists_length(&m->columns, line));
        if (row_is_open(m, line))
            buckets_insert(&m->short_rows, line, lists_length(&m->rows, line));
    }
    m->work += 4 * (uint64_t)m->size;

    for (Pivot pivot; choose_pivot(m, &pivot);)
        eliminate(m, pivot, first);
}

static void repair(Markowitz *m, RepairVec *repairs) {
    repairs->count = 0;
    for (uint32_t row = 0, position = 0; m->next_rank < m->lu->first_update;) {
        while (!row_is_open(m, row))
            row++;
        while (!position_is_open(m, position))
            position++;
        give_rank(m, row, position, 1);
        VEC_PUSH(repairs, (Repair){position, row});
    }
}

static void finish(Markowitz *m) {
    Triangles *lu = m->lu;
    for (uint32_t rank = lu->first_rank; rank < lu->first_update; rank++) {
        LpEntry *entries = lists_entries(&lu->lower_columns, rank);
        for (uint32_t i = 0; i < lists_length(&lu->lower_columns, rank); i++)
            entries[i].index = lu->rank_of_row.items[entries[i].index];
    }
    lists_transpose(&lu->lower_rows, &lu->lower_columns, lu->first_update, 0);
    lists_transpose(&lu->upper_rows, &lu->upper_columns, lu->first_update, 1);
    m->work += 3 * ((uint64_t)lu->lower_rows.pool.count + lu->upper_rows.pool.count);
}

void factor_build(Factor *factor, const Lists *columns, const uint32_t *basic, uint32_t size,
                  double threshold, RepairVec *repairs) {
    if (!factor->markowitz) factor->markowitz = NEW(Markowitz);
    Markowitz *m = factor->markowitz;
    m->lu = &factor->lu;
    m->matrix = columns;
    m->basic = basic;
    m->size = size;
    m->threshold = threshold;

    start(m);
    take_unit_columns(m);
    if (m->open.count) {
        load_open_part(m);
        take_singleton_columns(m);
        take_singleton_rows(m);
    }
    if (m->next_rank < m->lu->first_update) factorise_kernel(m);
    repair(m, repairs);
    finish(m);
    *factor->work += m->work;
}

void markowitz_free(Markowitz *markowitz) {
    if (!markowitz) return;
    VEC_FREE(&markowitz->open);
    lists_free(&markowitz->columns);
    lists_free(&markowitz->rows);
    lists_free(&markowitz->finished);
    VEC_FREE(&markowitz->lengths);
    VEC_FREE(&markowitz->pending);
    VEC_FREE(&markowitz->largest);
    VEC_FREE(&markowitz->short_columns.links);
    VEC_FREE(&markowitz->short_rows.links);
    VEC_FREE(&markowitz->multipliers);
    VEC_FREE(&markowitz->visits);
    free(markowitz);
}
