/* A request to stop, which a signal handler or another thread may make at any time. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    atomic_bool requested;
} Stop;

static inline void stop_request(Stop *stop) {
    atomic_store(&stop->requested, true);
}

/* Cheap enough for any loop. A NULL stop is never requested. */
static inline bool stop_requested(const Stop *stop) {
    return stop && atomic_load_explicit(&stop->requested, memory_order_relaxed);
}
