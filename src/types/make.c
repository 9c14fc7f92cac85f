/* Constructors of typed expressions. */
#include "types/make.h"

#include <string.h>

ExprList copy_exprs(Checker *c, const Expr **items, size_t count) {
    return (ExprList){arena_copy(c->arena, items, count * sizeof *items), (uint32_t)count};
}

ExprList reserve_exprs(Checker *c, size_t count) {
    return (ExprList){arena_allocate(c->arena, count * sizeof(const Expr *)), 0};
}

bool any_is_var(ExprList list) {
    for (uint32_t i = 0; i < list.count; i++)
        if (list.items[i]->type->is_var) return true;
    return false;
}

Expr *make_expr(Checker *c, ExprKind kind, Span span, const Type *type) {
    Expr *expr = arena_allocate(c->arena, sizeof(Expr));
    memset(expr, 0, sizeof *expr);
    expr->kind = kind;
    expr->span = span;
    expr->type = type;
    return expr;
}

const Expr *retyped(Checker *c, const Expr *expr, const Type *type) {
    if (expr->type == type) return expr;

    Expr *copy = arena_copy(c->arena, expr, sizeof *expr);
    copy->type = type;
    return copy;
}

const Expr *make_bool(Checker *c, Span span, bool value) {
    Expr *expr = make_expr(c, EXPR_BOOL, span, type_scalar(&c->types, TYPE_BOOL, false));
    expr->integer = value;
    return expr;
}

const Expr *make_int(Checker *c, Span span, int64_t value) {
    Expr *expr = make_expr(c, EXPR_INT, span, type_scalar(&c->types, TYPE_INT, false));
    expr->integer = value;
    return expr;
}

const Expr *make_string(Checker *c, Span span, const char *bytes, uint32_t length) {
    Expr *expr = make_expr(c, EXPR_STRING, span, type_scalar(&c->types, TYPE_STRING, false));
    expr->string.bytes = bytes;
    expr->string.length = length;
    return expr;
}

const Expr *make_absent(Checker *c, Span span) {
    const Type *nothing = type_scalar(&c->types, TYPE_BOTTOM, false);
    return make_expr(c, EXPR_ABSENT, span, type_with_opt(&c->types, nothing, true));
}

const Expr *make_local(Checker *c, Span span, const Declaration *declaration) {
    Expr *expr = make_expr(c, EXPR_LOCAL, span, declaration->type);
    expr->name.slot = declaration->slot;
    expr->name.declaration = declaration;
    return expr;
}

const Expr *make_operation(Checker *c, Operator op, Span span, const Type *type,
                           ExprList operands) {
    Expr *expr = make_expr(c, EXPR_OPERATION, span, type);
    expr->operation.op = op;
    expr->operation.operands = operands;
    return expr;
}

const Expr *make_test(Checker *c, Operator op, Span span, ExprList operands) {
    const Type *type = type_scalar(&c->types, TYPE_BOOL, any_is_var(operands));
    return make_operation(c, op, span, type, operands);
}

const Expr *make_range(Checker *c, const Enum *enumeration, const Expr *low, const Expr *high) {
    const Type *type = type_set(&c->types, type_member(&c->types, enumeration), false);
    return make_operation(c, OP_RANGE, low->span, type, EXPRS(c, low, high));
}

const Expr *make_sum(Checker *c, Operator op, const Expr *a, const Expr *b) {
    const Type *type = b->type->is_var ? type_as_var(&c->types, a->type) : a->type;
    return make_operation(c, op, a->span, type, EXPRS(c, a, b));
}

const Expr *make_if(Checker *c, const Type *type, const Expr *condition, const Expr *then,
                    const Expr *otherwise) {
    Expr *expr = make_expr(c, EXPR_IF, then->span, type);
    expr->choice.conditions = EXPRS(c, condition);
    expr->choice.branches = EXPRS(c, then, otherwise).items;
    return expr;
}

const Expr *make_field(Checker *c, Span span, const Expr *operand, uint32_t index) {
    Expr *expr = make_expr(c, EXPR_FIELD, span, operand->type->members[index]);
    expr->field.operand = operand;
    expr->field.index = index;
    return expr;
}

const Expr *make_fields(Checker *c, Span span, ExprList fields, const char *const *names) {
    const Type **members = ARENA_ARRAY(c->arena, const Type *, fields.count);
    for (uint32_t i = 0; i < fields.count; i++)
        members[i] = fields.items[i]->type;

    const Type *type = type_fields(&c->types, fields.count, members, names);
    Expr *expr = make_expr(c, EXPR_FIELDS, span, type);
    expr->operands = fields;
    return expr;
}

Expr *make_array(Checker *c, Span span, const Type *element, ExprList items, const uint32_t *sizes,
                 uint32_t dimensions) {
    Expr *expr = make_expr(c, EXPR_ARRAY, span, type_literal_array(&c->types, dimensions, element));
    expr->array.items = items;
    if (dimensions == 1) return expr;

    expr->array.index_sets = reserve_exprs(c, dimensions).items;
    for (uint32_t i = 0; i < dimensions; i++)
        expr->array.index_sets[i] =
            make_range(c, NULL, make_int(c, span, 1), make_int(c, span, sizes[i]));
    return expr;
}

const Expr *make_packed(Checker *c, Span span, const Packed *packed, const uint32_t *sizes,
                        uint32_t dimensions) {
    static const TypeKind kinds[] = {
        [PACKED_INTS] = TYPE_INT, [PACKED_BOOLS] = TYPE_BOOL, [PACKED_FLOATS] = TYPE_FLOAT};

    const Type *element = type_scalar(&c->types, kinds[packed->kind], false);
    Expr *array = make_array(c, span, element, (ExprList){0}, sizes, dimensions);
    array->array.packed = packed;
    return array;
}

static void add_item(Checker *c, Temporaries *temporaries, LetItem item) {
    if (temporaries->count == temporaries->capacity) {
        temporaries->capacity = 2 * temporaries->capacity + 2;
        LetItem *items = ARENA_ARRAY(c->arena, LetItem, temporaries->capacity);
        for (uint32_t i = 0; i < temporaries->count; i++)
            items[i] = temporaries->items[i];
        temporaries->items = items;
    }
    temporaries->items[temporaries->count++] = item;
}

const Expr *hold(Checker *c, Temporaries *temporaries, const Expr *value) {
    if (expr_is_name(value)) return value;

    Declaration *temporary = new_local(c, NULL, value->span, value->type);
    temporary->value = value;
    hold_declaration(c, temporaries, temporary);
    return make_local(c, value->span, temporary);
}

void hold_declaration(Checker *c, Temporaries *temporaries, const Declaration *declaration) {
    add_item(c, temporaries, (LetItem){.declaration = declaration});
}

void hold_constraint(Checker *c, Temporaries *temporaries, const Expr *constraint) {
    add_item(c, temporaries, (LetItem){.constraint = constraint});
}

const Expr *make_let(Checker *c, Span span, const Temporaries *temporaries, const Expr *body) {
    if (temporaries->count == 0) return body;

    Expr *let = make_expr(c, EXPR_LET, span, body->type);
    let->let.items = temporaries->items;
    let->let.item_count = temporaries->count;
    let->let.body = body;
    return let;
}
