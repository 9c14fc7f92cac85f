/* Values as text, spelt as MiniZinc spells them. The static type tells Booleans and members of
 * enums from integers, and records from tuples. */
#pragma once

#include "eval/evaluator.h"

typedef void ShowFunction(Evaluator *evaluator, Text *out, Value value, const Type *type);

/* As `show` does: an array is a flat list. A decision that is not fixed is `_`. */
void show_value(Evaluator *evaluator, Text *out, Value value, const Type *type);
/* The same, but with quotes around the names that need them in a data file. */
void show_dzn(Evaluator *evaluator, Text *out, Value value, const Type *type);
/* As `showJSON` does: an array is nested by its dimensions. */
void show_json(Evaluator *evaluator, Text *out, Value value, const Type *type);

/* A two-dimensional array in aligned columns, as `show2d` does. */
void show_table(Evaluator *evaluator, Text *out, const Array *array, const Type *type,
                ShowFunction *show);
/* Whether a dimension is written with its indices: unless they are the integers from 1. */
bool show_needs_indices(const Array *array, const Type *type, uint32_t dimension);

/* Starts the member with this position in a solution's JSON object: `  "name" : `. */
void show_json_key(Text *out, const char *name, uint32_t position);

/* As an identifier: in quotes if it is a keyword, or has characters that a plain one cannot. */
void show_identifier(Text *out, const char *name);

/* Pads what was added since `start` with spaces to `width` bytes: on the left or, if the width is
 * negative, on the right. */
void show_justify(Text *out, size_t start, int64_t width);
