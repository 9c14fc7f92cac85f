/* Minimal sets of conjuncts that cannot hold together, in the model's words. */
#pragma once

#include "analysis/filter.h"
#include "analysis/narrator.h"
#include "analysis/study.h"

/* As study_why. */
bool find_conflicts(Filter *filter, const Narrator *narrator, ConflictHandler *on_conflict,
                    void *context);
