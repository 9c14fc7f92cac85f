/* From a posted CSP to its linear programme. */
#pragma once

#include "relaxation/builder.h"

/* What is to be relaxed. */
typedef struct {
    const Posting *posting;
    const Lit *guards; /* Each constraint was posted under its entry here, unless this is NULL. */
    bool has_cost;
    Operand cost;       /* It is to be made small. */
    int64_t least_cost; /* This is its lower bound before any search. */
} RelaxedProblem;

/* Returns the share of the CSP, by operands, whose rows are known to say little. */
double weak_share(const Csp *csp);

/* Fills the builder's empty programme, and lists the constraints that have more rows to give when
 * there is a point to cut off. The engine must be at a fixpoint at the root. */
void translate(RowBuilder *builder, const RelaxedProblem *problem, IndexVec *separable);

/* Adds the cuts of those constraints that the point violates. */
void separate_constraints(RowBuilder *builder, const RelaxedProblem *problem,
                          const IndexVec *separable, const double *point);

/* Adds the objective's row, once all others are there. */
void add_objective(RowBuilder *builder, Operand cost);
