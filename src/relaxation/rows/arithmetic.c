/* The rows of nonlinear arithmetic.
 *
 * A function of one variable that has value literals is a sum over them, which is exact. Otherwise
 * the rows are envelopes over the root bounds. Those of a product are McCormick's ("Computability
 * of global solutions to factorable nonconvex programs", 1976), and are exact if a factor is
 * Boolean. */
#include <math.h>

#include "relaxation/rows/rows.h"

/* Computes a function of a value and a constant. Returns false where it has no result. */
typedef bool ValueFunction(int64_t value, int64_t constant, Int128 *result);

static bool square(int64_t value, int64_t constant, Int128 *result) {
    (void)constant;
    *result = (Int128)value * value;
    return true;
}

static bool magnitude(int64_t value, int64_t constant, Int128 *result) {
    (void)constant;
    *result = wide_abs(value);
    return true;
}

static bool quotient(int64_t value, int64_t divisor, Int128 *result) {
    *result = divisor == 0 ? 0 : value / divisor;
    return divisor != 0;
}

static bool modulus(int64_t value, int64_t divisor, Int128 *result) {
    *result = divisor == 0 ? 0 : value % divisor;
    return divisor != 0;
}

static bool power(int64_t base, int64_t exponent, Int128 *result) {
    int64_t narrow = 0;
    bool fits = exponent >= 0 && checked_pow(base, exponent, &narrow);
    *result = narrow;
    return fits;
}

static bool exponential(int64_t exponent, int64_t base, Int128 *result) {
    return power(base, exponent, result);
}

/* Writes z = function(x, constant) over the value literals of x, if it can. */
static bool add_function(RowBuilder *builder, Operand x, ValueFunction *function, int64_t constant,
                         Operand z) {
    if (!has_value_literals(builder, x)) return false;

    EACH_OPERAND_VALUE(value, builder->engine, x) {
        Int128 result;
        if (!function(value, constant, &result) || !fits_int64(result)) {
            combination_clear(&builder->row);
            return false;
        }
        row_add_literal(builder, result, literal_of_value(builder, x, value));
    }
    row_add(builder, -1, z);
    row_equal(builder, 0);
    return true;
}

static Operand argument_operand(const RowBuilder *builder, const Constraint *constraint, int i) {
    return builder_operand(builder, constraint->arguments[i].ref);
}

/* Writes sign * (x - a) * (y - b) >= 0, with z for x * y. */
static void add_corner(RowBuilder *builder, const Operand xyz[3], int64_t a, int64_t b, int sign) {
    if (!is_moderate(a) || !is_moderate(b)) return;

    row_add(builder, (Int128)sign * b, xyz[0]);
    row_add(builder, (Int128)sign * a, xyz[1]);
    row_add(builder, -sign, xyz[2]);
    row_at_most(builder, (Int128)sign * a * b);
}

static void add_product(RowBuilder *builder, const Operand xyz[3]) {
    Range x = root_bounds(builder, xyz[0]), y = root_bounds(builder, xyz[1]);
    add_corner(builder, xyz, x.min, y.min, 1);
    add_corner(builder, xyz, x.max, y.max, 1);
    add_corner(builder, xyz, x.min, y.max, -1);
    add_corner(builder, xyz, x.max, y.min, -1);
}

static bool is_square(const RowBuilder *builder, const Constraint *constraint) {
    if (constraint->kind == CONSTRAINT_TIMES)
        return constraint->arguments[0].ref == constraint->arguments[1].ref;

    Range exponent = root_bounds(builder, argument_operand(builder, constraint, 1));
    return exponent.min == 2 && exponent.max == 2;
}

void relax_times(RowBuilder *builder, const Constraint *constraint) {
    Operand x = argument_operand(builder, constraint, 0);
    Operand z = argument_operand(builder, constraint, 2);
    if (!is_square(builder, constraint))
        add_product(builder, (Operand[]){x, argument_operand(builder, constraint, 1), z});
    else if (!add_function(builder, x, square, 0, z))
        add_product(builder, (Operand[]){x, x, z});
}

/* No integer lies between k and k + 1, so (x - k) * (x - k - 1) >= 0. */
void separate_square(RowBuilder *builder, const Constraint *constraint) {
    if (!is_square(builder, constraint)) return;

    Operand x = argument_operand(builder, constraint, 0);
    Operand z = argument_operand(builder, constraint, 2);
    double value = value_at_point(builder, x), k = floor(value);
    double shortfall = (2 * k + 1) * value - k * (k + 1) - value_at_point(builder, z);
    if (shortfall > 0.01 && fabs(k) < INT32_MAX)
        add_corner(builder, (Operand[]){x, x, z}, (int64_t)k, (int64_t)k + 1, 1);
}

void relax_pow(RowBuilder *builder, const Constraint *constraint) {
    Operand x = argument_operand(builder, constraint, 0);
    Operand y = argument_operand(builder, constraint, 1);
    Operand z = argument_operand(builder, constraint, 2);
    const Engine *engine = builder->engine;
    if (is_square(builder, constraint))
        relax_times(builder, constraint);
    else if (operand_is_fixed(engine, y))
        add_function(builder, x, power, operand_lower(engine, y), z);
    else if (operand_is_fixed(engine, x))
        add_function(builder, y, exponential, operand_lower(engine, x), z);
}

/* With a fixed divisor, x = divisor * quotient + remainder. */
void relax_division(RowBuilder *builder, const Constraint *constraint) {
    Operand x = argument_operand(builder, constraint, 0);
    Operand z = argument_operand(builder, constraint, 2);
    Range dividend = root_bounds(builder, x);
    Range divisor = root_bounds(builder, argument_operand(builder, constraint, 1));
    bool is_quotient = constraint->kind == CONSTRAINT_DIV;
    if (divisor.min != divisor.max || divisor.min == 0 ||
        add_function(builder, x, is_quotient ? quotient : modulus, divisor.min, z))
        return;

    row_add(builder, -1, x);
    if (is_quotient) {
        int64_t most = llabs(divisor.min) - 1;
        row_add(builder, divisor.min, z);
        row_add_column(
            builder, 1,
            new_auxiliary(builder, dividend.min < 0 ? -most : 0, dividend.max > 0 ? most : 0));
    } else {
        int64_t size = llabs(divisor.min);
        row_add(builder, 1, z);
        row_add_column(builder, size,
                       new_auxiliary(builder, dividend.min / size, dividend.max / size));
    }
    row_equal(builder, 0);
}

static void add_at_most(RowBuilder *builder, Operand x, Operand z) {
    row_add(builder, 1, x);
    row_add(builder, -1, z);
    row_at_most(builder, 0);
}

/* A convex z of x lies below the chord between its values at the bounds of x. */
static void add_chord(RowBuilder *builder, Operand x, Operand z, int64_t first, int64_t last) {
    Range range = root_bounds(builder, x);
    Int128 run = (Int128)range.max - range.min, rise = (Int128)last - first;
    if (!is_moderate(run) || !is_moderate(rise)) return;

    row_add(builder, run, z);
    row_add(builder, -rise, x);
    row_at_most(builder, run * first - rise * range.min);
}

void relax_abs(RowBuilder *builder, const Constraint *constraint) {
    Operand x = argument_operand(builder, constraint, 0);
    Operand z = argument_operand(builder, constraint, 1);
    if (uses_values(builder, x) && add_function(builder, x, magnitude, 0, z)) return;

    Range range = root_bounds(builder, x);
    add_at_most(builder, x, z);
    add_at_most(builder, operand_negate(x), z);
    add_chord(builder, x, z, llabs(range.min), llabs(range.max));
}

/* A minimum is the maximum of the negations. From above, the maximum rises over the highest lower
 * bound by no more than the operands together rise over their own. */
void relax_extremum(RowBuilder *builder, const Constraint *constraint) {
    Argument array = constraint->arguments[0];
    bool is_minimum = constraint->kind == CONSTRAINT_MIN;
    Operand z = argument_operand(builder, constraint, 1);
    if (is_minimum) z = operand_negate(z);

    VEC(Operand) xs = {0};
    int64_t base = -INT_LIMIT - MAX_OFFSET;
    for (uint32_t i = 0; i < array.count; i++) {
        Operand x = builder_operand(builder, array.refs[i]);
        VEC_PUSH(&xs, is_minimum ? operand_negate(x) : x);
        add_at_most(builder, VEC_LAST(&xs), z);
        base = MAX(base, root_bounds(builder, VEC_LAST(&xs)).min);
    }

    uint32_t rivals = 0;
    VEC_EACH (x, &xs)
        if (root_bounds(builder, *x).max > base) xs.items[rivals++] = *x;
    xs.count = rivals;

    if (rivals == 1) {
        add_chord(builder, xs.items[0], z, base, root_bounds(builder, xs.items[0]).max);
    } else if (is_moderate(base)) {
        VEC_EACH (x, &xs) {
            row_add(builder, -1, *x);
            combination_add_constant(&builder->row, 1, root_bounds(builder, *x).min);
        }
        row_add(builder, 1, z);
        row_at_most(builder, base);
    }
    VEC_FREE(&xs);
}
