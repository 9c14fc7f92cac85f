/* The rows of clauses, parity and membership of a set. */
#include "relaxation/rows/rows.h"

/* A longer parity constraint has too many rows, and they say little. */
enum { LONGEST_XOR = 4 };

void relax_or(RowBuilder *builder, const Constraint *constraint) {
    Argument operands = constraint->arguments[0];
    Lit control = builder_literal(builder, constraint->control);
    LitVec clause = {0};
    for (uint32_t i = 0; i < operands.count; i++) {
        VEC_PUSH(&clause, builder_literal(builder, operands.refs[i]));
        if (constraint->link == LINK_IFF)
            ADD_CLAUSE_ROW(builder, lit_not(VEC_LAST(&clause)), control);
    }

    VEC_PUSH(&clause, lit_not(control));
    add_clause_row(builder, clause.items, clause.count);
    VEC_FREE(&clause);
}

void relax_xor(RowBuilder *builder, const Constraint *constraint) {
    Argument operands = constraint->arguments[0];
    for (uint32_t trues = 0; operands.count <= LONGEST_XOR && trues < 1U << operands.count;
         trues++) {
        if (__builtin_parity(trues)) continue;

        Lit clause[LONGEST_XOR];
        for (uint32_t i = 0; i < operands.count; i++)
            clause[i] = builder_literal(builder, operands.refs[i]) ^ (trues >> i & 1);
        add_clause_row(builder, clause, operands.count);
    }
}

bool control_is_literal_of(const RowBuilder *builder, const Constraint *constraint, Operand x) {
    const Boolean *control =
        boolean_of(builder->engine, builder_literal(builder, constraint->control));
    return x.lit == NO_LIT && constraint->link == LINK_IFF && control->meaning != MEANING_PLAIN &&
           control->variable == side_variable(x.view.side);
}

/* The row is written over the allowed values or over the others, whichever are fewer. */
static void add_value_membership(RowBuilder *builder, Lit condition, Operand x, const IntSet *set,
                                 bool is_member) {
    uint64_t allowed = 0, size = operand_size(builder->engine, x);
    EACH_OPERAND_VALUE(value, builder->engine, x)
    allowed += intset_contains(set, value) == is_member;
    if (allowed == size) return;

    bool lists_allowed = 2 * allowed <= size;
    EACH_OPERAND_VALUE(value, builder->engine, x)
    if ((intset_contains(set, value) == is_member) == lists_allowed)
        row_add_literal(builder, lists_allowed ? -1 : 1, literal_of_value(builder, x, value));
    row_add_literal(builder, 1, condition);
    row_at_most(builder, lists_allowed ? 0 : 1);
}

void add_membership_rows(RowBuilder *builder, Lit condition, Operand x, const IntSet *set,
                         bool is_member) {
    if (is_false(builder->engine, condition)) return;
    if (has_value_literals(builder, x)) {
        add_value_membership(builder, condition, x, set, is_member);
        return;
    }

    Arena arena = {0};
    Range root = root_bounds(builder, x);
    const IntSet *range = intset_range(&arena, root.min, root.max);
    set = is_member ? intset_intersect(&arena, range, set) : intset_subtract(&arena, range, set);
    if (!intset_is_empty(set)) {
        row_add(builder, 1, x);
        row_at_most_if(builder, condition, intset_max(set));
        row_add(builder, -1, x);
        row_at_most_if(builder, condition, -intset_min(set));
    }
    arena_free(&arena);
}

void relax_in(RowBuilder *builder, const Constraint *constraint) {
    Operand x = builder_operand(builder, constraint->arguments[0].ref);
    const IntSet *set = constraint->arguments[1].set;
    Lit control = builder_literal(builder, constraint->control);

    add_membership_rows(builder, control, x, set, true);
    if (constraint->link == LINK_IFF) add_membership_rows(builder, lit_not(control), x, set, false);
}
