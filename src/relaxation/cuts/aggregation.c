/* Cuts from one row of the model, or from a few that are added up.
 *
 * A wide column that lies far from its bounds spoils the rounding of a row. So another tight row is
 * added to cancel it, and so on, as by Marchand and Wolsey (2001). Before each rounding, a wide
 * column that a Boolean bounds tightly is cancelled by that bound, which gives the flow cover cuts.
 */
#include <math.h>

#include "base/memory.h"
#include "base/tunables.h"
#include "relaxation/cuts/cuts.h"

/* A row is tight if its slack is at most this share of its norm. */
#define TIGHTNESS 0.1
#define OFF_BOUND 1e-6

static bool is_tight_model_row(const CutRound *round, uint32_t index) {
    const Row *row = &round->programme->rows.items[index];
    return is_source_row(row) && row->kind != ROW_CUT &&
           round->slacks[index] <= TIGHTNESS * row->norm;
}

static bool has_inner_column(const CutRound *round, const Row *row) {
    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++)
        if (distance_to_bounds(round, entry->column) > OFF_BOUND) return true;
    return false;
}

/* Rounding cannot strengthen a row of unit coefficients. */
static bool is_knapsack(const Row *row) {
    return row->norm * row->norm > row->count + 0.5;
}

void separate_covers(CutRound *round) {
    for (uint32_t i = 0; i < round->programme->rows.count && has_work_left(round); i++) {
        const Row *row = &round->programme->rows.items[i];
        if (!is_source_row(row) || row->kind == ROW_CUT || !is_knapsack(row) ||
            !has_inner_column(round, row))
            continue;

        for (int sign = row->kind == ROW_EQUATION ? -1 : 1; sign <= 1; sign += 2) {
            round->multiples.count = 0;
            VEC_PUSH(&round->multiples, (Multiple){i, sign});
            round_multiples(round, ROUNDING_COVER);
        }
    }
}

typedef struct {
    CutRound *round;
    /* For each wide column that is off its bounds, these are the tight rows that have it, with its
     * coefficient in each. */
    WeightVec *occurrences;
    LpEntry *variable_bounds; /* And this is the one of them that bounds it by a Boolean, if any. */

    WeightVec rows; /* These have been added up. */
    double *coefficients;
    IndexVec inner; /* It lists the columns with occurrences that the sum has touched. */
} Aggregation;

static bool is_variable_bound(const CutRound *round, const Row *row) {
    const Column *columns = round->programme->columns.items;
    return row->count == 2 && (column_is_binary(&columns[row->entries[0].column]) ||
                               column_is_binary(&columns[row->entries[1].column]));
}

static void index_row(Aggregation *sum, uint32_t index) {
    CutRound *round = sum->round;
    const Row *row = &round->programme->rows.items[index];
    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++) {
        if (column_is_binary(&round->programme->columns.items[entry->column])) continue;

        LpEntry occurrence = {index, (double)entry->coefficient};
        double distance = distance_to_bounds(round, entry->column);
        if (distance <= OFF_BOUND) continue;

        if (is_variable_bound(round, row) &&
            round->slacks[index] < distance * fabs(occurrence.value))
            sum->variable_bounds[entry->column] = occurrence;
        else
            VEC_PUSH(&sum->occurrences[entry->column], occurrence);
    }
}

static void add_row(Aggregation *sum, uint32_t index, double weight) {
    const Row *row = &sum->round->programme->rows.items[index];
    VEC_PUSH(&sum->rows, (LpEntry){index, weight});
    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++) {
        uint32_t column = entry->column;
        if (sum->occurrences[column].count == 0 && sum->variable_bounds[column].value == 0)
            continue;
        if (sum->coefficients[column] == 0) VEC_PUSH(&sum->inner, column);
        sum->coefficients[column] += weight * (double)entry->coefficient;
    }
    count_work(sum->round->programme, 1 + row->count / 4);
}

static bool has_row(const WeightVec *rows, uint32_t index) {
    VEC_EACH (weight, rows)
        if (weight->index == index) return true;
    return false;
}

static bool round_sum(Aggregation *sum, double sign) {
    CutRound *round = sum->round;
    round->weights.count = 0;
    VEC_EACH (weight, &sum->rows)
        VEC_PUSH(&round->weights, (LpEntry){weight->index, sign * weight->value});

    VEC_EACH (column, &sum->inner) {
        LpEntry bound = sum->variable_bounds[*column];
        if (bound.value != 0 && fabs(sum->coefficients[*column]) > 1e-9 &&
            !has_row(&round->weights, bound.index))
            VEC_PUSH(&round->weights,
                     (LpEntry){bound.index, -sign * sum->coefficients[*column] / bound.value});
    }
    return round_weighted_rows(round);
}

/* Cancels the column that is furthest from its bounds by the tightest and shortest row that can. */
static bool cancel_a_column(Aggregation *sum) {
    const CutRound *round = sum->round;
    LpEntry best = {NO_ROW, 0};
    double furthest = 0;
    VEC_EACH (column, &sum->inner) {
        double distance = distance_to_bounds(round, *column), least = INFINITY;
        if (sum->variable_bounds[*column].value != 0 || fabs(sum->coefficients[*column]) < 1e-9 ||
            distance <= furthest)
            continue;

        VEC_EACH (occurrence, &sum->occurrences[*column]) {
            const Row *row = &round->programme->rows.items[occurrence->index];
            double cost = round->slacks[occurrence->index] / row->norm + 1e-5 * row->count;
            if (cost >= least || has_row(&sum->rows, occurrence->index)) continue;

            least = cost;
            furthest = distance;
            best = (LpEntry){occurrence->index, -sum->coefficients[*column] / occurrence->value};
        }
        count_work(round->programme, sum->occurrences[*column].count);
    }

    if (best.index != NO_ROW) add_row(sum, best.index, best.value);
    return best.index != NO_ROW;
}

static void aggregate_from(Aggregation *sum, uint32_t first) {
    add_row(sum, first, 1);
    for (uint32_t step = 0; step < tunables.cut_aggregations; step++) {
        bool has_cut = round_sum(sum, 1);
        has_cut |= round_sum(sum, -1);
        if (has_cut || !cancel_a_column(sum)) break;
    }

    VEC_EACH (column, &sum->inner)
        sum->coefficients[*column] = 0;
    sum->inner.count = sum->rows.count = 0;
}

static bool has_wide_column(const Aggregation *sum, const Row *row) {
    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++)
        if (!column_is_binary(&sum->round->programme->columns.items[entry->column])) return true;
    return false;
}

void separate_aggregations(CutRound *round) {
    uint32_t columns = round->programme->columns.count;
    Aggregation sum = {.round = round,
                       .occurrences = NEW_ARRAY(WeightVec, columns),
                       .variable_bounds = NEW_ARRAY(LpEntry, columns),
                       .coefficients = NEW_ARRAY(double, columns)};
    VEC_EACH (index, &round->active->rows)
        if (is_tight_model_row(round, *index)) index_row(&sum, *index);

    VEC_EACH (index, &round->active->rows) {
        const Row *row = &round->programme->rows.items[*index];
        if (has_work_left(round) && is_tight_model_row(round, *index) &&
            !is_variable_bound(round, row) && (is_knapsack(row) || has_wide_column(&sum, row)) &&
            has_inner_column(round, row))
            aggregate_from(&sum, *index);
    }

    for (uint32_t column = 0; column < columns; column++)
        VEC_FREE(&sum.occurrences[column]);
    free(sum.occurrences);
    free(sum.variable_bounds);
    free(sum.coefficients);
    VEC_FREE(&sum.rows);
    VEC_FREE(&sum.inner);
}
