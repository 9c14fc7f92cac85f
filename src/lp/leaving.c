/* Chooses the variable that leaves the basis, by dual steepest edge: a violation's merit is its
 * square, divided by its position's weight.
 *
 * In a large sparse programme, reading every violation would cost more than all the rest of an
 * iteration. Then only those above some merit are listed, until none of them is left. */
#include "lp/simplex.h"

/* A row is chosen again if its weight proves this many times what was recorded. */
#define WEIGHT_SURPRISE 4

enum { SHORT_LIST = 200, SAMPLES = 16 };

void simplex_list_all_violations(Lp *lp) {
    if (lp->least_merit == 0) return;
    lp->least_merit = 0;
    for (uint32_t position = 0; position < lp->row_count; position++)
        review_position(lp, position);
    lp->work += 2 * (uint64_t)lp->row_count;
}

static bool has_listed_violation(Lp *lp) {
    IndexSet *set = &lp->violated;
    while (set->count && lp->violation[VEC_LAST(set)] == 0)
        index_set_remove_at(set, set->count - 1);
    return set->count > 0;
}

bool simplex_is_primal_feasible(Lp *lp) {
    if (!has_listed_violation(lp)) simplex_list_all_violations(lp);
    return !has_listed_violation(lp);
}

static double merit_at(const Lp *lp, uint32_t place) {
    uint32_t position = lp->violated.items[place];
    return lp->violation[position] / lp->basis.weight[position];
}

/* The best of a few samples has about one in SAMPLES of the list above it. */
void simplex_shorten_violations(Lp *lp) {
    IndexSet *violated = &lp->violated;
    if (violated->count < SHORT_LIST + 8 * lp->pivot_column.count) return;
    double best = 0;
    for (uint32_t i = 0; i < SAMPLES; i++)
        best = MAX(best, merit_at(lp, i * (violated->count / SAMPLES)));
    if (best == 0) return;

    lp->least_merit = best;
    lp->work += 2 * violated->count;
    for (uint32_t i = violated->count, ties = 0; i-- > 0;) {
        double merit = merit_at(lp, i);
        if (merit < best || (merit == best && ++ties > SHORT_LIST / 2))
            index_set_remove_at(violated, i);
    }
}

static uint32_t steepest_position(Lp *lp) {
    IndexSet *violated = &lp->violated;
    const double *weights = lp->basis.weight, *violations = lp->violation;
    uint32_t best = NO_INDEX;
    double best_merit = 0;
    lp->work += violated->count;
    for (uint32_t i = violated->count; i-- > 0;) {
        uint32_t position = violated->items[i];
        if (violations[position] > best_merit * weights[position]) {
            best = position;
            best_merit = violations[position] / weights[position];
        } else if (violations[position] == 0) {
            index_set_remove_at(violated, i);
        }
    }
    return best;
}

uint32_t simplex_choose_leaving(Lp *lp) {
    for (;;) {
        uint32_t position = steepest_position(lp);
        if (position == NO_INDEX) return NO_INDEX;
        double recorded = lp->basis.weight[position];
        if (!(simplex_invert_row(lp, position) > WEIGHT_SURPRISE * recorded)) return position;
    }
}
