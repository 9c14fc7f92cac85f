/* Shifts costs to keep the dual simplex feasible and moving, and takes the shifts out again.
 *
 * A cost is perturbed only when its variable would make a step degenerate. So a short solve shifts
 * few costs, and removing them takes about as long as one iteration. */
#include "lp/simplex.h"

void simplex_shift_to(Lp *lp, uint32_t variable, double reduced) {
    CHECK(is_movable(lp, variable));
    lp->shift[variable] += reduced - lp->basis.reduced[variable];
    lp->basis.reduced[variable] = reduced;
    index_set_add(&lp->shifted, variable);
}

void simplex_perturb(Lp *lp, uint32_t variable) {
    State state = lp->basis.state[variable];
    double margin = state == STATE_FREE ? 0 : perturbation(lp, lp->variables[variable].cost);
    simplex_shift_to(lp, variable, state == STATE_UPPER ? -margin : margin);
    lp->work += 5;
}

void simplex_shift_of_duals(Lp *lp, EntryVec *duals) {
    duals->count = 0;
    VEC_EACH (variable, &lp->shifted)
        if (lp->basis.state[*variable] == STATE_BASIC)
            VEC_PUSH(duals, (LpEntry){lp->basis.position[*variable], lp->shift[*variable]});
    if (duals->count) factor_btran(&lp->factor, vector_of(duals), duals, SOLVE_ONLY);
    lp->work += lp->shifted.count;
}

/* Leaves in the pivot row what removing the shifts would add to each reduced cost, and in the
 * inverse row what it would take from the duals. */
static void price_shifts(Lp *lp) {
    simplex_shift_of_duals(lp, &lp->inverse_row);
    simplex_price(lp, vector_of(&lp->inverse_row), &lp->pivot_row);
    VEC_EACH (variable, &lp->shifted)
        if (is_movable(lp, *variable))
            VEC_PUSH(&lp->pivot_row, (LpEntry){*variable, -lp->shift[*variable]});
    lp->work += 3 * lp->pivot_row.count;
}

void simplex_forget_shifts(Lp *lp) {
    VEC_EACH (variable, &lp->shifted)
        lp->shift[*variable] = 0;
    index_set_clear(&lp->shifted);
}

void simplex_remove_shifts(Lp *lp) {
    if (lp->shifted.count == 0) return;
    Basis *basis = &lp->basis;
    if (lp->has_costs) {
        price_shifts(lp);
        VEC_EACH (entry, &lp->inverse_row)
            basis->dual[entry->index] -= entry->value;
        VEC_EACH (entry, &lp->pivot_row)
            basis->reduced[entry->index] += entry->value;
        VEC_EACH (entry, &lp->pivot_row)
            review_price(lp, entry->index);
    } else {
        memset(basis->dual, 0, lp->row_count * sizeof *basis->dual);
        memset(basis->reduced, 0, lp->variable_count * sizeof *basis->reduced);
        lp->work += lp->variable_count / 8;
    }
    simplex_forget_shifts(lp);
}

/* What the objective would lose if the variable went to the bound that this reduced cost wants. */
static double loss_at(const Lp *lp, uint32_t variable, double reduced) {
    if (mispricing(lp, variable, reduced) <= DUAL_TOLERANCE) return 0;
    const LpVariable *v = &lp->variables[variable];
    return reduced * (lp->basis.value[variable] - (reduced > 0 ? v->lower : v->upper));
}

double simplex_true_bound(Lp *lp) {
    if (!lp->has_costs) return 0;
    price_shifts(lp);
    VEC_EACH (variable, &lp->mispriced)
        if (is_movable(lp, *variable)) VEC_PUSH(&lp->pivot_row, (LpEntry){*variable, 0});

    /* A variable may be listed more than once, but must count once. */
    double bound = lp->basis.objective, *changes = lp->dense;
    VEC_EACH (entry, &lp->pivot_row)
        changes[entry->index] += entry->value;
    VEC_EACH (entry, &lp->pivot_row) {
        uint32_t variable = entry->index;
        if (isnan(changes[variable])) continue;
        bound -= loss_at(lp, variable, lp->basis.reduced[variable] + changes[variable]);
        changes[variable] = NAN;
    }
    VEC_EACH (entry, &lp->pivot_row)
        changes[entry->index] = 0;
    return bound;
}
