/* Immutable sets of integers, as sorted ranges that neither overlap nor touch.
 * No operation takes time or space by the width of a range. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/text.h"

/* Every finite integer lies strictly between these two, which may be the ends of a set. */
#define INT_INFINITY INT64_MAX
#define INT_MINUS_INFINITY (-INT_INFINITY)

typedef struct {
    int64_t min, max;
} Range;

typedef struct {
    uint32_t count;
    Range ranges[];
} IntSet;

/* The set min..max, which is empty if min > max. */
const IntSet *intset_range(Arena *arena, int64_t min, int64_t max);
/* These two take their items in any order, with repeats. */
const IntSet *intset_of_values(Arena *arena, const int64_t *values, size_t count);
const IntSet *intset_of_ranges(Arena *arena, const Range *ranges, size_t count);
const IntSet *intset_copy(Arena *arena, const IntSet *set);

const IntSet *intset_union(Arena *arena, const IntSet *a, const IntSet *b);
const IntSet *intset_intersect(Arena *arena, const IntSet *a, const IntSet *b);
const IntSet *intset_subtract(Arena *arena, const IntSet *a, const IntSet *b);

static inline bool intset_is_empty(const IntSet *set) {
    return set->count == 0;
}

/* The least and greatest member of a set that is not empty. */
static inline int64_t intset_min(const IntSet *set) {
    return set->ranges[0].min;
}

static inline int64_t intset_max(const IntSet *set) {
    return set->ranges[set->count - 1].max;
}

/* The number of members, or UINT64_MAX if there are more. */
uint64_t intset_size(const IntSet *set);
bool intset_contains(const IntSet *set, int64_t value);
bool intset_equal(const IntSet *a, const IntSet *b);
bool intset_is_subset(const IntSet *part, const IntSet *whole);
bool intset_overlaps(const IntSet *a, const IntSet *b);

/* The index of the first range that ends at or after `value`; `count` if none does. */
uint32_t intset_find(const IntSet *set, int64_t value);

/* `2..4`, `{7}` or `{1,3,5}`; a set with holes and long runs as `1..50 union {60}`. */
void intset_print(Text *out, const IntSet *set);
