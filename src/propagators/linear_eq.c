/* `sum = c` is posted as a literal, as an equality of two views, as a table if the model asks for
 * domain consistency, and otherwise as two inequalities. */
#include "propagators/posters.h"
#include "propagators/sum.h"

Lit unary_equal_literal(const OperandSum *sum, Int128 value) {
    CHECK(sum->count <= 1);
    value -= sum->constant;
    if (sum->count == 0) return value == 0 ? LIT_TRUE : LIT_FALSE;

    Summand term = sum->terms[0];
    if (value % term.coefficient != 0) return LIT_FALSE;
    int64_t wanted = clamp_bound(value / term.coefficient);
    if (summand_is_literal(term))
        return wanted == 1 ? term.lit : wanted == 0 ? lit_not(term.lit) : LIT_FALSE;
    return engine_value_literal(sum->posting->engine, (IntView){term.side, 0}, wanted);
}

typedef struct {
    const OperandSum *sum;
    IntView *views;
    int64_t *row;
    IntVec rows;
} Tabulation;

/* Chooses values from the term at `next` on. The last term's value follows from the others. */
static void list_rows(Tabulation *table, uint32_t next, Int128 rest) {
    const Engine *engine = table->sum->posting->engine;
    int64_t coefficient = table->sum->terms[next].coefficient;
    if (next + 1 < table->sum->count) {
        EACH_VALUE (value, engine, table->views[next]) {
            table->row[next] = value;
            list_rows(table, next + 1, rest - (Int128)coefficient * value);
        }
        return;
    }

    table->row[next] = clamp_bound(rest / coefficient);
    if (rest % coefficient != 0 || !can_be(engine, table->views[next], table->row[next])) return;
    for (uint32_t i = 0; i <= next; i++)
        VEC_PUSH(&table->rows, table->row[i]);
}

static bool add_as_table(OperandSum *sum, Int128 value) {
    Posting *posting = sum->posting;
    Tabulation table = {
        sum, SCRATCH(posting, IntView, sum->count), SCRATCH(posting, int64_t, sum->count), {0}};

    /* The largest domain goes last, where it is not enumerated. */
    Int128 combinations = 1;
    for (uint32_t i = 0; i < sum->count; i++) {
        Summand term = sum->terms[i], *last = &sum->terms[sum->count - 1];
        if (summand_is_literal(*last) || term.coefficient > MAX_OFFSET) return false;
        if (domain_size(posting->engine, (IntView){term.side, 0}) >
            domain_size(posting->engine, (IntView){last->side, 0})) {
            sum->terms[i] = *last;
            *last = term;
        }

        table.views[i] = (IntView){sum->terms[i].side, 0};
        if (i + 1 < sum->count) combinations *= domain_size(posting->engine, table.views[i]);
        if (combinations > tunables.sum_table_rows || sum->terms[i].coefficient > MAX_OFFSET)
            return false;
    }

    list_rows(&table, 0, value - sum->constant);
    add_table(posting, table.views, sum->count, table.rows.items, table.rows.count / sum->count);
    VEC_FREE(&table.rows);
    return true;
}

static bool is_difference(const OperandSum *sum, Int128 rest) {
    return sum->count == 2 && !summand_is_literal(sum->terms[1]) &&
           sum->terms[0].coefficient == sum->terms[1].coefficient &&
           wide_abs(rest / sum->terms[0].coefficient) <= MAX_OFFSET;
}

void add_sum_equal(Lit condition, OperandSum *sum, Int128 value, Strength strength) {
    Engine *engine = sum->posting->engine;
    if (is_false(engine, condition)) return;

    sum_simplify(sum);
    Int128 rest = value - sum->constant;
    if (sum->count <= 1) {
        ADD_CLAUSE(engine, lit_not(condition), unary_equal_literal(sum, value));
    } else if (rest % sum_divisor(sum) != 0) {
        ADD_CLAUSE(engine, lit_not(condition));
    } else if (is_difference(sum, rest)) {
        IntView y = {side_opposite(sum->terms[1].side),
                     (int64_t)(rest / sum->terms[0].coefficient)};
        add_equality(engine, condition, (IntView){sum->terms[0].side, 0}, y, strength);
    } else if (strength != STRENGTH_DOMAIN || !is_true(engine, condition) ||
               !add_as_table(sum, value)) {
        add_sum_at_most(condition, sum, value);
        add_sum_at_least(condition, sum, value);
    }
}

void tie_values(Posting *posting, const Constraint *constraint) {
    Engine *engine = posting->engine;
    OperandSum sum = sum_of_constraint(posting, constraint);
    sum_simplify(&sum);
    if (!tunables.sum_holes || sum.count != 3 || !has_room_for_clauses(engine)) return;

    /* The largest domain goes first, where it is not enumerated. */
    IntView xs[3];
    for (uint32_t i = 0; i < 3; i++) {
        Summand term = sum.terms[i];
        xs[i] = (IntView){term.side, 0};
        if (summand_is_literal(term) || term.coefficient != 1 || !is_encoded(engine, xs[i])) return;
        if (domain_size(engine, xs[i]) <= domain_size(engine, xs[0])) continue;
        xs[i] = xs[0];
        xs[0] = (IntView){term.side, 0};
    }
    if (domain_size(engine, xs[1]) * domain_size(engine, xs[2]) > tunables.sum_hole_pairs) return;

    Int128 total = constraint->arguments[2].integer - sum.constant;
    EACH_VALUE (y, engine, xs[1])
        EACH_VALUE (z, engine, xs[2])
            ADD_CLAUSE(engine, value_literal(engine, xs[0], clamp_bound(total - y - z)),
                       lit_not(value_literal(engine, xs[1], y)),
                       lit_not(value_literal(engine, xs[2], z)));
}

/* Posts `equal -> sum = c` and `unequal -> sum != c`. */
static void post_both(Posting *posting, const Constraint *constraint, Lit equal, Lit unequal) {
    OperandSum sum = sum_of_constraint(posting, constraint);
    add_sum_not_equal(unequal, &sum, constraint->arguments[2].integer);
    add_sum_equal(equal, &sum, constraint->arguments[2].integer, constraint->strength);
}

void post_linear_eq(Posting *posting, const Constraint *constraint) {
    Lit control = posting_literal(posting, constraint->control);
    post_both(posting, constraint, control,
              constraint->link == LINK_IFF ? lit_not(control) : LIT_FALSE);
}

void post_linear_ne(Posting *posting, const Constraint *constraint) {
    Lit control = posting_literal(posting, constraint->control);
    post_both(posting, constraint, constraint->link == LINK_IFF ? lit_not(control) : LIT_FALSE,
              control);
}
