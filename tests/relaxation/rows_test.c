/* The rows of each kind of constraint lose no solution. */
#include "support/generators.h"
#include "support/relaxation_harness.h"

#define IS_RELAXED_SOUNDLY(kind, trials)                                                           \
    TEST(kind##_is_relaxed_soundly) {                                                              \
        Yield yield = check_relaxation(any_##kind, (trials));                                      \
        ck_assert_uint_gt(yield.rows + yield.cuts, 0);                                             \
    }

IS_RELAXED_SOUNDLY(or, 40)
IS_RELAXED_SOUNDLY(xor, 40)
IS_RELAXED_SOUNDLY(in, 40)
IS_RELAXED_SOUNDLY(linear, 40)
IS_RELAXED_SOUNDLY(boolean_sum, 40)
IS_RELAXED_SOUNDLY(difference, 40)
IS_RELAXED_SOUNDLY(huge_linear, 100)
IS_RELAXED_SOUNDLY(times, 40)
IS_RELAXED_SOUNDLY(division, 40)
IS_RELAXED_SOUNDLY(pow, 40)
IS_RELAXED_SOUNDLY(abs, 40)
IS_RELAXED_SOUNDLY(extremum, 40)
IS_RELAXED_SOUNDLY(huge_arithmetic, 150)
IS_RELAXED_SOUNDLY(element, 40)
IS_RELAXED_SOUNDLY(var_element, 40)
IS_RELAXED_SOUNDLY(all_different, 25)
IS_RELAXED_SOUNDLY(wide_all_different, 5)
IS_RELAXED_SOUNDLY(cardinality, 40)
IS_RELAXED_SOUNDLY(bounded_cardinality, 40)
IS_RELAXED_SOUNDLY(table, 40)
IS_RELAXED_SOUNDLY(regular, 100)
IS_RELAXED_SOUNDLY(inverse, 40)
IS_RELAXED_SOUNDLY(circuit, 100)
IS_RELAXED_SOUNDLY(cumulative, 40)
IS_RELAXED_SOUNDLY(disjunctive, 40)
IS_RELAXED_SOUNDLY(mixture, 100)
