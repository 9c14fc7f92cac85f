/* The levels of consistency, the algorithms that reach them, and the results of a study. */
#pragma once

#include "base/stop.h"
#include "base/text.h"

typedef enum { LEVEL_NODE, LEVEL_BOUNDS, LEVEL_ARC, LEVEL_PATH } Consistency;

typedef enum {
    ALGORITHM_DEFAULT, /* a queue of constraints, each with the best method for it; then PC-2 */
    ALGORITHM_AC1,     /* these three are for the arc level */
    ALGORITHM_AC3,
    ALGORITHM_AC4,
    ALGORITHM_PC1, /* these two are for the path level */
    ALGORITHM_PC2,
} Algorithm;

typedef struct {
    Consistency level;
    Algorithm algorithm;
    const Stop *stop;

    void *context;
    /* If set, this receives the trace, in whole lines. */
    void (*on_trace)(void *context, const Text *lines);
} StudyOptions;

typedef struct {
    uint64_t revisions, checks;
    uint64_t removals, pair_removals; /* these stop at UINT64_MAX */
} StudyCounts;

typedef enum {
    STUDY_DONE,
    STUDY_UNSATISFIABLE,
    STUDY_STOPPED,
    STUDY_REFUSED, /* an error has been reported */
    STUDY_FAULTY,  /* a result failed its check against the CSP */
} StudyStatus;
