/* A solution as text: by the model's output items, or as assignments in dzn, JSON or FlatZinc. */
#pragma once

#include "flatten/flatten.h"

typedef enum {
    OUTPUT_ITEM, /* the output items; dzn if the model has none */
    OUTPUT_DZN,
    OUTPUT_JSON,
    OUTPUT_FLATZINC, /* what is marked output_var or output_array, in the solvers' protocol */
} OutputMode;

/* Zeroed options are the defaults. */
typedef struct {
    OutputMode mode;
    bool with_objective;   /* assignments include `_objective` */
    bool with_output_item; /* assignments include `_output`, the text of the output items */
    /* Names of sections, separated by commas, or NULL. */
    const char *only_sections, *not_sections;
    bool is_stream; /* each solution is part of a JSON message */
} OutputOptions;

typedef struct Output Output;

/* Marks as shown the CSP's variables that the text depends on, so call it before solving.
 * Returns NULL after reporting an error. */
Output *output_new(FlatModel *flat, const OutputOptions *options);

/* Whether solutions that differ in a shown variable are sure to have different texts. */
bool output_is_one_to_one(const Output *output);

/* Appends the solution's text, which is empty or ends with a newline. For a stream it appends
 * the members `"output": {...}, "sections": [...]` instead. `values` has one for each variable
 * of the CSP. Returns false, with nothing appended, after reporting an error. */
bool output_solution(Output *output, const int64_t *values, Text *out);

/* Accepts NULL. */
/* Whether every shown value fits in 64 bits. If not, printing the solution is an error. */
bool output_can_print(const Output *output, const int64_t *values);

void output_free(Output *output);
