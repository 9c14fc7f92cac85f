/* One model on its way from text to answer, with everything that its phases have built. */
#pragma once

#include "cli/report.h"
#include "study/study.h"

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
    Study *study;
    bool is_recompiling; /* so its warnings and traces have been seen */
} Job;

/* Compiles the model, does with it what the options ask, and concludes the report. */
void job_run(Job *job);
void job_free(Job *job);

LoadOptions job_load_options(const Job *job);
/* Flattens the model, in place of any earlier CSP: with the source's constraints kept apart if a
 * level is given. Returns false after an error or a stop. */
bool job_flatten(Job *job, Choice level);
/* Whether the CSP leaves out the solutions whose objective is worse than INT_LIMIT. */
bool job_limits_cost(const Job *job);
/* Reports that a solution or a proof was false. */
void job_report_fault(Job *job, Span span, const char *message);
