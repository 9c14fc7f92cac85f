/* Generates linear programmes, and hands them to the simplex or to another solver. */
#include "support/programmes.h"

#include <math.h>

static double between(Random *random, int min, int max) {
    return (double)random_between(random, min, max);
}

static uint32_t add_column(PlainLp *plain, double lower, double upper, double cost) {
    VEC_PUSH(&plain->columns, (PlainColumn){lower, upper, cost});
    return plain->columns.count - 1;
}

static uint32_t add_row(PlainLp *plain, double lower, double upper) {
    VEC_PUSH(&plain->rows, (PlainRow){.lower = lower, .upper = upper});
    return plain->rows.count - 1;
}

/* Does nothing if the row already names the column. */
static void add_entry(PlainLp *plain, uint32_t row, uint32_t column, double value) {
    EntryVec *entries = &plain->rows.items[row].entries;
    VEC_EACH (entry, entries)
        if (entry->index == column) return;
    VEC_PUSH(entries, (LpEntry){column, value});
}

/* Each entry is within `band` columns of the diagonal. */
static void add_random_row(PlainLp *plain, Random *random, uint32_t band) {
    uint32_t row = add_row(plain, 0, 0), columns = plain->columns.count;
    for (uint32_t left = 1 + random_below(random, 6); left > 0; left--)
        add_entry(plain, row, (3 * row / 2 + random_below(random, band)) % columns,
                  between(random, 1, 5) * (random_below(random, 2) ? 1 : -1));
}

static void surround(Random *random, double value, double *lower, double *upper) {
    *lower = random_below(random, 4) ? value - between(random, 0, 3) : -INFINITY;
    *upper = random_below(random, 3) ? value + between(random, 0, 3) : INFINITY;
}

static void arbitrary(PlainLp *plain, Random *random, uint32_t size) {
    for (uint32_t left = 1 + random_below(random, 3 * size); left > 0; left--) {
        add_column(plain, 0, 0, between(random, -4, 4));
        surround(random, 0, &VEC_LAST(&plain->columns).lower, &VEC_LAST(&plain->columns).upper);
    }
    for (uint32_t row = 0; row < size; row++) {
        add_random_row(plain, random, plain->columns.count);
        surround(random, between(random, -4, 4), &plain->rows.items[row].lower,
                 &plain->rows.items[row].upper);
    }
}

/* A multiplier that the bounds allow at that value. */
static double multiplier_at(Random *random, double value, double lower, double upper) {
    return between(random, value == upper ? -3 : 0, value == lower ? 3 : 0);
}

/* The costs are those that make a random point and random multipliers optimal. */
static void planted(PlainLp *plain, Random *random, uint32_t size) {
    RealVec optimum = {0};
    for (uint32_t left = 3 * size / 2 + 1; left > 0; left--) {
        double value = between(random, -9, 9), lower, upper;
        surround(random, value, &lower, &upper);
        add_column(plain, lower, upper, multiplier_at(random, value, lower, upper));
        VEC_PUSH(&optimum, value);
    }
    for (uint32_t left = size; left > 0; left--) {
        add_random_row(plain, random, 60);
        PlainRow *row = &VEC_LAST(&plain->rows);
        double sum = 0;
        VEC_EACH (entry, &row->entries)
            sum += entry->value * optimum.items[entry->index];
        surround(random, sum, &row->lower, &row->upper);
        double dual = multiplier_at(random, sum, row->lower, row->upper);
        VEC_EACH (entry, &row->entries)
            plain->columns.items[entry->index].cost += dual * entry->value;
    }
    VEC_FREE(&optimum);
}

/* A column for each pair of one of the first `left` rows and one of the others. */
static void join_rows(PlainLp *plain, Random *random, uint32_t left, double upper, int dearest) {
    for (uint32_t from = 0; from < left; from++) {
        for (uint32_t to = left; to < plain->rows.count; to++) {
            uint32_t column = add_column(plain, 0, upper, between(random, 1, dearest));
            add_entry(plain, from, column, 1);
            add_entry(plain, to, column, 1);
        }
    }
}

static void transport(PlainLp *plain, Random *random, uint32_t size) {
    uint32_t depots = 1 + size / 4;
    for (uint32_t depot = 0; depot < depots; depot++)
        add_row(plain, -INFINITY, between(random, 120, 220));
    while (plain->rows.count <= size)
        add_row(plain, between(random, 10, 90), INFINITY);
    join_rows(plain, random, depots, INFINITY, 1000);
}

static void assignment(PlainLp *plain, Random *random, uint32_t size) {
    uint32_t side = 1 + size / 2;
    while (plain->rows.count < 2 * side)
        add_row(plain, 1, 1);
    join_rows(plain, random, side, 1, 20);
}

static void covering(PlainLp *plain, Random *random, uint32_t size) {
    while (plain->rows.count < size)
        add_row(plain, 1, INFINITY);
    for (uint32_t set = 0; set < 5 * size; set++) {
        add_column(plain, 0, 1, between(random, 10, 30));
        for (uint32_t left = 2 + random_below(random, 6); left > 0; left--)
            add_entry(plain, random_below(random, size), set, 1);
    }
}

static void location(PlainLp *plain, Random *random, uint32_t size) {
    uint32_t sites = 1 + (uint32_t)sqrt(size / 4.0);
    for (uint32_t site = 0; site < sites; site++)
        add_column(plain, 0, 1, between(random, 500, 1500));
    while (plain->rows.count < size) {
        uint32_t served = add_row(plain, 1, 1);
        for (uint32_t site = 0; site < sites; site++) {
            uint32_t share = add_column(plain, 0, 1, between(random, 1, 1000));
            uint32_t if_open = add_row(plain, -INFINITY, 0);
            add_entry(plain, served, share, 1);
            add_entry(plain, if_open, share, 1);
            add_entry(plain, if_open, site, -1);
        }
    }
}

static void lot_sizing(PlainLp *plain, Random *random, uint32_t size) {
    enum { PRODUCTS = 5, COLUMNS_PER_PERIOD = 3 * PRODUCTS };
    while (plain->rows.count < size) {
        uint32_t capacity = add_row(plain, -INFINITY, between(random, 550, 800));
        for (int product = 0; product < PRODUCTS; product++) {
            uint32_t made = add_column(plain, 0, INFINITY, between(random, 5, 20));
            uint32_t stock = add_column(plain, 0, INFINITY, between(random, 1, 3));
            uint32_t setup = add_column(plain, 0, 1, between(random, 100, 900));
            double demand = between(random, 0, 100);
            uint32_t balance = add_row(plain, demand, demand),
                     only_if = add_row(plain, 0, INFINITY);
            add_entry(plain, balance, made, 1);
            add_entry(plain, balance, stock, -1);
            if (capacity > 0) add_entry(plain, balance, stock - COLUMNS_PER_PERIOD, 1);
            add_entry(plain, only_if, made, -1);
            add_entry(plain, only_if, setup, 1000);
            add_entry(plain, capacity, made, 1 + product % 2);
            add_entry(plain, capacity, setup, 30);
        }
    }
}

static void latin(PlainLp *plain, Random *random, uint32_t size) {
    uint32_t n = 2 + (uint32_t)sqrt(size / 3.0);
    while (plain->rows.count < 3 * n * n)
        add_row(plain, 1, 1);
    for (uint32_t cell = 0; cell < n * n; cell++) {
        uint32_t x = cell / n, y = cell % n;
        for (uint32_t symbol = 0; symbol < n; symbol++) {
            bool is_given = symbol == (x + y) % n && random_below(random, 3) == 0;
            uint32_t column = add_column(plain, is_given, 1, 0);
            add_entry(plain, cell, column, 1);
            add_entry(plain, (n + x) * n + symbol, column, 1);
            add_entry(plain, (2 * n + y) * n + symbol, column, 1);
        }
    }
}

const LpFamily LP_FAMILIES[FAMILY_COUNT] = {
    {"arbitrary", arbitrary},   {"planted", planted},   {"transport", transport},
    {"assignment", assignment}, {"covering", covering}, {"location", location},
    {"lot-sizing", lot_sizing}, {"latin", latin},
};

PlainLp plain_generate(int family, uint32_t size, uint64_t seed) {
    PlainLp plain = {0};
    Random random = {seed};
    LP_FAMILIES[family].generate(&plain, &random, size);
    return plain;
}

void plain_free(PlainLp *plain) {
    VEC_EACH (row, &plain->rows)
        VEC_FREE(&row->entries);
    VEC_FREE(&plain->rows);
    VEC_FREE(&plain->columns);
}

void plain_scale_badly(PlainLp *plain, Random *random, int most_exponent) {
    RealVec units = {0};
    VEC_EACH (column, &plain->columns) {
        double unit = pow(10, between(random, -most_exponent, most_exponent));
        *column = (PlainColumn){column->lower / unit, column->upper / unit, column->cost * unit};
        VEC_PUSH(&units, unit);
    }
    VEC_EACH (row, &plain->rows) {
        double factor = pow(10, between(random, -most_exponent, most_exponent));
        row->lower *= factor;
        row->upper *= factor;
        VEC_EACH (entry, &row->entries)
            entry->value *= factor * units.items[entry->index];
    }
    VEC_FREE(&units);
}

void plain_load_from(const PlainLp *plain, Lp *lp, uint32_t first_column, uint32_t first_row) {
    for (uint32_t i = first_column; i < plain->columns.count; i++) {
        const PlainColumn *column = &plain->columns.items[i];
        lp_add_column(lp, column->lower, column->upper, column->cost);
    }
    for (uint32_t i = first_row; i < plain->rows.count; i++) {
        const PlainRow *row = &plain->rows.items[i];
        lp_add_row(lp, vector_of(&row->entries), row->lower, row->upper);
    }
}

Lp *plain_load(const PlainLp *plain) {
    Lp *lp = lp_new();
    plain_load_from(plain, lp, 0, 0);
    return lp;
}

static void write_columns(const PlainLp *plain, FILE *file) {
    Lists rows = {0}, columns = {0};
    lists_reset(&rows, 0);
    VEC_EACH (row, &plain->rows)
        lists_append(&rows, vector_of(&row->entries));
    lists_transpose(&columns, &rows, plain->columns.count, 0);
    for (uint32_t column = 0; column < plain->columns.count; column++) {
        fprintf(file, " x%u cost %.17g\n", column, plain->columns.items[column].cost);
        EACH_ENTRY (entry, lists_get(&columns, column))
            fprintf(file, " x%u r%u %.17g\n", column, entry->index, entry->value);
    }
    lists_free(&rows);
    lists_free(&columns);
}

static void write_bounds(PlainColumn bounds, uint32_t column, FILE *file) {
    if (isfinite(bounds.lower))
        fprintf(file, " LO bound x%u %.17g\n", column, bounds.lower);
    else
        fprintf(file, " MI bound x%u\n", column);
    if (isfinite(bounds.upper)) fprintf(file, " UP bound x%u %.17g\n", column, bounds.upper);
}

void plain_write(const PlainLp *plain, FILE *file) {
    const PlainRow *rows = plain->rows.items;
    fputs("NAME generated FREE\nROWS\n N cost\n", file);
    for (uint32_t i = 0; i < plain->rows.count; i++) {
        int kind = isfinite(rows[i].lower) ? 'G' : isfinite(rows[i].upper) ? 'L' : 'N';
        fprintf(file, " %c r%u\n", rows[i].lower == rows[i].upper ? 'E' : kind, i);
    }
    fputs("COLUMNS\n", file);
    write_columns(plain, file);
    fputs("RHS\n", file);
    for (uint32_t i = 0; i < plain->rows.count; i++) {
        double side = isfinite(rows[i].lower) ? rows[i].lower : rows[i].upper;
        if (isfinite(side)) fprintf(file, " side r%u %.17g\n", i, side);
    }
    fputs("RANGES\n", file);
    for (uint32_t i = 0; i < plain->rows.count; i++) {
        double range = rows[i].upper - rows[i].lower;
        if (range > 0 && isfinite(range)) fprintf(file, " range r%u %.17g\n", i, range);
    }
    fputs("BOUNDS\n", file);
    for (uint32_t column = 0; column < plain->columns.count; column++)
        write_bounds(plain->columns.items[column], column, file);
    fputs("ENDATA\n", file);
}
