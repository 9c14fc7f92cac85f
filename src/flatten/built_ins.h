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

/* NULL if there is none: then the fixed form only moves values about, and does for decisions. */
const VariableBuiltIn *variable_built_in_named(const char *name);
