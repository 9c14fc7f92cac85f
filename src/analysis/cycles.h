/* Bounds that creep round a cycle of inequalities, taken to their limit at once. */
#pragma once

#include "analysis/filter.h"

#define CYCLE_CAUSE "a cycle of inequalities"

/* Whether a variable that has been narrowed this often calls for a look. */
static inline bool may_be_creeping(uint64_t moves) {
    return moves >= 256 && (moves & (moves - 1)) == 0;
}

/* Narrows the filter's domains in hand, of all the network's variables, and no further than the
 * bounds level would in the end. Returns false if nothing is left. */
bool cut_cycles(Filter *filter);
