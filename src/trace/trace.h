/* The lines of a trace. Each function does nothing if the trace is NULL. */
#pragma once

#include "network/filter.h"

typedef struct Narrator Narrator;

typedef struct {
    const Narrator *narrator;
    const StudyOptions *options;
    uint32_t depth; /* of the search */

    const Conjunct *conjunct; /* the one being revised */
    Text shortages;           /* what its flow has found, to be told before its first removal */
    Text line;
} Trace;

void trace_free(Trace *trace);

/* A line is begun, added to, and ended. These two need a trace. */
Text *trace_begin_line(Trace *trace);
void trace_end_line(Trace *trace);

/* Blames the conjunct for what follows. */
void trace_revision(Trace *trace, const Conjunct *conjunct);
/* A filter's `on_shortage`, with the trace as its context. */
void trace_shortage(void *context, const ValueGraph *graph);

/* The cause is the conjunct that is being revised, unless another is given in words. */
void trace_removal(Trace *trace, VarId var, const IntSet *before, const IntSet *after,
                   const char *cause);
void trace_failure(Trace *trace, const char *cause);
