/* Using a value as another type.
 *
 * Most coercions change nothing at run time. One that does is made on the spot for a literal, and
 * is an EXPR_COERCE for anything else. */
#include "types/make.h"

/* Whether the conversion would make a float of a variable. */
static bool makes_var_float(const Type *from, const Type *to) {
    if (!from->is_var) return false;
    if (type_is_float(type_innermost(to))) return true;
    if (from->element && to->element) return makes_var_float(from->element, to->element);

    for (uint32_t i = 0; i < from->count && from->count == to->count; i++)
        if (makes_var_float(from->members[i], to->members[i])) return true;
    return false;
}

/* A tuple, record or array literal, with each part coerced. */
static const Expr *coerce_parts(Checker *c, const Expr *literal, const Type *type) {
    check_depth(c, literal->span);
    Expr *copy = arena_copy(c->arena, literal, sizeof *literal);
    bool is_array = literal->kind == EXPR_ARRAY;
    ExprList *parts = is_array ? &copy->array.items : &copy->operands;
    *parts = copy_exprs(c, parts->items, parts->count);
    for (uint32_t i = 0; i < parts->count; i++)
        parts->items[i] = coerce(c, parts->items[i], is_array ? type->element : type->members[i]);

    if (!is_array) return make_fields(c, literal->span, *parts, type->field_names);

    const Type *element =
        literal->type->is_var ? type->element : type_as_fixed(&c->types, type->element);
    copy->type = type_with_element(&c->types, literal->type, element);
    return copy;
}

static const Expr *convert(Checker *c, const Expr *expr, const Type *type) {
    if (makes_var_float(expr->type, type)) refuse_var_float(c, expr->span);
    if (!expr->type->is_var) type = type_as_fixed(&c->types, type);
    type = type_with_opt(&c->types, type, expr->type->is_opt);

    if (expr->kind == EXPR_BOOL && type->kind == TYPE_INT)
        return make_int(c, expr->span, expr->integer);
    Expr *converted = make_expr(c, EXPR_COERCE, expr->span, type);
    converted->operand = expr;
    return converted;
}

static bool has_more_dimensions(const Type *from, const Type *to) {
    return from->kind == TYPE_ARRAY && to->kind == TYPE_ARRAY && from->count != to->count;
}

const Expr *coerce(Checker *c, const Expr *expr, const Type *type) {
    const Type *from = expr->type;
    if (from == type) return expr;

    if (has_more_dimensions(from, type)) {
        const uint32_t *sizes = ARENA_ARRAY(&c->scratch, uint32_t, type->count);
        return make_array(c, expr->span, from->element, (ExprList){0}, sizes, type->count);
    }

    bool has_nested_parts =
        expr->kind == EXPR_FIELDS || (expr->kind == EXPR_ARRAY && !type_is_scalar(from->element));
    if (has_nested_parts && type->kind == from->kind) return coerce_parts(c, expr, type);
    return type_needs_conversion(from, type) ? convert(c, expr, type) : expr;
}

static void note_remedy(Checker *c, const Type *from, const Type *to) {
    TypeTable *types = &c->types;
    const char *remedy = NULL;
    if (type_cost(type_as_fixed(types, from), to, ENUMS_STRICT) != COST_IMPOSSIBLE)
        remedy = "it depends on a variable, whose value is not known before solving";
    else if (type_cost(from, to, ENUMS_LOOSE_INDICES) != COST_IMPOSSIBLE)
        remedy = "array1d, array2d and so on give an array other index sets";
    else if (type_cost(from, to, ENUMS_LOOSE) != COST_IMPOSSIBLE)
        remedy = "to_enum(E, i) gives the member of the enum E at a position";
    else if (type_cost(type_with_opt(types, from, false), to, ENUMS_STRICT) != COST_IMPOSSIBLE)
        remedy = "it may be absent: 'x default y' gives it a value";
    if (remedy) diagnostics_note(c->diagnostics, "%s", remedy);
}

const Expr *coerce_or_fail(Checker *c, const Expr *expr, const Type *type, const char *what) {
    if (type_cost(expr->type, type, enum_rule(c, ENUMS_STRICT)) == COST_IMPOSSIBLE) {
        note_remedy(c, expr->type, type);
        fail_mismatch(c, expr->span, what, type_name(c, type), expr->type);
    }
    return coerce(c, expr, type);
}

const Expr *check_anonymous(Checker *c, Span span, const Type *type) {
    const Type *scalar = type_innermost(type);
    if (scalar->kind == TYPE_BOTTOM)
        type_error(c, span, "'_' needs another item beside it, to take its type from");
    if (type_is_float(type)) refuse_var_float(c, span);
    if (scalar->enumeration) note_use(c, &c->globals.items[scalar->enumeration->set->slot]->unit);
    return make_expr(c, EXPR_ANONYMOUS, span, type);
}

const Type *coerce_to_join(Checker *c, ExprList items, const char *what) {
    const Type *joined = type_scalar(&c->types, TYPE_BOTTOM, false);
    for (uint32_t i = 0; i < items.count; i++) {
        const Expr *item = items.items[i];
        const Type *wider = type_join(&c->types, joined, item->type, ENUMS_LOOSE);
        if (!wider)
            type_error(c, item->span, "%s must have one type, but this is %s after %s", what,
                       type_name(c, item->type), type_name(c, joined));
        joined = wider;
    }

    for (uint32_t i = 0; i < items.count; i++) {
        const Expr *item = items.items[i];
        items.items[i] = item->kind == EXPR_ANONYMOUS ? check_anonymous(c, item->span, joined)
                                                      : coerce(c, item, joined);
    }
    return joined;
}

static bool cannot_vary(const Type *type) {
    return type->kind == TYPE_STRING || type->kind == TYPE_ANN || type->kind == TYPE_ARRAY ||
           (type->kind == TYPE_SET && type->element->kind == TYPE_FLOAT) ||
           (type->is_opt && !type_is_scalar(type));
}

const Type *chosen_by_variable(Checker *c, const Type *type, Span span, const char *what) {
    if (type_contains(type, cannot_vary))
        type_error(c, span, "%s cannot give %s, which cannot be a variable", what,
                   type_name(c, type));
    if (type_contains(type, type_is_float)) refuse_var_float(c, span);
    return type_as_var(&c->types, type);
}
