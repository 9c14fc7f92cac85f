/* The operators on fixed values. Integer arithmetic is exact: a result that does not fit is an
 * error, while a division by zero is only undefined. */
#include <math.h>

#include "base/arith.h"
#include "eval/float_set.h"
#include "eval/machine.h"

_Noreturn static void fail_overflow(Evaluator *evaluator, const Expr *expr) {
    eval_fail(evaluator, expr, "integer overflow: the result does not fit in 64 bits");
}

/* A negative exponent gives 1 div base^-exponent. */
static Value int_power(Evaluator *evaluator, const Expr *expr, int64_t base, int64_t exponent) {
    if (exponent < 0 && base == 0)
        return eval_undefined(evaluator, expr, "zero is raised to a negative power");
    if (exponent < 0 && llabs(base) > 1) return value_int(0);

    int64_t power;
    if (!checked_pow(base, llabs(exponent), &power) || power == INT64_MIN)
        fail_overflow(evaluator, expr);
    return value_int(power);
}

static inline Value int_arithmetic(Evaluator *evaluator, const Expr *expr, Operator op, int64_t a,
                                   int64_t b) {
    if (int_is_infinite(a) || int_is_infinite(b))
        eval_fail(evaluator, expr, "arithmetic on an infinite value; does a variable lack bounds?");

    int64_t result;
    bool overflows;
    switch (op) {
    case OP_ADD:
        overflows = __builtin_add_overflow(a, b, &result);
        break;
    case OP_SUBTRACT:
        overflows = __builtin_sub_overflow(a, b, &result);
        break;
    case OP_MULTIPLY:
        overflows = __builtin_mul_overflow(a, b, &result);
        break;
    case OP_POWER:
        return int_power(evaluator, expr, a, b);
    default:
        if (b == 0) return eval_undefined(evaluator, expr, "division by zero");
        return value_int(op == OP_DIV ? a / b : a % b);
    }

    if (overflows || result <= INT_MINUS_INFINITY || result == INT_INFINITY)
        fail_overflow(evaluator, expr);
    return value_int(result);
}

static Value float_arithmetic(Evaluator *evaluator, const Expr *expr, Operator op, double a,
                              double b) {
    if (op == OP_DIVIDE && b == 0) return eval_undefined(evaluator, expr, "division by zero");

    double result = op == OP_ADD        ? a + b
                    : op == OP_SUBTRACT ? a - b
                    : op == OP_MULTIPLY ? a * b
                    : op == OP_DIVIDE   ? a / b
                                        : pow(a, b);
    if (!isfinite(result)) eval_fail(evaluator, expr, "the result is not a finite float");
    return value_float(result);
}

static inline bool order_satisfies(Operator op, int order) {
    enum { BELOW = 1, SAME = 2, ABOVE = 4 };
    static const uint8_t accepted[] = {
        [OP_EQUAL] = SAME,    [OP_NOT_EQUAL] = BELOW | ABOVE,
        [OP_LESS] = BELOW,    [OP_LESS_EQUAL] = BELOW | SAME,
        [OP_GREATER] = ABOVE, [OP_GREATER_EQUAL] = ABOVE | SAME,
    };
    return accepted[op] >> (order + 1) & 1;
}

void eval_check_comparable(Evaluator *evaluator, const Expr *expr, const Array *a, const Array *b) {
    if (array_same_shape(a, b) || a->count + b->count == 0) return;

    for (uint32_t i = 0; expr->kind == EXPR_OPERATION && i < expr->operation.operands.count; i++)
        if (a->count == b->count && expr_is_sorted_array(expr->operation.operands.items[i])) return;
    eval_fail(evaluator, expr, "arrays can only be compared if they have the same index sets");
}

static Value range(Arena *arena, Value min, Value max) {
    if (min.kind == VALUE_INT) return value_set(intset_range(arena, min.integer, max.integer));

    FloatRange *range = ARENA_NEW(arena, FloatRange);
    *range = (FloatRange){min.real, max.real};
    return float_set_of_ranges(range, 1);
}

static Value set_operator(Arena *arena, Operator op, Value a, Value b) {
    bool floats = a.kind == VALUE_FLOAT_SET || b.kind == VALUE_FLOAT_SET;
    switch (op) {
    case OP_SUBSET:
        return value_bool(floats ? float_set_is_subset(a, b) : intset_is_subset(a.set, b.set));
    case OP_SUPERSET:
        return set_operator(arena, OP_SUBSET, b, a);
    case OP_UNION:
        return floats ? float_set_union(arena, a, b) : value_set(intset_union(arena, a.set, b.set));
    case OP_INTERSECT:
        return floats ? float_set_intersect(arena, a, b)
                      : value_set(intset_intersect(arena, a.set, b.set));
    case OP_DIFF:
        return floats ? float_set_subtract(arena, a, b)
                      : value_set(intset_subtract(arena, a.set, b.set));
    default:
        return set_operator(arena, OP_UNION, set_operator(arena, OP_DIFF, a, b),
                            set_operator(arena, OP_DIFF, b, a));
    }
}

static bool is_comparison(Operator op) {
    return op >= OP_EQUAL && op <= OP_GREATER_EQUAL;
}

static bool is_arithmetic(Operator op) {
    return op >= OP_ADD && op <= OP_DIVIDE;
}

static Value apply_to_others(Evaluator *evaluator, const Expr *expr, Operator op, Value a,
                             Value b) {
    if (is_comparison(op)) {
        if (a.kind == VALUE_ARRAY) eval_check_comparable(evaluator, expr, a.array, b.array);
        return value_bool(order_satisfies(op, value_compare(a, b)));
    }
    if (is_arithmetic(op))
        return float_arithmetic(evaluator, expr, op, a.real,
                                b.kind == VALUE_INT ? (double)b.integer : b.real);
    if (op == OP_RANGE) return range(&evaluator->arena, a, b);
    if (op != OP_IN) return set_operator(&evaluator->arena, op, a, b);
    return value_bool(a.kind == VALUE_INT ? intset_contains(b.set, a.integer)
                                          : float_set_contains(b, a.real));
}

/* Most of a model's loops are spent on two integers. */
__attribute__((always_inline)) static inline Value apply(Evaluator *evaluator, const Expr *expr,
                                                         Operator op, Value a, Value b) {
    if (a.kind == VALUE_INT && b.kind == VALUE_INT) {
        if (is_comparison(op))
            return value_bool(order_satisfies(op, COMPARE(a.integer, b.integer)));
        if (is_arithmetic(op)) return int_arithmetic(evaluator, expr, op, a.integer, b.integer);
    }
    return apply_to_others(evaluator, expr, op, a, b);
}

Value eval_operator(Evaluator *evaluator, const Expr *expr, Operator op, Value a, Value b) {
    return apply(evaluator, expr, op, a, b);
}

static Value fold(Evaluator *evaluator, const Expr *expr) {
    ExprList operands = expr->operation.operands;
    Value result = eval(evaluator, operands.items[0]);
    for (uint32_t i = 1; i < operands.count && !value_is_undefined(result); i++) {
        Value next = eval(evaluator, operands.items[i]);
        if (value_is_undefined(next)) return next;
        result = apply(evaluator, expr, expr->operation.op, result, next);
    }
    return result;
}

static bool any_is(Evaluator *evaluator, ExprList operands, bool wanted) {
    for (uint32_t i = 0; i < operands.count; i++)
        if (eval_truth(evaluator, operands.items[i]) == wanted) return true;
    return false;
}

static Value negate(Value value) {
    if (value.kind == VALUE_FLOAT) return value_float(-value.real);
    return value.kind == VALUE_INT ? value_int(-value.integer) : value;
}

Value eval_operation(Evaluator *evaluator, const Expr *expr) {
    ExprList list = expr->operation.operands;
    const Expr **operands = list.items;

    if (is_comparison(expr->operation.op) || is_arithmetic(expr->operation.op))
        return fold(evaluator, expr);

    switch (expr->operation.op) {
    case OP_NOT:
        return value_bool(!eval_truth(evaluator, operands[0]));
    case OP_AND:
        return value_bool(!any_is(evaluator, list, false));
    case OP_OR:
        return value_bool(any_is(evaluator, list, true));
    case OP_IMPLIES:
        return value_bool(!eval_truth(evaluator, operands[0]) ||
                          eval_truth(evaluator, operands[1]));
    case OP_XOR:
    case OP_EQUIVALENT: {
        bool first = eval_truth(evaluator, operands[0]);
        bool same = first == eval_truth(evaluator, operands[1]);
        return value_bool(same == (expr->operation.op == OP_EQUIVALENT));
    }
    case OP_NEGATE:
        return negate(eval(evaluator, operands[0]));
    case OP_CONCATENATE:
        return eval_concatenation(evaluator, expr);
    case OP_DEFAULT: {
        Value value = eval(evaluator, operands[0]);
        bool is_missing = value_is_undefined(value) || value.kind == VALUE_ABSENT;
        return is_missing ? eval(evaluator, operands[1]) : value;
    }
    default:
        return fold(evaluator, expr);
    }
}
