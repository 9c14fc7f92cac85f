/* From the simplex method's multipliers to whole numbers.
 *
 * Any multipliers of the right signs give a valid sum, so rounding can only weaken it (Neumaier and
 * Shcherbina, "Safe bounds in linear and mixed-integer linear programming", 2004). What rounding
 * leaves on a column costs in proportion to that column's range. So the true fractions are sought
 * first, by continued fractions, since they leave nothing even on a column that has no bound. */
#include <math.h>

#include "relaxation/combination.h"

/* A weight is taken for a fraction if it is this near to it, relative to its size. */
#define NEARNESS 1e-11
#define MAX_DENOMINATOR 0x1p18

/* A double holds whole numbers exactly up to here. */
#define MAX_MULTIPLIER 0x1p52

/* Returns the least denominator of a fraction within the tolerance, or a number above `most`. */
static double denominator_of(double value, double tolerance, double most) {
    double previous = 0, denominator = 1, rest = value - floor(value);
    while (denominator <= most &&
           fabs(value * denominator - rint(value * denominator)) > tolerance * denominator) {
        if (rest == 0) return INFINITY;

        double quotient = floor(1 / rest), next = quotient * denominator + previous;
        rest = 1 / rest - quotient;
        previous = denominator;
        denominator = next;
    }
    return denominator;
}

static double common_denominator(const WeightVec *weights) {
    double common = 1;
    for (uint32_t i = 0; i < weights->count && common <= MAX_DENOMINATOR; i++) {
        double weight = weights->items[i].value, tolerance = NEARNESS * fmax(1, fabs(weight));
        common *= denominator_of(weight * common, tolerance * common, MAX_DENOMINATOR / common);
    }
    return common;
}

void round_weights(const Programme *programme, const WeightVec *weights, int bits,
                   MultipleVec *multiples) {
    double largest = 0, norms = 0, magnitudes = 0;
    VEC_EACH (weight, weights) {
        const Row *row = &programme->rows.items[weight->index];
        largest = fmax(largest, fabs(weight->value));
        norms += fabs(weight->value) * row->norm;
        magnitudes += fabs(weight->value) * (double)row->magnitude;
    }
    multiples->count = 0;
    if (largest == 0 || !isfinite(norms + magnitudes)) return;

    double room = fmin(MAX_MULTIPLIER / largest, ldexp(1, bits) / norms);
    room = fmin(room, (double)MAX_MAGNITUDE / 4 / fmax(magnitudes, 1));
    double scale = common_denominator(weights);
    if (scale > fmin(room, MAX_DENOMINATOR) || scale * largest < 0.5) scale = ldexp(1, ilogb(room));

    VEC_EACH (weight, weights) {
        int64_t multiplier = llrint(weight->value * scale);
        if (multiplier != 0) VEC_PUSH(multiples, (Multiple){weight->index, multiplier});
    }
    count_work(programme, weights->count);
}
