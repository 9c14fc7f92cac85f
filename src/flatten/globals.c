/* Top-level declarations. One with a definition is normally just a name for that value's
 * operands. In isolated mode it gets variables of its own, and the definition is a conjunct. */
#include <string.h>

#include "flatten/junction.h"
#include "flatten/sets.h"

static Value without_sums(void *context, Value value) {
    Flattener *f = context;
    if (value.kind == VALUE_LINEAR) return value_of_ref(f, operand_of(f, value));
    if (value.kind != VALUE_VAR_OPT) return value;
    return optional_of(f, occurrence_of(value), without_sums(f, payload_of(value)));
}

static void mark_declared(void *csp, Ref ref) {
    ((Csp *)csp)->variables.items[ref_var(ref)].declared = true;
}

static bool has_annotation(const Declaration *declaration, const char *name) {
    for (uint32_t i = 0; i < declaration->annotations.count; i++) {
        const Expr *annotation = declaration->annotations.items[i];
        if (annotation->kind == EXPR_CALL && strcmp(annotation->call.function->name, name) == 0)
            return true;
    }
    return false;
}

/* FlatZinc marks the variables that its compiler made. */
static bool is_users_own(const Declaration *declaration) {
    return !has_annotation(declaration, "var_is_introduced") && !declaration->is_hidden;
}

static void lift_limit(void *csp, Ref ref) {
    ((Csp *)csp)->variables.items[ref_var(ref)].is_limited = false;
}

/* FlatZinc has to declare a variable for each result, which is no less a result for that. */
static Value create_global(Flattener *f, const Declaration *declaration) {
    Value value = eval_declaration(f->evaluator, declaration);
    if (has_annotation(declaration, "var_is_introduced") ||
        has_annotation(declaration, "is_defined_var"))
        value_visit_refs(value, lift_limit, f->csp);
    return value;
}

/* New variables in the shape of a value. An integer that is declared without a domain has the
 * bounds of its value; any other variable is yet to be confined. */
static Value create_like(Flattener *f, const Type *type, const Domain *domain, Value value) {
    if (!type->is_var) return value;

    if (value.kind == VALUE_ARRAY) {
        const Array *array = value.array;
        Value *items = values_new(f->arena, array->count);
        for (uint32_t i = 0; i < array->count; i++)
            items[i] = create_like(f, type->element, domain ? domain->element : NULL,
                                   array_item(array, i));
        return value_array(array_new(f->arena, items, array->index, array->dimensions));
    }

    if (value.kind == VALUE_TUPLE) {
        Value *fields = values_new(f->arena, value.count);
        for (uint32_t i = 0; i < value.count; i++)
            fields[i] =
                create_like(f, type->members[i],
                            domain && domain->fields ? domain->fields[i] : NULL, value.fields[i]);
        return value_tuple(fields, value.count);
    }

    /* While it is absent, a free copy would count as several solutions, and a pinned one would
     * give `deopt` another value than it has in ordinary solving. */
    if (occurrence_of(value) != REF_TRUE) return without_sums(f, value);

    if (type->kind == TYPE_INT) {
        Bounds bounds = domain && domain->values ? ALL_INTEGERS : bounds_of(f->csp, value);
        return (Value){.kind = VALUE_VAR, .ref = new_result(f, bounds)};
    }

    Type present = *type;
    present.is_opt = false;
    const IntSet *possible = type->kind == TYPE_SET ? set_possible(value) : NULL;
    return create_decision(f, &present, possible, f->place.span);
}

static void equate_each_part(Flattener *f, Value own, Value value) {
    if (own.kind == VALUE_ARRAY || own.kind == VALUE_TUPLE) {
        for (uint32_t i = 0; i < value_part_count(own); i++)
            equate_each_part(f, value_part(own, i), value_part(value, i));
    } else {
        f->place.origin = ORIGIN_NONE;
        add_comparison(f, f->context, OP_EQUAL, mention(f, own), mention(f, value));
    }
}

static bool has_posted(const Flattener *f, uint32_t first) {
    for (uint32_t i = first; i < f->csp->constraints.count; i++)
        if (f->csp->constraints.items[i]->origin == f->place.origin) return true;
    return false;
}

/* Each part of an array or tuple is a conjunct, unless some constraint makes them all at once. */
static Value define_in_isolation(Flattener *f, const Declaration *declaration) {
    uint32_t first = f->csp->constraints.count;
    Place declared = f->place;
    f->place = (Place){.kind = ORIGIN_CONJUNCT, .span = declaration->value->span};
    f->is_above_conjuncts = type_has_parts(declaration->type);
    Value value = eval_and_survey(f, declaration->value);
    bool has_parts = f->is_above_conjuncts && !has_posted(f, first);
    f->is_above_conjuncts = false;
    if (value_is_undefined(value)) return value;

    Place conjunct = f->place;
    f->place = declared;
    f->site = declaration->value;
    f->may_narrow = true;
    Value own = create_like(f, declaration->type, declaration->domain, value);
    own = eval_conform(f->evaluator, declaration, own);
    f->may_narrow = false;
    if (value_is_undefined(own)) return own;

    f->place = conjunct;
    f->site = declaration->value;
    value_visit_refs(own, mark_declared, f->csp);
    if (has_parts)
        equate_each_part(f, own, value);
    else
        add_comparison(f, f->context, OP_EQUAL, mention(f, own), mention(f, value));
    return own;
}

/* The literal may stand in a call such as array2d, as its last argument. */
static Blanks blanks_of(Flattener *f, const Declaration *declaration) {
    const Expr *value = declaration->value;
    const Domain *domain = declaration->domain ? declaration->domain->element : NULL;
    if (!domain || !domain->values || declaration->type->element->kind != TYPE_SET)
        return (Blanks){0};

    if (value->kind == EXPR_CALL && value->call.function->kind == FUNCTION_BUILT_IN)
        value = value->call.arguments.items[value->call.arguments.count - 1];
    for (uint32_t d = 0; declaration->domain->indices && d < declaration->type->count; d++)
        if (declaration->domain->indices[d].variable) return (Blanks){0};

    if (value->kind != EXPR_ARRAY) return (Blanks){0};
    return (Blanks){value->array.items, eval_item(f->evaluator, domain->values).set};
}

static Value define_decision(Flattener *f, const Declaration *declaration) {
    if (!declaration->value) return create_global(f, declaration);
    f->blanks = blanks_of(f, declaration);
    if (f->isolated && is_users_own(declaration)) return define_in_isolation(f, declaration);

    Value value = eval(f->evaluator, declaration->value);
    f->site = declaration->value;
    return eval_conform(f->evaluator, declaration, value_map(f->arena, value, without_sums, f));
}

static void hide_holes(Flattener *f, VarId first) {
    for (VarId var = first; var < f->csp->variables.count; var++) {
        Variable *variable = &f->csp->variables.items[var];
        const IntSet *domain = variable->domain;
        if (!variable->declared || domain->count == 1) continue;

        VEC_PUSH(&f->evaluator->hidden_holes, (HiddenHoles){var, domain});
        variable->domain = intset_range(&f->csp->arena, intset_min(domain), intset_max(domain));
    }
}

Value refute_undefined(Flattener *f, const Type *type) {
    eval_warn_undefined(f->evaluator);
    add_truth(f, root_context(f), false);
    return some_value(f, type);
}

Value define_global(Flattener *f, const Declaration *declaration) {
    Context context = f->context;
    Place place = f->place;
    Strength strength = f->strength;
    bool was_above = f->is_above_conjuncts, did_share = f->shares_globals;
    f->is_above_conjuncts = false;
    f->shares_globals = true; /* `s = sort(x)` is one global, and not one for each item */
    f->context = root_context(f);
    f->place = (Place){.kind = ORIGIN_DECLARATION, .span = declaration->span};
    f->strength = STRENGTH_DEFAULT;
    f->strength = strength_of(f, declaration->annotations);

    VarId first = f->csp->variables.count;
    bool is_var = declaration->type->is_var;
    Value value =
        is_var ? define_decision(f, declaration) : eval_declaration(f->evaluator, declaration);
    if (is_var && value_is_undefined(value)) value = refute_undefined(f, declaration->type);
    if (is_var && is_users_own(declaration)) value_visit_refs(value, mark_declared, f->csp);

    if (f->ignores_holes) hide_holes(f, first);

    f->sealed = f->csp->variables.count;
    f->context = context;
    f->place = place;
    f->strength = strength;
    f->is_above_conjuncts = was_above;
    f->shares_globals = did_share;
    return value;
}
