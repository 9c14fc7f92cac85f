/* Integer operations, and Booleans as integers. */
#include "soak/oracle.h"

static Value multiply(Oracle *oracle, Number a, Number b) {
    long double estimate = (long double)a * (long double)b;
    return estimate > 1e36L || estimate < -1e36L ? give_up(oracle) : number(a * b);
}

static Value sum(const Use *use) {
    return number(integer_at(use, 0) + integer_at(use, 1));
}

static Value difference(const Use *use) {
    return number(integer_at(use, 0) - integer_at(use, 1));
}

static Value product(const Use *use) {
    return multiply(use->oracle, integer_at(use, 0), integer_at(use, 1));
}

static Value linear(const Use *use) {
    Value second = multiply(use->oracle, integer_at(use, 2), integer_at(use, 3));
    return number(product(use).number + second.number + integer_at(use, 4));
}

/* The operands are coefficients and values in turn, and then what their sum is compared with. */
static Value long_sum_compares(const Use *use) {
    enum { TERMS = 5 };
    Number total = 0;
    for (int i = 0; i < TERMS; i++)
        total += multiply(use->oracle, integer_at(use, 2 * i), integer_at(use, 2 * i + 1)).number;
    return number(compares(use->choice, total, integer_at(use, 2 * TERMS)));
}

/* Both round towards zero, as in C. */
static Value quotient(const Use *use) {
    return integer_at(use, 1) ? number(integer_at(use, 0) / integer_at(use, 1)) : UNDEFINED;
}

static Value modulus(const Use *use) {
    return integer_at(use, 1) ? number(integer_at(use, 0) % integer_at(use, 1)) : UNDEFINED;
}

/* With a negative exponent it is 1 div pow(base, -exponent). */
static Value power(const Use *use) {
    Number base = integer_at(use, 0), exponent = integer_at(use, 1);
    Value result = number(1);
    for (Number i = 0; i < exponent || i < -exponent; i++)
        result = multiply(use->oracle, result.number, base);

    if (exponent >= 0) return result;
    return result.number ? number(1 / result.number) : UNDEFINED;
}

/* These three keep an operation that could be very large from mattering, or only compare it. */

static bool is_small_exponent(Number exponent) {
    return 0 <= exponent && exponent <= 5;
}

static Value guarded_power(const Use *use) {
    return is_small_exponent(integer_at(use, 1)) ? power(use) : use->operands[2];
}

static Value guarded_cube(const Use *use) {
    Number x = integer_at(use, 0);
    return x < -9 || x > 9 ? use->operands[1] : number(x * x * x);
}

/* Every other value is below 2^121. */
static Value power_of_two_compares(const Use *use) {
    Number exponent = integer_at(use, 0);
    return number(
        exponent < 0 ||
        compares(use->choice, (Number)1 << (exponent < 121 ? exponent : 121), integer_at(use, 1)));
}

static Value opposite(const Use *use) {
    return number(-integer_at(use, 0));
}

static Value absolute(const Use *use) {
    return integer_at(use, 0) < 0 ? opposite(use) : first_operand(use);
}

Value array_extreme(const Use *use) {
    Value array = use->operands[0], best = UNDEFINED;
    if (array.count == 0) return give_up(use->oracle);

    int sign = use->choice % 2 ? 1 : -1;
    for (const Value *item = array.items; item < array.items + array.count; item++)
        if (!item->is_absent && (best.is_undefined || sign * item->number > sign * best.number))
            best = *item;
    return best;
}

static Value extreme(const Use *use) {
    Value pair = {.items = use->operands, .count = 2};
    return array_extreme(&(Use){use->oracle, &pair, use->choice});
}

/* An absent item's number is 0. */
Value array_sum(const Use *use) {
    Number total = 0;
    for (int i = 0; i < use->operands[0].count; i++)
        total += use->operands[0].items[i].number;
    return number(total);
}

Value array_product(const Use *use) {
    Value array = use->operands[0], total = number(1);
    for (const Value *item = array.items; item < array.items + array.count; item++)
        if (!item->is_absent) total = multiply(use->oracle, total.number, item->number);
    return total;
}

static const Form forms[] = {
    {"i", 4, "$k", first_operand},
    {"k", 2, "$n", first_operand},
    {"i", 1, "(($i + $i) :: $(domain|bounds))", sum},
    {"ikn", 8, "($x + $x)", sum},
    {"ik", 6, "($x - $x)", difference},
    {"i", 6, "($i * $i)", product},
    {"i", 3, "($#i * $i)", product},
    {"i", 4, "($#i * $i + $#i * $i + $i)", linear},
    {"b", 12, "($#i * $v + $#i * $v + $#i * $v + $#i * $i + $#i * $b " COMPARISONS " $i)",
     long_sum_compares},
    {"ik", 5, "($x div $x)", quotient},
    {"ik", 5, "($x mod $x)", modulus},
    {"i", 2, "pow($i, $k)", power, .may_overflow = true},
    {"i", 1, "($i ^ $#n)", power, .may_overflow = true},
    {"i", 2,
     "(let { $?int: x = $i; $?int: e = $i; $?int: other = $i } in "
     "if e in 0..5 then pow(x, e) else other endif)",
     guarded_power, .may_overflow = true},
    {"i", 2,
     "(let { $?int: x = $i; $?int: other = $i } in "
     "if x < -9 \\/ x > 9 then other else x * x * x endif)",
     guarded_cube},
    {"b", 3,
     "(let { var int: e = $i; var int: other = $i } in e >= 0 -> pow(2, e) " COMPARISONS " other)",
     power_of_two_compares, .is_variable = true},
    {"ik", 2, "(-$x)", opposite},
    {"i", 3, "abs($i)", absolute},
    {"n", 3, "abs($k)", absolute},
    {"ikn", 4, "$(min|max)($x, $x)", extreme},
    {"ik", 2, "$(min|max)($X)", array_extreme},
    {"i", 3, "sum($I)", array_sum},
    {"i", 1, "product($I)", array_product, .may_overflow = true},
    {"ikn", 3, "bool2int($b)", first_operand},
    {"ikn", 2, "($b + $b)", sum},
    {"ik", 1, "($x - $b)", difference},
    {"ik", 2, "($b * $x)", product},
    {"ikn", 2, "$(sum|count)($B)", array_sum},
};

const FormGroup arithmetic_forms = {forms, COUNT_OF(forms), .can_be_fixed = true};
