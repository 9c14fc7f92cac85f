/* condition -> sum(a * x) <= c, on bounds, for numbers of any size.
 *
 * The plain method: each run adds up the lower bounds, and each explanation names them all. */
#include "engine/box.h"
#include "propagators/posters.h"
#include "propagators/sum.h"

/* This is more than any one term can span. */
#define BOUNDLESS (((Int128)1 << 126) + 1)

typedef struct {
    Propagator base;
    Lit condition;
    uint32_t count;
    Int128 limit;
    Summand terms[];
} WideLinear;

/* Returns the slack, which is exact unless it is so far from zero that only its sign matters. */
static Int128 slack_of(const Engine *engine, const WideLinear *linear) {
    Int128 slack = linear->limit;
    int64_t wraps = 0;
    for (const Summand *term = linear->terms; term < linear->terms + linear->count; term++) {
        Int128 least = (Int128)term->coefficient * operand_lower(engine, summand_operand(*term));
        if (__builtin_sub_overflow(slack, least, &slack)) wraps += least < 0 ? 1 : -1;
    }
    return wraps == 0 ? slack : wraps > 0 ? BOUNDLESS : -1;
}

static bool propagate(Engine *engine, Propagator *self) {
    const WideLinear *linear = (WideLinear *)self;
    if (is_false(engine, linear->condition)) return true;

    Int128 slack = slack_of(engine, linear);
    engine->counts.work += linear->count;
    if (slack < 0)
        return set_true(engine, lit_not(linear->condition), lazy_reason(self, linear->count));
    if (!is_true(engine, linear->condition)) return true;

    for (uint32_t i = 0; i < linear->count; i++) {
        Operand x = summand_operand(linear->terms[i]);
        int64_t low = operand_lower(engine, x), coefficient = linear->terms[i].coefficient;
        if (((Int128)operand_upper(engine, x) - low) * coefficient <= slack) continue;

        Atom bound = operand_at_most(x, (int64_t)(low + slack / coefficient));
        if (!set_atom(engine, bound, lazy_reason(self, i))) return false;
    }
    return true;
}

static void explain(Engine *engine, Propagator *self, uint32_t changed, Atom consequence) {
    (void)consequence;
    const WideLinear *linear = (WideLinear *)self;
    if (changed < linear->count) because_true(engine, linear->condition);

    for (uint32_t i = 0; i < linear->count; i++) {
        Summand term = linear->terms[i];
        if (i == changed) continue;
        if (!summand_is_literal(term))
            because(engine, side_at_least(term.side, past_lower(engine, (IntView){term.side, 0})));
        else if (was_true(engine, term.lit))
            because_true(engine, term.lit);
    }
}

static bool linearise(Engine *engine, Propagator *self, uint32_t changed, Inequality *out) {
    const WideLinear *linear = (WideLinear *)self;
    if (changed == linear->count || summand_is_literal(linear->terms[changed])) return false;

    because_true(engine, linear->condition);
    out->limit = linear->limit;
    for (const Summand *term = linear->terms; term < linear->terms + linear->count; term++) {
        if (!summand_is_literal(*term)) {
            inequality_add(out, term->coefficient, (IntView){term->side, 0});
        } else if (was_true(engine, term->lit)) {
            because_true(engine, term->lit);
            out->limit -= term->coefficient;
        }
    }
    return true;
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const WideLinear *linear = (const WideLinear *)self;
    return box_is_true(box, linear->condition) &&
           box_exceeds(box, linear->terms, linear->count, linear->limit);
}

static const PropagatorType wide_linear_type = {
    .name = "wide_linear",
    .propagate = propagate,
    .explain = explain,
    .linearise = linearise,
    .verify = verify,
};

void add_wide_linear(Engine *engine, Lit condition, const OperandSum *sum, Int128 limit) {
    WideLinear *linear = NEW_PROPAGATOR(engine, WideLinear, sum->count * sizeof(Summand),
                                        &wide_linear_type, PRIORITY_LINEAR);
    *linear = (WideLinear){linear->base, condition, sum->count, limit};
    listen_true(engine, &linear->base, condition);
    for (uint32_t i = 0; i < sum->count; i++) {
        Summand term = linear->terms[i] = sum->terms[i];
        if (summand_is_literal(term))
            listen_true(engine, &linear->base, term.lit);
        else
            listen_lower(engine, &linear->base, (IntView){term.side, 0});
    }
}
