/* Each operation walks sorted ranges, and appends to a set that has room for the worst case. */
#include "base/intset.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "base/sort.h"

enum { LONGEST_LISTED_RUN = 32 };

static IntSet *allocate(Arena *arena, size_t capacity) {
    IntSet *set = arena_allocate(arena, sizeof(IntSet) + capacity * sizeof(Range));
    set->count = 0;
    return set;
}

/* Ranges must arrive in order of their minimum. */
static void append(IntSet *set, Range range) {
    if (range.min > range.max) return;

    Range *last = set->count ? &set->ranges[set->count - 1] : NULL;
    if (last && range.min <= (Int128)last->max + 1)
        last->max = MAX(last->max, range.max);
    else
        set->ranges[set->count++] = range;
}

static void sort_ranges(Range *ranges, size_t count) {
    if (count > UINT32_MAX) memory_exhausted();
    Keyed *sorted = memory_allocate(count * sizeof(Keyed));
    for (size_t i = 0; i < count; i++)
        sorted[i] = (Keyed){ranges[i].min, .value = ranges[i].max};
    sort_keyed(sorted, (uint32_t)count);
    for (size_t i = 0; i < count; i++)
        ranges[i] = (Range){sorted[i].key, sorted[i].value};
    free(sorted);
}

/* Sorts and merges the first `count` ranges, in place. */
static const IntSet *normalise(IntSet *set, size_t count) {
    bool sorted = true;
    for (size_t i = 1; i < count && sorted; i++)
        sorted = set->ranges[i - 1].min <= set->ranges[i].min;
    if (!sorted) sort_ranges(set->ranges, count);

    for (size_t i = 0; i < count; i++)
        append(set, set->ranges[i]);
    return set;
}

const IntSet *intset_range(Arena *arena, int64_t min, int64_t max) {
    IntSet *set = allocate(arena, 1);
    append(set, (Range){min, max});
    return set;
}

const IntSet *intset_of_values(Arena *arena, const int64_t *values, size_t count) {
    IntSet *set = allocate(arena, count);
    for (size_t i = 0; i < count; i++)
        set->ranges[i] = (Range){values[i], values[i]};
    return normalise(set, count);
}

const IntSet *intset_of_ranges(Arena *arena, const Range *ranges, size_t count) {
    IntSet *set = allocate(arena, count);
    if (count) memcpy(set->ranges, ranges, count * sizeof(Range));
    return normalise(set, count);
}

const IntSet *intset_copy(Arena *arena, const IntSet *set) {
    return arena_copy(arena, set, sizeof(IntSet) + set->count * sizeof(Range));
}

const IntSet *intset_union(Arena *arena, const IntSet *a, const IntSet *b) {
    IntSet *set = allocate(arena, (size_t)a->count + b->count);
    uint32_t i = 0, j = 0;
    while (i < a->count || j < b->count) {
        bool from_a = j == b->count || (i < a->count && a->ranges[i].min <= b->ranges[j].min);
        append(set, from_a ? a->ranges[i++] : b->ranges[j++]);
    }
    return set;
}

const IntSet *intset_intersect(Arena *arena, const IntSet *a, const IntSet *b) {
    IntSet *set = allocate(arena, (size_t)a->count + b->count);
    uint32_t i = 0, j = 0;
    while (i < a->count && j < b->count) {
        Range x = a->ranges[i], y = b->ranges[j];
        append(set, (Range){MAX(x.min, y.min), MIN(x.max, y.max)});
        i += x.max <= y.max;
        j += y.max <= x.max;
    }
    return set;
}

const IntSet *intset_subtract(Arena *arena, const IntSet *a, const IntSet *b) {
    IntSet *set = allocate(arena, (size_t)a->count + b->count);
    for (uint32_t i = 0; i < a->count; i++) {
        Range kept = a->ranges[i];
        Int128 rest = kept.min;
        for (uint32_t j = intset_find(b, kept.min); j < b->count; j++) {
            Range cut = b->ranges[j];
            if (cut.min > kept.max) break;
            if (cut.min > rest) append(set, (Range){(int64_t)rest, cut.min - 1});
            rest = (Int128)cut.max + 1;
        }
        if (rest <= kept.max) append(set, (Range){(int64_t)rest, kept.max});
    }
    return set;
}

uint64_t intset_size(const IntSet *set) {
    Int128 size = 0;
    for (uint32_t i = 0; i < set->count; i++)
        size += (Int128)set->ranges[i].max - set->ranges[i].min + 1;
    return size > UINT64_MAX ? UINT64_MAX : (uint64_t)size;
}

uint32_t intset_find(const IntSet *set, int64_t value) {
    uint32_t low = 0, high = set->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (set->ranges[middle].max < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool intset_contains(const IntSet *set, int64_t value) {
    uint32_t at = intset_find(set, value);
    return at < set->count && set->ranges[at].min <= value;
}

bool intset_equal(const IntSet *a, const IntSet *b) {
    return a->count == b->count && memcmp(a->ranges, b->ranges, a->count * sizeof(Range)) == 0;
}

bool intset_is_subset(const IntSet *part, const IntSet *whole) {
    for (uint32_t i = 0; i < part->count; i++) {
        Range range = part->ranges[i];
        uint32_t at = intset_find(whole, range.max);
        if (at == whole->count || whole->ranges[at].min > range.min) return false;
    }
    return true;
}

bool intset_overlaps(const IntSet *a, const IntSet *b) {
    for (uint32_t i = 0; i < a->count; i++) {
        uint32_t at = intset_find(b, a->ranges[i].min);
        if (at < b->count && b->ranges[at].min <= a->ranges[i].max) return true;
    }
    return false;
}

static void print_range(Text *out, Range range) {
    if (range.min == range.max)
        text_format(out, "{%lld}", (long long)range.min);
    else
        text_format(out, "%lld..%lld", (long long)range.min, (long long)range.max);
}

static bool has_long_run(const IntSet *set) {
    for (uint32_t i = 0; i < set->count; i++)
        if ((Int128)set->ranges[i].max - set->ranges[i].min >= LONGEST_LISTED_RUN) return true;
    return false;
}

void intset_print(Text *out, const IntSet *set) {
    if (set->count == 1 || has_long_run(set)) {
        for (uint32_t i = 0; i < set->count; i++) {
            if (i > 0) text_add(out, " union ");
            print_range(out, set->ranges[i]);
        }
        return;
    }

    text_add_char(out, '{');
    for (uint32_t i = 0; i < set->count; i++) {
        for (Int128 value = set->ranges[i].min; value <= set->ranges[i].max; value++) {
            if (value != intset_min(set)) text_add_char(out, ',');
            text_add_int(out, (int64_t)value);
        }
    }
    text_add_char(out, '}');
}
