/* The rows of each kind of constraint lose no solution. */
#include "support/generators.h"
#include "support/relaxation_harness.h"

#define IS_RELAXED_SOUNDLY(kind, trials)                                                           \
    TEST(kind##_is_relaxed_soundly) {                                                              \
        Yield yield = check_relaxation(any_##kind, (trials));                                      \
        ck_assert_uint_gt(yield.rows + yield.cuts, 0);                                             \
    }

IS_RELAXED_SOUNDLY(or, 60)
IS_RELAXED_SOUNDLY(xor, 60)
IS_RELAXED_SOUNDLY(in, 60)
IS_RELAXED_SOUNDLY(linear, 60)
IS_RELAXED_SOUNDLY(boolean_sum, 60)
IS_RELAXED_SOUNDLY(difference, 60)
IS_RELAXED_SOUNDLY(huge_linear, 100)
IS_RELAXED_SOUNDLY(times, 60)
IS_RELAXED_SOUNDLY(division, 60)
IS_RELAXED_SOUNDLY(pow, 60)
IS_RELAXED_SOUNDLY(abs, 60)
IS_RELAXED_SOUNDLY(extremum, 60)
IS_RELAXED_SOUNDLY(huge_arithmetic, 150)
IS_RELAXED_SOUNDLY(element, 60)
IS_RELAXED_SOUNDLY(var_element, 60)
IS_RELAXED_SOUNDLY(all_different, 40)
IS_RELAXED_SOUNDLY(wide_all_different, 5)
IS_RELAXED_SOUNDLY(cardinality, 60)
IS_RELAXED_SOUNDLY(bounded_cardinality, 60)
IS_RELAXED_SOUNDLY(table, 60)
IS_RELAXED_SOUNDLY(regular, 100)
IS_RELAXED_SOUNDLY(inverse, 60)
IS_RELAXED_SOUNDLY(circuit, 100)
IS_RELAXED_SOUNDLY(cumulative, 60)
IS_RELAXED_SOUNDLY(disjunctive, 60)
IS_RELAXED_SOUNDLY(mixture, 100)
