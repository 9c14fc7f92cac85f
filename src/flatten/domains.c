/* New decisions of each scalar type, and holding values to a declared domain. */
#include "flatten/junction.h"
#include "flatten/linear.h"
#include "flatten/sets.h"

Value optional_of(Flattener *f, Ref occurs, Value value) {
    Value known = value_of_ref(f, occurs);
    if (known.kind == VALUE_INT) return known.integer ? value : value_absent();

    VarOpt *optional = ARENA_NEW(f->arena, VarOpt);
    *optional = (VarOpt){occurs, value};
    return (Value){.kind = VALUE_VAR_OPT, .var_opt = optional};
}

Value some_value(Flattener *f, const Type *type) {
    if (type->kind == TYPE_SET) return value_set(intset_range(f->arena, 1, 0));
    if (type->kind == TYPE_FLOAT) return value_float(0);
    if (type->kind == TYPE_STRING) return value_string("", 0);
    if (type->kind != TYPE_ARRAY && !type_has_fields(type))
        return value_int(type->enumeration != NULL);

    Value *parts = values_new(f->arena, type->count);
    Range *index = arena_allocate(f->arena, type->count * sizeof(Range));
    for (uint32_t i = 0; i < type->count; i++) {
        parts[i] = some_value(f, type->members[i]);
        index[i] = (Range){1, 0};
    }
    if (type->kind != TYPE_ARRAY) return value_tuple(parts, type->count);
    return value_array(array_new(f->arena, parts, index, type->count));
}

static Value create_set(Flattener *f, const IntSet *domain) {
    VarSet *set = set_new(f, domain);
    for (uint32_t i = 0; i < set->count; i++)
        set->members[i] = csp_add_boolean(f->csp, flatten_origin(f));
    return set_value(f, set);
}

/* An absent variable must count as one solution, and not as one for each value, so its value is
 * then fixed. */
static Value make_optional(Flattener *f, Value value, const IntSet *domain) {
    Ref occurs = csp_add_boolean(f->csp, flatten_origin(f));
    Range range = csp_bounds(f->csp, value.ref);
    int64_t pinned = range.min > -INT_LIMIT       ? range.min
                     : intset_contains(domain, 0) ? 0
                                                  : MIN(range.max, INT_LIMIT);

    Implication implication;
    add_comparison(f, implication_open(f, &implication, root_context(f), ref_not(occurs)), OP_EQUAL,
                   value, value_int(pinned));
    implication_close(f, &implication);
    return optional_of(f, occurs, value);
}

/* Under a negation, "there is a value" would have to become "for all values". */
static void check_context(Flattener *f, Span span) {
    if (!f->context.negated && !f->context.junction->is_exact) return;

    diagnostics_note(f->evaluator->diagnostics,
                     "give the variable a definition, or mark its function :: promise_total");
    eval_fail_at(f->evaluator, DIAGNOSTIC_EVALUATION_ERROR, span,
                 "a local variable without a definition cannot be negated or reified");
}

static Value create_anywhere(Flattener *f, const Type *type, const IntSet *domain, Span span) {
    const Expr *outer = f->site;
    const Expr site = {.span = span};
    f->site = &site;

    const Type *member = type->kind == TYPE_SET ? type->element : type;
    if (!domain && member->kind == TYPE_BOOL) domain = f->csp->boolean_domain;
    if (!domain && member->enumeration)
        domain = eval_global(f->evaluator, member->enumeration->set).set;
    if (!domain) domain = intset_range(f->arena, INT_MINUS_INFINITY, INT_INFINITY);

    VarId first = f->csp->variables.count;
    Value value = value_absent();
    if (type->kind == TYPE_SET) {
        value = create_set(f, domain);
    } else if (!intset_is_empty(domain)) {
        value = (Value){.kind = VALUE_VAR, .ref = new_variable(f, domain)};
        VEC_LAST(&f->csp->variables).is_limited =
            bounds_pass_limit(bounds_of(f->csp, value)) && !eval_is_library(f->evaluator, span);
    } else if (!type->is_opt) {
        add_truth(f, f->context, false);
        value = value_int(0);
    }

    if (type->is_opt && value.kind != VALUE_ABSENT) value = make_optional(f, value, domain);
    bool is_decision = !eval_is_library(f->evaluator, span);
    for (VarId var = first; var < f->csp->variables.count; var++)
        f->csp->variables.items[var].is_decision = is_decision;
    if (f->mode.on_create) f->mode.on_create(f, first, span);
    f->site = outer;
    return value;
}

Value create_decision(Flattener *f, const Type *type, const IntSet *domain, Span span) {
    check_context(f, span);
    return create_anywhere(f, type, domain, span);
}

Value create_anonymous(Flattener *f, const Expr *expr) {
    ExprList *items = &f->anonymous_sets.items;
    while (items->count > 0 && items->items[0]->kind != EXPR_ANONYMOUS)
        *items = (ExprList){items->items + 1, items->count - 1};

    bool is_item = items->count > 0 && items->items[0] == expr;
    if (is_item) *items = (ExprList){items->items + 1, items->count - 1};
    return create_anywhere(f, expr->type, is_item ? f->anonymous_sets.domain : NULL, expr->span);
}

static void confine_in(Flattener *f, Context context, Value value, const IntSet *domain) {
    if (value_is_set(value)) {
        set_include(f, context, value, value_set(domain));
        return;
    }

    bool may_narrow = value.kind == VALUE_VAR && context_is_root(context) && f->mode.may_narrow;
    if (!may_narrow || !narrow_domain(f, value.ref, domain))
        relate_to_set(f, context, value, domain);
}

bool fits_domain(Flattener *f, Value value, const IntSet *domain) {
    return value.kind == VALUE_VAR && intset_is_subset(domain_of_ref(f, value.ref), domain);
}

void add_domain_condition(Flattener *f, Value value, const IntSet *domain) {
    Implication implication;
    Context context = implication_open(f, &implication, f->context, occurrence_of(value));
    confine_in(f, context, payload_of(note_read(f, value)), domain);
    implication_close(f, &implication);
}

void confine_value(Flattener *f, Value value, const IntSet *domain) {
    if (!fits_domain(f, value, domain)) add_domain_condition(f, value, domain);
}

void confine_size(Flattener *f, Value set, Value size) {
    if (value_is_set(size))
        set_contains(f, f->context, size, set_size(f, set));
    else
        add_comparison(f, f->context, OP_EQUAL, set_size(f, set), size);
}
