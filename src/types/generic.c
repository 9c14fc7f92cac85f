/* Type-inst variables: binding them to the types of arguments, and replacing them.
 *
 * A variable that occurs more than once stands for the join of what it meets. `$X` as the only
 * index of an array covers any number of dimensions: more than one are bound as a tuple. */
#include "types/subtype.h"

static Binding *binding_of(const Bindings *bindings, uint32_t variable) {
    VEC_EACH (binding, bindings)
        if (binding->variable == variable) return binding;
    return NULL;
}

static bool widen(TypeTable *table, Bindings *bindings, uint32_t variable, const Type *type,
                  EnumRule rule) {
    Binding *binding = binding_of(bindings, variable);
    if (!binding) {
        VEC_PUSH(bindings, (Binding){variable, type});
        return true;
    }

    binding->type = type_join(table, binding->type, type, rule);
    return binding->type != NULL;
}

static bool bind_variable(TypeTable *table, Bindings *bindings, const Type *pattern,
                          const Type *type, EnumRule rule) {
    if (!pattern->is_any) type = type_with_opt(table, type_as_fixed(table, type), false);
    if (pattern->kind == TYPE_INT) {
        if (type->kind > TYPE_INT) return false;
        if (type->kind == TYPE_BOOL) type = type_member(table, NULL);
    }
    return widen(table, bindings, pattern->variable, type, rule);
}

static bool covers_all_dimensions(const Type *array) {
    return array->count == 1 && array->members[0]->variable &&
           array->members[0]->kind == TYPE_BOTTOM;
}

static bool bind_members(TypeTable *table, Bindings *bindings, const Type *pattern,
                         const Type *type, EnumRule rule) {
    for (uint32_t i = 0; i < pattern->count && pattern->count == type->count; i++)
        if (!type_bind(table, bindings, pattern->members[i], type->members[i], rule)) return false;
    return true;
}

static bool bind_array(TypeTable *table, Bindings *bindings, const Type *pattern, const Type *type,
                       EnumRule rule) {
    if (type->kind == TYPE_SET) type = type_literal_array(table, 1, type->element);
    if (type->kind != TYPE_ARRAY ||
        !type_bind(table, bindings, pattern->element, type->element, rule))
        return false;
    if (!covers_all_dimensions(pattern) || type->count == 1)
        return bind_members(table, bindings, pattern, type, rule);

    const Type *indices = type_fields(table, type->count, type->members, NULL);
    return widen(table, bindings, pattern->members[0]->variable, indices, rule);
}

bool type_bind(TypeTable *table, Bindings *bindings, const Type *pattern, const Type *type,
               EnumRule rule) {
    if (!pattern->is_generic) return true;
    if (pattern->variable) return bind_variable(table, bindings, pattern, type, rule);
    if (type->kind == TYPE_BOTTOM) return true;
    if (pattern->kind == TYPE_ARRAY) return bind_array(table, bindings, pattern, type, rule);
    if (pattern->kind != type->kind) return false;
    if (pattern->kind == TYPE_SET)
        return type_bind(table, bindings, pattern->element, type->element, rule);
    return bind_members(table, bindings, pattern, type, rule);
}

/* Applies the pattern's qualifiers, such as `var` and `opt`, to the type that its variable is bound
 * to. */
static const Type *qualify(TypeTable *table, const Type *pattern, const Type *bound) {
    if (pattern->is_any) return bound;
    if (pattern->kind == TYPE_INT && bound->kind != TYPE_INT) bound = type_member(table, NULL);

    bound = pattern->is_var ? type_as_var(table, bound) : type_as_fixed(table, bound);
    return type_with_opt(table, bound, pattern->is_opt);
}

static const Type *substitute(TypeTable *table, const Type *pattern, const void *bindings) {
    if (!pattern->is_generic) return pattern;
    if (pattern->variable) {
        const Binding *binding = binding_of(bindings, pattern->variable);
        return binding ? qualify(table, pattern, binding->type) : pattern;
    }

    const Type *type = type_map(table, pattern, substitute, bindings);
    if (pattern->kind != TYPE_ARRAY || type->members[0]->kind != TYPE_TUPLE) return type;
    return type_array(table, type->members[0]->count, type->members[0]->members, type->element);
}

const Type *type_substitute(TypeTable *table, const Type *pattern, const Bindings *bindings) {
    return bindings ? substitute(table, pattern, bindings) : pattern;
}

static const Type *erase(TypeTable *table, const Type *pattern, const void *unused) {
    if (!pattern->is_generic) return pattern;
    if (!pattern->variable) return type_map(table, pattern, erase, unused);

    bool is_var = pattern->is_var && pattern->kind == TYPE_INT;
    return type_with_opt(table, type_scalar(table, pattern->kind, is_var), pattern->is_opt);
}

const Type *type_erase(TypeTable *table, const Type *pattern) {
    return erase(table, pattern, NULL);
}

int type_genericity(const Type *pattern) {
    if (pattern->is_any) return COST_ANY;
    if (pattern->variable)
        return pattern->kind == TYPE_INT ? COST_ENUM_VARIABLE : COST_TYPE_VARIABLE;

    int cost = pattern->element ? type_genericity(pattern->element) : 0;
    for (uint32_t i = 0; i < pattern->count; i++)
        cost += type_genericity(pattern->members[i]);
    return cost;
}
