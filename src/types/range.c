/* Ranges that exclude a bound or leave one out, reduced to `low..high`. */
#include "types/make.h"

bool is_open_range(const Node *node) {
    return node->kind == NODE_BINARY && (!node->left || !node->right);
}

static bool is_infinite(const Expr *bound) {
    return bound->kind == EXPR_INT &&
           (bound->integer == INT_INFINITY || bound->integer == -INT_INFINITY);
}

static const Expr *step_inward(Checker *c, const Expr *bound, Operator step) {
    const Type *type = type_member(&c->types, bound->type->enumeration);
    bound = coerce(c, bound, bound->type->is_var ? type_as_var(&c->types, type) : type);
    return is_infinite(bound) ? bound : make_sum(c, step, bound, make_int(c, bound->span, 1));
}

const Expr *close_range(Checker *c, const CallSite *call) {
    const Expr *low = call->arguments.items[0], *high = call->arguments.items[1];
    if (!type_is_integral(low->type) || !type_is_integral(high->type)) return NULL;

    if (!name_is(call->name, WORD_RANGE_BELOW)) low = step_inward(c, low, OP_ADD);
    if (!name_is(call->name, WORD_RANGE_ABOVE)) high = step_inward(c, high, OP_SUBTRACT);
    CallSite closed = *call;
    closed.name = names_word(&c->program->names, WORD_RANGE);
    closed.arguments = EXPRS(c, low, high);
    return apply_operator(c, &closed);
}

/* Returns the least or greatest member of a fixed range. If the range is empty, the result makes
 * the range that uses it empty too. */
static const Expr *end_of(Checker *c, const Expr *range, bool is_high) {
    const Type *member = range->type->element;
    if (range->kind == EXPR_OPERATION)
        return retyped(c, range->operation.operands.items[is_high], member);

    const char *name = is_high ? "csolve_last" : "csolve_first";
    return retyped(c, call_library(c, name, range->span, EXPRS(c, range)), member);
}

const Expr *check_open_range(Checker *c, const Node *node, const Expr *within) {
    const Expr *low = node->left ? check_expr(c, node->left) : NULL;
    const Expr *high = node->right ? check_expr(c, node->right) : NULL;
    if (!within) {
        if (!low && !high) type_error(c, node->span, "a range with no bound can only be a slice");
        within = members_of(c, (low ? low : high)->type->enumeration, node->span);
    }

    ExprList bounds =
        EXPRS(c, low ? low : end_of(c, within, false), high ? high : end_of(c, within, true));
    CallSite call = positional_call(node->name, node->span, bounds);
    return apply_operator(c, &call);
}
