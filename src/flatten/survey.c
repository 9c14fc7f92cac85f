/* The variables in parts of a constraint that flattening had no need to read.
 *
 * In `(x > 9 /\ y = 1) \/ x = 2` the domain of x may settle the conjunction before y is met. In
 * isolated mode y still belongs to the conjunct, so the text is walked for the variables that it
 * names. Nothing is flattened: a part that was passed over may be a recursion without an end. Fixed
 * conditions are obeyed, since they say what the constraint is. */
#include "eval/loop.h"
#include "flatten/junction.h"

static void walk(Flattener *f, const Expr *expr);

static void mention_each(Flattener *f, ExprList list) {
    for (uint32_t i = 0; i < list.count; i++)
        walk(f, list.items[i]);
}

static bool has_settling_operand(Flattener *f, const Expr *expr) {
    Operator op = expr->operation.op;
    if (op != OP_AND && op != OP_OR && op != OP_IMPLIES) return false;

    for (uint32_t i = 0; i < expr->operation.operands.count; i++) {
        const Expr *operand = expr->operation.operands.items[i];
        bool settles = op == OP_OR || (op == OP_IMPLIES && i > 0);
        if (!operand->type->is_var && eval_truth(f->evaluator, operand) == settles) return true;
    }
    return false;
}

/* Whether it only picks a part out of a name, so that evaluating it adds nothing to the CSP. */
static bool is_fixed_path(const Expr *expr) {
    while (expr->kind == EXPR_FIELD || expr->kind == EXPR_ACCESS || expr->kind == EXPR_SLICE) {
        for (uint32_t d = 0; expr->kind != EXPR_FIELD && d < expr->access.indices.count; d++)
            if (expr->access.indices.items[d]->type->is_var) return false;
        expr = expr->kind == EXPR_FIELD ? expr->field.operand : expr->access.array;
    }
    return expr_is_name(expr);
}

/* A model's function may use any part of an array, so only its other arguments count. */
static void mention_arguments(Flattener *f, const Expr *call) {
    for (uint32_t i = 0; i < call->call.arguments.count; i++) {
        const Expr *argument = call->call.arguments.items[i];
        if (call->call.function->is_library || argument->type->kind != TYPE_ARRAY)
            walk(f, argument);
    }
}

static void mention_branches(Flattener *f, const Expr *choice) {
    ExprList conditions = choice->choice.conditions;
    uint32_t i = 0;
    for (; i < conditions.count; i++) {
        if (conditions.items[i]->type->is_var) {
            walk(f, conditions.items[i]);
            walk(f, choice->choice.branches[i]);
        } else if (eval_truth(f->evaluator, conditions.items[i])) {
            break;
        }
    }
    walk(f, choice->choice.branches[i]);
}

static void mention_turns(Flattener *f, const Expr *comprehension) {
    for (uint32_t i = 0; i < comprehension->comprehension.generator_count; i++) {
        const Expr *source = comprehension->comprehension.generators[i].source;
        if (source->type->is_var && !is_fixed_path(source)) return;
    }

    Loop loop;
    for (loop_start(f->evaluator, &loop, comprehension); loop_next(f->evaluator, &loop);)
        walk(f, comprehension->comprehension.body);
    loop_finish(f->evaluator, &loop);
}

static void walk(Flattener *f, const Expr *expr) {
    if (!expr->type->is_var) return;
    eval_check_depth(f->evaluator, expr);
    if (is_fixed_path(expr)) {
        mention(f, eval_plainly(f->evaluator, expr));
        return;
    }

    switch (expr->kind) {
    case EXPR_OPERATION:
        if (!has_settling_operand(f, expr)) mention_each(f, expr->operation.operands);
        break;
    case EXPR_SET:
    case EXPR_FIELDS:
        mention_each(f, expr->operands);
        break;
    case EXPR_ARRAY:
        mention_each(f, expr->array.items);
        break;
    case EXPR_COMPREHENSION:
        mention_turns(f, expr);
        break;
    case EXPR_ACCESS:
        mention_each(f, expr->access.indices);
        break;
    case EXPR_CALL:
        mention_arguments(f, expr);
        break;
    case EXPR_IF:
        mention_branches(f, expr);
        break;
    case EXPR_COERCE:
        walk(f, expr->operand);
        break;
    case EXPR_ANNOTATED:
        walk(f, expr->annotated.operand);
        break;
    default:
        break;
    }
}

/* A `let` in a fixed part may state conditions. They go to a junction that nothing depends on. */
void mention_unread(Flattener *f, const Expr *expr) {
    Context outer = f->context;
    Junction ignored;
    junction_begin(f, &ignored, JUNCTION_AND, false);
    f->context = (Context){.junction = &ignored};
    walk(f, expr);
    junction_end(f, &ignored);
    f->context = outer;
}
