/* when -> z is the saturated result of a calculation, on bounds.
 *
 * Interval arithmetic gives the bounds of z. It also serves backwards, as in box consistency
 * (Benhamou, McAllester and Van Hentenryck, 1994): an end of an input is cut off as far as the
 * result, with the input held there, misses z. */
#include "base/tunables.h"
#include "csp/calculation.h"
#include "engine/box.h"
#include "propagators/posters.h"

typedef struct {
    Propagator base;
    Lit when;
    Argument steps;
    Calculation calculation;
    bool *has_say;  /* By input, this tells whether the result depended on it as this run began. */
    uint64_t round; /* This is the engine's round in which the cuts were counted. */
    uint32_t cuts;
    IntView z;
    IntView xs[];
} Saturated;

static Bounds bounds_of_view(const Engine *engine, IntView x) {
    return (Bounds){lower(engine, x), upper(engine, x)};
}

static void because_of_inputs(Engine *engine, const Saturated *saturated) {
    because_true(engine, saturated->when);
    for (uint32_t i = 0; i < saturated->calculation.inputs; i++)
        if (saturated->has_say[i]) because_bounds(engine, saturated->xs[i]);
}

/* Returns whether z is missed if the input takes one of the `count` values at one end of its
 * bounds. */
static bool misses(Engine *engine, const Saturated *saturated, uint32_t input, bool from_top,
                   Int128 count) {
    const Calculation *calculation = &saturated->calculation;
    Bounds *bounds = &calculation->bounds[input], whole = *bounds;
    *bounds = from_top ? (Bounds){whole.max - count + 1, whole.max}
                       : (Bounds){whole.min, whole.min + count - 1};
    Bounds result = saturate(calculate(calculation));
    *bounds = whole;

    engine->counts.work += calculation->nodes;
    return bounds_are_empty(bounds_intersect(result, bounds_of_view(engine, saturated->z)));
}

static bool shave(Engine *engine, Saturated *saturated, uint32_t input, bool from_top) {
    IntView x = from_top ? view_negate(saturated->xs[input]) : saturated->xs[input];
    saturated->calculation.bounds[input] = bounds_of_view(engine, saturated->xs[input]);
    if (is_fixed(engine, x) || !misses(engine, saturated, input, from_top, 1)) return true;

    Int128 cut = 1, too_many = (Int128)upper(engine, x) - lower(engine, x) + 1;
    for (Int128 count = 2; too_many - cut > 1; count = (cut + too_many) / 2)
        *(misses(engine, saturated, input, from_top, count) ? &cut : &too_many) = count;

    saturated->cuts++;
    because_of_inputs(engine, saturated);
    because_bounds(engine, saturated->z);
    return set_lower(engine, x, (int64_t)(lower(engine, x) + cut), stored_reason(engine));
}

static bool propagate(Engine *engine, Propagator *self) {
    Saturated *saturated = (Saturated *)self;
    const Calculation *calculation = &saturated->calculation;
    if (!is_true(engine, saturated->when)) return true;

    for (uint32_t i = 0; i < calculation->inputs; i++)
        calculation->bounds[i] = bounds_of_view(engine, saturated->xs[i]);
    Bounds result = saturate(calculate(calculation)), z = bounds_of_view(engine, saturated->z);
    for (uint32_t i = 0; i < calculation->inputs; i++)
        saturated->has_say[i] = calculation->is_needed[i];
    engine->counts.work += calculation->nodes;

    if (result.min > z.min || result.max < z.max) {
        because_of_inputs(engine, saturated);
        if (bounds_are_empty(result)) return engine_fail(engine);

        Reason reason = stored_reason(engine);
        if (!set_lower(engine, saturated->z, (int64_t)result.min, reason) ||
            !set_upper(engine, saturated->z, (int64_t)result.max, reason))
            return false;
    }
    if (result.min >= z.min && result.max <= z.max) return true;

    /* A cut is costly, so bounds that creep are soon left to search. */
    if (saturated->round != engine->round) saturated->cuts = 0;
    saturated->round = engine->round;
    if (saturated->cuts > tunables.saturated_cuts) return true;

    for (uint32_t i = 0; i < calculation->inputs; i++)
        if (saturated->has_say[i] &&
            !(shave(engine, saturated, i, false) && shave(engine, saturated, i, true)))
            return false;
    return true;
}

/* This works in a calculation of its own, since the propagator's may be in use. */
static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const Saturated *saturated = (const Saturated *)self;
    Arena arena = {0};
    Calculation calculation =
        calculation_new(&arena, saturated->steps, saturated->calculation.inputs);
    for (uint32_t i = 0; i < calculation.inputs; i++)
        calculation.bounds[i] =
            (Bounds){box_lower(box, saturated->xs[i]), box_upper(box, saturated->xs[i])};
    Bounds result = saturate(calculate(&calculation));
    arena_free(&arena);

    Bounds z = {box_lower(box, saturated->z), box_upper(box, saturated->z)};
    return box_is_true(box, saturated->when) && bounds_are_empty(bounds_intersect(result, z));
}

static const PropagatorType saturated_type = {
    .name = "saturated",
    .propagate = propagate,
    .verify = verify,
};

void post_saturated(Posting *posting, const Constraint *constraint) {
    Engine *engine = posting->engine;
    const Argument *arguments = constraint->arguments;
    uint32_t count = arguments[SATURATED_INPUTS].count;
    Lit when = posting_literal(posting, arguments[SATURATED_WHEN].ref);
    IntView *xs = posting_views(posting, arguments[SATURATED_INPUTS]);
    IntView z = posting_view(posting, arguments[SATURATED_RESULT].ref);
    if (is_false(engine, when)) return;

    Saturated *saturated = NEW_PROPAGATOR(engine, Saturated, count * sizeof(IntView),
                                          &saturated_type, PRIORITY_LINEAR);
    saturated->when = when;
    saturated->steps = arguments[SATURATED_STEPS];
    saturated->calculation = calculation_new(&engine->arena, arguments[SATURATED_STEPS], count);
    saturated->has_say = ARENA_ARRAY(&engine->arena, bool, count);
    saturated->z = z;

    listen_true(engine, &saturated->base, when);
    listen_bounds(engine, &saturated->base, z);
    for (uint32_t i = 0; i < count; i++) {
        saturated->xs[i] = xs[i];
        listen_bounds(engine, &saturated->base, xs[i]);
    }
}
