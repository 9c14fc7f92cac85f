/* The rows of all_different, global_cardinality and inverse: one for each value. */
#include "base/sort.h"
#include "base/tunables.h"
#include "relaxation/rows/rows.h"

bool all_have_value_literals(const RowBuilder *builder, Argument operands) {
    uint64_t total = 0;
    for (uint32_t i = 0; i < operands.count; i++) {
        Operand x = builder_operand(builder, operands.refs[i]);
        if (!has_value_literals(builder, x)) return false;
        total += operand_size(builder->engine, x);
    }
    return total <= tunables.relaxation_constraint_columns;
}

void add_distinct_value_rows(RowBuilder *builder, Argument operands) {
    VEC(Keyed) takers = {0};
    for (uint32_t i = 0; i < operands.count; i++) {
        Operand x = builder_operand(builder, operands.refs[i]);
        EACH_OPERAND_VALUE(value, builder->engine, x)
        VEC_PUSH(&takers, (Keyed){value, .first = literal_of_value(builder, x, value)});
    }
    sort_keyed(takers.items, takers.count);

    uint32_t values = 0;
    for (uint32_t i = 0; i < takers.count; i++)
        values += i == 0 || takers.items[i].key != takers.items[i - 1].key;

    for (uint32_t i = 0; i < takers.count; i++) {
        row_add_literal(builder, 1, takers.items[i].first);
        if (i + 1 < takers.count && takers.items[i + 1].key == takers.items[i].key) continue;
        (values == operands.count ? row_equal : row_at_most)(builder, 1);
    }
    VEC_FREE(&takers);
}

/* Variables without value literals get their rows from separate_distinct_sums. */
void relax_all_different(RowBuilder *builder, const Constraint *constraint) {
    Argument operands = constraint->arguments[0];
    if (all_have_value_literals(builder, operands)) {
        add_distinct_value_rows(builder, operands);
        return;
    }
    for (uint32_t i = 0; i < operands.count; i++)
        reserve_column(builder, builder_operand(builder, operands.refs[i]));
}

void relax_cardinality(RowBuilder *builder, const Constraint *constraint) {
    Argument operands = constraint->arguments[0], values = constraint->arguments[1];
    if (!all_have_value_literals(builder, operands)) return;

    for (uint32_t k = 0; k < values.count; k++) {
        for (uint32_t i = 0; i < operands.count; i++) {
            Operand x = builder_operand(builder, operands.refs[i]);
            row_add_literal(builder, 1, literal_of_value(builder, x, values.integers[k]));
        }
        row_add(builder, -1, builder_operand(builder, constraint->arguments[2].refs[k]));
        row_equal(builder, 0);
    }
}

/* The two arrays share their columns. Channelling then makes each a permutation. */
void relax_inverse(RowBuilder *builder, const Constraint *constraint) {
    Argument f = constraint->arguments[0], g = constraint->arguments[2];
    Int128 first_of_f = constraint->arguments[1].integer;
    Int128 first_of_g = constraint->arguments[3].integer;
    if (!all_have_value_literals(builder, f) || !all_have_value_literals(builder, g)) return;

    for (uint32_t i = 0; i < f.count; i++) {
        Operand forwards = builder_operand(builder, f.refs[i]);
        for (uint32_t j = 0; j < g.count; j++) {
            Lit lit = literal_of_value(builder, forwards, first_of_g + j);
            Operand backwards = builder_operand(builder, g.refs[j]);
            identify_literals(builder, lit, literal_of_value(builder, backwards, first_of_f + i));
            reserve_column(builder, operand_of_literal(lit));
        }
    }
}
