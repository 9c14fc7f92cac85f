/* Creates and edits a programme. An edit only notes what the next solve must load. */
#include "base/memory.h"
#include "lp/simplex.h"

Lp *lp_new(void) {
    Lp *lp = NEW(Lp);
    lp->factor.work = &lp->work;
    lp->lu_threshold = 0.1;
    lp->cost_scale = 1;
    lp->needs_factors = true;
    lp->status = LP_STOPPED;
    lp->bound = -INFINITY;
    lists_reset(&lp->programme.rows, 0);
    lists_reset(&lp->rows, 0);
    lists_reset(&lp->columns, 0);
    simplex_reserve(lp, 0);
    return lp;
}

void lp_free(Lp *lp) {
    if (!lp) return;
    VEC_FREE(&lp->programme.columns);
    VEC_FREE(&lp->programme.row_bounds);
    lists_free(&lp->programme.rows);
    lists_free(&lp->columns);
    lists_free(&lp->rows);
    simplex_free_arrays(lp);
    factor_free(&lp->factor);
    VEC_FREE(&lp->inverse_row);
    VEC_FREE(&lp->pivot_row);
    VEC_FREE(&lp->pivot_column);
    VEC_FREE(&lp->moves);
    VEC_FREE(&lp->spare);
    VEC_FREE(&lp->breakpoints);
    VEC_FREE(&lp->flips);
    VEC_FREE(&lp->touched);
    triangles_free(&lp->snapshot.lu);
    VEC_FREE(&lp->snapshot.violated);
    VEC_FREE(&lp->snapshot.mispriced);
    VEC_FREE(&lp->certificate);
    VEC_FREE(&lp->answer);
    VEC_FREE(&lp->unscaled_values);
    free(lp);
}

uint32_t lp_add_column(Lp *lp, double lower, double upper, double cost) {
    VEC_PUSH(&lp->programme.columns, (LpColumn){{lower, upper}, cost});
    lp->snapshot.is_held = false;
    return lp->programme.columns.count - 1;
}

uint32_t lp_add_row(Lp *lp, LpVector row, double lower, double upper) {
    lp->spare.count = 0;
    EACH_ENTRY (entry, row) {
        CHECK(entry->index < lp->programme.columns.count && isfinite(entry->value));
        if (entry->value != 0) VEC_PUSH(&lp->spare, *entry);
    }
    lists_append(&lp->programme.rows, vector_of(&lp->spare));
    VEC_PUSH(&lp->programme.row_bounds, (LpBounds){lower, upper});
    lp->snapshot.is_held = false;
    lp->work += row.count;
    return lp->programme.row_bounds.count - 1;
}

void lp_remove_rows(Lp *lp, const bool *doomed) {
    LpProgramme *programme = &lp->programme;
    uint32_t count = programme->row_bounds.count;
    if (count == 0 || !memchr(doomed, true, count)) return;

    Lists kept = {0};
    lists_reset(&kept, 0);
    for (uint32_t row = 0; row < count; row++) {
        CHECK(!doomed[row] || lp_row_is_slack(lp, row));
        if (doomed[row]) continue;
        programme->row_bounds.items[kept.spans.count] = programme->row_bounds.items[row];
        lists_append(&kept, lists_get(&programme->rows, row));
    }
    lists_free(&programme->rows);
    programme->rows = kept;
    programme->row_bounds.count = kept.spans.count;
    lp->snapshot.is_held = false;
    simplex_remove_rows(lp, doomed);
}

/* The variable is NO_INDEX if it waits to be loaded. */
static void set_bounds(Lp *lp, LpBounds *bounds, uint32_t variable, double lower, double upper) {
    CHECK(lower < INFINITY && upper > -INFINITY);
    if (bounds->lower == lower && bounds->upper == upper) return;
    *bounds = (LpBounds){lower, upper};
    if (variable == NO_INDEX) return;
    index_set_add(&lp->moved, variable);
    if (lp->snapshot.is_held) index_set_add(&lp->snapshot.moved, variable);
}

void lp_set_bounds(Lp *lp, uint32_t column, double lower, double upper) {
    uint32_t variable = column < lp->column_count ? column : NO_INDEX;
    set_bounds(lp, &lp->programme.columns.items[column].bounds, variable, lower, upper);
}

void lp_set_row_bounds(Lp *lp, uint32_t row, double lower, double upper) {
    uint32_t variable = row < lp->row_count ? slack_of(lp, row) : NO_INDEX;
    set_bounds(lp, &lp->programme.row_bounds.items[row], variable, lower, upper);
}

void lp_set_cost(Lp *lp, uint32_t column, double cost) {
    if (lp->programme.columns.items[column].cost == cost) return;
    lp->programme.columns.items[column].cost = cost;
    lp->needs_costs = true;
    lp->snapshot.is_held = false;
}
