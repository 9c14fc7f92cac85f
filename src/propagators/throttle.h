/* A throttle runs a costly propagator less often while it achieves little.
 *
 * It suits only a propagator that other constraints back up, since a skipped run checks nothing. */
#pragma once

#include "base/arith.h"
#include "engine/engine.h"

typedef struct {
    bool enabled;
    /* This grows with each run that prunes nothing, and shrinks with each conflict. */
    uint32_t idleness;
    uint32_t skips_left;
} Throttle;

static inline bool throttle_skips(Throttle *throttle, const Engine *engine) {
    if (throttle->skips_left == 0 || engine_level(engine) == 0) return false;
    throttle->skips_left--;
    return true;
}

/* Records the outcome of a run, and returns `consistent`. */
static inline bool throttle_record(Throttle *throttle, bool consistent, bool pruned) {
    if (!throttle->enabled || !tunables.throttling) return consistent;

    if (!consistent)
        throttle->idleness -= throttle->idleness / tunables.throttle_relief;
    else if (!pruned && throttle->idleness < tunables.throttle_skips * tunables.throttle_patience)
        throttle->idleness += 1 + throttle->idleness / tunables.throttle_growth;
    throttle->skips_left = throttle->idleness / tunables.throttle_patience;
    return consistent;
}
