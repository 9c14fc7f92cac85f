/* Linear forms. Sums, differences and multiples, however nested, collect into one list of terms,
 * and only get a variable of their own when an operation needs an operand. */
#pragma once

#include "flatten/flattener.h"

/* Its terms are the flattener's from `base` on, so sums end in the reverse order of starting. */
typedef struct {
    Int128 constant;
    int64_t infinities; /* how many more of its constants are `infinity` than `-infinity` */
    uint32_t base;
    VarId before; /* the number of variables when it was started */
    /* This is 1 if the context only ever wants the sum greater, -1 if only less, and otherwise 0.
     * Its Boolean terms then need only half reification. */
    int polarity;
} Sum;

static inline Sum sum_start(const Flattener *f) {
    return (Sum){.base = f->terms.count, .before = f->csp->variables.count};
}

static inline void sum_discard(Flattener *f, const Sum *sum) {
    f->terms.count = sum->base;
}

/* Adds a multiple of an integer, a variable or a sum. */
void sum_add(Flattener *f, Sum *sum, Value value, int64_t coefficient);
/* Returns false if the expression is undefined. */
bool sum_add_expr(Flattener *f, Sum *sum, const Expr *expr, int64_t coefficient);
/* Leaves one term for each variable that is not fixed, in the order of the variables. Terms whose
 * numbers are too large to combine stay as they are. */
void sum_normalise(Flattener *f, Sum *sum);
Value sum_finish(Flattener *f, Sum *sum);

/* The value of a sum, a difference, a product or a call of `sum`. */
Value flatten_linear(Flattener *f, const Expr *expr);
/* x + coefficient * y */
Value linear_combination(Flattener *f, Value x, int64_t coefficient, Value y);

/* Puts terms into the flattener's scratch space, as the arguments of a linear constraint. */
void linear_arguments(Flattener *f, const Term *terms, uint32_t count, Int128 constant,
                      Argument *arguments);

/* relation.c */

/* Adds the comparison of the sum with zero, and ends the sum. */
void relate_to_zero(Flattener *f, Context context, Sum *sum, Operator op);
/* Adds that an integer, a variable or a sum is a member of a fixed set. */
void relate_to_set(Flattener *f, Context context, Value x, const IntSet *set);
