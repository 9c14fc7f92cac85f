/* Bounds that creep round a cycle of inequalities, taken to their limit at once. */
#pragma once

#include "network/filter.h"

#define CYCLE_CAUSE "the inequalities taken together"

/* Bounds may be creeping once a variable has been narrowed this often, and has so many values
 * still to go. Each look doubles the number of moves that calls for the next. */
enum { CREEPING_MOVES = 256, CREEPING_SIZE = 4096 };

/* Narrows the filter's domains in hand, of all the network's variables, and no further than the
 * bounds level would in the end. Returns false if nothing is left. */
bool cut_cycles(Filter *filter);
