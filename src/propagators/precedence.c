/* condition -> x <= y, on bounds.
 *
 * The engine follows the two edges itself when a bound moves. The propagator runs only when the
 * condition becomes true, and gives the explanations. */
#include "engine/box.h"
#include "propagators/posters.h"

enum { RAISED_Y, LOWERED_X };

typedef struct {
    Propagator base;
    Lit condition;
    IntView x, y;
} Precedence;

static bool propagate(Engine *engine, Propagator *self) {
    const Precedence *p = (Precedence *)self;
    if (lower(engine, p->x) > upper(engine, p->y))
        return set_true(engine, lit_not(p->condition), lazy_reason(self, EDGE_REFUTED));
    if (!is_true(engine, p->condition)) return true;

    return set_lower(engine, p->y, lower(engine, p->x), lazy_reason(self, RAISED_Y)) &&
           set_upper(engine, p->x, upper(engine, p->y), lazy_reason(self, LOWERED_X));
}

static void explain(Engine *engine, Propagator *self, uint32_t change, Atom consequence) {
    const Precedence *p = (Precedence *)self;
    if (change == EDGE_REFUTED) {
        int64_t top = past_upper(engine, p->y);
        because(engine, at_most(p->y, top));
        because(engine, at_least(p->x, top + 1));
        return;
    }

    because_true(engine, p->condition);
    if (change == RAISED_Y)
        because(engine, at_least(p->x, consequence.bound + p->y.offset));
    else
        because(engine, at_most(p->y, p->x.offset - consequence.bound));
}

static bool linearise(Engine *engine, Propagator *self, uint32_t change, Inequality *out) {
    const Precedence *p = (Precedence *)self;
    because_true(engine, p->condition);
    inequality_add(out, 1, p->x);
    inequality_add(out, -1, p->y);
    return change != EDGE_REFUTED;
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const Precedence *p = (const Precedence *)self;
    return box_is_true(box, p->condition) && box_lower(box, p->x) > box_upper(box, p->y);
}

static const PropagatorType precedence_type = {
    .name = "precedence",
    .propagate = propagate,
    .explain = explain,
    .linearise = linearise,
    .verify = verify,
};

void add_precedence(Engine *engine, Lit condition, IntView x, IntView y) {
    if (is_false(engine, condition) || upper(engine, x) <= lower(engine, y)) return;
    if (x.side == y.side) {
        if (x.offset > y.offset) ADD_CLAUSE(engine, lit_not(condition));
        return;
    }
    if (is_fixed(engine, x) || is_fixed(engine, y)) {
        Atom atom =
            is_fixed(engine, x) ? at_least(y, lower(engine, x)) : at_most(x, lower(engine, y));
        ADD_CLAUSE(engine, lit_not(condition), engine_literal(engine, atom));
        return;
    }

    Precedence *p = NEW_PROPAGATOR(engine, Precedence, 0, &precedence_type, PRIORITY_FAST);
    Propagator *self = &p->base;
    *p = (Precedence){*self, condition, x, y};
    listen_true(engine, self, condition);
    if (engine->guard != LIT_TRUE) {
        listen_lower(engine, self, x);
        listen_lower(engine, self, view_negate(y));
        return;
    }

    int64_t gap = x.offset - y.offset;
    engine_add_edge(engine, x.side, (Edge){y.side, condition, lazy_reason(self, RAISED_Y), gap});
    engine_add_edge(engine, side_opposite(y.side),
                    (Edge){side_opposite(x.side), condition, lazy_reason(self, LOWERED_X), gap});
}
