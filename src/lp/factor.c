/* Keeps a factorisation up to date as the basis changes. */
#include "lp/factor.h"

void triangles_copy(Triangles *to, const Triangles *from) {
    to->first_rank = from->first_rank;
    to->first_update = from->first_update;
    to->growth = from->growth;
    to->drag = from->drag;
    VEC_COPY(&to->rank_of_row, &from->rank_of_row);
    VEC_COPY(&to->rank_of_position, &from->rank_of_position);
    VEC_COPY(&to->row_at, &from->row_at);
    VEC_COPY(&to->position_at, &from->position_at);
    VEC_COPY(&to->inverse_pivots, &from->inverse_pivots);
    VEC_COPY(&to->retired, &from->retired);
    lists_copy(&to->lower_columns, &from->lower_columns);
    lists_copy(&to->lower_rows, &from->lower_rows);
    lists_copy(&to->upper_columns, &from->upper_columns);
    lists_copy(&to->upper_rows, &from->upper_rows);
    lists_copy(&to->etas, &from->etas);
}

void triangles_free(Triangles *lu) {
    VEC_FREE(&lu->rank_of_row);
    VEC_FREE(&lu->rank_of_position);
    VEC_FREE(&lu->row_at);
    VEC_FREE(&lu->position_at);
    VEC_FREE(&lu->inverse_pivots);
    VEC_FREE(&lu->retired);
    lists_free(&lu->lower_columns);
    lists_free(&lu->lower_rows);
    lists_free(&lu->upper_columns);
    lists_free(&lu->upper_rows);
    lists_free(&lu->etas);
}

void factor_free(Factor *factor) {
    triangles_free(&factor->lu);
    VEC_FREE(&factor->values);
    VEC_FREE(&factor->marks);
    VEC_FREE(&factor->spike);
    VEC_FREE(&factor->eta);
    markowitz_free(factor->markowitz);
}

/* Empties one line of U, and takes its entries out of the lines that cross it. */
static void clear_line(Factor *factor, Lists *lines, Lists *crossing, uint32_t rank) {
    EACH_ENTRY (entry, lists_get(lines, rank)) {
        *factor->work += 2 + lists_length(crossing, entry->index) / 4;
        lists_remove(crossing, entry->index, rank);
    }
    lines->spans.items[rank].count = 0;
}

static void add_entry(Triangles *lu, uint32_t row, uint32_t column, double value) {
    lists_push(&lu->upper_rows, row, (LpEntry){column, value});
    lists_push(&lu->upper_columns, column, (LpEntry){row, value});
}

void factor_update(Factor *factor, uint32_t position, double pivot) {
    Triangles *lu = &factor->lu;
    uint32_t old = lu->rank_of_position.items[position], rank = lu->position_at.count;
    double old_pivot = 1 / lu->inverse_pivots.items[old];
    clear_line(factor, &lu->upper_columns, &lu->upper_rows, old);
    clear_line(factor, &lu->upper_rows, &lu->upper_columns, old);

    VEC_EACH (entry, &factor->eta)
        entry->value *= old_pivot;
    lists_append(&lu->etas, vector_of(&factor->eta));
    VEC_PUSH(&lu->retired, old);

    lu->rank_of_position.items[position] = rank;
    VEC_PUSH(&lu->position_at, position);
    VEC_PUSH(&lu->inverse_pivots, 1 / (pivot * old_pivot));
    VEC_PUSH(&lu->upper_rows.spans, (ListExtent){0});
    VEC_PUSH(&lu->upper_columns.spans, (ListExtent){0});
    lists_move(&lu->upper_columns, rank, factor->spike.count);
    VEC_EACH (entry, &factor->spike)
        if (entry->index != old) add_entry(lu, entry->index, rank, entry->value);

    lu->growth += factor->spike.count;
    *factor->work += 20 + 3 * factor->spike.count + factor->eta.count;
}

bool factor_add_row(Factor *factor, LpVector row) {
    Triangles *lu = &factor->lu;
    if (lu->first_rank == 0) return false;

    uint32_t rank = --lu->first_rank;
    lu->row_at.items[rank] = lu->position_at.items[rank] = lu->rank_of_row.count;
    lu->inverse_pivots.items[rank] = 1;
    VEC_PUSH(&lu->rank_of_row, rank);
    VEC_PUSH(&lu->rank_of_position, rank);
    EACH_ENTRY (entry, row)
        add_entry(lu, rank, lu->rank_of_position.items[entry->index], entry->value);
    *factor->work += 10 + 4 * row.count;
    return true;
}
