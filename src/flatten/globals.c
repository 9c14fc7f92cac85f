/* Top-level declarations. One with a definition is just a name for the operands of that value. */
#include <string.h>

#include "flatten/junction.h"
#include "flatten/sets.h"

static Value scalar_without_sum(void *context, Value value) {
    Flattener *f = context;
    if (value.kind == VALUE_LINEAR) return value_of_ref(f, operand_of(f, value));
    if (value.kind != VALUE_VAR_OPT) return value;
    return optional_of(f, occurrence_of(value), scalar_without_sum(f, payload_of(value)));
}

Value without_sums(Flattener *f, Value value) {
    return value_map(f->arena, value, scalar_without_sum, f);
}

static void mark_ref_declared(void *csp, Ref ref) {
    ((Csp *)csp)->variables.items[ref_var(ref)].declared = true;
}

void mark_declared(Flattener *f, Value value) {
    value_visit_refs(value, mark_ref_declared, f->csp);
}

static bool has_annotation(const Declaration *declaration, const char *name) {
    for (uint32_t i = 0; i < declaration->annotations.count; i++) {
        const Expr *annotation = declaration->annotations.items[i];
        if (annotation->kind == EXPR_CALL && strcmp(annotation->call.function->name, name) == 0)
            return true;
    }
    return false;
}

bool is_users_own(const Declaration *declaration) {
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

/* The literal may stand in a call such as array2d, as its last argument. */
static AnonymousSets anonymous_sets_of(Flattener *f, const Declaration *declaration) {
    const Expr *value = declaration->value;
    const Domain *domain = declaration->domain ? declaration->domain->element : NULL;
    if (!domain || !domain->values || declaration->type->element->kind != TYPE_SET)
        return (AnonymousSets){0};

    if (value->kind == EXPR_CALL && value->call.function->kind == FUNCTION_BUILT_IN)
        value = value->call.arguments.items[value->call.arguments.count - 1];
    for (uint32_t d = 0; declaration->domain->indices && d < declaration->type->count; d++)
        if (declaration->domain->indices[d].variable) return (AnonymousSets){0};

    if (value->kind != EXPR_ARRAY) return (AnonymousSets){0};
    return (AnonymousSets){value->array.items, eval_item(f->evaluator, domain->values).set};
}

Value define_as_name(Flattener *f, const Declaration *declaration) {
    Value value = eval(f->evaluator, declaration->value);
    f->site = declaration->value;
    return eval_conform(f->evaluator, declaration, without_sums(f, value));
}

static Value define_decision(Flattener *f, const Declaration *declaration) {
    if (!declaration->value) return create_global(f, declaration);
    f->anonymous_sets = anonymous_sets_of(f, declaration);
    return f->mode.define(f, declaration);
}

Value refute_undefined(Flattener *f, const Type *type) {
    eval_warn_undefined(f->evaluator);
    add_truth(f, root_context(f), false);
    return some_value(f, type);
}

Value define_global(Flattener *f, const Declaration *declaration) {
    Context context = f->context;
    PendingOrigin origin = f->origin;
    Strength strength = f->strength;
    f->context = root_context(f);
    f->origin = (PendingOrigin){.kind = ORIGIN_DECLARATION, .span = declaration->span};
    f->strength = STRENGTH_DEFAULT;
    f->strength = strength_of(f, declaration->annotations);

    bool is_var = declaration->type->is_var;
    Value value =
        is_var ? define_decision(f, declaration) : eval_declaration(f->evaluator, declaration);
    if (is_var && value_is_undefined(value)) value = refute_undefined(f, declaration->type);
    if (is_var && is_users_own(declaration)) mark_declared(f, value);

    f->sealed = f->csp->variables.count;
    f->context = context;
    f->origin = origin;
    f->strength = strength;
    return value;
}
