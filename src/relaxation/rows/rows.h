/* The rows of each kind of constraint. translate.c has the table of these functions. */
#pragma once

#include "relaxation/builder.h"

/* Writes rows that the constraint implies. */
typedef void Relaxer(RowBuilder *builder, const Constraint *constraint);

Relaxer relax_or, relax_xor, relax_in;
Relaxer relax_linear;
Relaxer relax_times, relax_division, relax_pow, relax_abs, relax_extremum;
Relaxer relax_element, relax_var_element;
Relaxer relax_all_different, relax_cardinality, relax_inverse, relax_circuit;
Relaxer relax_table, relax_regular;
Relaxer relax_schedule;

/* These have too many rows to list. They write those that the builder's point violates. */
Relaxer separate_square, separate_subtours, separate_schedule, separate_distinct_sums;

/* Replaces the rows that exclude pairs of literals by the rows of cliques. */
void merge_exclusions(RowBuilder *builder);
/* Ties each integer's column and the columns of its literals to each other. */
void add_channelling_rows(RowBuilder *builder);

/* Writes `condition -> x in set`, or with `is_member` false, `condition -> x not in set`. */
void add_membership_rows(RowBuilder *builder, Lit condition, Operand x, const IntSet *set,
                         bool is_member);
/* Writes that each value is taken at most once, and exactly once if there is none to spare. */
void add_distinct_value_rows(RowBuilder *builder, Argument operands);

/* Whether all the operands have value literals, and not too many of them together. */
bool all_have_value_literals(const RowBuilder *builder, Argument operands);
/* Whether the control is itself a literal of x, so that channelling says all there is to say. */
bool control_is_literal_of(const RowBuilder *builder, const Constraint *constraint, Operand x);

/* A term of a row that is yet to be written, filed under a value. */
typedef struct {
    int64_t value;
    uint32_t column; /* If this is NO_COLUMN, the term is the literal. */
    Lit lit;
} Support;

typedef VEC(Support) SupportVec;

/* Writes for each value of x that its literal is the sum of the supports of that value. If x has no
 * value literals, it writes that x is the sum of the supports' values. It frees the supports. */
void add_support_rows(RowBuilder *builder, Operand x, SupportVec *supports);
