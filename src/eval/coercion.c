/* Changes of representation: integers to floats and sets to arrays, at any depth. */
#include <math.h>

#include "eval/machine.h"
#include "eval/set_walk.h"

bool coercion_is_free(const Type *from, const Type *to) {
    if (from->kind == TYPE_BOTTOM) return true;
    if (to->kind == TYPE_FLOAT) return from->kind == TYPE_FLOAT;
    if (to->kind == TYPE_SET || to->kind == TYPE_ARRAY)
        return from->kind == to->kind && coercion_is_free(from->element, to->element);

    for (uint32_t i = 0; type_has_fields(to) && i < to->count; i++)
        if (!coercion_is_free(from->members[i], to->members[i])) return false;
    return true;
}

Value eval_members(Evaluator *evaluator, const IntSet *set, Span span) {
    uint64_t size = intset_size(set);
    Range index = {1, size > MAX_ARRAY_ITEMS ? MAX_ARRAY_ITEMS + 1 : (int64_t)size};
    Value *items = values_new(&evaluator->arena, eval_array_size(evaluator, &index, 1, span));

    for (SetWalk walk = {.set = set}; set_walk_next(&walk);)
        items[walk.taken - 1] = value_int(walk.value);
    return value_array(array_list(&evaluator->arena, items, (uint32_t)size));
}

static double float_of(int64_t integer) {
    return int_is_infinite(integer) ? copysign(INFINITY, (double)integer) : (double)integer;
}

static Value coerce(Evaluator *evaluator, Value value, const Type *to, Span span);

static Value coerce_items(Evaluator *evaluator, const Array *array, const Type *to, Span span) {
    Value *items = values_new(&evaluator->arena, array->count);
    for (uint32_t i = 0; i < array->count; i++)
        items[i] = coerce(evaluator, array_item(array, i), to, span);
    return value_array(array_new(&evaluator->arena, items, array->index, array->dimensions));
}

static Value coerce_set(Evaluator *evaluator, const IntSet *set, const Type *to, Span span) {
    bool to_floats = to->element->kind == TYPE_FLOAT;
    if (to->kind == TYPE_SET && !to_floats) return value_set(set);

    Value members = eval_members(evaluator, set, span);
    if (to_floats) members = coerce_items(evaluator, members.array, to->element, span);
    if (to->kind == TYPE_ARRAY) return members;
    return eval_set_of(evaluator, members.array->items, members.array->count, to);
}

static Value coerce(Evaluator *evaluator, Value value, const Type *to, Span span) {
    switch (value.kind) {
    case VALUE_INT:
        return to->kind == TYPE_FLOAT ? value_float(float_of(value.integer)) : value;
    case VALUE_SET:
        return coerce_set(evaluator, value.set, to, span);
    case VALUE_ARRAY:
        return coerce_items(evaluator, value.array, to->element, span);
    case VALUE_TUPLE: {
        Value *fields = values_new(&evaluator->arena, value.count);
        for (uint32_t i = 0; i < value.count; i++)
            fields[i] = coerce(evaluator, value.fields[i], to->members[i], span);
        return value_tuple(fields, value.count);
    }
    case VALUE_FLOAT_SET:
        if (to->kind != TYPE_ARRAY) return value;
        eval_fail_at(evaluator, DIAGNOSTIC_EVALUATION_ERROR, span,
                     "a set of floats cannot be used as an array");
    default:
        return value;
    }
}

Value eval_coercion(Evaluator *evaluator, const Expr *expr) {
    Value value = eval(evaluator, expr->operand);
    if (coercion_is_free(expr->operand->type, expr->type)) return value;
    return coerce(evaluator, value, expr->type, expr->span);
}
