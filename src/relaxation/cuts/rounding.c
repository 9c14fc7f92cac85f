/* Mixed-integer rounding (Nemhauser and Wolsey, 1990), in integers.
 *
 * With its slacks, a sum of rows is an equation sum(a * x) = b over integers that count up from 0.
 * For a divisor d, let r = b mod d and f(a) = floor(a / d) * (d - r) + max(0, a mod d - r). This f
 * is superadditive and never falls, so sum(f(a) * x) <= f(b). The divisor, and the bound from which
 * each column counts, are chosen as by Marchand and Wolsey ("Aggregation and mixed integer rounding
 * to solve MIPs", 2001). */
#include <math.h>

#include "base/sort.h"
#include "relaxation/cuts/cuts.h"

/* These keep a coefficient in 64 bits, and the shifted limit in 128. */
enum { COEFFICIENT_BITS = 44 };
#define MAX_COEFFICIENT (INT64_C(1) << 60)
#define MAX_SHIFT (INT64_C(1) << 40)

enum { MOST_DIVISORS = 6, MOST_FLIPS = 8 };

/* A limit this near to a multiple of the divisor gives a weak or an unstable cut. */
#define LEAST_FRACTION 0.005
#define OFF_BOUND 1e-6

/* The equation, with the choices that have been made so far. */
typedef struct {
    CutRound *round;
    Int128 limit;
    int64_t divisor;
    double depth;
} Rounding;

static bool can_flip(const CutRound *round, const ShiftedTerm *term) {
    if (term->is_slack) return false;
    Range root = round->programme->columns.items[term->index].root;
    return root.min >= -MAX_SHIFT && root.max <= MAX_SHIFT;
}

static void flip(Rounding *rounding, ShiftedTerm *term) {
    rounding->limit -= (Int128)term->coefficient * (int64_t)term->range;
    term->coefficient = -term->coefficient;
    term->value = term->range - term->value;
    term->is_flipped = !term->is_flipped;
}

static bool shift_column(Rounding *rounding, uint32_t column) {
    CutRound *round = rounding->round;
    Range root = round->programme->columns.items[column].root;
    Int128 coefficient = round->sum.coefficients[column];
    double below = round->point[column] - (double)root.min;
    double above = (double)root.max - round->point[column];
    int64_t bound = above < below ? root.max : root.min;
    if (wide_abs(coefficient) > MAX_COEFFICIENT || llabs(bound) > MAX_SHIFT) return false;

    rounding->limit -= coefficient * bound;
    if (root.min < root.max)
        VEC_PUSH(&round->terms,
                 (ShiftedTerm){.index = column,
                               .is_flipped = above < below,
                               .coefficient = (int64_t)(above < below ? -coefficient : coefficient),
                               .value = fmin(below, above),
                               .range = (double)root.max - (double)root.min,
                               .norm = 1});
    return true;
}

static bool shift_terms(Rounding *rounding) {
    CutRound *round = rounding->round;
    combination_set(&round->sum, &round->multiples);
    if (round->sum.has_overflowed || round->sum.columns.count >= 1 << 22) return false;

    rounding->limit = round->sum.limit;
    round->terms.count = 0;
    VEC_EACH (column, &round->sum.columns)
        if (round->sum.coefficients[*column] != 0 && !shift_column(rounding, *column)) return false;

    VEC_EACH (multiple, &round->multiples) {
        const Row *row = &round->programme->rows.items[multiple->row];
        if (row->kind != ROW_EQUATION)
            VEC_PUSH(&round->terms, (ShiftedTerm){.index = multiple->row,
                                                  .is_slack = true,
                                                  .coefficient = multiple->multiplier,
                                                  .value = round->slacks[multiple->row],
                                                  .range = INFINITY,
                                                  .norm = row->norm});
    }
    count_work(round->programme, round->terms.count);
    return true;
}

static int64_t remainder_of(Int128 number, int64_t divisor) {
    int64_t remainder = (int64_t)(number % divisor);
    return remainder < 0 ? remainder + divisor : remainder;
}

/* Estimates how far the cut would lie from the point, and keeps the divisor if that is the best. */
static bool try_divisor(Rounding *rounding, int64_t divisor) {
    if (divisor < 2) return false;

    double fraction = (double)remainder_of(rounding->limit, divisor) / (double)divisor;
    if (fraction < LEAST_FRACTION && (double)divisor * LEAST_FRACTION > 1) return false;
    if (fraction > 1 - LEAST_FRACTION) return false;

    double excess = -(double)floor_div(rounding->limit, divisor), squares = 0;
    double scale = 1 / (double)divisor, steepness = 1 / (1 - fraction);
    VEC_EACH (term, &rounding->round->terms) {
        double ratio = (double)term->coefficient * scale, whole = floor(ratio);
        double rounded = whole + MAX(ratio - whole - fraction, 0.0) * steepness;
        excess += rounded * term->value;
        squares += rounded * rounded * term->norm * term->norm;
    }
    count_work(rounding->round->programme, 4 + rounding->round->terms.count / 2);

    double depth = excess / sqrt(squares + 1e-9);
    if (depth <= rounding->depth * (1 + 1e-9)) return false;
    rounding->depth = depth;
    rounding->divisor = divisor;
    return true;
}

/* Lists the columns that are off their bounds, those with the largest share in the sum first. */
static uint32_t list_inner_terms(const CutRound *round, Keyed *inner, uint32_t most) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < round->terms.count; i++) {
        const ShiftedTerm *term = &round->terms.items[i];
        if (term->is_slack || fabs(term->value) < OFF_BOUND) continue;

        double share = fabs((double)term->coefficient) * fmin(fabs(term->value), 1);
        uint32_t place = count < most ? count++ : most;
        for (; place > 0 && (double)inner[place - 1].key < share; place--)
            if (place < most) inner[place] = inner[place - 1];
        if (place < most) inner[place] = (Keyed){(int64_t)share, .first = i};
    }
    return count;
}

static void choose_mixed(Rounding *rounding) {
    ShiftedTerm *terms = rounding->round->terms.items;
    Keyed inner[MOST_FLIPS];
    uint32_t count = list_inner_terms(rounding->round, inner, MOST_FLIPS);
    while (count > 1 && inner[count - 1].key < inner[0].key >> 20)
        count--;
    for (uint32_t i = 0; i < MIN(count, (uint32_t)MOST_DIVISORS); i++)
        try_divisor(rounding, llabs(terms[inner[i].first].coefficient));
    if (rounding->divisor == 0) return;

    int64_t first_choice = rounding->divisor;
    for (int halvings = 1; halvings <= 3; halvings++)
        try_divisor(rounding, first_choice >> halvings);

    for (uint32_t i = 0; i < count && count > 1; i++) {
        ShiftedTerm *term = &terms[inner[i].first];
        if (!can_flip(rounding->round, term)) continue;
        flip(rounding, term);
        if (!try_divisor(rounding, rounding->divisor)) flip(rounding, term);
    }
}

/* A cover is a set of columns that overfill the row when all are at their upper bounds. It is made
 * of those that are nearest to that, and then loses the ones that it does not need. */
static void choose_cover(Rounding *rounding) {
    CutRound *round = rounding->round;
    VEC(Keyed) order = {0};
    for (uint32_t i = 0; i < round->terms.count; i++) {
        ShiftedTerm *term = &round->terms.items[i];
        if (!can_flip(round, term)) continue;
        if (term->coefficient < 0) flip(rounding, term);
        if (term->value > OFF_BOUND)
            VEC_PUSH(&order, (Keyed){(int64_t)(1e6 * (1 - term->value / term->range)), .first = i});
    }
    sort_keyed(order.items, order.count);

    uint32_t size = 0;
    while (size < order.count && rounding->limit >= 0)
        flip(rounding, &round->terms.items[order.items[size++].first]);

    int64_t heaviest = 0;
    for (uint32_t i = size; i-- > 0 && rounding->limit < 0;) {
        ShiftedTerm *term = &round->terms.items[order.items[i].first];
        flip(rounding, term);
        if (rounding->limit >= 0) flip(rounding, term);
        heaviest = MAX(heaviest, -term->coefficient);
    }

    try_divisor(rounding, heaviest);
    for (uint32_t i = size, tries = 0; i-- > 0 && tries++ < MOST_DIVISORS;)
        try_divisor(rounding, llabs(round->terms.items[order.items[i].first].coefficient));
    VEC_FREE(&order);
}

static Int128 round_number(Int128 number, int64_t divisor, int64_t remainder) {
    if (!fits_int64(number))
        return floor_div(number, divisor) * (divisor - remainder) +
               MAX(remainder_of(number, divisor) - remainder, 0);

    int64_t whole = (int64_t)number / divisor, rest = (int64_t)number % divisor;
    if (rest < 0) whole--, rest += divisor;
    return (Int128)whole * (divisor - remainder) + MAX(rest - remainder, 0);
}

/* A slack is its row's limit less the row, so the cut takes a multiple of that row. */
static void write_cut(const Rounding *rounding) {
    CutRound *round = rounding->round;
    Combination *cut = &round->sum;
    int64_t divisor = rounding->divisor, remainder = remainder_of(rounding->limit, divisor);
    combination_add_constant(cut, -1, round_number(rounding->limit, divisor, remainder));
    VEC_EACH (term, &round->terms) {
        Int128 coefficient = round_number(term->coefficient, divisor, remainder);
        if (coefficient == 0) continue;
        if (term->is_slack) {
            combination_add_row(cut, &round->programme->rows.items[term->index],
                                (int64_t)-coefficient);
            continue;
        }

        Range root = round->programme->columns.items[term->index].root;
        if (term->is_flipped) coefficient = -coefficient;
        combination_add_term(cut, term->index, coefficient);
        combination_add_constant(cut, -coefficient, term->is_flipped ? root.max : root.min);
    }
}

bool round_multiples(CutRound *round, RoundingRule rule) {
    Rounding rounding = {.round = round, .depth = 1e-5};
    bool is_shifted = shift_terms(&rounding);
    combination_clear(&round->sum);
    if (!is_shifted) return false;

    if (rule == ROUNDING_MIXED) choose_mixed(&rounding);
    if (rule == ROUNDING_COVER) choose_cover(&rounding);
    if (rule == ROUNDING_HALVES) try_divisor(&rounding, 2);
    if (rounding.divisor == 0) return false;

    write_cut(&rounding);
    return offer_rounded_cut(round);
}

bool round_weighted_rows(CutRound *round) {
    round_weights(round->programme, &round->weights, COEFFICIENT_BITS, &round->multiples);
    return round_multiples(round, ROUNDING_MIXED);
}
