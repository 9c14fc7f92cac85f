/* The factorisation, by multiplying its solutions back. */
#include "lp/factor.h"
#include "support/certificates.h"
#include "support/test.h"

enum { SIZE = 150 };

/* The first SIZE columns are random, and the next SIZE are the unit columns. */
static Lists random_columns(Random *random, uint32_t most_entries) {
    Lists columns = {0};
    lists_reset(&columns, 2 * SIZE);
    for (uint32_t column = 0; column < SIZE; column++) {
        uint32_t row = random_below(random, SIZE);
        for (uint32_t left = random_below(random, most_entries + 1); left > 0; left--) {
            row = (row + 1 + random_below(random, SIZE / most_entries - 1)) % SIZE;
            lists_push(&columns, column, (LpEntry){row, random_below(random, 2) ? 1 : -2});
        }
        lists_push(&columns, SIZE + column, (LpEntry){column, 1});
    }
    return columns;
}

static void assert_inverts(Factor *factor, const Lists *columns, const uint32_t *basic,
                           uint32_t index) {
    LpVector unit = {&(LpEntry){index, 1}, 1};
    double product[SIZE] = {0}, row[SIZE] = {0}, error = 0;
    EntryVec result = {0};
    factor_ftran(factor, unit, &result, SOLVE_ONLY);
    VEC_EACH (weight, &result)
        EACH_ENTRY (entry, lists_get(columns, basic[weight->index]))
            product[entry->index] += weight->value * entry->value;
    factor_btran(factor, unit, &result, SOLVE_ONLY);
    VEC_EACH (entry, &result)
        row[entry->index] = entry->value;

    for (uint32_t i = 0; i < SIZE; i++) {
        double sum = 0;
        EACH_ENTRY (entry, lists_get(columns, basic[i]))
            sum += entry->value * row[entry->index];
        error += fabs(product[i] - (i == index)) + fabs(sum - (i == index));
    }
    assert_near(error, 0);
    VEC_FREE(&result);
}

/* The column takes the position where its pivot is largest. */
static void bring_in(Factor *factor, const Lists *columns, uint32_t *basic, uint32_t column) {
    EntryVec result = {0};
    factor_ftran(factor, lists_get(columns, column), &result, SOLVE_FOR_UPDATE);
    LpEntry pivot = {0};
    VEC_EACH (entry, &result)
        if (fabs(entry->value) > fabs(pivot.value)) pivot = *entry;
    if (pivot.value != 0) {
        factor_btran(factor, (LpVector){&(LpEntry){pivot.index, 1}, 1}, &result, SOLVE_FOR_UPDATE);
        factor_update(factor, pivot.index, pivot.value);
        basic[pivot.index] = column;
    }
    VEC_FREE(&result);
}

TEST_EACH(a_singular_basis_is_repaired_and_stays_inverted_through_updates, 12) {
    Random random = {_i};
    Lists columns = random_columns(&random, 2 + _i);
    uint32_t basic[SIZE];
    for (uint32_t position = 0; position < SIZE; position++)
        basic[position] = position % (SIZE - 1); /* One column is there twice. */
    uint64_t work = 0;
    Factor factor = {.work = &work};
    RepairVec repairs = {0};
    factor_build(&factor, &columns, basic, SIZE, 0.1, &repairs);
    ck_assert_uint_gt(repairs.count, 0);
    VEC_EACH (repair, &repairs)
        basic[repair->position] = SIZE + repair->row;

    for (uint32_t index = 0; index < SIZE; index++) {
        assert_inverts(&factor, &columns, basic, index);
        bring_in(&factor, &columns, basic, random_below(&random, 2 * SIZE));
    }
    factor_build(&factor, &columns, basic, SIZE, 0.1, &repairs);
    ck_assert_uint_eq(repairs.count, 0);
    VEC_FREE(&repairs);
    factor_free(&factor);
    lists_free(&columns);
}
