/* table, to arc consistency.
 *
 * With two columns, each value implies one of its partners, which is the support encoding (Gent
 * 2002). With more, the rows become a trie, which is posted as a decision diagram (Cheng and Yap
 * 2010). The column with the most values goes first, so that where it identifies the row, its value
 * literals stand for the rows. */
#include "propagators/diagram.h"

typedef struct {
    const int64_t *cells;
    uint32_t width;
} TableRow;

static int compare_rows(const void *a, const void *b) {
    const TableRow *x = a, *y = b;
    for (uint32_t i = 0; i < x->width; i++)
        if (x->cells[i] != y->cells[i]) return COMPARE(x->cells[i], y->cells[i]);
    return 0;
}

typedef struct {
    IntView *xs;
    TableRow *rows;
    uint32_t count;
} SortedTable;

/* Returns the rows that the domains allow, sorted, with the columns in the given order. */
static SortedTable arrange(Posting *posting, const IntView *xs, const uint32_t *order,
                           uint32_t width, const int64_t *cells, uint32_t row_count) {
    SortedTable table = {SCRATCH(posting, IntView, width), SCRATCH(posting, TableRow, row_count),
                         0};
    for (uint32_t i = 0; i < width; i++)
        table.xs[i] = xs[order[i]];

    int64_t *copy = SCRATCH(posting, int64_t, (size_t)width * row_count);
    for (uint32_t row = 0; row < row_count; row++, cells += width) {
        uint32_t i = 0;
        for (; i < width && can_be(posting->engine, table.xs[i], cells[order[i]]); i++)
            copy[i] = cells[order[i]];
        if (i < width) continue;
        table.rows[table.count++] = (TableRow){copy, width};
        copy += width;
    }
    qsort(table.rows, table.count, sizeof(TableRow), compare_rows);
    return table;
}

static void confine_first_column(Posting *posting, const SortedTable *table) {
    int64_t *values = SCRATCH(posting, int64_t, table->count);
    for (uint32_t row = 0; row < table->count; row++)
        values[row] = table->rows[row].cells[0];
    confine_to_values(posting, table->xs[0], values, table->count);
}

static void add_partners(Posting *posting, const SortedTable *table) {
    Engine *engine = posting->engine;
    Lit *partners = SCRATCH(posting, Lit, table->count);
    for (uint32_t first = 0, end = 0; first < table->count; first = end) {
        int64_t value = table->rows[first].cells[0];
        for (; end < table->count && table->rows[end].cells[0] == value; end++)
            partners[end - first] =
                engine_value_literal(engine, table->xs[1], table->rows[end].cells[1]);
        add_implied_clause(engine, engine_value_literal(engine, table->xs[0], value), partners,
                           end - first);
    }
}

static void add_pairs(Posting *posting, const IntView *xs, const int64_t *cells,
                      uint32_t row_count) {
    SortedTable forwards = arrange(posting, xs, (uint32_t[]){0, 1}, 2, cells, row_count);
    SortedTable backwards = arrange(posting, xs, (uint32_t[]){1, 0}, 2, cells, row_count);
    confine_first_column(posting, &forwards);
    confine_first_column(posting, &backwards);
    add_partners(posting, &forwards);
    add_partners(posting, &backwards);
}

static void add_trie(Posting *posting, const SortedTable *table, uint32_t width) {
    Layer *layers = SCRATCH(posting, Layer, width);
    layers[0].nodes = 1;
    for (uint32_t row = 0; row < table->count; row++) {
        const int64_t *cells = table->rows[row].cells;
        uint32_t shared = 0;
        while (row > 0 && shared < width && cells[shared] == table->rows[row - 1].cells[shared])
            shared++;

        for (uint32_t i = shared; i < width; i++) {
            uint32_t to = i + 1 < width ? layers[i + 1].nodes++ : 0;
            VEC_PUSH(&layers[i].arcs, (DiagramArc){layers[i].nodes - 1, to, cells[i]});
        }
    }
    add_diagram(posting, table->xs, layers, width);
}

void add_table(Posting *posting, const IntView *xs, uint32_t width, const int64_t *rows,
               uint32_t row_count) {
    if (width == 2) {
        add_pairs(posting, xs, rows, row_count);
        return;
    }

    /* The others keep their order, which often follows the table's structure. */
    uint32_t *order = SCRATCH(posting, uint32_t, width), largest = 0;
    for (uint32_t i = 0; i < width; i++)
        if (domain_size(posting->engine, xs[i]) > domain_size(posting->engine, xs[largest]))
            largest = i;
    for (uint32_t i = 0; i < width; i++)
        order[i] = i == 0 ? largest : i - (i <= largest);

    SortedTable table = arrange(posting, xs, order, width, rows, row_count);
    add_trie(posting, &table, width);
}

void post_table(Posting *posting, const Constraint *constraint) {
    Argument operands = constraint->arguments[0], cells = constraint->arguments[1];
    add_table(posting, posting_views(posting, operands), operands.count, cells.integers,
              cells.count / operands.count);
}
