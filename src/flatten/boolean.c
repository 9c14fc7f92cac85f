/* Boolean expressions. Connectives, `if` and `let` pass their parts down to the junction that they
 * are in, and only what is left at the bottom becomes a literal. A literal that is only wanted true
 * need only imply its expression, which is half reification (Feydy, Somogyi and Stuckey 2011). */
#include <string.h>

#include "base/memory.h"
#include "flatten/choice.h"
#include "flatten/junction.h"

static void gather_operand(Flattener *f, const Expr *expr, uint32_t index, Context context) {
    bool is_premise = expr->operation.op == OP_IMPLIES && index == 0;
    gather_expr(f, expr->operation.operands.items[index],
                is_premise ? context_negated(context) : context);
}

/* Fixed operands go first, since they may settle the matter; a conjunction that is enforced has
 * nothing to gain by that. */
static void gather_connective(Flattener *f, const Expr *expr, Context context) {
    ExprList operands = expr->operation.operands;
    Group group;
    Context inner =
        group_open(f, &group, context, expr->operation.op == OP_AND ? CONJUNCTION : DISJUNCTION);
    bool in_order = inner.junction->kind == JUNCTION_ENFORCED;

    uint32_t last = 0, variable_count = 0;
    for (uint32_t i = 0; i < operands.count; i++) {
        if (in_order || !operands.items[i]->type->is_var) {
            gather_operand(f, expr, i, inner);
        } else {
            last = i;
            variable_count++;
        }
    }

    for (uint32_t i = 0; i < last; i++)
        if (operands.items[i]->type->is_var) gather_operand(f, expr, i, inner);
    group.outer.unrolls &= variable_count == 1;
    if (variable_count > 0) gather_operand(f, expr, last, group_last(f, &group));
    group_close(f, &group);
}

static void gather_if(Flattener *f, const Expr *expr, Context context) {
    uint32_t undecided;
    const Expr *branch = eval_branch(f->evaluator, expr, &undecided);
    if (branch) {
        gather_expr(f, branch, context);
        return;
    }

    Group group;
    Context all = group_open(f, &group, context, CONJUNCTION);
    Cases cases = cases_start(expr, undecided);
    while (cases_next(f, &cases)) {
        Implication implication;
        gather_expr(f, cases.branch, implication_open(f, &implication, all, cases.when));
        implication_close(f, &implication);
    }
    group_close(f, &group);
}

static void gather_let(Flattener *f, const Expr *expr, Context context) {
    Scope scope;
    scope_open(f, &scope, context);
    Context inner = scope.group.inner;

    for (uint32_t i = 0; i < expr->let.item_count && !inner.junction->is_decided; i++) {
        LetItem item = expr->let.items[i];
        if (item.constraint) {
            gather_expr(f, item.constraint, inner);
            continue;
        }

        Value value = eval_declaration(f->evaluator, item.declaration);
        f->evaluator->frame[item.declaration->slot] = value;
        if (value_is_undefined(value)) {
            scope_fail(f, &scope);
            scope_close(f, &scope);
            return;
        }
    }

    gather_expr(f, expr->let.body, scope_last(f, &scope));
    scope_close(f, &scope);
}

Strength strength_of(const Flattener *f, ExprList annotations) {
    static const struct {
        const char *name;
        Strength strength;
    } names[] = {
        {"bounds", STRENGTH_BOUNDS},
        {"bounds_propagation", STRENGTH_BOUNDS},
        {"domain", STRENGTH_DOMAIN},
        {"domain_propagation", STRENGTH_DOMAIN},
    };

    for (uint32_t i = 0; i < annotations.count; i++) {
        const Expr *annotation = annotations.items[i];
        for (size_t j = 0; annotation->kind == EXPR_CALL && j < COUNT_OF(names); j++)
            if (strcmp(annotation->call.function->name, names[j].name) == 0)
                return names[j].strength;
    }
    return f->strength;
}

static void gather_annotated(Flattener *f, const Expr *expr, Context context) {
    Strength outer = f->strength;
    f->strength = strength_of(f, expr->annotated.annotations);
    gather_expr(f, expr->annotated.operand, context);
    f->strength = outer;
}

/* Anything whose value is a literal already: a name, an item of an array, a field. */
static void gather_value(Flattener *f, const Expr *expr, Context context) {
    Scope scope;
    scope_open(f, &scope, context);
    Value value = note_read(f, flatten_partial(f, expr));
    if (value_is_undefined(value))
        scope_fail(f, &scope);
    else
        add_literal(f, scope_last(f, &scope), literal_of(value));
    scope_close(f, &scope);
}

static void gather_operation(Flattener *f, const Expr *expr, Context context) {
    switch (expr->operation.op) {
    case OP_NOT:
        gather_expr(f, expr->operation.operands.items[0], context_negated(context));
        break;
    case OP_AND:
    case OP_OR:
    case OP_IMPLIES:
        gather_connective(f, expr, context);
        break;
    case OP_DEFAULT:
        gather_value(f, expr, context);
        break;
    default:
        gather_comparison(f, expr, context);
    }
}

static void gather_variable(Flattener *f, const Expr *expr, Context context) {
    switch (expr->kind) {
    case EXPR_OPERATION:
        gather_operation(f, expr, context);
        break;
    case EXPR_IF:
        gather_if(f, expr, context);
        break;
    case EXPR_LET:
        gather_let(f, expr, context);
        break;
    case EXPR_ANNOTATED:
        gather_annotated(f, expr, context);
        break;
    default:
        if (expr->kind != EXPR_CALL || !gather_call(f, expr, context))
            gather_value(f, expr, context);
    }
}

void gather_by_kind(Flattener *f, const Expr *expr, Context context) {
    if (expr->type->is_var) {
        f->site = expr;
        gather_variable(f, expr, context);
    } else {
        add_truth(f, context, eval_truth(f->evaluator, expr));
    }
}

void gather_expr(Flattener *f, const Expr *expr, Context context) {
    if (context.junction->is_decided) {
        if (expr->type->is_var) note_skip(f);
        return;
    }
    eval_check_depth(f->evaluator, expr);

    PendingOrigin outer = f->origin;
    bool was_at_root = f->is_at_root;
    if (context.unrolls)
        f->origin = (PendingOrigin){ORIGIN_CONJUNCT, expr->span, f->evaluator->step, 0};
    f->is_at_root = context_is_root(context);

    f->mode.gather(f, expr, context);

    f->is_at_root = was_at_root;
    if (context.unrolls) f->origin = outer;
}

static Ref gather_alone(Flattener *f, const Expr *expr, bool is_exact, bool negated) {
    Junction junction;
    junction_begin(f, &junction, JUNCTION_AND, is_exact);
    gather_expr(f, expr, (Context){.junction = &junction, .negated = negated});
    return junction_end(f, &junction);
}

Ref reify(Flattener *f, const Expr *expr) {
    return gather_alone(f, expr, true, false);
}

Ref half_reify(Flattener *f, const Expr *expr, bool negated) {
    return gather_alone(f, expr, false, negated);
}
