#include "engine/meter.h"

void meter_record(Engine *engine, const char *name, bool is_consistent) {
    MethodCounts *running = engine->meter.running;
    if (running) {
        running->runs++;
        running->work += engine->counts.work - engine->meter.work;
        running->deductions += engine->trail.count - engine->meter.events;
        running->conflicts += !is_consistent;
    }

    running = name ? profile_method(engine->profile, METHOD_PROPAGATOR, name) : NULL;
    engine->meter = (Meter){running, engine->counts.work, engine->trail.count};
}
