/* The steps of an iteration that the dual and the primal simplex share: a row and a column of the
 * tableau, and the exchange where they cross. */
#include "lp/simplex.h"

#define LEAST_WEIGHT 1e-4
/* The relative difference between the two values of a pivot at which the factors are suspect. */
#define SUSPECT_ERROR 1e-7
/* A pivot this small is believed only if the factors are fresh. */
#define SUSPECT_PIVOT 1e-6
#define STRICTEST_THRESHOLD 0.9

double simplex_invert_row(Lp *lp, uint32_t position) {
    LpEntry unit = {position, 1};
    factor_btran(&lp->factor, (LpVector){&unit, 1}, &lp->inverse_row, SOLVE_FOR_UPDATE);
    double norm = 0;
    VEC_EACH (entry, &lp->inverse_row)
        norm += entry->value * entry->value;
    return lp->basis.weight[position] = norm;
}

static LpEntry *price_by_columns(Lp *lp, LpVector multipliers, LpEntry *next) {
    EACH_ENTRY (entry, multipliers)
        lp->dense[entry->index] = entry->value;
    for (uint32_t column = 0; column < lp->column_count; column++) {
        if (!is_movable(lp, column)) continue;
        *next = (LpEntry){column, sparse_dot(lists_get(&lp->columns, column), lp->dense)};
        next += fabs(next->value) > LP_TINY;
    }
    EACH_ENTRY (entry, multipliers) {
        lp->dense[entry->index] = 0;
        *next = (LpEntry){slack_of(lp, entry->index), entry->value};
        next += is_movable(lp, next->index);
    }
    return next;
}

static inline LpEntry *collect(Lp *lp, uint32_t variable, LpEntry *next) {
    double value = lp->dense[variable];
    bool is_wanted = is_movable(lp, variable) & (fabs(value) > LP_TINY);
    lp->dense[variable] = 0;
    *next = (LpEntry){variable, value};
    return next + is_wanted;
}

static LpEntry *price_by_rows(Lp *lp, LpVector multipliers, LpEntry *next) {
    double *sums = lp->dense;
    EACH_ENTRY (multiplier, multipliers) {
        double times = multiplier->value;
        EACH_ENTRY (entry, lists_get(&lp->rows, multiplier->index))
            sums[entry->index] += times * entry->value;
    }
    for (uint32_t column = 0; column < lp->column_count; column++)
        next = collect(lp, column, next);
    EACH_ENTRY (multiplier, multipliers)
        next = collect(lp, slack_of(lp, multiplier->index), next);
    return next;
}

/* The same, but visits only the variables that the rows name. */
static LpEntry *price_by_few_rows(Lp *lp, LpVector multipliers, uint64_t entries, LpEntry *next) {
    VEC_RESERVE(&lp->touched, entries + 1);
    uint32_t *touched = lp->touched.items, count = 0;
    double *sums = lp->dense;
    EACH_ENTRY (multiplier, multipliers) {
        double times = multiplier->value;
        EACH_ENTRY (entry, lists_get(&lp->rows, multiplier->index)) {
            uint32_t variable = touched[count] = entry->index;
            count += !(fabs(sums[variable]) > 0);
            sums[variable] += times * entry->value;
        }
    }
    for (uint32_t i = 0; i < count; i++)
        next = collect(lp, touched[i], next);
    return next;
}

void simplex_price(Lp *lp, LpVector multipliers, EntryVec *row) {
    uint64_t entries = 0;
    EACH_ENTRY (multiplier, multipliers)
        entries += lists_length(&lp->rows, multiplier->index);
    uint64_t by_columns = lp->basis.movable_entries + lp->column_count;
    uint64_t by_rows = entries + lp->column_count, by_few_rows = 2 * entries;
    uint64_t least = MIN(by_rows, by_few_rows);
    least = MIN(least, by_columns);

    VEC_RESERVE(row, (size_t)lp->variable_count + 1);
    LpEntry *end = least == by_few_rows ? price_by_few_rows(lp, multipliers, entries, row->items)
                   : least == by_rows   ? price_by_rows(lp, multipliers, row->items)
                                        : price_by_columns(lp, multipliers, row->items);
    row->count = (uint32_t)(end - row->items);
    lp->work += least + 2 * multipliers.count;
}

void simplex_find_column(Lp *lp, uint32_t entering) {
    factor_ftran(&lp->factor, lists_get(&lp->columns, entering), &lp->pivot_column,
                 SOLVE_FOR_UPDATE);
}

static double value_at(const EntryVec *vector, uint32_t index) {
    VEC_EACH (entry, vector)
        if (entry->index == index) return entry->value;
    return 0;
}

double simplex_confirm_pivot(Lp *lp, uint32_t position, uint32_t entering) {
    double pivot = value_at(&lp->pivot_column, position);
    double error = fabs(pivot - value_at(&lp->pivot_row, entering));
    bool agrees = error < SUSPECT_ERROR * fabs(pivot);
    if (agrees && fabs(pivot) > SUSPECT_PIVOT) return pivot;

    if (factor_updates(&lp->factor) == 0) {
        bool is_last_resort = lp->lu_threshold >= STRICTEST_THRESHOLD;
        if (agrees || (is_last_resort && error < 0.5 * fabs(pivot))) return pivot;
        lp->needs_restart = is_last_resort;
        lp->lu_threshold = MIN(3 * lp->lu_threshold, STRICTEST_THRESHOLD);
    }
    simplex_refactor(lp);
    return 0;
}

/* Dual steepest edge (Forrest and Goldfarb 1992). */
static void update_weights(Lp *lp, uint32_t position, double pivot) {
    double *weights = lp->basis.weight, *products = lp->dense, leaving = weights[position];
    if (lp->pivot_column.count > 1) {
        factor_ftran(&lp->factor, vector_of(&lp->inverse_row), &lp->spare, SOLVE_ONLY);
        VEC_EACH (entry, &lp->spare)
            products[entry->index] = entry->value;
        double inverse = 1 / pivot;
        VEC_EACH (entry, &lp->pivot_column) {
            double ratio = entry->value * inverse, *weight = &weights[entry->index];
            *weight =
                MAX(*weight + ratio * (ratio * leaving - 2 * products[entry->index]), LEAST_WEIGHT);
        }
        VEC_EACH (entry, &lp->spare)
            products[entry->index] = 0;
        lp->work += lp->spare.count + 2 * lp->pivot_column.count;
    }
    weights[position] = MAX(leaving / (pivot * pivot), LEAST_WEIGHT);
}

static void update_duals(Lp *lp, double step) {
    if (step == 0) return;
    double *reduced = lp->basis.reduced, *dual = lp->basis.dual;
    VEC_EACH (entry, &lp->pivot_row)
        reduced[entry->index] -= step * entry->value;
    VEC_EACH (entry, &lp->inverse_row)
        dual[entry->index] += step * entry->value;
    lp->work += lp->pivot_row.count + lp->inverse_row.count;
}

void simplex_pivot(Lp *lp, uint32_t position, uint32_t entering, double pivot, double target) {
    Basis *basis = &lp->basis;
    uint32_t leaving = basis->basic[position];
    CHECK(is_movable(lp, entering) && basis->position[leaving] == position);
    CHECK(target == lp->variables[leaving].lower || target == lp->variables[leaving].upper);
    double dual_step = basis->reduced[entering] / pivot;
    double primal_step = (basis->value[leaving] - target) / pivot;
    update_weights(lp, position, pivot);
    update_duals(lp, dual_step);
    simplex_move_basics(lp, vector_of(&lp->pivot_column), primal_step);
    basis->value[entering] += primal_step;
    basis->objective += primal_step * lp->variables[entering].cost;

    const LpVariable *v = &lp->variables[leaving];
    State side = target == v->lower ? STATE_LOWER : STATE_UPPER;
    simplex_set_state(lp, leaving, v->lower == v->upper ? STATE_FIXED : side);
    basis->value[leaving] = target;
    basis->reduced[leaving] = -dual_step;

    simplex_set_state(lp, entering, STATE_BASIC);
    basis->basic[position] = entering;
    basis->position[entering] = position;
    review_position(lp, position);
    factor_update(&lp->factor, position, pivot);
    lp->iterations++;
    lp->work += 60;
}
