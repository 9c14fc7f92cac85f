/* Checks what the simplex answers against the programme itself, with no other solver. */
#pragma once

#include "support/programmes.h"

#include <math.h>

#define NO_LP_LIMITS ((LpLimits){UINT64_MAX, INFINITY})

/* The lower bound on the objective that the simplex's multipliers prove. */
double proven_bound(const PlainLp *plain, Lp *lp);
/* Solves without limits, and fails the test unless values, multipliers or ray prove the status. */
LpStatus solve_and_certify(const PlainLp *plain, Lp *lp);
void assert_near(double actual, double expected);
