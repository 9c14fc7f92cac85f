/* --why: printing a set of the source's constraints that conflict. */
#pragma once

#include "cli/job.h"

/* For a job that has been found unsatisfiable. This compiles the model again. */
void explain(Job *job);
