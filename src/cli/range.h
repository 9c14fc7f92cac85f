/* What a run says when its answer meets the end of the range of a variable. */
#pragma once

#include "cli/job.h"

/* Gives the verdict, after a warning that names the variable. */
void conclude_unbounded(Job *job, VarId runaway);
