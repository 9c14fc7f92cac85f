/* --merge: one answer from the streams of runs with --part. */
#pragma once

#include "cli/report.h"

/* Concludes the report. */
void merge(const Options *options, Report *report);
