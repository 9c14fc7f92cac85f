/* Linear sums over the engine's variables, while they are being posted. */
#pragma once

#include "engine/propagator.h"
#include "propagators/post.h"

typedef struct {
    Posting *posting;
    Summand *terms; /* They are in scratch memory. */
    uint32_t count;
    Int128 constant;
} OperandSum;

/* Makes an empty sum with room for that many additions. */
OperandSum sum_new(Posting *posting, uint32_t capacity);
void sum_add_operand(OperandSum *sum, int64_t coefficient, Operand x);
void sum_add_view(OperandSum *sum, int64_t coefficient, IntView x);
void sum_add_literal(OperandSum *sum, int64_t coefficient, Lit lit);

/* Returns the left side of a linear constraint. */
OperandSum sum_of_constraint(Posting *posting, const Constraint *constraint);
OperandSum sum_negated(const OperandSum *sum);

/* Merges the terms of each variable, and moves those that are fixed into the constant. */
void sum_simplify(OperandSum *sum);
/* Returns the greatest common divisor of the coefficients, or 1 if there are none. */
int64_t sum_divisor(const OperandSum *sum);

static inline Operand summand_operand(Summand term) {
    return summand_is_literal(term) ? (Operand){.lit = term.lit}
                                    : operand_of_view((IntView){term.side, 0});
}

/* Each of these adds `condition -> sum OP value`, and may reorder the sum. */
void add_sum_at_most(Lit condition, OperandSum *sum, Int128 value);
void add_sum_at_least(Lit condition, OperandSum *sum, Int128 value);
void add_sum_equal(Lit condition, OperandSum *sum, Int128 value, Strength strength);
void add_sum_not_equal(Lit condition, OperandSum *sum, Int128 value);

/* Returns the literal that means a linear constraint on one variable, whatever its control. */
Lit unary_literal(Posting *posting, const Constraint *constraint);
/* Returns the literal for `sum = value`, where the sum is simplified and has at most one term. */
Lit unary_equal_literal(const OperandSum *sum, Int128 value);

/* These add the propagators behind add_sum_at_most, for simplified sums with no constant. The first
 * returns false, and does nothing, if its arithmetic might pass 64 bits. */
bool add_narrow_linear(Engine *engine, Lit condition, const OperandSum *sum, Int128 limit);
void add_wide_linear(Engine *engine, Lit condition, const OperandSum *sum, Int128 limit);
