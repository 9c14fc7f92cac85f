/* A seeded stream of pseudo-random numbers, the same on every machine. */
#pragma once

#include "base/hash.h"

typedef struct {
    uint64_t state; /* any value is a good seed */
} Random;

static inline uint64_t random_next(Random *random) {
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    return hash_mix(hash_mix(0, random->state), random->state >> 32);
}

/* A number in 0..bound-1. */
static inline uint32_t random_below(Random *random, uint32_t bound) {
    return (uint32_t)((random_next(random) >> 32) * bound >> 32);
}

/* A number in min..max. */
static inline int64_t random_between(Random *random, int64_t min, int64_t max) {
    uint64_t size = (uint64_t)max - (uint64_t)min + 1;
    return (int64_t)((uint64_t)min + (size ? random_next(random) % size : random_next(random)));
}
