/* Selecting from an array, and joining two arrays, along one dimension.
 *
 * In row-major order an array is a run of blocks, one for each choice of the indices before that
 * dimension. A block has a layer for each index in the dimension, and a layer is contiguous. */
#include "eval/builtins/groups.h"

typedef struct {
    size_t blocks, layers, layer_size;
} Layout;

/* The array must not be empty. */
static Layout layout_of(const Array *array, uint32_t dimension) {
    Layout layout = {.blocks = 1, .layers = range_size(array->index[dimension])};
    for (uint32_t i = 0; i < dimension; i++)
        layout.blocks *= range_size(array->index[i]);
    layout.layer_size = array->count / (layout.blocks * layout.layers);
    return layout;
}

static Value *copy_items(Value *to, const Array *array, size_t first, size_t count) {
    for (size_t i = 0; i < count; i++)
        *to++ = array_item(array, first + i);
    return to;
}

/* An array of the items, with the index sets of another but for one dimension. */
static Value resized(const Call *call, const Array *array, uint32_t dimension, Range range,
                     const Value *items) {
    Range *index = arena_copy(call->arena, array->index, array->dimensions * sizeof(Range));
    index[dimension] = range;
    return value_array(array_new(call->arena, items, index, array->dimensions));
}

static const Value *selected_items(const Call *call, const Array *array, uint32_t dimension,
                                   const IntSet *wanted) {
    Layout layout = layout_of(array, dimension);
    Value *items = call_items(call, layout.blocks * intset_size(wanted) * layout.layer_size);
    Value *next = items;
    for (size_t block = 0; block < layout.blocks; block++) {
        for (uint32_t i = 0; i < wanted->count; i++) {
            Range range = wanted->ranges[i];
            size_t layer =
                block * layout.layers + (size_t)(range.min - array->index[dimension].min);
            next = copy_items(next, array, layer * layout.layer_size,
                              range_size(range) * layout.layer_size);
        }
    }
    return items;
}

/* A range keeps its indices; a selection with holes is numbered from 1. */
static Value select_from_index(const Call *call) {
    const Array *array = call->arguments[0].array;
    const IntSet *wanted = call->arguments[1].set;
    uint32_t dimension = call_named_dimension(call);
    Range whole = array->index[dimension];
    if (!intset_is_subset(wanted, intset_range(call->arena, whole.min, whole.max)))
        return call_undefined(call, "the selection reaches outside the array's index set");

    Range range = wanted->count == 1 ? wanted->ranges[0] : (Range){1, (int64_t)intset_size(wanted)};
    const Value *items = array->count ? selected_items(call, array, dimension, wanted) : NULL;
    return resized(call, array, dimension, range, items);
}

static bool same_indices(Range a, Range b) {
    return range_size(a) == range_size(b) && (range_size(a) == 0 || a.min == b.min);
}

static Value concat_index(const Call *call) {
    const Array *first = call->arguments[0].array;
    const Array *second = call->arguments[1].array;
    uint32_t dimension = call_named_dimension(call);
    for (uint32_t i = 0; i < first->dimensions; i++)
        if (i != dimension && !same_indices(first->index[i], second->index[i]))
            call_fail(call, "the arrays cannot be joined: their index sets differ in dimension %u",
                      i + 1);

    const Array *filled = first->count ? first : second;
    size_t blocks = filled->count ? layout_of(filled, dimension).blocks : 0;
    Value *items = call_items(call, (uint64_t)first->count + second->count);
    Value *next = items;
    for (size_t block = 0; block < blocks; block++) {
        next = copy_items(next, first, block * (first->count / blocks), first->count / blocks);
        next = copy_items(next, second, block * (second->count / blocks), second->count / blocks);
    }

    uint64_t layers = range_size(first->index[dimension]) + range_size(second->index[dimension]);
    if (layers >= INT_INFINITY) call_fail(call, "the joined index set would be too large");
    return resized(call, first, dimension, (Range){1, (int64_t)layers}, items);
}

static bool is_open(const IntSet *set) {
    return !intset_is_empty(set) &&
           (int_is_infinite(intset_min(set)) || int_is_infinite(intset_max(set)));
}

/* The items in the product of the sets, which has one for each dimension, as a list. */
static Value slice_items(const Call *call) {
    const Array *array = call->arguments[0].array;
    const Array *sets = call->arguments[1].array;
    if (sets->count != array->dimensions)
        call_fail(call, "a slice needs a set for each of the array's %u dimensions",
                  array->dimensions);

    for (uint32_t i = 0; i < sets->count; i++) {
        const IntSet *whole = intset_range(call->arena, array->index[i].min, array->index[i].max);
        const IntSet *wanted = array_item(sets, i).set;
        if (is_open(wanted)) wanted = intset_intersect(call->arena, wanted, whole);
        if (!intset_is_subset(wanted, whole))
            return call_undefined(call, "the slice reaches outside the array's index set");

        const Value *items = array->count ? selected_items(call, array, i, wanted) : NULL;
        array = resized(call, array, i, (Range){1, (int64_t)intset_size(wanted)}, items).array;
    }
    return value_array(array_reshape(call->arena, array, &(Range){1, array->count}, 1));
}

const Builtin selection_builtins[] = {
    {"concat_index_1", concat_index},           {"concat_index_2", concat_index},
    {"concat_index_3", concat_index},           {"concat_index_4", concat_index},
    {"concat_index_5", concat_index},           {"concat_index_6", concat_index},
    {"csolve_slice_items", slice_items},        {"select_from_index_1", select_from_index},
    {"select_from_index_2", select_from_index}, {"select_from_index_3", select_from_index},
    {"select_from_index_4", select_from_index}, {"select_from_index_5", select_from_index},
    {"select_from_index_6", select_from_index}, {0},
};
