#include "eval/float_set.h"

#include <math.h>
#include <stdlib.h>

#include "base/arith.h"

static int compare_ranges(const void *a, const void *b) {
    return COMPARE(((const FloatRange *)a)->min, ((const FloatRange *)b)->min);
}

Value float_set_of_ranges(FloatRange *ranges, uint32_t count) {
    if (count > 1) qsort(ranges, count, sizeof *ranges, compare_ranges);

    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (ranges[i].min > ranges[i].max) continue;
        if (kept > 0 && ranges[i].min <= ranges[kept - 1].max)
            ranges[kept - 1].max = fmax(ranges[kept - 1].max, ranges[i].max);
        else
            ranges[kept++] = ranges[i];
    }
    return value_float_set(ranges, kept);
}

static bool covers(Value set, FloatRange range) {
    for (uint32_t i = 0; i < set.count; i++)
        if (set.float_ranges[i].min <= range.min && range.max <= set.float_ranges[i].max)
            return true;
    return false;
}

bool float_set_contains(Value set, double real) {
    return covers(set, (FloatRange){real, real});
}

bool float_set_is_subset(Value part, Value whole) {
    for (uint32_t i = 0; i < part.count; i++)
        if (!covers(whole, part.float_ranges[i])) return false;
    return true;
}

static FloatRange *room_for_both(Arena *arena, Value a, Value b) {
    return ARENA_ARRAY(arena, FloatRange, (size_t)a.count + b.count);
}

Value float_set_union(Arena *arena, Value a, Value b) {
    FloatRange *ranges = room_for_both(arena, a, b);
    for (uint32_t i = 0; i < a.count + b.count; i++)
        ranges[i] = i < a.count ? a.float_ranges[i] : b.float_ranges[i - a.count];
    return float_set_of_ranges(ranges, a.count + b.count);
}

Value float_set_intersect(Arena *arena, Value a, Value b) {
    FloatRange *ranges = room_for_both(arena, a, b);
    uint32_t count = 0;
    for (uint32_t i = 0, j = 0; i < a.count && j < b.count;) {
        FloatRange x = a.float_ranges[i], y = b.float_ranges[j];
        ranges[count++] = (FloatRange){fmax(x.min, y.min), fmin(x.max, y.max)};
        i += x.max <= y.max;
        j += y.max <= x.max;
    }
    return float_set_of_ranges(ranges, count);
}

Value float_set_subtract(Arena *arena, Value a, Value b) {
    FloatRange *ranges = room_for_both(arena, a, b);
    uint32_t count = 0;
    for (uint32_t i = 0; i < a.count; i++) {
        FloatRange rest = a.float_ranges[i];
        for (uint32_t j = 0; j < b.count; j++) {
            FloatRange cut = b.float_ranges[j];
            if (cut.max < rest.min || cut.min > rest.max) continue;
            if (rest.min < cut.min) ranges[count++] = (FloatRange){rest.min, cut.min};
            rest.min = fmin(cut.max, rest.max);
        }
        if (!covers(b, rest)) ranges[count++] = rest;
    }
    return float_set_of_ranges(ranges, count);
}
