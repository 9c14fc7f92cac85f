/* The members of a set in increasing order:
 *
 *     for (SetWalk walk = {.set = set}; set_walk_next(&walk);)
 *         ... walk.value is the member at position walk.taken - 1 ...
 */
#pragma once

#include "base/intset.h"

typedef struct {
    const IntSet *set;
    uint32_t range, taken;
    int64_t value;
} SetWalk;

static inline bool set_walk_next(SetWalk *walk) {
    const IntSet *set = walk->set;
    if (walk->taken > 0 && walk->value < set->ranges[walk->range - 1].max)
        walk->value++;
    else if (walk->range < set->count)
        walk->value = set->ranges[walk->range++].min;
    else
        return false;
    walk->taken++;
    return true;
}
