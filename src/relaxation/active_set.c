/* Most inequalities of a relaxation never bind, so they wait outside the simplex until a point
 * violates them, and leave it again once they have been slack for a while. */
#include "relaxation/active_set.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/sort.h"
#include "base/tunables.h"

/* A row counts as violated by this distance. */
#define VIOLATION 1e-6

/* So many of the simplex's steps take as long as one of the engine's. */
enum { SIMPLEX_STEPS_PER_WORK = 4 };

/* A long solve looks at the stop after so much work. */
enum { LONGEST_SLICE = 1 << 22 };

static double lower_of(int64_t bound) {
    return bound < -FARTHEST_BOUND ? -INFINITY : (double)bound;
}

static double upper_of(int64_t bound) {
    return bound > FARTHEST_BOUND ? INFINITY : (double)bound;
}

static double row_lower(const Row *row) {
    return row->is_enforced && row->kind == ROW_EQUATION ? (double)row->limit : -INFINITY;
}

static double row_upper(const Row *row) {
    return row->is_enforced ? (double)row->limit : INFINITY;
}

static void activate(ActiveSet *active, uint32_t index) {
    Row *row = &active->programme->rows.items[index];
    row->is_active = true;
    row->is_enforced = is_true(active->programme->engine, row->guard);
    row->idle = 0;
    active->has_guards |= row->guard != LIT_TRUE;

    active->entries.count = 0;
    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++)
        VEC_PUSH(&active->entries, (LpEntry){entry->column, (double)entry->coefficient});
    lp_add_row(active->lp, (LpVector){active->entries.items, row->count}, row_lower(row),
               row_upper(row));
    VEC_PUSH(&active->rows, index);
}

/* Without such a row, the simplex might find no point for the others to be tested on. */
static bool has_unbounded_column(const Programme *programme, const Row *row) {
    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++) {
        Range root = programme->columns.items[entry->column].root;
        if (root.min < -FARTHEST_BOUND || root.max > FARTHEST_BOUND) return true;
    }
    return false;
}

static Range range_for_cost(const Programme *programme, int64_t least_cost) {
    Range range = programme->columns.items[programme->cost_column].root;
    int64_t rise =
        clamp_bound((Int128)operand_lower(programme->engine, programme->cost) - least_cost);
    if (programme->cost.lit != NO_LIT || rise <= 0) return range;

    if (programme->cost.view.side & 1)
        range.max = clamp_bound((Int128)range.max + rise);
    else
        range.min = clamp_bound((Int128)range.min - rise);
    return range;
}

void active_set_init(ActiveSet *active, Programme *programme, int64_t least_cost) {
    *active = (ActiveSet){.programme = programme,
                          .lp = lp_new(),
                          .point = NEW_ARRAY(double, programme->columns.count)};
    for (uint32_t i = 0; i < programme->columns.count; i++) {
        const Column *column = &programme->columns.items[i];
        Range range =
            i == programme->cost_column ? range_for_cost(programme, least_cost) : column->root;
        lp_add_column(active->lp, lower_of(range.min), upper_of(range.max), column->price);
    }

    bool takes_all = programme->rows.count <= tunables.relaxation_eager_rows;
    for (uint32_t i = 0; i < programme->rows.count; i++) {
        Row *row = &programme->rows.items[i];
        if (row->kind == ROW_OBJECTIVE) continue;

        row->is_permanent = row->kind == ROW_EQUATION || has_unbounded_column(programme, row);
        if (row->is_permanent || takes_all) activate(active, i);
    }
}

void active_set_free(ActiveSet *active) {
    lp_free(active->lp);
    VEC_FREE(&active->rows);
    VEC_FREE(&active->entries);
    free(active->point);
}

/* Returns whether none has changed. */
static bool read_guards(ActiveSet *active) {
    bool is_same = true;
    for (uint32_t i = 0; i < active->rows.count; i++) {
        Row *row = &active->programme->rows.items[active->rows.items[i]];
        if (row->is_enforced == is_true(active->programme->engine, row->guard)) continue;

        row->is_enforced = !row->is_enforced;
        lp_set_row_bounds(active->lp, i, row_lower(row), row_upper(row));
        is_same = false;
    }
    return is_same;
}

bool active_set_read_engine(ActiveSet *active) {
    Programme *programme = active->programme;
    const Engine *engine = programme->engine;
    bool is_at_root = engine_level(engine) == 0, is_optimal = active->has_point;
    for (uint32_t i = 0; i < programme->columns.count; i++) {
        Column *column = &programme->columns.items[i];
        if (column->is_auxiliary) continue;

        Range was = column->current;
        Range now = {operand_lower(engine, column->operand),
                     operand_upper(engine, column->operand)};
        if (is_at_root) column->root = now;
        if (now.min == was.min && now.max == was.max) continue;

        column->current = now;
        if (i == programme->cost_column) continue;
        lp_set_bounds(active->lp, i, lower_of(now.min), upper_of(now.max));
        is_optimal &= now.min >= was.min && now.max <= was.max &&
                      active->point[i] > (double)now.min - INTEGRALITY_TOLERANCE &&
                      active->point[i] < (double)now.max + INTEGRALITY_TOLERANCE;
    }
    count_work(programme, programme->columns.count / 4);

    if (active->has_guards) is_optimal &= read_guards(active);
    return active->has_point = is_optimal;
}

/* The cut-off lies a little above the highest cost, so that the exact sum is likely to agree. */
static LpStatus run_simplex(ActiveSet *active, uint64_t work) {
    const Programme *programme = active->programme;
    LpLimits limits = {MIN(work, UINT64_MAX / 2 / SIMPLEX_STEPS_PER_WORK) * SIMPLEX_STEPS_PER_WORK,
                       INFINITY};
    if (programme->cost_column != NO_COLUMN) {
        double highest = upper_of(operand_upper(programme->engine, programme->cost));
        limits.cutoff = highest + 1e-3 + 1e-12 * fabs(highest) - programme->base_price;
    }

    uint64_t work_before = lp_work(active->lp), pivots_before = lp_iterations(active->lp);
    LpStatus status = lp_solve(active->lp, limits);
    count_work(programme, 1 + (lp_work(active->lp) - work_before) / SIMPLEX_STEPS_PER_WORK);
    programme->engine->counts.simplex_solves++;
    programme->engine->counts.simplex_pivots += lp_iterations(active->lp) - pivots_before;
    return status;
}

LpStatus active_set_solve(ActiveSet *active, uint64_t work) {
    LpStatus status = LP_STOPPED;
    do {
        uint64_t slice = MIN(work, (uint64_t)LONGEST_SLICE);
        status = run_simplex(active, slice);
        work -= slice;
    } while (status == LP_STOPPED && work > 0 && !stop_requested(active->programme->engine->stop));

    active->has_point = status == LP_OPTIMAL || status == LP_UNBOUNDED;
    if (!active->has_point) return status;

    uint32_t columns = active->programme->columns.count;
    if (columns > 0) memcpy(active->point, lp_values(active->lp), columns * sizeof(double));
    active->value =
        status == LP_OPTIMAL ? lp_objective(active->lp) + active->programme->base_price : -INFINITY;
    return status;
}

double active_set_try_bounds(ActiveSet *active, uint32_t column, Range bounds, uint64_t work) {
    lp_set_bounds(active->lp, column, lower_of(bounds.min), upper_of(bounds.max));
    LpStatus status = run_simplex(active, work);
    double rise = status == LP_INFEASIBLE || status == LP_CUT_OFF ? INFINITY : 0;
    if (status == LP_OPTIMAL || status == LP_STOPPED)
        rise = fmax(lp_objective(active->lp) + active->programme->base_price - active->value, 0);

    bounds = active->programme->columns.items[column].current;
    lp_set_bounds(active->lp, column, lower_of(bounds.min), upper_of(bounds.max));
    lp_restore_basis(active->lp);
    return rise;
}

uint32_t active_set_add_violated(ActiveSet *active) {
    Programme *programme = active->programme;
    VEC(Keyed) violated = {0};
    uint64_t entries = 0;
    for (uint32_t i = 0; i < programme->rows.count; i++) {
        const Row *row = &programme->rows.items[i];
        if (row->is_active || row->kind == ROW_OBJECTIVE || !is_true(programme->engine, row->guard))
            continue;

        entries += row->count;
        double distance = row_excess(row, active->point) / row->norm;
        if (distance > VIOLATION)
            VEC_PUSH(&violated, (Keyed){(int64_t)(-fmin(distance, 1e9) / VIOLATION), .first = i});
    }
    count_work(programme, programme->rows.count / 8 + entries / 8);

    uint32_t count = MIN(violated.count, tunables.relaxation_batch + active->rows.count / 2);
    if (count < violated.count) sort_keyed(violated.items, violated.count);
    for (uint32_t i = 0; i < count; i++)
        activate(active, violated.items[i].first);
    VEC_FREE(&violated);
    return count;
}

void active_set_compact(ActiveSet *active) {
    uint32_t *numbers = NEW_ARRAY(uint32_t, active->programme->rows.count);
    programme_compact(active->programme, numbers);
    VEC_EACH (index, &active->rows)
        *index = numbers[*index];
    free(numbers);
}

static void deactivate(ActiveSet *active, const bool *doomed) {
    lp_remove_rows(active->lp, doomed);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < active->rows.count; i++) {
        active->programme->rows.items[active->rows.items[i]].is_active = !doomed[i];
        if (!doomed[i]) active->rows.items[kept++] = active->rows.items[i];
    }
    active->rows.count = kept;
}

static bool is_unwanted(const ActiveSet *active, const Row *row) {
    return row->is_dense && active->sheds_dense_cuts;
}

static void forget_old_cuts(ActiveSet *active) {
    bool has_gaps = false;
    VEC_EACH (row, &active->programme->rows) {
        if (row->kind != ROW_CUT || row->is_active) continue;

        bool is_old = ++row->idle > tunables.cut_lifetime && !row->binds_at_root;
        if (!is_old && !is_unwanted(active, row)) continue;
        programme_erase_row(active->programme, row);
        has_gaps = true;
    }
    if (has_gaps) active_set_compact(active);
}

/* Rows leave in batches, since the simplex must factorise its basis again each time. */
void active_set_age(ActiveSet *active, uint32_t patience) {
    bool *doomed = NEW_ARRAY(bool, active->rows.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < active->rows.count; i++) {
        Row *row = &active->programme->rows.items[active->rows.items[i]];
        row->idle = !row->is_permanent && lp_row_is_slack(active->lp, i) ? row->idle + 1 : 0;
        count += doomed[i] = row->idle > (is_unwanted(active, row) ? 0 : patience);
    }
    count_work(active->programme, active->programme->rows.count / 4);

    if (count > active->rows.count / 16) deactivate(active, doomed);
    forget_old_cuts(active);
    free(doomed);
}

void active_set_mark_root(ActiveSet *active) {
    VEC_EACH (row, &active->programme->rows)
        row->binds_at_root = false;
    for (uint32_t i = 0; i < active->rows.count; i++)
        active->programme->rows.items[active->rows.items[i]].binds_at_root =
            !lp_row_is_slack(active->lp, i);
}

void active_set_weights(const ActiveSet *active, LpVector multipliers, double sign,
                        WeightVec *weights) {
    weights->count = 0;
    for (const LpEntry *y = multipliers.entries; y < multipliers.entries + multipliers.count; y++) {
        uint32_t index = active->rows.items[y->index];
        if (active->programme->rows.items[index].is_enforced)
            VEC_PUSH(weights, (LpEntry){index, sign * y->value});
    }
}
