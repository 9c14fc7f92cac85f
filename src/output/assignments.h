/* A solution as assignments to the model's names, in dzn, JSON or FlatZinc. */
#pragma once

#include "eval/late_output.h"
#include "eval/show.h"
#include "output/output.h"

typedef struct {
    const Declaration *global; /* one of these two is NULL */
    const LateLocal *local;
    ShowFunction *show;
    const char *prefix, *suffix; /* around the value, and the same for each solution */
} Assignment;

typedef struct {
    FlatModel *flat;
    OutputMode mode;
    bool with_objective;
    Arena arena;
    VEC(Assignment) list;
} Assignments;

/* Chooses the names and marks their variables as shown. An error leaves by the diagnostics'
 * escape. */
void assignments_prepare(Assignments *assignments, FlatModel *flat, const OutputOptions *options);

/* Adds the solution that the evaluator has entered, and `_output` unless `item_text` is NULL. */
void assignments_print(const Assignments *assignments, const int64_t *values, const Text *item_text,
                       Text *out);

void assignments_free(Assignments *assignments);
