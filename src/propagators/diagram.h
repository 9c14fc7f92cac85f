/* Tables and automata are posted in the form of multi-valued decision diagrams. */
#pragma once

#include "propagators/posters.h"

/* An arc leads from a node of one layer to a node of the next, if the layer's variable has its
 * value. */
typedef struct {
    uint32_t from, to;
    int64_t value;
} DiagramArc;

typedef struct {
    VEC(DiagramArc) arcs; /* They are sorted by `from`, then by value, with no two equal in both. */
    uint32_t nodes;       /* The arcs leave from this many nodes, numbered from 0. */
} Layer;

/* Requires the values of xs to spell a path from node 0 of the first layer through the last, whose
 * arcs all lead to node 0. Every node must be reachable; it need not lead anywhere.
 * Frees the arcs. */
void add_diagram(Posting *posting, const IntView *xs, Layer *layers, uint32_t count);
