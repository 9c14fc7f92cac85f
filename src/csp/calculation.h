/* Calculations: arithmetic over all the integers, as the `saturated` constraint holds it.
 *
 * A calculation has nodes. The first ones are its inputs, and each step makes one more from
 * earlier ones. The last is the result, which saturates: past INT_LIMIT it counts as INT_LIMIT. */
#pragma once

#include "base/bounds.h"
#include "csp/constraint.h"

typedef enum {
    CALCULATE_CONSTANT, /* k */
    CALCULATE_SUM,      /* a + k * b */
    CALCULATE_TIMES,    /* These six take a and b, as the constraints of the same names do. */
    CALCULATE_DIV,
    CALCULATE_MOD,
    CALCULATE_POW,
    CALCULATE_MAX,
    CALCULATE_MIN,
    CALCULATE_ABS,     /* |a| */
    CALCULATE_CHOICE,  /* b if a = k, and otherwise c */
    CALCULATE_IS_ZERO, /* 1 if a = 0, and otherwise 0 */
    CALCULATE_AT_MOST_ZERO,
    /* The true value of an input a that saturates. That is a itself within the limit. At the limit
     * it is b, which must lie there or beyond. */
    CALCULATE_TRUE_VALUE,
} Calculate;

/* The constraint's first list has the steps as plain integers. An operand that a step does not use
 * repeats the one before it. */
typedef struct {
    int64_t operation; /* Calculate */
    int64_t a, b, c, k;
} CalculationStep;

enum { INTEGERS_IN_A_STEP = sizeof(CalculationStep) / sizeof(int64_t) };

/* The arguments of a `saturated` constraint. */
enum { SATURATED_WHEN, SATURATED_STEPS, SATURATED_INPUTS, SATURATED_RESULT };

/* A calculation with room to work it out. */
typedef struct {
    const CalculationStep *steps;
    uint32_t inputs, nodes;
    Bounds *bounds;  /* Each node has bounds. The caller sets those of the inputs. */
    bool *is_needed; /* This says of each node whether the last result depended on it. */
    Int128 *weights;
} Calculation;

Calculation calculation_new(Arena *arena, Argument steps, uint32_t inputs);

/* The bounds of the true result, which are empty if it is undefined. If the inputs that it needs
 * are fixed, they leave one saturated value, unless a number of more than BIG_BITS bits has a say
 * in it. */
Bounds calculate(const Calculation *calculation);
/* The same for an assignment to all variables. */
Bounds calculate_at(Argument steps, Argument inputs, const int64_t *values);

/* Whether some inputs within their bounds might leave more than one saturated value. */
bool calculation_may_be_undecided(const Calculation *calculation);

/* The values of a variable that saturates, if its true value lies within these bounds. */
static inline Bounds saturate(Bounds bounds) {
    if (bounds_are_empty(bounds)) return bounds;
    return bounds_min(bounds_max(bounds, (Bounds){-INT_LIMIT, -INT_LIMIT}),
                      (Bounds){INT_LIMIT, INT_LIMIT});
}
