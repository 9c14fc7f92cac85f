#include "eval/value.h"

#include <string.h>

#include "base/arith.h"

static Array *new_shape(Arena *arena, const Range *index, uint32_t dimensions) {
    Array *array = arena_allocate(arena, sizeof(Array) + dimensions * sizeof(Range));
    *array = (Array){.count = 1, .dimensions = dimensions, .hull = {1, 0}};
    for (uint32_t i = 0; i < dimensions; i++) {
        array->index[i] = index[i];
        array->count *= (uint32_t)range_size(index[i]);
    }
    return array;
}

const Array *array_new(Arena *arena, const Value *items, const Range *index, uint32_t dimensions) {
    Array *array = new_shape(arena, index, dimensions);
    array->items = items;
    return array;
}

const Array *array_packed(Arena *arena, const Packed *packed, const Range *index,
                          uint32_t dimensions) {
    Array *array = new_shape(arena, index, dimensions);
    array->packed = packed;
    return array;
}

const Array *array_list(Arena *arena, const Value *items, uint32_t count) {
    return array_new(arena, items, &(Range){1, count}, 1);
}

const Array *array_reshape(Arena *arena, const Array *array, const Range *index,
                           uint32_t dimensions) {
    Array *reshaped = new_shape(arena, index, dimensions);
    reshaped->items = array->items;
    reshaped->packed = array->packed;
    return reshaped;
}

bool array_same_shape(const Array *a, const Array *b) {
    if (a->dimensions != b->dimensions) return false;
    for (uint32_t i = 0; i < a->dimensions; i++)
        if (!range_same(a->index[i], b->index[i])) return false;
    return true;
}

/* Compares sets as sorted lists. If two ranges start together and end apart, the set with the
 * longer one is less, unless the other set ends there. */
static int compare_sets(const IntSet *a, const IntSet *b) {
    for (uint32_t i = 0; i < a->count && i < b->count; i++) {
        Range x = a->ranges[i], y = b->ranges[i];
        if (x.min != y.min) return COMPARE(x.min, y.min);
        if (x.max < y.max) return i + 1 < a->count ? 1 : -1;
        if (x.max > y.max) return i + 1 < b->count ? -1 : 1;
    }
    return COMPARE(a->count, b->count);
}

static int compare_float_sets(Value a, Value b) {
    for (uint32_t i = 0; i < a.count && i < b.count; i++) {
        FloatRange x = a.float_ranges[i], y = b.float_ranges[i];
        if (x.min != y.min) return COMPARE(x.min, y.min);
        if (x.max != y.max) return COMPARE(x.max, y.max);
    }
    return COMPARE(a.count, b.count);
}

static int compare_strings(Value a, Value b) {
    uint32_t shared = MIN(a.count, b.count);
    int order = shared ? memcmp(a.string, b.string, shared) : 0;
    return order ? COMPARE(order, 0) : COMPARE(a.count, b.count);
}

static int compare_lists(const Value *a, uint32_t a_count, const Value *b, uint32_t b_count) {
    for (uint32_t i = 0; i < a_count && i < b_count; i++) {
        int order = value_compare(a[i], b[i]);
        if (order) return order;
    }
    return COMPARE(a_count, b_count);
}

static int compare_arrays(const Array *a, const Array *b) {
    for (uint32_t i = 0; i < a->count && i < b->count; i++) {
        int order = value_compare(array_item(a, i), array_item(b, i));
        if (order) return order;
    }
    return COMPARE(a->count, b->count);
}

static int compare_annotations(const Annotation *a, const Annotation *b) {
    int order = strcmp(a->name, b->name);
    return order ? COMPARE(order, 0)
                 : compare_lists(a->arguments, a->count, b->arguments, b->count);
}

int value_compare(Value a, Value b) {
    if (a.kind == VALUE_ABSENT || b.kind == VALUE_ABSENT)
        return COMPARE(a.kind != VALUE_ABSENT, b.kind != VALUE_ABSENT);
    if (a.kind != b.kind) return COMPARE(a.kind, b.kind);

    switch (a.kind) {
    case VALUE_INT:
        return COMPARE(a.integer, b.integer);
    case VALUE_FLOAT:
        return COMPARE(a.real, b.real);
    case VALUE_STRING:
        return compare_strings(a, b);
    case VALUE_SET:
        return compare_sets(a.set, b.set);
    case VALUE_FLOAT_SET:
        return compare_float_sets(a, b);
    case VALUE_ARRAY:
        return compare_arrays(a.array, b.array);
    case VALUE_TUPLE:
        return compare_lists(a.fields, a.count, b.fields, b.count);
    case VALUE_ANNOTATION:
        return compare_annotations(a.annotation, b.annotation);
    /* Decisions get here only as the arguments of annotations. */
    case VALUE_VAR:
        return COMPARE(a.ref, b.ref);
    default:
        return COMPARE((uintptr_t)a.array, (uintptr_t)b.array);
    }
}

static bool all_fixed(const Value *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (!value_is_fixed(values[i])) return false;
    return true;
}

bool value_is_fixed(Value value) {
    if (value.kind == VALUE_TUPLE) return all_fixed(value.fields, value.count);
    if (value.kind == VALUE_ARRAY)
        return !value.array->items || all_fixed(value.array->items, value.array->count);
    return value.kind != VALUE_VAR && value.kind < VALUE_LINEAR;
}

Value value_map(Arena *arena, Value value, Value (*change)(void *context, Value), void *context) {
    bool is_array = value.kind == VALUE_ARRAY;
    if (!is_array && value.kind != VALUE_TUPLE) return change(context, value);
    if (is_array && !value.array->items) return value;

    const Value *parts = is_array ? value.array->items : value.fields;
    uint32_t count = is_array ? value.array->count : value.count;
    Value *changed = values_new(arena, count);
    for (uint32_t i = 0; i < count; i++)
        changed[i] = value_map(arena, parts[i], change, context);

    if (!is_array) return value_tuple(changed, count);
    return value_array(array_new(arena, changed, value.array->index, value.array->dimensions));
}

void value_visit_refs(Value value, void (*visit)(void *context, Ref), void *context) {
    switch (value.kind) {
    case VALUE_VAR:
        visit(context, value.ref);
        break;
    case VALUE_ARRAY:
        for (uint32_t i = 0; value.array->items && i < value.array->count; i++)
            value_visit_refs(value.array->items[i], visit, context);
        break;
    case VALUE_TUPLE:
        for (uint32_t i = 0; i < value.count; i++)
            value_visit_refs(value.fields[i], visit, context);
        break;
    case VALUE_LINEAR:
        for (uint32_t i = 0; i < value.linear->count; i++)
            visit(context, value.linear->terms[i].ref);
        break;
    case VALUE_VAR_SET:
        for (uint32_t i = 0; i < value.var_set->count; i++)
            visit(context, value.var_set->members[i]);
        break;
    case VALUE_VAR_OPT:
        visit(context, value.var_opt->occurs);
        value_visit_refs(value.var_opt->value, visit, context);
        break;
    default:
        break;
    }
}
