/* Linear sums over the engine's variables, while they are being posted. */
#pragma once

#include "base/arith.h"
#include "propagators/post.h"

/* A coefficient times a side or, if side is NO_SIDE, times a literal. */
typedef struct {
    int64_t coefficient; /* positive */
    Side side;
    Lit lit;
} Summand;

typedef struct {
    Posting *posting;
    Summand *terms; /* in scratch memory */
    uint32_t count;
    Int128 constant;
} Sum;

/* An empty sum with room for that many additions. */
Sum sum_new(Posting *posting, uint32_t capacity);
void sum_add_operand(Sum *sum, int64_t coefficient, Operand x);
void sum_add_view(Sum *sum, int64_t coefficient, IntView x);
void sum_add_literal(Sum *sum, int64_t coefficient, Lit lit);

/* The left side of a linear constraint. */
Sum sum_of_constraint(Posting *posting, const Constraint *constraint);
Sum sum_negated(const Sum *sum);

/* Merges the terms of each variable, and moves those that are fixed into the constant. */
void sum_simplify(Sum *sum);
/* The greatest common divisor of the coefficients; 1 if there are none. */
int64_t sum_divisor(const Sum *sum);

static inline bool summand_is_literal(Summand term) {
    return term.side == NO_SIDE;
}

static inline Operand summand_operand(Summand term) {
    return summand_is_literal(term) ? (Operand){.lit = term.lit}
                                    : operand_of_view((IntView){term.side, 0});
}

/* Each of these adds `condition -> sum OP value`, and may reorder the sum. */
void add_sum_at_most(Lit condition, Sum *sum, Int128 value);
void add_sum_at_least(Lit condition, Sum *sum, Int128 value);
void add_sum_equal(Lit condition, Sum *sum, Int128 value, Strength strength);
void add_sum_not_equal(Lit condition, Sum *sum, Int128 value);

/* The literal that means a linear constraint on one variable, whatever its control. */
Lit unary_literal(Posting *posting, const Constraint *constraint);
/* The literal for `sum = value`, where the sum is simplified and has at most one term. */
Lit unary_equal_literal(const Sum *sum, Int128 value);

/* The propagators behind add_sum_at_most, for simplified sums with no constant. The first
 * returns false, and does nothing, if its arithmetic might pass 64 bits. */
bool add_narrow_linear(Engine *engine, Lit condition, const Sum *sum, Int128 limit);
void add_wide_linear(Engine *engine, Lit condition, const Sum *sum, Int128 limit);
