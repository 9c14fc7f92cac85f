/* A random constraint of each kind, for the harness. */
#pragma once

#include "support/harness.h"

Generator any_or, any_xor, any_in;
Generator any_linear, any_boolean_sum, any_difference, any_huge_linear;
Generator any_times, any_division, any_pow, any_abs, any_extremum, any_huge_arithmetic,
    any_saturated;
Generator any_element, any_var_element;
Generator any_all_different, any_wide_all_different, any_cardinality, any_bounded_cardinality;
Generator any_table, any_regular, any_inverse, any_circuit;
Generator any_cumulative, any_huge_cumulative, any_disjunctive;

/* Several of the above, on shared variables. */
Generator any_mixture;
