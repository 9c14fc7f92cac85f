/* `sum <= c` is posted in the simplest form that says the same, from a single literal, through
 * clauses and differences, to the general propagators. */
#include "propagators/posters.h"
#include "propagators/sum.h"

/* Returns the literal for `term <= limit`. */
static Lit term_at_most(Engine *engine, Summand term, Int128 limit) {
    int64_t bound = clamp_bound(floor_div(limit, term.coefficient));
    return engine_literal(engine, operand_at_most(summand_operand(term), bound));
}

static uint32_t count_literals(const OperandSum *sum) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < sum->count; i++)
        count += summand_is_literal(sum->terms[i]);
    return count;
}

/* Adds a sum of literals that amounts to one clause, or to at-most-one. */
static bool add_as_clause(Engine *engine, Lit condition, const OperandSum *sum, Int128 limit) {
    Lit *lits = SCRATCH(sum->posting, Lit, sum->count);
    Int128 total = 0;
    int64_t least = INT64_MAX, most = 0;
    for (uint32_t i = 0; i < sum->count; i++) {
        lits[i] = sum->terms[i].lit;
        total += sum->terms[i].coefficient;
        least = MIN(least, sum->terms[i].coefficient);
        most = MAX(most, sum->terms[i].coefficient);
    }

    if (limit < 0) {
        ADD_CLAUSE(engine, lit_not(condition));
    } else if (limit < least) {
        for (uint32_t i = 0; i < sum->count; i++)
            ADD_CLAUSE(engine, lit_not(condition), lit_not(lits[i]));
    } else if (total - least <= limit) {
        for (uint32_t i = 0; i < sum->count; i++)
            lits[i] = lit_not(lits[i]);
        if (total > limit) add_implied_clause(engine, condition, lits, sum->count);
    } else if (most <= limit && limit < 2 * (Int128)least && is_true(engine, condition) &&
               engine->guard == LIT_TRUE) {
        engine_add_at_most_one(engine, lits, sum->count);
    } else {
        return false;
    }
    return true;
}

static bool add_binary(Engine *engine, Lit condition, const OperandSum *sum, Int128 limit) {
    /* Literals sort last. */
    Summand a = sum->terms[0], b = sum->terms[1];
    if (summand_is_literal(b)) {
        ADD_CLAUSE(engine, lit_not(condition), term_at_most(engine, a, limit));
        Lit room = term_at_most(engine, a, limit - b.coefficient);
        ADD_CLAUSE(engine, lit_not(condition), lit_not(b.lit), room);
        return true;
    }

    if (a.coefficient != 1 || b.coefficient != 1 || wide_abs(limit) > MAX_OFFSET) return false;
    add_precedence(engine, condition, (IntView){a.side, 0},
                   (IntView){side_opposite(b.side), (int64_t)limit});
    return true;
}

void add_sum_at_most(Lit condition, OperandSum *sum, Int128 value) {
    Engine *engine = sum->posting->engine;
    if (is_false(engine, condition)) return;

    sum_simplify(sum);
    OperandSum reduced = *sum;
    int64_t divisor = sum_divisor(sum);
    Int128 limit = floor_div(value - sum->constant, divisor);
    if (divisor > 1) {
        reduced.terms =
            arena_copy(&sum->posting->scratch, sum->terms, sum->count * sizeof(Summand));
        for (uint32_t i = 0; i < sum->count; i++)
            reduced.terms[i].coefficient /= divisor;
    }

    if (sum->count == 1) {
        ADD_CLAUSE(engine, lit_not(condition), term_at_most(engine, reduced.terms[0], limit));
        return;
    }
    if (count_literals(sum) == sum->count && add_as_clause(engine, condition, &reduced, limit))
        return;
    if (sum->count == 2 && add_binary(engine, condition, &reduced, limit)) return;
    if (!add_narrow_linear(engine, condition, &reduced, limit))
        add_wide_linear(engine, condition, &reduced, limit);
}

void add_sum_at_least(Lit condition, OperandSum *sum, Int128 value) {
    OperandSum negated = sum_negated(sum);
    add_sum_at_most(condition, &negated, -value);
}

void post_linear_le(Posting *posting, const Constraint *constraint) {
    OperandSum sum = sum_of_constraint(posting, constraint);
    Lit control = posting_literal(posting, constraint->control);
    Int128 limit = constraint->arguments[2].integer;

    add_sum_at_most(control, &sum, limit);
    if (constraint->link == LINK_IFF) add_sum_at_least(lit_not(control), &sum, limit + 1);
}

Lit unary_literal(Posting *posting, const Constraint *constraint) {
    Engine *engine = posting->engine;
    Operand x = posting_operand(posting, constraint->arguments[1].refs[0]);
    Int128 coefficient = constraint->arguments[0].integers[0];
    Int128 value = constraint->arguments[2].integer;
    if (coefficient < 0) x = operand_negate(x);
    coefficient = wide_abs(coefficient);

    if (constraint->kind == CONSTRAINT_LINEAR_LE) {
        if (coefficient == 0) return value >= 0 ? LIT_TRUE : LIT_FALSE;
        return literal_at_most(engine, x.view, clamp_bound(floor_div(value, coefficient)));
    }

    Lit equal = value == 0 && coefficient == 0 ? LIT_TRUE : LIT_FALSE;
    if (coefficient != 0 && value % coefficient == 0)
        equal = engine_value_literal(engine, x.view, clamp_bound(value / coefficient));
    return constraint->kind == CONSTRAINT_LINEAR_EQ ? equal : lit_not(equal);
}
