/* The types of the built-in operators. Each rule takes the operands as they are, and gives the
 * operation on coerced ones, or NULL if they are not of its kind. */
#include <string.h>

#include "types/make.h"

typedef const Expr *OperatorRule(Checker *c, const CallSite *call, Operator op);

static const Type *type_at(const CallSite *call, uint32_t index) {
    return call->arguments.items[index]->type;
}

/* The operands' join, or NULL. Two different enums have none in a user's text. */
static const Type *join_of(Checker *c, const Type *a, const Type *b) {
    return type_join(&c->types, a, b, enum_rule(c, ENUMS_STRICT));
}

static ExprList coerced(Checker *c, const CallSite *call, const Type *type) {
    for (uint32_t i = 0; i < call->arguments.count; i++)
        call->arguments.items[i] = coerce(c, call->arguments.items[i], type);
    return call->arguments;
}

static const Expr *operation_on(Checker *c, const CallSite *call, Operator op, const Type *type) {
    return make_operation(c, op, call->span, type, coerced(c, call, type));
}

/* Whether no operand is optional or of a kind after `widest`. */
static bool all_within(const CallSite *call, TypeKind widest) {
    for (uint32_t i = 0; i < call->arguments.count; i++)
        if (type_at(call, i)->kind > widest || type_at(call, i)->is_opt) return false;
    return true;
}

static const Expr *logic(Checker *c, const CallSite *call, Operator op) {
    if (!all_within(call, TYPE_BOOL)) return NULL;

    ExprList operands = coerced(c, call, type_scalar(&c->types, TYPE_BOOL, true));
    if (name_is(call->name, WORD_IMPLIED_BY))
        operands = EXPRS(c, operands.items[1], operands.items[0]);
    return make_test(c, op, call->span, operands);
}

static bool is_annotation(const Type *type) {
    return type->kind == TYPE_ANN;
}

/* A variable and a float are left to the library, which rounds the float. */
static const Expr *comparison(Checker *c, const CallSite *call, Operator op) {
    const Type *type = join_of(c, type_at(call, 0), type_at(call, 1));
    if (!type || (type->kind == TYPE_FLOAT && any_is_var(call->arguments))) return NULL;

    bool is_ordering = op != OP_EQUAL && op != OP_NOT_EQUAL;
    if (is_ordering && (type->is_opt || type_contains(type, is_annotation))) return NULL;
    return make_test(c, op, call->span, coerced(c, call, type));
}

static const Expr *integer_arithmetic(Checker *c, const CallSite *call, Operator op) {
    if (!all_within(call, TYPE_INT)) return NULL;
    return operation_on(c, call, op, type_scalar(&c->types, TYPE_INT, any_is_var(call->arguments)));
}

static const Expr *float_arithmetic(Checker *c, const CallSite *call, Operator op) {
    if (!all_within(call, TYPE_FLOAT)) return NULL;
    return operation_on(c, call, op, type_scalar(&c->types, TYPE_FLOAT, false));
}

static const Expr *arithmetic(Checker *c, const CallSite *call, Operator op) {
    return all_within(call, TYPE_INT) ? integer_arithmetic(c, call, op)
                                      : float_arithmetic(c, call, op);
}

/* Unary plus and minus. A negative number is a literal. */
static const Expr *sign(Checker *c, const CallSite *call, Operator op) {
    const Expr *negation = arithmetic(c, call, OP_NEGATE);
    if (!negation) return NULL;

    const Expr *operand = negation->operation.operands.items[0];
    if (op == OP_ADD) return retyped(c, operand, negation->type);
    return operand->kind == EXPR_INT ? make_int(c, call->span, -operand->integer) : negation;
}

static const Expr *range(Checker *c, const CallSite *call, Operator op) {
    if (!all_within(call, TYPE_FLOAT) || any_is_var(call->arguments)) return NULL;

    const Type *member = type_join(&c->types, type_at(call, 0), type_at(call, 1), ENUMS_LOOSE);
    if (member->kind == TYPE_BOTTOM) member = type_member(&c->types, NULL);
    return make_operation(c, op, call->span, type_set(&c->types, member, false),
                          coerced(c, call, member));
}

static const Expr *exclusive_range(Checker *c, const CallSite *call, Operator op) {
    (void)op;
    return close_range(c, call);
}

static bool is_variable_range(const Expr *set) {
    return set->kind == EXPR_CALL && set->call.function->is_library &&
           strcmp(set->call.function->name, "..") == 0;
}

static const Expr *membership(Checker *c, const CallSite *call, Operator op) {
    const Type *item = type_at(call, 0), *set = type_at(call, 1);
    if (item->kind > TYPE_FLOAT || item->is_opt || set->kind != TYPE_SET || set->is_opt)
        return NULL;

    const Type *member = join_of(c, item, set->element);
    if (!member) return NULL;

    const Expr **operands = call->arguments.items;
    if (is_variable_range(operands[1]) && member->kind == TYPE_INT) {
        const Expr **ends = operands[1]->call.arguments.items;
        return call_library(c, "csolve_between", call->span,
                            EXPRS(c, operands[0], ends[0], ends[1]));
    }

    const Type *members = type_set(&c->types, type_as_fixed(&c->types, member), set->is_var);
    return make_test(c, op, call->span,
                     EXPRS(c, coerce(c, operands[0], member), coerce(c, operands[1], members)));
}

static const Expr *set_operation(Checker *c, const CallSite *call, Operator op) {
    const Type *type = join_of(c, type_at(call, 0), type_at(call, 1));
    if (!type || type->kind != TYPE_SET || type->is_opt) return NULL;

    if (op == OP_SUBSET || op == OP_SUPERSET)
        return make_test(c, op, call->span, coerced(c, call, type));
    return operation_on(c, call, op, type);
}

static const Expr *concatenate_fields(Checker *c, const CallSite *call) {
    Temporaries temporaries = {0};
    const Expr *a = hold(c, &temporaries, call->arguments.items[0]);
    const Expr *b = hold(c, &temporaries, call->arguments.items[1]);

    uint32_t *origins, split = a->type->count;
    const Type *type = join_fields(c, call->span, a->type, b->type, &origins);
    ExprList fields = reserve_exprs(c, type->count);
    for (uint32_t i = 0; i < type->count; i++)
        append_expr(&fields, origins[i] < split ? make_field(c, a->span, a, origins[i])
                                                : make_field(c, b->span, b, origins[i] - split));
    return with_temporaries(c, &temporaries, make_fields(c, call->span, fields, type->field_names));
}

static bool is_list(const Type *type) {
    return type->kind == TYPE_ARRAY ? type->count == 1 : type->kind == TYPE_SET && !type->is_var;
}

static const Expr *concatenation(Checker *c, const CallSite *call, Operator op) {
    const Type *a = type_at(call, 0), *b = type_at(call, 1);
    if (a->is_opt || b->is_opt) return NULL;
    if (type_has_fields(a) && a->kind == b->kind) return concatenate_fields(c, call);

    if (is_list(a) && is_list(b)) {
        const Type *item = join_of(c, a->element, b->element);
        return item ? operation_on(c, call, op, type_literal_array(&c->types, 1, item)) : NULL;
    }
    const Type *type = join_of(c, a, b);
    return type && type->kind == TYPE_STRING ? operation_on(c, call, op, type) : NULL;
}

static const Expr *fallback(Checker *c, const CallSite *call, Operator op) {
    const Type *type =
        join_of(c, type_with_opt(&c->types, type_at(call, 0), false), type_at(call, 1));
    if (!type) return NULL;
    if (c->context.has_constraint && !type->is_var)
        type = chosen_by_variable(c, type, call->span, "a 'default' with a constraint in a let");

    const Expr **operands = call->arguments.items;
    const Expr *first = coerce(c, operands[0], type_with_opt(&c->types, type, true));
    return make_operation(c, op, call->span, type, EXPRS(c, first, coerce(c, operands[1], type)));
}

/* The weak operators have no row: they are all in the library. */
static const struct {
    Operator op;
    OperatorRule *binary, *unary;
} rules[OPERATOR_WORD_COUNT] = {
    [WORD_EQUIVALENT] = {OP_EQUIVALENT, logic, NULL},
    [WORD_IMPLIES] = {OP_IMPLIES, logic, NULL},
    [WORD_IMPLIED_BY] = {OP_IMPLIES, logic, NULL},
    [WORD_OR] = {OP_OR, logic, NULL},
    [WORD_XOR] = {OP_XOR, logic, NULL},
    [WORD_AND] = {OP_AND, logic, NULL},
    [WORD_NOT] = {OP_NOT, NULL, logic},
    [WORD_LESS] = {OP_LESS, comparison, NULL},
    [WORD_LESS_EQUAL] = {OP_LESS_EQUAL, comparison, NULL},
    [WORD_GREATER] = {OP_GREATER, comparison, NULL},
    [WORD_GREATER_EQUAL] = {OP_GREATER_EQUAL, comparison, NULL},
    [WORD_EQUAL] = {OP_EQUAL, comparison, NULL},
    [WORD_NOT_EQUAL] = {OP_NOT_EQUAL, comparison, NULL},
    [WORD_IN] = {OP_IN, membership, NULL},
    [WORD_SUBSET] = {OP_SUBSET, set_operation, NULL},
    [WORD_SUPERSET] = {OP_SUPERSET, set_operation, NULL},
    [WORD_UNION] = {OP_UNION, set_operation, NULL},
    [WORD_DIFF] = {OP_DIFF, set_operation, NULL},
    [WORD_SYMDIFF] = {OP_SYMDIFF, set_operation, NULL},
    [WORD_INTERSECT] = {OP_INTERSECT, set_operation, NULL},
    [WORD_RANGE] = {OP_RANGE, range, NULL},
    [WORD_RANGE_ABOVE] = {OP_RANGE, exclusive_range, NULL},
    [WORD_RANGE_BELOW] = {OP_RANGE, exclusive_range, NULL},
    [WORD_RANGE_BETWEEN] = {OP_RANGE, exclusive_range, NULL},
    [WORD_PLUS] = {OP_ADD, arithmetic, sign},
    [WORD_MINUS] = {OP_SUBTRACT, arithmetic, sign},
    [WORD_TIMES] = {OP_MULTIPLY, arithmetic, NULL},
    [WORD_DIVIDE] = {OP_DIVIDE, float_arithmetic, NULL},
    [WORD_DIV] = {OP_DIV, integer_arithmetic, NULL},
    [WORD_MOD] = {OP_MOD, integer_arithmetic, NULL},
    [WORD_POWER] = {OP_POWER, arithmetic, NULL},
    [WORD_CONCATENATE] = {OP_CONCATENATE, concatenation, NULL},
    [WORD_DEFAULT] = {OP_DEFAULT, fallback, NULL},
};

const Expr *apply_rule(Checker *c, const CallSite *call) {
    uint32_t word = call->name->index, count = call->arguments.count;
    OperatorRule *rule = count == 2 ? rules[word].binary : count == 1 ? rules[word].unary : NULL;
    return rule ? rule(c, call, rules[word].op) : NULL;
}
