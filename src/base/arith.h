/* Integer arithmetic that does not overflow unnoticed. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Aligned as an int64_t is, so that it can live in an arena. */
__extension__ typedef __int128 Int128 __attribute__((aligned(8)));

/* Every variable's values lie in -INT_LIMIT..INT_LIMIT. Note that the width of that range, and
 * the sum of two such values, can be one more than fits an int64_t. */
#define INT_LIMIT (INT64_C(1) << 62)

#define MIN(a, b)                                                                                  \
    __extension__({                                                                                \
        __typeof__((a) + (b)) min_a_ = (a), min_b_ = (b);                                          \
        min_a_ < min_b_ ? min_a_ : min_b_;                                                         \
    })

#define MAX(a, b)                                                                                  \
    __extension__({                                                                                \
        __typeof__((a) + (b)) max_a_ = (a), max_b_ = (b);                                          \
        max_a_ > max_b_ ? max_a_ : max_b_;                                                         \
    })

/* -1, 0 or 1, for qsort. */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static inline Int128 wide_abs(Int128 value) {
    return value < 0 ? -value : value;
}

static inline bool fits_int64(Int128 value) {
    return value == (int64_t)value;
}

/* As a bound, any value past the limit means the same as one step past it. */
static inline int64_t clamp_bound(Int128 value) {
    if (value > INT_LIMIT) return INT_LIMIT + 1;
    return value < -INT_LIMIT ? -INT_LIMIT - 1 : (int64_t)value;
}

static inline Int128 floor_div(Int128 dividend, Int128 divisor) {
    Int128 quotient = dividend / divisor;
    return quotient - (quotient * divisor != dividend && (dividend < 0) != (divisor < 0));
}

static inline Int128 ceil_div(Int128 dividend, Int128 divisor) {
    return -floor_div(-dividend, divisor);
}

/* A sum that stays exact past 128 bits: its value is low + wraps * 2^128. */
typedef struct {
    Int128 low;
    int64_t wraps;
} ExactSum;

static inline void exact_sum_add(ExactSum *sum, Int128 value) {
    if (__builtin_add_overflow(sum->low, value, &sum->low)) sum->wraps += value > 0 ? 1 : -1;
}

static inline bool exact_sum_exceeds(ExactSum sum, Int128 limit) {
    return sum.wraps != 0 ? sum.wraps > 0 : sum.low > limit;
}

/* Never negative; gcd(0, 0) is 0. */
Int128 gcd(Int128 a, Int128 b);

/* Returns false if the power does not fit. The exponent must not be negative. */
bool checked_pow(int64_t base, int64_t exponent, int64_t *result);

int compare_int64(const void *a, const void *b);
int compare_uint32(const void *a, const void *b);
