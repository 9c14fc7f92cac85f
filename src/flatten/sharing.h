/* Common subexpression elimination. A constraint that defines a result is found again by its
 * inputs, so the same operation on the same operands always gives the same variable. */
#pragma once

#include "flatten/flattener.h"

/* The result is the constraint's last operand, for which the arguments keep a place, or else its
 * control literal. */
typedef struct {
    ConstraintKind kind;
    Argument arguments[4];

    bool is_reified;
    uint64_t hash;
} Definition;

bool find_result(Flattener *f, Definition *definition, Ref *result);
/* Posts a definition that find_result did not find. */
Constraint *add_result(Flattener *f, const Definition *definition, Ref result);
/* Returns the existing result, or else a new one with these bounds. */
Ref shared_result(Flattener *f, Definition *definition, Bounds bounds);

/* A literal that implies the constraint, and if `is_exact` is implied by it too. */
bool find_literal(Flattener *f, Definition *definition, bool is_exact, Ref *literal);
Ref shared_literal(Flattener *f, Definition *definition, bool is_exact);

/* Whether the variable is the result of the last constraint, and known to nothing else but the
 * expression that began when the CSP had `before` variables. */
bool is_fresh_result(const Flattener *f, Ref ref, VarId before);
/* Has a fresh result's constraint define `name` instead, which the root says is equal to it. */
void rename_fresh_result(Flattener *f, Ref name);
