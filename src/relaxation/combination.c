/* The coefficients are kept densely, with a list of those that were touched. Overflow is checked
 * once for each row that is added, by its magnitude, so the loops over entries need no check. */
#include "relaxation/combination.h"

#include <math.h>
#include <string.h>

#include "base/contract.h"
#include "base/memory.h"
#include "relaxation/verify.h"

void combination_init(Combination *sum, Programme *programme) {
    *sum = (Combination){.programme = programme};
}

void combination_free(Combination *sum) {
    VEC_FREE(&sum->columns);
    VEC_FREE(&sum->guards);
    free(sum->coefficients);
    free(sum->is_listed);
}

void combination_clear(Combination *sum) {
    VEC_EACH (column, &sum->columns) {
        sum->coefficients[*column] = 0;
        sum->is_listed[*column] = false;
    }
    sum->columns.count = sum->guards.count = 0;
    sum->limit = sum->magnitude = 0;
    sum->has_overflowed = false;
}

static void make_room(Combination *sum) {
    uint32_t old = sum->capacity, capacity = sum->programme->columns.capacity;
    if (old >= capacity) return;

    sum->coefficients = memory_resize(sum->coefficients, capacity, sizeof(Int128));
    sum->is_listed = memory_resize(sum->is_listed, capacity, sizeof(bool));
    memset(sum->coefficients + old, 0, (capacity - old) * sizeof(Int128));
    memset(sum->is_listed + old, 0, (capacity - old) * sizeof(bool));
    VEC_RESERVE(&sum->columns, capacity);
    sum->capacity = capacity;
}

static inline Int128 *coefficient_of(Combination *sum, uint32_t column) {
    if (!sum->is_listed[column]) sum->columns.items[sum->columns.count++] = column;
    sum->is_listed[column] = true;
    return &sum->coefficients[column];
}

/* Adds a * b to the total. Returns false if that passes the greatest magnitude. */
static bool accumulate(Int128 *total, Int128 a, Int128 b) {
    Int128 product;
    return !__builtin_mul_overflow(a, b, &product) &&
           !__builtin_add_overflow(*total, product, total) && *total <= MAX_MAGNITUDE &&
           *total >= -MAX_MAGNITUDE;
}

void combination_add_term(Combination *sum, uint32_t column, Int128 coefficient) {
    make_room(sum);
    if (!sum->has_overflowed)
        sum->has_overflowed = !accumulate(coefficient_of(sum, column), coefficient, 1);
}

void combination_add_constant(Combination *sum, Int128 factor, Int128 value) {
    if (!sum->has_overflowed) sum->has_overflowed = !accumulate(&sum->limit, -factor, value);
}

void combination_add_row(Combination *sum, const Row *row, int64_t multiplier) {
    make_room(sum);
    sum->has_overflowed |= !accumulate(&sum->magnitude, wide_abs(multiplier), row->magnitude);
    if (sum->has_overflowed) return;

    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++)
        *coefficient_of(sum, entry->column) += (Int128)multiplier * entry->coefficient;
    sum->limit += multiplier * row->limit;
    if (row->guard != LIT_TRUE) VEC_PUSH(&sum->guards, row->guard);
    count_work(sum->programme, 1 + row->count / 8);
}

void combination_set(Combination *sum, const MultipleVec *multiples) {
    combination_clear(sum);
    VEC_EACH (multiple, multiples)
        combination_add_row(sum, &sum->programme->rows.items[multiple->row], multiple->multiplier);
}

/* The root bound at which a term is greatest. */
static int64_t worst_bound(const Combination *sum, uint32_t column) {
    Range root = sum->programme->columns.items[column].root;
    return sum->coefficients[column] > 0 ? root.max : root.min;
}

bool combination_most_excess(const Combination *sum, Int128 *excess) {
    *excess = -sum->limit;
    VEC_EACH (column, &sum->columns)
        if (!accumulate(excess, sum->coefficients[*column], worst_bound(sum, *column)))
            return false;
    return !sum->has_overflowed;
}

static void drop_fixed_columns(Combination *sum) {
    uint32_t kept = 0;
    VEC_EACH (column, &sum->columns) {
        Range root = sum->programme->columns.items[*column].root;
        if (root.min == root.max) {
            combination_add_constant(sum, sum->coefficients[*column], root.min);
            sum->coefficients[*column] = 0;
        }
        if (sum->coefficients[*column] != 0)
            sum->columns.items[kept++] = *column;
        else
            sum->is_listed[*column] = false;
    }
    sum->columns.count = kept;
}

/* If one step away from its worst bound satisfies the inequality, a coefficient need be no larger
 * than the excess. Returns false if the inequality always holds. */
static bool tighten_coefficients(Combination *sum) {
    Int128 excess;
    if (!combination_most_excess(sum, &excess)) return true;
    if (excess <= 0) return false;

    VEC_EACH (column, &sum->columns) {
        Int128 *coefficient = &sum->coefficients[*column];
        if (wide_abs(*coefficient) <= excess) continue;

        Int128 tighter = *coefficient > 0 ? excess : -excess;
        combination_add_constant(sum, *coefficient - tighter, worst_bound(sum, *column));
        *coefficient = tighter;
    }
    return true;
}

/* An equation whose limit is not a multiple becomes the impossible `0 = 1`. */
static void divide_by_gcd(Combination *sum, bool is_equation) {
    Int128 divisor = 0;
    for (uint32_t i = 0; i < sum->columns.count && divisor != 1; i++)
        divisor = gcd(divisor, sum->coefficients[sum->columns.items[i]]);
    if (divisor <= 1) return;

    bool is_impossible = is_equation && sum->limit % divisor != 0;
    VEC_EACH (column, &sum->columns)
        sum->coefficients[*column] = is_impossible ? 0 : sum->coefficients[*column] / divisor;
    sum->limit = is_impossible ? 1 : floor_div(sum->limit, divisor);
    if (is_impossible) drop_fixed_columns(sum);
}

static bool measure(const Combination *sum, Row *row) {
    row->magnitude = wide_abs(sum->limit);
    VEC_EACH (column, &sum->columns) {
        Range root = sum->programme->columns.items[*column].root;
        Int128 size = wide_abs(sum->coefficients[*column]);
        if (!fits_int64(size) ||
            !accumulate(&row->magnitude, size, MAX(llabs(root.min), llabs(root.max))))
            return false;
        row->norm += (double)(int64_t)size * (double)(int64_t)size;
    }
    row->norm = fmax(sqrt(row->norm), 1);
    return true;
}

static bool store(Combination *sum, RowKind kind) {
    Programme *programme = sum->programme;
    if (sum->has_overflowed || sum->guards.count > 1) return false;

    drop_fixed_columns(sum);
    if (kind == ROW_EQUATION && sum->columns.count == 0 && sum->limit == 0) return false;
    if ((kind == ROW_INEQUALITY || kind == ROW_CUT) && !tighten_coefficients(sum)) return false;
    if (kind != ROW_OBJECTIVE) divide_by_gcd(sum, kind == ROW_EQUATION);

    Row row = {.count = sum->columns.count,
               .kind = kind,
               .guard = sum->guards.count > 0 ? sum->guards.items[0] : LIT_TRUE,
               .limit = sum->limit};
    if (sum->has_overflowed || !measure(sum, &row)) return false;

    row.entries = memory_allocate((row.count + 1) * sizeof(RowEntry));
    for (uint32_t i = 0; i < row.count; i++) {
        uint32_t column = sum->columns.items[i];
        row.entries[i] = (RowEntry){column, (int64_t)sum->coefficients[column]};
        programme->columns.items[column].uses += kind != ROW_CUT;
    }
    programme->entries += row.count;
    VEC_PUSH(&programme->rows, row);
    if (CHECKED) audit_row(programme, &row);
    return true;
}

bool combination_store(Combination *sum, RowKind kind) {
    count_work(sum->programme, 4 + 2 * (uint64_t)sum->columns.count);
    bool is_stored = store(sum, kind);
    combination_clear(sum);
    return is_stored;
}
