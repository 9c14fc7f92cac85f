/* What is known about decisions: their bounds and domains while the model is being flattened,
 * and their values under a solution. */
#pragma once

#include "base/bounds.h"
#include "eval/machine.h"

/* The bounds of the sum of the terms. */
Bounds bounds_of_terms(const Csp *csp, const Term *terms, uint32_t count);
/* The bounds of a fixed integer, a variable or a sum. */
Bounds bounds_of(const Csp *csp, Value value);
/* The values that such a number may take. A bound at or past INT_LIMIT is infinite. */
const IntSet *domain_of(Evaluator *evaluator, Value value);

/* Replaces each decision in the value by its value in the current solution or, before solving, by
 * the only value that it has left. */
Value value_as_fixed(Evaluator *evaluator, Value value);

/* The built-ins of the same names. */
Value reflect_lb(const Call *call);
Value reflect_ub(const Call *call);
Value reflect_lb_array(const Call *call);
Value reflect_ub_array(const Call *call);
Value reflect_dom(const Call *call);
Value reflect_has_bounds(const Call *call);
Value reflect_is_fixed(const Call *call);
Value reflect_is_same(const Call *call);
Value reflect_fix(const Call *call);
