/* The built-in functions whose form on decisions differs from their form on fixed values. */
#pragma once

#include "flatten/flattener.h"

/* It is flattened by `function`, by `gather`, or as a sum. */
typedef struct {
    const char *name;
    Value (*function)(const Call *);
    void (*gather)(Flattener *, const Expr *call, Context);
    bool is_sum;
    bool is_abs;
} VariableBuiltIn;

/* Returns NULL if there is none. The fixed form of such a function only moves values about, so it
 * serves for decisions too. */
const VariableBuiltIn *variable_built_in_named(const char *name);
