/* Reads the results of a solve out of the working form, in the programme's own scale. */
#include "lp/simplex.h"

/* Smaller duals, in the working form, are what is left of zeros after many updates. */
#define LEAST_DUAL 1e-12

uint64_t lp_work(const Lp *lp) {
    return lp->work;
}

uint64_t lp_iterations(const Lp *lp) {
    return lp->iterations;
}

const double *lp_values(Lp *lp) {
    VEC_ZERO(&lp->unscaled_values, lp->programme.columns.count);
    for (uint32_t column = 0; column < lp->column_count; column++)
        lp->unscaled_values.items[column] = lp->basis.value[column] * lp->scale[column];
    lp->work += lp->column_count / 2;
    return lp->unscaled_values.items;
}

double lp_objective(Lp *lp) {
    return lp->bound * lp->cost_scale;
}

/* Leaves out a multiplier that would weigh a missing bound, as only rounding gives those. */
static void add_multiplier(Lp *lp, uint32_t row, double scaled) {
    double value = -scaled / lp->scale[slack_of(lp, row)];
    LpBounds bounds = lp->programme.row_bounds.items[row];
    if (isfinite(value > 0 ? bounds.lower : bounds.upper))
        VEC_PUSH(&lp->answer, (LpEntry){row, value});
}

static void add_duals(Lp *lp) {
    double *shifts = lp->dense;
    simplex_shift_of_duals(lp, &lp->spare);
    VEC_EACH (entry, &lp->spare)
        shifts[entry->index] = entry->value;
    for (uint32_t row = 0; row < lp->row_count; row++) {
        double dual = lp->basis.dual[row] - shifts[row];
        if (fabs(dual) > LEAST_DUAL && !lp_row_is_slack(lp, row))
            add_multiplier(lp, row, dual * lp->cost_scale);
    }
    VEC_EACH (entry, &lp->spare)
        shifts[entry->index] = 0;
    lp->work += lp->row_count;
}

LpVector lp_multipliers(Lp *lp) {
    lp->answer.count = 0;
    if (lp->status == LP_INFEASIBLE) {
        VEC_EACH (entry, &lp->certificate)
            add_multiplier(lp, entry->index, -entry->value);
    } else if (lp->has_costs && lp->status != LP_FAILED) {
        add_duals(lp);
    }
    return vector_of(&lp->answer);
}

LpVector lp_ray(Lp *lp) {
    lp->answer.count = 0;
    if (lp->status != LP_UNBOUNDED) return vector_of(&lp->answer);
    VEC_EACH (entry, &lp->certificate)
        if (entry->index < lp->column_count)
            VEC_PUSH(&lp->answer, (LpEntry){entry->index, entry->value * lp->scale[entry->index]});
    return vector_of(&lp->answer);
}

bool lp_column_is_basic(const Lp *lp, uint32_t column) {
    return column < lp->column_count && lp->basis.state[column] == STATE_BASIC;
}

bool lp_row_is_slack(const Lp *lp, uint32_t row) {
    return row >= lp->row_count || lp->basis.state[slack_of(lp, row)] == STATE_BASIC;
}

LpVector lp_tableau_multipliers(Lp *lp, uint32_t column) {
    if (lp->needs_factors) simplex_refactor(lp);
    lp->answer.count = 0;
    if (!lp_column_is_basic(lp, column)) return vector_of(&lp->answer);

    LpEntry unit = {lp->basis.position[column], 1};
    factor_btran(&lp->factor, (LpVector){&unit, 1}, &lp->answer, SOLVE_ONLY);
    VEC_EACH (entry, &lp->answer)
        entry->value *= -lp->scale[column] / lp->scale[slack_of(lp, entry->index)];
    return vector_of(&lp->answer);
}
