/* The rows of linear constraints.
 *
 * One that is conditional gets a big-M. Where it only compares variables that have value literals,
 * rows over those literals say much more. */
#include "base/tunables.h"
#include "relaxation/rows/rows.h"

static Operand term_operand(const RowBuilder *builder, const Constraint *constraint, uint32_t i) {
    return builder_operand(builder, constraint->arguments[1].refs[i]);
}

static void add_terms(RowBuilder *builder, const Constraint *constraint, int sign) {
    Argument coefficients = constraint->arguments[0];
    for (uint32_t i = 0; i < coefficients.count; i++)
        row_add(builder, (Int128)sign * coefficients.integers[i],
                term_operand(builder, constraint, i));
}

/* Writes `condition -> sign * sum <= sign * limit - gap`. */
static void add_inequality(RowBuilder *builder, const Constraint *constraint, Lit condition,
                           int sign, int gap) {
    if (is_false(builder->engine, condition)) return;

    add_terms(builder, constraint, sign);
    row_at_most_if(builder, condition, (Int128)sign * constraint->arguments[2].integer - gap);
}

static void add_equation(RowBuilder *builder, const Constraint *constraint, Lit condition) {
    if (is_true(builder->engine, condition)) {
        add_terms(builder, constraint, 1);
        row_equal(builder, constraint->arguments[2].integer);
    } else {
        add_inequality(builder, constraint, condition, 1, 0);
        add_inequality(builder, constraint, condition, -1, 0);
    }
}

/* A sum that must differ from its least or its greatest value satisfies an inequality. */
static void add_disequation(RowBuilder *builder, const Constraint *constraint, Lit condition) {
    for (int sign = -1; sign <= 1 && !is_false(builder->engine, condition); sign += 2) {
        Int128 excess;
        add_terms(builder, constraint, sign);
        combination_add_constant(&builder->row, -sign, constraint->arguments[2].integer);
        if (combination_most_excess(&builder->row, &excess) && excess == 0)
            row_at_most_if(builder, condition, -1);
        else
            combination_clear(&builder->row);
    }
}

/* Returns the literal that says that term i makes up the rest of the limit. */
static Lit completing_literal(const RowBuilder *builder, const Constraint *constraint, uint32_t i,
                              Int128 others) {
    Int128 rest = constraint->arguments[2].integer - others;
    int64_t coefficient = constraint->arguments[0].integers[i];
    if (rest % coefficient != 0) return LIT_FALSE;
    return literal_of_value(builder, term_operand(builder, constraint, i), rest / coefficient);
}

static void add_value_comparison(RowBuilder *builder, const Constraint *constraint, Lit equal,
                                 Lit unequal) {
    const int64_t *coefficients = constraint->arguments[0].integers;
    if (constraint->arguments[0].count == 1) {
        Lit value = completing_literal(builder, constraint, 0, 0);
        ADD_CLAUSE_ROW(builder, lit_not(equal), value);
        ADD_CLAUSE_ROW(builder, lit_not(unequal), lit_not(value));
        return;
    }

    for (uint32_t i = 0; i < 2; i++) {
        Operand x = term_operand(builder, constraint, i);
        EACH_OPERAND_VALUE(value, builder->engine, x) {
            Lit own = literal_of_value(builder, x, value);
            Lit partner =
                completing_literal(builder, constraint, 1 - i, (Int128)coefficients[i] * value);
            ADD_CLAUSE_ROW(builder, lit_not(equal), lit_not(own), partner);
            if (i == 0) ADD_CLAUSE_ROW(builder, lit_not(unequal), lit_not(own), lit_not(partner));
        }
    }
}

static bool has_few_values(const RowBuilder *builder, const Constraint *constraint, uint32_t i) {
    Operand x = term_operand(builder, constraint, i);
    return constraint->arguments[0].integers[i] != 0 && has_value_literals(builder, x) &&
           (constraint->arguments[0].count == 1 ||
            operand_size(builder->engine, x) <= tunables.relaxation_compared_values);
}

static bool compares_values(const RowBuilder *builder, const Constraint *constraint) {
    uint32_t count = constraint->arguments[0].count;
    return (count == 1 || count == 2) && has_few_values(builder, constraint, 0) &&
           has_few_values(builder, constraint, count - 1);
}

/* An equation that computes the index of a matrix gives each pair of a row and a column its own
 * value. Then a literal of the row or the column is the sum of the index's literals that have it.
 */
static bool add_index_rows(RowBuilder *builder, const Constraint *constraint) {
    const int64_t *coefficients = constraint->arguments[0].integers;
    Operand xs[3];
    uint32_t index = 0;
    for (uint32_t i = 0; i < 3; i++) {
        xs[i] = term_operand(builder, constraint, i);
        if (coefficients[i] == 0 || !is_moderate(coefficients[i]) ||
            !has_value_literals(builder, xs[i]))
            return false;
        if (operand_size(builder->engine, xs[i]) >= operand_size(builder->engine, xs[index]))
            index = i;
    }

    uint32_t a = (index + 1) % 3, b = (index + 2) % 3;
    if (llabs(coefficients[a]) < llabs(coefficients[b])) a = b, b = (index + 1) % 3;
    Range minor = root_bounds(builder, xs[b]);
    if (((Int128)minor.max - minor.min) * llabs(coefficients[b]) >= llabs(coefficients[a]) ||
        operand_size(builder->engine, xs[a]) * operand_size(builder->engine, xs[b]) >
            2 * (uint64_t)tunables.relaxation_values)
        return false;

    SupportVec rows = {0}, columns = {0};
    EACH_OPERAND_VALUE(row, builder->engine, xs[a]) {
        EACH_OPERAND_VALUE(column, builder->engine, xs[b]) {
            Int128 others = (Int128)coefficients[a] * row + (Int128)coefficients[b] * column;
            Lit lit = completing_literal(builder, constraint, index, others);
            VEC_PUSH(&rows, (Support){row, NO_COLUMN, lit});
            VEC_PUSH(&columns, (Support){column, NO_COLUMN, lit});
        }
    }
    add_support_rows(builder, xs[a], &rows);
    add_support_rows(builder, xs[b], &columns);
    return true;
}

static void relax_comparison(RowBuilder *builder, const Constraint *constraint, Lit equal,
                             Lit unequal) {
    bool is_equation = is_true(builder->engine, equal);
    if (is_equation && constraint->strength == STRENGTH_DOMAIN &&
        constraint->arguments[0].count == 3 && add_index_rows(builder, constraint))
        return;

    if (!is_equation && compares_values(builder, constraint)) {
        add_value_comparison(builder, constraint, equal, unequal);
        return;
    }
    add_equation(builder, constraint, equal);
    add_disequation(builder, constraint, unequal);
}

void relax_linear(RowBuilder *builder, const Constraint *constraint) {
    if (constraint->arguments[0].count == 1 &&
        control_is_literal_of(builder, constraint, term_operand(builder, constraint, 0)))
        return;

    Lit holds = builder_literal(builder, constraint->control);
    Lit fails = constraint->link == LINK_IFF ? lit_not(holds) : LIT_FALSE;
    if (constraint->kind == CONSTRAINT_LINEAR_LE) {
        add_inequality(builder, constraint, holds, 1, 0);
        add_inequality(builder, constraint, fails, -1, 1);
    } else if (constraint->kind == CONSTRAINT_LINEAR_EQ) {
        relax_comparison(builder, constraint, holds, fails);
    } else {
        relax_comparison(builder, constraint, fails, holds);
    }
}
