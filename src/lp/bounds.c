/* Keeps the nonbasic variables at their bounds, and the basic ones in step with them. */
#include "lp/simplex.h"

/* Scaling may tighten the tolerance by this factor at most. */
#define MOST_TIGHTENING 100

bool simplex_is_boxed(const LpVariable *variable) {
    return variable->upper - variable->lower < FAR;
}

void simplex_load_bounds(Lp *lp, uint32_t variable) {
    bool is_column = variable < lp->column_count;
    LpBounds bounds = given_bounds(lp, variable);
    double factor = 1 / lp->scale[variable];
    LpVariable *v = &lp->variables[variable];
    v->lower = (is_column ? bounds.lower : bounds.upper) * factor;
    v->upper = (is_column ? bounds.upper : bounds.lower) * factor;
    double tightening = MIN(fabs(lp->scale[variable]), MOST_TIGHTENING);
    v->tolerance = PRIMAL_TOLERANCE / MAX(tightening, 1.0);
}

static void move_to(Lp *lp, uint32_t variable, State state, double value) {
    double change = value - lp->basis.value[variable];
    simplex_set_state(lp, variable, state);
    if (change == 0) return;

    lp->basis.value[variable] = value;
    lp->basis.objective += change * lp->variables[variable].cost;
    LpVector column = lists_get(&lp->columns, variable);
    VEC_RESERVE(&lp->moves, (size_t)lp->moves.count + column.count);
    EACH_ENTRY (entry, column)
        lp->moves.items[lp->moves.count++] = (LpEntry){entry->index, entry->value * change};
    lp->work += 2 + column.count;
}

static State best_state(const LpVariable *v, double reduced, double value) {
    if (v->lower == v->upper) return STATE_FIXED;
    bool is_boxed = simplex_is_boxed(v);
    bool has_lower = is_boxed || v->lower > -FAR || v->lower >= value;
    bool has_upper = is_boxed || v->upper < FAR || v->upper <= value;
    if (!has_lower || !has_upper)
        return has_lower ? STATE_LOWER : has_upper ? STATE_UPPER : STATE_FREE;
    if (fabs(reduced) > DUAL_TOLERANCE) return reduced > 0 ? STATE_LOWER : STATE_UPPER;
    return value - v->lower <= v->upper - value ? STATE_LOWER : STATE_UPPER;
}

void simplex_place(Lp *lp, uint32_t variable) {
    const LpVariable *v = &lp->variables[variable];
    double *reduced = &lp->basis.reduced[variable];
    if (!is_movable(lp, variable) && v->lower != v->upper)
        *reduced = simplex_reduced_cost(lp, variable);
    State state = best_state(v, *reduced, lp->basis.value[variable]);
    move_to(lp, variable, state,
            state == STATE_FREE    ? 0
            : state == STATE_UPPER ? v->upper
                                   : v->lower);
    if (state != STATE_FIXED) review_price(lp, variable);
}

void simplex_flip(Lp *lp, uint32_t variable) {
    const LpVariable *v = &lp->variables[variable];
    CHECK(simplex_is_boxed(v) && is_movable(lp, variable));
    if (lp->basis.state[variable] == STATE_LOWER)
        move_to(lp, variable, STATE_UPPER, v->upper);
    else
        move_to(lp, variable, STATE_LOWER, v->lower);
}

void simplex_follow_moves(Lp *lp) {
    if (lp->moves.count == 0) return;
    factor_ftran(&lp->factor, vector_of(&lp->moves), &lp->moves, SOLVE_ONLY);
    simplex_move_basics(lp, vector_of(&lp->moves), 1);
    lp->moves.count = 0;
}

void simplex_settle_bounds(Lp *lp) {
    VEC_EACH (variable, &lp->moved) {
        simplex_load_bounds(lp, *variable);
        if (lp->basis.state[*variable] == STATE_BASIC)
            review_position(lp, lp->basis.position[*variable]);
        else
            simplex_place(lp, *variable);
    }
    lp->work += 6 * (uint64_t)lp->moved.count;
    index_set_clear(&lp->moved);
    simplex_follow_moves(lp);
}
