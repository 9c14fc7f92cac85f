/* Search that maintains a level of consistency. */
#pragma once

#include "consistency/fixpoint.h"
#include "search/solve.h"
#include "trace/dot.h"

/* Searches from the fixpoint, and maintains its level. The network must expose the goal. The tree
 * is NULL, or has only its root. */
SolveResult maintain_level(Fixpoint *fixpoint, const SourceMap *map, const SolveOptions *options,
                           SearchTree *tree);
