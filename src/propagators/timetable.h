/* Tasks that share a resource. */
#pragma once

#include "propagators/posters.h"

typedef struct {
    IntView start, duration, need;
} Demand;

/* Durations, needs and the capacity must not be negative, and the first two are at most
 * MAX_DURATION. */
void add_timetable(Engine *engine, const Demand *tasks, uint32_t count, IntView capacity);
