/* Gomory's mixed-integer cuts (1960): the rounding of the rows of the simplex tableau whose basic
 * columns are the most fractional, and of the objective's row. */
#include <math.h>

#include "base/sort.h"
#include "base/tunables.h"
#include "relaxation/cuts/cuts.h"

#define LEAST_FRACTION 0.01

static void drop_guarded_rows(CutRound *round) {
    uint32_t kept = 0;
    VEC_EACH (weight, &round->weights)
        if (is_source_row(&round->programme->rows.items[weight->index]))
            round->weights.items[kept++] = *weight;
    round->weights.count = kept;
}

static void round_simplex_rows(CutRound *round, LpVector multipliers, double sign) {
    active_set_weights(round->active, multipliers, sign, &round->weights);
    drop_guarded_rows(round);
    round_weighted_rows(round);
}

/* The duals add the rows up to a knapsack in the prices. Where those are nearly equal, its rounding
 * says how many items are needed. */
void separate_gomory(CutRound *round) {
    Lp *lp = round->active->lp;
    if (isfinite(round->active->value)) round_simplex_rows(round, lp_multipliers(lp), -1);

    VEC(Keyed) candidates = {0};
    for (uint32_t column = 0; column < round->programme->columns.count; column++) {
        double fraction = fabs(round->point[column] - rint(round->point[column]));
        if (fraction >= LEAST_FRACTION && lp_column_is_basic(lp, column))
            VEC_PUSH(&candidates, (Keyed){(int64_t)(-1e6 * fraction), .first = column});
    }
    sort_keyed(candidates.items, candidates.count);

    for (uint32_t i = 0; i < MIN(candidates.count, tunables.cuts_per_round) && has_work_left(round);
         i++) {
        round_simplex_rows(round, lp_tableau_multipliers(lp, candidates.items[i].first), 1);
    }
    VEC_FREE(&candidates);
}
