/* Crediting the work, deductions and conflicts of propagation to the kinds of propagator, in the
 * engine's profile. An engine that keeps no profile only tests for that. */
#pragma once

#include "engine/state.h"

/* Credits what has happened since the last call to the kind that was running, and starts a run of
 * the named kind. If the name is NULL, nothing is credited until the next call. */
void meter_record(Engine *engine, const char *name, bool is_consistent) __attribute__((cold));

static inline void meter_start(Engine *engine, const char *name) {
    if (engine->profile) meter_record(engine, name, true);
}

static inline void meter_stop(Engine *engine, bool is_consistent) {
    if (engine->profile) meter_record(engine, NULL, is_consistent);
}
