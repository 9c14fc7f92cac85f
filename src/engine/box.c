/* Only the assumptions are stored, and each query works out what they imply. */
#include "engine/box.h"

static int64_t root_lower(const Engine *engine, Side side) {
    if (engine_level(engine) == 0) return engine->lower[side];
    return side_lower_before(engine, side, engine->levels.items[0].events);
}

/* Returns the bound as it was stated, which may lie in a hole. */
static inline int64_t stated_lower(Box *box, Side side) {
    if (box->lower.items[side] == INT64_MIN) {
        box->lower.items[side] = root_lower(box->engine, side);
        VEC_PUSH(&box->sides, side);
    }
    return box->lower.items[side];
}

static bool is_stated(const Box *box, Lit lit) {
    return box->assumed.items[lit] || holds_at_root(box->engine, atom_of(lit));
}

void box_reset(Box *box, const Engine *engine) {
    box->engine = engine;
    VEC_EACH (side, &box->sides)
        box->lower.items[*side] = INT64_MIN;
    VEC_EACH (atom, &box->atoms)
        if (!atom_is_bound(*atom)) box->assumed.items[atom->lit] = false;
    box->sides.count = box->atoms.count = 0;

    while (box->lower.count < 2 * engine->integers.count)
        VEC_PUSH(&box->lower, INT64_MIN);
    while (box->assumed.count < 2 * engine->booleans.count)
        VEC_PUSH(&box->assumed, false);
}

void box_free(Box *box) {
    VEC_FREE(&box->lower);
    VEC_FREE(&box->sides);
    VEC_FREE(&box->assumed);
    VEC_FREE(&box->atoms);
}

void box_assume(Box *box, Atom atom) {
    if (!atom_is_bound(atom)) atom = literal_meaning(box->engine, atom.lit);
    VEC_PUSH(&box->atoms, atom);
    box->queries++;
    if (atom_is_bound(atom)) {
        box->lower.items[atom.side] = MAX(stated_lower(box, atom.side), atom.bound);
        return;
    }

    box->assumed.items[atom.lit] = true;
    const Boolean *boolean = boolean_of(box->engine, atom.lit);
    if (boolean->meaning == MEANING_VALUE && !(atom.lit & 1)) {
        IntView x = {(Side)boolean->variable << 1, 0};
        box_assume(box, at_least(x, boolean->value));
        box_assume(box, at_most(x, boolean->value));
    }
}

bool box_is_empty(Box *box) {
    VEC_EACH (atom, &box->atoms) {
        Side side = atom->side;
        if (!atom_is_bound(*atom)) {
            if (is_stated(box, lit_not(atom->lit))) return true;
            side = (Side)boolean_of(box->engine, atom->lit)->variable << 1;
        }
        if (box_lower(box, (IntView){side, 0}) > -stated_lower(box, side_opposite(side)))
            return true;
    }
    return false;
}

int64_t box_first_from(Box *box, IntView x, int64_t value) {
    const Integer *integer = integer_of(box->engine, x.side);
    int64_t top = -stated_lower(box, side_opposite(x.side));
    int64_t bound = MAX(value - x.offset, stated_lower(box, x.side));
    box->queries++;

    for (; bound <= top; bound++, box->queries++) {
        if (integer->sparse_domain) bound = skip_holes(integer->sparse_domain, x.side, bound);
        if (integer->slots == 0 || bound > top) break;

        /* A sparse encoding has no slots for the values that were gone when it was made. */
        uint32_t slot = slot_of(integer, side_value(x.side, bound));
        if (side_value(x.side, slot_value(integer, slot)) < bound) slot--;
        bound = side_value(x.side, slot_value(integer, slot));
        if (!is_stated(box, lit_not(slot_literal(integer, slot)))) break;
    }
    return bound + x.offset;
}

int64_t box_lower(Box *box, IntView x) {
    return box_first_from(box, x, -INT_LIMIT + x.offset);
}

bool box_is_true(Box *box, Lit lit) {
    const Boolean *boolean = boolean_of(box->engine, lit);
    box->queries++;
    if (boolean->meaning == MEANING_BOUND) return box_holds(box, literal_meaning(box->engine, lit));
    if (is_stated(box, lit)) return true;
    if (boolean->meaning == MEANING_PLAIN) return false;

    Side side = (Side)boolean->variable << 1;
    if (lit & 1)
        return boolean->value < stated_lower(box, side) ||
               -boolean->value < stated_lower(box, side_opposite(side));
    IntView x = {side, 0};
    return box_lower(box, x) == boolean->value && box_upper(box, x) == boolean->value;
}

bool box_can_meet(Box *box, IntView x, IntView y) {
    int64_t top = MIN(box_upper(box, x), box_upper(box, y));
    for (int64_t value = box_lower(box, x); value <= top;) {
        int64_t next = box_first_from(box, y, value);
        if (next == value) return true;
        value = box_first_from(box, x, next);
    }
    return false;
}

/* Returns the value of the term's variable at which the term is least. */
static int64_t cheapest_value(Box *box, Summand term) {
    if (summand_is_literal(term))
        return term.coefficient > 0 ? box_is_true(box, term.lit) : !box_is_false(box, term.lit);
    IntView x = {term.side, 0};
    return term.coefficient > 0 ? box_lower(box, x) : box_upper(box, x);
}

bool box_exceeds(Box *box, const Summand *terms, uint32_t count, Int128 limit) {
    ExactSum least = {0};
    for (uint32_t i = 0; i < count; i++)
        exact_sum_add(&least, (Int128)terms[i].coefficient * cheapest_value(box, terms[i]));
    return exact_sum_exceeds(least, limit);
}
