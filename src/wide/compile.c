/* Calculations from definitions. Each variable that saturates is followed back through its
 * definition, until only variables that hold their true values are left.
 *
 * The number of inputs is not known until the end. So meanwhile a node is -1 - i for input i, and
 * otherwise the index of its step. */
#include "csp/calculation.h"
#include "wide/steps.h"

#define NO_NODE INT64_MIN
#define NO_VARIABLE UINT32_MAX

static int64_t add_step(Compiler *compiler, CalculationStep step) {
    const int64_t integers[] = {step.operation, step.a, step.b, step.c, step.k};
    for (int i = 0; i < INTEGERS_IN_A_STEP; i++)
        VEC_PUSH(&compiler->steps, integers[i]);
    return compiler->steps.count / INTEGERS_IN_A_STEP - 1;
}

static int64_t add_operation(Compiler *compiler, Calculate operation, int64_t a, int64_t b) {
    return add_step(compiler, (CalculationStep){operation, a, b, b, 0});
}

static int64_t add_constant(Compiler *compiler, int64_t value) {
    return add_step(compiler, (CalculationStep){.operation = CALCULATE_CONSTANT, .k = value});
}

static int64_t add_multiple(Compiler *compiler, int64_t sum, int64_t factor, int64_t term) {
    return add_step(compiler, (CalculationStep){CALCULATE_SUM, sum, term, term, factor});
}

static int64_t find_node(const Compiler *compiler, Ref ref) {
    HashProbe probe = hash_probe(&compiler->index, hash_mix(0, ref));
    while (hash_next(&compiler->index, &probe))
        if (compiler->reached.items[probe.index] == ref) return compiler->nodes.items[probe.index];
    return NO_NODE;
}

static int64_t remember(Compiler *compiler, Ref ref, int64_t node) {
    hash_insert(&compiler->index, hash_mix(0, ref), compiler->reached.count);
    VEC_PUSH(&compiler->reached, ref);
    VEC_PUSH(&compiler->nodes, node);
    return node;
}

static int64_t add_input(Compiler *compiler, Ref ref) {
    VEC_PUSH(&compiler->inputs, ref);
    return -(int64_t)compiler->inputs.count;
}

/* One that saturates must have been reached. */
static int64_t node_of(Compiler *compiler, Ref ref) {
    int64_t node = find_node(compiler, ref);
    return node != NO_NODE ? node : remember(compiler, ref, add_input(compiler, ref));
}

/* `sign` times the left side less the right, without the term of variable `omitted`. */
static int64_t add_difference(Compiler *compiler, const Argument *a, int sign, VarId omitted) {
    int64_t zero = add_constant(compiler, 0);
    int64_t sum = add_multiple(compiler, zero, -sign, add_constant(compiler, a[2].integer));
    for (uint32_t i = 0; i < a[0].count; i++)
        if (ref_var(a[1].refs[i]) != omitted)
            sum = add_multiple(compiler, sum, sign * a[0].integers[i],
                               node_of(compiler, a[1].refs[i]));
    return sum;
}

static int64_t add_extreme(Compiler *compiler, Calculate operation, Argument operands) {
    int64_t extreme = node_of(compiler, operands.refs[0]);
    for (uint32_t i = 1; i < operands.count; i++)
        extreme = add_operation(compiler, operation, extreme, node_of(compiler, operands.refs[i]));
    return extreme;
}

/* The element constraint itself stays, and keeps the index in range. */
static int64_t add_element(Compiler *compiler, const Constraint *constraint) {
    const Argument *a = constraint->arguments;
    int64_t index = node_of(compiler, a[0].ref), chosen = index;
    for (uint32_t i = 0; i < a[2].count; i++) {
        int64_t item = constraint->kind == CONSTRAINT_ELEMENT
                           ? add_constant(compiler, a[2].integers[i])
                           : node_of(compiler, a[2].refs[i]);
        CalculationStep choice = {CALCULATE_CHOICE, index, item, chosen, a[1].integer + i};
        chosen = i == 0 ? item : add_step(compiler, choice);
    }
    return chosen;
}

static int64_t add_result(Compiler *compiler, const Constraint *constraint) {
    static const Calculate operations[CONSTRAINT_KIND_COUNT] = {
        [CONSTRAINT_TIMES] = CALCULATE_TIMES, [CONSTRAINT_DIV] = CALCULATE_DIV,
        [CONSTRAINT_MOD] = CALCULATE_MOD,     [CONSTRAINT_POW] = CALCULATE_POW,
        [CONSTRAINT_ABS] = CALCULATE_ABS,     [CONSTRAINT_MAX] = CALCULATE_MAX,
        [CONSTRAINT_MIN] = CALCULATE_MIN};
    const Argument *a = constraint->arguments;
    ConstraintKind kind = constraint->kind;
    if (kind == CONSTRAINT_ELEMENT || kind == CONSTRAINT_VAR_ELEMENT)
        return add_element(compiler, constraint);
    if (kind == CONSTRAINT_MAX || kind == CONSTRAINT_MIN)
        return add_extreme(compiler, operations[kind], a[0]);

    int64_t x = node_of(compiler, a[0].ref);
    return add_operation(compiler, operations[kind], x,
                         kind == CONSTRAINT_ABS ? x : node_of(compiler, a[1].ref));
}

static int64_t add_definition(Compiler *compiler, const Constraint *constraint, VarId var) {
    if (constraint->kind != CONSTRAINT_LINEAR_EQ) return add_result(compiler, constraint);

    const Argument *a = constraint->arguments;
    uint32_t place = 0;
    while (a[1].refs[place] != ref_of(var))
        place++;
    return add_difference(compiler, a, (int)-a[0].integers[place], var);
}

/* Pushes the operands that saturate and have no node yet. Returns whether there were any. */
static bool push_unreached(Compiler *compiler, IndexVec *stack, const Constraint *constraint,
                           VarId defined) {
    uint32_t first = stack->count, kept = first;
    constraint_operands(constraint, stack);
    for (uint32_t i = first; i < stack->count; i++) {
        Ref ref = stack->items[i];
        if (ref_var(ref) != defined && compiler->csp->variables.items[ref_var(ref)].saturates &&
            find_node(compiler, ref) == NO_NODE)
            stack->items[kept++] = ref;
    }
    stack->count = kept;
    return kept > first;
}

/* Starts a calculation with the true values of the constraint's operands, apart from one that it
 * defines. A chain of definitions may be too long for recursion. */
static void start_with_operands(Compiler *compiler, const Constraint *constraint, VarId defined) {
    compiler_free(compiler);
    IndexVec stack = {0};
    push_unreached(compiler, &stack, constraint, defined);
    while (stack.count > 0) {
        Ref ref = VEC_LAST(&stack);
        const Constraint *definition = compiler->csp->definitions[ref_var(ref)];
        if (find_node(compiler, ref) != NO_NODE) {
            stack.count--;
        } else if (!push_unreached(compiler, &stack, definition, ref_var(ref))) {
            int64_t value = add_definition(compiler, definition, ref_var(ref));
            remember(
                compiler, ref,
                add_operation(compiler, CALCULATE_TRUE_VALUE, add_input(compiler, ref), value));
        }
    }
    VEC_FREE(&stack);
}

/* Makes this node the last, and gives all their final numbers. */
static void finish(Compiler *compiler, int64_t result) {
    if (result + 1 != compiler->steps.count / INTEGERS_IN_A_STEP || result < 0)
        add_multiple(compiler, result, 0, result);

    for (uint32_t i = 0; i < compiler->steps.count; i += INTEGERS_IN_A_STEP) {
        CalculationStep *step = (CalculationStep *)&compiler->steps.items[i];
        int64_t *operands[] = {&step->a, &step->b, &step->c};
        for (int j = 0; j < 3 && step->operation != CALCULATE_CONSTANT; j++)
            *operands[j] =
                *operands[j] < 0 ? -1 - *operands[j] : *operands[j] + compiler->inputs.count;
    }
}

void compile_definition(Compiler *compiler, VarId var) {
    const Constraint *definition = compiler->csp->definitions[var];
    start_with_operands(compiler, definition, var);
    finish(compiler, add_definition(compiler, definition, var));
}

void compile_result(Compiler *compiler, const Constraint *constraint) {
    start_with_operands(compiler, constraint, ref_var(result_operand(constraint)));
    finish(compiler, add_result(compiler, constraint));
}

void compile_test(Compiler *compiler, const Constraint *constraint) {
    start_with_operands(compiler, constraint, NO_VARIABLE);
    int64_t difference;
    if (constraint_is_linear(constraint)) {
        difference = add_difference(compiler, constraint->arguments, 1, NO_VARIABLE);
    } else {
        int64_t result = add_result(compiler, constraint);
        difference =
            add_multiple(compiler, result, -1, node_of(compiler, result_operand(constraint)));
    }

    Calculate test =
        constraint->kind == CONSTRAINT_LINEAR_LE ? CALCULATE_AT_MOST_ZERO : CALCULATE_IS_ZERO;
    finish(compiler, add_operation(compiler, test, difference, difference));
}

void compiler_free(Compiler *compiler) {
    VEC_FREE(&compiler->inputs);
    VEC_FREE(&compiler->steps);
    VEC_FREE(&compiler->reached);
    VEC_FREE(&compiler->nodes);
    hash_free(&compiler->index);
    compiler->index = (HashTable){0};
}
