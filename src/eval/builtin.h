/* Built-in functions written in C.
 *
 * The library declares such a function without a body. At its first call it is bound, by name, to
 * a row of a table, so all bodiless overloads of a name share one C function. */
#pragma once

#include "eval/evaluator.h"

typedef struct {
    Evaluator *evaluator;
    Arena *arena;           /* for the result, which may also borrow from the arguments */
    const Expr *expr;       /* the call, which has the types of the result and the arguments */
    const Value *arguments; /* evaluated, and none of them undefined */
    uint32_t count;
} Call;

typedef struct {
    const char *name; /* as declared; an operator is spelt without quotes */
    Value (*function)(const Call *call);
} Builtin;

/* The row of the tables in builtins/ that has this name, or NULL. */
const Builtin *builtin_named(const char *name);

/* The result of a partial function outside its domain: it makes the nearest Boolean false. */
#define call_undefined(call, ...) eval_undefined((call)->evaluator, (call)->expr, __VA_ARGS__)
/* An error that ends the compilation. */
#define call_fail(call, ...) eval_fail((call)->evaluator, (call)->expr, __VA_ARGS__)
