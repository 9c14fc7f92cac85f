/* The true values behind an assignment to a confined CSP. */
#pragma once

#include "csp/csp.h"

/* Bounds on a variable's true value. They are one number unless that is very large. */
Bounds true_value(const Csp *csp, VarId var, const int64_t *values);

/* Marks as shown all that the true values of these variables, which saturate, depend on. */
void show_inputs_of(Csp *csp, const IndexVec *vars);

/* Solutions that agree on the declared variables can still differ in the true value of one, if that
 * depends on a local decision. Returns such a variable, or 0 if there is none. If there is, the
 * variables that are marked as shown tell all solutions apart. */
VarId show_what_tells_solutions_apart(Csp *csp);

/* A constraint that holds only because its calculation is undecided; NULL if there is none. The
 * assignment is then not known to be a solution. */
const Constraint *undecided_constraint(const Csp *csp, const int64_t *values);
/* A constraint that might be that for some assignment; NULL if there is none. */
const Constraint *doubtful_constraint(const Csp *csp);
