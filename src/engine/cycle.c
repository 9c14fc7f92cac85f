/* This is Fourier-Motzkin elimination along the trail. It takes the inequality that last moved the
 * bound, and eliminates its most recently moved term by adding the inequality that moved that, and
 * so on. If that leads round a cycle, the variables on it cancel. What is left is implied by the
 * constraints, and says in one step what the cycle would take many to reach: `x < y` and `y < x`
 * sum to `0 < 0`. */
#include "engine/cycle.h"

#include "engine/known.h"

/* These limits keep the sums short and exact. */
enum { MAX_TERMS = 256 };
#define MAX_COEFFICIENT (INT64_C(1) << 40)
#define MAX_LIMIT ((Int128)1 << 80)

static bool is_small(const Inequality *inequality) {
    VEC_EACH (term, &inequality->terms)
        if (term->coefficient > MAX_COEFFICIENT) return false;
    return inequality->terms.count <= MAX_TERMS && wide_abs(inequality->limit) <= MAX_LIMIT;
}

/* Gets the inequality behind an event, and pushes its conditions on the engine's stack of atoms.
 * Returns false if there is none, or it is too large. */
static bool linearise(Engine *engine, Position position, Inequality *out) {
    Reason reason = engine->trail.items[position].reason;
    if (reason.kind < REASON_PROPAGATOR) return false;

    Propagator *propagator = engine->propagators.items[reason.kind - REASON_PROPAGATOR];
    out->terms.count = 0;
    out->limit = 0;
    engine->explained = position;
    uint32_t first = engine->atoms.count;
    because_true(engine, propagator->guard);
    if (!propagator->type->linearise ||
        !propagator->type->linearise(engine, propagator, reason.data, out) || !is_small(out))
        return false;

    if (CHECKED) audit_linearisation(engine, first, out, reason);
    return true;
}

static int64_t coefficient_of(const Inequality *inequality, Side side) {
    int64_t sum = 0;
    VEC_EACH (term, &inequality->terms) {
        if (term->side == side) sum += term->coefficient;
        if (term->side == side_opposite(side)) sum -= term->coefficient;
    }
    return sum;
}

static bool add_term(Inequality *sum, Side side, Int128 coefficient) {
    for (uint32_t i = 0; i < sum->terms.count; i++) {
        SideTerm known = sum->terms.items[i];
        if (side_variable(known.side) != side_variable(side)) continue;
        coefficient += known.side == side ? known.coefficient : -known.coefficient;
        sum->terms.items[i] = VEC_LAST(&sum->terms);
        sum->terms.count--;
        break;
    }
    if (wide_abs(coefficient) > MAX_COEFFICIENT) return false;
    inequality_add(sum, (int64_t)coefficient, (IntView){side, 0});
    return true;
}

/* Dividing by the common factor lets the limit be rounded down, which refutes `2x = 2y + 1`. */
static void reduce(Inequality *sum) {
    Int128 divisor = 0;
    VEC_EACH (term, &sum->terms)
        divisor = gcd(divisor, term->coefficient);
    if (divisor <= 1) return;

    VEC_EACH (term, &sum->terms)
        term->coefficient /= (int64_t)divisor;
    sum->limit = floor_div(sum->limit, divisor);
}

/* Sets sum = scale * sum + other_scale * other. Returns false if that grows too large. */
static bool combine(Inequality *sum, int64_t scale, const Inequality *other, int64_t other_scale) {
    VEC_EACH (term, &sum->terms)
        if (__builtin_mul_overflow(term->coefficient, scale, &term->coefficient)) return false;
    VEC_EACH (term, &other->terms)
        if (!add_term(sum, term->side, (Int128)term->coefficient * other_scale)) return false;

    sum->limit = sum->limit * scale + other->limit * other_scale;
    reduce(sum);
    return is_small(sum);
}

/* Returns the latest event before `when` that raised a term other than `bounded`, or 0. */
static Position latest_move(const Engine *engine, const Inequality *sum, Side bounded,
                            Position when) {
    Position latest = 0;
    VEC_EACH (term, &sum->terms) {
        if (term->side != bounded) latest = MAX(latest, move_before(engine, term->side, when));
    }
    return latest;
}

static Int128 slack_of(const Engine *engine, const Inequality *sum) {
    Int128 slack = sum->limit;
    VEC_EACH (term, &sum->terms)
        slack -= (Int128)term->coefficient * engine->lower[term->side];
    return slack;
}

/* Returns a term whose range is wider than the slack allows, or NULL. */
static const SideTerm *narrowed_term(const Engine *engine, const Inequality *sum, Int128 slack) {
    VEC_EACH (term, &sum->terms) {
        Int128 range = (Int128)side_upper(engine, term->side) - engine->lower[term->side];
        if (range * term->coefficient > slack) return term;
    }
    return NULL;
}

/* Adds up inequalities back from an event. Returns true once they have led back to the event's
 * variable, and their sum narrows a domain or fails. */
static bool sum_cycle(Engine *engine, Position position, Inequality *sum, Inequality *step) {
    Side start = engine->trail.items[position].subject;
    uint64_t steps_left = tunables.cycle_steps +
                          (engine->counts.work - engine->cycle_sought_at) / tunables.cycle_work;
    engine->cycle_sought_at = engine->counts.work;

    if (!linearise(engine, position, step) || !combine(sum, 1, step, 1)) return false;
    for (uint32_t laps = 0; laps < tunables.cycle_laps && steps_left > 0; steps_left--) {
        position = latest_move(engine, sum, side_opposite(start), position);
        if (position == 0 || !linearise(engine, position, step)) return false;

        Side side = engine->trail.items[position].subject;
        int64_t ours = coefficient_of(sum, side), theirs = -coefficient_of(step, side);
        laps += coefficient_of(step, start) != 0;
        if (theirs <= 0 || !combine(sum, theirs, step, ours)) return false;

        Int128 slack = slack_of(engine, sum);
        if (slack < 0 || (laps > 0 && narrowed_term(engine, sum, slack))) return true;
    }
    return false;
}

static void check_against_known(const Engine *engine, const Inequality *sum) {
    Summand terms[MAX_TERMS];
    for (uint32_t i = 0; i < sum->terms.count; i++)
        terms[i] = (Summand){sum->terms.items[i].coefficient, sum->terms.items[i].side, NO_LIT};
    known_check_inequality(engine, engine->atoms.items + engine->stored_atoms,
                           engine->atoms.count - engine->stored_atoms, terms, sum->terms.count,
                           sum->limit, "the sum of a cycle");
}

static bool enforce(Engine *engine, const Inequality *sum) {
    if (CHECKED) check_against_known(engine, sum);

    Int128 slack = slack_of(engine, sum);
    const SideTerm *narrowed = slack < 0 ? NULL : narrowed_term(engine, sum, slack);
    VEC_EACH (term, &sum->terms)
        if (term != narrowed) because(engine, side_at_least(term->side, engine->lower[term->side]));
    if (!narrowed) return engine_fail(engine);

    IntView x = {narrowed->side, 0};
    int64_t top = (int64_t)(lower(engine, x) + slack / narrowed->coefficient);
    return set_upper(engine, x, top, stored_reason(engine));
}

bool engine_cut_cycle(Engine *engine, Side side) {
    Inequality sum = {0}, step = {0};
    bool consistent = true;
    if (sum_cycle(engine, engine->sides[side].last_event, &sum, &step))
        consistent = enforce(engine, &sum);

    engine->atoms.count = engine->stored_atoms;
    VEC_FREE(&sum.terms);
    VEC_FREE(&step.terms);
    return consistent;
}
