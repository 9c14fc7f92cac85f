#include "engine/propagator.h"

#include "engine/audit.h"

Propagator *engine_new_propagator(Engine *engine, size_t size, const PropagatorType *type,
                                  Priority priority) {
    CHECK(engine_level(engine) == 0);
    CHECK(type->name && (type->verify || type->is_unverified));
    if (CHECKED) VEC_PUSH(&engine->audit->origins, engine->audit->posted_origin);

    Propagator *self = arena_zeroed(&engine->arena, 1, size);
    *self = (Propagator){type, engine->propagators.count, engine->guard};
    VEC_PUSH(&engine->propagators, self);
    VEC_PUSH(&engine->wake_states, (WakeState){.priority = (uint8_t)priority});

    listen_true(engine, self, self->guard);
    engine_wake(engine, self->index);
    return self;
}

void charge_when_true(Engine *engine, Propagator *self, Lit lit, int64_t weight) {
    CHECK(engine_level(engine) == 0 && weight >= 0);
    if (is_open(engine, lit))
        VEC_PUSH(&engine->lits[lit].listeners, (Listener){self->index, weight});
}

void charge_for_lower(Engine *engine, Propagator *self, Side side, int64_t weight) {
    CHECK(engine_level(engine) == 0 && weight >= 0);
    if (!is_fixed(engine, (IntView){side, 0}))
        VEC_PUSH(&engine->sides[side].listeners, (Listener){self->index, weight});
}

void listen_true(Engine *engine, Propagator *self, Lit lit) {
    charge_when_true(engine, self, lit, 0);
}

void listen_lower(Engine *engine, Propagator *self, IntView x) {
    charge_for_lower(engine, self, x.side, 0);
}

void listen_bounds(Engine *engine, Propagator *self, IntView x) {
    listen_lower(engine, self, x);
    listen_lower(engine, self, view_negate(x));
}

void listen_fixed(Engine *engine, Propagator *self, IntView x) {
    if (!is_fixed(engine, x))
        VEC_PUSH(&integer_of(engine, x.side)->on_fixed, (Listener){self->index, 0});
}

void listen_domain(Engine *engine, Propagator *self, IntView x) {
    listen_bounds(engine, self, x);
    if (!is_fixed(engine, x))
        VEC_PUSH(&integer_of(engine, x.side)->on_hole, (Listener){self->index, 0});
}

void engine_add_edge(Engine *engine, Side source, Edge edge) {
    CHECK(engine_level(engine) == 0 && engine->guard == LIT_TRUE);
    VEC_PUSH(&engine->sides[source].edges, edge);
    engine->edges++;
}

void inequality_add(Inequality *inequality, int64_t coefficient, IntView x) {
    inequality->limit -= (Int128)coefficient * x.offset;
    if (coefficient > 0) VEC_PUSH(&inequality->terms, (SideTerm){x.side, coefficient});
    if (coefficient < 0)
        VEC_PUSH(&inequality->terms, (SideTerm){side_opposite(x.side), -coefficient});
}
