/* A matching of variables to values, in which each value has a demand and a capacity. This is the
 * flow behind all_different (Régin 1994) and global_cardinality (Régin 1996).
 *
 * The residual graph has a node for each value and one for the sink. A value leads to every other
 * value that one of its variables could move to, and to the sink if its flow could rise. The sink
 * leads to each value whose flow could fall. An unmatched edge is in some feasible flow exactly if
 * its value and its variable's present value are in one strongly connected component.
 *
 * A function that fails leaves a cut: no arc leads out of the nodes that its last search reached.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/vec.h"

typedef struct {
    uint32_t lit; /* the index in `truth` that says whether the variable takes the value */
    uint32_t value;
} FlowEdge;

/* An arc of the residual graph. It moves a variable to an edge, unless one end is the sink. */
typedef struct {
    uint32_t from, variable, edge;
} FlowArc;

typedef struct {
    int64_t demand, capacity; /* the caller may change these between calls */
    uint32_t flow;            /* how many variables are matched to the value */
    uint32_t first_variable;  /* the head of the list of those variables */
    uint32_t component;       /* named by one of its nodes */

    uint32_t visit; /* the last search that reached this node */
    FlowArc entry;  /* the arc by which that search came */
    uint32_t order, low;
} FlowNode;

typedef struct {
    uint32_t edge; /* NO_INDEX if the variable is unmatched */
    uint32_t next; /* the next variable that is matched to the same value */
} Match;

typedef struct {
    uint32_t variables, values;
    const uint32_t *first_edge; /* by variable, and one more for the end */
    const FlowEdge *edges;
    /* Negative for an edge that is gone, positive for the only edge of its variable, or else 0. */
    const int8_t *truth;

    FlowNode *nodes; /* the values, then the sink */
    Match *matches;  /* by variable */
    uint64_t work;   /* grows with the edges that are looked at */

    uint32_t *stack; /* a search's queue, or the nodes that await their component */
    uint32_t stack_size, visit, order;
    uint32_t goal;   /* the node at which the search ends */
    uint32_t barred; /* the value whose arcs to and from the sink the search leaves out */
} Matching;

/* The first five members must be set. Each value starts with a demand of 0 and a capacity of 1. */
void matching_init(Matching *matching, Arena *arena);

/* Matches all variables within the capacities, and keeps what it can of the last matching. Returns
 * a variable that cannot be matched, or NO_INDEX. */
uint32_t matching_repair(Matching *matching);

/* These move a value's flow towards the target, while every other value keeps within its demand
 * and capacity. They return false if they had to stop short of it. */
bool matching_raise(Matching *matching, uint32_t value, int64_t target);
bool matching_lower(Matching *matching, uint32_t value, int64_t target);

void matching_find_components(Matching *matching);

/* Reaches all that can be reached from the node. */
void matching_explore(Matching *matching, uint32_t node);

static inline uint32_t matching_sink(const Matching *matching) {
    return matching->values;
}

static inline bool matching_reached(const Matching *matching, uint32_t node) {
    return matching->nodes[node].visit == matching->visit;
}

static inline const FlowEdge *matched_edge(const Matching *matching, uint32_t variable) {
    return &matching->edges[matching->matches[variable].edge];
}

static inline uint32_t edge_component(const Matching *matching, const FlowEdge *edge) {
    return matching->nodes[edge->value].component;
}

#define EACH_FLOW_EDGE(edge, matching, variable)                                                   \
    for (const FlowEdge *(edge) = (matching)->edges + (matching)->first_edge[variable],            \
                        *edge##_end = (matching)->edges + (matching)->first_edge[(variable) + 1];  \
         (edge) < edge##_end; (edge)++)
