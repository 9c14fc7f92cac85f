/* The harness for the linear relaxation.
 *
 * A generator's constraints get a random objective, and in some trials guards. Each solution
 * must then satisfy every row and cut, given some values for the auxiliary columns. Each bound,
 * conflict and explanation on random descents must hold in all solutions. And a search that leans
 * on the relaxation must find the optimum. */
#pragma once

#include "support/harness.h"

/* This is what the trials exercised, so that a test can tell that it checked something. */
typedef struct {
    uint32_t rows, cuts, deductions;
} Yield;

Yield check_relaxation(Generator *generate, int trials);
