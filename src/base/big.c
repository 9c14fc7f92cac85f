/* Sign and magnitude, by the schoolbook methods. Division goes a bit at a time. */
#include "base/big.h"

#include <string.h>

static uint32_t limb(const Big *value, uint32_t index) {
    return index < value->count ? value->limbs[index] : 0;
}

/* Makes a number of these limbs, which may end with zeros. Returns false if it does not fit. */
static bool assemble(Big *out, const uint32_t *limbs, uint32_t count, int sign) {
    while (count > 0 && limbs[count - 1] == 0)
        count--;
    if (count > BIG_LIMBS) return false;

    memcpy(out->limbs, limbs, count * sizeof *limbs);
    out->count = count;
    out->sign = count > 0 ? sign : 0;
    return true;
}

Big big_of(Int128 value) {
    uint32_t limbs[4];
    for (int i = 0; i < 4; i++)
        limbs[i] = (uint32_t)(wide_abs(value) >> 32 * i);

    Big big = {0};
    assemble(&big, limbs, 4, COMPARE(value, 0));
    return big;
}

Int128 big_clamped(const Big *value) {
    if (value->count > 4 || limb(value, 3) >> 30 != 0) return value->sign * ((Int128)1 << 126);

    Int128 magnitude = 0;
    for (uint32_t i = value->count; i-- > 0;)
        magnitude = magnitude << 32 | value->limbs[i];
    return value->sign * magnitude;
}

static int compare_magnitudes(const Big *a, const Big *b) {
    for (uint32_t i = MAX(a->count, b->count); i-- > 0;)
        if (limb(a, i) != limb(b, i)) return COMPARE(limb(a, i), limb(b, i));
    return 0;
}

int big_compare(const Big *a, const Big *b) {
    return a->sign != b->sign ? COMPARE(a->sign, b->sign) : a->sign * compare_magnitudes(a, b);
}

bool big_add(Big *sum, const Big *a, const Big *b) {
    const Big *larger = compare_magnitudes(a, b) >= 0 ? a : b, *smaller = larger == a ? b : a;
    uint32_t limbs[BIG_LIMBS + 1];
    int64_t carry = 0;
    for (uint32_t i = 0; i <= larger->count; i++) {
        carry += limb(larger, i) + (int64_t)limb(smaller, i) * a->sign * b->sign;
        limbs[i] = (uint32_t)carry;
        carry >>= 32;
    }
    return assemble(sum, limbs, larger->count + 1, larger->sign);
}

bool big_multiply(Big *product, const Big *a, const Big *b) {
    uint32_t limbs[2 * BIG_LIMBS] = {0};
    for (uint32_t i = 0; i < a->count; i++) {
        uint64_t carry = 0;
        for (uint32_t j = 0; j <= b->count; j++) {
            carry += limbs[i + j] + (uint64_t)a->limbs[i] * limb(b, j);
            limbs[i + j] = (uint32_t)carry;
            carry >>= 32;
        }
    }
    return assemble(product, limbs, a->count + b->count, a->sign * b->sign);
}

bool big_power(Big *power, const Big *base, uint32_t exponent) {
    Big square = *base;
    *power = big_of(1);
    for (;;) {
        if (exponent % 2 == 1 && !big_multiply(power, power, &square)) return false;
        exponent /= 2;
        if (exponent == 0) return true;
        if (!big_multiply(&square, &square, &square)) return false;
    }
}

/* What is left never exceeds the dividend's bits so far, so nothing overflows. */
void big_divide(Big *quotient, Big *remainder, const Big *dividend, const Big *divisor) {
    Big left = big_of(0), one = big_of(1), step = *divisor;
    step.sign = -1;

    uint32_t limbs[BIG_LIMBS] = {0};
    for (uint32_t bit = 32 * dividend->count; bit-- > 0;) {
        big_add(&left, &left, &left);
        if (dividend->limbs[bit / 32] >> bit % 32 & 1) big_add(&left, &left, &one);
        if (compare_magnitudes(&left, divisor) < 0) continue;

        big_add(&left, &left, &step);
        limbs[bit / 32] |= 1U << bit % 32;
    }

    left.sign *= dividend->sign;
    assemble(quotient, limbs, dividend->count, dividend->sign * divisor->sign);
    *remainder = left;
}
