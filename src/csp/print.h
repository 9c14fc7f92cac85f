/* The CSP as text for people. */
#pragma once

#include "csp/csp.h"

typedef struct {
    const Csp *csp;
    const Sources *sources;
    /* Optional: a name for each variable, or NULL where it has none. Variable 7 is then `_7`. */
    const char *const *names;
} CspPrinter;

/* `satisfy`, `minimize` or `maximize`. */
const char *goal_name(Goal goal);

/* `x`, `not b`, or a constant's value. */
void csp_print_ref(Text *out, const CspPrinter *printer, Ref ref);
/* `b -> 2*x - y <= 3`, or `all_different([x, y, z])`. */
void csp_print_constraint(Text *out, const CspPrinter *printer, const Constraint *constraint);
/* A line for each variable and constraint, with its origin as a comment, and one for the goal. */
void csp_print(Text *out, const CspPrinter *printer);
