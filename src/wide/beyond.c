#include "wide/beyond.h"

#include "wide/steps.h"
#include "wide/values.h"

/* 1 if a greater objective is better, and otherwise -1. */
static int improving_sign(const Csp *csp) {
    return csp->goal == GOAL_MAXIMIZE ? 1 : -1;
}

static bool can_pass_limit(Bounds bounds, int sign) {
    return sign > 0 ? bounds.max > INT_LIMIT : bounds.min < -INT_LIMIT;
}

/* Requires that `sign` times the objective exceeds the bound, and drops the goal. */
static void require_objective_past(Csp *csp, int sign, int64_t bound) {
    Pieces pieces = {.csp = csp};
    pieces_add_term(&pieces, -sign, csp->objective);
    pieces_post_sum(&pieces, REF_TRUE, CONSTRAINT_LINEAR_LE, -bound - 1);
    pieces_free(&pieces);
    csp->goal = GOAL_SATISFY;
}

void beyond_init(Beyond *beyond, const Csp *unconfined, const Csp *confined, const int64_t *best) {
    *beyond = (Beyond){0};
    Csp *csp = &beyond->csp;
    csp_borrow(csp, unconfined);
    int sign = improving_sign(unconfined);
    if (best) require_objective_past(csp, sign, sign * *best);
    csp->goal = GOAL_SATISFY;

    Inference inference = infer_bounds(csp, (ConfineOptions){.lifts_limits = true}, NULL);
    for (VarId var = 0; var < csp->variables.count && !inference.is_refuted; var++)
        if (confined->variables.items[var].is_limited && bounds_pass_limit(inference.bounds[var]))
            VEC_PUSH(&beyond->suspects, var);

    beyond->forced = inference.forced;
    Bounds objective = inference.bounds[ref_var(csp->objective)];
    beyond->is_cost_endless = best && !inference.is_refuted &&
                              (sign > 0 ? objective.max : -objective.min) == BOUND_INFINITE;
    free(inference.bounds);
}

void beyond_free(Beyond *beyond) {
    csp_free(&beyond->csp);
    VEC_FREE(&beyond->suspects);
}

void beyond_confine(Beyond *beyond) {
    Pieces pieces = {.csp = &beyond->csp};
    IndexVec passes = {0};
    VEC_EACH (var, &beyond->suspects) {
        for (int sign = -1; sign <= 1; sign += 2) {
            pieces_add_term(&pieces, sign, ref_of(*var));
            VEC_PUSH(&passes, pieces_sum_literal(&pieces, CONSTRAINT_LINEAR_LE, -INT_LIMIT - 1));
        }
    }
    pieces_post_clause(&pieces, passes.items, passes.count);
    pieces_free(&pieces);
    VEC_FREE(&passes);

    confine_csp(&beyond->csp, (ConfineOptions){.lifts_limits = true});
}

VarId beyond_culprit(const Beyond *beyond, const int64_t *values) {
    VEC_EACH (var, &beyond->suspects)
        if (bounds_pass_limit(true_value(&beyond->csp, *var, values))) return *var;
    return 0;
}

/* A product or power is wide for values that search may well come to. */
static bool only_sums_saturate(const Csp *csp) {
    bool has_limited = false;
    for (VarId var = 0; var < csp->variables.count; var++) {
        has_limited |= csp->variables.items[var].is_limited;
        if (!csp->variables.items[var].saturates) continue;

        ConstraintKind kind = csp->definitions[var]->kind;
        if (kind == CONSTRAINT_TIMES || kind == CONSTRAINT_POW) return false;
    }
    return has_limited;
}

bool solutions_within_limit(Csp *csp, const Csp *unconfined, const Csp *confined) {
    if (!confined->definitions || !only_sums_saturate(confined)) return false;

    csp_borrow(csp, unconfined);
    VEC_EACH (variable, &csp->variables)
        variable->is_limited = true;
    confine_csp(csp, (ConfineOptions){0});

    csp->plan = (SearchPlan){.restart = confined->plan.restart,
                             .restart_scale = confined->plan.restart_scale,
                             .restart_base = confined->plan.restart_base};
    VEC_EACH (phase, &confined->plan.phases)
        VEC_PUSH(&csp->plan.phases, *phase);
    VEC_EACH (hint, &confined->plan.hints)
        VEC_PUSH(&csp->plan.hints, *hint);
    return true;
}

bool solutions_past_cost_limit(Csp *csp, const Csp *unconfined) {
    int sign = -improving_sign(unconfined);
    if (unconfined->goal == GOAL_SATISFY ||
        unconfined->variables.items[ref_var(unconfined->objective)].is_limited ||
        !can_pass_limit(csp_true_bounds(unconfined, unconfined->objective), sign))
        return false;

    csp_borrow(csp, unconfined);
    require_objective_past(csp, sign, INT_LIMIT);
    confine_csp(csp, (ConfineOptions){0});
    return true;
}
