/* A residual graph: paths along which flow can move, and its strongly connected components. */
#pragma once

#include <stdbool.h>

#include "base/arena.h"
#include "base/vec.h"

#define NO_ARC UINT32_MAX

/* Arcs come in pairs: `arc ^ 1` is the reverse of `arc`. */
typedef struct {
    uint32_t head;
    uint32_t next; /* the next arc out of the same node */
    int64_t room;  /* how much more flow it can take; it is in the graph while that is positive */
} ResidualArc;

typedef struct {
    uint32_t first_arc;
    uint32_t component; /* named by one of its nodes */
    uint32_t reached_by, order, low;
    uint64_t visit;
} ResidualNode;

typedef struct {
    ResidualNode *nodes;
    ResidualArc *arcs;
    uint32_t node_count, arc_count;
    uint32_t *pending, pending_count, order;
    uint64_t visit;
} Residual;

void residual_init(Residual *graph, Arena *arena, uint32_t nodes, uint32_t most_pairs);
/* Returns the forward arc of the new pair. */
uint32_t residual_connect(Residual *graph, uint32_t tail, uint32_t head, int64_t room,
                          int64_t reverse_room);

/* Marks all that can be reached from the node. */
void residual_explore(Residual *graph, uint32_t from);
/* Moves one unit along a path that avoids the arc `barred`. If there is none, it returns false,
 * and has marked all that it reached. */
bool residual_augment(Residual *graph, uint32_t from, uint32_t to, uint32_t barred);
/* The same for a cycle that goes through the arc. */
bool residual_circulate(Residual *graph, uint32_t arc);

void residual_find_components(Residual *graph);

static inline void residual_push(Residual *graph, uint32_t arc) {
    graph->arcs[arc].room--;
    graph->arcs[arc ^ 1].room++;
}

static inline bool residual_reached(const Residual *graph, uint32_t node) {
    return graph->nodes[node].visit == graph->visit;
}

#define EACH_ARC(arc, graph, node)                                                                 \
    for (uint32_t(arc) = (graph)->nodes[node].first_arc; (arc) != NO_ARC;                          \
         (arc) = (graph)->arcs[arc].next)
