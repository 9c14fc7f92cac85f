/* Each operation finds its extremes among a few candidates: the corners, and the points next to
 * zero. */
#include "base/bounds.h"

/* So far out, an end of a term is rounded, so that any number of them can be added. */
#define LARGEST_TERM ((Int128)1 << 94)

static void include(Bounds *bounds, Int128 value) {
    *bounds = bounds_hull(*bounds, bounds_rounded(value, value));
}

/* It is infinite, with the right sign, if it passes BOUND_FAR. */
static Int128 product_of(Int128 a, Int128 b) {
    if (a == 0 || b == 0 || (fits_int64(a) && fits_int64(b))) return a * b;
    if (wide_abs(a) <= BOUND_FAR / wide_abs(b)) return a * b;
    return (a < 0) == (b < 0) ? BOUND_INFINITE : -BOUND_INFINITE;
}

Bounds bounds_scale(Bounds x, Int128 factor) {
    Int128 a = product_of(x.min, factor), b = product_of(x.max, factor);
    return bounds_rounded(MIN(a, b), MAX(a, b));
}

Bounds bounds_multiply(Bounds x, Bounds y) {
    return bounds_hull(bounds_scale(x, y.min), bounds_scale(x, y.max));
}

static Int128 quotient_of(Int128 a, Int128 b) {
    return wide_abs(a) == BOUND_INFINITE ? a * COMPARE(b, 0) : a / b;
}

Bounds bounds_divide(Bounds x, Bounds y) {
    const Int128 divisors[] = {y.min, y.max, -1, 1};
    Bounds bounds = NO_INTEGERS;
    for (int i = 0; i < 4; i++) {
        if (divisors[i] == 0 || !bounds_contain(y, divisors[i])) continue;
        include(&bounds, quotient_of(x.min, divisors[i]));
        include(&bounds, quotient_of(x.max, divisors[i]));
    }
    return bounds;
}

Bounds bounds_remainder(Bounds x, Bounds y) {
    Int128 most = bounds_magnitude(y) - 1;
    if (most < 0) return NO_INTEGERS;
    if (x.min == x.max && y.min == y.max) return (Bounds){x.min % y.min, x.min % y.min};
    return bounds_rounded(x.min < 0 ? MAX(x.min, -most) : 0, x.max > 0 ? MIN(x.max, most) : 0);
}

static Int128 power_of(Int128 base, Int128 exponent) {
    Int128 power = exponent % 2 != 0 ? base : 1, square = product_of(base, base);
    if (square <= 1) return exponent >= 2 ? power * square : power;

    for (Int128 left = exponent / 2; left > 0 && wide_abs(power) <= BOUND_FAR; left--)
        power = product_of(power, square);
    return power;
}

/* An exponent of either parity is tried at each end of its range. */
Bounds bounds_power(Bounds x, Bounds y) {
    Bounds bounds = NO_INTEGERS;
    if (y.min < 0 && bounds_magnitude(x) > 0) bounds = (Bounds){x.min < 0 ? -1 : 0, 1};

    Bounds natural = {MAX(y.min, 0), y.max};
    const Int128 bases[] = {x.min, x.max, -1, 0, 1},
                 exponents[] = {natural.min, natural.min + 1, y.max - 1, y.max};
    for (int i = 0; i < 5; i++)
        for (int j = 0; j < 4 && bounds_contain(x, bases[i]); j++)
            if (bounds_contain(natural, exponents[j]))
                include(&bounds, power_of(bases[i], exponents[j]));
    return bounds;
}

void sum_bounds_add(SumBounds *sum, Bounds term, int times) {
    if (term.min < -LARGEST_TERM)
        sum->no_least += times;
    else
        sum->least += times * MIN(term.min, LARGEST_TERM);

    if (term.max > LARGEST_TERM)
        sum->no_most += times;
    else
        sum->most += times * MAX(term.max, -LARGEST_TERM);
}

Bounds sum_bounds_total(SumBounds sum) {
    return bounds_rounded(sum.no_least ? -BOUND_INFINITE : sum.least,
                          sum.no_most ? BOUND_INFINITE : sum.most);
}

Bounds sum_bounds_solve(SumBounds sum, int64_t coefficient, Bounds x, Bounds wanted) {
    sum_bounds_add(&sum, bounds_scale(x, coefficient), -1);
    Bounds term = bounds_add(wanted, bounds_negate(sum_bounds_total(sum)));
    if (coefficient < 0) term = bounds_negate(term);

    Int128 size = wide_abs(coefficient);
    if (size == 1) return term;
    return (Bounds){term.min < -BOUND_FAR ? term.min : ceil_div(term.min, size),
                    term.max > BOUND_FAR ? term.max : floor_div(term.max, size)};
}
