/* `forall`, `exists` and `clause`: each item is a member of a junction as soon as it is met. */
#include "eval/loop.h"
#include "flatten/junction.h"

/* Returns false if the array is undefined. */
static bool gather_items(Flattener *f, const Expr *array, Context context) {
    if (array->kind == EXPR_OPERATION && array->operation.op == OP_CONCATENATE) {
        for (uint32_t i = 0; i < array->operation.operands.count; i++)
            if (!gather_items(f, array->operation.operands.items[i], context)) return false;
        return true;
    }

    Items items;
    items_start(f->evaluator, &items, array);
    while (!context.junction->is_decided && items_next(f->evaluator, &items)) {
        if (items.expr)
            gather_expr(f, items.expr, context);
        else
            add_literal(f, context, literal_of(mention(f, items.value)));
    }
    return items_finish(f->evaluator, &items);
}

void gather_forall(Flattener *f, const Expr *call, Context context) {
    Scope scope;
    scope_open(f, &scope, context);
    if (!gather_items(f, call->call.arguments.items[0], scope.group.inner)) scope_fail(f, &scope);
    scope_close(f, &scope);
}

static bool is_name(const Expr *expr) {
    return expr->kind == EXPR_GLOBAL || expr->kind == EXPR_LOCAL;
}

static bool is_plainly_total(const Expr *source) {
    if (source->kind != EXPR_OPERATION || source->operation.op != OP_RANGE) return is_name(source);

    const Expr **ends = source->operation.operands.items;
    return (is_name(ends[0]) || ends[0]->kind == EXPR_INT) &&
           (is_name(ends[1]) || ends[1]->kind == EXPR_INT);
}

/* Runs through a comprehension's generators ahead of its body, for the conditions that they bring.
 * Returns false if one is undefined. */
static bool try_generators(Evaluator *evaluator, const Expr *comprehension) {
    const Generator *generators = comprehension->comprehension.generators;
    uint32_t count = comprehension->comprehension.generator_count;
    while (count > 0 && is_plainly_total(generators[count - 1].source))
        count--;
    if (count == 0) return true;

    const Expr *source = generators[count - 1].source;
    if (count == 1) return !value_is_undefined(eval(evaluator, source));

    Expr outer = *comprehension;
    outer.comprehension.generator_count = count - 1;
    bool is_defined = true;
    Loop loop;
    for (loop_start(evaluator, &loop, &outer); is_defined && loop_next(evaluator, &loop);)
        is_defined = !value_is_undefined(eval(evaluator, source));
    loop_finish(evaluator, &loop);
    return is_defined && !loop.is_undefined;
}

/* Whether all conditions on the array as a whole can be had before any of its items. */
static bool can_try_ahead(const Expr *array) {
    if (array->kind == EXPR_ARRAY) return !array->array.index_sets;
    if (array->kind != EXPR_COMPREHENSION) return is_name(array);

    for (uint32_t i = 0; i < array->comprehension.generator_count; i++) {
        const Expr *source = array->comprehension.generators[i].source;
        if (source->type->is_var && !is_name(source)) return false;
    }
    return true;
}

/* The disjunction of the first array's items and of the negations of the second's, if any. It can
 * only merge with what is around it once the arrays are known to be defined. */
void gather_exists(Flattener *f, const Expr *call, Context context) {
    ExprList arrays = call->call.arguments;
    Scope scope;
    scope_open(f, &scope, context);

    bool is_defined = true, may_merge = scope.group.is_open;
    for (uint32_t i = 0; i < arrays.count && may_merge && is_defined; i++) {
        may_merge = can_try_ahead(arrays.items[i]);
        if (may_merge && arrays.items[i]->kind == EXPR_COMPREHENSION)
            is_defined = try_generators(f->evaluator, arrays.items[i]);
    }

    if (is_defined) {
        Group group;
        Context outer = may_merge && junction_literals(f, &scope.group.own)->count == 0
                            ? scope_last(f, &scope)
                            : scope.group.inner;
        Context any = group_open(f, &group, outer, DISJUNCTION);
        for (uint32_t i = 0; i < arrays.count && is_defined; i++)
            is_defined = gather_items(f, arrays.items[i], i == 0 ? any : context_negated(any));
        group_close(f, &group);
    }

    if (!is_defined) scope_fail(f, &scope);
    scope_close(f, &scope);
}
