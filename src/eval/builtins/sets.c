/* Functions on fixed sets. They work on ranges, so a wide set costs no more than a narrow one. */
#include "base/arith.h"
#include "eval/builtins/groups.h"

static Value minimum(const Call *call) {
    const IntSet *set = call->arguments[0].set;
    if (intset_is_empty(set)) return call_undefined(call, "the empty set has no minimum");
    return value_int(intset_min(set));
}

static Value maximum(const Call *call) {
    const IntSet *set = call->arguments[0].set;
    if (intset_is_empty(set)) return call_undefined(call, "the empty set has no maximum");
    return value_int(intset_max(set));
}

/* Leaves out absent items. */
static Value array2set(const Call *call) {
    const Array *array = call->arguments[0].array;
    int64_t *members = arena_allocate(call->arena, array->count * sizeof *members);
    size_t count = 0;
    for (uint32_t i = 0; i < array->count; i++) {
        Value item = array_item(array, i);
        if (item.kind != VALUE_ABSENT) members[count++] = item.integer;
    }
    return value_set(intset_of_values(call->arena, members, count));
}

static Value array_union(const Call *call) {
    const Array *sets = call->arguments[0].array;
    size_t total = 0;
    for (uint32_t i = 0; i < sets->count; i++)
        total += array_item(sets, i).set->count;

    Range *ranges = ARENA_ARRAY(call->arena, Range, total);
    Range *next = ranges;
    for (uint32_t i = 0; i < sets->count; i++) {
        const IntSet *set = array_item(sets, i).set;
        for (uint32_t k = 0; k < set->count; k++)
            *next++ = set->ranges[k];
    }
    return value_set(intset_of_ranges(call->arena, ranges, total));
}

static Value array_intersect(const Call *call) {
    const Array *sets = call->arguments[0].array;
    if (sets->count == 0) return call_undefined(call, "the intersection of no sets is undefined");

    const IntSet *common = array_item(sets, 0).set;
    for (uint32_t i = 1; i < sets->count; i++)
        common = intset_intersect(call->arena, common, array_item(sets, i).set);
    return value_set(common);
}

/* The two ends of each range in turn. */
static Value set_to_ranges(const Call *call) {
    Value set = call->arguments[0];
    bool of_floats = set.kind == VALUE_FLOAT_SET;
    uint32_t count = of_floats ? set.count : set.set->count;

    Value *ends = call_items(call, 2 * (uint64_t)count);
    Value *next = ends;
    for (uint32_t i = 0; i < count; i++) {
        *next++ =
            of_floats ? value_float(set.float_ranges[i].min) : value_int(set.set->ranges[i].min);
        *next++ =
            of_floats ? value_float(set.float_ranges[i].max) : value_int(set.set->ranges[i].max);
    }
    return value_array(array_list(call->arena, ends, 2 * count));
}

/* The list of sets that the parser packed as SetMarks. */
static Value unpack_sets(const Call *call) {
    const Array *marks = call->arguments[0].array;
    uint32_t count = 0, longest = 0;
    for (uint32_t at = 0, length = 0; at < marks->count; at++) {
        uint32_t mark = (uint32_t)array_item(marks, at).integer;
        length = mark == SET_END ? 0 : length + 1;
        longest = MAX(longest, length);
        count += mark == SET_END;
        at += mark;
    }

    Value *sets = call_items(call, count), *next = sets;
    Range *ranges = ARENA_ARRAY(call->arena, Range, longest);
    for (uint32_t at = 0, length = 0; at < marks->count; at++) {
        uint32_t mark = (uint32_t)array_item(marks, at).integer;
        if (mark == SET_END) {
            *next++ = value_set(intset_of_ranges(call->arena, ranges, length));
            length = 0;
            continue;
        }
        ranges[length++] =
            (Range){array_item(marks, at + 1).integer, array_item(marks, at + mark).integer};
        at += mark;
    }
    return value_array(array_list(call->arena, sets, count));
}

const Builtin set_builtins[] = {
    {"array2set", array2set},
    {"array_intersect", array_intersect},
    {"array_union", array_union},
    {"csolve_unpack_sets", unpack_sets},
    {"max", maximum},
    {"min", minimum},
    {"set_to_ranges", set_to_ranges},
    {0},
};
