/* Gives the working form the programme's columns and rows, and keeps the basis while it does.
 *
 * A new row's slack is basic, and a row that goes takes its slack with it. Neither changes the
 * other rows of the basis's inverse, so their weights stay. New rows join the factors as they are;
 * any other change makes the matrix and the factors anew. */
#include "lp/simplex.h"

static void load_row(Lp *lp, uint32_t row) {
    uint32_t slack = slack_of(lp, row);
    double factor = -1 / lp->scale[slack];
    lp->spare.count = 0;
    EACH_ENTRY (entry, lists_get(&lp->programme.rows, row))
        VEC_PUSH(&lp->spare,
                 (LpEntry){entry->index, entry->value * lp->scale[entry->index] * factor});
    VEC_PUSH(&lp->spare, (LpEntry){slack, 1});
    lists_append(&lp->rows, vector_of(&lp->spare));
    lp->work += 4 + 2 * lp->spare.count;
}

static void load_matrix(Lp *lp) {
    lp->variable_count = lp->column_count + lp->row_count;
    lists_reset(&lp->rows, 0);
    for (uint32_t row = 0; row < lp->row_count; row++)
        load_row(lp, row);
    lists_transpose(&lp->columns, &lp->rows, lp->variable_count, 0);

    lp->basis.movable_entries = 0;
    for (uint32_t variable = 0; variable < lp->variable_count; variable++)
        if (is_movable(lp, variable))
            lp->basis.movable_entries += lists_length(&lp->columns, variable);
    lp->needs_factors = true;
    lp->work += 2 * ((uint64_t)lp->rows.pool.count + lp->variable_count);
}

static void make_slack_basic(Lp *lp, uint32_t row) {
    Basis *basis = &lp->basis;
    uint32_t slack = slack_of(lp, row);
    basis->state[slack] = STATE_BASIC;
    basis->position[slack] = row;
    basis->basic[row] = slack;
    basis->weight[row] = 1;
    basis->dual[row] = 0;
}

static void add_slack(Lp *lp, uint32_t row) {
    uint32_t slack = slack_of(lp, row);
    lp->scale[slack] = simplex_slack_scale(lp, row);
    lp->variables[slack] = (LpVariable){0};
    lp->basis.value[slack] = 0;
    make_slack_basic(lp, row);
    index_set_add(&lp->moved, slack);
}

static void append_row(Lp *lp) {
    uint32_t row = lp->row_count++, slack = lp->variable_count++;
    add_slack(lp, row);
    load_row(lp, row);
    VEC_PUSH(&lp->columns.spans, (ListExtent){0});

    LpVector entries = lists_get(&lp->rows, row);
    lp->basis.value[slack] = -sparse_dot(entries, lp->basis.value);
    lp->spare.count = 0;
    EACH_ENTRY (entry, entries) {
        lists_push(&lp->columns, entry->index, (LpEntry){row, entry->value});
        lp->basis.movable_entries += is_movable(lp, entry->index);
        if (entry->index != slack && lp->basis.state[entry->index] == STATE_BASIC)
            VEC_PUSH(&lp->spare, (LpEntry){lp->basis.position[entry->index], entry->value});
    }
    if (!lp->needs_factors) lp->needs_factors = !factor_add_row(&lp->factor, vector_of(&lp->spare));
    lp->work += 4 * entries.count;
}

/* Clears what goes by the numbers of variables or positions, before those change. */
static void forget_numbers(Lp *lp) {
    simplex_forget_shifts(lp);
    index_set_clear(&lp->mispriced);
    index_set_clear(&lp->violated);
    index_set_clear(&lp->moved);
    lp->certificate.count = 0;
}

static void renumber(Lp *lp, uint32_t from, uint32_t to) {
    Basis *basis = &lp->basis;
    lp->variables[to] = lp->variables[from];
    lp->scale[to] = lp->scale[from];
    basis->state[to] = basis->state[from];
    basis->value[to] = basis->value[from];
    basis->reduced[to] = basis->reduced[from];
    basis->position[to] = basis->position[from];
    if (basis->state[to] == STATE_BASIC) basis->basic[basis->position[to]] = to;
}

static void load_everything(Lp *lp) {
    uint32_t columns = lp->programme.columns.count, old_rows = lp->row_count;
    Basis *basis = &lp->basis;
    forget_numbers(lp);
    for (uint32_t variable = 0; variable < lp->variable_count; variable++)
        basis->value[variable] *= lp->scale[variable];
    for (uint32_t row = old_rows; row-- > 0;)
        renumber(lp, slack_of(lp, row), columns + row);
    for (uint32_t column = lp->column_count; column < columns; column++) {
        basis->state[column] = STATE_FIXED;
        basis->value[column] = 0;
    }
    lp->column_count = columns;
    lp->row_count = lp->programme.row_bounds.count;

    simplex_choose_scales(lp);
    for (uint32_t row = 0; row < old_rows; row++)
        lp->scale[slack_of(lp, row)] = simplex_slack_scale(lp, row);
    for (uint32_t variable = 0; variable < columns + old_rows; variable++) {
        basis->value[variable] /= lp->scale[variable];
        index_set_add(&lp->moved, variable);
    }
    for (uint32_t row = old_rows; row < lp->row_count; row++)
        add_slack(lp, row);
    load_matrix(lp);
    lp->needs_costs = true;
}

void simplex_load(Lp *lp) {
    uint32_t columns = lp->programme.columns.count, rows = lp->programme.row_bounds.count;
    simplex_reserve(lp, columns + rows);
    bool has_outgrown_scales = rows > 2 * lp->rows_scaled && rows > lp->row_count;
    if (columns > lp->column_count || has_outgrown_scales) load_everything(lp);
    while (lp->row_count < rows)
        append_row(lp);
}

static void close_up_positions(Lp *lp, const bool *doomed) {
    Basis *basis = &lp->basis;
    for (uint32_t position = 0, kept = 0; position < lp->row_count; position++) {
        uint32_t variable = basis->basic[position];
        if (variable >= lp->column_count && doomed[variable - lp->column_count]) continue;
        basis->position[variable] = kept;
        basis->basic[kept] = variable;
        basis->weight[kept++] = basis->weight[position];
    }
}

/* The programme has already lost the rows. */
void simplex_remove_rows(Lp *lp, const bool *doomed) {
    IndexVec moved = {0};
    VEC_COPY(&moved, &lp->moved);
    forget_numbers(lp);
    close_up_positions(lp, doomed);

    uint32_t kept = 0;
    for (uint32_t row = 0; row < lp->row_count; row++) {
        if (doomed[row]) continue;
        lp->basis.dual[kept] = lp->basis.dual[row];
        renumber(lp, slack_of(lp, row), slack_of(lp, kept));
        index_set_add(&lp->moved, slack_of(lp, kept++));
    }
    VEC_EACH (variable, &moved)
        if (*variable < lp->column_count) index_set_add(&lp->moved, *variable);
    VEC_FREE(&moved);
    lp->row_count = kept;
    load_matrix(lp);
}

void simplex_take_slack_basis(Lp *lp) {
    forget_numbers(lp);
    for (uint32_t variable = 0; variable < lp->variable_count; variable++) {
        lp->basis.state[variable] = STATE_FIXED;
        lp->basis.value[variable] = 0;
        index_set_add(&lp->moved, variable);
    }
    for (uint32_t row = 0; row < lp->row_count; row++)
        make_slack_basic(lp, row);
    lp->basis.movable_entries = 0;
    lp->needs_factors = true;
    lp->needs_restart = false;
}
