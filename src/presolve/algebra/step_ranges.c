/* Proves a range for each step of a lattice.
 *
 * The dual basis, rounded to integers, gives for each step k a vector w with w * basis[k] large and
 * the other products small. The box bounds w * (point - origin), which is the sum of those products
 * times the steps. If each large product outweighs the small ones, that bounds all the steps. */
#include <math.h>

#include "base/tunables.h"
#include "presolve/algebra/lattice.h"

/* With entries of this size, no sum of products with 65-bit numbers overflows. */
#define DUAL_SCALE 0x1p50

/* least <= sum(products[j] * step[j]) <= most */
typedef struct {
    Int128 least, most, *products;
} StepRow;

/* The dual vectors of the later steps must be known. */
static void find_dual(const Lattice *lattice, double *duals, uint32_t k) {
    uint32_t size = lattice->size;
    double *dual = duals + k * size;
    for (uint32_t i = 0; i < size; i++)
        dual[i] = lattice->basis[k].orthogonal[i] * lattice->weights[i] / lattice->basis[k].norm;
    for (uint32_t later = k + 1; later < lattice->rank; later++)
        for (uint32_t i = 0; i < size; i++)
            dual[i] -= lattice->basis[later].shares[k] * duals[later * size + i];
}

static StepRow row_along(Lattice *lattice, const double *dual) {
    StepRow row = {.products = ARENA_ARRAY(&lattice->arena, Int128, lattice->rank)};
    double largest = 0;
    for (uint32_t i = 0; i < lattice->size; i++)
        largest = fmax(largest, fabs(dual[i]));
    for (uint32_t i = 0; i < lattice->size; i++) {
        double scaled = dual[i] / largest * DUAL_SCALE;
        int64_t w = isfinite(scaled) ? (int64_t)scaled : 0;
        if (w == 0) continue;
        Range range = lattice->box[i];
        row.least += w * ((w > 0 ? range.min : range.max) - lattice->origin[i]);
        row.most += w * ((w > 0 ? range.max : range.min) - lattice->origin[i]);
        for (uint32_t j = 0; j < lattice->rank; j++)
            row.products[j] += (Int128)w * lattice->basis[j].entries[i];
    }
    return row;
}

/* The largest step in magnitude is at most this, by its own row. Returns 0 if that is not sure. */
static Int128 bound_largest_step(const Lattice *lattice, const StepRow *rows) {
    Int128 largest = 1;
    for (uint32_t k = 0; k < lattice->rank; k++) {
        Int128 margin = rows[k].products[k];
        for (uint32_t j = 0; j < lattice->rank && margin > 0; j++)
            if (j != k) margin -= wide_abs(rows[k].products[j]);
        if (margin <= 0) return 0;
        Int128 reach = MAX(wide_abs(rows[k].least), wide_abs(rows[k].most));
        largest = MAX(largest, reach / margin);
    }
    return largest;
}

static void tighten(Lattice *lattice, const StepRow *row, uint32_t k) {
    Int128 least = row->least, most = row->most;
    for (uint32_t j = 0; j < lattice->rank; j++) {
        Range other = lattice->basis[j].steps;
        Int128 product = j == k ? 0 : row->products[j];
        lattice_accumulate(lattice, &least, -product, product > 0 ? other.max : other.min);
        lattice_accumulate(lattice, &most, -product, product > 0 ? other.min : other.max);
    }
    if (lattice->state != LATTICE_OPEN) return;

    Range *steps = &lattice->basis[k].steps;
    steps->min = MAX(steps->min, clamp_bound(ceil_div(least, row->products[k])));
    steps->max = MIN(steps->max, clamp_bound(floor_div(most, row->products[k])));
    if (steps->min > steps->max) lattice->state = LATTICE_EMPTY;
}

static void tighten_all(Lattice *lattice, const StepRow *rows, int64_t largest) {
    for (uint32_t k = 0; k < lattice->rank; k++)
        lattice->basis[k].steps = (Range){-largest, largest};
    for (uint32_t round = 0; round < tunables.algebra_tightening; round++)
        for (uint32_t k = 0; k < lattice->rank && lattice->state == LATTICE_OPEN; k++)
            tighten(lattice, &rows[k], k);
}

/* With no step left, the origin is the only point. */
static void check_origin(Lattice *lattice) {
    for (uint32_t i = 0; i < lattice->size; i++) {
        Int128 value = lattice->origin[i];
        if (lattice->rank == 0 && (value < lattice->box[i].min || value > lattice->box[i].max))
            lattice->state = LATTICE_EMPTY;
        if (lattice->rank > 0 && !fits_int64(value)) lattice->state = LATTICE_ABANDONED;
    }
}

void lattice_bound_steps(Lattice *lattice) {
    uint32_t rank = lattice->rank, size = lattice->size;
    if (!lattice_spend(lattice, (uint64_t)rank * rank * (size + 8) / 2)) return;
    check_origin(lattice);
    if (lattice->state != LATTICE_OPEN) return;

    ArenaMark mark = arena_mark(&lattice->arena);
    double *duals = ARENA_ARRAY(&lattice->arena, double, rank *size);
    StepRow *rows = ARENA_ARRAY(&lattice->arena, StepRow, rank);
    for (uint32_t k = rank; k-- > 0;) {
        find_dual(lattice, duals, k);
        rows[k] = row_along(lattice, duals + k * size);
    }

    Int128 largest = bound_largest_step(lattice, rows);
    lattice->has_step_ranges = largest > 0 && largest <= INT_LIMIT;
    if (lattice->has_step_ranges) tighten_all(lattice, rows, (int64_t)largest);
    arena_release(&lattice->arena, mark);
}
