/* The order of work: the declarations, the constraints, then the objective and the search plan,
 * except for the items that order.c has put off. */
#include "flatten/flatten.h"

#include "base/memory.h"
#include "flatten/flattener.h"
#include "flatten/isolated/isolated.h"
#include "wide/confine.h"

/* A constraint of a `let` that gives a value. */
static void require(Flattener *f, const Expr *constraint) {
    Context context = f->context;
    context.unrolls = false;
    gather_expr(f, constraint, context);
}

static bool is_at_root(const Flattener *f) {
    return f->is_at_root;
}

static const Mode ordinary_mode = {
    .may_narrow = true,
    .may_share = true,
    .may_rewrite = true,
    .ends_at_failure = true,
    .decisions = {.evaluate = flatten_value,
                  .define = define_global,
                  .create = create_decision,
                  .name = name_sum,
                  .confine = confine_value,
                  .confine_size = confine_size,
                  .require = require,
                  .is_at_root = is_at_root},
    .gather = gather_by_kind,
    .gather_item = gather_item,
    .eval_index = eval_index,
    .define = define_as_name,
};

static void flatten_solve_item(Flattener *f, const SolveItem *solve) {
    f->origin = (PendingOrigin){.kind = ORIGIN_CONJUNCT, .span = solve->span};
    f->csp->goal = solve->goal;
    if (solve->objective) {
        Value objective = eval(f->evaluator, solve->objective);
        if (value_is_undefined(objective)) objective = refute_undefined(f, solve->objective->type);
        f->site = solve->objective;
        f->csp->objective = operand_of(f, objective);
    }

    for (uint32_t i = 0; i < solve->annotations.count; i++) {
        Value annotation = eval_item(f->evaluator, solve->annotations.items[i]);
        f->site = solve->annotations.items[i];
        search_plan_add(f, annotation);
    }
}

/* Gives the variables that lack bounds those that follow from the constraints so far. */
static void narrow_by_inference(Flattener *f) {
    Bounds *bounds = implied_bounds(f->csp);
    if (!bounds) post_failure(f);
    for (VarId var = 0; bounds && var < f->csp->variables.count; var++)
        if (bounds_pass_limit(csp_true_bounds(f->csp, ref_of(var))))
            narrow_to_bounds(f, ref_of(var), bounds[var]);
    free(bounds);
}

static void flatten_constraint(Flattener *f, const Expr *constraint) {
    ArenaMark mark = arena_mark(f->arena);
    uint32_t pins = f->evaluator->pins;
    gather_expr(f, constraint, (Context){.junction = &f->root, .unrolls = true});
    if (pins == f->evaluator->pins) arena_release(f->arena, mark);
}

/* In a model without a solution, any value will do for a variable that could not be defined. */
static void define_arbitrarily(Flattener *f, const Declaration *declaration) {
    Evaluator *evaluator = f->evaluator;
    uint32_t slot = declaration->slot;
    if (value_is_undefined(evaluator->globals[slot]))
        evaluator->globals[slot] = evaluator->definitions[slot] = some_value(f, declaration->type);
}

/* Once the model is known to have no solution, only its declarations are still looked at. */
static void flatten_item(Flattener *f, const OrderedItem *item) {
    if (item->has_failed && !f->root.is_decided) narrow_by_inference(f);
    bool is_given_up = item->has_failed && f->root.is_decided;
    f->order->ended_early |= is_given_up;

    if (item->declaration && is_given_up)
        define_arbitrarily(f, item->declaration);
    else if (item->declaration)
        eval_global(f->evaluator, item->declaration);
    else if (item->constraint)
        flatten_constraint(f, item->constraint);
    else if (!f->root.is_decided)
        flatten_solve_item(f, &f->evaluator->model->solve);
}

static void flatten_model(void *context) {
    Flattener *f = context;
    ItemOrder *order = f->order;
    while (order->begun < order->count) {
        if (stop_requested(f->evaluator->stop)) eval_stop(f->evaluator);

        order->is_in_item = true;
        flatten_item(f, &order->items[order->begun++]);
        order->is_in_item = false;
    }
    if (f->mode.on_finish) f->mode.on_finish(f);
}

static void flattener_free(Flattener *f) {
    VEC_EACH (list, &f->lists)
        VEC_FREE(list);
    VEC_FREE(&f->lists);
    VEC_FREE(&f->terms);
    VEC_FREE(&f->integers);
    VEC_FREE(&f->refs);
    hash_free(&f->definitions);
    VEC_FREE(&f->tables);
    hash_free(&f->table_index);
    free(f->function_infos);
}

static void confine(FlatModel *flat, const FlattenOptions *options) {
    flat->unconfined = NEW(Csp);
    csp_borrow(flat->unconfined, &flat->csp);
    confine_csp(&flat->csp, (ConfineOptions){.isolated = options->isolated,
                                             .limits_cost = options->limits_cost});
}

FlattenStatus flatten_in_order(FlatModel *flat, const Model *model, const FlattenOptions *options,
                               Diagnostics *diagnostics, ItemOrder *order) {
    *order = (ItemOrder){.items = order->items, .count = order->count};
    *flat = (FlatModel){0};
    csp_init(&flat->csp);
    Evaluator *evaluator = flat->evaluator = evaluator_new(model, &flat->csp, diagnostics);

    const Expr nowhere = {0};
    Flattener f = {.csp = &flat->csp,
                   .evaluator = evaluator,
                   .order = order,
                   .arena = &evaluator->arena,
                   .mode = ordinary_mode,
                   .root = {.kind = JUNCTION_ENFORCED, .guard = REF_TRUE},
                   .site = &nowhere,
                   .function_infos = function_infos_new(model)};
    if (options->isolated) isolated_mode_begin(&f, options, &flat->mentions);
    f.context = root_context(&f);
    VEC_RESERVE(&f.terms, 1);

    evaluator->decisions = &f.mode.decisions;
    evaluator->flattener = &f;
    evaluator->stop = options->stop;
    evaluator->random.state = options->seed;
    evaluator->on_trace = options->on_trace;
    evaluator->trace_context = options->context;
    bool is_done = diagnostics_attempt(diagnostics, flatten_model, &f);

    evaluator->decisions = NULL;
    evaluator->flattener = NULL;
    evaluator->stop = NULL;
    VEC_FREE(&evaluator->items);
    if (options->isolated) isolated_mode_end(&f);
    flattener_free(&f);
    if (is_done && csp_is_unconfined(&flat->csp)) confine(flat, options);
    return is_done ? FLATTEN_DONE : evaluator->has_stopped ? FLATTEN_STOPPED : FLATTEN_FAILED;
}

void flat_model_free(FlatModel *flat) {
    evaluator_free(flat->evaluator);
    VEC_FREE(&flat->mentions);
    free(flat->is_reached);
    if (flat->unconfined) csp_free(flat->unconfined);
    free(flat->unconfined);
    csp_free(&flat->csp);
}
