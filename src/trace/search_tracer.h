/* Observing a search, to write its trace and to record its tree. The engine must keep its history,
 * and have no variables but the network's. */
#pragma once

#include "search/search.h"
#include "trace/dot.h"
#include "trace/trace.h"

/* The caller sets the first five members, of which the trace or the tree may be NULL. It must not
 * move once it is started. */
typedef struct {
    const SourceMap *map;
    const Posting *posting;
    const Stop *stop;
    Trace *trace;
    SearchTree *tree;

    Observer observer;
    /* The search uses this stop. It is requested when `stop` is, or when the tree is full. */
    Stop done;

    VarId *by_integer, *by_boolean; /* the network's variable for each of the engine's, or 0 */
    uint32_t integers, booleans;
    Position traced;   /* The events before this position are in the trace. */
    bool has_failed;   /* The current conflict is in the trace. */
    bool has_learned;  /* the next event is the one that a new clause implies */
    bool has_solution; /* if so, `best` is its objective */
    int64_t best;
    IndexVec path; /* by level: its node of the tree */
} SearchTracer;

void search_tracer_start(SearchTracer *tracer, const Network *network);
void search_tracer_free(SearchTracer *tracer);

/* A propagator that traces its own deductions calls these before and after its run. */
void search_tracer_catch_up(SearchTracer *tracer);
void search_tracer_skip(SearchTracer *tracer, bool is_consistent);

void search_tracer_note_solution(SearchTracer *tracer, const int64_t *values);
