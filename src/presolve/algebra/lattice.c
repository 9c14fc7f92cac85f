/* Intersects a lattice with one equation after another (Aardal, Hurkens and Lenstra 2000).
 *
 * Reduction, with ever more weight on each vector's product with the equation, leaves one vector
 * whose product is not zero. That one carries the origin onto the equation, and goes. A vector too
 * long to fit the box goes too, so the numbers stay about as small as the box and need no more
 * than 128 bits. */
#include "presolve/algebra/lattice.h"

#include <math.h>
#include <string.h>

#include "presolve/algebra/system.h"

/* The images gain this much weight at a time, which leaves doubles enough precision. */
#define WEIGHT_GROWTH 4096

void lattice_init(Lattice *lattice, const Range *box, uint32_t size, int64_t effort) {
    *lattice = (Lattice){.size = size, .rank = size, .box = box, .effort = effort};
    Arena *arena = &lattice->arena;
    lattice->weights = ARENA_ARRAY(arena, double, size);
    lattice->origin = ARENA_ARRAY(arena, Int128, size);
    lattice->basis = ARENA_ARRAY(arena, BasisVector, size);
    for (uint32_t i = 0; i < size; i++) {
        double weight = lattice->weights[i] = 1 / (range_width(box[i]) + 1);
        lattice->basis[i] = (BasisVector){.entries = ARENA_ARRAY(arena, int64_t, size),
                                          .steps = box[i],
                                          .orthogonal = ARENA_ARRAY(arena, double, size + 1),
                                          .norm = weight * weight,
                                          .shares = ARENA_ARRAY(arena, double, size)};
        lattice->basis[i].entries[i] = 1;
    }
}

void lattice_free(Lattice *lattice) {
    arena_free(&lattice->arena);
}

/* Fixes the multiple of a vector, which leaves the basis. */
static void take_step(Lattice *lattice, uint32_t k, Int128 times) {
    BasisVector *vector = &lattice->basis[k];
    lattice_move_origin(lattice, vector->entries, times);
    memmove(vector, vector + 1, (--lattice->rank - k) * sizeof *vector);
}

/* Returns how many vectors have an image, and the last of them. */
static uint32_t count_images(const Lattice *lattice, uint32_t *last) {
    uint32_t count = 0;
    for (uint32_t k = 0; k < lattice->rank; k++) {
        if (lattice->basis[k].image == 0) continue;
        count++;
        *last = k;
    }
    return count;
}

/* Also gives the images a weight at which none of them matters much yet. */
static void compute_images(Lattice *lattice, const int64_t *coefficients) {
    double shortest = INFINITY, largest = 1;
    for (BasisVector *vector = lattice->basis; vector < lattice->basis + lattice->rank; vector++) {
        vector->image = 0;
        for (uint32_t i = 0; i < lattice->size; i++)
            lattice_accumulate(lattice, &vector->image, coefficients[i], vector->entries[i]);
        shortest = fmin(shortest, vector->norm);
        largest = fmax(largest, fabs((double)vector->image));
    }
    lattice->image_weight = lattice->rank ? sqrt(shortest) / largest : 0;
}

/* Returns whether any step had only one value. */
static bool take_forced_steps(Lattice *lattice) {
    uint32_t rank = lattice->rank;
    for (uint32_t k = rank; k-- > 0 && lattice->state == LATTICE_OPEN;) {
        Range steps = lattice->basis[k].steps;
        if (steps.min == steps.max) take_step(lattice, k, steps.min);
    }
    return lattice->rank < rank;
}

void lattice_intersect(Lattice *lattice, const int64_t *coefficients, int64_t constant) {
    Int128 gap = constant;
    for (uint32_t i = 0; i < lattice->size; i++)
        lattice_accumulate(lattice, &gap, -(Int128)coefficients[i], lattice->origin[i]);
    compute_images(lattice, coefficients);

    uint32_t carrier = 0, images;
    while ((images = count_images(lattice, &carrier)) > 1 && lattice->state == LATTICE_OPEN) {
        lattice->image_weight *= WEIGHT_GROWTH;
        lattice_reduce(lattice);
    }
    if (lattice->state != LATTICE_OPEN) return;
    Int128 image = images ? lattice->basis[carrier].image : 0;
    if (images ? gap % image != 0 : gap != 0) lattice->state = LATTICE_EMPTY;
    if (!images || lattice->state != LATTICE_OPEN) return;

    take_step(lattice, carrier, gap / image);
    do {
        lattice_reduce(lattice);
        lattice_centre(lattice);
        lattice_bound_steps(lattice);
    } while (lattice->has_step_ranges && take_forced_steps(lattice));
}
