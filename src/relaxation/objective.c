/* The objective as a function of the columns.
 *
 * It starts as the cost alone. A column of it that only one equation defines is replaced by that
 * definition, and the equation shrinks to the bounds that the column had. So the simplex method
 * starts from the real prices, and has no dense row for the objective. */
#include "base/memory.h"
#include "relaxation/translate.h"

/* A definition is put in only while the prices stay below this. */
#define MAX_PRICE 0x1p60

/* Gives for each integer column some equation in which its coefficient is 1 or -1. */
static uint32_t *find_definitions(const Programme *programme) {
    uint32_t *definitions = NEW_ARRAY(uint32_t, programme->columns.count);
    for (uint32_t i = 0; i < programme->columns.count; i++)
        definitions[i] = NO_ROW;

    for (uint32_t i = 0; i < programme->rows.count; i++) {
        const Row *row = &programme->rows.items[i];
        if (row->kind != ROW_EQUATION || row->guard != LIT_TRUE) continue;
        for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++)
            if (llabs(entry->coefficient) == 1 &&
                !column_is_literal(&programme->columns.items[entry->column]))
                definitions[entry->column] = i;
    }
    return definitions;
}

/* Writes the two inequalities that the equation implies without the column. */
static void keep_bounds(Combination *scratch, const Row *equation, uint32_t column) {
    Range root = scratch->programme->columns.items[column].root;
    for (int sign = -1; sign <= 1; sign += 2) {
        combination_add_row(scratch, equation, sign);
        if (scratch->has_overflowed) break;

        Int128 coefficient = scratch->coefficients[column];
        int64_t bound = coefficient > 0 ? root.min : root.max;
        combination_add_term(scratch, column, -coefficient);
        combination_add_constant(scratch, coefficient, bound);
        if (llabs(bound) <= FARTHEST_BOUND) combination_store(scratch, ROW_INEQUALITY);
        combination_clear(scratch);
    }
    combination_clear(scratch);
}

static void substitute(Combination *function, Combination *scratch, uint32_t column,
                       uint32_t definition) {
    Programme *programme = function->programme;
    Row equation = programme->rows.items[definition];
    Int128 price = function->coefficients[column];
    if (row_is_erased(&equation) || (double)wide_abs(price) * equation.norm > MAX_PRICE) return;

    for (const RowEntry *entry = equation.entries; entry < equation.entries + equation.count;
         entry++)
        if (entry->column == column)
            combination_add_row(function, &equation, (int64_t)-price * entry->coefficient);

    if (column != programme->cost_column) keep_bounds(scratch, &equation, column);
    programme_erase_row(programme, &programme->rows.items[definition]);
}

/* The cost equals the function, so it moves in steps of the prices' common divisor. */
static void find_step(Programme *programme, const Combination *function) {
    Int128 step = 0;
    VEC_EACH (column, &function->columns)
        step = gcd(step, function->coefficients[*column]);
    if (function->has_overflowed || step < 2 || step > MAX_OFFSET || programme->cost.lit != NO_LIT)
        return;

    programme->cost_step = (int64_t)step;
    programme->cost_offset = (int64_t)(-function->limit % step);
}

/* The combination stands for the function `sum(terms) - limit`. */
void add_objective(RowBuilder *builder, Operand cost) {
    Programme *programme = builder->programme;
    if (operand_is_fixed(builder->engine, cost)) return;

    /* The cost's column was reserved, which counts as one use. */
    programme->cost = cost;
    programme->cost_column = used_column(builder, cost);
    programme->columns.items[programme->cost_column].uses--;

    Combination scratch, *function = &builder->row;
    combination_init(&scratch, programme);
    uint32_t *definitions = find_definitions(programme);
    row_add(builder, 1, cost);
    for (uint32_t i = 0; i < function->columns.count; i++) {
        uint32_t column = function->columns.items[i], uses = programme->columns.items[column].uses;
        if (definitions[column] != NO_ROW && function->coefficients[column] != 0 && uses == 1)
            substitute(function, &scratch, column, definitions[column]);
    }
    free(definitions);
    combination_free(&scratch);

    find_step(programme, function);
    VEC_EACH (column, &function->columns)
        programme->columns.items[*column].price = (double)function->coefficients[*column];
    programme->base_price = -(double)function->limit;
    row_add(builder, -1, cost);
    combination_store(function, ROW_OBJECTIVE);
    programme_compact(programme, NULL);
}
