#include "engine/explain.h"

#include "engine/audit.h"
#include "engine/clause.h"

void because_equal(Engine *engine, IntView x, int64_t value) {
    if (is_encoded(engine, x)) {
        because_true(engine, value_literal(engine, x, value));
    } else {
        because(engine, at_least(x, value));
        because(engine, at_most(x, value));
    }
}

/* A stored reason ends with a pseudo-atom whose bound is the number of atoms before it. In the
 * checking build, its literal is the index of the propagator that stored it. */
Reason stored_reason(Engine *engine) {
    if (!engine->explains) {
        engine->atoms.count = 0;
        return AXIOM;
    }

    if (engine->guard != LIT_TRUE) because_true(engine, engine->guard);
    Atom end = {.bound = engine->atoms.count - engine->stored_atoms};
    if (CHECKED) end.lit = engine->audit->running ? engine->audit->running->index : NO_PROPAGATOR;
    because(engine, end);
    engine->stored_atoms = engine->atoms.count;
    return (Reason){REASON_STORED, engine->atoms.count - 1};
}

static void explain_stored(Engine *engine, uint32_t end) {
    for (uint32_t at = end - (uint32_t)engine->atoms.items[end].bound; at < end; at++)
        because(engine, engine->atoms.items[at]);
}

static void explain_clause(Engine *engine, ClauseRef ref) {
    Clause *clause = clause_at(engine, ref);
    CHECK(!clause->at_most_one && !clause->garbage);
    for (uint32_t i = 1; i < clause->size; i++)
        because_true(engine, lit_not(clause->lits[i]));
}

static void explain_skip(Engine *engine, Side side, int64_t need) {
    int64_t from = side_lower_before(engine, side, engine->explained);
    because(engine, side_at_least(side, from));

    const Integer *integer = integer_of(engine, side);
    if (integer->slots == 0) return;

    int64_t first = side & 1 ? 1 - need : from, last = side & 1 ? -from : need - 1;
    for (uint32_t slot = slot_of(integer, first); slot_value(integer, slot) <= last; slot++) {
        because_true(engine, lit_not(slot_literal(integer, slot)));
        if (slot + 1 == integer->slots) break;
    }
}

static void explain_value(Engine *engine, Lit lit, Reason reason) {
    const Boolean *boolean = boolean_of(engine, lit);
    if (reason.kind == REASON_OUT_OF_BOUNDS) {
        because(engine, side_at_least(reason.data, side_value(reason.data, boolean->value) + 1));
    } else {
        IntView x = {(Side)boolean->variable << 1, 0};
        because(engine, at_least(x, boolean->value));
        because(engine, at_most(x, boolean->value));
    }
}

void engine_explain_reason(Engine *engine, Atom consequence, Reason reason) {
    uint32_t first = engine->atoms.count;
    switch (reason.kind) {
    case REASON_DECISION:
    case REASON_AXIOM:
        break;
    case REASON_LITERAL:
        because_true(engine, reason.data);
        break;
    case REASON_CLAUSE:
        explain_clause(engine, reason.data);
        break;
    case REASON_STORED:
        explain_stored(engine, reason.data);
        break;
    case REASON_OUT_OF_BOUNDS:
    case REASON_FIXED:
        explain_value(engine, consequence.lit, reason);
        break;
    case REASON_HOLES:
        explain_skip(engine, consequence.side, consequence.bound);
        break;
    default: {
        Propagator *propagator = engine->propagators.items[reason.kind - REASON_PROPAGATOR];
        if (propagator->guard != LIT_TRUE) because_true(engine, propagator->guard);
        propagator->type->explain(engine, propagator, reason.data, consequence);
    }
    }
    if (CHECKED) audit_explanation(engine, first, consequence, reason);
}

void engine_explain(Engine *engine, Position position, int64_t need) {
    const Event *event = &engine->trail.items[position];
    CHECK(position > 0 && position < engine->trail.count);
    CHECK(!event->is_bound || (need > event->old_bound &&
                               need <= side_lower_before(engine, event->subject, position + 1)));

    engine->explained = position;
    engine_explain_reason(
        engine, event->is_bound ? side_at_least(event->subject, need) : atom_of(event->subject),
        event->reason);
}

/* Moves the explanation being made into the conflict. */
static bool record_conflict(Engine *engine) {
    engine->conflict.count = 0;
    for (uint32_t i = engine->stored_atoms; i < engine->atoms.count; i++)
        VEC_PUSH(&engine->conflict, engine->atoms.items[i]);
    engine->atoms.count = engine->stored_atoms;
    return false;
}

bool engine_fail(Engine *engine) {
    if (engine->guard != LIT_TRUE) because_true(engine, engine->guard);
    if (CHECKED) audit_failure(engine);
    return record_conflict(engine);
}

bool engine_contradict(Engine *engine, Atom consequence, Reason reason) {
    CHECK(atom_holds(engine, atom_not(consequence)));
    if (CHECKED) audit_change(engine, consequence, reason);
    if (!engine->learns) return false;

    engine->explained = engine->trail.count;
    engine_explain_reason(engine, consequence, reason);
    because(engine, atom_not(consequence));
    return record_conflict(engine);
}
