/* Lists the points of a lattice, by choosing one step after another from the longest.
 *
 * A step is limited by every coordinate: what the shorter steps can still add must be able to bring
 * it into the box. For the last step that is exact. */
#include "presolve/algebra/lattice.h"

/* Listing is a gamble, so it gets only this share of the effort that is left. */
enum { EFFORT_DIVISOR = 10, EFFORT_PER_COORDINATE = 4 };

/* With products below this, a sum over all the steps cannot overflow. */
#define PRODUCT_LIMIT (INT_LIMIT / 1024)

typedef struct {
    const Lattice *lattice;
    /* For each step and coordinate, this is where the origin and the steps from that one on must
     * lead. */
    Range *targets;
    int64_t *point;
    IntVec *points;
    uint64_t room; /* for coordinates */
    int64_t effort;
} PointLister;

/* Returns false if the numbers are too large. */
static bool find_targets(PointLister *lister) {
    const Lattice *lattice = lister->lattice;
    for (uint32_t i = 0; i < lattice->size; i++) {
        Range target = lattice->box[i];
        if (wide_abs(target.min) > PRODUCT_LIMIT || wide_abs(target.max) > PRODUCT_LIMIT ||
            wide_abs(lattice->origin[i]) > PRODUCT_LIMIT)
            return false;
        lister->point[i] = (int64_t)lattice->origin[i];
        for (uint32_t k = 0; k < lattice->rank; k++) {
            const BasisVector *vector = &lattice->basis[k];
            Int128 a = (Int128)vector->entries[i] * vector->steps.min;
            Int128 b = (Int128)vector->entries[i] * vector->steps.max;
            if (wide_abs(a) > PRODUCT_LIMIT || wide_abs(b) > PRODUCT_LIMIT) return false;
            lister->targets[k * lattice->size + i] = target;
            target = (Range){target.min - (int64_t)MAX(a, b), target.max - (int64_t)MIN(a, b)};
        }
    }
    return true;
}

static Range possible_steps(const PointLister *lister, uint32_t k) {
    const BasisVector *vector = &lister->lattice->basis[k];
    Range steps = vector->steps;
    for (uint32_t i = 0; i < lister->lattice->size && steps.min <= steps.max; i++) {
        Range target = lister->targets[k * lister->lattice->size + i];
        int64_t entry = vector->entries[i];
        int64_t low = target.min - lister->point[i], high = target.max - lister->point[i];
        int64_t first = entry > 0 ? low : high, last = entry > 0 ? high : low;
        int64_t a = entry * steps.min, b = entry * steps.max;
        if (a >= low && a <= high && b >= low && b <= high) continue;
        if (entry == 0) return (Range){1, 0};
        steps.min = MAX(steps.min, (int64_t)ceil_div(first, entry));
        steps.max = MIN(steps.max, (int64_t)floor_div(last, entry));
    }
    return steps;
}

static void move_point(PointLister *lister, uint32_t k, int64_t times) {
    for (uint32_t i = 0; i < lister->lattice->size; i++)
        lister->point[i] += times * lister->lattice->basis[k].entries[i];
}

/* Chooses the first `left` steps. Returns false if it gave up. */
static bool list_from(PointLister *lister, uint32_t left) {
    uint32_t size = lister->lattice->size;
    lister->effort -= EFFORT_PER_COORDINATE * size;
    if (lister->effort < 0) return false;
    if (left == 0) {
        for (uint32_t i = 0; i < size; i++)
            VEC_PUSH(lister->points, lister->point[i]);
        return lister->points->count <= lister->room;
    }

    Range steps = possible_steps(lister, left - 1);
    int64_t taken = 0;
    for (int64_t step = steps.min; step <= steps.max; taken = step++) {
        move_point(lister, left - 1, step - taken);
        if (!list_from(lister, left - 1)) return false;
    }
    move_point(lister, left - 1, -taken);
    return true;
}

bool lattice_list_points(Lattice *lattice, uint32_t most, IntVec *points) {
    int64_t effort = lattice->effort / EFFORT_DIVISOR;
    PointLister lister = {
        .lattice = lattice,
        .targets = ARENA_ARRAY(&lattice->arena, Range, lattice->rank * lattice->size),
        .point = ARENA_ARRAY(&lattice->arena, int64_t, lattice->size),
        .points = points,
        .room = (uint64_t)most * lattice->size,
        .effort = effort,
    };
    bool is_complete = find_targets(&lister) && list_from(&lister, lattice->rank);
    lattice->effort -= effort - lister.effort;
    return is_complete;
}
