/* z = max(x), on bounds; the minimum and |x| are the same on negated views.
 *
 * Precedences keep z above each x. This propagator keeps z below the greatest of them and, once
 * only one x can reach z, keeps that one above z. */
#include "engine/box.h"
#include "propagators/posters.h"

enum { SELECTED_OPERANDS = 8 };

typedef struct {
    Propagator base;
    IntView z;
    uint32_t count;
    IntView xs[];
} Maximum;

static bool propagate(Engine *engine, Propagator *self) {
    const Maximum *max = (Maximum *)self;
    int64_t top = -INT_LIMIT - 1, floor = lower(engine, max->z), ceiling = upper(engine, max->z);
    uint32_t reaching = 0, last = 0;
    for (uint32_t i = 0; i < max->count && (reaching < 2 || top < ceiling); i++) {
        int64_t high = upper(engine, max->xs[i]);
        top = MAX(top, high);
        if (high < floor) continue;
        reaching++;
        last = i;
    }
    engine->counts.work += max->count / 2;

    if (!set_upper(engine, max->z, top, lazy_reason(self, max->count))) return false;
    return reaching > 1 || set_lower(engine, max->xs[last], floor, lazy_reason(self, last));
}

/* Explains that z was at least `least`, and out of reach of all operands but the chosen one. */
static void because_others_fall_short(Engine *engine, const Maximum *max, uint32_t chosen,
                                      int64_t least) {
    for (uint32_t i = 0; i < max->count; i++)
        if (i != chosen) least = MAX(least, past_upper(engine, max->xs[i]) + 1);
    for (uint32_t i = 0; i < max->count; i++)
        if (i != chosen) because(engine, at_most(max->xs[i], least - 1));
    because(engine, at_least(max->z, least));
}

static void explain(Engine *engine, Propagator *self, uint32_t changed, Atom consequence) {
    const Maximum *max = (Maximum *)self;
    if (changed < max->count) {
        because_others_fall_short(engine, max, changed,
                                  consequence.bound + max->xs[changed].offset);
        return;
    }
    for (uint32_t i = 0; i < max->count; i++)
        because(engine, at_most(max->xs[i], max->z.offset - consequence.bound));
}

static bool linearise(Engine *engine, Propagator *self, uint32_t changed, Inequality *out) {
    (void)changed;
    const Maximum *max = (Maximum *)self;
    uint32_t reaching = 0, chosen = 0;
    for (uint32_t i = 0; i < max->count; i++) {
        if (past_upper(engine, max->xs[i]) < past_lower(engine, max->z)) continue;
        reaching++;
        chosen = i;
    }
    if (reaching != 1) return false;

    because_others_fall_short(engine, max, chosen, -INT_LIMIT);
    inequality_add(out, 1, max->z);
    inequality_add(out, -1, max->xs[chosen]);
    return true;
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const Maximum *max = (const Maximum *)self;
    for (uint32_t i = 0; i < max->count; i++)
        if (box_upper(box, max->xs[i]) >= box_lower(box, max->z)) return false;
    return true;
}

static const PropagatorType maximum_type = {
    .name = "maximum",
    .propagate = propagate,
    .explain = explain,
    .linearise = linearise,
    .verify = verify,
};

/* Bounds alone could creep round a cycle through the maximum. Once search says which operand is
 * the greatest, such a cycle is linear. */
static void add_selectors(Engine *engine, const IntView *xs, uint32_t count, IntView z) {
    Lit selectors[SELECTED_OPERANDS];
    for (uint32_t i = 0; i < count; i++) {
        selectors[i] = engine_new_boolean(engine);
        add_precedence(engine, selectors[i], z, xs[i]);
        add_precedence(engine, lit_not(selectors[i]), view_shift(xs[i], 1), z);
    }
    engine_add_clause(engine, selectors, count);
}

void add_maximum(Engine *engine, const IntView *xs, uint32_t count, IntView z) {
    if (count == 0) {
        ADD_CLAUSE(engine, LIT_FALSE);
        return;
    }

    Maximum *max =
        NEW_PROPAGATOR(engine, Maximum, count * sizeof(IntView), &maximum_type,
                       count <= tunables.fast_sum_terms ? PRIORITY_FAST : PRIORITY_LINEAR);
    *max = (Maximum){max->base, z, count};
    listen_lower(engine, &max->base, z);
    for (uint32_t i = 0; i < count; i++) {
        max->xs[i] = xs[i];
        listen_lower(engine, &max->base, view_negate(xs[i]));
        add_precedence(engine, LIT_TRUE, xs[i], z);
    }
}

static void add_selected_maximum(Engine *engine, const IntView *xs, uint32_t count, IntView z) {
    add_maximum(engine, xs, count, z);
    if (count <= SELECTED_OPERANDS && domain_size(engine, z) > tunables.selector_values)
        add_selectors(engine, xs, count, z);
}

void post_max(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    IntView z = posting_view(posting, arguments[1].ref);
    add_selected_maximum(posting->engine, posting_views(posting, arguments[0]), arguments[0].count,
                         z);
}

void post_min(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    IntView *xs = posting_views(posting, arguments[0]);
    for (uint32_t i = 0; i < arguments[0].count; i++)
        xs[i] = view_negate(xs[i]);
    IntView z = posting_view(posting, arguments[1].ref);
    add_selected_maximum(posting->engine, xs, arguments[0].count, view_negate(z));
}

/* Returns the magnitudes of x's initial values. They keep the holes, which bounds would otherwise
 * have to cross a step at a time. */
static const IntSet *magnitudes_of(Engine *engine, IntView x) {
    const IntSet *domain = integer_of(engine, x.side)->sparse_domain;
    if (!domain) return intset_range(&engine->arena, 0, MAX(-lower(engine, x), upper(engine, x)));

    Range *ranges = ARENA_ARRAY(&engine->arena, Range, domain->count);
    for (uint32_t i = 0; i < domain->count; i++) {
        int64_t a = side_value(x.side, domain->ranges[i].min) + x.offset;
        int64_t b = side_value(x.side, domain->ranges[i].max) + x.offset;
        ranges[i] =
            (Range){(a < 0) != (b < 0) ? 0 : MIN(llabs(a), llabs(b)), MAX(llabs(a), llabs(b))};
    }
    return intset_of_ranges(&engine->arena, ranges, domain->count);
}

IntView add_magnitude(Engine *engine, IntView x) {
    if (lower(engine, x) >= 0) return x;
    if (upper(engine, x) <= 0) return view_negate(x);

    IntView z = engine_new_integer(engine, magnitudes_of(engine, x));
    add_maximum(engine, (IntView[]){x, view_negate(x)}, 2, z);
    return z;
}

/* Bounds cannot say that x lies outside a gap round zero. So where values matter, clauses tie each
 * value of x to one of z. */
static void tie_magnitudes(Engine *engine, IntView x, IntView z) {
    EACH_VALUE (value, engine, x)
        ADD_CLAUSE(engine, lit_not(value_literal(engine, x, value)),
                   value_literal(engine, z, llabs(value)));
    EACH_VALUE (value, engine, z)
        ADD_CLAUSE(engine, lit_not(value_literal(engine, z, value)),
                   value_literal(engine, x, value), value_literal(engine, x, -value));
}

void post_abs(Posting *posting, const Constraint *constraint) {
    Engine *engine = posting->engine;
    IntView x = posting_view(posting, constraint->arguments[0].ref);
    IntView z = posting_view(posting, constraint->arguments[1].ref);
    ADD_CLAUSE(engine, literal_at_least(engine, z, 0));
    add_maximum(engine, (IntView[]){x, view_negate(x)}, 2, z);

    bool wanted = constraint->strength == STRENGTH_DOMAIN ||
                  (constraint->strength == STRENGTH_DEFAULT && is_encoded(engine, z));
    if (wanted && engine_encode(engine, x, tunables.encode_useful) &&
        engine_encode(engine, z, tunables.encode_useful))
        tie_magnitudes(engine, x, z);
}
