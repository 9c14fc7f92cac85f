/* One model on its way from text to answer, with everything that its phases have built. */
#pragma once

#include "cli/report.h"
#include "flatten/flatten.h"

/* Set the first three; the rest start as zero. */
typedef struct {
    const Options *options;
    Report *report;
    const Stop *stop;

    Sources sources;
    Diagnostics diagnostics;
    Program *program;
    Model *model;
    FlatModel *flat;
} Job;

/* Compiles the model, does with it what the options ask, and concludes the report. */
void job_run(Job *job);
void job_free(Job *job);
