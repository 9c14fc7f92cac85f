/* `forall`, `exists` and `clause`: each item is a member of a junction as soon as it is met. */
#include "eval/loop.h"
#include "flatten/junction.h"

/* Where the items of an array go. */
typedef struct {
    Context context;
    /* Once an item makes a disjunction true, the rest of the array must still be checked for being
     * defined. Once one makes a conjunction false, the rest does not matter. */
    Connective connective;
} Target;

static bool gather_items(Flattener *f, const Expr *array, Target target);

void gather_item(Flattener *f, Value item, Context context) {
    add_literal(f, context, literal_of(note_read(f, item)));
}

static bool gather_each(Flattener *f, const Expr *array, Target target) {
    Items items;
    items_start(f->evaluator, &items, array);
    while (!target.context.junction->is_decided && items_next(f->evaluator, &items)) {
        if (items.expr)
            gather_expr(f, items.expr, target.context);
        else
            f->mode.gather_item(f, items.value, target.context);
    }

    if (target.context.junction->is_decided) note_skip(f);
    if (target.connective == DISJUNCTION) items_skip_rest(f->evaluator, &items);
    return items_finish(f->evaluator, &items);
}

static bool gather_concatenation(Flattener *f, ExprList arrays, Target target) {
    for (uint32_t i = 0; i < arrays.count; i++)
        if (!gather_items(f, arrays.items[i], target)) return false;
    return true;
}

static bool gather_result(Flattener *f, const Expr *call, Target target) {
    Activation activation;
    bool is_defined = eval_enter(f->evaluator, call, &activation) &&
                      gather_items(f, call->call.function->body, target);
    eval_leave(f->evaluator, &activation);
    return is_defined;
}

/* The items keep their context through whatever only passes an array on. Returns false if the array
 * is undefined. */
static bool gather_items(Flattener *f, const Expr *array, Target target) {
    if (!array->type->is_var) return gather_each(f, array, target);
    eval_check_depth(f->evaluator, array);

    if (array->kind == EXPR_OPERATION && array->operation.op == OP_CONCATENATE)
        return gather_concatenation(f, array->operation.operands, target);
    if (array->kind == EXPR_CALL && is_plain_expansion(f, array))
        return gather_result(f, array, target);
    if (array->kind == EXPR_COERCE && coercion_is_free(array->operand->type, array->type))
        return gather_items(f, array->operand, target);

    Value failure;
    if (array->kind == EXPR_LET)
        return eval_let_items(f->evaluator, array, &failure) &&
               gather_items(f, array->let.body, target);

    uint32_t undecided;
    const Expr *branch =
        array->kind == EXPR_IF ? eval_branch(f->evaluator, array, &undecided) : NULL;
    return branch ? gather_items(f, branch, target) : gather_each(f, array, target);
}

void gather_forall(Flattener *f, const Expr *call, Context context) {
    Scope scope;
    scope_open(f, &scope, context);
    Target all = {scope.group.inner, CONJUNCTION};
    if (!gather_items(f, call->call.arguments.items[0], all)) scope_fail(f, &scope);
    scope_close(f, &scope);
}

/* Runs through a comprehension's generators ahead of its body, for the conditions that they bring.
 * Returns false if one is undefined. */
static bool try_generators(Evaluator *evaluator, const Expr *comprehension) {
    Items items;
    items_start(evaluator, &items, comprehension);
    items_skip_rest(evaluator, &items);
    return items_finish(evaluator, &items);
}

/* Whether the conditions under which the array is defined can all be found before its items are
 * flattened. */
static bool can_try_ahead(const Expr *array) {
    if (array->kind == EXPR_ARRAY) return !array->array.index_sets;
    if (array->kind != EXPR_COMPREHENSION) return expr_is_name(array);

    for (uint32_t i = 0; i < array->comprehension.generator_count; i++) {
        const Expr *source = array->comprehension.generators[i].source;
        if (source->type->is_var && !expr_is_name(source)) return false;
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
            is_defined = gather_items(f, arrays.items[i],
                                      (Target){i == 0 ? any : context_negated(any), DISJUNCTION});
        group_close(f, &group);
    }

    if (!is_defined) scope_fail(f, &scope);
    scope_close(f, &scope);
}
