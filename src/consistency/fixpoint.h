/* Taking a network's domains to the fixpoint of a level.
 *
 * Every step returns false if a domain is wiped out. Once the stop is requested they return
 * early, and neither their result nor the domains are to be trusted. */
#pragma once

#include "consistency/relation.h"
#include "trace/trace.h"

/* What probing may always spend on one revision, in the engine's steps. */
enum { LEAST_PROBING_WORK = 2000000 };

typedef struct {
    Network *network;
    Filter filter;
    Trace *trace; /* may be NULL */
    Consistency level;
    StudyCounts effort;
    uint64_t probing_work;

    IndexVec narrowed; /* the variables that changed, for the algorithm to take */
    uint64_t *moves;   /* By VarId, this counts how often the variable was narrowed. */
    uint64_t creeping_moves;
    bool is_creeping;

    Listing *listings;   /* by VarId */
    Relation *relations; /* by conjunct, if a textbook algorithm is at work */
    Arena arena;
} Fixpoint;

void fixpoint_init(Fixpoint *fixpoint, Network *network, Trace *trace, const Stop *stop);
void fixpoint_free(Fixpoint *fixpoint);

/* Reaches the node, bounds or arc level. */
bool fixpoint_reach(Fixpoint *fixpoint, Consistency level, Algorithm algorithm);

/* The rest of this file is for the algorithms. */

/* An arc is revised for one variable. A conjunct with no table is revised for all at once. */
enum { WHOLE_SCOPE = -1 };

typedef struct {
    uint32_t conjunct;
    int32_t position;
} Arc;

typedef VEC(Arc) Arcs;

/* The arcs of the level, in the order of the source. */
Arcs fixpoint_arcs(const Fixpoint *fixpoint);

/* Without `may_probe`, a conjunct that needs it is left partial. */
bool fixpoint_revise(Fixpoint *fixpoint, Arc arc, bool may_probe);

/* Gives the variable a smaller domain. The cause is as for trace_removal. */
bool fixpoint_narrow(Fixpoint *fixpoint, VarId var, const IntSet *domain, const char *cause);

/* Does nothing unless bounds seem to be creeping round a cycle. */
bool fixpoint_cut_cycles(Fixpoint *fixpoint);

static inline bool fixpoint_is_stopped(const Fixpoint *fixpoint) {
    return stop_requested(fixpoint->filter.stop);
}

bool ac1(Fixpoint *fixpoint);
bool ac3(Fixpoint *fixpoint);
bool ac4(Fixpoint *fixpoint);

/* Adds, but stops at UINT64_MAX. */
static inline void tally(uint64_t *total, uint64_t amount) {
    if (__builtin_add_overflow(*total, amount, total)) *total = UINT64_MAX;
}
