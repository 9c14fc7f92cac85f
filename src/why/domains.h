/* The variables whose declared domains a conflict rests on. */
#pragma once

#include "why/candidate.h"

/* Appends them, for suspects that have no solution beside the facts. Each has a declaration. One
 * that the candidate gives a value to is among them only if it bounds a variable that it defines.
 */
void find_domains_at_fault(Filter *filter, const Narrator *narrator, const Candidate *candidate,
                           const IndexVec *facts, const IndexVec *suspects, IndexVec *variables);
