/* Lifting an operation to option types. In the library, `csolve_lift(x + y, <>)` is `x + y` on the
 * values of x and y if both occur, and otherwise its second argument. The first argument is one
 * operator or call, and its operands are names, so repeating them costs nothing.
 *
 * All weak operators are defined so, as are the comparisons and functions of optional values. */
#include "types/make.h"

static ExprList check_operands(Checker *c, const Node *node) {
    if (node->kind == NODE_UNARY) return EXPRS(c, check_expr(c, node->left));
    if (node->kind == NODE_BINARY)
        return EXPRS(c, check_expr(c, node->left), check_expr(c, node->right));

    ExprList operands = reserve_exprs(c, node->count);
    NODE_EACH (operand, node->children)
        append_expr(&operands, check_expr(c, operand));
    return operands;
}

/* Replaces each optional operand by its value. Returns a call of `test` for each of them, with room
 * for one more expression. */
static ExprList unwrap(Checker *c, ExprList operands, const char *test) {
    ExprList tests = reserve_exprs(c, (size_t)operands.count + 1);
    for (uint32_t i = 0; i < operands.count; i++) {
        const Expr *operand = operands.items[i];
        if (!operand->type->is_opt) continue;
        append_expr(&tests, call_library(c, test, operand->span, EXPRS(c, operand)));
        operands.items[i] = call_library(c, "deopt", operand->span, EXPRS(c, operand));
    }
    return tests;
}

const Expr *check_lifting(Checker *c, const Node *node) {
    const Node *operation = node->children, *otherwise = operation->next;
    bool holds_otherwise = otherwise->kind == NODE_BOOL && otherwise->integer;

    CallSite call = positional_call(operation->name, operation->span, check_operands(c, operation));
    ExprList tests = unwrap(c, call.arguments, holds_otherwise ? "absent" : "occurs");
    const Expr *result =
        name_is_operator(call.name) ? apply_operator(c, &call) : resolve_call(c, &call);

    /* A relation needs no `if`: it becomes one clause or one conjunction. */
    if (otherwise->kind == NODE_BOOL) {
        append_expr(&tests, result);
        return make_test(c, holds_otherwise ? OP_OR : OP_AND, node->span, tests);
    }

    const Expr *all_occur =
        tests.count == 1 ? tests.items[0] : make_test(c, OP_AND, node->span, tests);
    ExprList branches = EXPRS(c, result, check_expr(c, otherwise));
    const Type *type = coerce_to_join(c, branches, "the results of a lifted operation");
    return make_if(c, type, all_occur, branches.items[0], branches.items[1]);
}
