/* Whether a solution's text determines the values of all the variables that it depends on. If it
 * does, no two solutions print alike, and the printed texts need not be remembered.
 *
 * These tests err on the side of saying no. They are for use before solving. */
#pragma once

#include "eval/evaluator.h"

/* For the global, printed whole. */
bool global_is_injective(Evaluator *evaluator, const Declaration *global);
/* For the text of an output item. */
bool item_is_injective(Evaluator *evaluator, const Expr *text);
