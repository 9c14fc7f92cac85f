/* Changes to domains, and the channelling between an integer's bounds and its literals.
 *
 * Whenever one of these functions returns, both bounds of each integer are values of its domain,
 * each bound literal agrees with them, each value outside them is false, and the value of a fixed
 * integer is true. So assigning an open literal can never fail. */
#include "engine/domain.h"

#include "base/arith.h"
#include "engine/audit.h"

uint32_t sparse_slot(const Integer *integer, int64_t value) {
    uint32_t low = 0, high = integer->slots - 1;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (integer->values[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int64_t skip_holes(const IntSet *domain, Side side, int64_t bound) {
    int64_t value = side_value(side, bound);
    uint32_t at = intset_find(domain, value);
    if (domain->ranges[at].min <= value) return bound;
    return side & 1 ? -domain->ranges[at - 1].max : domain->ranges[at].min;
}

/* Slots are walked upwards for x, and downwards for -x. */
static uint32_t slot_step(Side side) {
    return side & 1 ? UINT32_MAX : 1;
}

static int64_t slot_bound(const Integer *integer, Side side, uint32_t slot) {
    return side_value(side, slot_value(integer, slot));
}

/* Returns the least value of the side that is at least `bound`, which must be within its bounds. */
static int64_t first_value_from(const Engine *engine, Side side, int64_t bound) {
    const Integer *integer = integer_of(engine, side);
    if (integer->slots == 0)
        return integer->sparse_domain ? skip_holes(integer->sparse_domain, side, bound) : bound;

    uint32_t slot = slot_of(integer, side_value(side, bound));
    while (slot_bound(integer, side, slot) < bound || is_false(engine, slot_literal(integer, slot)))
        slot += slot_step(side);
    return slot_bound(integer, side, slot);
}

int64_t next_value(const Engine *engine, IntView x, int64_t value) {
    if (value >= upper(engine, x)) return value + 1;
    if (value < lower(engine, x)) return lower(engine, x);
    return first_value_from(engine, x.side, value + 1 - x.offset) + x.offset;
}

uint64_t domain_size(const Engine *engine, IntView x) {
    const Integer *integer = integer_of(engine, x.side);
    if (integer->slots > 0) return integer->size;

    Side side = x.side & ~1U;
    int64_t min = engine->lower[side], max = side_upper(engine, side);
    const IntSet *domain = integer->sparse_domain;
    if (!domain) return (uint64_t)max - (uint64_t)min + 1;

    uint64_t size = 0;
    for (uint32_t i = intset_find(domain, min); i < domain->count; i++) {
        Range range = domain->ranges[i];
        if (range.min > max) break;
        size += (uint64_t)MIN(range.max, max) - (uint64_t)MAX(range.min, min) + 1;
    }
    return size;
}

static inline Event *push_event(Engine *engine, uint32_t subject, Reason reason) {
    VEC_RESERVE(&engine->trail, (size_t)engine->trail.count + 1);
    Event *event = &engine->trail.items[engine->trail.count++];
    *event = (Event){.subject = subject, .reason = reason, .level = engine->levels.count};
    return event;
}

/* Makes the literal true, as part of the latest event. */
static inline void make_true(Engine *engine, Lit lit) {
    engine->truth[lit] = 1;
    engine->truth[lit_not(lit)] = -1;
    boolean_of(engine, lit)->position = engine->trail.count - 1;
    if (engine->lits[lit].watches.count | engine->lits[lit].listeners.count)
        VEC_PUSH(&engine->pending, lit);
}

static inline void record_literal(Engine *engine, Lit lit, Reason reason) {
    push_event(engine, lit, reason);
    make_true(engine, lit);
}

static inline void record_removal(Engine *engine, uint32_t variable, Lit value, Reason reason) {
    push_event(engine, lit_not(value), reason)->previous = variable;
    make_true(engine, lit_not(value));
    engine->integers.items[variable].size--;
}

static inline void record_bound(Engine *engine, Side side, int64_t bound, Reason reason) {
    SideState *state = &engine->sides[side];
    Event *event = push_event(engine, side, reason);
    event->is_bound = true;
    event->previous = state->last_event;
    event->old_bound = engine->lower[side];
    state->last_event = engine->trail.count - 1;
    engine->lower[side] = bound;

    const BoundLiteral *literals = state->bound_literals.items;
    while (state->true_literals < state->bound_literals.count &&
           literals[state->true_literals].bound <= bound)
        make_true(engine, literals[state->true_literals++].lit);
}

/* Moves the bound on from `slot`, where it is or has just been, to a value that is left. */
static void settle_bound(Engine *engine, const Integer *integer, Side side, uint32_t slot) {
    while (is_false(engine, slot_literal(integer, slot)))
        slot += slot_step(side);

    int64_t bound = slot_bound(integer, side, slot);
    if (bound > engine->lower[side]) record_bound(engine, side, bound, (Reason){REASON_HOLES, 0});
    if (integer->size == 1)
        record_literal(engine, slot_literal(integer, slot), (Reason){REASON_FIXED, 0});
}

void engine_raise(Engine *engine, Side side, int64_t bound, Reason reason) {
    CHECK(engine->lower[side] < bound && bound <= side_upper(engine, side));
    if (CHECKED) audit_change(engine, side_at_least(side, bound), reason);

    const Integer *integer = integer_of(engine, side);
    int64_t old = engine->lower[side];
    record_bound(engine, side, bound, reason);

    if (integer->slots > 0) {
        uint32_t slot = slot_of(integer, side_value(side, old));
        for (; slot_bound(integer, side, slot) < bound; slot += slot_step(side)) {
            Lit value = slot_literal(integer, slot);
            if (is_open(engine, value))
                record_removal(engine, side_variable(side), value,
                               (Reason){REASON_OUT_OF_BOUNDS, side});
        }
        settle_bound(engine, integer, side, slot);
    } else if (integer->sparse_domain) {
        int64_t next = skip_holes(integer->sparse_domain, side, bound);
        if (next > bound) record_bound(engine, side, next, (Reason){REASON_HOLES, 0});
    }
}

static void remove_value(Engine *engine, const Boolean *boolean, Lit value, Reason reason) {
    Side side = (Side)boolean->variable << 1;
    const Integer *integer = integer_of(engine, side);
    uint32_t slot = (value - integer->first_literal) / 2;
    record_removal(engine, boolean->variable, value, reason);

    if (boolean->value == engine->lower[side])
        settle_bound(engine, integer, side, slot);
    else if (boolean->value == side_upper(engine, side))
        settle_bound(engine, integer, side_opposite(side), slot);
}

static void fix_value(Engine *engine, const Boolean *boolean, Lit value, Reason reason) {
    Side side = (Side)boolean->variable << 1;
    const Integer *integer = integer_of(engine, side);
    Lit other = slot_literal(integer, slot_of(integer, engine->lower[side]));
    record_literal(engine, value, reason);

    reason = reason_literal(value);
    if (boolean->value > engine->lower[side]) record_bound(engine, side, boolean->value, reason);
    if (boolean->value < side_upper(engine, side))
        record_bound(engine, side_opposite(side), -boolean->value, reason);
    for (; integer->size > 1; other += 2)
        if (is_open(engine, other)) record_removal(engine, boolean->variable, other, reason);
}

void engine_assign(Engine *engine, Lit lit, Reason reason) {
    const Boolean *boolean = boolean_of(engine, lit);
    CHECK(is_open(engine, lit));
    if (CHECKED && boolean->meaning != MEANING_BOUND) audit_change(engine, atom_of(lit), reason);

    if (boolean->meaning == MEANING_PLAIN) {
        record_literal(engine, lit, reason);
    } else if (boolean->meaning == MEANING_BOUND) {
        Atom atom = literal_meaning(engine, lit);
        engine_raise(engine, atom.side, atom.bound, reason);
    } else if (lit & 1) {
        remove_value(engine, boolean, lit_not(lit), reason);
    } else {
        fix_value(engine, boolean, lit, reason);
    }
}
