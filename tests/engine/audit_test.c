/* A propagator for `x <= y` is given one fault at a time, and the audit must find each. */
#include "base/memory.h"
#include "engine/analyze.h"
#include "engine/clause.h"
#include "engine/known.h"
#include "propagators/posters.h"
#include "propagators/sum.h"
#include "support/faults.h"

typedef enum {
    NO_FAULT,
    BOUND_TOO_STRONG,
    STORED_PREMISE_MISSING,
    LAZY_PREMISE_TOO_WEAK,
    PREMISE_FALSE,
    WEAK_ONLY_IN_ANALYSIS,
    FAILURE_UNFOUNDED,
    INEQUALITY_TOO_STRONG,
    ANALYSIS_MISLED,
    REASON_LEFT_OPEN,
} Fault;

typedef struct {
    Propagator base;
    IntView x, y;
    Fault fault;
} Faulty;

static bool propagate(Engine *engine, Propagator *self) {
    const Faulty *p = (Faulty *)self;
    int64_t bound = lower(engine, p->x);
    if (bound <= lower(engine, p->y)) return true;

    if (p->fault == FAILURE_UNFOUNDED || p->fault == REASON_LEFT_OPEN)
        because(engine, at_least(p->x, bound));
    if (p->fault == FAILURE_UNFOUNDED) return engine_fail(engine);
    bool stores = p->fault == STORED_PREMISE_MISSING;
    return set_lower(engine, p->y, bound + (p->fault == BOUND_TOO_STRONG),
                     stores ? stored_reason(engine) : lazy_reason(self, 0));
}

static void explain(Engine *engine, Propagator *self, uint32_t data, Atom consequence) {
    (void)data;
    const Faulty *p = (Faulty *)self;
    bool is_analysing = !engine->audit->is_explaining;
    int64_t bound = MIN(consequence.bound + p->y.offset, past_lower(engine, p->x));
    if (p->fault == LAZY_PREMISE_TOO_WEAK) bound--;
    if (p->fault == PREMISE_FALSE) bound++;
    if (p->fault == WEAK_ONLY_IN_ANALYSIS || p->fault == ANALYSIS_MISLED) bound -= is_analysing;
    because(engine, at_least(p->x, bound));
}

static bool linearise(Engine *engine, Propagator *self, uint32_t data, Inequality *out) {
    (void)engine, (void)data;
    const Faulty *p = (Faulty *)self;
    inequality_add(out, 1, p->x);
    inequality_add(out, -1, p->y);
    out->limit -= p->fault == INEQUALITY_TOO_STRONG;
    return true;
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const Faulty *p = (const Faulty *)self;
    return p->fault == ANALYSIS_MISLED || box_lower(box, p->x) > box_upper(box, p->y);
}

static const PropagatorType faulty_type = {
    .name = "faulty",
    .propagate = propagate,
    .explain = explain,
    .linearise = linearise,
    .verify = verify,
};

static void add_faulty(Engine *engine, IntView x, IntView y, Fault fault) {
    Faulty *p = NEW_PROPAGATOR(engine, Faulty, 0, &faulty_type, PRIORITY_FAST);
    *p = (Faulty){p->base, x, y, fault};
    listen_lower(engine, &p->base, x);
}

/* The decision x >= 5 implies y >= 5, and the two cannot hold together. */
static void learn_a_clause(int fault) {
    Engine engine;
    engine_init(&engine, true);
    IntView x = engine_new_range(&engine, 0, 9), y = engine_new_range(&engine, 0, 9);
    add_faulty(&engine, x, y, fault);
    Lit z = engine_new_boolean(&engine);
    ADD_CLAUSE(&engine, literal_at_most(&engine, x, 3), literal_at_most(&engine, y, 4), z);
    ADD_CLAUSE(&engine, literal_at_most(&engine, x, 3), literal_at_most(&engine, y, 4), lit_not(z));

    ck_assert(engine_propagate(&engine));
    engine_decide(&engine, at_least(x, 5));
    ck_assert(!engine_propagate(&engine));
    engine_analyze(&engine);
    ck_assert_uint_eq(engine.analysis.learned.items[0], literal_at_most(&engine, x, 4));
    engine_free(&engine);
}

/* With x <= y and y + 1 <= x, the bounds creep until the cycle is summed. */
static void sum_a_cycle(int fault) {
    Engine engine;
    engine_init(&engine, true);
    IntView x = engine_new_range(&engine, 0, 100000), y = engine_new_range(&engine, 0, 100000);
    add_faulty(&engine, x, y, fault);
    add_faulty(&engine, view_shift(y, 1), x, NO_FAULT);
    ck_assert(!engine_propagate(&engine));
    ck_assert_int_lt(lower(&engine, x), 100);
    engine_free(&engine);
}

CHECKED_TEST(a_sound_propagator_passes) {
    learn_a_clause(NO_FAULT);
    sum_a_cycle(NO_FAULT);
}

static const struct {
    Fault fault;
    const char *message;
} faults[] = {
    {BOUND_TOO_STRONG, "faulty gave an explanation that is not valid: [x1 >= 5] -> x2 >= 6\n"},
    {STORED_PREMISE_MISSING, "faulty gave an explanation that is not valid: [] -> x2 >= 5\n"},
    {LAZY_PREMISE_TOO_WEAK, "faulty gave an explanation that is not valid: [x1 >= 4] -> x2 >= 5"},
    {WEAK_ONLY_IN_ANALYSIS, "faulty gave an explanation that is not valid: [x1 >= 4] -> x2 >= 5"},
    {PREMISE_FALSE, "faulty gave an explanation that did not hold in time: [x1 >= 6]"},
    {FAILURE_UNFOUNDED, "faulty gave an explanation that is not valid: [x1 >= 5] -> false\n"},
    {ANALYSIS_MISLED, "a learned clause does not follow from its conflict\n"},
    {REASON_LEFT_OPEN, "engine->atoms.count == engine->stored_atoms\n"},
};

CHECKED_TEST_EACH(a_faulty_explanation_is_found, COUNT_OF(faults)) {
    assert_contains(failure_of(learn_a_clause, faults[_i].fault), faults[_i].message);
}

/* With no effort left for other changes, a costly reason waits until a conflict asks for it. */
static void verify_late(int is_asked_for) {
    PropagatorType costly_type = faulty_type;
    costly_type.is_costly_to_verify = true;
    Engine engine;
    engine_init(&engine, true);
    IntView x = engine_new_range(&engine, 0, 9), y = engine_new_range(&engine, 0, 9);
    add_faulty(&engine, x, y, STORED_PREMISE_MISSING);
    engine.propagators.items[0]->type = &costly_type;
    engine.audit->effort = UINT64_MAX;

    ck_assert(engine_propagate(&engine));
    engine_decide(&engine, at_least(x, 5));
    ck_assert(engine_propagate(&engine));
    if (is_asked_for) engine_explain(&engine, engine.trail.count - 1, 3);
    engine_free(&engine);
}

CHECKED_TEST(a_costly_reason_is_verified_in_full_when_it_is_asked_for) {
    verify_late(false);
    assert_contains(failure_of(verify_late, true), "is not valid: [] -> x2 >= 5\n");
}

CHECKED_TEST(a_faulty_step_of_a_cycle_is_found) {
    assert_contains(failure_of(sum_a_cycle, INEQUALITY_TOO_STRONG),
                    "the propagator faulty gave an inequality that is not valid");
}

static const char *const broken_rules[] = {
    "bound <= side_upper(engine, side)",
    "engine->notified == engine->trail.count",
    "engine_level(engine) == 0",
    "size == integer->size",
    "watches == 2 * clauses",
    "type->verify || type->is_unverified",
    "slack == summed_slack(engine, linear)",
};

static void break_rule(int rule) {
    static const PropagatorType unverifiable = {.name = "unverifiable", .propagate = propagate};
    Engine engine;
    engine_init(&engine, true);
    IntView x = engine_new_range(&engine, 0, 9), y = engine_new_range(&engine, 0, 9);
    Lit a = engine_new_boolean(&engine), b = engine_new_boolean(&engine);
    engine_encode(&engine, x, 10);
    ADD_CLAUSE(&engine, a, b, engine_new_boolean(&engine));

    Posting posting = {.engine = &engine};
    OperandSum sum = sum_new(&posting, 2);
    sum_add_view(&sum, 2, x);
    sum_add_view(&sum, 3, y);
    add_sum_at_most(LIT_TRUE, &sum, 30);
    engine_propagate(&engine);

    if (rule == 0) engine_raise(&engine, x.side, 10, AXIOM);
    if (rule == 1) set_lower(&engine, y, 1, AXIOM);
    if (rule == 3) integer_of(&engine, x.side)->size--;
    if (rule == 4) engine.lits[lit_not(a)].watches.count = 0;
    if (rule == 5) NEW_PROPAGATOR(&engine, Faulty, 0, &unverifiable, PRIORITY_FAST);
    if (rule == 6) change_budget(&engine, 0, -1);
    engine_decide(&engine, at_least(x, 5));
    if (rule == 2) ADD_CLAUSE(&engine, a, b);
    engine_propagate(&engine);
}

CHECKED_TEST_EACH(a_broken_contract_or_invariant_is_found, COUNT_OF(broken_rules)) {
    assert_contains(failure_of(break_rule, _i), broken_rules[_i]);
}

/* The known solution is x = 5, y = 5 and b = true. */
typedef struct {
    Engine engine;
    IntView x, y;
    Lit b;
    Stop waiver;
} Held;

static void hold(Held *held, bool explains) {
    *held = (Held){0};
    Engine *engine = &held->engine;
    engine_init(engine, explains);
    held->x = engine_new_range(engine, 0, 9);
    held->y = engine_new_range(engine, 0, 9);
    held->b = engine_new_boolean(engine);

    KnownValues *known = engine->audit->known = NEW(KnownValues);
    known->waiver = &held->waiver;
    for (int i = 0; i < 3; i++)
        VEC_PUSH(&known->integers, i == 0 ? 0 : 5);
    for (int i = 0; i < 2; i++)
        VEC_PUSH(&known->booleans, 1);
}

/* Tests 2^62 * (x - y) - 3 * b + 2 * y <= limit, whose left side is 7. */
static void derive_cut(Held *held, Int128 limit) {
    Summand terms[] = {{INT_LIMIT, held->x.side, NO_LIT},
                       {INT_LIMIT, side_opposite(held->y.side), NO_LIT},
                       {-3, NO_SIDE, held->b},
                       {2, held->y.side, NO_LIT}};
    known_check_inequality(&held->engine, NULL, 0, terms, COUNT_OF(terms), limit, "a test cut");
}

static const char *const exclusions[] = {
    "a test cut excludes the known solution by an inequality of 4 terms\n",
    "search excludes the known solution by the clause [false, not b1, x1 >= 6]\n",
    "search excludes the known solution by the clause [not b1, x1 <= 4]\n",
    "search excludes the known solution by [] -> x2 <= 4\n",
    "the propagator faulty excludes the known solution by [] -> false\n",
    "conflict analysis excludes the known solution by the clause [x1 <= 3]\n",
    "a core excludes the known solution by the clause [x3 <= 9]\n",
};

static void exclude_known(int way) {
    Held held;
    hold(&held, way != 4);
    Engine *engine = &held.engine;
    IntView x = held.x, y = held.y;

    if (way == 0) derive_cut(&held, 6);
    if (way == 1) ADD_CLAUSE(engine, lit_not(held.b), literal_at_least(engine, x, 6));
    if (way == 2)
        engine_add_at_most_one(engine, (Lit[]){held.b, literal_at_least(engine, x, 5)}, 2);
    if (way == 3) set_upper(engine, y, 4, AXIOM);
    if (way == 4 || way == 5) {
        if (way == 4) add_faulty(engine, x, y, FAILURE_UNFOUNDED);
        engine_propagate(engine);
        engine_decide(engine, at_least(x, 4));
        engine_propagate(engine);
        VEC_PUSH(&engine->conflict, at_least(x, 4));
        engine_analyze(engine);
    }
    if (way == 6) {
        IntView total = engine_new_range(engine, 0, 18);
        known_define(engine, total, (Summand[]){{1, x.side, NO_LIT}, {1, y.side, NO_LIT}}, 2, 0);
        known_check_clause(engine, (Atom[]){at_most(total, 9)}, 1, "a core");
    }
}

CHECKED_TEST_EACH(whatever_excludes_the_known_solution_is_named, COUNT_OF(exclusions)) {
    assert_contains(failure_of(exclude_known, _i), exclusions[_i]);
}

CHECKED_TEST(the_known_solution_may_go_under_other_decisions_or_once_it_is_waived) {
    Held held;
    hold(&held, true);
    Engine *engine = &held.engine;
    add_faulty(engine, held.x, held.y, NO_FAULT);
    derive_cut(&held, 7);

    ck_assert(engine_propagate(engine));
    engine_decide(engine, at_least(held.x, 6));
    ck_assert(engine_propagate(engine));
    ck_assert_int_eq(lower(engine, held.y), 6);
    engine_backtrack(engine, 0);

    stop_request(&held.waiver);
    derive_cut(&held, 6);
    ck_assert(set_upper(engine, held.y, 4, AXIOM));
    engine_free(engine);
}
