/* Zero-half cuts (Caprara and Fischetti, 1996), such as odd cycles and blossoms.
 *
 * If some tight rows add up to even coefficients and an odd limit, half of their sum can be rounded
 * down. Only the columns that are off their bounds need be even. Such sets are found by Gaussian
 * elimination modulo 2, as by Koster, Zymolka and Kutschka (2009): the columns furthest from their
 * bounds are eliminated first, each by the tightest row. */
#include <math.h>

#include "base/memory.h"
#include "base/sort.h"
#include "base/tunables.h"
#include "relaxation/cuts/cuts.h"

enum { MOST_LINES = 2048, WORD_BITS = 64 };

/* The slacks and the odd columns together must weigh less than this for the cut to be violated. */
#define MOST_WEIGHT 0.95

/* A row of the system has a bit for each inner column, and then one for each row that it sums. */
typedef struct {
    uint64_t *bits;
    double slack;
    bool is_odd, is_pivot;
} ParityRow;

typedef struct {
    CutRound *round;
    VEC(Keyed) inner;   /* These are the columns that are off their bounds, the furthest first. */
    VEC(Keyed) sources; /* These are the rows of the programme, the tightest first. */
    ParityRow *rows;
    uint32_t column_words, words;
} ParitySystem;

static bool has_bit(const uint64_t *bits, uint32_t i) {
    return bits[i / WORD_BITS] >> i % WORD_BITS & 1;
}

static void set_bit(uint64_t *bits, uint32_t i) {
    bits[i / WORD_BITS] |= UINT64_C(1) << i % WORD_BITS;
}

static void list_lines(ParitySystem *system) {
    const CutRound *round = system->round;
    for (uint32_t column = 0; column < round->programme->columns.count; column++) {
        double distance = fmin(distance_to_bounds(round, column), 1e6);
        if (distance > 1e-6)
            VEC_PUSH(&system->inner, (Keyed){(int64_t)(-1e6 * distance), .first = column});
    }
    sort_keyed(system->inner.items, system->inner.count);
    system->inner.count = MIN(system->inner.count, (uint32_t)MOST_LINES);

    VEC_EACH (index, &round->active->rows) {
        const Row *row = &round->programme->rows.items[*index];
        int64_t key =
            (int64_t)(1e6 * fmin(round->slacks[*index], 1)) * 4096 + MIN(row->count, 4095U);
        if (is_source_row(row) && round->slacks[*index] < MOST_WEIGHT)
            VEC_PUSH(&system->sources, (Keyed){key, .first = *index});
    }
    sort_keyed(system->sources.items, system->sources.count);
    system->sources.count = MIN(system->sources.count, (uint32_t)MOST_LINES);
}

/* `places` has the place of each inner column plus one. Columns count from their nearer bounds. */
static void fill_row(ParitySystem *system, uint32_t i, const uint32_t *places) {
    const CutRound *round = system->round;
    uint32_t index = system->sources.items[i].first;
    const Row *row = &round->programme->rows.items[index];
    ParityRow *parity = &system->rows[i];
    parity->slack = round->slacks[index];
    parity->is_odd = row->limit & 1;
    set_bit(parity->bits + system->column_words, i);

    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++) {
        if (entry->coefficient % 2 == 0) continue;

        Range root = round->programme->columns.items[entry->column].root;
        double value = round->point[entry->column];
        parity->is_odd ^=
            ((double)root.max - value < value - (double)root.min ? root.max : root.min) & 1;
        if (places[entry->column]) set_bit(parity->bits, places[entry->column] - 1);
    }
}

static void eliminate(ParitySystem *system, uint32_t column) {
    ParityRow *rows = system->rows, *end = rows + system->sources.count, *pivot = NULL;
    for (ParityRow *row = rows; row < end; row++)
        if (!row->is_pivot && has_bit(row->bits, column) &&
            (!pivot || row->slack < pivot->slack - 1e-6))
            pivot = row;
    count_work(system->round->programme, system->sources.count / 4);
    if (!pivot) return;

    pivot->is_pivot = true;
    for (ParityRow *row = rows; row < end; row++) {
        if (row == pivot || !has_bit(row->bits, column)) continue;

        for (uint32_t word = 0; word < system->words; word++)
            row->bits[word] ^= pivot->bits[word];
        row->is_odd ^= pivot->is_odd;
        row->slack += pivot->slack;
        count_work(system->round->programme, 1 + system->words / 16);
    }
}

static void try_row(const ParitySystem *system, const ParityRow *row) {
    CutRound *round = system->round;
    double weight = 0;
    for (uint32_t i = 0; i < system->inner.count && weight < MOST_WEIGHT; i++)
        if (has_bit(row->bits, i))
            weight += distance_to_bounds(round, system->inner.items[i].first);

    round->multiples.count = 0;
    for (uint32_t i = 0; i < system->sources.count && weight < MOST_WEIGHT; i++) {
        if (!has_bit(row->bits + system->column_words, i)) continue;
        VEC_PUSH(&round->multiples, (Multiple){system->sources.items[i].first, 1});
        weight += round->slacks[system->sources.items[i].first];
    }
    count_work(round->programme, system->words * 4);
    if (weight < MOST_WEIGHT) round_multiples(round, ROUNDING_HALVES);
}

void separate_zero_half(CutRound *round) {
    ParitySystem system = {.round = round};
    list_lines(&system);
    uint32_t count = system.sources.count;
    system.column_words = system.inner.count / WORD_BITS + 1;
    system.words = system.column_words + count / WORD_BITS + 1;
    system.rows = NEW_ARRAY(ParityRow, count);

    uint64_t *bits = NEW_ARRAY(uint64_t, (size_t)count * system.words);
    uint32_t *places = NEW_ARRAY(uint32_t, round->programme->columns.count);
    for (uint32_t i = 0; i < system.inner.count; i++)
        places[system.inner.items[i].first] = i + 1;
    for (uint32_t i = 0; i < count; i++) {
        system.rows[i].bits = bits + (size_t)i * system.words;
        fill_row(&system, i, places);
    }

    for (uint32_t column = 0; column < system.inner.count && has_work_left(round); column++)
        eliminate(&system, column);
    for (uint32_t i = 0, tried = 0; i < count && tried < tunables.cuts_per_round; i++) {
        uint32_t before = round->programme->rows.count;
        if (system.rows[i].is_odd && has_work_left(round)) try_row(&system, &system.rows[i]);
        tried += round->programme->rows.count - before;
    }

    free(places);
    free(bits);
    free(system.rows);
    VEC_FREE(&system.inner);
    VEC_FREE(&system.sources);
}
