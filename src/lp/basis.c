/* Computes the solution of a basis, and decides when updating it is no longer good enough. */
#include "base/tunables.h"
#include "lp/simplex.h"

/* The solution is recomputed after this much drift. An update adds 1, and more if it is large. */
enum { MOST_DRIFT = 1000 };
#define DRIFT_PER_UNIT_MOVED 1e-4

void simplex_set_state(Lp *lp, uint32_t variable, State state) {
    uint32_t length = lists_length(&lp->columns, variable);
    if (is_movable(lp, variable)) lp->basis.movable_entries -= length;
    lp->basis.state[variable] = (uint8_t)state;
    if (is_movable(lp, variable)) lp->basis.movable_entries += length;
}

double simplex_reduced_cost(Lp *lp, uint32_t variable) {
    LpVector column = lists_get(&lp->columns, variable);
    lp->work += 2 + column.count;
    return lp->variables[variable].cost + lp->shift[variable] - sparse_dot(column, lp->basis.dual);
}

static void compute_duals(Lp *lp) {
    Basis *basis = &lp->basis;
    lp->spare.count = 0;
    for (uint32_t position = 0; position < lp->row_count; position++) {
        uint32_t variable = basis->basic[position];
        double cost = lp->variables[variable].cost + lp->shift[variable];
        if (cost != 0) VEC_PUSH(&lp->spare, (LpEntry){position, cost});
    }
    factor_btran(&lp->factor, vector_of(&lp->spare), &lp->spare, SOLVE_ONLY);
    memset(basis->dual, 0, lp->row_count * sizeof *basis->dual);
    VEC_EACH (entry, &lp->spare)
        basis->dual[entry->index] = entry->value;

    for (uint32_t variable = 0; variable < lp->variable_count; variable++) {
        if (!is_movable(lp, variable)) continue;
        basis->reduced[variable] = simplex_reduced_cost(lp, variable);
        review_price(lp, variable);
    }
}

static void compute_values(Lp *lp) {
    Basis *basis = &lp->basis;
    double *sums = lp->dense;
    basis->objective = 0;
    for (uint32_t variable = 0; variable < lp->variable_count; variable++) {
        if (basis->state[variable] == STATE_BASIC) basis->value[variable] = 0;
        double value = basis->value[variable];
        if (value == 0) continue;
        basis->objective += value * lp->variables[variable].cost;
        EACH_ENTRY (entry, lists_get(&lp->columns, variable))
            sums[entry->index] += entry->value * value;
        lp->work += lists_length(&lp->columns, variable);
    }

    lp->moves.count = 0;
    index_set_clear(&lp->violated);
    for (uint32_t row = 0; row < lp->row_count; row++) {
        if (sums[row] != 0) VEC_PUSH(&lp->moves, (LpEntry){row, sums[row]});
        sums[row] = 0;
        review_position(lp, row);
    }
    simplex_follow_moves(lp);
}

void simplex_recompute(Lp *lp) {
    compute_duals(lp);
    compute_values(lp);
    lp->basis.drift = 0;
    lp->work += 2 * (uint64_t)lp->variable_count + 4 * (uint64_t)lp->row_count;
}

static void replace_by_slack(Lp *lp, Repair repair) {
    Basis *basis = &lp->basis;
    uint32_t slack = slack_of(lp, repair.row), dependent = basis->basic[repair.position];
    simplex_set_state(lp, slack, STATE_BASIC);
    basis->position[slack] = repair.position;
    basis->basic[repair.position] = slack;
    basis->weight[repair.position] = 1;
    simplex_set_state(lp, dependent, STATE_FREE);
    basis->reduced[dependent] = 0;
    simplex_place(lp, dependent);
}

void simplex_refactor(Lp *lp) {
    uint64_t start = lp->work;
    RepairVec repairs = {0};
    factor_build(&lp->factor, &lp->columns, lp->basis.basic, lp->row_count, lp->lu_threshold,
                 &repairs);
    VEC_EACH (repair, &repairs)
        replace_by_slack(lp, *repair);
    VEC_FREE(&repairs);
    lp->needs_factors = false;
    simplex_recompute(lp);
    lp->refactor_work = lp->work - start;
}

/* Factorising pays as soon as the updates have cost the solves as much as it costs. */
bool simplex_maintain(Lp *lp) {
    if (lp->factor.lu.drag > lp->refactor_work ||
        factor_updates(&lp->factor) >= tunables.lp_most_updates) {
        simplex_refactor(lp);
        return true;
    }
    if (lp->basis.drift < MOST_DRIFT) return false;
    simplex_recompute(lp);
    return true;
}

void simplex_move_basics(Lp *lp, LpVector direction, double step) {
    Basis *basis = &lp->basis;
    double gain = 0, largest = 0;
    EACH_ENTRY (entry, direction) {
        uint32_t variable = basis->basic[entry->index];
        basis->value[variable] -= step * entry->value;
        gain += entry->value * lp->variables[variable].cost;
        largest = MAX(largest, fabs(entry->value));
        review_position(lp, entry->index);
    }
    basis->objective -= step * gain;
    basis->drift += 1 + (uint64_t)MIN(largest * fabs(step) * DRIFT_PER_UNIT_MOVED, MOST_DRIFT);
    lp->work += 3 * direction.count;
}

bool simplex_is_dual_feasible(Lp *lp) {
    IndexSet *set = &lp->mispriced;
    for (; set->count; index_set_remove_at(set, set->count - 1)) {
        uint32_t variable = VEC_LAST(set);
        if (is_movable(lp, variable) &&
            mispricing(lp, variable, lp->basis.reduced[variable]) > DUAL_TOLERANCE)
            return false;
    }
    return true;
}
