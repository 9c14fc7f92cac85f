/* Which variables the text of a solution depends on: those of every top-level name that the
 * output can reach. */
#include "base/memory.h"
#include "eval/machine.h"
#include "flatten/flatten.h"

typedef struct {
    FlatModel *flat;
    VEC(const Expr *) pending;
    bool *has_global, *has_function;
} Search;

static void mark_shown(void *csp, Ref ref) {
    ((Csp *)csp)->variables.items[ref_var(ref)].shown = true;
}

static void reach(Search *search, const Expr *expr) {
    if (expr) VEC_PUSH(&search->pending, expr);
}

static void reach_all(Search *search, const Expr *const *exprs, uint32_t count) {
    for (uint32_t i = 0; exprs && i < count; i++)
        reach(search, exprs[i]);
}

static void reach_list(Search *search, ExprList list) {
    reach_all(search, list.items, list.count);
}

static void reach_global(Search *search, const Declaration *declaration) {
    if (search->has_global[declaration->slot]) return;
    search->has_global[declaration->slot] = true;

    if (declaration->is_output_only)
        reach(search, declaration->value);
    else if (declaration->type->is_var)
        value_visit_refs(search->flat->evaluator->definitions[declaration->slot], mark_shown,
                         &search->flat->csp);
}

static void reach_call(Search *search, const Expr *expr) {
    const Function *function = expr->call.function;
    reach_list(search, expr->call.arguments);
    if (!search->has_function[function->index]) reach(search, function->body);
    search->has_function[function->index] = true;
}

static void reach_comprehension(Search *search, const Expr *expr) {
    reach(search, expr->comprehension.body);
    for (uint32_t i = 0; i < expr->comprehension.generator_count; i++) {
        reach(search, expr->comprehension.generators[i].source);
        reach(search, expr->comprehension.generators[i].where);
    }
}

static void reach_let(Search *search, const Expr *expr) {
    reach(search, expr->let.body);
    for (uint32_t i = 0; i < expr->let.item_count; i++) {
        LetItem item = expr->let.items[i];
        reach(search, item.constraint ? item.constraint : item.declaration->value);
    }
}

static void reach_parts(Search *search, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_GLOBAL:
        reach_global(search, expr->name.declaration);
        break;
    case EXPR_SET:
    case EXPR_FIELDS:
        reach_list(search, expr->operands);
        break;
    case EXPR_ARRAY:
        reach_list(search, expr->array.items);
        reach_all(search, expr->array.index_sets, expr->type->count);
        break;
    case EXPR_COMPREHENSION:
        reach_comprehension(search, expr);
        break;
    case EXPR_KEYED:
    case EXPR_COERCE:
        reach(search, expr->operand);
        break;
    case EXPR_ACCESS:
    case EXPR_SLICE:
        reach(search, expr->access.array);
        reach_list(search, expr->access.indices);
        break;
    case EXPR_FIELD:
        reach(search, expr->field.operand);
        break;
    case EXPR_OPERATION:
        reach_list(search, expr->operation.operands);
        break;
    case EXPR_CALL:
        reach_call(search, expr);
        break;
    case EXPR_IF:
        reach_list(search, expr->choice.conditions);
        reach_all(search, expr->choice.branches, expr->choice.conditions.count + 1);
        break;
    case EXPR_LET:
        reach_let(search, expr);
        break;
    case EXPR_ANNOTATED:
        reach(search, expr->annotated.operand);
        break;
    default:
        break;
    }
}

void flat_model_show_expr(FlatModel *flat, const Expr *expr) {
    const Model *model = flat->evaluator->model;
    if (!flat->is_reached)
        flat->is_reached = NEW_ARRAY(bool, model->global_count + model->functions.count);
    Search search = {.flat = flat,
                     .has_global = flat->is_reached,
                     .has_function = flat->is_reached + model->global_count};

    reach(&search, expr);
    while (search.pending.count > 0)
        reach_parts(&search, VEC_POP(&search.pending));

    VEC_FREE(&search.pending);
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
