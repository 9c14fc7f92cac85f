/* The verifiers of the global constraints, for the checking build. Each returns whether its
 * constraint is sure to fail throughout the box. They see only what the constraint is, and none of
 * its propagator's state. A verifier of a few lines stays beside its propagator. */
#pragma once

#include "engine/box.h"
#include "propagators/edge_finding.h"
#include "propagators/flow.h"
#include "propagators/timetable.h"

bool refutes_flow(Box *box, const FlowNetwork *network);
/* `arcs` is a square matrix, whose diagonal says that a node is left out. */
bool refutes_subcircuit(Box *box, const Lit *arcs, uint32_t count);
bool refutes_disjunctive(Box *box, const Task *tasks, uint32_t count);
bool refutes_cumulative(Box *box, const Demand *tasks, uint32_t count, IntView capacity);
