/* The Mode of isolated flattening. Most of its steps wrap the ordinary ones, to keep track of
 * whether the current expression is a conjunct or lies above the conjuncts. Its observers record
 * the variables that each conjunct reads. */
#include "flatten/isolated/isolated.h"

#include "base/memory.h"
#include "flatten/isolated/isolation.h"

/* Above the conjuncts, this makes what is posted next a conjunct of its own. It returns the origin
 * to go back to. */
static PendingOrigin begin_conjunct(Flattener *f) {
    PendingOrigin outer = f->origin;
    if (isolation_of(f)->is_above_conjuncts) f->origin.id = ORIGIN_NONE;
    return outer;
}

static void end_conjunct(Flattener *f, PendingOrigin outer) {
    if (isolation_of(f)->is_above_conjuncts) f->origin = outer;
}

/* Whether the Boolean expression is not a conjunct, but binds names for the conjuncts inside it. */
static bool names_values_for_conjuncts(Flattener *f, const Expr *expr, Context context) {
    if (!context.unrolls || !expr->type->is_var) return false;
    return expr->kind == EXPR_LET ||
           (expr->kind == EXPR_CALL && is_unrolled_call(f, expr, context));
}

static void gather_and_survey(Flattener *f, const Expr *expr, Context context) {
    Isolation *isolation = isolation_of(f);
    bool had_unread = isolation->has_unread;
    isolation->has_unread = false;
    gather_by_kind(f, expr, context);
    if (isolation->has_unread) survey(f, expr);
    isolation->has_unread = had_unread;
}

static void gather(Flattener *f, const Expr *expr, Context context) {
    Isolation *isolation = isolation_of(f);
    bool was_above = isolation->is_above_conjuncts;
    isolation->is_above_conjuncts = names_values_for_conjuncts(f, expr, context);
    (expr->type->is_var ? gather_and_survey : gather_by_kind)(f, expr, context);
    isolation->is_above_conjuncts = was_above;
}

static void gather_item_apart(Flattener *f, Value item, Context context) {
    PendingOrigin outer = begin_conjunct(f);
    gather_item(f, item, context);
    end_conjunct(f, outer);
}

static Value evaluate(Flattener *f, const Expr *expr) {
    bool is_named = isolation_of(f)->is_above_conjuncts && is_formula(f, expr);
    return is_named ? flatten_formula(f, expr) : flatten_value(f, expr);
}

/* A top-level declaration may first be needed in the middle of any expression. */
static Value define_global_apart(Flattener *f, const Declaration *declaration) {
    Isolation *isolation = isolation_of(f);
    bool was_above = isolation->is_above_conjuncts, did_share = isolation->shares_globals;
    isolation->is_above_conjuncts = false;
    isolation->shares_globals = true; /* `s = sort(x)` is one global, and not one for each item. */

    VarId first = f->csp->variables.count;
    Value value = define_global(f, declaration);
    if (isolation->ignores_holes) hide_holes(f, first);

    isolation->is_above_conjuncts = was_above;
    isolation->shares_globals = did_share;
    return value;
}

/* Even a domain that its value fits is a conjunct, since it needs that value to be defined. */
static void confine_apart(Flattener *f, Value value, const IntSet *domain) {
    const Isolation *isolation = isolation_of(f);
    bool counts_anyway = isolation->is_above_conjuncts && isolation->counts_variables;
    if (!counts_anyway && fits_domain(f, value, domain)) return;

    PendingOrigin outer = begin_conjunct(f);
    add_domain_condition(f, value, domain);
    end_conjunct(f, outer);
}

static void confine_size_apart(Flattener *f, Value set, Value size) {
    PendingOrigin outer = begin_conjunct(f);
    confine_size(f, set, size);
    end_conjunct(f, outer);
}

/* Above the conjuncts, a constraint in the user's `let` is unrolled like any other. */
static void require_apart(Flattener *f, const Expr *constraint) {
    Context context = f->context;
    context.unrolls =
        isolation_of(f)->is_above_conjuncts && !eval_is_library(f->evaluator, constraint->span);
    gather_expr(f, constraint, context);
}

static void mention_ref(void *context, Ref ref) {
    Flattener *f = context;
    const Variable *variable = &f->csp->variables.items[ref_var(ref)];
    if (variable->declared || (variable->origin != ORIGIN_NONE && variable->origin != f->origin.id))
        VEC_PUSH(isolation_of(f)->mentions, (Mention){flatten_origin(f), ref_var(ref)});
}

static void on_read(Flattener *f, Value value) {
    value_visit_refs(value, mention_ref, f);
}

/* An index that depends on a variable, and cannot reach all items, passes over the others. */
static Value eval_index_and_note(Flattener *f, const Expr *access, uint32_t dimension,
                                 Range range) {
    Isolation *isolation = isolation_of(f);
    uint32_t mentioned = isolation->mentions->count;
    Value index = eval_operand(f, access->access.indices.items[dimension]);
    if (!value_is_undefined(index) && isolation->mentions->count > mentioned &&
        access->access.array->type->is_var)
        isolation->has_unread |= !intset_is_subset(intset_range(f->arena, range.min, range.max),
                                                   domain_of(f->evaluator, index));
    return index;
}

/* A library function counts as reading all of its arguments, unless it only passes them on to the
 * conjuncts below. */
static void on_call(Flattener *f, const Function *function) {
    const Isolation *isolation = isolation_of(f);
    if (function->is_library && (!isolation->is_above_conjuncts || isolation->shares_globals))
        on_read(f, value_tuple(f->evaluator->frame, function->parameter_count));
}

static void on_skip(Flattener *f) {
    isolation_of(f)->has_unread = true;
}

static void on_finish(Flattener *f) {
    VEC_EACH (hidden, &f->evaluator->hidden_holes)
        f->csp->variables.items[hidden->var].domain = hidden->domain;
    if (isolation_of(f)->formulas.count > 0) substitute_formulas(f);
}

void isolated_mode_begin(Flattener *f, const FlattenOptions *options, Mentions *mentions) {
    Isolation *isolation = NEW(Isolation);
    *isolation = (Isolation){.ignores_holes = options->ignores_holes,
                             .counts_variables = options->counts_variables,
                             .shares_globals = options->shares_globals,
                             .mentions = mentions};

    Decisions decisions = f->mode.decisions;
    decisions.evaluate = evaluate;
    decisions.define = define_global_apart;
    decisions.confine = confine_apart;
    decisions.confine_size = confine_size_apart;
    decisions.require = require_apart;

    f->mode = (Mode){.decisions = decisions,
                     .gather = gather,
                     .gather_item = gather_item_apart,
                     .eval_index = eval_index_and_note,
                     .define = define_in_isolation,
                     .on_read = on_read,
                     .on_call = on_call,
                     .on_skip = on_skip,
                     .on_create = keep_from_copying,
                     .on_finish = on_finish,
                     .state = isolation};
}

void isolated_mode_end(Flattener *f) {
    Isolation *isolation = isolation_of(f);
    VEC_FREE(&f->evaluator->hidden_holes);
    VEC_FREE(&isolation->formulas);
    VEC_FREE(&isolation->copies);
    hash_free(&isolation->copy_index);
    free(isolation);
}
