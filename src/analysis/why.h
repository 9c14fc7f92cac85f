/* A minimal set of conjuncts that cannot hold together. */
#pragma once

#include "analysis/filter.h"
#include "analysis/narrator.h"
#include "analysis/study.h"

/* As study_why. The conflict's text goes to the arena. */
bool find_conflict(Filter *filter, const Narrator *narrator, Arena *arena, Conflict *conflict);
