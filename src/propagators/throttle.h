/* Running a costly propagator less often while it achieves little.
 *
 * Only for propagators that other constraints back up, since a skipped run checks nothing. */
#pragma once

#include "base/arith.h"
#include "engine/engine.h"

typedef struct {
    bool enabled;
    uint32_t idleness; /* grows with each run that finds no conflict */
    uint32_t skips_left;
} Throttle;

/* One run is skipped for each THROTTLE_PATIENCE points of idleness. */
enum { THROTTLE_PATIENCE = 32, THROTTLE_LIMIT = 256 * THROTTLE_PATIENCE };

static inline bool throttle_skips(Throttle *throttle, const Engine *engine) {
    if (throttle->skips_left == 0 || engine_level(engine) == 0) return false;
    throttle->skips_left--;
    return true;
}

/* Records the outcome of a run, and returns `consistent`. */
static inline bool throttle_record(Throttle *throttle, bool consistent, bool pruned) {
    if (!throttle->enabled) return consistent;

    if (!consistent)
        throttle->idleness -= throttle->idleness / 4;
    else if (!pruned && throttle->idleness < THROTTLE_LIMIT)
        throttle->idleness += 1 + throttle->idleness / 64;
    throttle->skips_left = throttle->idleness / THROTTLE_PATIENCE;
    return consistent;
}
