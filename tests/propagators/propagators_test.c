#include "support/generators.h"

#define MATCHES_BRUTE_FORCE(kind, trials)                                                          \
    TEST(kind##_matches_brute_force) {                                                             \
        check_against_brute_force(any_##kind, (trials));                                           \
    }

#define IS_ARC_CONSISTENT(kind)                                                                    \
    TEST(kind##_is_arc_consistent) {                                                               \
        check_arc_consistency(any_##kind, 400);                                                    \
    }

MATCHES_BRUTE_FORCE(or, 100)
MATCHES_BRUTE_FORCE(xor, 100)
MATCHES_BRUTE_FORCE(in, 200)
MATCHES_BRUTE_FORCE(linear, 400)
MATCHES_BRUTE_FORCE(boolean_sum, 300)
MATCHES_BRUTE_FORCE(difference, 200)
MATCHES_BRUTE_FORCE(huge_linear, 200)
MATCHES_BRUTE_FORCE(times, 400)
MATCHES_BRUTE_FORCE(division, 400)
MATCHES_BRUTE_FORCE(pow, 300)
MATCHES_BRUTE_FORCE(abs, 200)
MATCHES_BRUTE_FORCE(extremum, 300)
MATCHES_BRUTE_FORCE(huge_arithmetic, 400)
MATCHES_BRUTE_FORCE(saturated, 400)
MATCHES_BRUTE_FORCE(element, 200)
MATCHES_BRUTE_FORCE(var_element, 400)
MATCHES_BRUTE_FORCE(all_different, 400)
MATCHES_BRUTE_FORCE(wide_all_different, 20)
MATCHES_BRUTE_FORCE(cardinality, 400)
MATCHES_BRUTE_FORCE(bounded_cardinality, 300)
MATCHES_BRUTE_FORCE(table, 300)
MATCHES_BRUTE_FORCE(regular, 300)
MATCHES_BRUTE_FORCE(inverse, 100)
MATCHES_BRUTE_FORCE(circuit, 400)
MATCHES_BRUTE_FORCE(cumulative, 600)
MATCHES_BRUTE_FORCE(huge_cumulative, 100)
MATCHES_BRUTE_FORCE(disjunctive, 400)
MATCHES_BRUTE_FORCE(mixture, 400)

IS_ARC_CONSISTENT(element)
IS_ARC_CONSISTENT(var_element)
IS_ARC_CONSISTENT(all_different)
IS_ARC_CONSISTENT(bounded_cardinality)
IS_ARC_CONSISTENT(table)
IS_ARC_CONSISTENT(regular)
