/* Slow convergence: bounds that creep round a cycle of inequalities are taken to their limit at
 * once. */
#pragma once

#include "network/filter.h"

#define CYCLE_CAUSE "the inequalities taken together"

/* Creeping is suspected once a variable has been narrowed CREEPING_MOVES times and still has
 * CREEPING_SIZE values. The number of moves doubles after each attempt. */
enum { CREEPING_MOVES = 256, CREEPING_SIZE = 4096 };

/* Narrows the filter's working domains of all the network's variables, but never beyond bounds
 * consistency. Returns false on a wipe-out. */
bool cut_cycles(Filter *filter);
