/* One test of --regress: a run of a model, held to an expectation or to a saved output. */
#pragma once

#include "cli/regress/expectation.h"

typedef struct {
    const Options *options; /* of --regress, whose settings for search are passed on */
    const char *folder;     /* empty, or ending with a slash */
    const char *model;
    const Expectation *expectation; /* NULL only for a comparison of outputs */
} Trial;

/* Each returns whether the test passed. If not, it adds lines that say why. */
bool trial_meets_expectation(const Trial *trial, Text *reasons);
bool trial_prints(const Trial *trial, const char *saved_output, Text *reasons);
