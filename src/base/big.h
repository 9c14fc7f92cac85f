/* Signed integers of up to BIG_BITS bits, for the rare value that 128 bits cannot hold. */
#pragma once

#include "base/arith.h"

enum { BIG_BITS = 4096, BIG_LIMBS = BIG_BITS / 32 };

typedef struct {
    int sign;       /* -1, 0 or 1 */
    uint32_t count; /* This many limbs are in use, and the last is not zero. */
    uint32_t limbs[BIG_LIMBS];
} Big;

Big big_of(Int128 value);
/* The value if its magnitude is below 2^126, and otherwise that with the value's sign. */
Int128 big_clamped(const Big *value);
int big_compare(const Big *a, const Big *b);

static inline bool big_is_odd(const Big *value) {
    return value->count > 0 && value->limbs[0] % 2 == 1;
}

/* These return false if the result does not fit. It may be one of the operands. */
bool big_add(Big *sum, const Big *a, const Big *b);
bool big_multiply(Big *product, const Big *a, const Big *b);
bool big_power(Big *power, const Big *base, uint32_t exponent);

/* Rounds towards zero, as C does. The divisor is not zero. */
void big_divide(Big *quotient, Big *remainder, const Big *dividend, const Big *divisor);
