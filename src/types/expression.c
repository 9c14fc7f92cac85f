/* Checking an expression: the dispatch, and names, conditionals and annotations. */
#include "types/make.h"

/* `_objective` becomes a global only if the model names it. */
static Global *declare_objective(Checker *c, const Name *name) {
    const Item *solve = c->solve_item;
    if (!name_is(name, WORD_OBJECTIVE) || !solve || !solve->value) return NULL;

    Global *objective = new_global(c, GLOBAL_VALUE, solve->span);
    objective->definition = solve;
    give_slot(c, objective, name->text);
    declare_global(c, name, objective);
    return objective;
}

static const Expr *check_name(Checker *c, const Node *node, const Expr *subject) {
    const Name *name = node->name;
    const Declaration *local = find_local(c, name);
    if (local) return make_local(c, node->span, local);

    Global *global = find_global(c, name);
    if (!global) global = declare_objective(c, name);
    if (!global || global->is_library) {
        const Expr *atom = check_atom(c, node, subject);
        if (atom) return atom;
        if (!global) fail_undefined(c, node->span, name, false);
    }

    if (global->kind == GLOBAL_MEMBER) return check_member(c, global, node->span);
    if (global->kind == GLOBAL_ALIAS)
        type_error(c, node->span, "'%s' is a type, not a value", name->text);
    return refer_to_global(c, global, node->span);
}

/* What an `if` without `else` gives when no condition holds. */
static const Expr *implied_else(Checker *c, const Type *type, Span span) {
    if (type->kind == TYPE_BOOL || type->kind == TYPE_BOTTOM) return make_bool(c, span, true);
    if (type->kind == TYPE_STRING) return make_string(c, span, "", 0);
    if (type->kind == TYPE_ANN) return call_library(c, "empty_annotation", span, (ExprList){0});
    if (type->kind != TYPE_ARRAY)
        type_error(c, span, "an 'if' that gives %s needs an 'else'", type_name(c, type));
    return make_array(c, span, type_scalar(&c->types, TYPE_BOTTOM, false), (ExprList){0}, NULL, 1);
}

static const Expr *check_if(Checker *c, const Node *node) {
    ExprList conditions = reserve_exprs(c, node->count);
    ExprList branches = reserve_exprs(c, (size_t)node->count + 1);
    NODE_EACH (branch, node->children) {
        append_expr(&conditions, check_condition(c, branch->left, "the condition of an 'if'"));
        append_expr(&branches, check_alternative(c, branch->right));
    }

    const char *what = "the branches of an 'if'";
    const Expr *otherwise = node->left
                                ? check_alternative(c, node->left)
                                : implied_else(c, coerce_to_join(c, branches, what), node->span);
    append_expr(&branches, otherwise);
    const Type *type = coerce_to_join(c, branches, what);
    if (any_is_var(conditions))
        type = chosen_by_variable(c, type, node->span, "an 'if' on a variable");

    Expr *expr = make_expr(c, EXPR_IF, node->span, type);
    expr->choice.conditions = conditions;
    expr->choice.branches = branches.items;
    return expr;
}

static const Expr *check_annotation(Checker *c, const Node *node, const Expr *subject) {
    const Expr *annotation = node->kind == NODE_CALL   ? check_call(c, node, subject)
                             : node->kind == NODE_NAME ? check_name(c, node, subject)
                                                       : check_expr(c, node);
    if (annotation->type->kind == TYPE_STRING)
        return call_library(c, "mzn_expression_name", node->span, EXPRS(c, annotation));
    return coerce_or_fail(c, annotation, type_scalar(&c->types, TYPE_ANN, false), "an annotation");
}

ExprList check_annotations(Checker *c, const Node *first, const Expr *subject) {
    uint32_t count = 0;
    NODE_EACH (node, first)
        count++;

    ExprList annotations = reserve_exprs(c, count);
    NODE_EACH (node, first)
        append_expr(&annotations, check_annotation(c, node, subject));
    return annotations;
}

const Expr *effects_of(Checker *c, ExprList annotations) {
    Temporaries calls = {0};
    for (uint32_t i = 0; i < annotations.count; i++) {
        const Expr *call = annotations.items[i];
        if (call->kind == EXPR_CALL && call->call.function->body &&
            !call->call.function->is_library)
            hold(c, &calls, call);
    }
    if (calls.count == 0) return NULL;

    const Expr *truth = make_bool(c, calls.items[0].declaration->span, true);
    return with_temporaries(c, &calls, retyped(c, truth, type_as_var(&c->types, truth->type)));
}

bool has_annotation(const Node *first, Word name) {
    NODE_EACH (node, first)
        if (node->kind == NODE_NAME && name_is(node->name, name)) return true;
    return false;
}

/* A call of `predicate p(...) ann: name` with the annotations as its last argument. */
static const Expr *pass_annotations(Checker *c, const Expr *call, ExprList annotations) {
    Expr *copy = arena_copy(c->arena, call, sizeof *call);
    ExprList arguments = copy_exprs(c, call->call.arguments.items, call->call.arguments.count);
    const Type *item = type_scalar(&c->types, TYPE_ANN, false);
    arguments.items[arguments.count - 1] = make_array(c, call->span, item, annotations, NULL, 1);
    copy->call.arguments = arguments;
    return copy;
}

/* `e :: a :: b` is one node with both annotations. */
static const Expr *check_annotated(Checker *c, const Node *node) {
    uint32_t count = 0;
    const Node *subject = node;
    for (; subject->kind == NODE_ANNOTATED; subject = subject->left)
        count++;

    const Expr *operand = check_expr(c, subject);
    ExprList annotations = {reserve_exprs(c, count).items, count};
    for (const Node *link = node; link != subject; link = link->left)
        annotations.items[--count] = check_annotation(c, link->right, operand);
    if (operand->kind == EXPR_CALL && operand->call.function->captures_annotations)
        operand = pass_annotations(c, operand, annotations);

    Expr *expr = make_expr(c, EXPR_ANNOTATED, node->span, operand->type);
    expr->annotated.operand = operand;
    expr->annotated.annotations = annotations;

    Temporaries before = {0};
    const Expr *effects = effects_of(c, annotations);
    if (effects) hold_constraint(c, &before, effects);
    return with_temporaries(c, &before, expr);
}

static const Expr *check_float(Checker *c, const Node *node) {
    Expr *expr = make_expr(c, EXPR_FLOAT, node->span, type_scalar(&c->types, TYPE_FLOAT, false));
    expr->real = node->real;
    return expr;
}

static const Expr *dispatch(Checker *c, const Node *node) {
    switch (node->kind) {
    case NODE_BOOL:
        return make_bool(c, node->span, node->integer);
    case NODE_INT:
        return make_int(c, node->span, node->integer);
    case NODE_FLOAT:
        return check_float(c, node);
    case NODE_STRING:
        return make_string(c, node->span, node->bytes, node->count);
    case NODE_INTERPOLATION:
        return check_interpolation(c, node);
    case NODE_ABSENT:
        return make_absent(c, node->span);
    case NODE_ANONYMOUS:
        type_error(c, node->span,
                   "'_' can only be an item of an array literal, an index or a branch");
    case NODE_NAME:
        return check_name(c, node, NULL);
    case NODE_SET:
        return check_set(c, node);
    case NODE_ARRAY:
        return check_array(c, node);
    case NODE_MATRIX:
        return check_matrix(c, node);
    case NODE_PACKED:
    case NODE_PACKED_SETS:
    case NODE_PACKED_NAMES:
    case NODE_PACKED_SET:
        return check_packed(c, node);
    case NODE_TUPLE:
    case NODE_RECORD:
        return check_fields(c, node);
    case NODE_ARRAY_COMPREHENSION:
    case NODE_SET_COMPREHENSION:
        return check_comprehension(c, node, NULL);
    case NODE_ACCESS:
        return check_access(c, node);
    case NODE_FIELD:
    case NODE_POSITION:
        return check_field(c, node);
    case NODE_UNARY:
    case NODE_BINARY:
        return check_operation(c, node);
    case NODE_CALL:
        return check_call(c, node, NULL);
    case NODE_INVERSE:
        return check_inverse(c, node);
    case NODE_IF:
        return check_if(c, node);
    case NODE_LET:
        return check_let(c, node);
    case NODE_ANNOTATED:
        return check_annotated(c, node);
    default:
        type_error(c, node->span, "expected a value, but this is a type");
    }
}

const Expr *absorb_constraints(Checker *c, const Expr *expr) {
    if (!c->context.has_constraint) return expr;

    if (expr->type->kind == TYPE_BOOL) expr = retyped(c, expr, type_as_var(&c->types, expr->type));
    if (expr->type->is_var) c->context.has_constraint = false;
    return expr;
}

const Expr *check_expr(Checker *c, const Node *node) {
    check_depth(c, node->span);
    bool sibling_has_constraint = c->context.has_constraint;
    c->context.has_constraint = false;
    const Expr *expr = absorb_constraints(c, dispatch(c, node));
    c->context.has_constraint |= sibling_has_constraint;
    check_type_size(c, expr->type, node->span);
    return expr;
}

const Expr *check_alternative(Checker *c, const Node *node) {
    if (node->kind != NODE_ANONYMOUS) return check_expr(c, node);
    return make_expr(c, EXPR_ANONYMOUS, node->span, type_scalar(&c->types, TYPE_BOTTOM, true));
}

const Expr *check_as(Checker *c, const Node *node, const Type *type, const char *what) {
    return coerce_or_fail(c, check_expr(c, node), type, what);
}

const Expr *check_condition(Checker *c, const Node *node, const char *what) {
    const Expr *expr = check_expr(c, node);
    const Type *type = expr->type;
    if (type->kind > TYPE_BOOL || type->is_opt) fail_mismatch(c, node->span, what, "bool", type);
    return coerce(c, expr, type_scalar(&c->types, TYPE_BOOL, type->is_var));
}
