#include "base/bounds.h"

#include "base/random.h"
#include "support/test.h"

static Bounds any_bounds(Random *random) {
    int64_t min = random_between(random, -5, 5);
    return (Bounds){min, min + random_between(random, 0, 4)};
}

/* The same, but either end may be infinite. */
static Bounds perhaps_opened(Random *random, Bounds bounds) {
    return (Bounds){random_below(random, 4) ? bounds.min : -BOUND_INFINITE,
                    random_below(random, 4) ? bounds.max : BOUND_INFINITE};
}

static void assert_covers(Bounds x, Bounds y, int64_t a, int64_t b) {
    int64_t power;
    ck_assert(checked_pow(a, b < 0 ? -b : b, &power));
    ck_assert(bounds_contain(bounds_add(x, y), a + b));
    ck_assert(bounds_contain(bounds_multiply(x, y), (Int128)a * b));
    ck_assert(b == 0 || bounds_contain(bounds_divide(x, y), a / b));
    ck_assert(b == 0 || bounds_contain(bounds_remainder(x, y), a % b));
    ck_assert((a == 0 && b < 0) || bounds_contain(bounds_power(x, y), b < 0 ? 1 / power : power));
}

TEST(bounds_cover_every_result) {
    Random random = {1};
    for (int i = 0; i < 300; i++) {
        Bounds x = any_bounds(&random), y = any_bounds(&random);
        Bounds wider_x = perhaps_opened(&random, x), wider_y = perhaps_opened(&random, y);
        for (int64_t a = (int64_t)x.min; a <= x.max; a++)
            for (int64_t b = (int64_t)y.min; b <= y.max; b++)
                assert_covers(wider_x, wider_y, a, b);
    }
}

TEST(an_end_that_is_too_large_is_rounded_outwards) {
    Bounds power = bounds_power((Bounds){-3, -3}, (Bounds){201, 201});
    ck_assert(power.min == -BOUND_INFINITE && power.max == -BOUND_FAR);
}

TEST(a_sum_bounds_its_one_endless_term) {
    SumBounds sum = {0};
    sum_bounds_add(&sum, (Bounds){2, 5}, 1);
    sum_bounds_add(&sum, bounds_scale(ALL_INTEGERS, -3), 1);
    Bounds x = sum_bounds_solve(sum, -3, ALL_INTEGERS, (Bounds){-BOUND_INFINITE, 10});
    ck_assert(x.min == -2 && x.max == BOUND_INFINITE);
}
