/* Which variables the text of a solution depends on: those of every top-level name that the
 * output can reach. */
#include "base/memory.h"
#include "eval/machine.h"
#include "flatten/flatten.h"

typedef struct {
    FlatModel *flat;
    VEC(const Expr *) pending;
    bool *has_global, *has_function;
} OutputWalk;

static void mark_shown(void *csp, Ref ref) {
    ((Csp *)csp)->variables.items[ref_var(ref)].shown = true;
}

static void reach(OutputWalk *walk, const Expr *expr) {
    if (expr) VEC_PUSH(&walk->pending, expr);
}

static void reach_all(OutputWalk *walk, const Expr *const *exprs, uint32_t count) {
    for (uint32_t i = 0; exprs && i < count; i++)
        reach(walk, exprs[i]);
}

static void reach_list(OutputWalk *walk, ExprList list) {
    reach_all(walk, list.items, list.count);
}

static void reach_global(OutputWalk *walk, const Declaration *declaration) {
    if (walk->has_global[declaration->slot]) return;
    walk->has_global[declaration->slot] = true;

    if (declaration->is_output_only)
        reach(walk, declaration->value);
    else if (declaration->type->is_var)
        value_visit_refs(walk->flat->evaluator->definitions[declaration->slot], mark_shown,
                         &walk->flat->csp);
}

static void reach_call(OutputWalk *walk, const Expr *expr) {
    const Function *function = expr->call.function;
    reach_list(walk, expr->call.arguments);
    if (!walk->has_function[function->index]) reach(walk, function->body);
    walk->has_function[function->index] = true;
}

static void reach_comprehension(OutputWalk *walk, const Expr *expr) {
    reach(walk, expr->comprehension.body);
    for (uint32_t i = 0; i < expr->comprehension.generator_count; i++) {
        reach(walk, expr->comprehension.generators[i].source);
        reach(walk, expr->comprehension.generators[i].where);
    }
}

static void reach_let(OutputWalk *walk, const Expr *expr) {
    reach(walk, expr->let.body);
    for (uint32_t i = 0; i < expr->let.item_count; i++) {
        LetItem item = expr->let.items[i];
        reach(walk, item.constraint ? item.constraint : item.declaration->value);
    }
}

static void reach_parts(OutputWalk *walk, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_GLOBAL:
        reach_global(walk, expr->name.declaration);
        break;
    case EXPR_SET:
    case EXPR_FIELDS:
        reach_list(walk, expr->operands);
        break;
    case EXPR_ARRAY:
        reach_list(walk, expr->array.items);
        reach_all(walk, expr->array.index_sets, expr->type->count);
        break;
    case EXPR_COMPREHENSION:
        reach_comprehension(walk, expr);
        break;
    case EXPR_KEYED:
    case EXPR_COERCE:
        reach(walk, expr->operand);
        break;
    case EXPR_ACCESS:
    case EXPR_SLICE:
        reach(walk, expr->access.array);
        reach_list(walk, expr->access.indices);
        break;
    case EXPR_FIELD:
        reach(walk, expr->field.operand);
        break;
    case EXPR_OPERATION:
        reach_list(walk, expr->operation.operands);
        break;
    case EXPR_CALL:
        reach_call(walk, expr);
        break;
    case EXPR_IF:
        reach_list(walk, expr->choice.conditions);
        reach_all(walk, expr->choice.branches, expr->choice.conditions.count + 1);
        break;
    case EXPR_LET:
        reach_let(walk, expr);
        break;
    case EXPR_ANNOTATED:
        reach(walk, expr->annotated.operand);
        break;
    default:
        break;
    }
}

void flat_model_show_expr(FlatModel *flat, const Expr *expr) {
    const Model *model = flat->evaluator->model;
    if (!flat->is_reached)
        flat->is_reached = NEW_ARRAY(bool, model->global_count + model->functions.count);
    OutputWalk walk = {.flat = flat,
                       .has_global = flat->is_reached,
                       .has_function = flat->is_reached + model->global_count};

    reach(&walk, expr);
    while (walk.pending.count > 0)
        reach_parts(&walk, VEC_POP(&walk.pending));

    VEC_FREE(&walk.pending);
}

void flat_model_show_value(FlatModel *flat, Value value) {
    value_visit_refs(value, mark_shown, &flat->csp);
}

void flat_model_show_global(FlatModel *flat, const Declaration *declaration) {
    if (declaration->is_output_only)
        flat_model_show_expr(flat, declaration->value);
    else
        flat_model_show_value(flat, flat->evaluator->definitions[declaration->slot]);
}
