/* Propagators that keep each conjunct at a level during search, by its filter. */
#pragma once

#include "consistency/fixpoint.h"
#include "trace/search_tracer.h"

/* What all revisers share. It must outlive the engine. */
typedef struct {
    Fixpoint *fixpoint; /* has the level, the filter, the trace and the effort */
    Posting *posting;
    SearchTracer *tracer; /* may be NULL */
} Revisers;

/* The engine's variables must have been made from the network's domains. */
void post_revisers(const Revisers *revisers);
