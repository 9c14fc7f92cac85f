/* condition -> x = y.
 *
 * Small domains get clauses between their values. Others get two precedences and, if both are
 * encoded, a propagator that copies the holes. */
#include "engine/box.h"
#include "propagators/posters.h"

typedef struct {
    Propagator base;
    Lit condition;
    IntView x, y;
} Equality;

bool copy_holes(Engine *engine, Lit condition, IntView from, IntView to) {
    CHECK(is_true(engine, condition) && is_encoded(engine, from) && is_encoded(engine, to));
    EACH_VALUE (value, engine, to) {
        engine->counts.work++;
        if (can_be(engine, from, value)) continue;
        because_true(engine, condition);
        because_true(engine, lit_not(value_literal(engine, from, value)));
        if (!set_true(engine, lit_not(value_literal(engine, to, value)), stored_reason(engine)))
            return false;
    }
    return true;
}

static bool follow(Engine *engine, Lit condition, IntView from, IntView to) {
    if (is_fixed(engine, to) && !can_be(engine, from, lower(engine, to))) {
        because_equal(engine, to, lower(engine, to));
        because_true(engine, lit_not(value_literal(engine, from, lower(engine, to))));
        return set_true(engine, lit_not(condition), stored_reason(engine));
    }
    return !is_true(engine, condition) || copy_holes(engine, condition, from, to);
}

static bool propagate(Engine *engine, Propagator *self) {
    const Equality *equality = (Equality *)self;
    if (is_false(engine, equality->condition)) return true;
    return follow(engine, equality->condition, equality->x, equality->y) &&
           follow(engine, equality->condition, equality->y, equality->x);
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const Equality *equality = (const Equality *)self;
    return box_is_true(box, equality->condition) && !box_can_meet(box, equality->x, equality->y);
}

static const PropagatorType equality_type = {
    .name = "equality",
    .propagate = propagate,
    .verify = verify,
};

static void add_value_implications(Engine *engine, Lit condition, IntView x, IntView y) {
    EACH_VALUE (value, engine, x)
        ADD_CLAUSE(engine, lit_not(condition), lit_not(value_literal(engine, x, value)),
                   value_literal(engine, y, value));
}

void add_equality(Engine *engine, Lit condition, IntView x, IntView y, Strength strength) {
    uint64_t limit =
        strength == STRENGTH_DOMAIN ? tunables.encode_needed : tunables.equality_clause_values;
    bool is_small = domain_size(engine, x) <= limit && domain_size(engine, y) <= limit;
    if (is_small && strength != STRENGTH_BOUNDS) {
        engine_encode(engine, x, limit);
        engine_encode(engine, y, limit);
        add_value_implications(engine, condition, x, y);
        add_value_implications(engine, condition, y, x);
        return;
    }

    add_precedence(engine, condition, x, y);
    add_precedence(engine, condition, y, x);
    if (!is_encoded(engine, x) || !is_encoded(engine, y) || strength == STRENGTH_BOUNDS) return;

    Equality *equality = NEW_PROPAGATOR(engine, Equality, 0, &equality_type, PRIORITY_LINEAR);
    *equality = (Equality){equality->base, condition, x, y};
    listen_true(engine, &equality->base, condition);
    listen_domain(engine, &equality->base, x);
    listen_domain(engine, &equality->base, y);
}
