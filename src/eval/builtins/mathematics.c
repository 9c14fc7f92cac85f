/* Functions of fixed numbers. A result that a number cannot hold is an error. */
#include <math.h>

#include "eval/builtins/groups.h"

Value call_float(const Call *call, double result) {
    const char *name = call->expr->call.function->name;
    if (isnan(result)) call_fail(call, "the argument is outside the domain of '%s'", name);
    if (isinf(result)) call_fail(call, "the result of '%s' is not a finite float", name);
    return value_float(result);
}

/* Defines float_NAME as the C library's function of that name. */
#define FLOAT_FUNCTION(name)                                                                       \
    static Value float_##name(const Call *call) {                                                  \
        return call_float(call, name(call->arguments[0].real));                                    \
    }

FLOAT_FUNCTION(acos)
FLOAT_FUNCTION(acosh)
FLOAT_FUNCTION(asin)
FLOAT_FUNCTION(asinh)
FLOAT_FUNCTION(atan)
FLOAT_FUNCTION(atanh)
FLOAT_FUNCTION(cos)
FLOAT_FUNCTION(cosh)
FLOAT_FUNCTION(exp)
FLOAT_FUNCTION(log)
FLOAT_FUNCTION(log10)
FLOAT_FUNCTION(log2)
FLOAT_FUNCTION(sin)
FLOAT_FUNCTION(sinh)
FLOAT_FUNCTION(sqrt)
FLOAT_FUNCTION(tan)
FLOAT_FUNCTION(tanh)

static Value whole_number(const Call *call, double whole) {
    if (!(fabs(whole) < 0x1p63)) call_fail(call, "%g is too large for an integer", whole);
    return value_int((int64_t)whole);
}

static Value round_up(const Call *call) {
    return whole_number(call, ceil(call->arguments[0].real));
}

static Value round_down(const Call *call) {
    return whole_number(call, floor(call->arguments[0].real));
}

static Value round_to_nearest(const Call *call) {
    return whole_number(call, round(call->arguments[0].real));
}

static Value float_product(const Call *call, const Array *factors) {
    double product = 1;
    for (uint32_t i = 0; i < factors->count; i++)
        product *= array_item(factors, i).real;
    return call_float(call, product);
}

static Value integer_product(const Call *call, const Array *factors) {
    int64_t product = 1;
    for (uint32_t i = 0; i < factors->count; i++) {
        int64_t factor = array_item(factors, i).integer;
        if (int_is_infinite(factor) || __builtin_mul_overflow(product, factor, &product) ||
            int_is_infinite(product))
            call_fail(call, "integer overflow in a product");
    }
    return value_int(product);
}

static Value product(const Call *call) {
    const Array *factors = call->arguments[0].array;
    return call->expr->type->kind == TYPE_FLOAT ? float_product(call, factors)
                                                : integer_product(call, factors);
}

const Builtin mathematics_builtins[] = {
    {"acos", float_acos},   {"acosh", float_acosh},
    {"asin", float_asin},   {"asinh", float_asinh},
    {"atan", float_atan},   {"atanh", float_atanh},
    {"ceil", round_up},     {"cos", float_cos},
    {"cosh", float_cosh},   {"exp", float_exp},
    {"floor", round_down},  {"ln", float_log},
    {"log10", float_log10}, {"log2", float_log2},
    {"product", product},   {"round", round_to_nearest},
    {"sin", float_sin},     {"sinh", float_sinh},
    {"sqrt", float_sqrt},   {"tan", float_tan},
    {"tanh", float_tanh},   {0},
};
