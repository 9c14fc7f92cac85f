/* The values of expressions that may hold decisions. What only puts values together or takes them
 * apart goes back to the evaluator. Partial operations follow the relational semantics (Frisch and
 * Stuckey 2009). */
#include "flatten/choice.h"
#include "flatten/linear.h"
#include "flatten/sets.h"

static Value apply(Flattener *f, Operator op, Value a, Value b) {
    if (op == OP_DIV || op == OP_MOD) return flatten_division(f, op, a, b);
    if (op == OP_POWER) return flatten_power(f, a, b);
    return set_operation(f, op, a, b);
}

static Value fold(Flattener *f, const Expr *expr) {
    ExprList operands = expr->operation.operands;
    Value result = eval_operand(f, operands.items[0]);
    for (uint32_t i = 1; i < operands.count && !value_is_undefined(result); i++) {
        Value next = eval_operand(f, operands.items[i]);
        if (value_is_undefined(next)) return next;

        f->site = expr;
        result = apply(f, expr->operation.op, result, next);
    }
    return result;
}

static Value flatten_operation(Flattener *f, const Expr *expr) {
    switch (expr->operation.op) {
    case OP_NEGATE:
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
        return flatten_linear(f, expr);
    case OP_CONCATENATE:
        return eval_concatenation(f->evaluator, expr);
    case OP_DEFAULT:
        return flatten_default(f, expr);
    default:
        return fold(f, expr);
    }
}

static Value flatten_set(Flattener *f, const Expr *expr) {
    Value *members = values_new(f->arena, expr->operands.count);
    if (!eval_each(f->evaluator, expr->operands, members)) return value_undefined();

    f->site = expr;
    note_read(f, value_tuple(members, expr->operands.count));
    return set_of_members(f, members, expr->operands.count);
}

static Value flatten_annotated(Flattener *f, const Expr *expr) {
    Strength outer = f->strength;
    f->strength = strength_of(f, expr->annotated.annotations);
    Value value = eval(f->evaluator, expr->annotated.operand);
    f->strength = outer;
    return value;
}

Value flatten_partial(Flattener *f, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_ANONYMOUS:
        return create_anonymous(f, expr);
    case EXPR_SET:
        return flatten_set(f, expr);
    case EXPR_ACCESS:
    case EXPR_FIELD:
        return flatten_access(f, expr);
    case EXPR_OPERATION:
        return flatten_operation(f, expr);
    case EXPR_CALL:
        return flatten_call(f, expr);
    case EXPR_IF:
        return flatten_if(f, expr);
    case EXPR_ANNOTATED:
        return flatten_annotated(f, expr);
    default:
        return eval_plainly(f->evaluator, expr);
    }
}

Value flatten_value(Flattener *f, const Expr *expr) {
    if (type_is_boolean(expr->type) && expr->kind != EXPR_ANONYMOUS)
        return value_of_ref(f, reify(f, expr));

    bool was_at_root = f->is_at_root;
    f->is_at_root = context_is_root(f->context);
    f->site = expr;
    Value value = flatten_partial(f, expr);
    f->is_at_root = was_at_root;
    return value;
}
