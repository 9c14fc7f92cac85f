/* The primal simplex method, with Devex pricing and the ratio test of Harris (1973).
 *
 * It finishes what the dual simplex leaves when its shifts are removed, follows changes of cost,
 * and finds rays. A bound that would make a step degenerate is moved out by a small random amount.
 */
#include "lp/simplex.h"

typedef struct {
    uint32_t position; /* or NO_INDEX if no basic variable limits the step */
    double target;     /* the bound that it reaches */
    double step;
} Block;

static uint32_t choose_entering(Lp *lp) {
    IndexSet *mispriced = &lp->mispriced;
    uint32_t best = NO_INDEX;
    double best_merit = -1;
    lp->work += 2 * mispriced->count;
    for (uint32_t i = mispriced->count; i-- > 0;) {
        uint32_t variable = mispriced->items[i];
        double gain = mispricing(lp, variable, lp->basis.reduced[variable]);
        if (!is_movable(lp, variable) || !(gain > DUAL_TOLERANCE)) {
            index_set_remove_at(mispriced, i);
        } else if (gain * gain > best_merit * (1 + lp->reference[variable])) {
            best = variable;
            best_merit = gain * gain / (1 + lp->reference[variable]);
        }
    }
    return best;
}

/* How far a basic variable can go, down if `rate` is positive and otherwise up. */
static double room_of(Lp *lp, uint32_t position, double rate) {
    uint32_t variable = lp->basis.basic[position];
    LpVariable *v = &lp->variables[variable];
    double value = lp->basis.value[variable], room = rate > 0 ? value - v->lower : v->upper - value;
    if (room > 0 || (room == 0 && v->lower == v->upper)) return room;

    room = perturbation(lp, 0);
    if (rate > 0)
        v->lower = value - room;
    else
        v->upper = value + room;
    index_set_add(&lp->moved, variable);
    return room;
}

static Block find_block(Lp *lp, double direction) {
    double reach = INFINITY, largest = PIVOT_TOLERANCE;
    VEC_EACH (entry, &lp->pivot_column) {
        double size = fabs(entry->value);
        if (size <= PIVOT_TOLERANCE) continue;
        double tolerance = lp->variables[lp->basis.basic[entry->index]].tolerance / 2;
        reach =
            MIN(reach, (room_of(lp, entry->index, direction * entry->value) + tolerance) / size);
    }

    Block block = {NO_INDEX, 0, INFINITY};
    lp->work += 6 * lp->pivot_column.count;
    if (reach == INFINITY) return block;
    VEC_EACH (entry, &lp->pivot_column) {
        double size = fabs(entry->value), rate = direction * entry->value;
        if (size <= largest) continue;
        double step = room_of(lp, entry->index, rate) / size;
        if (step > reach) continue;
        const LpVariable *v = &lp->variables[lp->basis.basic[entry->index]];
        block = (Block){entry->index, rate > 0 ? v->lower : v->upper, step};
        largest = size;
    }
    return block;
}

/* The entering variable reaches its own bound first, and so stays nonbasic. */
static void cross_range(Lp *lp, uint32_t variable, double direction, double bound) {
    double step = bound - lp->basis.value[variable];
    simplex_set_state(lp, variable, direction > 0 ? STATE_UPPER : STATE_LOWER);
    lp->basis.value[variable] = bound;
    lp->basis.objective += step * lp->variables[variable].cost;
    simplex_move_basics(lp, vector_of(&lp->pivot_column), step);
}

static void record_ray(Lp *lp, uint32_t entering, double direction) {
    lp->certificate.count = 0;
    VEC_PUSH(&lp->certificate, (LpEntry){entering, direction});
    VEC_EACH (entry, &lp->pivot_column)
        VEC_PUSH(&lp->certificate,
                 (LpEntry){lp->basis.basic[entry->index], -direction * entry->value});
}

static void exchange(Lp *lp, uint32_t entering, Block block) {
    uint32_t leaving = lp->basis.basic[block.position];
    simplex_invert_row(lp, block.position);
    simplex_price(lp, vector_of(&lp->inverse_row), &lp->pivot_row);
    double pivot = simplex_confirm_pivot(lp, block.position, entering);
    if (pivot == 0) return;
    simplex_pivot(lp, block.position, entering, pivot, block.target);

    double weight = MIN((1 + lp->reference[entering]) / (pivot * pivot), 1e12);
    VEC_EACH (entry, &lp->pivot_row) {
        double *reference = &lp->reference[entry->index];
        *reference = MAX(*reference, entry->value * entry->value * weight - 1);
        review_price(lp, entry->index);
    }
    lp->reference[leaving] = MAX(weight - 1, 0.0);
    review_price(lp, leaving);
    lp->work += 3 * lp->pivot_row.count;
}

/* The references are the Devex weights less one, so that zeroing them starts a new framework. */
static void reset_references(Lp *lp) {
    memset(lp->reference, 0, lp->variable_count * sizeof *lp->reference);
    lp->work += lp->variable_count / 8;
}

LpStatus simplex_primal(Lp *lp) {
    reset_references(lp);
    for (;;) {
        simplex_maintain(lp);
        if (lp->needs_restart || !isfinite(lp->basis.objective)) return LP_FAILED;
        uint32_t entering = choose_entering(lp);
        if (entering == NO_INDEX) return LP_OPTIMAL;
        if (lp->work >= lp->limits.work) return LP_STOPPED;
        if (lp->reference[entering] > 1e6) reset_references(lp);

        double direction = lp->basis.reduced[entering] < 0 ? 1 : -1;
        const LpVariable *v = &lp->variables[entering];
        double bound = direction > 0 ? v->upper : v->lower;
        simplex_find_column(lp, entering);
        Block block = find_block(lp, direction);
        if (fabs(bound - lp->basis.value[entering]) < block.step) {
            cross_range(lp, entering, direction, bound);
        } else if (block.position != NO_INDEX) {
            exchange(lp, entering, block);
        } else if (factor_updates(&lp->factor) || lp->basis.drift) {
            simplex_refactor(lp);
        } else {
            record_ray(lp, entering, direction);
            return LP_UNBOUNDED;
        }
    }
}
