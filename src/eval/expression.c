/* The walk over expressions: one case for each kind. An undefined part makes the whole undefined,
 * up to the nearest Boolean, which is false. */
#include "eval/machine.h"

bool eval_each(Evaluator *evaluator, ExprList list, Value *values) {
    for (uint32_t i = 0; i < list.count; i++) {
        values[i] = eval(evaluator, list.items[i]);
        if (value_is_undefined(values[i])) return false;
    }
    return true;
}

const Expr *eval_branch(Evaluator *evaluator, const Expr *choice, uint32_t *undecided) {
    ExprList conditions = choice->choice.conditions;
    for (uint32_t i = 0; i < conditions.count; i++) {
        if (conditions.items[i]->type->is_var && evaluator->decisions) {
            *undecided = i;
            return NULL;
        }
        if (eval_truth(evaluator, conditions.items[i])) return choice->choice.branches[i];
    }
    return choice->choice.branches[conditions.count];
}

/* A Boolean `let` whose constraint fails is simply false, with nothing to warn of. */
static Value satisfy(Evaluator *evaluator, const Expr *let, const Expr *constraint) {
    if (constraint->type->is_var && evaluator->decisions) {
        evaluator->decisions->require(evaluator->flattener, constraint);
        return value_bool(true);
    }

    bool holds = eval_truth(evaluator, constraint);
    if (holds || type_is_boolean(let->type)) return value_bool(holds);
    return eval_undefined(evaluator, constraint,
                          eval_is_library(evaluator, constraint->span)
                              ? "the function is not defined for these arguments"
                              : "the constraint of a let does not hold");
}

bool eval_let_items(Evaluator *evaluator, const Expr *let, Value *failure) {
    for (uint32_t i = 0; i < let->let.item_count; i++) {
        LetItem item = let->let.items[i];
        if (item.constraint) {
            *failure = satisfy(evaluator, let, item.constraint);
            if (value_is_undefined(*failure) || !failure->integer) return false;
        } else {
            *failure = evaluator->frame[item.declaration->slot] =
                eval_declaration(evaluator, item.declaration);
            if (value_is_undefined(*failure)) return false;
        }
    }
    return true;
}

static Value eval_let(Evaluator *evaluator, const Expr *expr) {
    Value failure;
    return eval_let_items(evaluator, expr, &failure) ? eval(evaluator, expr->let.body) : failure;
}

static Value eval_if(Evaluator *evaluator, const Expr *expr) {
    uint32_t undecided;
    const Expr *branch = eval_branch(evaluator, expr, &undecided);
    if (!branch)
        eval_fail(evaluator, expr->choice.conditions.items[undecided],
                  "a variable condition cannot choose between values of this type");
    return eval(evaluator, branch);
}

static Value eval_list(Evaluator *evaluator, const Expr *expr) {
    uint32_t count = expr->operands.count;
    Value *values = values_new(&evaluator->arena, count);
    if (!eval_each(evaluator, expr->operands, values)) return value_undefined();

    if (expr->kind == EXPR_FIELDS) return value_tuple(values, count);
    return eval_set_of(evaluator, values, count, expr->type);
}

static Value eval_field(Evaluator *evaluator, const Expr *expr) {
    Value whole = eval(evaluator, expr->field.operand);
    return whole.kind == VALUE_TUPLE ? whole.fields[expr->field.index] : whole;
}

Value eval_plainly(Evaluator *evaluator, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_BOOL:
    case EXPR_INT:
        return value_int(expr->integer);
    case EXPR_FLOAT:
        return value_float(expr->real);
    case EXPR_STRING:
        return value_string(expr->string.bytes, expr->string.length);
    case EXPR_ABSENT:
        return value_absent();
    case EXPR_ANONYMOUS:
        break;
    case EXPR_GLOBAL:
        return eval_global(evaluator, expr->name.declaration);
    case EXPR_LOCAL:
        return evaluator->frame[expr->name.slot];
    case EXPR_SET:
    case EXPR_FIELDS:
        return eval_list(evaluator, expr);
    case EXPR_ARRAY:
        return eval_array_literal(evaluator, expr);
    case EXPR_COMPREHENSION:
        return eval_comprehension(evaluator, expr);
    case EXPR_KEYED:
        return eval_keyed(evaluator, expr);
    case EXPR_ACCESS:
        return eval_access(evaluator, expr);
    case EXPR_SLICE:
        return eval_slice(evaluator, expr);
    case EXPR_FIELD:
        return eval_field(evaluator, expr);
    case EXPR_OPERATION:
        return eval_operation(evaluator, expr);
    case EXPR_CALL:
        return eval_call(evaluator, expr);
    case EXPR_IF:
        return eval_if(evaluator, expr);
    case EXPR_LET:
        return eval_let(evaluator, expr);
    case EXPR_COERCE:
        return eval_coercion(evaluator, expr);
    case EXPR_ANNOTATED:
        return eval(evaluator, expr->annotated.operand);
    }
    eval_fail(evaluator, expr, "'_' stands for a variable, but a fixed value is needed here");
}

__attribute__((noinline)) static Value eval_in_full(Evaluator *evaluator, const Expr *expr) {
    eval_check_depth(evaluator, expr);
    if (expr->type->is_var && evaluator->decisions)
        return evaluator->decisions->evaluate(evaluator->flattener, expr);

    Value value = expr->kind == EXPR_OPERATION ? eval_operation(evaluator, expr)
                                               : eval_plainly(evaluator, expr);
    if (!value_is_undefined(value) || !type_is_boolean(expr->type)) return value;

    eval_warn_undefined(evaluator);
    return value_bool(false);
}

/* The value of a name or a number; undefined for anything else, and for a global that has none. */
static inline Value peek(const Evaluator *evaluator, const Expr *expr) {
    if (expr->kind == EXPR_LOCAL) return evaluator->frame[expr->name.slot];
    if (expr->kind == EXPR_GLOBAL) return evaluator->globals[expr->name.slot];
    return expr->kind == EXPR_INT ? value_int(expr->integer) : value_undefined();
}

/* `a[i, j]` with names for all of them is the commonest expression, and needs no call. */
Value eval_compound(Evaluator *evaluator, const Expr *expr) {
    if (expr->kind != EXPR_ACCESS) return eval_in_full(evaluator, expr);

    Value whole = peek(evaluator, expr->access.array);
    if (whole.kind != VALUE_ARRAY) return eval_in_full(evaluator, expr);

    uint64_t position = 0;
    for (uint32_t d = 0; d < expr->access.indices.count; d++) {
        Value index = peek(evaluator, expr->access.indices.items[d]);
        if (index.kind != VALUE_INT || !array_step(whole.array, d, index.integer, &position))
            return eval_in_full(evaluator, expr);
    }
    return array_item(whole.array, position);
}
