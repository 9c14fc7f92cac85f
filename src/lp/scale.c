/* Scales a programme so that its numbers lie near 1, where the tolerances make sense.
 *
 * A few rounds divide each row and column by the geometric mean of its extremes. Then each row's
 * largest entry is brought to about 1. Every scale is a power of two, and so rounds nothing. */
#include "base/memory.h"
#include "base/tunables.h"
#include "lp/simplex.h"

/* Entries that differ by no more than this factor are left as they are. */
#define HARMLESS_SPREAD 16

typedef struct {
    double least, most;
} Extremes;

static const Extremes NO_EXTREMES = {INFINITY, 0};

static void include(Extremes *extremes, double value) {
    extremes->least = MIN(extremes->least, fabs(value));
    extremes->most = MAX(extremes->most, fabs(value));
}

static double middle_of(Extremes extremes) {
    return extremes.most > 0 ? sqrt(extremes.least) * sqrt(extremes.most) : 1;
}

static double nearest_power_of_two(double value) {
    int exponent;
    frexp(value * M_SQRT1_2, &exponent);
    return ldexp(1, exponent);
}

static Extremes extremes_of_row(const Lp *lp, uint32_t row) {
    Extremes extremes = NO_EXTREMES;
    EACH_ENTRY (entry, lists_get(&lp->programme.rows, row))
        include(&extremes, entry->value * lp->scale[entry->index]);
    return extremes;
}

/* Negative, since a slack is minus its row's sum. */
double simplex_slack_scale(const Lp *lp, uint32_t row) {
    double most = extremes_of_row(lp, row).most;
    return most > 0 ? -nearest_power_of_two(most) : -1;
}

static bool needs_scaling(const Lp *lp) {
    for (uint32_t row = 0; row < lp->programme.row_bounds.count; row++) {
        Extremes extremes = extremes_of_row(lp, row);
        if (extremes.most > HARMLESS_SPREAD * extremes.least) return true;
    }
    return false;
}

static void balance_columns(Lp *lp, Extremes *columns) {
    for (uint32_t column = 0; column < lp->column_count; column++)
        columns[column] = NO_EXTREMES;
    for (uint32_t row = 0; row < lp->programme.row_bounds.count; row++) {
        double factor = 1 / middle_of(extremes_of_row(lp, row));
        EACH_ENTRY (entry, lists_get(&lp->programme.rows, row))
            include(&columns[entry->index], entry->value * factor);
    }
    for (uint32_t column = 0; column < lp->column_count; column++)
        lp->scale[column] = 1 / middle_of(columns[column]);
    lp->work += 3 * (uint64_t)lp->programme.rows.pool.count;
}

void simplex_choose_scales(Lp *lp) {
    for (uint32_t column = 0; column < lp->column_count; column++)
        lp->scale[column] = 1;
    lp->rows_scaled = lp->programme.row_bounds.count;
    if (!needs_scaling(lp)) return;

    Extremes *columns = NEW_ARRAY(Extremes, lp->column_count);
    for (uint32_t round = 0; round < tunables.lp_scaling_rounds; round++)
        balance_columns(lp, columns);
    for (uint32_t column = 0; column < lp->column_count; column++)
        lp->scale[column] = nearest_power_of_two(lp->scale[column]);
    free(columns);
}

/* The costs' geometric mean becomes 1, unless that would make the largest of them huge. */
void simplex_load_costs(Lp *lp) {
    double exponents = 0, most = 0;
    uint32_t count = 0;
    for (uint32_t column = 0; column < lp->column_count; column++) {
        double cost = lp->programme.columns.items[column].cost * lp->scale[column];
        lp->variables[column].cost = cost;
        if (cost == 0) continue;
        exponents += ilogb(cost);
        most = MAX(most, fabs(cost));
        count++;
    }
    lp->has_costs = count > 0;
    lp->cost_scale = count ? nearest_power_of_two(MAX(exp2(exponents / count), most * 1e-6)) : 1;
    for (uint32_t column = 0; column < lp->column_count; column++)
        lp->variables[column].cost /= lp->cost_scale;

    simplex_forget_shifts(lp);
    lp->needs_costs = false;
    lp->work += 3 * (uint64_t)lp->column_count;
}
