/* condition -> sum != c.
 *
 * A short sum of small variables waits until one is left, and takes a value from it; for two very
 * small ones, clauses do that. Any other sum is `< c` or `> c`, with a new literal for each. */
#include "engine/box.h"
#include "propagators/posters.h"
#include "propagators/sum.h"

/* This limit keeps the arithmetic within 64 bits. */
#define MAX_MAGNITUDE (INT64_C(1) << 29)

typedef struct {
    Propagator base;
    Lit condition;
    uint32_t count;
    int64_t value;
    SideTerm terms[];
} NotEqual;

static bool propagate(Engine *engine, Propagator *self) {
    const NotEqual *p = (NotEqual *)self;
    if (is_false(engine, p->condition)) return true;

    uint32_t open = p->count;
    int64_t rest = p->value;
    for (uint32_t i = 0; i < p->count; i++) {
        if (is_fixed(engine, (IntView){p->terms[i].side, 0}))
            rest -= p->terms[i].coefficient * engine->lower[p->terms[i].side];
        else if (open != p->count || !is_true(engine, p->condition))
            return true;
        else
            open = i;
    }
    if (open == p->count)
        return rest != 0 || set_true(engine, lit_not(p->condition), lazy_reason(self, open));

    SideTerm term = p->terms[open];
    if (term.coefficient != 1) {
        if (rest % term.coefficient != 0) return true;
        rest /= term.coefficient;
    }
    Lit forbidden = value_literal(engine, (IntView){term.side, 0}, rest);
    return set_true(engine, lit_not(forbidden), lazy_reason(self, open));
}

static void explain(Engine *engine, Propagator *self, uint32_t changed, Atom consequence) {
    (void)consequence;
    const NotEqual *p = (NotEqual *)self;
    if (changed < p->count) because_true(engine, p->condition);
    for (uint32_t i = 0; i < p->count; i++) {
        IntView x = {p->terms[i].side, 0};
        if (i != changed) because_equal(engine, x, lower(engine, x));
    }
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const NotEqual *p = (const NotEqual *)self;
    int64_t sum = 0;
    for (uint32_t i = 0; i < p->count; i++) {
        IntView x = {p->terms[i].side, 0};
        if (box_lower(box, x) != box_upper(box, x)) return false;
        sum += p->terms[i].coefficient * box_lower(box, x);
    }
    return box_is_true(box, p->condition) && sum == p->value;
}

static const PropagatorType not_equal_type = {
    .name = "not_equal",
    .propagate = propagate,
    .explain = explain,
    .verify = verify,
};

static void add_propagator(Engine *engine, Lit condition, const OperandSum *sum, int64_t value) {
    NotEqual *p = NEW_PROPAGATOR(engine, NotEqual, sum->count * sizeof(SideTerm), &not_equal_type,
                                 PRIORITY_FAST);
    *p = (NotEqual){p->base, condition, sum->count, value};
    listen_true(engine, &p->base, condition);
    for (uint32_t i = 0; i < sum->count; i++) {
        p->terms[i] = (SideTerm){sum->terms[i].side, sum->terms[i].coefficient};
        listen_fixed(engine, &p->base, (IntView){p->terms[i].side, 0});
    }
}

/* For each value of the last term, the first must not make up the rest. */
static void add_clauses(Engine *engine, Lit condition, const OperandSum *sum, Int128 value) {
    OperandSum first = *sum;
    first.count = 1;
    Summand term = sum->terms[1];
    Operand last = summand_operand(term);
    for (int64_t v = operand_lower(engine, last); v <= operand_upper(engine, last);
         v = operand_next(engine, last, v)) {
        Lit taken =
            summand_is_literal(term) ? term.lit ^ (v == 0) : value_literal(engine, last.view, v);
        Lit rest = unary_equal_literal(&first, value - (Int128)term.coefficient * v);
        ADD_CLAUSE(engine, lit_not(condition), lit_not(taken), lit_not(rest));
    }
}

static void add_either_side(Engine *engine, Lit condition, OperandSum *sum, Int128 value) {
    Lit below = engine_new_boolean(engine), above = lit_not(below);
    if (!is_true(engine, condition)) {
        above = engine_new_boolean(engine);
        ADD_CLAUSE(engine, lit_not(condition), below, above);
        ADD_CLAUSE(engine, condition, lit_not(below));
        ADD_CLAUSE(engine, condition, lit_not(above));
        ADD_CLAUSE(engine, lit_not(below), lit_not(above));
    }
    add_sum_at_most(below, sum, value - 1);
    add_sum_at_least(above, sum, value + 1);
}

/* Encodes the variables if the propagator suits all of them. */
static bool encode_terms(Engine *engine, const OperandSum *sum, uint64_t limit) {
    if (sum->count > tunables.disequality_terms) return false;
    for (const Summand *term = sum->terms; term < sum->terms + sum->count; term++) {
        IntView x = {term->side, 0};
        if (summand_is_literal(*term) || term->coefficient > MAX_MAGNITUDE) return false;
        if (lower(engine, x) < -MAX_MAGNITUDE || upper(engine, x) > MAX_MAGNITUDE) return false;
        if (!is_encoded(engine, x) && domain_size(engine, x) > limit) return false;
    }
    for (uint32_t i = 0; i < sum->count; i++)
        engine_encode(engine, (IntView){sum->terms[i].side, 0}, limit);
    return true;
}

void add_sum_not_equal(Lit condition, OperandSum *sum, Int128 value) {
    Engine *engine = sum->posting->engine;
    if (is_false(engine, condition)) return;

    sum_simplify(sum);
    Int128 rest = value - sum->constant;
    if (sum->count <= 1) {
        ADD_CLAUSE(engine, lit_not(condition), lit_not(unary_equal_literal(sum, value)));
        return;
    }

    uint64_t limit = is_true(engine, condition) ? tunables.encode_useful : tunables.encode_handy;
    bool has_boolean_pair = sum->count == 2 && summand_is_literal(sum->terms[1]);
    if (!has_boolean_pair && (wide_abs(rest) > INT_LIMIT / 2 || !encode_terms(engine, sum, limit)))
        add_either_side(engine, condition, sum, value);
    else if (sum->count == 2 && operand_size(engine, summand_operand(sum->terms[1])) <=
                                    tunables.disequality_clause_values)
        add_clauses(engine, condition, sum, value);
    else
        add_propagator(engine, condition, sum, (int64_t)rest);
}
