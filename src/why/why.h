/* Minimal sets of conjuncts that cannot hold together, in the model's words. */
#pragma once

#include "network/filter.h"
#include "network/source_map.h"

/* A constraint or a declaration. The strings are single lines. */
typedef struct {
    Span span;
    const char *text;
    const char *bindings; /* `n = Ada, d = 3`, or empty */
} Culprit;

typedef struct {
    const Culprit *culprits; /* in the order of the source */
    uint32_t count;
    const char *given; /* the assigned variables that they speak of, `q[1] = 2, ...`, or empty */
    bool is_minimal;   /* false if the stop came first */
} Conflict;

/* The conflict lasts only as long as the call. */
typedef void ConflictHandler(void *context, const Conflict *conflict);

/* As study_why. */
bool find_conflicts(Filter *filter, const SourceMap *map, ConflictHandler *on_conflict,
                    void *context);
