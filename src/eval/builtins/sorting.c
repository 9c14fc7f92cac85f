/* Ordering by fixed keys. Of equal keys, the earlier comes first. */
#include <stdlib.h>

#include "base/arith.h"
#include "eval/builtins/groups.h"

typedef struct {
    Value key;
    uint32_t position;
} Entry;

static int compare_entries(const void *a, const void *b) {
    const Entry *first = a;
    const Entry *second = b;
    int order = value_compare(first->key, second->key);
    return order ? order : COMPARE(first->position, second->position);
}

static Value sort_by(const Call *call) {
    const Array *array = call->arguments[0].array;
    const Array *keys = call->arguments[1].array;
    if (keys->count != array->count)
        call_fail(call, "sort_by has %u items but %u keys", array->count, keys->count);

    Entry *entries = arena_allocate(call->arena, keys->count * sizeof *entries);
    for (uint32_t i = 0; i < keys->count; i++)
        entries[i] = (Entry){array_item(keys, i), i};
    if (keys->count > 1) qsort(entries, keys->count, sizeof *entries, compare_entries);

    Value *items = call_items(call, array->count);
    for (uint32_t i = 0; i < array->count; i++)
        items[i] = array_item(array, entries[i].position);
    return value_array(array_list(call->arena, items, array->count));
}

/* The index of the least item if `direction` is -1, of the greatest if it is 1. */
static Value extreme_index(const Call *call, int direction) {
    const Array *array = call->arguments[0].array;
    if (array->count == 0)
        return call_undefined(call, "an empty array has no %s", call->expr->call.function->name);

    uint32_t best = 0;
    for (uint32_t i = 1; i < array->count; i++)
        if (value_compare(array_item(array, i), array_item(array, best)) == direction) best = i;
    return value_int(array->index[0].min + best);
}

static Value arg_min(const Call *call) {
    return extreme_index(call, -1);
}

static Value arg_max(const Call *call) {
    return extreme_index(call, 1);
}

const Builtin sorting_builtins[] = {
    {"arg_max", arg_max},
    {"arg_min", arg_min},
    {"sort_by", sort_by},
    {0},
};
