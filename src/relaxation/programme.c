/* Keeping the lists of columns and rows. */
#include "relaxation/programme.h"

#include "base/memory.h"

void programme_init(Programme *programme, Engine *engine) {
    *programme = (Programme){.engine = engine,
                             .boolean_columns = NEW_ARRAY(uint32_t, engine->booleans.count),
                             .integer_columns = NEW_ARRAY(uint32_t, engine->integers.count),
                             .booleans = engine->booleans.count,
                             .integers = engine->integers.count,
                             .source = "a row of the relaxation",
                             .cost_column = NO_COLUMN,
                             .objective_row = NO_ROW,
                             .cost_step = 1};
}

void programme_free(Programme *programme) {
    VEC_EACH (row, &programme->rows)
        free(row->entries);
    VEC_FREE(&programme->rows);
    VEC_FREE(&programme->columns);
    free(programme->boolean_columns);
    free(programme->integer_columns);
}

void programme_admit_new_booleans(Programme *programme) {
    uint32_t count = programme->engine->booleans.count;
    if (count <= programme->booleans) return;

    programme->boolean_columns = memory_resize(programme->boolean_columns, count, sizeof(uint32_t));
    while (programme->booleans < count)
        programme->boolean_columns[programme->booleans++] = 0;
}

void programme_drop_unused_columns(Programme *programme) {
    /* Like the maps from the engine's variables, this one counts from 1. */
    uint32_t *numbers = NEW_ARRAY(uint32_t, programme->columns.count + 1), kept = 0;
    for (uint32_t i = 0; i < programme->columns.count; i++) {
        if (programme->columns.items[i].uses == 0 && i != programme->cost_column) continue;
        programme->columns.items[kept++] = programme->columns.items[i];
        numbers[i + 1] = kept;
    }
    programme->columns.count = kept;

    VEC_EACH (row, &programme->rows)
        for (RowEntry *entry = row->entries; entry < row->entries + row->count; entry++)
            entry->column = numbers[entry->column + 1] - 1;
    for (uint32_t i = 0; i < programme->booleans; i++)
        programme->boolean_columns[i] = numbers[programme->boolean_columns[i]];
    for (uint32_t i = 0; i < programme->integers; i++)
        programme->integer_columns[i] = numbers[programme->integer_columns[i]];
    if (programme->cost_column != NO_COLUMN)
        programme->cost_column = numbers[programme->cost_column + 1] - 1;
    free(numbers);
}

void programme_erase_row(Programme *programme, Row *row) {
    for (uint32_t i = 0; i < row->count && row->kind != ROW_CUT; i++)
        programme->columns.items[row->entries[i].column].uses--;
    programme->entries -= row->count;
    free(row->entries);
    *row = (Row){0};
}

void programme_compact(Programme *programme, uint32_t *numbers) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < programme->rows.count; i++) {
        const Row *row = &programme->rows.items[i];
        if (row_is_erased(row)) continue;

        if (numbers) numbers[i] = kept;
        if (row->kind == ROW_OBJECTIVE) programme->objective_row = kept;
        programme->rows.items[kept++] = *row;
    }
    programme->rows.count = kept;
}
