/* Runs a solve: takes up the edits, and then alternates the dual and the primal simplex until the
 * basis is feasible for both, at the true costs and bounds. One round is nearly always enough. */
#include "base/tunables.h"
#include "lp/simplex.h"

enum {
    MOST_ROUNDS = 30,
    LONG_SOLVE = 50, /* After this many iterations, the answer is computed afresh. */
};

static bool has_crossed_bounds(const Lp *lp) {
    VEC_EACH (variable, &lp->moved)
        if (given_bounds(lp, *variable).lower > given_bounds(lp, *variable).upper) return true;
    return false;
}

void simplex_prepare(Lp *lp) {
    simplex_load(lp);
    if (lp->needs_restart) simplex_take_slack_basis(lp);
    bool has_new_costs = lp->needs_costs;
    if (has_new_costs) simplex_load_costs(lp);
    if (lp->needs_factors) {
        VEC_EACH (variable, &lp->moved)
            simplex_load_bounds(lp, *variable);
        simplex_refactor(lp);
    } else if (has_new_costs) {
        simplex_recompute(lp);
    }
    if (!has_crossed_bounds(lp)) simplex_settle_bounds(lp);
}

static bool flips_give_dual_feasibility(Lp *lp) {
    VEC_EACH (variable, &lp->mispriced)
        if (is_movable(lp, *variable) && !simplex_is_boxed(&lp->variables[*variable]) &&
            mispricing(lp, *variable, lp->basis.reduced[*variable]) > DUAL_TOLERANCE)
            return false;
    return true;
}

/* The bounds under which the objective measures a basis's dual infeasibility. */
static void give_unit_bounds(LpVariable *v) {
    bool is_boxed = simplex_is_boxed(v);
    v->lower = is_boxed || v->lower > -FAR ? 0 : -1;
    v->upper = is_boxed || v->upper < FAR ? 0 : 1;
}

/* Dual phase 1, by the subproblem approach. Shifts take care of whatever it leaves. */
static LpStatus seek_dual_feasibility(Lp *lp) {
    for (uint32_t variable = 0; variable < lp->variable_count; variable++) {
        give_unit_bounds(&lp->variables[variable]);
        index_set_add(&lp->moved, variable);
        if (lp->basis.state[variable] != STATE_BASIC) simplex_place(lp, variable);
    }
    simplex_recompute(lp);

    double cutoff = lp->limits.cutoff;
    lp->limits.cutoff = INFINITY;
    LpStatus status = simplex_dual(lp);
    lp->limits.cutoff = cutoff;
    simplex_settle_bounds(lp);
    simplex_recompute(lp);
    return status == LP_INFEASIBLE ? LP_FAILED : status;
}

static LpStatus run_primal(Lp *lp) {
    simplex_remove_shifts(lp);
    LpStatus status = simplex_primal(lp);
    if (status != LP_UNBOUNDED) {
        simplex_settle_bounds(lp);
        return status;
    }

    /* The ray holds from any feasible point, so what remains is to find one. */
    EntryVec ray = lp->certificate;
    lp->certificate = (EntryVec){0};
    simplex_settle_bounds(lp);
    status = simplex_is_primal_feasible(lp) ? LP_OPTIMAL : simplex_dual(lp);
    if (status == LP_OPTIMAL) VEC_COPY(&lp->certificate, &ray);
    VEC_FREE(&ray);
    return status == LP_OPTIMAL ? LP_UNBOUNDED : status;
}

static LpStatus run_rounds(Lp *lp) {
    uint64_t computed_at = lp->iterations;
    LpStatus status = LP_OPTIMAL;
    if (!simplex_is_primal_feasible(lp) && !flips_give_dual_feasibility(lp))
        status = seek_dual_feasibility(lp);

    for (int round = 0; round < MOST_ROUNDS && status == LP_OPTIMAL; round++) {
        if (!simplex_is_primal_feasible(lp) || (round == 0 && flips_give_dual_feasibility(lp)))
            status = simplex_dual(lp);
        if (status != LP_OPTIMAL) break;

        simplex_remove_shifts(lp);
        if (lp->iterations >= computed_at + LONG_SOLVE) {
            simplex_recompute(lp);
            computed_at = lp->iterations;
        }
        if (!simplex_is_dual_feasible(lp))
            status = run_primal(lp);
        else if (simplex_is_primal_feasible(lp))
            return LP_OPTIMAL;
        lp->noise = MAX(lp->noise / 4, PRIMAL_TOLERANCE / 100);
    }
    return status == LP_OPTIMAL ? LP_FAILED : status;
}

static double bound_after(Lp *lp, LpStatus status) {
    switch (status) {
    case LP_OPTIMAL:
        return lp->basis.objective;
    case LP_CUT_OFF:
        return lp->bound;
    case LP_STOPPED:
        return simplex_true_bound(lp);
    case LP_INFEASIBLE:
        return INFINITY;
    default:
        return -INFINITY;
    }
}

LpStatus lp_solve(Lp *lp, LpLimits limits) {
    uint64_t start = lp->work;
    simplex_prepare(lp);
    lp->limits.work = limits.work > UINT64_MAX - start ? UINT64_MAX : start + limits.work;
    lp->limits.cutoff = limits.cutoff / lp->cost_scale;
    lp->noise = tunables.lp_perturbation;
    lp->certificate.count = 0;
    lp->work += 30;

    lp->status = has_crossed_bounds(lp) ? LP_INFEASIBLE : run_rounds(lp);
    CHECK(lp->moves.count == 0 && (lp->status != LP_OPTIMAL || lp->shifted.count == 0));
    lp->bound = bound_after(lp, lp->status);
    lp->needs_restart = lp->status == LP_FAILED;
    if (lp->status == LP_CUT_OFF || lp->status == LP_INFEASIBLE) simplex_remove_shifts(lp);
    return lp->status;
}
