/* Writing rows in terms of the engine's operands and literals. Columns are made as they are needed.
 *
 *     row_add(builder, 2, x);
 *     row_add_literal(builder, -1, lit);
 *     row_at_most(builder, 5);
 *
 * A row that is too large for exact arithmetic is left out, which only weakens the relaxation. */
#pragma once

#include "relaxation/combination.h"

typedef struct {
    Programme *programme;
    const Posting *posting;
    Engine *engine;
    Combination row;
    Lit guard; /* The rows that are written now hold only if this is true. */
    const double
        *point; /* Once there is a point to cut off, rows are cuts and columns are fixed. */
} RowBuilder;

void builder_init(RowBuilder *builder, Programme *programme, const Posting *posting);
void builder_free(RowBuilder *builder);

void row_add(RowBuilder *builder, Int128 coefficient, Operand x);
void row_add_literal(RowBuilder *builder, Int128 coefficient, Lit lit);
void row_add_column(RowBuilder *builder, Int128 coefficient, uint32_t column);

/* Each of these ends the row. */
void row_at_most(RowBuilder *builder, Int128 limit);
void row_equal(RowBuilder *builder, Int128 value);
/* The row holds if the condition is true. It gets the least big-M that the root bounds allow. */
void row_at_most_if(RowBuilder *builder, Lit condition, Int128 limit);

/* Writes the row of a clause. */
void add_clause_row(RowBuilder *builder, const Lit *lits, uint32_t count);
#define ADD_CLAUSE_ROW(builder, ...)                                                               \
    add_clause_row((builder), (Lit[]){__VA_ARGS__}, sizeof((Lit[]){__VA_ARGS__}) / sizeof(Lit))

uint32_t new_auxiliary(RowBuilder *builder, int64_t min, int64_t max);
/* Gives two equivalent literals one column, or else an equation. */
void identify_literals(RowBuilder *builder, Lit a, Lit b);
/* Keeps a column for the operand, so that cuts can speak of it. */
void reserve_column(RowBuilder *builder, Operand x);

/* Returns the column of an integer or a Boolean if some row has it, and otherwise NO_COLUMN. */
uint32_t used_column(const RowBuilder *builder, Operand x);
/* Whether some row has a value literal of x. */
bool uses_values(const RowBuilder *builder, Operand x);

/* Returns the operand's bounds at the root. */
Range root_bounds(const RowBuilder *builder, Operand x);
/* Returns the operand's value at the point that is to be cut off. */
double value_at_point(const RowBuilder *builder, Operand x);

/* Whether x has a literal for each value, and few enough values for a column each. */
bool has_value_literals(const RowBuilder *builder, Operand x);
/* Returns the literal for x = value, where x has such literals. */
Lit literal_of_value(const RowBuilder *builder, Operand x, Int128 value);

/* Returns the literal of a Boolean operand. */
Lit builder_literal(const RowBuilder *builder, Ref ref);

#define EACH_OPERAND_VALUE(value, engine, x)                                                       \
    for (int64_t(value) = operand_lower((engine), (x)); (value) <= operand_upper((engine), (x));   \
         (value) = operand_next((engine), (x), (value)))

static inline Operand operand_of_literal(Lit lit) {
    return (Operand){.lit = lit};
}

static inline Operand builder_operand(const RowBuilder *builder, Ref ref) {
    return posting_operand(builder->posting, ref);
}

/* Whether floating point can make use of a bound as a coefficient. */
static inline bool is_moderate(Int128 number) {
    return wide_abs(number) <= INT64_C(1) << 31;
}
