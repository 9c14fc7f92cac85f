/* Applying operators. An operator means a user's overload if one fits closely, else its built-in
 * rule, else one of the library's overloads.
 *
 * `a + b + c` is a left spine in the syntax tree, however long. It is walked by a loop, and runs of
 * one operator become one node. */
#include "types/make.h"

static bool has_fields(const CallSite *call) {
    return call->arguments.count > 0 && type_has_fields(call->arguments.items[0]->type);
}

/* Whether it relates members of two different enums, which no overload may take as integers. */
static bool compares_two_enums(const CallSite *call) {
    uint32_t word = call->name->index;
    if (word < WORD_LESS || word > WORD_INTERSECT || call->arguments.count != 2) return false;

    const Enum *a = type_innermost(call->arguments.items[0]->type)->enumeration;
    const Enum *b = type_innermost(call->arguments.items[1]->type)->enumeration;
    return a && b && a != b;
}

static bool is_variable_division(const Expr *expr) {
    if (expr->kind != EXPR_OPERATION || !expr->type->is_var) return false;
    Operator op = expr->operation.op;
    return (op == OP_DIV || op == OP_MOD || op == OP_POWER) &&
           expr->operation.operands.items[1]->type->is_var;
}

const Expr *apply_operator(Checker *c, const CallSite *call) {
    OverloadChoice choice = {0};
    bool is_overloaded = !c->context.is_library && symbol_of(c, call->name)->user.overloads;
    if (is_overloaded) {
        choice = choose_overload(c, call);
        bool is_own = choice.overload && !choice.overload->is_library;
        if (is_own && (choice.cost < COST_TO_VAR || has_fields(call)))
            return make_call(c, call, choice.overload);
    }

    const Expr *built_in =
        call->positional_count == call->arguments.count ? apply_rule(c, call) : NULL;
    if (built_in) {
        c->context.partial_operations += is_variable_division(built_in);
        return built_in;
    }

    if (!is_overloaded) choice = choose_overload(c, call);
    bool is_clash = !c->context.is_library && compares_two_enums(call);
    if (!choice.overload || (choice.overload->is_library && is_clash)) fail_no_overload(c, call);
    return make_call(c, call, choice.overload);
}

static const Expr *apply_to(Checker *c, const Node *node, ExprList operands) {
    CallSite call = positional_call(node->name, node->span, operands);
    return absorb_constraints(c, apply_operator(c, &call));
}

/* The operator of the chain that `expr` can be part of, or OP_NOT if there is none. */
static Operator chain_of(const Expr *expr) {
    Operator op = expr->kind == EXPR_OPERATION ? expr->operation.op : OP_NOT;
    if (op == OP_SUBTRACT) return OP_ADD;
    return op == OP_ADD || op == OP_AND || op == OP_OR || op == OP_UNION || op == OP_CONCATENATE
               ? op
               : OP_NOT;
}

/* Returns an operand of the operation as an operand of a chain, where `a - b` is `a + -b`. */
static const Expr *link_of(Checker *c, const Expr *expr, uint32_t index) {
    const Expr *operand = expr->operation.operands.items[index];
    if (expr->operation.op != OP_SUBTRACT || index == 0) return operand;

    const Type *type = type_scalar(&c->types, expr->type->kind, operand->type->is_var);
    return make_operation(c, OP_NEGATE, operand->span, type, EXPRS(c, operand));
}

/* If `next` is `chain op operand` with the same operator as `chain`, this returns the chain with
 * that operand appended. Otherwise it returns `next`. `room` is the spare capacity of the chain's
 * array. */
static const Expr *extend(Checker *c, const Expr *chain, const Expr *next, uint32_t *room) {
    Operator op = chain_of(next);
    if (op == OP_NOT || op != chain_of(chain) || next->operation.operands.items[0] != chain) {
        *room = 0;
        return next;
    }

    ExprList operands = chain->operation.operands;
    if (*room == 0) {
        *room = operands.count;
        operands = reserve_exprs(c, 2 * (size_t)operands.count);
        while (operands.count < *room)
            append_expr(&operands, link_of(c, chain, operands.count));
    }
    append_expr(&operands, link_of(c, next, 1));
    --*room;
    return make_operation(c, op, next->span, next->type, operands);
}

static bool is_on_spine(const Node *node) {
    return node->kind == NODE_BINARY && !is_open_range(node);
}

const Expr *check_operation(Checker *c, const Node *node) {
    if (node->kind == NODE_UNARY) return apply_to(c, node, EXPRS(c, check_expr(c, node->left)));
    if (is_open_range(node)) return check_open_range(c, node, NULL);

    uint32_t length = 0;
    const Node *leftmost = node;
    for (; is_on_spine(leftmost); leftmost = leftmost->left)
        length++;

    const Node **spine = length > 1 ? ARENA_ARRAY(&c->scratch, const Node *, length) : &node;
    for (uint32_t i = 0; i < length; i++)
        spine[i] = i == 0 ? node : spine[i - 1]->left;

    const Expr *result = check_expr(c, leftmost);
    for (uint32_t room = 0; length-- > 0;) {
        const Expr *right = check_expr(c, spine[length]->right);
        result = extend(c, result, apply_to(c, spine[length], EXPRS(c, result, right)), &room);
    }
    return result;
}
