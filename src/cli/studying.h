/* The actions that work on the source's own constraints: --propagate, --solved-form and --dot. */
#pragma once

#include "cli/job.h"

/* Makes the job's study, at the level that the options ask for. */
Study *start_study(Job *job);

void print_fixpoint(Job *job);
void print_solved_form(Job *job);
void print_drawing(Job *job);

/* With -s, the work that the job's study has done, if it has one. */
void print_effort(Job *job);
