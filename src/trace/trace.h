/* The lines of a trace. Each function does nothing if the trace is NULL. */
#pragma once

#include "network/filter.h"

typedef struct SourceMap SourceMap;

typedef struct {
    const SourceMap *map;
    const StudyOptions *options;
    uint32_t depth; /* This is the depth of the search, which indents each line. */

    const Conjunct *conjunct; /* the one being revised */
    Text hall_sets; /* These lines on its Hall sets are printed before its first removal. */
    Text line;
} Trace;

void trace_free(Trace *trace);

/* The caller appends a line's text between these two calls. The trace must not be NULL. */
Text *trace_begin_line(Trace *trace);
void trace_end_line(Trace *trace);

/* Names the conjunct as the cause of the removals that follow. */
void trace_revision(Trace *trace, const Conjunct *conjunct);
/* A filter's `on_hall_set`, with the trace as its context. */
void trace_hall_set(void *context, const ValueGraph *graph);

/* The cause is the conjunct that is being revised, unless another is given in words. */
void trace_removal(Trace *trace, VarId var, const IntSet *before, const IntSet *after,
                   const char *cause);
void trace_failure(Trace *trace, const char *cause);
