#include "base/big.h"

#include "base/random.h"
#include "support/test.h"

static Int128 any_value(Random *random) {
    return (int64_t)random_next(random) >> (2 + random_below(random, 61));
}

TEST(big_arithmetic_agrees_with_128_bits) {
    Random random = {1};
    for (int i = 0; i < 500; i++) {
        Int128 a = any_value(&random), b = any_value(&random), c = any_value(&random);
        Big x = big_of(a), y = big_of(b), z = big_of(c), quotient, remainder;
        ck_assert_int_eq(big_compare(&x, &y), COMPARE(a, b));
        ck_assert(big_multiply(&x, &x, &y) && big_add(&x, &x, &z));
        ck_assert(big_clamped(&x) == a * b + c);
        if (c == 0) continue;

        big_divide(&quotient, &remainder, &x, &z);
        ck_assert(big_clamped(&quotient) == (a * b + c) / c);
        ck_assert(big_clamped(&remainder) == (a * b + c) % c);
    }
}

/* By Fermat's little theorem, since 1009 is prime. */
TEST(a_power_of_many_limbs_has_the_right_remainder) {
    Big base = big_of(-7), prime = big_of(1009), power, quotient, remainder;
    ck_assert(big_power(&power, &base, 1009));
    big_divide(&quotient, &remainder, &power, &prime);
    ck_assert(big_clamped(&remainder) == -7);
    ck_assert(big_clamped(&power) == -((Int128)1 << 126));
}

TEST(a_result_that_does_not_fit_is_refused) {
    Big two = big_of(2), power;
    ck_assert(!big_power(&power, &two, BIG_BITS));
    ck_assert(big_power(&power, &two, BIG_BITS - 1));
    ck_assert(!big_add(&power, &power, &power));
}
