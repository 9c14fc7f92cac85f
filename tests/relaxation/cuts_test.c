/* Each separator finds cuts on small integer programmes, and they lose no solution. */
#include "base/memory.h"
#include "base/tunables.h"
#include "support/relaxation_harness.h"

enum { COLUMNS = 8, TOWNS = 6 };

static Ref new_range(Trial *trial, int64_t min, int64_t max) {
    return operand_with(trial, intset_range(&trial->csp.arena, min, max));
}

static void add_row(Trial *trial, const int64_t *coefficients, const Ref *refs, uint32_t count,
                    int64_t limit) {
    csp_add_constraint(&trial->csp, CONSTRAINT_LINEAR_LE,
                       (Argument[]){argument_integers(coefficients, count),
                                    argument_refs(refs, count), argument_integer(limit)},
                       ORIGIN_NONE);
}

/* Rows with coefficients of either sign, which a random point only just satisfies. */
static void add_dense_rows(Trial *trial, uint32_t count, int64_t first, int64_t width,
                           int64_t largest) {
    Ref refs[COLUMNS];
    int64_t point[COLUMNS], coefficients[COLUMNS];
    for (uint32_t i = 0; i < count; i++) {
        refs[i] = new_range(trial, first, first + width);
        point[i] = any_int(trial, first, first + width);
    }

    for (int row = 0; row < 4; row++) {
        Int128 limit = any_int(trial, 0, largest / 2);
        for (uint32_t i = 0; i < count; i++) {
            coefficients[i] = any_int(trial, 0, largest) * (any_int(trial, 0, 1) ? 1 : -1);
            limit += (Int128)coefficients[i] * point[i];
        }
        if (fits_int64(limit)) add_row(trial, coefficients, refs, count, (int64_t)limit);
    }
}

static void any_knapsacks(Trial *trial) {
    add_dense_rows(trial, COLUMNS, 0, 1, 20);
}

static void any_general_integers(Trial *trial) {
    add_dense_rows(trial, 4, any_int(trial, -4, 1), 4, 9);
}

static void any_huge_knapsacks(Trial *trial) {
    add_dense_rows(trial, COLUMNS, 0, 1, INT64_C(1) << any_int(trial, 20, 62));
}

static void any_huge_general_integers(Trial *trial) {
    add_dense_rows(trial, 4, -2, 4, INT64_C(1) << any_int(trial, 20, 62));
}

/* It must have three members, so that odd cycles matter whatever the objective is. */
static void any_independent_set(Trial *trial) {
    Ref refs[COLUMNS];
    int64_t weights[COLUMNS];
    for (uint32_t i = 0; i < COLUMNS; i++) {
        refs[i] = ref_not(new_range(trial, 0, 1));
        weights[i] = -1;
        for (uint32_t j = 0; j < i; j++)
            if (any_int(trial, 0, 4) < 2)
                add_row(trial, (int64_t[]){1, 1}, (Ref[]){refs[i], refs[j]}, 2, 1);
    }
    add_row(trial, weights, refs, COLUMNS, -3);
}

/* Amounts can be made only on a machine that is set up, and together must meet a demand. */
static void any_fixed_charge(Trial *trial) {
    Ref refs[] = {new_range(trial, 0, 5), new_range(trial, 0, 5), new_range(trial, 0, 5),
                  new_range(trial, 0, 1)};
    add_row(trial, (int64_t[]){1, 1, 1, -15}, refs, 4, any_int(trial, 0, 1));
    add_row(trial, (int64_t[]){-1, -2, -1, 0}, refs, 4, any_int(trial, -1, 0));
    add_row(trial, (int64_t[]){2, 1, 2, 0}, refs, 4, any_int(trial, 8, 12));
}

static void any_tour(Trial *trial) {
    Ref next[TOWNS];
    for (uint32_t i = 0; i < TOWNS; i++) {
        next[i] = csp_add_range(&trial->csp, 0, TOWNS - 1, ORIGIN_NONE);
        csp_add_constraint(
            &trial->csp, CONSTRAINT_ELEMENT,
            (Argument[]){argument_ref(next[i]), argument_integer(0),
                         any_integers(trial, TOWNS, 0, 50),
                         argument_ref(csp_add_range(&trial->csp, 0, 50, ORIGIN_NONE))},
            ORIGIN_NONE);
    }
    add_any_way(trial, any_int(trial, CONSTRAINT_CIRCUIT, CONSTRAINT_SUBCIRCUIT),
                (Argument[]){argument_refs(next, TOWNS), argument_integer(0)});
}

static void any_busy_resource(Trial *trial) {
    Ref starts[3], durations[3], needs[3];
    for (int i = 0; i < 3; i++) {
        starts[i] = new_range(trial, any_int(trial, -2, 0), any_int(trial, 3, 4));
        durations[i] = new_range(trial, 2, 2 + (i == 0));
        needs[i] = new_range(trial, 2 - (i == 1), 2);
    }
    add_any_way(trial, any_int(trial, CONSTRAINT_CUMULATIVE, CONSTRAINT_DISJUNCTIVE),
                (Argument[]){argument_refs(starts, 3), argument_refs(durations, 3),
                             argument_refs(needs, 3), argument_ref(new_range(trial, 2, 3))});
}

static void any_wide_square(Trial *trial) {
    Argument x = argument_ref(new_range(trial, any_int(trial, -40, -25), 30));
    Argument square = argument_ref(csp_add_range(&trial->csp, 0, 1600, ORIGIN_NONE));
    add_any_way(trial, CONSTRAINT_TIMES, (Argument[]){x, x, square});
}

/* Where there is no switch, the cuts are the constraint's own. */
static const struct {
    bool *separator;
    Generator *generate;
} cases[] = {
    {&tunables.cuts_cliques, any_independent_set},
    {&tunables.cuts_zero_half, any_independent_set},
    {&tunables.cuts_zero_half, any_general_integers},
    {&tunables.cuts_implied_bounds, any_fixed_charge},
    {&tunables.cuts_covers, any_knapsacks},
    {&tunables.cuts_covers, any_huge_knapsacks},
    {&tunables.cuts_rounding, any_fixed_charge},
    {&tunables.cuts_rounding, any_general_integers},
    {&tunables.cuts_rounding, any_huge_general_integers},
    {&tunables.cuts_gomory, any_knapsacks},
    {&tunables.cuts_gomory, any_general_integers},
    {&tunables.cuts_gomory, any_huge_knapsacks},
    {NULL, any_tour},
    {NULL, any_busy_resource},
    {NULL, any_wide_square},
};

TEST_EACH(a_separator_gives_cuts_that_keep_every_solution, COUNT_OF(cases)) {
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        if (cases[i].separator) *cases[i].separator = cases[i].separator == cases[_i].separator;

    Yield yield = check_relaxation(cases[_i].generate, 30);
    ck_assert_uint_gt(yield.cuts, 0);
    ck_assert_uint_gt(yield.deductions, 0);
}

TEST_EACH(cuts_of_cuts_keep_every_solution, 4) {
    Generator *const generators[] = {any_knapsacks, any_general_integers, any_huge_knapsacks,
                                     any_huge_general_integers};
    tunables.relaxation_eager_rows = 0;
    tunables.relaxation_rebuild_share = 0.01;
    Yield yield = check_relaxation(generators[_i], 60);
    ck_assert_uint_gt(yield.cuts, 0);
    ck_assert_uint_gt(yield.deductions, 0);
}
