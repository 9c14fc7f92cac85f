/* The shapes of arrays: reading and replacing index sets.
 *
 * The items are shared and never looked at, so they may be decisions. */
#include <inttypes.h>

#include "base/arith.h"
#include "eval/builtins/groups.h"
#include "eval/machine.h"

enum { MOST_INDEX_SETS = 6 }; /* as array6d has */

Value *call_items(const Call *call, uint64_t count) {
    if (count > MAX_ARRAY_ITEMS)
        call_fail(call, "the array would have more than %d items", MAX_ARRAY_ITEMS);
    return values_new(call->arena, count);
}

static Value length(const Call *call) {
    return value_int(call->arguments[0].array->count);
}

static Value index_set_of(const Call *call, uint32_t dimension) {
    Range range = call->arguments[0].array->index[dimension];
    return value_set(intset_range(call->arena, range.min, range.max));
}

static Value index_set(const Call *call) {
    return index_set_of(call, 0);
}

static Value named_index_set(const Call *call) {
    return index_set_of(call, call_named_dimension(call));
}

static Value index_sets_agree(const Call *call) {
    return value_bool(array_same_shape(call->arguments[0].array, call->arguments[1].array));
}

static Range index_range(const Call *call, const IntSet *set) {
    if (set->count > 1) call_fail(call, "an index set must be a range without holes");
    return set->count == 0 ? (Range){1, 0} : set->ranges[0];
}

static bool is_half_open(Range range) {
    return int_is_infinite(range.min) != int_is_infinite(range.max);
}

/* The number of items that the index sets hold, or UINT64_MAX if there are more. */
static uint64_t capacity(const Range *index, uint32_t dimensions) {
    uint64_t product = 1;
    for (uint32_t i = 0; i < dimensions; i++)
        if (__builtin_mul_overflow(product, range_size(index[i]), &product)) product = UINT64_MAX;
    return product;
}

/* Gives an index set such as `0..` the size that the others leave for it. */
static void close_open_range(Range *index, uint32_t dimensions, uint32_t open, uint32_t count) {
    Range range = index[open];
    index[open] = (Range){1, 1};
    int64_t size = (int64_t)(count / MAX(capacity(index, dimensions), UINT64_C(1)));

    bool overflows = int_is_infinite(range.max)
                         ? __builtin_add_overflow(range.min, size - 1, &range.max)
                         : __builtin_sub_overflow(range.max, size - 1, &range.min);
    if (!overflows && !int_is_infinite(range.min) && !int_is_infinite(range.max))
        index[open] = range;
}

static Value reshaped(const Call *call, const Array *array, const Range *index,
                      uint32_t dimensions) {
    uint64_t room = capacity(index, dimensions);
    if (room == UINT64_MAX) call_fail(call, "the index sets are too large for an array");
    if (room != array->count)
        call_fail(call, "the index sets hold %" PRIu64 " items, but the array has %" PRIu32, room,
                  array->count);
    return value_array(array_reshape(call->arena, array, index, dimensions));
}

/* array1d to array6d: the index sets, then the array. */
static Value with_index_sets(const Call *call) {
    uint32_t dimensions = call->count - 1;
    const Array *array = call->arguments[dimensions].array;
    if (dimensions == 0) return reshaped(call, array, &(Range){1, array->count}, 1);

    Range index[MOST_INDEX_SETS];
    for (uint32_t i = 0; i < dimensions; i++)
        index[i] = index_range(call, call->arguments[i].set);
    for (uint32_t i = 0; i < dimensions; i++)
        if (is_half_open(index[i])) close_open_range(index, dimensions, i, array->count);
    return reshaped(call, array, index, dimensions);
}

static Value with_shape_of(const Call *call) {
    const Array *shape = call->arguments[0].array;
    return reshaped(call, call->arguments[1].array, shape->index, shape->dimensions);
}

/* The greatest index that the result's type allows in a dimension. */
static int64_t last_index(const Call *call, uint32_t dimension) {
    const Enum *enumeration = call->expr->type->members[dimension]->enumeration;
    if (!enumeration) return INT64_MAX - 1;
    return (int64_t)intset_size(eval_global(call->evaluator, enumeration->set).set);
}

/* array_index_shift: a set for each dimension, then the array. Each index set keeps its size, and
 * starts where its set does. */
static Value with_first_indices(const Call *call) {
    uint32_t dimensions = call->count - 1;
    const Array *array = call->arguments[dimensions].array;

    Range index[MOST_INDEX_SETS];
    for (uint32_t i = 0; i < dimensions; i++) {
        int64_t size = (int64_t)range_size(array->index[i]);
        const IntSet *start = call->arguments[i].set;
        index[i] = (Range){1, 0};
        if (size == 0) continue;

        if (intset_is_empty(start) || int_is_infinite(intset_min(start)))
            return call_undefined(call, "the set for dimension %u has no minimum", i + 1);
        if (intset_min(start) > last_index(call, i) - (size - 1))
            return call_undefined(call, "dimension %u would pass the end of its type", i + 1);
        index[i] = (Range){intset_min(start), intset_min(start) + (size - 1)};
    }
    return reshaped(call, array, index, dimensions);
}

/* arrayNd: a list of indices for each dimension, then the list of items that go there. */
static Value with_listed_indices(const Call *call) {
    const Array *items = call->arguments[call->count - 1].array;
    Value *entries = call_items(call, items->count);
    for (uint32_t i = 0; i < items->count; i++) {
        Value *fields = values_new(call->arena, call->count);
        for (uint32_t field = 0; field < call->count; field++) {
            const Array *list = call->arguments[field].array;
            uint64_t position = 0;
            if (!array_step(list, 0, items->index[0].min + i, &position))
                return call_undefined(call, "an item has no index in dimension %u", field + 1);
            fields[field] = array_item(list, position);
        }
        entries[i] = value_tuple(fields, call->count);
    }
    Range positions = {1, items->count};
    return eval_place_entries(call->evaluator, call->expr,
                              array_new(call->arena, entries, &positions, 1));
}

const Builtin array_builtins[] = {
    {"array1d", with_index_sets},
    {"array2d", with_index_sets},
    {"array3d", with_index_sets},
    {"array4d", with_index_sets},
    {"array5d", with_index_sets},
    {"array6d", with_index_sets},
    {"arrayNd", with_listed_indices},
    {"arrayXd", with_shape_of},
    {"array_index_shift", with_first_indices},
    {"index_set", index_set},
    {"index_set_1of2", named_index_set},
    {"index_set_2of2", named_index_set},
    {"index_set_1of3", named_index_set},
    {"index_set_2of3", named_index_set},
    {"index_set_3of3", named_index_set},
    {"index_set_1of4", named_index_set},
    {"index_set_2of4", named_index_set},
    {"index_set_3of4", named_index_set},
    {"index_set_4of4", named_index_set},
    {"index_set_1of5", named_index_set},
    {"index_set_2of5", named_index_set},
    {"index_set_3of5", named_index_set},
    {"index_set_4of5", named_index_set},
    {"index_set_5of5", named_index_set},
    {"index_set_1of6", named_index_set},
    {"index_set_2of6", named_index_set},
    {"index_set_3of6", named_index_set},
    {"index_set_4of6", named_index_set},
    {"index_set_5of6", named_index_set},
    {"index_set_6of6", named_index_set},
    {"index_sets_agree", index_sets_agree},
    {"length", length},
    {0},
};
