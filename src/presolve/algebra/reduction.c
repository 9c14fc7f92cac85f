/* Basis reduction (Lenstra, Lenstra and Lovász 1982), and the nearest plane method (Babai 1986). */
#include <math.h>

#include "presolve/algebra/lattice.h"

/* Two vectors are swapped if that shortens the first one's Gram-Schmidt vector by this much. */
#define LOVASZ_FACTOR 0.9
/* A little over a half, so that rounding cannot make a vector go back and forth. */
#define LARGEST_SHARE 0.51

/* Each round of centring gains about as many bits as a double has. */
enum { CENTRING_ROUNDS = 4 };

static double dot(const double *a, const double *b, uint32_t count) {
    double even = 0, odd = count % 2 ? a[count - 1] * b[count - 1] : 0;
    for (uint32_t i = 0; i + 1 < count; i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
    }
    return even + odd;
}

static void orthogonalise(Lattice *lattice) {
    uint32_t size = lattice->size, rank = lattice->rank;
    if (!lattice_spend(lattice, 20 + (uint64_t)rank * rank * size / 4)) return;
    for (uint32_t k = 0; k < rank; k++) {
        BasisVector *vector = &lattice->basis[k];
        double *rest = vector->orthogonal;
        for (uint32_t i = 0; i < size; i++)
            rest[i] = (double)vector->entries[i] * lattice->weights[i];
        rest[size] = (double)vector->image * lattice->image_weight;
        for (uint32_t j = 0; j < k; j++) {
            const BasisVector *earlier = &lattice->basis[j];
            double share = vector->shares[j] =
                dot(rest, earlier->orthogonal, size + 1) / earlier->norm;
            for (uint32_t i = 0; i <= size && share != 0; i++)
                rest[i] -= share * earlier->orthogonal[i];
        }
        vector->norm = dot(rest, rest, size + 1);
        if (!isnormal(vector->norm)) lattice->state = LATTICE_ABANDONED;
    }
}

/* Takes from vector k the multiple of vector j that leaves it shortest. */
static void shorten(Lattice *lattice, uint32_t k, uint32_t j) {
    BasisVector *vector = &lattice->basis[k];
    const BasisVector *earlier = &lattice->basis[j];
    if (fabs(vector->shares[j]) <= LARGEST_SHARE) return;
    double rounded = round(vector->shares[j]);
    bool overflows = !(fabs(rounded) < (double)INT_LIMIT);
    int64_t times = overflows ? 0 : (int64_t)rounded;
    for (uint32_t i = 0; i < lattice->size; i++) {
        int64_t product;
        overflows |= __builtin_mul_overflow(times, earlier->entries[i], &product);
        overflows |= __builtin_sub_overflow(vector->entries[i], product, &vector->entries[i]);
    }
    if (overflows) lattice->state = LATTICE_ABANDONED;
    lattice_accumulate(lattice, &vector->image, -times, earlier->image);

    for (uint32_t i = 0; i < j; i++)
        vector->shares[i] -= rounded * earlier->shares[i];
    vector->shares[j] -= rounded;
    lattice->effort -= (lattice->size + j) / 2;
}

/* Swaps vector k with the one before, which then has the norm `first_norm`. */
static void swap_down(Lattice *lattice, uint32_t k, double first_norm) {
    BasisVector *basis = lattice->basis, first = basis[k], second = basis[k - 1];
    double old_share = first.shares[k - 1], share = old_share * second.norm / first_norm;
    second.shares[k - 1] = share;
    second.norm *= first.norm / first_norm;
    first.norm = first_norm;
    basis[k - 1] = first;
    basis[k] = second;
    for (uint32_t later = k + 1; later < lattice->rank; later++) {
        double *shares = basis[later].shares, of_first = shares[k];
        shares[k] = shares[k - 1] - old_share * of_first;
        shares[k - 1] = of_first + share * shares[k];
    }
}

void lattice_reduce(Lattice *lattice) {
    orthogonalise(lattice);
    for (uint32_t k = 1; k < lattice->rank && lattice_spend(lattice, 8 + lattice->rank / 2);) {
        shorten(lattice, k, k - 1);
        const BasisVector *vector = &lattice->basis[k], *before = vector - 1;
        double share = vector->shares[k - 1], norm = vector->norm + share * share * before->norm;
        if (norm < LOVASZ_FACTOR * before->norm) {
            swap_down(lattice, k, norm);
            k -= k > 1;
            continue;
        }
        for (uint32_t j = k - 1; j-- > 0;)
            shorten(lattice, k, j);
        k++;
    }
}

void lattice_move_origin(Lattice *lattice, const int64_t *entries, Int128 times) {
    for (uint32_t i = 0; i < lattice->size; i++)
        lattice_accumulate(lattice, &lattice->origin[i], times, entries[i]);
}

/* For a range that reaches the limit, the value nearest to zero, where its solutions are sought. */
static double middle_of(Range range) {
    double min = (double)range.min, max = (double)range.max;
    return fmax(-min, max) < (double)INT_LIMIT / 4 ? (min + max) / 2 : fmin(fmax(min, 0), max);
}

/* Returns whether it moved. */
static bool move_to_nearest_planes(Lattice *lattice, double *offset) {
    bool has_moved = false;
    for (uint32_t i = 0; i < lattice->size; i++)
        offset[i] = (middle_of(lattice->box[i]) - (double)lattice->origin[i]) * lattice->weights[i];
    for (uint32_t k = lattice->rank; k-- > 0;) {
        const BasisVector *vector = &lattice->basis[k];
        double times = round(dot(offset, vector->orthogonal, lattice->size) / vector->norm);
        if (times == 0 || !(fabs(times) < 0x1p120)) continue;
        lattice_move_origin(lattice, vector->entries, (Int128)times);
        for (uint32_t i = 0; i < lattice->size; i++)
            offset[i] -= times * (double)vector->entries[i] * lattice->weights[i];
        has_moved = true;
    }
    return has_moved;
}

void lattice_centre(Lattice *lattice) {
    orthogonalise(lattice);
    double *offset = ARENA_ARRAY(&lattice->arena, double, lattice->size);
    for (int round = 0; round < CENTRING_ROUNDS; round++)
        if (!lattice_spend(lattice, lattice->rank * lattice->size) ||
            !move_to_nearest_planes(lattice, offset))
            return;
}
