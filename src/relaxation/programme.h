/* The linear programme that relaxes a CSP, in exact integers.
 *
 * Every column is an integer, and every solution of the CSP that the engine still seeks satisfies
 * every row. The simplex method works on a floating-point copy of some of the rows. */
#pragma once

#include "base/arith.h"
#include "propagators/post.h"

#define NO_COLUMN UINT32_MAX
#define NO_ROW UINT32_MAX

/* Floating point takes a bound beyond this for no bound at all. */
#define FARTHEST_BOUND (INT64_C(1) << 52)

/* No row and no sum of rows has a larger magnitude, so their arithmetic cannot overflow. */
#define MAX_MAGNITUDE ((Int128)1 << 124)

/* A column stands for an integer of the engine or for a positive literal. An auxiliary column
 * stands for neither: each solution can be extended by a value for it. */
typedef struct {
    Operand operand;
    Range root;    /* These bounds hold at the root. */
    Range current; /* These held when the engine was last read. */
    double price;  /* This is its coefficient in the objective function. */
    uint32_t uses; /* The number of rows that had it while the programme was built. */
    bool is_auxiliary;
} Column;

typedef struct {
    uint32_t column;
    int64_t coefficient;
} RowEntry;

typedef enum {
    ROW_INEQUALITY,
    ROW_EQUATION,
    ROW_CUT,       /* An inequality that was found later, and may be forgotten. */
    ROW_OBJECTIVE, /* The inequality `the objective function <= the cost`. */
} RowKind;

/* A row says that sum(entries) <= limit, or = limit, whenever its guard is true. */
typedef struct {
    RowEntry *entries;
    uint32_t count;
    RowKind kind;
    Lit guard;
    Int128 limit;
    Int128 magnitude; /* Neither side can exceed this within the root bounds. */
    double norm;
    uint32_t idle;      /* It has been slack for so many solves. */
    bool is_dense;      /* It is a long cut from a sum of rows, which slows every pivot. */
    bool binds_at_root; /* It did when the root was last strengthened, so it is not to be forgotten.
                         */
    bool is_active, is_enforced, is_permanent; /* These three belong to the active set. */
} Row;

typedef struct {
    Engine *engine;
    VEC(Column) columns;
    VEC(Row) rows;
    const char *source; /* This names what the rows are now made from, for the checking build. */
    uint64_t entries;   /* The number in all rows. */

    /* These give the column of each Boolean and of each integer plus one, or 0 if it has none. */
    uint32_t *boolean_columns, *integer_columns;
    uint32_t booleans, integers;

    /* Without an objective, these are NO_COLUMN and NO_ROW. */
    uint32_t cost_column, objective_row;
    Operand cost;
    double base_price; /* This is the constant of the objective function. */
    /* Every value of the cost is the offset plus a multiple of the step. */
    int64_t cost_step, cost_offset;
} Programme;

/* The engine must be at the root. */
void programme_init(Programme *programme, Engine *engine);
void programme_free(Programme *programme);

/* Lets the Booleans that the engine has made since then have columns too. */
void programme_admit_new_booleans(Programme *programme);

/* Drops the columns that are in no row, except the cost's, and renumbers the rest. */
void programme_drop_unused_columns(Programme *programme);

/* Takes a row out of the columns' counts and frees it. It stays as a gap until programme_compact.
 */
void programme_erase_row(Programme *programme, Row *row);
/* Closes the gaps. If `numbers` is not NULL, it gets the new number of each row that is left. */
void programme_compact(Programme *programme, uint32_t *numbers);

static inline bool row_is_erased(const Row *row) {
    return row->entries == NULL;
}

/* Returns by how much the point exceeds the row's limit. */
static inline double row_excess(const Row *row, const double *point) {
    double excess = -(double)row->limit;
    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++)
        excess += (double)entry->coefficient * point[entry->column];
    return excess;
}

static inline bool column_is_literal(const Column *column) {
    return column->operand.lit != NO_LIT;
}

static inline bool column_is_binary(const Column *column) {
    return column->root.max - 1 == column->root.min;
}

/* A node is twice the number of a literal's column, plus one for its negation. This returns the
 * integer of which it is a value literal, or 0. */
static inline uint32_t variable_of_node(const Programme *programme, uint32_t node) {
    const Boolean *boolean =
        boolean_of(programme->engine, programme->columns.items[node / 2].operand.lit);
    return node % 2 == 0 && boolean->meaning == MEANING_VALUE ? boolean->variable : 0;
}

static inline void count_work(const Programme *programme, uint64_t work) {
    programme->engine->counts.work += work;
}
