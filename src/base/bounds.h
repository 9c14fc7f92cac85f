/* Interval arithmetic over all the integers.
 *
 * A finite end lies within BOUND_FAR of zero. One that would pass that is rounded outwards: to
 * BOUND_INFINITE, which stands for no bound at all, or back to BOUND_FAR. */
#pragma once

#include "base/arith.h"
#include "base/intset.h"

#define BOUND_FAR ((Int128)1 << 125)
#define BOUND_INFINITE ((Int128)1 << 126)

/* Empty if min > max. The operations take no empty operands. */
typedef struct {
    Int128 min, max;
} Bounds;

#define ALL_INTEGERS ((Bounds){-BOUND_INFINITE, BOUND_INFINITE})
#define NO_INTEGERS ((Bounds){BOUND_INFINITE, -BOUND_INFINITE})
#define WITHIN_LIMIT ((Bounds){-INT_LIMIT, INT_LIMIT})

static inline Bounds bounds_rounded(Int128 min, Int128 max) {
    return (Bounds){min < -BOUND_FAR ? -BOUND_INFINITE : MIN(min, BOUND_FAR),
                    max > BOUND_FAR ? BOUND_INFINITE : MAX(max, -BOUND_FAR)};
}

static inline Bounds bounds_of_range(Range range) {
    return (Bounds){range.min == INT_MINUS_INFINITY ? -BOUND_INFINITE : range.min,
                    range.max == INT_INFINITY ? BOUND_INFINITE : range.max};
}

/* The smallest range around the bounds whose ends are infinite or within INT_LIMIT. */
static inline Range range_around(Bounds bounds) {
    return (Range){bounds.min < -INT_LIMIT ? INT_MINUS_INFINITY
                                           : (int64_t)MIN(bounds.min, INT_LIMIT),
                   bounds.max > INT_LIMIT ? INT_INFINITY : (int64_t)MAX(bounds.max, -INT_LIMIT)};
}

static inline bool bounds_are_empty(Bounds x) {
    return x.min > x.max;
}

static inline bool bounds_contain(Bounds x, Int128 value) {
    return x.min <= value && value <= x.max;
}

static inline bool bounds_pass_limit(Bounds x) {
    return x.min < -INT_LIMIT || x.max > INT_LIMIT;
}

static inline Int128 bounds_magnitude(Bounds x) {
    return MAX(-x.min, x.max);
}

static inline Bounds bounds_intersect(Bounds x, Bounds y) {
    return (Bounds){MAX(x.min, y.min), MIN(x.max, y.max)};
}

/* Either operand may be empty. */
static inline Bounds bounds_hull(Bounds x, Bounds y) {
    if (bounds_are_empty(x) || bounds_are_empty(y)) return bounds_are_empty(x) ? y : x;
    return (Bounds){MIN(x.min, y.min), MAX(x.max, y.max)};
}

static inline Bounds bounds_negate(Bounds x) {
    return (Bounds){-x.max, -x.min};
}

static inline Bounds bounds_add(Bounds x, Bounds y) {
    return bounds_rounded(MIN(x.min, y.min) < -BOUND_FAR ? -BOUND_INFINITE : x.min + y.min,
                          MAX(x.max, y.max) > BOUND_FAR ? BOUND_INFINITE : x.max + y.max);
}

static inline Bounds bounds_max(Bounds x, Bounds y) {
    return (Bounds){MAX(x.min, y.min), MAX(x.max, y.max)};
}

static inline Bounds bounds_min(Bounds x, Bounds y) {
    return (Bounds){MIN(x.min, y.min), MIN(x.max, y.max)};
}

static inline Bounds bounds_abs(Bounds x) {
    return (Bounds){x.min > 0 ? x.min : MAX(-x.max, 0), bounds_magnitude(x)};
}

Bounds bounds_scale(Bounds x, Int128 factor);
Bounds bounds_multiply(Bounds x, Bounds y);
/* As the constraints of the CSP define them. They are empty where no result is defined. */
Bounds bounds_divide(Bounds x, Bounds y);
Bounds bounds_remainder(Bounds x, Bounds y);
Bounds bounds_power(Bounds x, Bounds y);

/* The bounds of a sum, in a form from which any one term can be taken out again. A zeroed one is
 * the empty sum. */
typedef struct {
    Int128 least, most;        /* These add up the ends that are finite. */
    int64_t no_least, no_most; /* These count the ends that are not. */
} SumBounds;

/* Adds a term if `times` is 1, and takes it out if that is -1. */
void sum_bounds_add(SumBounds *sum, Bounds term, int times);
Bounds sum_bounds_total(SumBounds sum);
/* The values of x for which the sum, with its term `coefficient * x`, can lie within `wanted`.
 * The coefficient is not zero. */
Bounds sum_bounds_solve(SumBounds sum, int64_t coefficient, Bounds x, Bounds wanted);
