/* Euclid's algorithm, powers by squaring, and orders for qsort. */
#include "base/arith.h"

Int128 gcd(Int128 a, Int128 b) {
    while (b != 0) {
        Int128 remainder = a % b;
        a = b;
        b = remainder;
    }
    return wide_abs(a);
}

bool checked_pow(int64_t base, int64_t exponent, int64_t *result) {
    *result = 1;
    for (;;) {
        if (exponent % 2 == 1 && __builtin_mul_overflow(*result, base, result)) return false;
        exponent /= 2;
        if (exponent == 0) return true;
        if (__builtin_mul_overflow(base, base, &base)) return false;
    }
}

int compare_int64(const void *a, const void *b) {
    return COMPARE(*(const int64_t *)a, *(const int64_t *)b);
}

int compare_uint32(const void *a, const void *b) {
    return COMPARE(*(const uint32_t *)a, *(const uint32_t *)b);
}
