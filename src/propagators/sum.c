#include "propagators/sum.h"

#include "propagators/posters.h"

/* Larger fixed terms stay terms, so that any number of folded ones fit in 128 bits. */
#define MAX_FOLDED ((Int128)1 << 94)

OperandSum sum_new(Posting *posting, uint32_t capacity) {
    /* An addition can take two terms. */
    size_t size = 2 * (size_t)capacity * sizeof(Summand);
    return (OperandSum){.posting = posting, .terms = arena_allocate(&posting->scratch, size)};
}

void sum_add_operand(OperandSum *sum, int64_t coefficient, Operand x) {
    if (coefficient == INT64_MIN) {
        sum_add_operand(sum, coefficient / 2, x);
        sum_add_operand(sum, coefficient / 2, x);
        return;
    }
    if (coefficient < 0) x = operand_negate(x);
    if (coefficient == 0) return;

    coefficient = llabs(coefficient);
    sum->constant += (Int128)coefficient * x.view.offset;
    sum->terms[sum->count++] =
        (Summand){coefficient, x.lit == NO_LIT ? x.view.side : NO_SIDE, x.lit};
}

void sum_add_view(OperandSum *sum, int64_t coefficient, IntView x) {
    sum_add_operand(sum, coefficient, operand_of_view(x));
}

void sum_add_literal(OperandSum *sum, int64_t coefficient, Lit lit) {
    sum_add_operand(sum, coefficient, (Operand){.lit = lit});
}

OperandSum sum_of_constraint(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    OperandSum sum = sum_new(posting, arguments[0].count);
    for (uint32_t i = 0; i < arguments[0].count; i++)
        sum_add_operand(&sum, arguments[0].integers[i],
                        posting_operand(posting, arguments[1].refs[i]));
    return sum;
}

OperandSum sum_negated(const OperandSum *sum) {
    OperandSum negated = sum_new(sum->posting, sum->count);
    negated.constant = -sum->constant;
    for (uint32_t i = 0; i < sum->count; i++)
        sum_add_operand(&negated, -sum->terms[i].coefficient, summand_operand(sum->terms[i]));
    return negated;
}

/* Returns a key that is equal for the terms of one variable. */
static uint64_t variable_key(const Summand *term) {
    return (uint64_t)side_variable(term->side) << 32 | lit_boolean(term->lit);
}

static int compare_variables(const void *a, const void *b) {
    return COMPARE(variable_key(a), variable_key(b));
}

/* Adds a term to the last one, which is of the same variable, unless that overflows. */
static bool merge(OperandSum *sum, Summand term) {
    Summand *last = &sum->terms[sum->count - 1];
    if (last->side == term.side && last->lit == term.lit) {
        if (last->coefficient > INT64_MAX - term.coefficient) return false;
        last->coefficient += term.coefficient;
        return true;
    }

    if (summand_is_literal(term)) sum->constant += MIN(last->coefficient, term.coefficient);
    int64_t difference = last->coefficient - term.coefficient;
    if (difference < 0) *last = term;
    last->coefficient = llabs(difference);
    sum->count -= difference == 0;
    return true;
}

void sum_simplify(OperandSum *sum) {
    const Engine *engine = sum->posting->engine;
    uint32_t count = sum->count;
    uint32_t ordered = 1;
    while (ordered < count &&
           variable_key(&sum->terms[ordered - 1]) <= variable_key(&sum->terms[ordered]))
        ordered++;
    if (ordered < count) qsort(sum->terms, count, sizeof(Summand), compare_variables);

    sum->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        Summand term = sum->terms[i];
        Operand x = summand_operand(term);
        Int128 value = (Int128)term.coefficient * operand_lower(engine, x);
        bool repeats = sum->count > 0 && compare_variables(&sum->terms[sum->count - 1], &term) == 0;

        if (operand_is_fixed(engine, x) && wide_abs(value) <= MAX_FOLDED)
            sum->constant += value;
        else if (!repeats || !merge(sum, term))
            sum->terms[sum->count++] = term;
    }
}

int64_t sum_divisor(const OperandSum *sum) {
    int64_t divisor = sum->count > 0 ? sum->terms[0].coefficient : 1;
    for (uint32_t i = 1; i < sum->count && divisor > 1; i++)
        divisor = (int64_t)gcd(divisor, sum->terms[i].coefficient);
    return divisor;
}
