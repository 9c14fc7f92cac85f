/* The kinds of constraint, each with its definition as plain code.
 *
 * Every solution is held to these before it is printed, and the tests hold the propagators to
 * them, so they share nothing with the propagators but the arithmetic of calculation.c. */
#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "csp/calculation.h"

static int64_t scalar(Argument argument, const int64_t *values) {
    return ref_value(argument.ref, values);
}

static int64_t item(Argument argument, uint32_t index, const int64_t *values) {
    return ref_value(argument.refs[index], values);
}

static uint32_t occurrences(Argument array, int64_t value, const int64_t *values) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < array.count; i++)
        count += item(array, i, values) == value;
    return count;
}

/* Turns an index into a position from 0. Returns false if it is outside the array. */
static bool position(int64_t index, int64_t first, uint32_t count, uint32_t *at) {
    Int128 offset = (Int128)index - first;
    *at = (uint32_t)offset;
    return offset >= 0 && offset < count;
}

static bool or_holds(const Argument *a, const int64_t *values) {
    for (uint32_t i = 0; i < a[0].count; i++)
        if (item(a[0], i, values)) return true;
    return false;
}

static bool xor_holds(const Argument *a, const int64_t *values) {
    return occurrences(a[0], 1, values) % 2 == 1;
}

/* The sign of sum(a * x) - c. It is exact even when the sum passes 128 bits. */
static int linear_sign(const Argument *a, const int64_t *values) {
    Int128 sum = -(Int128)a[2].integer;
    int64_t wraps = 0;
    for (uint32_t i = 0; i < a[0].count; i++) {
        Int128 term = (Int128)a[0].integers[i] * item(a[1], i, values);
        if (__builtin_add_overflow(sum, term, &sum)) wraps += term > 0 ? 1 : -1;
    }
    return wraps ? COMPARE(wraps, 0) : COMPARE(sum, 0);
}

static bool linear_le_holds(const Argument *a, const int64_t *values) {
    return linear_sign(a, values) <= 0;
}

static bool linear_eq_holds(const Argument *a, const int64_t *values) {
    return linear_sign(a, values) == 0;
}

static bool linear_ne_holds(const Argument *a, const int64_t *values) {
    return linear_sign(a, values) != 0;
}

static bool in_holds(const Argument *a, const int64_t *values) {
    return intset_contains(a[1].set, scalar(a[0], values));
}

static bool times_holds(const Argument *a, const int64_t *values) {
    return (Int128)scalar(a[0], values) * scalar(a[1], values) == scalar(a[2], values);
}

static bool div_holds(const Argument *a, const int64_t *values) {
    int64_t divisor = scalar(a[1], values);
    return divisor != 0 && scalar(a[0], values) / divisor == scalar(a[2], values);
}

static bool mod_holds(const Argument *a, const int64_t *values) {
    int64_t divisor = scalar(a[1], values);
    return divisor != 0 && scalar(a[0], values) % divisor == scalar(a[2], values);
}

static bool pow_holds(const Argument *a, const int64_t *values) {
    int64_t base = scalar(a[0], values), exponent = scalar(a[1], values), power;
    bool fits = checked_pow(base, llabs(exponent), &power);
    if (exponent >= 0) return fits && power == scalar(a[2], values);
    return base != 0 && (fits ? 1 / power : 0) == scalar(a[2], values);
}

static bool abs_holds(const Argument *a, const int64_t *values) {
    return llabs(scalar(a[0], values)) == scalar(a[1], values);
}

static bool extreme_holds(const Argument *a, const int64_t *values, int sign) {
    int64_t extreme = scalar(a[1], values);
    for (uint32_t i = 0; i < a[0].count; i++)
        if (sign * item(a[0], i, values) > sign * extreme) return false;
    return occurrences(a[0], extreme, values) > 0;
}

static bool max_holds(const Argument *a, const int64_t *values) {
    return extreme_holds(a, values, 1);
}

static bool min_holds(const Argument *a, const int64_t *values) {
    return extreme_holds(a, values, -1);
}

static bool element_holds(const Argument *a, const int64_t *values) {
    uint32_t at;
    return position(scalar(a[0], values), a[1].integer, a[2].count, &at) &&
           a[2].integers[at] == scalar(a[3], values);
}

static bool var_element_holds(const Argument *a, const int64_t *values) {
    uint32_t at;
    return position(scalar(a[0], values), a[1].integer, a[2].count, &at) &&
           item(a[2], at, values) == scalar(a[3], values);
}

/* Where the calculation is undecided, this holds for each value that it leaves. */
static bool saturated_holds(const Argument *a, const int64_t *values) {
    return !scalar(a[0], values) ||
           bounds_contain(saturate(calculate_at(a[1], a[2], values)), scalar(a[3], values));
}

static bool all_different_holds(const Argument *a, const int64_t *values) {
    for (uint32_t i = 0; i < a[0].count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (item(a[0], i, values) == item(a[0], j, values)) return false;
    return true;
}

static bool cardinality_holds(const Argument *a, const int64_t *values) {
    for (uint32_t i = 0; i < a[1].count; i++)
        if (occurrences(a[0], a[1].integers[i], values) != item(a[2], i, values)) return false;
    return true;
}

static bool table_holds(const Argument *a, const int64_t *values) {
    uint32_t width = a[0].count;
    for (uint32_t row = 0; row < a[1].count; row += width) {
        uint32_t i = 0;
        while (i < width && a[1].integers[row + i] == item(a[0], i, values))
            i++;
        if (i == width) return true;
    }
    return false;
}

static bool regular_holds(const Argument *a, const int64_t *values) {
    int64_t symbols = a[1].integer, state = a[3].integer;
    for (uint32_t i = 0; i < a[0].count && state != 0; i++) {
        int64_t symbol = item(a[0], i, values);
        if (symbol < 1 || symbol > symbols) return false;
        state = a[2].integers[(state - 1) * symbols + symbol - 1];
    }
    return state != 0 && intset_contains(a[4].set, state);
}

static bool inverse_holds(const Argument *a, const int64_t *values) {
    if (a[0].count != a[2].count) return false;
    for (uint32_t i = 0; i < a[0].count; i++) {
        uint32_t j;
        if (!position(item(a[0], i, values), a[3].integer, a[2].count, &j)) return false;
        if (item(a[2], j, values) != (Int128)a[1].integer + i) return false;
    }
    return true;
}

/* The length of the cycle through node `start`, or 0 if the path does not come back. */
static uint32_t cycle_length(const Argument *a, uint32_t start, const int64_t *values) {
    uint32_t node = start;
    for (uint32_t length = 1; length <= a[0].count; length++) {
        if (!position(item(a[0], node, values), a[1].integer, a[0].count, &node)) return 0;
        if (node == start) return length;
    }
    return 0;
}

static bool circuit_holds(const Argument *a, const int64_t *values) {
    return a[0].count == 0 || (a[0].count > 1 && cycle_length(a, 0, values) == a[0].count);
}

static bool subcircuit_holds(const Argument *a, const int64_t *values) {
    uint32_t visited = 0, last = 0;
    for (uint32_t i = 0; i < a[0].count; i++) {
        if (item(a[0], i, values) == (Int128)a[1].integer + i) continue;
        visited++;
        last = i;
    }
    return visited == 0 || cycle_length(a, last, values) == visited;
}

static Int128 task_end(const Argument *a, uint32_t task, const int64_t *values) {
    return (Int128)item(a[0], task, values) + item(a[1], task, values);
}

/* Use only rises where a task starts, so those are the times to look at. */
static bool cumulative_holds(const Argument *a, const int64_t *values) {
    int64_t capacity = scalar(a[3], values);
    for (uint32_t i = 0; i < a[0].count; i++) {
        if (item(a[1], i, values) < 0 || item(a[2], i, values) < 0) return false;

        int64_t time = item(a[0], i, values);
        Int128 used = 0;
        for (uint32_t j = 0; j < a[0].count; j++)
            if (item(a[0], j, values) <= time && time < task_end(a, j, values))
                used += item(a[2], j, values);
        if (used > capacity) return false;
    }
    return capacity >= 0;
}

static bool disjunctive_holds(const Argument *a, const int64_t *values) {
    for (uint32_t i = 0; i < a[0].count; i++) {
        if (item(a[1], i, values) < 0) return false;
        for (uint32_t j = 0; j < i; j++)
            if (task_end(a, i, values) > item(a[0], j, values) &&
                task_end(a, j, values) > item(a[0], i, values))
                return false;
    }
    return true;
}

static const KindInfo kinds[CONSTRAINT_KIND_COUNT] = {
    [CONSTRAINT_OR] = {"or", "V", true, or_holds},
    [CONSTRAINT_LINEAR_LE] = {"linear_le", "IVi", true, linear_le_holds},
    [CONSTRAINT_LINEAR_EQ] = {"linear_eq", "IVi", true, linear_eq_holds},
    [CONSTRAINT_LINEAR_NE] = {"linear_ne", "IVi", true, linear_ne_holds},
    [CONSTRAINT_IN] = {"in", "vs", true, in_holds},
    [CONSTRAINT_XOR] = {"xor", "V", false, xor_holds},
    [CONSTRAINT_TIMES] = {"times", "vvv", false, times_holds},
    [CONSTRAINT_DIV] = {"div", "vvv", false, div_holds},
    [CONSTRAINT_MOD] = {"mod", "vvv", false, mod_holds},
    [CONSTRAINT_POW] = {"pow", "vvv", false, pow_holds},
    [CONSTRAINT_ABS] = {"abs", "vv", false, abs_holds},
    [CONSTRAINT_MAX] = {"max", "Vv", false, max_holds},
    [CONSTRAINT_MIN] = {"min", "Vv", false, min_holds},
    [CONSTRAINT_ELEMENT] = {"element", "viIv", false, element_holds},
    [CONSTRAINT_VAR_ELEMENT] = {"var_element", "viVv", false, var_element_holds},
    [CONSTRAINT_SATURATED] = {"saturated", "vIVv", false, saturated_holds},
    [CONSTRAINT_ALL_DIFFERENT] = {"all_different", "V", false, all_different_holds},
    [CONSTRAINT_CARDINALITY] = {"cardinality", "VIV", false, cardinality_holds},
    [CONSTRAINT_TABLE] = {"table", "VI", false, table_holds},
    [CONSTRAINT_REGULAR] = {"regular", "ViIis", false, regular_holds},
    [CONSTRAINT_INVERSE] = {"inverse", "ViVi", false, inverse_holds},
    [CONSTRAINT_CIRCUIT] = {"circuit", "Vi", false, circuit_holds},
    [CONSTRAINT_SUBCIRCUIT] = {"subcircuit", "Vi", false, subcircuit_holds},
    [CONSTRAINT_CUMULATIVE] = {"cumulative", "VVVv", false, cumulative_holds},
    [CONSTRAINT_DISJUNCTIVE] = {"disjunctive", "VV", false, disjunctive_holds},
};

const KindInfo *kind_info(ConstraintKind kind) {
    return &kinds[kind];
}

bool kind_named(const char *name, ConstraintKind *kind) {
    for (*kind = 0; *kind < COUNT_OF(kinds); ++*kind)
        if (strcmp(kinds[*kind].name, name) == 0) return true;
    return false;
}
