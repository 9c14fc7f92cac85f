/* The linear relaxation as a search uses it: when it is built, and at which nodes it runs. */
#pragma once

#include "search/fractional.h"
#include "search/worth.h"

typedef enum {
    RELAXING_NEVER,
    RELAXING_ALWAYS, /* It runs at every node. */
    RELAXING_PACED,  /* It runs at as many nodes as its share of the work allows. */
} Relaxing;

typedef struct {
    RelaxedProblem problem;
    Brancher *brancher;
    Relaxation *relaxation; /* This is NULL until it is first prepared. */
    FractionalBrancher fractional;
    Relaxing relaxing;

    /* It is not built before the engine has counted this much work. UINT64_MAX switches it off. */
    uint64_t start_work;
    uint64_t first_work; /* Building and first solving it is expected to take this much. */
    bool has_evidence;
    Evidence evidence;
    double share; /* It may do this much work for each unit that the rest of search does. */
    uint64_t seen_conflicts;

    double credit; /* When it is paced, this is how much work it may still do. */
    uint64_t credited_work;
    uint64_t next_preparation;
    uint32_t preparations;
    uint32_t passes; /* It has run so many times at this node. */
} RelaxedSearch;

/* This does nothing costly. */
void relaxed_init(RelaxedSearch *relaxed, Brancher *brancher, const Posting *posting);
void relaxed_free(RelaxedSearch *relaxed);

/* Sets its share and its start by the kinds of constraint, unless that has been done. */
void relaxed_look_ahead(RelaxedSearch *relaxed);
/* Says whether search has worked long enough to have earned the relaxation its first turn. */
bool relaxed_is_due(RelaxedSearch *relaxed);

/* Builds it if need be, and strengthens it with about so much work. The engine must be at the root,
 * and may end up refuted. Returns whether the programme has been solved. */
bool relaxed_prepare(RelaxedSearch *relaxed, uint64_t work);

/* Has it run at every node, or no longer, or paced. */
void relaxed_switch(RelaxedSearch *relaxed, Relaxing relaxing);

void relaxed_note_solution(RelaxedSearch *relaxed, int64_t cost);
/* From now on its share depends only on what it achieves. */
void relaxed_end_trial(RelaxedSearch *relaxed);

/* Lets a search that has its own way of branching run the relaxation now and then. Whenever the
 * engine's work passes `next_preparation`, that search asks the second function whether to go to
 * the root, and there calls the third. */
void relaxed_pace(RelaxedSearch *relaxed);
bool relaxed_wants_root(RelaxedSearch *relaxed);
void relaxed_prepare_paced(RelaxedSearch *relaxed);
/* Returns the work that its share allows for one turn. */
uint64_t relaxed_turn_work(const RelaxedSearch *relaxed);

typedef enum { RELAXED_NO_NEWS, RELAXED_NARROWED, RELAXED_CONFLICT } RelaxedResult;

/* Runs the relaxation at a node, if it is to run there, until the engine has counted so much work.
 * The engine must be at a fixpoint. */
RelaxedResult relaxed_propagate(RelaxedSearch *relaxed, uint64_t work_limit);
