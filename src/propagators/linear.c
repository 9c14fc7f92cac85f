/* condition -> sum(a * x) <= c, on bounds, in 64 bits (Harvey and Schimpf 2002).
 *
 * The slack is c less the sum of the lower bounds, and no term can rise by more than that. The
 * engine keeps the slack up to date as the budget, less a reserve: the widest range that any term
 * had at the last run. So the propagator sleeps until it may have something to do, and then looks
 * only at the terms that began wide enough. An explanation spends what slack it has to spare on
 * leaving terms out. */
#include "engine/audit.h"
#include "propagators/posters.h"
#include "propagators/sum.h"

#define MAX_TOTAL_SPAN (INT64_C(1) << 60)
#define RESERVE_UNSET INT64_MIN
#define RESERVE_ASLEEP (-2 * MAX_TOTAL_SPAN)

typedef struct {
    int64_t coefficient;
    int64_t floor; /* The term counts from here, its lower bound at posting. */
    int64_t span;  /* The term could rise by this much from there. */
    Side side;     /* This is NO_SIDE for a literal. */
    Lit lit;
} LinearTerm;

typedef struct {
    Propagator base;
    Lit condition;
    uint32_t count;
    int64_t limit;
    int64_t reserve;    /* The slack is the budget plus this. Backtracking restores it. */
    LinearTerm terms[]; /* The widest span comes first. */
} NarrowLinear;

/* Returns how far a term had risen before an event. */
static inline int64_t rise_before(const Engine *engine, const LinearTerm *term, Position when) {
    if (term->side != NO_SIDE)
        return term->coefficient * (side_lower_before(engine, term->side, when) - term->floor);
    bool was_set = is_true(engine, term->lit) && boolean_of(engine, term->lit)->position < when;
    return was_set ? term->coefficient : 0;
}

static int64_t summed_slack(const Engine *engine, const NarrowLinear *linear) {

    int64_t slack = linear->limit;
    for (uint32_t i = 0; i < linear->count; i++)
        slack -= rise_before(engine, &linear->terms[i], engine->trail.count);
    return slack;
}

static int64_t current_slack(const Engine *engine, const NarrowLinear *linear) {
    if (linear->reserve == RESERVE_UNSET) return summed_slack(engine, linear);
    return budget_of(engine, &linear->base) + linear->reserve;
}

/* Narrows the terms to the slack, which cannot fail. Returns the widest range that is left. */
static int64_t narrow_terms(Engine *engine, NarrowLinear *linear, int64_t slack) {
    int64_t widest = 0;
    uint32_t i = 0;
    for (; i < linear->count && linear->terms[i].span > slack; i++) {
        const LinearTerm *term = &linear->terms[i];
        if (term->side == NO_SIDE) {
            if (is_open(engine, term->lit))
                engine_assign(engine, lit_not(term->lit), lazy_reason(&linear->base, i));
            continue;
        }

        int64_t low = engine->lower[term->side];
        int64_t range = (side_upper(engine, term->side) - low) * term->coefficient;
        if (range > slack) {
            int64_t steps = term->coefficient == 1 ? slack : slack / term->coefficient;
            engine_raise(engine, side_opposite(term->side), -(low + steps),
                         lazy_reason(&linear->base, i));
            range = steps * term->coefficient;
        }
        widest = MAX(widest, range);
    }
    engine->counts.work += i / 2;
    return i < linear->count ? MAX(widest, linear->terms[i].span) : widest;
}

static bool propagate(Engine *engine, Propagator *self) {
    NarrowLinear *linear = (NarrowLinear *)self;
    int64_t slack = current_slack(engine, linear), reserve = 0;
    if (CHECKED && audit_can_afford(engine, linear->count))
        CHECK(slack == summed_slack(engine, linear));

    if (slack < 0 &&
        !set_true(engine, lit_not(linear->condition), lazy_reason(self, linear->count)))
        return false;

    if (is_false(engine, linear->condition))
        reserve = RESERVE_ASLEEP;
    else if (is_true(engine, linear->condition))
        reserve = narrow_terms(engine, linear, slack);

    set_reversible(engine, &linear->reserve, reserve);
    set_budget(engine, self, slack - reserve);
    return true;
}

/* Returns how far the term would have risen if the consequence were false. */
static int64_t denied_rise(const LinearTerm *term, Atom consequence) {
    if (term->side == NO_SIDE) return term->coefficient;
    return term->coefficient * (1 - consequence.bound - term->floor);
}

static void explain(Engine *engine, Propagator *self, uint32_t changed, Atom consequence) {
    const NarrowLinear *linear = (NarrowLinear *)self;
    int64_t spare = -linear->limit - 1;
    if (changed < linear->count) {
        because_true(engine, linear->condition);
        spare += denied_rise(&linear->terms[changed], consequence);
    }

    /* The risen terms are listed first, each as its index and its rise. */
    uint32_t first = engine->atoms.count;
    for (uint32_t i = linear->count; i-- > 0;) {
        int64_t rise = i == changed ? 0 : rise_before(engine, &linear->terms[i], engine->explained);
        if (rise > 0) because(engine, (Atom){.lit = i, .bound = rise});
        spare += rise;
    }
    engine->counts.work += linear->count / 2;

    CHECK(spare >= 0);
    Atom *kept = engine->atoms.items + first;
    for (const Atom *risen = kept; risen < engine->atoms.items + engine->atoms.count; risen++) {
        const LinearTerm *term = &linear->terms[risen->lit];
        if (risen->bound <= spare) {
            spare -= risen->bound;
        } else if (term->side == NO_SIDE) {
            *kept++ = atom_of(term->lit);
        } else {
            int64_t steps = (risen->bound - spare - 1) / term->coefficient + 1;
            spare -= risen->bound - steps * term->coefficient;
            *kept++ = side_at_least(term->side, term->floor + steps);
        }
    }
    engine->atoms.count = (uint32_t)(kept - engine->atoms.items);
}

static bool linearise(Engine *engine, Propagator *self, uint32_t changed, Inequality *out) {
    const NarrowLinear *linear = (NarrowLinear *)self;
    if (changed == linear->count || linear->terms[changed].side == NO_SIDE) return false;

    because_true(engine, linear->condition);
    out->limit = linear->limit;
    for (const LinearTerm *term = linear->terms; term < linear->terms + linear->count; term++) {
        if (term->side != NO_SIDE) {
            inequality_add(out, term->coefficient, (IntView){term->side, -term->floor});
        } else if (was_true(engine, term->lit)) {
            because_true(engine, term->lit);
            out->limit -= term->coefficient;
        }
    }
    return true;
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const NarrowLinear *linear = (const NarrowLinear *)self;
    int64_t slack = linear->limit;
    for (const LinearTerm *term = linear->terms; term < linear->terms + linear->count; term++) {
        int64_t least = term->side == NO_SIDE ? box_is_true(box, term->lit)
                                              : box_lower(box, (IntView){term->side, 0});
        slack -= term->coefficient * (least - term->floor);
    }
    return box_is_true(box, linear->condition) && slack < 0;
}

static const PropagatorType linear_type = {
    .name = "linear",
    .propagate = propagate,
    .explain = explain,
    .linearise = linearise,
    .verify = verify,
};

static int compare_spans(const void *a, const void *b) {
    const LinearTerm *x = a, *y = b;
    if (x->span != y->span) return COMPARE(y->span, x->span);
    return x->side != y->side ? COMPARE(x->side, y->side) : COMPARE(x->lit, y->lit);
}

bool add_narrow_linear(Engine *engine, Lit condition, const OperandSum *sum, Int128 limit) {
    LinearTerm *terms = SCRATCH(sum->posting, LinearTerm, sum->count);
    Int128 total = 0;
    for (uint32_t i = 0; i < sum->count; i++) {
        Summand term = sum->terms[i];
        CHECK(term.coefficient > 0);
        int64_t floor = operand_lower(engine, summand_operand(term));
        Int128 range = (Int128)operand_upper(engine, summand_operand(term)) - floor;
        Int128 least = (Int128)term.coefficient * floor;
        total += range * term.coefficient;
        if (total > MAX_TOTAL_SPAN || !fits_int64(least)) return false;

        limit -= least;
        int64_t span = (int64_t)range * term.coefficient;
        terms[i] = (LinearTerm){term.coefficient, floor, span, term.side, term.lit};
    }
    if (limit < 0) ADD_CLAUSE(engine, lit_not(condition));
    if (limit < 0 || limit >= total) return true;

    qsort(terms, sum->count, sizeof(LinearTerm), compare_spans);
    NarrowLinear *linear =
        NEW_PROPAGATOR(engine, NarrowLinear, sum->count * sizeof(LinearTerm), &linear_type,
                       sum->count <= tunables.fast_sum_terms ? PRIORITY_FAST : PRIORITY_LINEAR);
    *linear = (NarrowLinear){linear->base, condition, sum->count, (int64_t)limit, RESERVE_UNSET};
    listen_true(engine, &linear->base, condition);
    for (uint32_t i = 0; i < sum->count; i++) {
        linear->terms[i] = terms[i];
        if (terms[i].side == NO_SIDE)
            charge_when_true(engine, &linear->base, terms[i].lit, terms[i].coefficient);
        else
            charge_for_lower(engine, &linear->base, terms[i].side, terms[i].coefficient);
    }
    return true;
}
