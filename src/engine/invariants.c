/* The invariants of an engine that has finished propagating. The cheap ones are checked before
 * each decision, and those that take a pass over everything as often as the audit can afford. */
#include "engine/audit.h"
#include "engine/clause.h"

static void check_side(const Engine *engine, Side side) {
    const SideState *state = &engine->sides[side];
    CHECK(engine->lower[side] <= side_upper(engine, side));
    CHECK(state->notified == engine->lower[side]);
    CHECK(state->last_event < engine->trail.count);

    for (uint32_t i = 0; i < state->bound_literals.count; i++) {
        const BoundLiteral *entry = &state->bound_literals.items[i];
        CHECK(i == 0 || entry[-1].bound < entry->bound);
        CHECK(is_true(engine, entry->lit) == (entry->bound <= engine->lower[side]));
        CHECK(is_true(engine, entry->lit) == (i < state->true_literals));
    }
}

static void check_values(const Engine *engine, IntView x) {
    const Integer *integer = integer_of(engine, x.side);
    CHECK(can_be(engine, x, lower(engine, x)) && can_be(engine, x, upper(engine, x)));

    uint32_t size = 0;
    for (uint32_t slot = 0; slot < integer->slots; slot++) {
        Lit lit = slot_literal(integer, slot);
        int64_t value = slot_value(integer, slot);
        if (is_false(engine, lit)) continue;
        CHECK(lower(engine, x) <= value && value <= upper(engine, x));
        CHECK(is_true(engine, lit) == is_fixed(engine, x));
        size++;
    }
    CHECK(size == integer->size);
}

static void check_trail(const Engine *engine) {
    for (Position position = 1; position < engine->trail.count; position++) {
        const Event *event = &engine->trail.items[position];
        CHECK(event->mark == 0 && event[-1].level <= event->level);
        if (event->is_bound)
            CHECK(event->previous < position && event->old_bound < engine->lower[event->subject]);
        else
            CHECK(is_true(engine, event->subject) &&
                  boolean_of(engine, event->subject)->position == position);
    }
}

/* Checks the clauses that watch the opposite of a literal, and returns how many are long. A clause
 * may be unit here, since a jump can stop short of the level at which it became so. */
static uint64_t check_watches(const Engine *engine, Lit lit) {
    uint64_t long_clauses = 0;
    VEC_EACH (watch, &engine->lits[lit].watches) {
        if (watch->clause == BINARY_CLAUSE) {
            CHECK(!is_true(engine, lit) || !is_false(engine, watch->blocker));
            continue;
        }

        const Clause *clause = clause_at(engine, watch->clause);
        CHECK(clause->at_most_one || clause->lits[0] == lit_not(lit) ||
              clause->lits[1] == lit_not(lit));
        long_clauses += !clause->at_most_one;
    }
    return long_clauses;
}

static void check_clauses(const Engine *engine) {
    uint64_t watches = 0, clauses = 0, learned = 0;
    for (Lit lit = 0; lit < 2 * engine->booleans.count; lit++)
        watches += check_watches(engine, lit);

    for (ClauseRef ref = 0; ref < engine->clauses.arena.count;) {
        const Clause *clause = clause_at(engine, ref);
        uint32_t trues = 0, falses = 0;
        for (uint32_t i = 0; i < clause->size; i++) {
            trues += is_true(engine, clause->lits[i]);
            falses += is_false(engine, clause->lits[i]);
        }
        CHECK(clause->at_most_one ? trues <= 1 : falses < clause->size);
        clauses += !clause->at_most_one;
        learned += clause->learned;
        ref += clause_words(clause->size);
    }
    CHECK(watches == 2 * clauses && learned == engine->clauses.learned);
}

static void check_heap(const Activity *activity) {
    const uint32_t *heap = activity->heap.items;
    for (uint32_t at = 0; at < activity->heap.count; at++) {
        CHECK(activity->places[heap[at]] == at + 1);
        CHECK(at == 0 || activity->scores[heap[(at - 1) / 2]] >= activity->scores[heap[at]]);
    }
}

void audit_fixpoint(Engine *engine) {
    CHECK(!engine->refuted && engine->pending.count == 0);
    CHECK(engine->notified == engine->trail.count && engine->atoms.count == engine->stored_atoms);
    for (int priority = 0; priority < PRIORITIES; priority++)
        CHECK(engine->queues[priority].waiting.count == 0);

    uint64_t cost = 4 * ((uint64_t)engine->booleans.count + engine->integers.count) +
                    engine->trail.count + engine->clauses.arena.count;
    if (!audit_can_afford(engine, cost)) return;

    for (Side side = 0; side < 2 * engine->integers.count; side++) {
        check_side(engine, side);
        if (side % 2 == 0) check_values(engine, (IntView){side, 0});
    }
    check_trail(engine);
    check_clauses(engine);
    check_heap(&engine->activity);
}
