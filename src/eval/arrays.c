/* Making arrays and sets from their items, and reading arrays at fixed indices. */
#include <inttypes.h>
#include <string.h>

#include "base/arith.h"
#include "base/tunables.h"
#include "eval/float_set.h"
#include "eval/loop.h"

_Noreturn static void fail_too_large(Evaluator *evaluator, Span span) {
    eval_fail_at(evaluator, DIAGNOSTIC_EVALUATION_ERROR, span,
                 "the array is too large: the limit is %d items", MAX_ARRAY_ITEMS);
}

uint32_t eval_array_size(Evaluator *evaluator, const Range *index, uint32_t dimensions, Span span) {
    uint64_t size = 1, too_many = (uint64_t)MAX_ARRAY_ITEMS + 1;
    for (uint32_t i = 0; i < dimensions; i++) {
        size *= MIN(range_size(index[i]), too_many);
        size = MIN(size, too_many);
    }

    if (size == too_many) fail_too_large(evaluator, span);
    return (uint32_t)size;
}

Range eval_index_set(Evaluator *evaluator, const IntSet *set, Span span) {
    if (intset_is_empty(set)) return (Range){1, 0};
    if (set->count > 1 || int_is_infinite(intset_min(set)) || int_is_infinite(intset_max(set)))
        eval_fail_at(evaluator, DIAGNOSTIC_EVALUATION_ERROR, span,
                     "an index set must be a finite range without holes");
    return set->ranges[0];
}

static Range *new_index(Evaluator *evaluator, uint32_t dimensions) {
    return arena_allocate(&evaluator->arena, dimensions * sizeof(Range));
}

Value eval_array_literal(Evaluator *evaluator, const Expr *expr) {
    const Packed *packed = expr->array.packed;
    uint32_t count = packed ? packed->count : expr->array.items.count;
    uint32_t dimensions = expr->array.index_sets ? expr->type->count : 1;

    Range *index = new_index(evaluator, dimensions);
    index[0] = (Range){1, count};
    for (uint32_t i = 0; expr->array.index_sets && i < dimensions; i++) {
        Value set = eval(evaluator, expr->array.index_sets[i]);
        if (value_is_undefined(set)) return set;
        index[i] = eval_index_set(evaluator, set.set, expr->span);
    }
    if (eval_array_size(evaluator, index, dimensions, expr->span) != count)
        eval_fail(evaluator, expr, "the indices do not match the array's %u items", count);

    if (packed) return value_array(array_packed(&evaluator->arena, packed, index, dimensions));
    Value *items = values_new(&evaluator->arena, count);
    if (!eval_each(evaluator, expr->array.items, items)) return value_undefined();
    return value_array(array_new(&evaluator->arena, items, index, dimensions));
}

Value eval_set_of(Evaluator *evaluator, const Value *members, uint32_t count, const Type *type) {
    Arena *arena = &evaluator->arena;
    if (type->element->kind == TYPE_FLOAT) {
        FloatRange *ranges = ARENA_ARRAY(arena, FloatRange, count);
        for (uint32_t i = 0; i < count; i++)
            ranges[i] = (FloatRange){members[i].real, members[i].real};
        return float_set_of_ranges(ranges, count);
    }

    ArenaMark mark = arena_mark(&evaluator->frames);
    int64_t *values = arena_allocate(&evaluator->frames, count * sizeof(int64_t));
    uint32_t present = 0;
    for (uint32_t i = 0; i < count; i++)
        if (members[i].kind == VALUE_INT) values[present++] = members[i].integer;

    const IntSet *set = intset_copy(arena, intset_of_values(&evaluator->frames, values, present));
    arena_release(&evaluator->frames, mark);
    return value_set(set);
}

static bool are_small_integers(const Value *items, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (items[i].kind != VALUE_INT || items[i].integer != (int32_t)items[i].integer)
            return false;
    return true;
}

static const Array *copy_as_list(Arena *arena, const Value *items, uint32_t count) {
    if (count < tunables.packed_items || !are_small_integers(items, count))
        return array_list(arena, arena_copy(arena, items, count * sizeof(Value)), count);

    int32_t *integers = arena_allocate(arena, count * sizeof(int32_t));
    for (uint32_t i = 0; i < count; i++)
        integers[i] = (int32_t)items[i].integer;

    Packed packed = {PACKED_INTS, sizeof(int32_t), count, .items = integers};
    return array_packed(arena, arena_copy(arena, &packed, sizeof packed), &(Range){1, count}, 1);
}

/* Pushes the items on the evaluator's stack. Returns false if one is undefined. */
static bool collect(Evaluator *evaluator, const Expr *expr) {
    uint32_t base = evaluator->items.count;
    bool is_defined = true;

    Loop loop;
    loop_start(evaluator, &loop, expr);

    while (is_defined && loop_next(evaluator, &loop)) {
        uint32_t count = evaluator->items.count - base;
        if (count == 0 ? loop_least_turns(&loop) > MAX_ARRAY_ITEMS : count == MAX_ARRAY_ITEMS)
            fail_too_large(evaluator, expr->span);

        Value item = eval(evaluator, expr->comprehension.body);
        is_defined = !value_is_undefined(item);
        loop.kept += !value_is_immediate(item);
        VEC_PUSH(&evaluator->items, item);
    }
    loop_finish(evaluator, &loop);
    return is_defined && !loop.is_undefined;
}

Value eval_comprehension(Evaluator *evaluator, const Expr *expr) {
    uint32_t base = evaluator->items.count;
    VEC_RESERVE(&evaluator->items, base + 1);
    bool is_defined = collect(evaluator, expr);

    const Value *items = evaluator->items.items + base;
    uint32_t count = evaluator->items.count - base;
    evaluator->items.count = base;

    if (!is_defined) return value_undefined();
    if (expr->type->kind == TYPE_SET) return eval_set_of(evaluator, items, count, expr->type);
    return value_array(copy_as_list(&evaluator->arena, items, count));
}

static Range range_of_keys(const Array *entries, uint32_t dimension) {
    Range range = {1, 0};
    for (uint32_t i = 0; i < entries->count; i++) {
        int64_t key = entries->items[i].fields[dimension].integer;
        range = i == 0 ? (Range){key, key} : (Range){MIN(range.min, key), MAX(range.max, key)};
    }
    return range;
}

Value eval_place_entries(Evaluator *evaluator, const Expr *expr, const Array *entries) {
    uint32_t dimensions = expr->type->count;
    Range *index = new_index(evaluator, dimensions);
    for (uint32_t d = 0; d < dimensions; d++)
        index[d] = range_of_keys(entries, d);
    if (eval_array_size(evaluator, index, dimensions, expr->span) != entries->count)
        eval_fail(evaluator, expr, "the indices must fill whole ranges, each index once");

    Value *items = values_new(&evaluator->arena, entries->count);
    for (uint32_t i = 0; i < entries->count; i++)
        items[i] = value_undefined();

    for (uint32_t i = 0; i < entries->count; i++) {
        const Value *entry = entries->items[i].fields;
        uint64_t at = 0;
        for (uint32_t d = 0; d < dimensions; d++)
            at = at * range_size(index[d]) + (uint64_t)(entry[d].integer - index[d].min);
        if (!value_is_undefined(items[at])) eval_fail(evaluator, expr, "an index is given twice");
        items[at] = entry[dimensions];
    }
    return value_array(array_new(&evaluator->arena, items, index, dimensions));
}

Value eval_keyed(Evaluator *evaluator, const Expr *expr) {
    Value source = eval(evaluator, expr->operand);
    return value_is_undefined(source) ? source : eval_place_entries(evaluator, expr, source.array);
}

Value eval_out_of_range(Evaluator *evaluator, const Expr *access, Range index_set, int64_t index) {
    const Expr *array = access->access.array;
    bool is_named = expr_is_name(array) && !eval_is_library(evaluator, array->span);
    return eval_undefined(evaluator, access,
                          "index %" PRId64 " is outside the index set %" PRId64 "..%" PRId64
                          "%s%s%s",
                          index, index_set.min, index_set.max, is_named ? " of '" : "",
                          is_named ? array->name.declaration->name : "", is_named ? "'" : "");
}

Value eval_access(Evaluator *evaluator, const Expr *expr) {
    Value whole = eval(evaluator, expr->access.array);
    if (value_is_undefined(whole)) return whole;

    const Array *array = whole.array;
    uint64_t position = 0;
    for (uint32_t d = 0; d < expr->access.indices.count; d++) {
        Value index = eval(evaluator, expr->access.indices.items[d]);
        if (value_is_undefined(index)) return index;

        if (!array_step(array, d, index.integer, &position))
            return eval_out_of_range(evaluator, expr, array->index[d], index.integer);
    }
    return array_item(array, position);
}

/* The indices that one subscript of a slice selects. Returns false if it is undefined. */
static bool select_range(Evaluator *evaluator, const Expr *expr, uint32_t dimension, Range whole,
                         Range *selected) {
    const Expr *subscript = expr->access.indices.items[dimension];
    Value value = eval(evaluator, subscript);
    if (value_is_undefined(value)) return false;

    if (value.kind == VALUE_INT)
        *selected = (Range){value.integer, value.integer};
    else if (value.set->count == 1)
        *selected = value.set->ranges[0];
    else
        *selected = eval_index_set(evaluator, value.set, subscript->span);

    if (selected->min == INT_MINUS_INFINITY) selected->min = whole.min;
    if (selected->max == INT_INFINITY) selected->max = whole.max;
    if (selected->min > selected->max) return true;
    if (selected->min >= whole.min && selected->max <= whole.max) return true;

    eval_out_of_range(evaluator, expr, whole,
                      selected->min < whole.min ? selected->min : selected->max);
    return false;
}

/* Copies the box of items that `selected` spans from dimension `d` on. Returns the end. */
static Value *copy_box(Value *out, const Array *array, const Range *selected, uint32_t d,
                       uint64_t position) {
    if (d == array->dimensions) {
        *out = array_item(array, position);
        return out + 1;
    }

    position *= range_size(array->index[d]);
    for (int64_t i = selected[d].min; i <= selected[d].max; i++)
        out = copy_box(out, array, selected, d + 1, position + (uint64_t)(i - array->index[d].min));
    return out;
}

Value eval_slice(Evaluator *evaluator, const Expr *expr) {
    Value whole = eval(evaluator, expr->access.array);
    if (value_is_undefined(whole)) return whole;

    const Array *array = whole.array;
    Range *selected = new_index(evaluator, array->dimensions);
    Range *index = new_index(evaluator, array->dimensions);
    uint32_t dimensions = 0;
    for (uint32_t d = 0; d < array->dimensions; d++) {
        if (!select_range(evaluator, expr, d, array->index[d], &selected[d]))
            return value_undefined();
        if (expr->access.indices.items[d]->type->kind == TYPE_SET)
            index[dimensions++] = selected[d];
    }

    uint32_t count = eval_array_size(evaluator, index, dimensions, expr->span);
    Value *items = values_new(&evaluator->arena, count);
    if (count > 0) copy_box(items, array, selected, 0, 0);
    return value_array(array_new(&evaluator->arena, items, index, dimensions));
}

static Value join_strings(Evaluator *evaluator, const Expr *expr, const Value *parts,
                          uint32_t count) {
    size_t length = 0;
    for (uint32_t i = 0; i < count; i++)
        length += parts[i].count;
    if (length > MAX_ARRAY_ITEMS)
        eval_fail(evaluator, expr, "the string is too long: the limit is %d bytes",
                  MAX_ARRAY_ITEMS);

    char *bytes = arena_allocate(&evaluator->arena, length), *end = bytes;
    for (uint32_t i = 0; i < count; i++)
        if (parts[i].count > 0) end = mempcpy(end, parts[i].string, parts[i].count);
    return value_string(bytes, (uint32_t)length);
}

Value eval_concatenation(Evaluator *evaluator, const Expr *expr) {
    Arena *arena = &evaluator->arena;
    uint32_t count = expr->operation.operands.count;
    Value *parts = values_new(arena, count);
    if (!eval_each(evaluator, expr->operation.operands, parts)) return value_undefined();
    if (expr->type->kind == TYPE_STRING) return join_strings(evaluator, expr, parts, count);

    Range index = {1, 0};
    for (uint32_t i = 0; i < count; i++)
        index.max += parts[i].array->count;

    Value *items = values_new(arena, eval_array_size(evaluator, &index, 1, expr->span));
    uint32_t filled = 0;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < parts[i].array->count; j++)
            items[filled++] = array_item(parts[i].array, j);
    return value_array(array_list(arena, items, filled));
}
