/* The dual simplex method: keeps the reduced costs feasible, and pivots out the basic variables
 * that violate their bounds, the steepest first. */
#include "lp/simplex.h"

/* The relative error that a sum of doubles is taken to have. */
#define ROUNDING 1e-13

/* So few iterations cannot repay a pass over all the positions. */
enum { SHORT_SOLVE = 20 };

static void make_dual_feasible(Lp *lp) {
    while (!simplex_is_dual_feasible(lp)) {
        uint32_t variable = VEC_LAST(&lp->mispriced);
        if (simplex_is_boxed(&lp->variables[variable]))
            simplex_flip(lp, variable);
        else
            simplex_perturb(lp, variable);
    }
    simplex_follow_moves(lp);
}

typedef struct {
    double least;     /* the least value of the sum within the bounds */
    double magnitude; /* of the terms of that */
    bool is_doubtful; /* An entry too small for a pivot was left out, as its bound is far. */
} RowSum;

/* Adds up the rows by the certificate. That does not rest on the values, which may have drifted. */
static RowSum add_up_certificate(Lp *lp) {
    RowSum sum = {0};
    VEC_EACH (multiplier, &lp->certificate)
        EACH_ENTRY (entry, lists_get(&lp->rows, multiplier->index))
            lp->dense[entry->index] += multiplier->value * entry->value;
    VEC_EACH (multiplier, &lp->certificate) {
        EACH_ENTRY (entry, lists_get(&lp->rows, multiplier->index)) {
            double coefficient = lp->dense[entry->index];
            if (coefficient == 0) continue;
            lp->dense[entry->index] = 0;
            const LpVariable *v = &lp->variables[entry->index];
            double bound = coefficient > 0 ? v->lower : v->upper;
            if (fabs(coefficient) <= PIVOT_TOLERANCE && fabs(bound) >= FAR) {
                sum.is_doubtful |= fabs(coefficient) > 100 * LP_TINY;
                bound = lp->basis.value[entry->index];
            }
            sum.least += coefficient * bound;
            sum.magnitude += fabs(coefficient * bound);
        }
        lp->work += 3 * lists_length(&lp->rows, multiplier->index);
    }
    return sum;
}

/* No variable can enter. Either the row proves infeasibility, or rounding is to blame: then the
 * factors are renewed, and if they are new, the violation is tolerated for this solve. */
static bool proves_infeasibility(Lp *lp, uint32_t leaving, double excess) {
    VEC_COPY(&lp->certificate, &lp->inverse_row);
    if (excess > 0)
        VEC_EACH (entry, &lp->certificate)
            entry->value = -entry->value;
    RowSum sum = add_up_certificate(lp);
    LpVariable *v = &lp->variables[leaving];
    bool is_fresh = factor_updates(&lp->factor) == 0 && lp->basis.drift == 0;
    double error = v->tolerance / 2 + ROUNDING * sum.magnitude;
    if (sum.least > error && (is_fresh || !sum.is_doubtful)) return true;

    if (!is_fresh) {
        simplex_refactor(lp);
    } else if (fabs(excess) < 1000 * error && isfinite(error)) {
        v->tolerance = 2 * fabs(excess);
        index_set_add(&lp->moved, leaving);
        review_position(lp, lp->basis.position[leaving]);
    } else {
        lp->needs_restart = true;
    }
    return false;
}

/* Returns false if the programme is infeasible. */
static bool pivot_out(Lp *lp, uint32_t position) {
    uint32_t leaving = lp->basis.basic[position];
    const LpVariable *v = &lp->variables[leaving];
    double value = lp->basis.value[leaving], target = value < v->lower ? v->lower : v->upper;
    simplex_price(lp, vector_of(&lp->inverse_row), &lp->pivot_row);
    uint32_t entering = simplex_ratio_test(lp, value - target, v->tolerance);
    if (entering == NO_INDEX) return !proves_infeasibility(lp, leaving, value - target);

    simplex_find_column(lp, entering);
    double pivot = simplex_confirm_pivot(lp, position, entering);
    if (pivot == 0) return true;
    VEC_EACH (variable, &lp->flips)
        simplex_flip(lp, *variable);
    simplex_follow_moves(lp);
    simplex_pivot(lp, position, entering, pivot, target);
    return true;
}

static LpStatus iterate(Lp *lp) {
    uint64_t start = lp->iterations, next_cutoff_test = start;
    for (;;) {
        simplex_maintain(lp);
        make_dual_feasible(lp);
        if (lp->needs_restart || !isfinite(lp->basis.objective)) return LP_FAILED;
        if (simplex_is_primal_feasible(lp)) return LP_OPTIMAL;

        if (lp->basis.objective > lp->limits.cutoff && lp->iterations >= next_cutoff_test) {
            lp->bound = simplex_true_bound(lp);
            if (lp->bound > lp->limits.cutoff) return LP_CUT_OFF;
            next_cutoff_test = lp->iterations + 1 + (lp->iterations - start) / 8;
        }
        if (lp->work >= lp->limits.work) return LP_STOPPED;

        if (lp->iterations - start >= SHORT_SOLVE) simplex_shorten_violations(lp);
        uint32_t position = simplex_choose_leaving(lp);
        if (position == NO_INDEX) return LP_FAILED;
        if (!pivot_out(lp, position)) return LP_INFEASIBLE;
    }
}

LpStatus simplex_dual(Lp *lp) {
    LpStatus status = iterate(lp);
    simplex_list_all_violations(lp);
    return status;
}
