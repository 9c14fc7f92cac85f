/* The variables whose declared domains a conflict rests on. */
#pragma once

#include "why/candidate.h"

/* Appends those variables, given suspects that have no solution together with the facts. Each has a
 * declaration. A variable that the candidate assigns is listed only if it bounds a defined one. */
void find_domains_at_fault(Filter *filter, const SourceMap *map, const CandidateSolution *candidate,
                           const IndexVec *facts, const IndexVec *suspects, IndexVec *variables);
