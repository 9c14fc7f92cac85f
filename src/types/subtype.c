/* Coercion costs and joins, both by recursion over the two types. */
#include "types/subtype.h"

#include <string.h>

#include "base/arith.h"

static int add_costs(int a, int b) {
    return a == COST_IMPOSSIBLE || b == COST_IMPOSSIBLE ? COST_IMPOSSIBLE : a + b;
}

static bool is_number(const Type *type) {
    return type->kind >= TYPE_BOOL && type->kind <= TYPE_FLOAT;
}

/* The type of `[]`. */
static bool is_empty_array(const Type *type) {
    const Type *item = type->element;
    return type->kind == TYPE_ARRAY && item->kind == TYPE_BOTTOM && !item->is_var && !item->is_opt;
}

static bool have_same_fields(const Type *a, const Type *b) {
    return a->kind == b->kind && a->count == b->count &&
           (!a->field_names ||
            memcmp(a->field_names, b->field_names, a->count * sizeof *a->field_names) == 0);
}

static int enum_cost(const Type *from, const Type *to, bool is_loose) {
    if (from->enumeration == to->enumeration) return 0;
    if (!to->enumeration) return COST_TO_INT;
    return is_loose ? COST_TO_ENUM : COST_IMPOSSIBLE;
}

static int inst_cost(const Type *from, const Type *to) {
    if (from->is_var == to->is_var) return 0;
    if (to->is_var) return COST_TO_VAR;

    const Type *scalar = to->kind == TYPE_SET ? to->element : to;
    return scalar->kind == TYPE_FLOAT && to == scalar ? COST_VAR_TO_FLOAT : COST_IMPOSSIBLE;
}

static int scalar_cost(const Type *from, const Type *to, EnumRule rule) {
    if (from->kind == to->kind) return enum_cost(from, to, rule == ENUMS_LOOSE);
    if (!is_number(from) || !is_number(to) || from->kind > to->kind) return COST_IMPOSSIBLE;

    int cost = (from->kind == TYPE_BOOL ? COST_FROM_BOOL : 0) +
               (to->kind == TYPE_FLOAT ? COST_TO_FLOAT : 0);
    return to->enumeration && rule != ENUMS_LOOSE ? COST_IMPOSSIBLE : cost;
}

static int array_cost(const Type *from, const Type *to, EnumRule rule) {
    if (from->kind == TYPE_SET) {
        bool is_possible = !from->is_var && to->count == 1;
        return add_costs(is_possible ? COST_SET_TO_ARRAY : COST_IMPOSSIBLE,
                         type_cost(from->element, to->element, rule));
    }
    if (from->kind != TYPE_ARRAY) return COST_IMPOSSIBLE;

    int cost = type_cost(from->element, to->element, rule);
    if (from->count != to->count)
        return is_empty_array(from) ? cost + COST_MORE_DIMENSIONS : COST_IMPOSSIBLE;

    for (uint32_t i = 0; i < to->count; i++) {
        const Type *index = from->members[i];
        bool is_loose = rule == ENUMS_LOOSE || (rule == ENUMS_LOOSE_INDICES && !index->enumeration);
        if (index->kind != TYPE_BOTTOM)
            cost = add_costs(cost, enum_cost(index, to->members[i], is_loose));
    }
    return cost;
}

static int fields_cost(const Type *from, const Type *to, EnumRule rule) {
    if (!have_same_fields(from, to)) return COST_IMPOSSIBLE;

    int cost = 0;
    for (uint32_t i = 0; i < to->count; i++)
        cost = add_costs(cost, type_cost(from->members[i], to->members[i], rule));
    return cost;
}

/* The cost of a coercion, ignoring optionality. From the bottom type, the simpler kinds are the
 * cheaper. */
static int value_cost(const Type *from, const Type *to, EnumRule rule) {
    if (from->kind == TYPE_BOTTOM) {
        bool fits = !from->is_var || type_is_scalar(to) || to->kind == TYPE_SET;
        const Type *item = to->element ? to->element : to;
        int cost = (int)to->kind + (int)item->kind + (item->kind == TYPE_FLOAT ? COST_TO_FLOAT : 0);
        return add_costs(fits ? cost : COST_IMPOSSIBLE, inst_cost(from, to));
    }

    if (to->kind == TYPE_ARRAY) return array_cost(from, to, rule);
    if (type_has_fields(to)) return fields_cost(from, to, rule);
    if (to->kind != TYPE_SET) return add_costs(scalar_cost(from, to, rule), inst_cost(from, to));
    if (from->kind != TYPE_SET) return COST_IMPOSSIBLE;
    return add_costs(type_cost(from->element, to->element, rule), inst_cost(from, to));
}

int type_cost(const Type *from, const Type *to, EnumRule rule) {
    if (from == to) return 0;
    if (from->is_opt && !to->is_opt) return COST_IMPOSSIBLE;
    return add_costs(value_cost(from, to, rule), from->is_opt == to->is_opt ? 0 : COST_TO_OPT);
}

bool type_needs_conversion(const Type *from, const Type *to) {
    if (from == to || from->kind == TYPE_BOTTOM) return false;
    if (from->kind != to->kind) return true;
    if (from->element) return type_needs_conversion(from->element, to->element);

    for (uint32_t i = 0; i < from->count; i++)
        if (type_needs_conversion(from->members[i], to->members[i])) return true;
    return false;
}

/* Joins the members of two types of one shape into `joined`. */
static bool join_members(TypeTable *table, Type *joined, const Type *other, EnumRule rule) {
    const Type **members = ARENA_ARRAY(table->arena, const Type *, joined->count);
    for (uint32_t i = 0; i < joined->count; i++) {
        members[i] = type_join(table, joined->members[i], other->members[i], rule);
        if (!members[i]) return false;
    }
    joined->members = members;
    return true;
}

static const Type *join_scalars(TypeTable *table, const Type *a, const Type *b, EnumRule rule) {
    if (a->kind != b->kind && !(is_number(a) && is_number(b))) return NULL;

    bool enums_differ = a->enumeration != b->enumeration;
    if (enums_differ && a->enumeration && b->enumeration && rule != ENUMS_LOOSE) return NULL;
    if (a->enumeration && !enums_differ) return type_member(table, a->enumeration);
    return type_scalar(table, (TypeKind)MAX(a->kind, b->kind), false);
}

/* The join apart from optionality, and from the inst of a scalar or a set. */
static const Type *join_values(TypeTable *table, const Type *a, const Type *b, EnumRule rule) {
    if (a->kind == TYPE_BOTTOM) return b;
    if (b->kind == TYPE_BOTTOM) return a;
    if (type_is_scalar(a)) return join_scalars(table, a, b, rule);
    if (a->kind == TYPE_SET && b->kind == TYPE_ARRAY) a = type_literal_array(table, 1, a->element);
    if (b->kind == TYPE_SET && a->kind == TYPE_ARRAY) b = type_literal_array(table, 1, b->element);
    if (a->kind != b->kind) return NULL;
    if (is_empty_array(a) && a->count == 1) return b;
    if (is_empty_array(b) && b->count == 1) return a;
    if (!have_same_fields(a, b)) return NULL;

    Type joined = *a;
    if (a->element) {
        joined.element = type_join(table, a->element, b->element, rule);
        if (!joined.element) return NULL;
    }
    if (a->count > 0 && !join_members(table, &joined, b, a->element ? ENUMS_LOOSE : rule))
        return NULL;
    return type_intern(table, joined);
}

const Type *type_join(TypeTable *table, const Type *a, const Type *b, EnumRule rule) {
    if (a == b) return a;

    const Type *joined = join_values(table, a, b, rule);
    if (!joined) return NULL;

    bool is_simple = type_is_scalar(joined) || joined->kind == TYPE_SET;
    if (is_simple && (a->is_var || b->is_var)) joined = type_as_var(table, joined);
    if (a->is_opt || b->is_opt) joined = type_with_opt(table, joined, true);

    bool is_valid = !(joined->is_var && joined->is_opt) || type_is_scalar(joined);
    bool covers_both = type_cost(a, joined, ENUMS_LOOSE) != COST_IMPOSSIBLE &&
                       type_cost(b, joined, ENUMS_LOOSE) != COST_IMPOSSIBLE;
    return is_valid && covers_both ? joined : NULL;
}
