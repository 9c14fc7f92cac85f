/* Whatever is fixed at the root goes into the limit, so it needs no column. A negated literal is
 * written as 1 minus its Boolean. */
#include "relaxation/builder.h"

#include "base/tunables.h"
#include "engine/explain.h"

void builder_init(RowBuilder *builder, Programme *programme, const Posting *posting) {
    *builder =
        (RowBuilder){.programme = programme, .posting = posting, .engine = programme->engine};
    combination_init(&builder->row, programme);
}

void builder_free(RowBuilder *builder) {
    combination_free(&builder->row);
}

static uint32_t add_column(Programme *programme, Column column) {
    column.current = column.root;
    VEC_PUSH(&programme->columns, column);
    return programme->columns.count - 1;
}

uint32_t new_auxiliary(RowBuilder *builder, int64_t min, int64_t max) {
    return add_column(builder->programme,
                      (Column){.operand.lit = NO_LIT, .root = {min, max}, .is_auxiliary = true});
}

/* An operand is `sign * base + offset`, where the base is an integer or a positive literal. */
typedef struct {
    Operand base;
    int sign;
    int64_t offset;
} SplitOperand;

/* A bound next to an end of an encoded domain is the same as a value literal. */
static Lit simplest_literal(const Engine *engine, Lit lit) {
    const Boolean *boolean = boolean_of(engine, lit);
    IntView x = {(Side)boolean->variable << 1, 0};
    if (boolean->meaning != MEANING_BOUND || !is_open(engine, lit) || engine_level(engine) > 0 ||
        !is_encoded(engine, x))
        return lit;

    if (next_value(engine, x, lower(engine, x)) >= boolean->value)
        return lit_not(value_literal(engine, x, lower(engine, x))) ^ (lit & 1);
    if (next_value(engine, x, boolean->value - 1) == upper(engine, x))
        return value_literal(engine, x, upper(engine, x)) ^ (lit & 1);
    return lit;
}

static SplitOperand split(const RowBuilder *builder, Operand x) {
    if (x.lit == NO_LIT)
        return (SplitOperand){operand_of_view((IntView){x.view.side & ~1U, 0}),
                              x.view.side & 1 ? -1 : 1, x.view.offset};

    bool has_column = builder->programme->boolean_columns[lit_boolean(x.lit)] != 0;
    Lit lit = has_column ? x.lit : simplest_literal(builder->engine, x.lit);
    return (SplitOperand){operand_of_literal(lit & ~1U), lit & 1 ? -1 : 1,
                          x.view.offset + (lit & 1)};
}

static uint32_t *slot_of_base(const RowBuilder *builder, Operand base) {
    const Programme *programme = builder->programme;
    return base.lit == NO_LIT ? &programme->integer_columns[side_variable(base.view.side)]
                              : &programme->boolean_columns[lit_boolean(base.lit)];
}

static Range root_bounds_of_base(const Engine *engine, Operand base) {
    if (base.lit != NO_LIT)
        return (Range){holds_at_root(engine, atom_of(base.lit)),
                       !holds_at_root(engine, atom_of(lit_not(base.lit)))};

    Position end = engine_level(engine) > 0 ? engine->levels.items[0].events : engine->trail.count;
    return (Range){side_lower_before(engine, base.view.side, end),
                   -side_lower_before(engine, side_opposite(base.view.side), end)};
}

Range root_bounds(const RowBuilder *builder, Operand x) {
    SplitOperand parts = split(builder, x);
    Range base = root_bounds_of_base(builder->engine, parts.base);
    if (parts.sign < 0) base = (Range){-base.max, -base.min};
    return (Range){base.min + parts.offset, base.max + parts.offset};
}

static uint32_t column_of_base(RowBuilder *builder, Operand base) {
    uint32_t *slot = slot_of_base(builder, base);
    if (*slot == 0 && !builder->point) {
        Column column = {.operand = base, .root = root_bounds_of_base(builder->engine, base)};
        *slot = add_column(builder->programme, column) + 1;
    }
    return *slot - 1;
}

void row_add_column(RowBuilder *builder, Int128 coefficient, uint32_t column) {
    if (column == NO_COLUMN)
        builder->row.has_overflowed = true;
    else
        combination_add_term(&builder->row, column, coefficient);
}

void row_add(RowBuilder *builder, Int128 coefficient, Operand x) {
    if (coefficient == 0) return;

    SplitOperand parts = split(builder, x);
    Range base = root_bounds_of_base(builder->engine, parts.base);
    combination_add_constant(&builder->row, coefficient, parts.offset);
    if (base.min == base.max)
        combination_add_constant(&builder->row, coefficient * parts.sign, base.min);
    else
        row_add_column(builder, coefficient * parts.sign, column_of_base(builder, parts.base));
}

void row_add_literal(RowBuilder *builder, Int128 coefficient, Lit lit) {
    row_add(builder, coefficient, operand_of_literal(lit));
}

static void end_row(RowBuilder *builder, RowKind kind, Int128 limit) {
    combination_add_constant(&builder->row, -1, limit);
    if (builder->guard != LIT_TRUE) VEC_PUSH(&builder->row.guards, builder->guard);
    combination_store(&builder->row, kind);
}

void row_at_most(RowBuilder *builder, Int128 limit) {
    end_row(builder, builder->point ? ROW_CUT : ROW_INEQUALITY, limit);
}

void row_equal(RowBuilder *builder, Int128 value) {
    end_row(builder, ROW_EQUATION, value);
}

/* Where there is no moderate big-M, the condition becomes the row's guard. */
void row_at_most_if(RowBuilder *builder, Lit condition, Int128 limit) {
    Int128 excess = 0;
    combination_add_constant(&builder->row, -1, limit);
    if (is_false(builder->engine, condition)) {
        combination_clear(&builder->row);
        return;
    }

    if (!is_true(builder->engine, condition)) {
        if (!combination_most_excess(&builder->row, &excess) ||
            (excess > 0 && !is_moderate(excess)))
            VEC_PUSH(&builder->row.guards, condition);
        else if (excess > 0)
            row_add_literal(builder, -excess, lit_not(condition));
    }
    row_at_most(builder, 0);
}

void add_clause_row(RowBuilder *builder, const Lit *lits, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (is_true(builder->engine, lits[i])) return;

    for (uint32_t i = 0; i < count; i++)
        row_add_literal(builder, -1, lits[i]);
    row_at_most(builder, -1);
}

void identify_literals(RowBuilder *builder, Lit a, Lit b) {
    uint32_t *slot = &builder->programme->boolean_columns[lit_boolean(b)];
    if (*slot == 0 && builder->guard == LIT_TRUE && (a & 1) == (b & 1) &&
        is_open(builder->engine, a) && is_open(builder->engine, b)) {
        *slot = column_of_base(builder, operand_of_literal(a & ~1U)) + 1;
        return;
    }

    row_add_literal(builder, 1, a);
    row_add_literal(builder, -1, b);
    row_equal(builder, 0);
}

void reserve_column(RowBuilder *builder, Operand x) {
    if (operand_is_fixed(builder->engine, x)) return;

    uint32_t column = column_of_base(builder, split(builder, x).base);
    builder->programme->columns.items[column].uses++;
}

uint32_t used_column(const RowBuilder *builder, Operand x) {
    uint32_t column = *slot_of_base(builder, split(builder, x).base) - 1;
    bool is_used = column != NO_COLUMN && builder->programme->columns.items[column].uses > 0;
    return is_used ? column : NO_COLUMN;
}

bool uses_values(const RowBuilder *builder, Operand x) {
    if (x.lit != NO_LIT || !is_encoded(builder->engine, x.view)) return false;

    EACH_VALUE (value, builder->engine, x.view) {
        Lit lit = value_literal(builder->engine, x.view, value);
        if (used_column(builder, operand_of_literal(lit)) != NO_COLUMN) return true;
    }
    return false;
}

double value_at_point(const RowBuilder *builder, Operand x) {
    SplitOperand parts = split(builder, x);
    uint32_t column = *slot_of_base(builder, parts.base) - 1;
    if (column == NO_COLUMN) return (double)operand_lower(builder->engine, x);
    return parts.sign * builder->point[column] + (double)parts.offset;
}

bool has_value_literals(const RowBuilder *builder, Operand x) {
    const Engine *engine = builder->engine;
    Range root = root_bounds(builder, x);
    if (x.lit != NO_LIT || root.min == root.max) return true;
    return is_encoded(engine, x.view) && domain_size(engine, x.view) <= tunables.relaxation_values;
}

Lit literal_of_value(const RowBuilder *builder, Operand x, Int128 value) {
    if (x.lit == NO_LIT && is_encoded(builder->engine, x.view))
        return value_literal(builder->engine, x.view, clamp_bound(value));
    if (x.lit == NO_LIT) return value == lower(builder->engine, x.view) ? LIT_TRUE : LIT_FALSE;
    return value == x.view.offset ? lit_not(x.lit) : value == x.view.offset + 1 ? x.lit : LIT_FALSE;
}

/* A Boolean that is a view of an integer has no literal yet if no poster needed one. */
Lit builder_literal(const RowBuilder *builder, Ref ref) {
    Operand x = builder_operand(builder, ref);
    if (x.lit != NO_LIT || operand_is_fixed(builder->engine, x))
        return literal_of_value(builder, x, 1);

    Lit lit = engine_literal(builder->engine, operand_at_least(x, 1));
    programme_admit_new_booleans(builder->programme);
    return lit;
}
