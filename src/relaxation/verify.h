/* What the checking build verifies of the relaxation. Each call goes in `if (CHECKED)`. */
#pragma once

#include "relaxation/deduce.h"

/* Holds a new row or cut to the known solution, if there is one. */
void audit_row(const Programme *programme, const Row *row);

/* Holds every row and cut to the solution that the engine has just found. */
void audit_solution(const Programme *programme);

/* Adds up the multiples again for the latest derivation, and keeps that sum for verify_deduction.
 */
void audit_derivation(Deducer *deducer, const MultipleVec *multiples);

/* Returns whether the sum behind a reason cannot hold anywhere in the box. */
bool verify_deduction(Box *box, const Deducer *deducer, uint32_t data);
