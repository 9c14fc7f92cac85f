/* The dual ratio test, with bound flipping and the tolerances of Harris (1973).
 *
 * The dual objective rises along the step with a slope that starts as the leaving variable's
 * infeasibility. Each breakpoint that is passed flips a boxed variable and lowers the slope. The
 * step ends about where the slope would turn negative, at a breakpoint with a large pivot. */
#include "lp/simplex.h"

/* A shorter step is preferred to a pivot that is this small beside one that was passed. */
#define POOR_PIVOT_SHARE 0.01

/* A variable is not flipped if its reduced cost is within this many perturbations of zero. Such a
 * flip gains nothing at the true costs, and unsettles other rows. */
#define DEGENERATE_ROOM 20

static double reach_of(const Breakpoint *point) {
    return point->ratio + DUAL_TOLERANCE / point->size;
}

/* Lists the breakpoints that lie before the first one that must end the step. */
static void find_breakpoints(Lp *lp, double sign, double slope) {
    static const double DIRECTION[] = {[STATE_LOWER] = 1, [STATE_UPPER] = -1, [STATE_FREE] = 0};
    const Basis *basis = &lp->basis;
    VEC_RESERVE(&lp->breakpoints, (size_t)lp->pivot_row.count + 1);
    Breakpoint *points = lp->breakpoints.items;
    uint32_t count = 0;
    double reach = INFINITY;
    VEC_EACH (entry, &lp->pivot_row) {
        uint32_t variable = entry->index;
        double direction = DIRECTION[basis->state[variable]];
        if (direction == 0) direction = copysign(1, sign * entry->value);
        double size = direction * sign * entry->value, room = direction * basis->reduced[variable];
        if (size <= PIVOT_TOLERANCE || room > reach * size) continue;
        if (room < DUAL_TOLERANCE) {
            simplex_perturb(lp, variable);
            room = direction * basis->reduced[variable];
        }

        const LpVariable *v = &lp->variables[variable];
        bool may_flip = simplex_is_boxed(v) && room > DEGENERATE_ROOM * lp->noise;
        double drop = may_flip ? size * (v->upper - v->lower) : INFINITY;
        points[count] = (Breakpoint){room / size, size, drop, variable};
        if (drop >= slope) reach = MIN(reach, reach_of(&points[count]));
        count++;
    }

    lp->breakpoints.count = 0;
    for (uint32_t i = 0; i < count; i++)
        if (points[i].ratio <= reach) points[lp->breakpoints.count++] = points[i];
    lp->work += 2 * lp->pivot_row.count + 4 * count;
}

static void sift_down(Breakpoint *heap, uint32_t count, uint32_t place) {
    Breakpoint sinking = heap[place];
    for (uint32_t child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && heap[child + 1].ratio < heap[child].ratio;
        if (heap[child].ratio >= sinking.ratio) break;
        heap[place] = heap[child];
    }
    heap[place] = sinking;
}

/* Moves the nearest breakpoint to just behind the heap, which shrinks by one. */
static const Breakpoint *pop(Lp *lp, uint32_t *count) {
    Breakpoint *heap = lp->breakpoints.items, nearest = heap[0];
    heap[0] = heap[--*count];
    sift_down(heap, *count, 0);
    heap[*count] = nearest;
    lp->work += 10;
    return &heap[*count];
}

uint32_t simplex_ratio_test(Lp *lp, double excess, double tolerance) {
    double slope = fabs(excess) - tolerance;
    find_breakpoints(lp, copysign(1, excess), slope);
    Breakpoint *points = lp->breakpoints.items;
    uint32_t left = lp->breakpoints.count;
    for (uint32_t place = left / 2; place-- > 0;)
        sift_down(points, left, place);

    const Breakpoint *last = NULL;
    double largest = 0;
    do {
        if (left == 0) return NO_INDEX;
        last = pop(lp, &left);
        slope -= last->drop;
        largest = MAX(largest, last->size);
    } while (slope > 0);

    const Breakpoint *best = last;
    for (double reach = reach_of(last); left > 0 && points[0].ratio <= reach;) {
        const Breakpoint *tied = pop(lp, &left);
        reach = MIN(reach, reach_of(tied));
        if (tied->size > best->size) best = tied;
    }
    while (best->size < POOR_PIVOT_SHARE * largest)
        best = ++last;

    lp->flips.count = 0;
    for (const Breakpoint *passed = last + 1; passed < points + lp->breakpoints.count; passed++)
        VEC_PUSH(&lp->flips, passed->variable);
    return best->variable;
}
