#include "support/generators.h"

#include "base/arith.h"
#include "base/memory.h"
#include "csp/calculation.h"

static Argument any_scalar(Trial *trial, int64_t min, int64_t max) {
    return argument_ref(any_operand(trial, min, max));
}

static Argument any_constant(Trial *trial, int64_t min, int64_t max) {
    return argument_integer(any_int(trial, min, max));
}

static Argument any_booleans(Trial *trial, uint32_t count) {
    Ref *refs = ARENA_ARRAY(&trial->csp.arena, Ref, count);
    for (uint32_t i = 0; i < count; i++)
        refs[i] = any_boolean(trial);
    return argument_refs(refs, count);
}

static Argument any_set(Trial *trial, int64_t min, int64_t max) {
    Argument values = any_integers(trial, any_int(trial, 0, 6), min, max);
    return argument_set(intset_of_values(&trial->csp.arena, values.integers, values.count));
}

/* At times a range that is too wide to be encoded. */
static Ref any_width(Trial *trial, int64_t min, int64_t max) {
    if (any_int(trial, 0, 3) > 0) return any_operand(trial, min, max);
    return operand_with(trial, intset_range(&trial->csp.arena, min - 20, max + 22));
}

static int64_t any_huge(Trial *trial) {
    static const int64_t sizes[] = {
        0, 0, 1, INT64_C(1) << 31, INT64_C(1) << 32, INT64_C(1) << 61, INT_LIMIT - 2};
    int64_t size = sizes[any_int(trial, 0, COUNT_OF(sizes) - 1)] + any_int(trial, -2, 2);
    return any_int(trial, 0, 1) ? size : -size;
}

static Ref any_huge_operand(Trial *trial) {
    int64_t values[4];
    for (int i = 0; i < 4; i++)
        values[i] = any_huge(trial);
    return operand_with(trial, intset_of_values(&trial->csp.arena, values, 4));
}

void any_or(Trial *trial) {
    add_any_way(trial, CONSTRAINT_OR, (Argument[]){any_booleans(trial, any_int(trial, 0, 5))});
}

void any_xor(Trial *trial) {
    add_any_way(trial, CONSTRAINT_XOR, (Argument[]){any_booleans(trial, any_int(trial, 0, 8))});
}

void any_in(Trial *trial) {
    Argument x = argument_ref(any_width(trial, -5, 5));
    add_any_way(trial, CONSTRAINT_IN, (Argument[]){x, any_set(trial, -6, 6)});
}

static void add_any_relation(Trial *trial, Argument coefficients, Argument operands,
                             int64_t value) {
    ConstraintKind kind = any_int(trial, CONSTRAINT_LINEAR_LE, CONSTRAINT_LINEAR_NE);
    add_any_way(trial, kind, (Argument[]){coefficients, operands, argument_integer(value)});
}

void any_linear(Trial *trial) {
    uint32_t count = any_int(trial, 0, 5);
    Argument coefficients = any_integers(trial, count, -4, 4),
             operands = any_operands(trial, count, -4, 5);
    add_any_relation(trial, coefficients, operands, any_int(trial, -8, 8));
}

void any_boolean_sum(Trial *trial) {
    uint32_t count = any_int(trial, 1, 8);
    bool weighted = any_int(trial, 0, 1);
    Argument coefficients = any_integers(trial, count, weighted ? -4 : 1, weighted ? 6 : 1);
    Argument operands = any_booleans(trial, count);
    add_any_relation(trial, coefficients, operands, any_int(trial, 0, 4));
}

void any_difference(Trial *trial) {
    Ref x = any_width(trial, -3, 4), y = any_width(trial, -3, 4);
    int64_t sign = any_int(trial, 0, 3) ? -1 : 1;
    add_any_relation(trial, argument_integers((int64_t[]){1, sign}, 2),
                     argument_refs((Ref[]){x, y}, 2), any_int(trial, -2, 2));
}

void any_huge_linear(Trial *trial) {
    int64_t coefficients[5];
    Ref refs[5];
    uint32_t count = any_int(trial, 1, 5);
    for (uint32_t i = 0; i < count; i++) {
        coefficients[i] = any_int(trial, 0, 9)   ? any_huge(trial)
                          : any_int(trial, 0, 1) ? INT64_MIN
                                                 : INT64_MAX;
        refs[i] = any_huge_operand(trial);
    }
    /* An equation of such numbers can creep for as long as they are large. */
    add_any_way(trial, count > 1 ? CONSTRAINT_LINEAR_LE : CONSTRAINT_LINEAR_EQ,
                (Argument[]){argument_integers(coefficients, count), argument_refs(refs, count),
                             argument_integer(any_huge(trial))});
}

static void add_ternary(Trial *trial, ConstraintKind kind, int64_t x, int64_t y, int64_t z) {
    Argument arguments[3];
    arguments[0] = argument_ref(any_width(trial, -x, x));
    arguments[1] = any_scalar(trial, any_int(trial, 0, 1) ? -y : 0, y);
    arguments[2] = argument_ref(any_width(trial, -z, z));
    add_any_way(trial, kind, arguments);
}

void any_times(Trial *trial) {
    add_ternary(trial, CONSTRAINT_TIMES, 4, 4, 8);
}

void any_division(Trial *trial) {
    add_ternary(trial, any_int(trial, CONSTRAINT_DIV, CONSTRAINT_MOD), 9, 4, 3);
}

void any_pow(Trial *trial) {
    add_ternary(trial, CONSTRAINT_POW, 3, any_int(trial, 0, 3) ? 3 : 80, 4);
}

void any_abs(Trial *trial) {
    Argument x = argument_ref(any_width(trial, -5, 5));
    add_any_way(trial, CONSTRAINT_ABS, (Argument[]){x, any_scalar(trial, -1, 5)});
}

void any_extremum(Trial *trial) {
    Argument operands = any_operands(trial, any_int(trial, 0, 4), -3, 4);
    Argument result = any_scalar(trial, -3, 4);
    add_any_way(trial, any_int(trial, CONSTRAINT_MAX, CONSTRAINT_MIN),
                (Argument[]){operands, result});
}

void any_huge_arithmetic(Trial *trial) {
    Argument arguments[3];
    for (int i = 0; i < 3; i++)
        arguments[i] = argument_ref(any_huge_operand(trial));
    add_any_way(trial, any_int(trial, CONSTRAINT_TIMES, CONSTRAINT_ABS), arguments);
}

void any_saturated(Trial *trial) {
    bool is_huge = any_int(trial, 0, 1);
    Ref operands[3];
    for (int i = 0; i < 3; i++)
        operands[i] = is_huge ? any_huge_operand(trial) : any_width(trial, -3, 3);

    CalculationStep steps[3];
    uint32_t count = any_int(trial, 1, 3);
    for (uint32_t i = 0; i < count; i++) {
        Calculate operation = any_int(trial, CALCULATE_SUM, CALCULATE_AT_MOST_ZERO);
        int64_t b = any_int(trial, 0, i + 1);
        steps[i] = (CalculationStep){operation, i + 1, b, b, any_int(trial, -2, 2)};
    }

    Argument arguments[] = {argument_ref(any_boolean(trial)),
                            argument_integers((int64_t *)steps, count * INTEGERS_IN_A_STEP),
                            argument_refs(operands, 2), argument_ref(operands[2])};
    add_any_way(trial, CONSTRAINT_SATURATED, arguments);
}

static void add_element(Trial *trial, ConstraintKind kind, Argument list) {
    int64_t first = any_int(trial, -1, 1);
    Argument index = argument_ref(any_width(trial, first - 1, first + list.count));
    Argument result = argument_ref(any_width(trial, -2, 4));
    add_any_way(trial, kind, (Argument[]){index, argument_integer(first), list, result});
}

void any_element(Trial *trial) {
    add_element(trial, CONSTRAINT_ELEMENT, any_integers(trial, any_int(trial, 0, 7), -2, 4));
}

void any_var_element(Trial *trial) {
    add_element(trial, CONSTRAINT_VAR_ELEMENT, any_operands(trial, any_int(trial, 0, 3), -2, 4));
}

void any_all_different(Trial *trial) {
    uint32_t count = any_int(trial, 0, 6);
    add_any_way(trial, CONSTRAINT_ALL_DIFFERENT,
                (Argument[]){any_operands(trial, count, -1, count - (count > 4))});
}

void any_wide_all_different(Trial *trial) {
    Ref x = operand_with(trial, intset_range(&trial->csp.arena, -3, 1100));
    Ref y = any_operand(trial, -3, 0), z = any_operand(trial, -3, 0);
    Argument operands = argument_refs((Ref[]){x, y, z}, 3);
    csp_add_constraint(&trial->csp, CONSTRAINT_ALL_DIFFERENT, &operands, ORIGIN_NONE);
}

void any_cardinality(Trial *trial) {
    uint32_t values = any_int(trial, 0, 3);
    Argument counts = any_operands(trial, values, 0, 3);
    Argument operands = any_operands(trial, any_int(trial, 0, 5), -1, 2);
    add_any_way(trial, CONSTRAINT_CARDINALITY,
                (Argument[]){operands, any_integers(trial, values, -1, 2), counts});
}

void any_bounded_cardinality(Trial *trial) {
    Ref counts[3];
    for (int i = 0; i < 3; i++) {
        int64_t least = any_int(trial, 0, 1);
        counts[i] = operand_with(
            trial, intset_range(&trial->csp.arena, least, least + any_int(trial, 0, 2)));
    }
    Argument operands = any_operands(trial, any_int(trial, 1, 5), 1, 4);
    add_any_way(trial, CONSTRAINT_CARDINALITY,
                (Argument[]){operands, argument_integers((int64_t[]){3, 1, 2}, 3),
                             argument_refs(counts, 3)});
}

void any_table(Trial *trial) {
    uint32_t width = any_int(trial, 1, 4), rows = any_int(trial, 0, 25);
    Argument operands = any_operands(trial, width, -1, 2);
    add_any_way(trial, CONSTRAINT_TABLE,
                (Argument[]){operands, any_integers(trial, width * rows, -1, 2)});
}

void any_regular(Trial *trial) {
    int64_t states = any_int(trial, 1, 5), symbols = any_int(trial, 1, 3);
    Argument operands = any_operands(trial, any_int(trial, 0, 6), 1, symbols + 1);
    Argument next = any_integers(trial, states * symbols, 0, states);
    Argument start = any_constant(trial, 1, states);
    add_any_way(
        trial, CONSTRAINT_REGULAR,
        (Argument[]){operands, argument_integer(symbols), next, start, any_set(trial, 1, states)});
}

/* Operands that can mostly take any of `count` values. */
static Argument any_successors(Trial *trial, uint32_t count, int64_t first) {
    Ref *refs = ARENA_ARRAY(&trial->csp.arena, Ref, count);
    const IntSet *all = intset_range(&trial->csp.arena, first, first + count - 1);
    for (uint32_t i = 0; i < count; i++)
        refs[i] = any_int(trial, 0, 1) ? operand_with(trial, all)
                                       : any_operand(trial, first, first + count);
    return argument_refs(refs, count);
}

void any_inverse(Trial *trial) {
    uint32_t count = any_int(trial, 0, 3);
    int64_t f_first = any_int(trial, -1, 1), g_first = any_int(trial, 0, 2);
    Argument f = any_successors(trial, count, g_first);
    Argument g = any_successors(trial, count + (any_int(trial, 0, 19) == 0), f_first);
    add_any_way(trial, CONSTRAINT_INVERSE,
                (Argument[]){f, argument_integer(f_first), g, argument_integer(g_first)});
}

void any_circuit(Trial *trial) {
    int64_t first = any_int(trial, -1, 1);
    Argument successors = any_successors(trial, any_int(trial, 0, 6), first);
    add_any_way(trial, any_int(trial, CONSTRAINT_CIRCUIT, CONSTRAINT_SUBCIRCUIT),
                (Argument[]){successors, argument_integer(first)});
}

/* Mostly constants, to leave room for more tasks. */
static Argument any_sizes(Trial *trial, uint32_t count, int64_t max) {
    Ref *refs = ARENA_ARRAY(&trial->csp.arena, Ref, count);
    for (uint32_t i = 0; i < count; i++)
        refs[i] = any_int(trial, 0, 4) ? csp_constant(&trial->csp, any_int(trial, 1, max))
                                       : any_operand(trial, -1, max);
    return argument_refs(refs, count);
}

void any_cumulative(Trial *trial) {
    uint32_t count = any_int(trial, 0, 5);
    Argument durations = any_sizes(trial, count, 4), needs = any_sizes(trial, count, 3);
    Argument capacity = argument_ref(any_sizes(trial, 1, 6).refs[0]);
    add_any_way(trial, CONSTRAINT_CUMULATIVE,
                (Argument[]){any_operands(trial, count, -2, 5), durations, needs, capacity});
}

void any_huge_cumulative(Trial *trial) {
    Ref refs[5];
    for (int i = 0; i < 5; i++)
        refs[i] = any_huge_operand(trial);
    Ref needs[] = {csp_constant(&trial->csp, 2), csp_constant(&trial->csp, INT64_C(1) << 33)};
    add_any_way(trial, CONSTRAINT_CUMULATIVE,
                (Argument[]){argument_refs(refs, 2), argument_refs(refs + 2, 2),
                             argument_refs(needs, 2), argument_ref(refs[4])});
}

void any_disjunctive(Trial *trial) {
    uint32_t count = any_int(trial, 0, 5);
    Argument durations = any_sizes(trial, count, 3);
    add_any_way(trial, CONSTRAINT_DISJUNCTIVE,
                (Argument[]){any_operands(trial, count, -2, 7), durations});
}

void any_mixture(Trial *trial) {
    static Generator *const generators[] = {
        any_or,         any_in,          any_linear,        any_boolean_sum, any_difference,
        any_difference, any_difference,  any_times,         any_abs,         any_extremum,
        any_element,    any_var_element, any_all_different, any_table,       any_disjunctive};
    for (int64_t count = any_int(trial, 2, 3); count > 0; count--)
        generators[any_int(trial, 0, COUNT_OF(generators) - 1)](trial);
}
