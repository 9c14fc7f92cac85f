/* Items and slices of arrays, and fields of tuples and records.
 *
 * With an optional index or record, the result is absent when that is. */
#include <stdio.h>

#include "base/suggest.h"
#include "types/make.h"

/* The state of an array access while its indices are being checked. */
typedef struct {
    const Expr *array;
    ExprList indices;
    Temporaries temporaries;
    const Expr *present; /* whether all optional indices occur; NULL if none is optional */
} AccessCheck;

static const Expr *index_set_of(Checker *c, AccessCheck *access, uint32_t dimension) {
    access->array = hold(c, &access->temporaries, access->array);
    uint32_t dimensions = access->array->type->count;
    char name[48] = "index_set";
    if (dimensions > 1) snprintf(name, sizeof name, "index_set_%uof%u", dimension + 1, dimensions);
    return call_library(c, name, access->array->span, EXPRS(c, access->array));
}

/* Only a missing bound that is excluded, as in `a..<`, needs the array's own index set. */
static const Expr *check_open_slice(Checker *c, AccessCheck *access, const Node *node) {
    const Name *name = node->name;
    bool excludes_both = name_is(name, WORD_RANGE_BETWEEN);
    bool needs_ends = (!node->left && (excludes_both || name_is(name, WORD_RANGE_ABOVE))) ||
                      (!node->right && (excludes_both || name_is(name, WORD_RANGE_BELOW)));
    if (needs_ends)
        return check_open_range(c, node, index_set_of(c, access, access->indices.count));

    const Enum *enumeration = access->array->type->members[access->indices.count]->enumeration;
    const Type *type = type_set(&c->types, type_member(&c->types, enumeration), false);
    return check_open_range(c, node, retyped(c, members_of(c, NULL, node->span), type));
}

static const Expr *without_absence(Checker *c, AccessCheck *access, const Expr *index) {
    index = hold(c, &access->temporaries, index);
    const Expr *occurs = call_library(c, "occurs", index->span, EXPRS(c, index));
    access->present = access->present
                          ? make_test(c, OP_AND, index->span, EXPRS(c, access->present, occurs))
                          : occurs;
    return call_library(c, "deopt", index->span, EXPRS(c, index));
}

static const Expr *check_index(Checker *c, AccessCheck *access, const Node *node) {
    const Expr *index =
        is_open_range(node) ? check_open_slice(c, access, node) : check_alternative(c, node);
    const Enum *enumeration = access->array->type->members[access->indices.count]->enumeration;
    if (!index->type->enumeration && expr_is_sorted_array(access->array)) enumeration = NULL;
    const Type *type = index->type, *expected = type_member(&c->types, enumeration);
    if (type->kind == TYPE_SET)
        return coerce_or_fail(c, index, type_set(&c->types, expected, false),
                              "a slice of this array");

    if (type->is_var) expected = type_as_var(&c->types, expected);
    if (index->kind == EXPR_ANONYMOUS) return check_anonymous(c, node->span, expected);

    expected = type_with_opt(&c->types, expected, type->is_opt);
    index = coerce_or_fail(c, index, expected, "an index of this array");
    return type->is_opt ? without_absence(c, access, retyped(c, index, expected)) : index;
}

/* The type of the slice, or NULL if no index is a set. */
static const Type *slice_type(Checker *c, const AccessCheck *access) {
    const Type *array = access->array->type;
    const Type **kept = NULL;
    uint32_t count = 0;
    for (uint32_t i = 0; i < access->indices.count; i++) {
        const Type *index = access->indices.items[i]->type;
        if (index->kind != TYPE_SET) continue;

        if (!kept) kept = ARENA_ARRAY(c->arena, const Type *, array->count);
        kept[count++] = index->element->enumeration ? index->element : array->members[i];
    }
    return kept ? type_array(&c->types, count, kept, array->element) : NULL;
}

/* `value` if `present`, else `<>`. */
static const Expr *if_present(Checker *c, const Expr *present, const Expr *value) {
    if (value->type->kind == TYPE_ARRAY)
        type_error(c, value->span, "this would be an optional array, and there is no such type");

    const Type *type = type_with_opt(&c->types, value->type, true);
    if (present->type->is_var) type = chosen_by_variable(c, type, value->span, "an optional index");
    return make_if(c, type, present, value, make_absent(c, value->span));
}

const Expr *check_access(Checker *c, const Node *node) {
    AccessCheck access = {check_expr(c, node->left), reserve_exprs(c, node->count), {0}, NULL};
    const Type *array = access.array->type;
    if (array->kind == TYPE_SET && !array->is_var && !array->is_opt) {
        array = type_literal_array(&c->types, 1, array->element);
        access.array = coerce(c, access.array, array);
    }
    if (array->kind != TYPE_ARRAY)
        fail_mismatch(c, node->left->span, "what is indexed", "an array", array);
    if (array->count != node->count)
        type_error(c, node->span, "this array has %u dimension%s, but is given %u ind%s",
                   array->count, array->count == 1 ? "" : "s", node->count,
                   node->count == 1 ? "ex" : "ices");

    NODE_EACH (index, node->children)
        append_expr(&access.indices, check_index(c, &access, index));

    const Type *slice = slice_type(c, &access), *type = slice ? slice : array->element;
    if (any_is_var(access.indices)) {
        if (slice) type_error(c, node->span, "a slice cannot have a variable index");
        type = chosen_by_variable(c, type, node->span, "a variable index");
        c->context.partial_operations++;
    }

    Expr *expr = make_expr(c, slice ? EXPR_SLICE : EXPR_ACCESS, node->span, type);
    expr->access.array = access.array;
    expr->access.indices = access.indices;
    return with_temporaries(c, &access.temporaries,
                            access.present ? if_present(c, access.present, expr) : expr);
}

static uint32_t find_field(Checker *c, const Type *type, const Node *node) {
    if (node->kind == NODE_POSITION) {
        if (type->kind != TYPE_TUPLE || node->integer < 1 || node->integer > type->count)
            type_error(c, node->span, "%s has no field %lld", type_name(c, type),
                       (long long)node->integer);
        return (uint32_t)node->integer - 1;
    }

    uint32_t count = type->kind == TYPE_RECORD ? type->count : 0;
    for (uint32_t i = 0; i < count; i++)
        if (type->field_names[i] == node->name->text) return i;

    Suggestion suggestion = {.wanted = node->name->text};
    for (uint32_t i = 0; i < count; i++)
        suggestion_offer(&suggestion, type->field_names[i]);
    if (suggestion.best) diagnostics_note(c->diagnostics, "did you mean '%s'?", suggestion.best);
    type_error(c, node->span, "%s has no field '%s'", type_name(c, type), node->name->text);
}

/* Selects the field that the node names. On an array, it selects that field of each item. */
static const Expr *select_field(Checker *c, const Expr *operand, const void *context) {
    const Node *node = context;
    if (operand->type->kind == TYPE_ARRAY) return map_array(c, operand, select_field, node);

    uint32_t index = find_field(c, operand->type, node);
    if (!operand->type->is_opt) return make_field(c, node->span, operand, index);

    AccessCheck access = {0};
    const Expr *field = make_field(c, node->span, without_absence(c, &access, operand), index);
    return with_temporaries(c, &access.temporaries, if_present(c, access.present, field));
}

const Expr *check_field(Checker *c, const Node *node) {
    return select_field(c, check_expr(c, node->left), node);
}
