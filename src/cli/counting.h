/* --count. */
#pragma once

#include "cli/job.h"

/* Concludes the job's report. */
void count_job(Job *job);
