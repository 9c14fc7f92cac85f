/* Formulas: the expressions that a model names above its conjuncts.
 *
 * With `predicate p(var int: a) = a > 1`, the call `p(x * x)` is the one conjunct `x * x > 1`, and
 * not a product and a comparison. The same goes for what a `let` or a generator names at the top
 * of a constraint. So in isolated mode each such expression is flattened under an origin of its
 * own, and substitute.c later hands its constraints to the conjuncts that use its value. */
#include "flatten/isolated/isolation.h"
#include "flatten/sets.h"

enum { FEW_MENTIONS = 16 };

static bool has_variable_condition(const Expr *choice) {
    for (uint32_t i = 0; i < choice->choice.conditions.count; i++)
        if (choice->choice.conditions.items[i]->type->is_var) return true;
    return false;
}

/* Whether the library makes the result by constraints, as for `sort`. */
static bool is_functional_global(const Function *function) {
    const Expr *body = function->body;
    if (!function->is_library || !body) return false;

    for (uint32_t i = 0; body->kind == EXPR_LET && i < body->let.item_count; i++) {
        const Expr *constraint = body->let.items[i].constraint;
        if (constraint && constraint->type->is_var) return true;
    }
    return has_free_variable(body);
}

bool is_formula(const Flattener *f, const Expr *expr) {
    if (!type_has_parts(expr->type)) return true;

    if (expr->kind == EXPR_CALL)
        return !isolation_of(f)->shares_globals && is_functional_global(expr->call.function);
    if (expr->kind == EXPR_IF) return has_variable_condition(expr);
    if (expr->kind == EXPR_OPERATION) return expr->operation.op == OP_DEFAULT;
    return variable_access_in(expr) != NULL;
}

typedef struct {
    const Csp *csp;
    OriginId origin;
    VarId wanted;
    bool has_wanted, has_own;
} Contents;

static void note_content(void *context, Ref ref) {
    Contents *contents = context;
    contents->has_wanted |= ref_var(ref) == contents->wanted;
    contents->has_own |= contents->csp->variables.items[ref_var(ref)].origin == contents->origin;
}

static Contents contents_of(const Flattener *f, Value value, VarId wanted) {
    Contents contents = {f->csp, f->origin.id, .wanted = wanted};
    value_visit_refs(value, note_content, &contents);
    return contents;
}

/* A conjunct gets a copy of a formula by using a variable that the formula made, its anchor.
 * Without an anchor it may miss a variable that the formula reads, or a condition under which it is
 * defined. */
static bool needs_anchor(const Flattener *f, const Formula *formula, Value value) {
    if (f->origin.id == ORIGIN_NONE || contents_of(f, value, 0).has_own) return false;
    if (f->csp->constraints.count > formula->constraints.first) return true;
    if (isolation_of(f)->mentions->count - formula->mentions.first > FEW_MENTIONS) return true;

    for (uint32_t i = formula->mentions.first; i < isolation_of(f)->mentions->count; i++)
        if (!contents_of(f, value, isolation_of(f)->mentions->items[i].var).has_wanted) return true;
    return false;
}

static Value anchored(void *context, Value value);

static Value anchored_set(Flattener *f, Value value) {
    VarSet *set = set_new(f, set_possible(value));
    const Ref *members = set_flags(f, value, set->possible);
    for (uint32_t i = 0; i < set->count; i++)
        set->members[i] = i == 0 ? anchored(f, value_of_ref(f, members[i])).ref : members[i];
    return (Value){.kind = VALUE_VAR_SET, .var_set = set};
}

/* Returns an equal value that has an anchor in it, if the value has a part that can hold one. */
static Value anchored(void *context, Value value) {
    Flattener *f = context;
    if (value_is_set(value) && !intset_is_empty(set_possible(value))) return anchored_set(f, value);
    if (value.kind == VALUE_VAR_OPT)
        return optional_of(f, occurrence_of(value), anchored(f, payload_of(value)));
    if (!value_is_number(value)) return value;

    if (value.kind == VALUE_INT && int_is_infinite(value.integer)) return value;

    Value own = {.kind = VALUE_VAR, .ref = new_result(f, bounds_of(f->csp, value))};
    narrow_domain(f, own.ref, domain_of(f->evaluator, value));
    add_comparison(f, f->context, OP_EQUAL, own, value);
    return own;
}

static Value flatten_apart(Flattener *f, Formula *formula) {
    Value value = eval_and_survey(f, formula->expr);
    if (value.kind == VALUE_LINEAR) value = name_sum(f, value);
    if (!value_is_undefined(value) && needs_anchor(f, formula, value)) {
        value = value_map(f->arena, value, anchored, f);
        if (needs_anchor(f, formula, value)) warn_of_uncounted(f, formula->expr);
    }

    formula->origin = f->origin.id;
    formula->variables.end = f->sealed = f->csp->variables.count;
    formula->constraints.end = f->csp->constraints.count;
    formula->mentions.end = isolation_of(f)->mentions->count;
    return value;
}

Value flatten_formula(Flattener *f, const Expr *expr) {
    Formula formula = {.expr = expr,
                       .variables.first = f->csp->variables.count,
                       .constraints.first = f->csp->constraints.count,
                       .mentions.first = isolation_of(f)->mentions->count};
    PendingOrigin outer = f->origin;
    f->origin = (PendingOrigin){ORIGIN_FORMULA, eval_user_span(f->evaluator, expr->span),
                                f->evaluator->step, 0};
    isolation_of(f)->is_above_conjuncts = false;

    Value value = flatten_apart(f, &formula);
    if (formula.origin != ORIGIN_NONE) VEC_PUSH(&isolation_of(f)->formulas, formula);

    isolation_of(f)->is_above_conjuncts = true;
    f->origin = outer;
    return value;
}

/* The conjuncts that use a formula must agree on what the model leaves open in it. The library's
 * own variables are either determined or of no concern outside. */
void keep_from_copying(Flattener *f, VarId first, Span span) {
    if (f->origin.kind != ORIGIN_FORMULA || eval_is_library(f->evaluator, span)) return;

    OriginId origin = csp_add_origin(f->csp, (Origin){.kind = ORIGIN_DECLARATION, .span = span});
    for (VarId var = first; var < f->csp->variables.count; var++)
        if (f->csp->variables.items[var].origin == f->origin.id)
            f->csp->variables.items[var].origin = origin;
}
