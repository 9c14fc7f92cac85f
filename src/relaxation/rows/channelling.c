/* The rows that tie an integer to its literals. They are written last, for the columns in use.
 *
 * Value literals sum to 1, and the integer and its bound literals are sums of them. An integer that
 * has only bound literals lies between the two staircases that they describe. */
#include "base/sort.h"
#include "relaxation/rows/rows.h"

/* It lists bound literals in ascending order, with the bound as the key and the literal first. */
typedef VEC(Keyed) BoundVec;

static bool is_used(const RowBuilder *builder, Lit lit) {
    return used_column(builder, operand_of_literal(lit)) != NO_COLUMN;
}

static void list_used_bounds(const RowBuilder *builder, IntView x, BoundVec *bounds) {
    const Programme *programme = builder->programme;
    bounds->count = 0;
    VEC_EACH (bound, &builder->engine->sides[x.side].bound_literals) {
        uint32_t boolean = lit_boolean(bound->lit);
        if (boolean < programme->booleans && programme->boolean_columns[boolean] != 0 &&
            is_used(builder, bound->lit))
            VEC_PUSH(bounds, (Keyed){bound->bound, .first = bound->lit});
    }
}

static void add_value_rows(RowBuilder *builder, IntView x, const BoundVec *bounds) {
    const Engine *engine = builder->engine;
    bool has_column = used_column(builder, operand_of_view(x)) != NO_COLUMN;
    bool needs_all = has_column || bounds->count > 0;
    uint64_t listed = 0;
    EACH_VALUE (value, engine, x) {
        Lit lit = value_literal(engine, x, value);
        if (!needs_all && !is_used(builder, lit)) continue;
        row_add_literal(builder, 1, lit);
        listed++;
    }
    (listed == domain_size(engine, x) ? row_equal : row_at_most)(builder, 1);

    if (has_column) {
        EACH_VALUE (value, engine, x)
            row_add_literal(builder, (Int128)value - lower(engine, x),
                            value_literal(engine, x, value));
        row_add(builder, -1, operand_of_view(x));
        row_equal(builder, -lower(engine, x));
    }

    /* Each bound literal is the one before, less the values in between. */
    int64_t value = lower(engine, x);
    for (uint32_t i = 0; i < bounds->count; i++) {
        for (; value < bounds->items[i].key; value = next_value(engine, x, value))
            row_add_literal(builder, 1, value_literal(engine, x, value));
        row_add_literal(builder, 1, bounds->items[i].first);
        row_add_literal(builder, -1, i > 0 ? bounds->items[i - 1].first : LIT_TRUE);
        row_equal(builder, 0);
    }
}

/* Writes that x is at least its lower bound plus the steps to the bounds that hold. */
static void add_staircase(RowBuilder *builder, IntView x, const BoundVec *bounds) {
    int64_t base = lower(builder->engine, x), reached = base;
    if (!is_moderate((Int128)VEC_LAST(bounds).key - base)) return;

    VEC_EACH (bound, bounds) {
        int64_t next = next_value(builder->engine, x, bound->key - 1);
        row_add_literal(builder, (Int128)next - reached, bound->first);
        reached = next;
    }
    row_add(builder, -1, operand_of_view(x));
    row_at_most(builder, -base);
}

/* Turns the bounds of x into those of -x. */
static void mirror(BoundVec *bounds) {
    VEC_EACH (bound, bounds)
        *bound = (Keyed){1 - bound->key, .first = lit_not(bound->first)};
    sort_keyed(bounds->items, bounds->count);
}

static void add_bound_rows(RowBuilder *builder, IntView x, BoundVec *bounds) {
    for (uint32_t i = 1; i < bounds->count; i++)
        ADD_CLAUSE_ROW(builder, lit_not(bounds->items[i].first), bounds->items[i - 1].first);
    if (used_column(builder, operand_of_view(x)) == NO_COLUMN) return;

    add_staircase(builder, x, bounds);
    mirror(bounds);
    add_staircase(builder, view_negate(x), bounds);
}

void add_channelling_rows(RowBuilder *builder) {
    BoundVec bounds = {0};
    for (uint32_t variable = 1; variable < builder->programme->integers; variable++) {
        IntView x = {variable << 1, 0};
        if (is_fixed(builder->engine, x)) continue;

        list_used_bounds(builder, x, &bounds);
        if (has_value_literals(builder, operand_of_view(x)) &&
            uses_values(builder, operand_of_view(x)))
            add_value_rows(builder, x, &bounds);
        else if (bounds.count > 0)
            add_bound_rows(builder, x, &bounds);
    }
    VEC_FREE(&bounds);
}
