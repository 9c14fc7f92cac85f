/* Arithmetic that is not linear: each operation gets a result with bounds from its operands'. */
#include "flatten/junction.h"
#include "flatten/linear.h"
#include "flatten/sharing.h"

static Value current(const Flattener *f, Value value) {
    return value.kind == VALUE_VAR ? value_of_ref(f, value.ref) : value;
}

static Value binary_result(Flattener *f, ConstraintKind kind, Ref x, Ref y, Bounds bounds) {
    Definition definition = {
        .kind = kind, .arguments = {argument_ref(x), argument_ref(y), argument_ref(REF_FALSE)}};
    return value_of_ref(f, shared_result(f, &definition, bounds));
}

static Value multiply_operands(Flattener *f, Ref x, Ref y) {
    if (csp_is_boolean(f->csp, x) && csp_is_boolean(f->csp, y))
        return value_of_ref(f, literal_and(f, x, y));

    Bounds product = bounds_multiply(csp_true_bounds(f->csp, x), csp_true_bounds(f->csp, y));
    if (x == y) product.min = MAX(product.min, 0);
    return binary_result(f, CONSTRAINT_TIMES, MIN(x, y), MAX(x, y), product);
}

/* Takes the factor out of a multiple of one variable. */
static Ref factor_out(Flattener *f, Value value, int64_t *factor) {
    bool is_multiple =
        value.kind == VALUE_LINEAR && value.linear->count == 1 && value.linear->constant == 0;
    *factor = is_multiple ? value.linear->terms->coefficient : 1;
    return is_multiple ? value.linear->terms->ref : operand_of(f, value);
}

Value flatten_product(Flattener *f, Value x, Value y) {
    x = current(f, x);
    y = current(f, y);
    if (x.kind == VALUE_INT) return linear_combination(f, value_int(0), x.integer, y);
    if (y.kind == VALUE_INT) return linear_combination(f, value_int(0), y.integer, x);

    int64_t x_factor, y_factor;
    Ref a = factor_out(f, x, &x_factor), b = factor_out(f, y, &y_factor);
    Value product = multiply_operands(f, a, b);
    if (x_factor != 1) product = linear_combination(f, value_int(0), x_factor, product);
    return y_factor != 1 ? linear_combination(f, value_int(0), y_factor, product) : product;
}

/* Makes a partial operation total. It adds the condition that `undefined` is false, and returns x +
 * undefined. That is never 0, the one value for which the operation has no result. */
static Ref shift_off_zero(Flattener *f, Ref x, Ref undefined) {
    add_literal(f, f->context, ref_not(undefined));
    return operand_of(f, linear_combination(f, value_of_ref(f, x), 1, value_of_ref(f, undefined)));
}

static Ref safe_divisor(Flattener *f, Ref y) {
    if (!csp_can_be(f->csp, y, 0)) return y;
    if (!context_is_root(f->context))
        return shift_off_zero(f, y, compare_literal(f, OP_EQUAL, value_of_ref(f, y), value_int(0)));

    if (f->mode.may_narrow)
        add_comparison(f, f->context, OP_NOT_EQUAL, value_of_ref(f, y), value_int(0));
    return y;
}

Value flatten_division(Flattener *f, Operator op, Value x, Value y) {
    x = current(f, x);
    y = current(f, y);
    if (y.kind == VALUE_INT) {
        if (x.kind == VALUE_INT) return eval_operator(f->evaluator, f->site, op, x, y);
        if (y.integer == 0) return eval_undefined(f->evaluator, f->site, "division by zero");
        if (llabs(y.integer) == 1) return op == OP_DIV ? flatten_product(f, x, y) : value_int(0);
        if (int_is_infinite(y.integer) || bounds_magnitude(bounds_of(f->csp, x)) < llabs(y.integer))
            return op == OP_DIV ? value_int(0) : x;
    }

    Ref dividend = operand_of(f, x), divisor = safe_divisor(f, operand_of(f, y));
    Bounds a = csp_true_bounds(f->csp, dividend), b = csp_true_bounds(f->csp, divisor);
    if (bounds_magnitude(b) == 0) return eval_undefined(f->evaluator, f->site, "division by zero");

    if (op == OP_DIV)
        return binary_result(f, CONSTRAINT_DIV, dividend, divisor, bounds_divide(a, b));
    return binary_result(f, CONSTRAINT_MOD, dividend, divisor, bounds_remainder(a, b));
}

/* Whether the evaluator can work out the power. */
static bool power_fits(int64_t base, int64_t exponent) {
    int64_t power;
    return int_is_infinite(base) || int_is_infinite(exponent) || exponent < 0 ||
           (checked_pow(base, exponent, &power) && wide_abs(power) < INT_INFINITY);
}

Value flatten_power(Flattener *f, Value x, Value y) {
    x = current(f, x);
    y = current(f, y);
    if (y.kind == VALUE_INT) {
        if (x.kind == VALUE_INT && power_fits(x.integer, y.integer))
            return eval_operator(f->evaluator, f->site, OP_POWER, x, y);
        if (y.integer == 0) return value_int(1);
        if (y.integer == 1) return x;
        if (y.integer == 2) return flatten_product(f, x, x);
    }

    Ref base = operand_of(f, x), exponent = operand_of(f, y);
    if (csp_bounds(f->csp, exponent).min < 0 && csp_can_be(f->csp, base, 0) &&
        !context_is_root(f->context)) {
        Ref is_zero = compare_literal(f, OP_EQUAL, value_of_ref(f, base), value_int(0));
        Ref is_negative = compare_literal(f, OP_LESS, value_of_ref(f, exponent), value_int(0));
        base = shift_off_zero(f, base, literal_and(f, is_zero, is_negative));
    }

    Bounds bounds = bounds_power(csp_true_bounds(f->csp, base), csp_true_bounds(f->csp, exponent));
    if (bounds_are_empty(bounds)) bounds = (Bounds){0, 1}; /* the constraint will fail */
    return binary_result(f, CONSTRAINT_POW, base, exponent, bounds);
}

Value flatten_abs(Flattener *f, Value x) {
    Bounds bounds = bounds_of(f->csp, x);
    if (bounds.min >= 0) return x;

    /* |x - y| and |y - x| are the same. */
    bool flips = bounds.max <= 0 || (x.kind == VALUE_LINEAR && x.linear->terms->coefficient < 0);
    if (flips) x = linear_combination(f, value_int(0), -1, x);
    if (bounds.max <= 0) return x;

    Ref operand = operand_of(f, x);
    Definition definition = {.kind = CONSTRAINT_ABS,
                             .arguments = {argument_ref(operand), argument_ref(REF_FALSE)}};
    return value_of_ref(
        f, shared_result(f, &definition,
                         (Bounds){0, bounds_magnitude(csp_true_bounds(f->csp, operand))}));
}

/* Bounds as a maximum sees them: a minimum is the maximum of the negations. */
static Bounds oriented(Bounds bounds, int sign) {
    return sign > 0 ? bounds : bounds_negate(bounds);
}

static Value extreme_of_literals(Flattener *f, const Ref *literals, uint32_t count, int sign) {
    Junction junction;
    junction_begin(f, &junction, sign > 0 ? JUNCTION_OR : JUNCTION_AND, true);
    for (uint32_t i = 0; i < count; i++)
        add_literal(f, (Context){.junction = &junction}, literals[i]);
    return value_of_ref(f, junction_end(f, &junction));
}

static Value extreme_of_operands(Flattener *f, Ref *operands, uint32_t count, int sign) {
    qsort(operands, count, sizeof(Ref), compare_uint32);

    bool all_boolean = true;
    Bounds bounds = oriented(csp_true_bounds(f->csp, operands[0]), sign);
    for (uint32_t i = 0; i < count; i++) {
        bounds = bounds_max(bounds, oriented(csp_true_bounds(f->csp, operands[i]), sign));
        all_boolean &= csp_is_boolean(f->csp, operands[i]);
    }
    if (all_boolean) return extreme_of_literals(f, operands, count, sign);

    Definition definition = {
        .kind = sign > 0 ? CONSTRAINT_MAX : CONSTRAINT_MIN,
        .arguments = {argument_refs(operands, count), argument_ref(REF_FALSE)}};
    return value_of_ref(f, shared_result(f, &definition, oriented(bounds, sign)));
}

static bool is_infinite_value(Value value) {
    return value.kind == VALUE_INT && int_is_infinite(value.integer);
}

/* The value with the greatest lower bound rules out all that cannot exceed it. */
Value flatten_extreme(Flattener *f, const Value *values, uint32_t count, int sign) {
    uint32_t best = 0;
    Int128 floor = oriented(bounds_of(f->csp, values[0]), sign).min;
    for (uint32_t i = 1; i < count; i++) {
        Int128 own = oriented(bounds_of(f->csp, values[i]), sign).min;
        if (own > floor || (own == floor && is_infinite_value(values[best]))) best = i;
        floor = MAX(floor, own);
    }

    Ref *operands = arena_allocate(f->arena, count * sizeof(Ref));
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (i != best && oriented(bounds_of(f->csp, values[i]), sign).max > floor)
            operands[kept++] = operand_of(f, values[i]);
    if (kept == 0) return values[best];

    operands[kept++] = operand_of(f, values[best]);
    return extreme_of_operands(f, operands, kept, sign);
}
