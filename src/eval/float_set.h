/* Sets of floats, as sorted closed ranges. */
#pragma once

#include "eval/value.h"

/* Sorts and merges the ranges in place, and borrows them. Empty ones are dropped. */
Value float_set_of_ranges(FloatRange *ranges, uint32_t count);

/* These also take an empty set of integers, which is what `{}` evaluates to. */
bool float_set_contains(Value set, double real);
bool float_set_is_subset(Value part, Value whole);
Value float_set_union(Arena *arena, Value a, Value b);
Value float_set_intersect(Arena *arena, Value a, Value b);
/* The result's ranges stay closed, so a single point of `b` inside a range of `a` removes
 * nothing. */
Value float_set_subtract(Arena *arena, Value a, Value b);
