#include "base/intset.h"
#include "base/random.h"
#include "support/test.h"

/* The set whose members are the positions of the mask's bits, less 8. */
static const IntSet *set_of_mask(Arena *arena, unsigned mask) {
    int64_t values[16];
    size_t count = 0;
    for (int bit = 15; bit >= 0; bit--)
        if (mask >> bit & 1) values[count++] = bit - 8;
    return intset_of_values(arena, values, count);
}

TEST(operations_agree_with_bit_masks) {
    Arena arena = {0};
    Random random = {1};
    for (int round = 0; round < 500; round++) {
        unsigned x = random_below(&random, 1 << 16), y = random_below(&random, 1 << 16);
        if (round % 3 == 0) x &= round % 2 ? y : ~y;
        const IntSet *a = set_of_mask(&arena, x), *b = set_of_mask(&arena, y);

        ck_assert(intset_equal(intset_union(&arena, a, b), set_of_mask(&arena, x | y)));
        ck_assert(intset_equal(intset_intersect(&arena, a, b), set_of_mask(&arena, x & y)));
        ck_assert(intset_equal(intset_subtract(&arena, a, b), set_of_mask(&arena, x & ~y)));
        ck_assert_int_eq(intset_is_subset(a, b), (x & ~y) == 0);
        ck_assert_int_eq(intset_overlaps(a, b), (x & y) != 0);
        ck_assert_uint_eq(intset_size(a), __builtin_popcount(x));
    }
    arena_free(&arena);
}

TEST(the_ends_of_the_integers_do_not_overflow) {
    Arena arena = {0};
    const IntSet *all = intset_range(&arena, INT64_MIN, INT64_MAX);
    const IntSet *ends = intset_of_values(&arena, (int64_t[]){INT64_MAX, INT64_MIN}, 2);

    ck_assert(intset_equal(intset_subtract(&arena, all, ends),
                           intset_range(&arena, INT64_MIN + 1, INT64_MAX - 1)));
    ck_assert(intset_equal(intset_union(&arena, all, ends), all));
    ck_assert_uint_eq(intset_size(all), UINT64_MAX);
    arena_free(&arena);
}

TEST(short_runs_are_listed_and_long_ones_are_not) {
    Arena arena = {0};
    Text text = {0};
    intset_print(&text, intset_of_ranges(&arena, (Range[]){{5, 5}, {1, 3}}, 2));
    intset_print(&text, intset_of_ranges(&arena, (Range[]){{1, 50}, {60, 60}}, 2));
    ck_assert_str_eq(text_string(&text), "{1,2,3,5}1..50 union {60}");
    text_free(&text);
    arena_free(&arena);
}
