/* The type checker: from a syntax tree to a typed model. */
#pragma once

#include "syntax/load.h"
#include "types/model.h"

typedef struct {
    /* Parameters and enums may lack values. Such a model is only for checking, not evaluating. */
    bool without_data;
    const Stop *stop; /* may be NULL */
} CheckOptions;

/* Parses as much of the library as the program uses, and uses up the tree: a program is checked
 * only once. The model borrows names and data from the
 * program, so free the model first.
 * Returns NULL after reporting an error, or without a report if a stop was requested. */
Model *model_check(Program *program, const CheckOptions *options, Diagnostics *diagnostics);

/* Accepts NULL. */
void model_free(Model *model);
