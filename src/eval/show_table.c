/* A two-dimensional array in aligned columns, with the indices that are not the usual ones:
 *
 *     [|      0: 1:
 *      | A:   1, 2
 *      | B: 500, 6
 *      |]
 *
 * Each entry is printed twice, the first time only to measure it, so none has to be kept. */
#include "eval/show.h"

#include "base/arith.h"

typedef struct {
    Evaluator *evaluator;
    Text *out;
    ShowFunction *show;
    const Array *array;
    const Type *type;
    uint32_t rows, columns;
    bool labels_rows, labels_columns;
    uint32_t label_width; /* of the rows' labels */
    uint32_t *widths;     /* of the columns */
} TableLayout;

bool show_needs_indices(const Array *array, const Type *type, uint32_t dimension) {
    return type->members[dimension]->enumeration || array->index[dimension].min != 1;
}

static Value label(const TableLayout *table, uint32_t dimension, uint32_t position) {
    return value_int(table->array->index[dimension].min + position);
}

static void widen(const TableLayout *table, uint32_t *width, Value value, const Type *type) {
    Text *out = table->out;
    size_t start = out->length;
    table->show(table->evaluator, out, value, type);
    *width = MAX(*width, utf8_length(out->bytes + start, out->length - start));
    out->length = start;
}

static void measure(TableLayout *table) {
    const Type *type = table->type;
    for (uint32_t row = 0; table->labels_rows && row < table->rows; row++)
        widen(table, &table->label_width, label(table, 0, row), type->members[0]);
    for (uint32_t column = 0; table->labels_columns && column < table->columns; column++)
        widen(table, &table->widths[column], label(table, 1, column), type->members[1]);
    for (uint32_t i = 0; i < table->array->count; i++)
        widen(table, &table->widths[i % table->columns], array_item(table->array, i),
              type->element);
}

static void add_entry(const TableLayout *table, uint32_t width, Value value, const Type *type) {
    size_t start = table->out->length;
    table->show(table->evaluator, table->out, value, type);
    show_justify(table->out, start, width);
}

static void add_column_labels(const TableLayout *table) {
    if (table->labels_rows) show_justify(table->out, table->out->length, table->label_width + 2);
    for (uint32_t column = 0; column < table->columns; column++) {
        add_entry(table, table->widths[column], label(table, 1, column), table->type->members[1]);
        text_add(table->out, ": ");
    }
    text_add(table->out, "\n | ");
}

static void add_row(const TableLayout *table, uint32_t row) {
    if (table->labels_rows) {
        add_entry(table, table->label_width, label(table, 0, row), table->type->members[0]);
        text_add(table->out, ": ");
    }
    for (uint32_t column = 0; column < table->columns; column++) {
        Value item = array_item(table->array, (size_t)row * table->columns + column);
        if (column > 0) text_add(table->out, ", ");
        add_entry(table, table->widths[column], item, table->type->element);
    }
}

void show_table(Evaluator *evaluator, Text *out, const Array *array, const Type *type,
                ShowFunction *show) {
    if (array->count == 0) {
        text_add(out, "[| |]");
        return;
    }

    TableLayout table = {
        .evaluator = evaluator,
        .out = out,
        .show = show,
        .array = array,
        .type = type,
        .rows = (uint32_t)range_size(array->index[0]),
        .columns = (uint32_t)range_size(array->index[1]),
        .labels_rows = show_needs_indices(array, type, 0),
        .labels_columns = show_needs_indices(array, type, 1),
    };
    table.widths = ARENA_ARRAY(evaluator_arena(evaluator), uint32_t, table.columns);
    measure(&table);

    text_add(out, "[| ");
    if (table.labels_columns) add_column_labels(&table);
    for (uint32_t row = 0; row < table.rows; row++) {
        if (row > 0) text_add(out, "\n | ");
        add_row(&table, row);
    }
    text_add(out, "\n |]");
}
