/* The order of work: the declarations, the constraints, then the objective and the search plan. */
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

static void flatten_constraints(Flattener *f, ItemOrder *order) {
    while (order->begun < order->items.count) {
        if (stop_requested(f->evaluator->stop)) eval_stop(f->evaluator);

        ArenaMark mark = arena_mark(f->arena);
        uint32_t pins = f->evaluator->pins;
        order->ended_early = f->root.is_decided;
        order->is_in_item = true;
        gather_expr(f, order->items.items[order->begun++],
                    (Context){.junction = &f->root, .unrolls = true});
        order->is_in_item = false;
        if (pins == f->evaluator->pins) arena_release(f->arena, mark);
    }
}

/* Once the model is known to have no solution, the rest of it is not looked at. */
static void flatten_model(void *context) {
    Flattener *f = context;
    const Model *model = f->evaluator->model;

    VEC_EACH (global, &model->globals)
        if (!(*global)->is_output_only) eval_global(f->evaluator, *global);

    flatten_constraints(f, f->order);
    if (!f->root.is_decided) flatten_solve_item(f, &model->solve);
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
    *order = (ItemOrder){order->items, .was_begun = order->was_begun};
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
