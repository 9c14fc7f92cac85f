/* A request to stop, which a signal handler or another thread may make at any time. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

typedef struct Stop {
    atomic_bool requested;
    const struct Stop *outer; /* optional: a request to that one counts for this one too */
} Stop;

static inline void stop_request(Stop *stop) {
    atomic_store(&stop->requested, true);
}

/* Cheap enough for any loop. A NULL stop is never requested. */
static inline bool stop_requested(const Stop *stop) {
    for (; stop; stop = stop->outer)
        if (atomic_load_explicit(&stop->requested, memory_order_relaxed)) return true;
    return false;
}
