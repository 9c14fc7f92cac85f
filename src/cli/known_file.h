/* Reading the file of --known-solution. */
#pragma once

#include "cli/job.h"

/* Appends a value for each variable of the job's CSP: the solution's for those that the model
 * declares without a definition, and UNKNOWN_VALUE for the others. Returns false after an error or
 * a stop. */
bool read_known_solution(Job *job, IntVec *values);
