/* The rows of z = array[index], over the value literals of the index. */
#include "relaxation/rows/rows.h"

static Lit position_literal(const RowBuilder *builder, const Constraint *constraint, uint32_t i) {
    return literal_of_value(builder, builder_operand(builder, constraint->arguments[0].ref),
                            (Int128)constraint->arguments[1].integer + i);
}

static bool can_relax(const RowBuilder *builder, const Constraint *constraint) {
    return has_value_literals(builder, builder_operand(builder, constraint->arguments[0].ref));
}

void relax_element(RowBuilder *builder, const Constraint *constraint) {
    Argument values = constraint->arguments[2];
    Operand z = builder_operand(builder, constraint->arguments[3].ref);
    if (!can_relax(builder, constraint)) return;

    if (uses_values(builder, z)) {
        SupportVec supports = {0};
        for (uint32_t i = 0; i < values.count; i++)
            VEC_PUSH(&supports, (Support){values.integers[i], NO_COLUMN,
                                          position_literal(builder, constraint, i)});
        add_support_rows(builder, z, &supports);
        return;
    }

    for (uint32_t i = 0; i < values.count; i++)
        row_add_literal(builder, values.integers[i], position_literal(builder, constraint, i));
    row_add(builder, -1, z);
    row_equal(builder, 0);
}

/* An entry of the array that the index can choose. */
typedef struct {
    Lit chosen;
    Operand x;
    int64_t most; /* This is the most that z can be if it is chosen. */
} Alternative;

/* Bounds z from above: by the sum of what each choice allows, and by each entry when it is chosen.
 * The big-M of an entry needs to cover only what the other entries can be. */
static void add_upper_rows(RowBuilder *builder, Alternative *choices, uint32_t count, Operand z) {
    int64_t highest = INT64_MIN, second = INT64_MIN;
    for (Alternative *choice = choices; choice < choices + count; choice++) {
        choice->most = MIN(root_bounds(builder, choice->x).max, root_bounds(builder, z).max);
        second = MAX(second, MIN(highest, choice->most));
        highest = MAX(highest, choice->most);
    }

    if (is_moderate(highest)) {
        for (const Alternative *choice = choices; choice < choices + count; choice++)
            row_add_literal(builder, (Int128)highest - choice->most, choice->chosen);
        row_add(builder, 1, z);
        row_at_most(builder, highest);
    }

    for (const Alternative *choice = choices; choice < choices + count; choice++) {
        if (operand_is_fixed(builder->engine, choice->x)) continue;

        Int128 others = choice->most == highest ? second : highest;
        Int128 big_m = others - root_bounds(builder, choice->x).min;
        row_add(builder, 1, z);
        row_add(builder, -1, choice->x);
        if (count > 1 && is_moderate(big_m)) {
            row_add_literal(builder, -big_m, lit_not(choice->chosen));
            row_at_most(builder, 0);
        } else {
            row_at_most_if(builder, choice->chosen, 0);
        }
    }
}

void relax_var_element(RowBuilder *builder, const Constraint *constraint) {
    Argument array = constraint->arguments[2];
    Operand z = builder_operand(builder, constraint->arguments[3].ref);
    if (!can_relax(builder, constraint)) return;

    VEC(Alternative) choices = {0};
    for (uint32_t i = 0; i < array.count; i++) {
        Lit chosen = position_literal(builder, constraint, i);
        if (!is_false(builder->engine, chosen))
            VEC_PUSH(&choices, (Alternative){chosen, builder_operand(builder, array.refs[i]), 0});
    }

    add_upper_rows(builder, choices.items, choices.count, z);
    VEC_EACH (choice, &choices)
        choice->x = operand_negate(choice->x);
    add_upper_rows(builder, choices.items, choices.count, operand_negate(z));
    VEC_FREE(&choices);
}
