/* The evaluator: from expressions of the typed tree to values.
 *
 * Top-level declarations are evaluated when first needed, and keep their values. Errors jump to
 * the escape of the diagnostics. */
#pragma once

#include "base/diagnostic.h"
#include "base/random.h"
#include "eval/value.h"
#include "types/model.h"

typedef struct Evaluator Evaluator;

const Model *evaluator_model(const Evaluator *evaluator);
Diagnostics *evaluator_diagnostics(const Evaluator *evaluator);
Arena *evaluator_arena(Evaluator *evaluator);
/* The stream that the random-number functions draw from. */
Random *evaluator_random(Evaluator *evaluator);
/* Passes on the text of `trace` and its kin. */
void evaluator_trace(Evaluator *evaluator, const char *section, const char *bytes, size_t length);

/* A buffer for building a string. It is emptied by each call, so do not evaluate meanwhile. */
Text *evaluator_text(Evaluator *evaluator);
/* A copy of the text, as a value. */
Value evaluator_string(Evaluator *evaluator, const Text *text);

/* An error, reported at the innermost place in the user's own text, with the loop bindings. */
_Noreturn void eval_fail(Evaluator *evaluator, const Expr *expr, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* The undefined value. The reason is kept for the warning or error that may follow. */
Value eval_undefined(Evaluator *evaluator, const Expr *expr, const char *format, ...)
    PRINTF_LIKE(3, 4);

Value eval_global(Evaluator *evaluator, const Declaration *declaration);
/* The value of an expression outside any function. It is an error if that is undefined. */
Value eval_item(Evaluator *evaluator, const Expr *expr);

/* From here on, each decision has its value in `values`, an assignment to the CSP's variables,
 * so eval_global and eval_item give fixed values. What they gave for the last solution is freed. */
void evaluator_enter_solution(Evaluator *evaluator, const int64_t *values);
