/* What fixing one literal's column implies for the other columns, as the engine propagates it. */
#pragma once

#include "base/arena.h"
#include "relaxation/programme.h"

/* Nodes are numbered as programme.h says. */
typedef uint32_t ProbeNode;

/* A bound on an integer's column. Its node is that of the column for a lower bound on it, and that
 * of the negation for a lower bound on the negation. */
typedef struct {
    ProbeNode node;
    int64_t bound;
} ImpliedBound;

typedef struct {
    bool is_done;
    bool fails; /* The node cannot be true at all. */
    uint32_t conflict_count, bound_count;
    const ProbeNode *conflicts; /* These cannot be true with it. They are in ascending order. */
    const ImpliedBound *bounds;
} ProbeResult;

/* A zeroed cache is empty. */
typedef struct {
    ProbeResult *results; /* They are indexed by node. */
    Arena arena;
    uint64_t size;
} ProbeCache;

void probe_cache_free(ProbeCache *cache);

/* The engine must be at a fixpoint at the root, and is left there. */
const ProbeResult *probe_node(ProbeCache *cache, Programme *programme, ProbeNode node);
