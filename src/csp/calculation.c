/* A calculation is worked out on intervals of 128 bits. Only if its inputs are fixed and that
 * still leaves a doubt is it done again with big integers. */
#include "csp/calculation.h"

#include "base/big.h"
#include "base/memory.h"

/* No sum of terms this small can bring a value from past BOUND_FAR back to the limit. */
enum { HARMLESS_BITS = 96 };

Calculation calculation_new(Arena *arena, Argument steps, uint32_t inputs) {
    uint32_t nodes = inputs + steps.count / INTEGERS_IN_A_STEP;
    return (Calculation){.steps = (const CalculationStep *)steps.integers,
                         .inputs = inputs,
                         .nodes = nodes,
                         .bounds = ARENA_ARRAY(arena, Bounds, nodes),
                         .is_needed = ARENA_ARRAY(arena, bool, nodes),
                         .weights = ARENA_ARRAY(arena, Int128, nodes)};
}

static const CalculationStep *step_of(const Calculation *calculation, uint32_t node) {
    return &calculation->steps[node - calculation->inputs];
}

static bool is_point(Bounds x) {
    return x.min == x.max;
}

static bool reaches_limit(Bounds x) {
    return bounds_magnitude(x) >= INT_LIMIT;
}

/* The operand that the step's value equals within the present bounds, or -1 if there is none. */
static int64_t passed_operand(const CalculationStep *step, const Bounds *bounds) {
    Bounds a = bounds[step->a], b = bounds[step->b];
    switch (step->operation) {
    case CALCULATE_MAX:
        return a.min >= b.max ? step->a : b.min >= a.max ? step->b : -1;
    case CALCULATE_MIN:
        return a.max <= b.min ? step->a : b.max <= a.min ? step->b : -1;
    case CALCULATE_ABS:
        return a.min >= 0 ? step->a : -1;
    case CALCULATE_CHOICE:
        return !bounds_contain(a, step->k) ? step->c : is_point(a) ? step->b : -1;
    case CALCULATE_TRUE_VALUE:
        return !reaches_limit(a) ? step->a : is_point(a) ? step->b : -1;
    default:
        return -1;
    }
}

/* Hands a node's weight to its operands, if it is linear in them. */
static bool pass_weight(const Calculation *calculation, uint32_t node) {
    Int128 *weights = calculation->weights, weight = weights[node];
    if (node < calculation->inputs || wide_abs(weight) > INT32_MAX) return false;

    const CalculationStep *step = step_of(calculation, node);
    int64_t passed = passed_operand(step, calculation->bounds);
    if (passed >= 0) {
        weights[passed] += weight;
    } else if (step->operation == CALCULATE_ABS && calculation->bounds[step->a].max <= 0) {
        weights[step->a] -= weight;
    } else if (step->operation == CALCULATE_SUM) {
        weights[step->a] += weight;
        weights[step->b] += weight * step->k;
    } else {
        return false;
    }
    return true;
}

/* Intervals do not see that `abs(x + y) - x - y` is 0 for a positive sum. So a node that is
 * compared is also written as one weighted sum, in which equal terms cancel. */
static Bounds cancelled(const Calculation *calculation, int64_t root) {
    for (int64_t node = 0; node <= root; node++)
        calculation->weights[node] = node == root;

    Bounds sum = {0, 0};
    for (uint32_t node = (uint32_t)root + 1; node-- > 0;)
        if (calculation->weights[node] != 0 && !pass_weight(calculation, node))
            sum = bounds_add(sum,
                             bounds_scale(calculation->bounds[node], calculation->weights[node]));
    return bounds_intersect(sum, calculation->bounds[root]);
}

static Bounds truth_of_within(Bounds x, Bounds wanted) {
    if (bounds_are_empty(x)) return x;
    return (Bounds){x.min >= wanted.min && x.max <= wanted.max,
                    !bounds_are_empty(bounds_intersect(x, wanted))};
}

static Bounds true_value_bounds(Bounds input, Bounds value) {
    Bounds bounds = bounds_intersect(input, (Bounds){1 - INT_LIMIT, INT_LIMIT - 1});
    if (input.max >= INT_LIMIT)
        bounds = bounds_hull(bounds, bounds_intersect(value, (Bounds){INT_LIMIT, BOUND_INFINITE}));
    if (input.min <= -INT_LIMIT)
        bounds =
            bounds_hull(bounds, bounds_intersect(value, (Bounds){-BOUND_INFINITE, -INT_LIMIT}));
    return bounds;
}

static Bounds step_bounds(const Calculation *calculation, const CalculationStep *step) {
    if (step->operation == CALCULATE_CONSTANT) return (Bounds){step->k, step->k};

    const Bounds *bounds = calculation->bounds;
    Bounds a = bounds[step->a], b = bounds[step->b];
    if (step->operation == CALCULATE_TRUE_VALUE) return true_value_bounds(a, b);
    if (bounds_are_empty(a) || bounds_are_empty(b) || bounds_are_empty(bounds[step->c]))
        return NO_INTEGERS;

    int64_t passed = passed_operand(step, bounds);
    if (passed >= 0) return bounds[passed];

    switch (step->operation) {
    case CALCULATE_SUM:
        return bounds_add(a, bounds_scale(b, step->k));
    case CALCULATE_TIMES:
        return step->a == step->b ? bounds_multiply(bounds_abs(a), bounds_abs(a))
                                  : bounds_multiply(a, b);
    case CALCULATE_DIV:
        return bounds_divide(a, b);
    case CALCULATE_MOD:
        return bounds_remainder(a, b);
    case CALCULATE_POW:
        return bounds_power(a, b);
    case CALCULATE_MAX:
        return bounds_max(a, b);
    case CALCULATE_MIN:
        return bounds_min(a, b);
    case CALCULATE_ABS:
        return bounds_abs(a);
    case CALCULATE_CHOICE:
        return bounds_hull(b, bounds[step->c]);
    case CALCULATE_IS_ZERO:
        return truth_of_within(cancelled(calculation, step->a), (Bounds){0, 0});
    default:
        return truth_of_within(cancelled(calculation, step->a), (Bounds){-BOUND_INFINITE, 0});
    }
}

/* Returns whether the inputs that are needed are all fixed. */
static bool mark_needed(const Calculation *calculation) {
    bool *is_needed = calculation->is_needed, all_fixed = true;
    for (uint32_t node = 0; node < calculation->nodes; node++)
        is_needed[node] = node + 1 == calculation->nodes;

    for (uint32_t node = calculation->nodes; node-- > calculation->inputs;) {
        const CalculationStep *step = step_of(calculation, node);
        if (!is_needed[node] || step->operation == CALCULATE_CONSTANT) continue;

        is_needed[step->a] = true;
        if (step->operation != CALCULATE_TRUE_VALUE || reaches_limit(calculation->bounds[step->a]))
            is_needed[step->b] = is_needed[step->c] = true;
    }
    for (uint32_t input = 0; input < calculation->inputs; input++)
        all_fixed &= !is_needed[input] || is_point(calculation->bounds[input]);
    return all_fixed;
}

static bool exact_power(Big *power, const Big *base, const Big *exponent) {
    Int128 small_base = big_clamped(base), small_exponent = big_clamped(exponent);
    if (wide_abs(small_base) == 1)
        *power = big_of(big_is_odd(exponent) ? small_base : 1);
    else if (small_exponent < 0)
        *power = big_of(0);
    else
        return small_exponent <= BIG_BITS && big_power(power, base, (uint32_t)small_exponent);
    return true;
}

/* Returns false if the value does not fit. The step must be defined. */
static bool exact_step(Big *value, const CalculationStep *step, const Big *a, const Big *b) {
    Big other = big_of(step->k);
    switch (step->operation) {
    case CALCULATE_SUM:
        return big_multiply(&other, &other, b) && big_add(value, a, &other);
    case CALCULATE_TIMES:
        return big_multiply(value, a, b);
    case CALCULATE_DIV:
        big_divide(value, &other, a, b);
        return true;
    case CALCULATE_MOD:
        big_divide(&other, value, a, b);
        return true;
    case CALCULATE_POW:
        return exact_power(value, a, b);
    case CALCULATE_MAX:
    case CALCULATE_MIN:
        *value = (big_compare(a, b) > 0) == (step->operation == CALCULATE_MAX) ? *a : *b;
        return true;
    case CALCULATE_ABS:
        *value = *a;
        value->sign *= a->sign;
        return true;
    default:
        return false; /* the bounds of the others follow from those of their operands */
    }
}

typedef struct {
    bool is_known;
    Big value;
} Exact;

static void find_exactly(const Calculation *calculation, Exact *exact, uint32_t node) {
    const CalculationStep *step = step_of(calculation, node);
    Bounds *bounds = &calculation->bounds[node];
    *bounds = step_bounds(calculation, step);
    if (bounds_are_empty(*bounds) || is_point(*bounds)) return;

    const Exact *a = &exact[step->a], *b = &exact[step->b];
    int64_t passed = passed_operand(step, calculation->bounds);
    if (passed >= 0)
        exact[node] = exact[passed];
    else if (a->is_known && b->is_known)
        exact[node].is_known = exact_step(&exact[node].value, step, &a->value, &b->value);

    if (!exact[node].is_known) return;
    Int128 value = big_clamped(&exact[node].value);
    *bounds = bounds_rounded(value, value);
}

static void calculate_exactly(const Calculation *calculation) {
    Exact *exact = NEW_ARRAY(Exact, calculation->nodes);
    for (uint32_t node = 0; node < calculation->nodes; node++) {
        if (!calculation->is_needed[node]) continue;

        if (node >= calculation->inputs) find_exactly(calculation, exact, node);
        if (is_point(calculation->bounds[node]))
            exact[node] = (Exact){true, big_of(calculation->bounds[node].min)};
    }
    free(exact);
}

Bounds calculate(const Calculation *calculation) {
    for (uint32_t node = calculation->inputs; node < calculation->nodes; node++)
        calculation->bounds[node] = step_bounds(calculation, step_of(calculation, node));

    const Bounds *result = &calculation->bounds[calculation->nodes - 1];
    Bounds saturated = saturate(*result);
    if (mark_needed(calculation) && saturated.min < saturated.max) calculate_exactly(calculation);
    return *result;
}

Bounds calculate_at(Argument steps, Argument inputs, const int64_t *values) {
    Arena arena = {0};
    Calculation calculation = calculation_new(&arena, steps, inputs.count);
    for (uint32_t i = 0; i < inputs.count; i++) {
        int64_t value = ref_value(inputs.refs[i], values);
        calculation.bounds[i] = (Bounds){value, value};
    }

    Bounds result = calculate(&calculation);
    arena_free(&arena);
    return result;
}

static Int128 bits_of(Int128 value) {
    Int128 bits = 0;
    while (wide_abs(value) >> bits > 0)
        bits++;
    return bits;
}

/* At least as many bits as the step's value has, given the same for its operands. */
static Int128 step_bits(const CalculationStep *step, const Int128 *bits, const Bounds *bounds) {
    Int128 a = bits[step->a], b = bits[step->b];
    if (step->operation == CALCULATE_TIMES) return a + b;
    if (step->operation == CALCULATE_SUM) return MAX(a, b + bits_of(step->k)) + 1;
    if (step->operation == CALCULATE_POW) return a * MIN(bounds[step->b].max, BIG_BITS + 1);
    return MAX(a, b > bits[step->c] ? b : bits[step->c]);
}

/* Only a few operations make a small value out of one that is too large. */
bool calculation_may_be_undecided(const Calculation *calculation) {
    calculate(calculation);
    Int128 *bits = calculation->weights;
    for (uint32_t node = 0; node < calculation->nodes; node++) {
        Int128 magnitude = bounds_magnitude(calculation->bounds[node]);
        bits[node] = bits_of(magnitude);
        if (node < calculation->inputs) continue;

        const CalculationStep *step = step_of(calculation, node);
        if (magnitude > BOUND_FAR)
            bits[node] = MIN(step_bits(step, bits, calculation->bounds), BIG_BITS + 1);

        Int128 a = bits[step->a], b = bits[step->b];
        switch (step->operation) {
        case CALCULATE_SUM:
            if (MIN(a, b + bits_of(step->k)) > HARMLESS_BITS && bits[node] > BIG_BITS) return true;
            break;
        case CALCULATE_DIV:
        case CALCULATE_MOD:
        case CALCULATE_POW:
            if (MAX(a, b) > BIG_BITS) return true;
            break;
        default:
            break;
        }
    }
    return false;
}
