/* Assigning variables to values that each take a bounded number of them, by network flow.
 * all_different and cardinality share this. */
#pragma once

#include "base/matching.h"
#include "propagators/posters.h"

/* Other constraints must see to it that exactly one edge of each variable is true. */
typedef struct {
    uint32_t variables, values;
    const uint32_t *first_edge; /* By variable, and one more for the end, this indexes `edges`. */
    const FlowEdge *edges;
    /* By value, this is how many variables take it. If it is NULL, at most one may. */
    const IntView *counts;
} FlowNetwork;

/* Removes the edges that are in no feasible flow. If `always`, it never skips a run, and it also
 * narrows each count to its least and greatest feasible flow. The caller makes the propagator
 * listen to the variables. */
Propagator *add_flow(Engine *engine, const FlowNetwork *network, bool always);
