/* Solves that start from an earlier basis. Each answer must come with a valid certificate. */
#include "base/memory.h"
#include "support/certificates.h"
#include "support/test.h"

typedef struct {
    PlainLp plain;
    Lp *lp;
    Random random;
} Subject;

static Subject start(int family, uint32_t size, uint64_t seed) {
    Subject subject = {.plain = plain_generate(family, size, seed), .random = {seed}};
    subject.lp = plain_load(&subject.plain);
    solve_and_certify(&subject.plain, subject.lp);
    return subject;
}

static void finish(Subject *subject) {
    lp_free(subject->lp);
    plain_free(&subject->plain);
}

static double small(Subject *subject, int min, int max) {
    return (double)random_between(&subject->random, min, max);
}

static uint32_t any_column(Subject *subject) {
    return random_below(&subject->random, subject->plain.columns.count);
}

static void set_bounds(Subject *subject, uint32_t column, double lower, double upper) {
    subject->plain.columns.items[column].lower = lower;
    subject->plain.columns.items[column].upper = upper;
    lp_set_bounds(subject->lp, column, lower, upper);
}

static void fix_column(Subject *subject) {
    double value = small(subject, 0, 1);
    set_bounds(subject, any_column(subject), value, value);
}

static void widen_column(Subject *subject) {
    double lower = small(subject, 0, 5) ? 0 : -INFINITY;
    double upper = small(subject, 0, 3) ? small(subject, 1, 50) : INFINITY;
    set_bounds(subject, any_column(subject), lower, upper);
}

static void change_cost(Subject *subject) {
    uint32_t column = any_column(subject);
    subject->plain.columns.items[column].cost = small(subject, -3, 9);
    lp_set_cost(subject->lp, column, subject->plain.columns.items[column].cost);
}

static void change_row(Subject *subject) {
    if (subject->plain.rows.count == 0) return;
    uint32_t index = random_below(&subject->random, subject->plain.rows.count);
    PlainRow *row = &subject->plain.rows.items[index];
    row->lower -= small(subject, 0, 2);
    row->upper = fmax(row->lower, row->upper + small(subject, -1, 4));
    lp_set_row_bounds(subject->lp, index, row->lower, row->upper);
}

static void add_column(Subject *subject) {
    PlainLp *plain = &subject->plain;
    VEC_PUSH(&plain->columns, (PlainColumn){0, small(subject, 0, 9), small(subject, -3, 3)});
    plain_load_from(plain, subject->lp, plain->columns.count - 1, plain->rows.count);
}

/* The row cuts off the last solution, or nearly. */
static void add_row(Subject *subject) {
    PlainLp *plain = &subject->plain;
    const double *values = lp_values(subject->lp);
    PlainRow row = {.lower = small(subject, -1, 1), .upper = INFINITY};
    for (uint32_t column = any_column(subject); column < plain->columns.count;
         column += 1 + any_column(subject) / 4) {
        VEC_PUSH(&row.entries, (LpEntry){column, small(subject, -2, 3)});
        row.lower += round(VEC_LAST(&row.entries).value * fmax(-99, fmin(values[column], 99)));
    }
    VEC_PUSH(&plain->rows, row);
    plain_load_from(plain, subject->lp, plain->columns.count, plain->rows.count - 1);
}

static void remove_rows(Subject *subject) {
    PlainLp *plain = &subject->plain;
    bool *doomed = NEW_ARRAY(bool, plain->rows.count);
    uint32_t kept = 0;
    for (uint32_t row = 0; row < plain->rows.count; row++) {
        doomed[row] = lp_row_is_slack(subject->lp, row) && small(subject, 0, 7) == 0;
        if (doomed[row])
            VEC_FREE(&plain->rows.items[row].entries);
        else
            plain->rows.items[kept++] = plain->rows.items[row];
    }
    plain->rows.count = kept;
    lp_remove_rows(subject->lp, doomed);
    free(doomed);
}

static void solve_a_little(Subject *subject) {
    lp_solve(subject->lp, (LpLimits){random_below(&subject->random, 2000), small(subject, 0, 999)});
}

TEST_EACH(any_mix_of_changes_leads_to_a_certified_answer, FAMILY_COUNT) {
    static void (*const CHANGES[])(Subject *) = {
        fix_column, widen_column, change_cost, change_row,
        add_column, add_row,      remove_rows, solve_a_little,
    };
    for (uint32_t seed = 0; seed < 40; seed += 2) {
        Subject subject = start(_i, 2 + seed, seed);
        for (int step = 0; step < 100; step++) {
            CHANGES[random_below(&subject.random, COUNT_OF(CHANGES))](&subject);
            if (small(&subject, 0, 1)) solve_and_certify(&subject.plain, subject.lp);
        }
        finish(&subject);
    }
}

TEST_EACH(a_restored_basis_is_optimal_without_a_pivot, FAMILY_COUNT - 1) {
    Subject subject = start(1 + _i, 60, 3);
    double optimum = lp_objective(subject.lp);
    lp_save_basis(subject.lp);
    for (int trial = 0; trial < 100; trial++) {
        uint32_t column = any_column(&subject);
        PlainColumn old = subject.plain.columns.items[column];
        double value = round(lp_values(subject.lp)[column]) + small(&subject, -1, 1);
        set_bounds(&subject, column, value, value);
        if (trial % 3)
            solve_and_certify(&subject.plain, subject.lp);
        else
            solve_a_little(&subject);

        if (trial % 2) lp_restore_basis(subject.lp);
        set_bounds(&subject, column, old.lower, old.upper);
        if (trial % 2 == 0) lp_restore_basis(subject.lp);
        uint64_t iterations = lp_iterations(subject.lp);
        ck_assert_int_eq(solve_and_certify(&subject.plain, subject.lp), LP_OPTIMAL);
        ck_assert_uint_eq(lp_iterations(subject.lp), iterations);
        assert_near(lp_objective(subject.lp), optimum);
    }
    finish(&subject);
}

TEST_EACH(a_cut_off_is_proved_by_the_multipliers, 5) {
    Subject subject = start(FAMILY_TRANSPORT + _i, 80, 5);
    double optimum = lp_objective(subject.lp);
    Lp *lp = plain_load(&subject.plain);
    int cut_offs = 0;
    for (int percent = 10; percent < 100; percent += 10) {
        double cutoff = optimum * percent / 100;
        if (lp_solve(lp, (LpLimits){UINT64_MAX, cutoff}) == LP_OPTIMAL) break;
        cut_offs++;
        ck_assert(lp_objective(lp) > cutoff && lp_objective(lp) < optimum + 1e-6);
        assert_near(proven_bound(&subject.plain, lp), lp_objective(lp));
    }
    ck_assert_int_ge(cut_offs, 5);
    ck_assert_int_eq(lp_solve(lp, (LpLimits){UINT64_MAX, optimum + 1e-4}), LP_OPTIMAL);
    lp_free(lp);
    finish(&subject);
}

TEST_EACH(stopped_solves_give_bounds_and_add_up_to_a_whole_one, FAMILY_COUNT - 1) {
    Subject subject = start(1 + _i, 100, 7);
    Lp *lp = plain_load(&subject.plain);
    int stops = 0;
    for (; lp_solve(lp, (LpLimits){5000, INFINITY}) == LP_STOPPED; stops++) {
        ck_assert(stops < 2000 && lp_objective(lp) < lp_objective(subject.lp) + 1e-6);
        if (isfinite(lp_objective(lp)) && _i > 0)
            assert_near(proven_bound(&subject.plain, lp), lp_objective(lp));
    }
    ck_assert_int_gt(stops, 1);
    assert_near(lp_objective(lp), lp_objective(subject.lp));
    lp_free(lp);
    finish(&subject);
}

TEST(a_change_that_needs_no_pivot_costs_far_less_than_a_pass_over_the_matrix) {
    Subject subject = start(FAMILY_LOCATION, 3000, 1);
    uint32_t column = subject.plain.columns.count - 1;
    double value = lp_values(subject.lp)[column];
    uint64_t work = lp_work(subject.lp);
    set_bounds(&subject, column, value, value);
    ck_assert_int_eq(lp_solve(subject.lp, NO_LP_LIMITS), LP_OPTIMAL);
    lp_add_row(subject.lp, (LpVector){(LpEntry[]){{0, 1}, {column, 1}}, 2}, 0, 2);
    ck_assert_int_eq(lp_solve(subject.lp, NO_LP_LIMITS), LP_OPTIMAL);
    ck_assert_uint_lt(lp_work(subject.lp) - work, 300);
    finish(&subject);
}

TEST(tableau_multipliers_isolate_their_column) {
    Subject subject = {.plain = plain_generate(FAMILY_PLANTED, 40, 2)};
    plain_scale_badly(&subject.plain, &subject.random, 1);
    subject.lp = plain_load(&subject.plain);
    solve_and_certify(&subject.plain, subject.lp);
    remove_rows(&subject);
    int basics = 0;
    for (uint32_t column = 0; column < subject.plain.columns.count; column++) {
        if (!lp_column_is_basic(subject.lp, column)) continue;
        basics++;
        double sums[64] = {0};
        LpVector multipliers = lp_tableau_multipliers(subject.lp, column);
        EACH_ENTRY (multiplier, multipliers)
            VEC_EACH (entry, &subject.plain.rows.items[multiplier->index].entries)
                sums[entry->index] += multiplier->value * entry->value;
        for (uint32_t other = 0; other < subject.plain.columns.count; other++)
            if (lp_column_is_basic(subject.lp, other)) assert_near(sums[other], other == column);
    }
    ck_assert_int_gt(basics, 10);
    finish(&subject);
}
