/* Searching a compiled model, and deciding which of its solutions are printed. */
#pragma once

#include "cli/job.h"

/* Concludes the job's report. */
void solve_job(Job *job);
