/* Making variables, and the literals that speak of integers.
 *
 * A bound literal is made when something first needs it, even in the middle of search (Feydy and
 * Stuckey 2009). It joins the sorted lists of both sides, and takes its truth from the bounds. */
#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "engine/activity.h"
#include "engine/clause.h"
#include "engine/engine.h"
#include "engine/explain.h"

static void grow_booleans(Engine *engine) {
    if (engine->booleans.count >= UINT32_MAX >> 2) memory_exhausted();
    VEC_RESERVE(&engine->booleans, (size_t)engine->booleans.count + 1);

    size_t capacity = engine->booleans.capacity;
    engine->truth = memory_resize(engine->truth, 2 * capacity, sizeof(int8_t));
    engine->lits = memory_resize(engine->lits, 2 * capacity, sizeof(LitState));
    engine->phases = memory_resize(engine->phases, capacity, sizeof(uint8_t));
    engine->activity.scores = memory_resize(engine->activity.scores, capacity, sizeof(double));
    engine->activity.places = memory_resize(engine->activity.places, capacity, sizeof(uint32_t));
}

Lit engine_new_boolean(Engine *engine) {
    if (engine->booleans.count == engine->booleans.capacity) grow_booleans(engine);

    uint32_t index = engine->booleans.count++;
    Lit lit = index << 1;
    engine->booleans.items[index] = (Boolean){.meaning = MEANING_PLAIN};
    engine->truth[lit] = engine->truth[lit_not(lit)] = 0;
    engine->lits[lit] = engine->lits[lit_not(lit)] = (LitState){0};
    engine->phases[index] = 1;
    engine->activity.scores[index] = 0;
    engine->activity.places[index] = 0;
    return lit;
}

static void give_meaning(Engine *engine, Lit lit, Meaning meaning, Side side, int64_t value) {
    *boolean_of(engine, lit) = (Boolean){
        .value = value, .variable = side_variable(side) & 0x1FFFFFFF, .meaning = meaning & 3};
}

static void set_truth(Engine *engine, Lit lit, Position position) {
    engine->truth[lit] = 1;
    engine->truth[lit_not(lit)] = -1;
    boolean_of(engine, lit)->position = position;
}

IntView engine_new_range(Engine *engine, int64_t min, int64_t max) {
    CHECK(engine_level(engine) == 0);
    CHECK(-INT_LIMIT <= min && min <= max && max <= INT_LIMIT);
    if (engine->integers.count == 1 << 29) memory_exhausted();
    uint32_t old_capacity = engine->integers.capacity;
    Side side = engine->integers.count << 1;
    VEC_PUSH(&engine->integers, (Integer){0});

    size_t capacity = engine->integers.capacity;
    if (capacity != old_capacity) {
        engine->lower = memory_resize(engine->lower, 2 * capacity, sizeof(int64_t));
        engine->sides = memory_resize(engine->sides, 2 * capacity, sizeof(SideState));
    }
    engine->lower[side] = min;
    engine->lower[side_opposite(side)] = -max;
    engine->sides[side] = (SideState){.notified = min};
    engine->sides[side_opposite(side)] = (SideState){.notified = -max};
    return (IntView){side, 0};
}

IntView engine_new_integer(Engine *engine, const IntSet *domain) {
    IntView x = engine_new_range(engine, intset_min(domain), intset_max(domain));
    if (domain->count > 1) integer_of(engine, x.side)->sparse_domain = domain;
    return x;
}

IntView engine_constant(Engine *engine, int64_t value) {
    if (value >= -MAX_OFFSET && value <= MAX_OFFSET) return (IntView){0, value};
    return engine_new_range(engine, value, value);
}

/* Returns the index of the first entry whose bound is at least `bound`. */
static uint32_t find_bound_literal(const SideState *state, int64_t bound) {
    uint32_t low = 0, high = state->bound_literals.count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (state->bound_literals.items[middle].bound < bound)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Lit engine_find_literal(const Engine *engine, Side side, int64_t bound) {
    const SideState *state = &engine->sides[side];
    uint32_t at = find_bound_literal(state, bound);
    bool found = at < state->bound_literals.count && state->bound_literals.items[at].bound == bound;
    return found ? state->bound_literals.items[at].lit : NO_LIT;
}

enum { LITERALS_MOVED_PER_STEP = 256 };

static void insert_bound_literal(Engine *engine, Atom atom, Lit lit) {
    SideState *state = &engine->sides[atom.side];
    uint32_t at = find_bound_literal(state, atom.bound);
    engine->counts.work += (state->bound_literals.count - at) / LITERALS_MOVED_PER_STEP;
    VEC_RESERVE(&state->bound_literals, (size_t)state->bound_literals.count + 1);
    BoundLiteral *literals = state->bound_literals.items;
    memmove(literals + at + 1, literals + at,
            (state->bound_literals.count++ - at) * sizeof(BoundLiteral));
    literals[at] = (BoundLiteral){atom.bound, lit};

    if (atom_holds(engine, atom)) {
        state->true_literals++;
        set_truth(engine, lit, bound_position(engine, atom.side, atom.bound));
    }
}

static Lit new_bound_literal(Engine *engine, Side side, int64_t bound, bool transient) {
    bool reuse = transient && engine->spare_booleans.count > 0;
    Lit lit = reuse ? VEC_POP(&engine->spare_booleans) << 1 : engine_new_boolean(engine);
    give_meaning(engine, lit, MEANING_BOUND, side, bound);
    boolean_of(engine, lit)->transient = transient;
    engine->transient_booleans += transient;
    engine->truth[lit] = engine->truth[lit_not(lit)] = 0;

    Atom atom = side_at_least(side, bound);
    insert_bound_literal(engine, atom, lit);
    insert_bound_literal(engine, atom_not(atom), lit_not(lit));
    return lit;
}

static Lit bound_literal(Engine *engine, Atom atom, bool transient) {
    if (holds_at_root(engine, atom)) return LIT_TRUE;
    if (holds_at_root(engine, atom_not(atom))) return LIT_FALSE;
    if (atom.side & 1) return lit_not(bound_literal(engine, atom_not(atom), transient));

    /* Bounds that differ only by a hole share a literal. */
    const IntSet *domain = integer_of(engine, atom.side)->sparse_domain;
    if (domain && !transient)
        atom.bound = MAX(atom.bound, domain->ranges[intset_find(domain, atom.bound)].min);

    Lit lit = engine_find_literal(engine, atom.side, atom.bound);
    if (lit == NO_LIT) return new_bound_literal(engine, atom.side, atom.bound, transient);

    if (!transient && boolean_of(engine, lit)->transient) {
        boolean_of(engine, lit)->transient = false;
        engine->transient_booleans--;
    }
    return lit;
}

Lit engine_literal(Engine *engine, Atom atom) {
    return atom_is_bound(atom) ? bound_literal(engine, atom, false) : atom.lit;
}

Lit engine_transient_literal(Engine *engine, Atom atom) {
    return atom_is_bound(atom) ? bound_literal(engine, atom, true) : atom.lit;
}

/* Adds a clause that defines a literal, and so holds under any guard. */
#define DEFINE(engine, ...)                                                                        \
    clauses_add_at_root((engine), (Lit[]){__VA_ARGS__}, COUNT_OF(((Lit[]){__VA_ARGS__})))

static Lit new_equality_literal(Engine *engine, IntView x, int64_t value) {
    Lit above = engine_literal(engine, at_least(x, value));
    Lit below = engine_literal(engine, at_most(x, value));
    if (above == LIT_TRUE) return below;
    if (below == LIT_TRUE) return above;

    Lit equal = engine_new_boolean(engine);
    DEFINE(engine, lit_not(equal), above);
    DEFINE(engine, lit_not(equal), below);
    DEFINE(engine, equal, lit_not(above), lit_not(below));
    return equal;
}

static uint64_t hash_equality_literal(Side side, int64_t value) {
    return hash_mix(side_variable(side), (uint64_t)value);
}

static Lit find_equality_literal(const Engine *engine, Side side, int64_t value) {
    HashProbe probe =
        hash_probe(&engine->equality_literal_index, hash_equality_literal(side, value));
    while (hash_next(&engine->equality_literal_index, &probe)) {
        const EqualityLiteral *known = &engine->equality_literals.items[probe.index];
        if (known->variable == side_variable(side) && known->value == value) return known->lit;
    }
    return NO_LIT;
}

Lit engine_value_literal(Engine *engine, IntView x, int64_t value) {
    if (!can_be(engine, x, value)) return LIT_FALSE;
    if (is_fixed(engine, x)) return LIT_TRUE;
    if (is_encoded(engine, x)) return value_literal(engine, x, value);

    value = side_value(x.side, value - x.offset);
    x = (IntView){x.side & ~1U, 0};
    Lit lit = find_equality_literal(engine, x.side, value);
    if (lit != NO_LIT) return lit;

    lit = new_equality_literal(engine, x, value);
    hash_insert(&engine->equality_literal_index, hash_equality_literal(x.side, value),
                engine->equality_literals.count);
    VEC_PUSH(&engine->equality_literals, (EqualityLiteral){side_variable(x.side), lit, value});
    return lit;
}

static void lay_out_slots(Engine *engine, IntView x, Integer *encoded) {
    uint64_t span = (uint64_t)upper(engine, x) - (uint64_t)lower(engine, x) + 1;
    encoded->first_value = lower(engine, x);
    if (span <= tunables.dense_slots || span <= (uint64_t)encoded->size * tunables.dense_waste) {
        encoded->slots = (uint32_t)span;
        return;
    }

    int64_t *values = ARENA_ARRAY(&engine->arena, int64_t, encoded->size);
    EACH_VALUE (value, engine, x)
        values[encoded->slots++] = value;
    encoded->values = values;
}

/* Makes each equality literal from before the encoding equivalent to the new literal of its
 * value. */
static void link_equality_literals(Engine *engine, Side side) {
    const Integer *integer = integer_of(engine, side);
    for (uint32_t slot = 0; slot < integer->slots; slot++) {
        Lit earlier = find_equality_literal(engine, side, slot_value(integer, slot));
        if (earlier == NO_LIT) continue;
        DEFINE(engine, lit_not(earlier), slot_literal(integer, slot));
        DEFINE(engine, earlier, lit_not(slot_literal(integer, slot)));
    }
}

bool engine_encode(Engine *engine, IntView x, uint64_t limit) {
    CHECK(engine_level(engine) == 0);
    if (domain_size(engine, x) > limit) return false;
    if (is_encoded(engine, x)) return true;

    x = (IntView){x.side & ~1U, 0};
    Integer encoded = *integer_of(engine, x.side);
    encoded.size = (uint32_t)domain_size(engine, x);
    encoded.first_literal = engine->booleans.count << 1;
    lay_out_slots(engine, x, &encoded);

    for (uint32_t slot = 0; slot < encoded.slots; slot++) {
        int64_t value = slot_value(&encoded, slot);
        Lit lit = engine_new_boolean(engine);
        give_meaning(engine, lit, MEANING_VALUE, x.side, value);
        if (!can_be(engine, x, value))
            set_truth(engine, lit_not(lit), 0);
        else if (encoded.size == 1)
            set_truth(engine, lit, 0);
    }
    *integer_of(engine, x.side) = encoded;
    link_equality_literals(engine, x.side);
    return true;
}

static void drop_bound_literals(Engine *engine, Side side, const bool *used) {
    SideState *state = &engine->sides[side];
    uint32_t kept = 0;
    state->true_literals = 0;
    VEC_EACH (entry, &state->bound_literals) {
        if (!used[lit_boolean(entry->lit)]) continue;
        state->bound_literals.items[kept++] = *entry;
        state->true_literals += entry->bound <= engine->lower[side];
    }
    state->bound_literals.count = kept;
}

void engine_recycle_literals(Engine *engine) {
    CHECK(engine_level(engine) == 0 && engine->trail.count == 1);
    bool *used = NEW_ARRAY(bool, engine->booleans.count);
    clauses_mark_booleans(engine, used);

    for (uint32_t index = 0; index < engine->booleans.count; index++) {
        Boolean *boolean = &engine->booleans.items[index];
        used[index] |= !boolean->transient;
        if (used[index]) continue;

        /* A recycled Boolean counts as assigned, so that nothing branches on it. */
        *boolean = (Boolean){.meaning = MEANING_PLAIN};
        set_truth(engine, index << 1, 0);
        engine->transient_booleans--;
        VEC_PUSH(&engine->spare_booleans, index);
    }
    for (Side side = 0; side < 2 * engine->integers.count; side++)
        drop_bound_literals(engine, side, used);
    free(used);
}
