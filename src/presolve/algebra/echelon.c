/* Gaussian elimination modulo a number, by merging sorted rows.
 *
 * Where a leading coefficient has no inverse, two rows run Euclid's algorithm on their leading
 * coefficients. An unknown without a row counts as having `modulus * x = 0`, and what Euclid leaves
 * of that is just the extra row that the Howell form needs. */
#include "presolve/algebra/echelon.h"

#include "base/memory.h"
#include "base/sort.h"

/* The effort of a step apart from its terms. */
enum { STEP_EFFORT = 10 };

__extension__ typedef unsigned __int128 Unsigned128;

/* A factor with its quotient by the modulus worked out, so that products need no division (Shoup).
 */
typedef struct {
    uint64_t value, quotient, modulus;
} ModularFactor;

static ModularFactor factor_of(int64_t value, int64_t modulus) {
    uint64_t quotient = (uint64_t)(((Unsigned128)value << 64) / (uint64_t)modulus);
    return (ModularFactor){(uint64_t)value, quotient, (uint64_t)modulus};
}

static inline int64_t multiply_add(ModularFactor factor, int64_t value, int64_t addend) {
    uint64_t estimate = (uint64_t)((Unsigned128)factor.quotient * (uint64_t)value >> 64);
    uint64_t sum = factor.value * (uint64_t)value - estimate * factor.modulus + (uint64_t)addend;
    sum = MIN(sum, sum - factor.modulus);
    return (int64_t)MIN(sum, sum - factor.modulus);
}

int64_t modular_inverse(int64_t value, int64_t modulus) {
    int64_t a = modulus, b = value, times_a = 0, times_b = 1;
    while (b > 1) {
        int64_t remainder = a % b, times = times_a - a / b * times_b;
        a = b;
        b = remainder;
        times_a = times_b;
        times_b = times;
    }
    return b == 1 ? residue_of(times_b, modulus) : 0;
}

void echelon_init(Echelon *echelon, uint32_t unknowns) {
    *echelon = (Echelon){.row_of = NEW_ARRAY(uint32_t, unknowns)};
}

static uint32_t *row_number(const Echelon *echelon, uint32_t unknown) {
    return &echelon->row_of[unknown & ~AUXILIARY];
}

void echelon_restart(Echelon *echelon, int64_t modulus, int64_t effort) {
    VEC_EACH (row, &echelon->rows) {
        *row_number(echelon, VEC_LAST(&row->terms).unknown) = 0;
        VEC_FREE(&row->terms);
    }
    echelon->rows.count = 0;
    echelon->modulus = modulus;
    echelon->effort = effort;
    echelon->is_inconsistent = false;
}

void echelon_free(Echelon *echelon) {
    echelon_restart(echelon, 0, 0);
    VEC_FREE(&echelon->rows);
    VEC_FREE(&echelon->spare);
    free(echelon->row_of);
}

/* Sorts the terms, and adds up those of one unknown. */
static void normalise(Echelon *echelon, SummandVec *terms) {
    uint32_t count = terms->count;
    Keyed *sorted = memory_resize(NULL, count + 1, sizeof *sorted);
    for (uint32_t i = 0; i < count; i++)
        sorted[i] = (Keyed){terms->items[i].unknown, {terms->items[i].coefficient}};
    sort_keyed(sorted, count);

    terms->count = 0;
    for (uint32_t i = 0; i < count;) {
        Int128 sum = 0;
        int64_t unknown = sorted[i].key;
        for (; i < count && sorted[i].key == unknown; i++)
            sum += sorted[i].value;
        int64_t coefficient = residue_of(sum, echelon->modulus);
        if (coefficient)
            terms->items[terms->count++] = (EquationTerm){(uint32_t)unknown, coefficient};
    }
    free(sorted);
    echelon->effort -= STEP_EFFORT + 4 * (int64_t)count;
}

static void note_use(Congruence *row, const Congruence *other, uint32_t unknown) {
    RowDerivation derivation = unknown & AUXILIARY ? ROW_SUBSTITUTED : ROW_DERIVED;
    if (other->derivation > derivation) derivation = other->derivation;
    if (derivation > row->derivation) row->derivation = derivation;
    row->is_modular |= other->is_modular;
}

static ModularFactor negated_factor(const Echelon *echelon, int64_t times) {
    return factor_of(residue_of(-times, echelon->modulus), echelon->modulus);
}

/* Subtracts as many times the pivot row as its leading coefficient goes into that of the row. */
static void reduce(Echelon *echelon, Congruence *row, const Congruence *pivot) {
    EquationTerm lead = VEC_POP(&row->terms), divisor = VEC_LAST(&pivot->terms);
    ModularFactor factor = negated_factor(echelon, lead.coefficient / divisor.coefficient);
    VEC_RESERVE(&echelon->spare, (size_t)row->terms.count + pivot->terms.count);
    const EquationTerm *a = row->terms.items, *b = pivot->terms.items;
    const EquationTerm *b_end = b + pivot->terms.count - 1;
    EquationTerm *out = echelon->spare.items;

    /* Both rows end with the leading unknown, which stops each pointer. */
    while (a->unknown != lead.unknown || b != b_end) {
        bool has_a = a->unknown <= b->unknown, has_b = b->unknown <= a->unknown;
        out->unknown = MIN(a->unknown, b->unknown);
        out->coefficient = multiply_add(factor, b->coefficient * has_b, a->coefficient * has_a);
        out += out->coefficient != 0;
        a += has_a;
        b += has_b;
    }
    *out = (EquationTerm){lead.unknown, lead.coefficient % divisor.coefficient};
    out += out->coefficient != 0;

    SummandVec result = echelon->spare;
    result.count = (uint32_t)(out - result.items);
    echelon->effort -= STEP_EFFORT + MAX(result.count, pivot->terms.count);
    echelon->spare = row->terms;
    row->terms = result;
    row->constant = multiply_add(factor, pivot->constant, row->constant);
    note_use(row, pivot, lead.unknown);
}

static void scale(Echelon *echelon, Congruence *row, int64_t times) {
    ModularFactor factor = factor_of(times, echelon->modulus);
    VEC_EACH (term, &row->terms)
        term->coefficient = multiply_add(factor, term->coefficient, 0);
    row->constant = multiply_add(factor, row->constant, 0);
    echelon->effort -= STEP_EFFORT + row->terms.count;
}

/* Makes the row the first to lead with its unknown, and leaves in its place what is still to add.
 */
static void install(Echelon *echelon, Congruence *row) {
    EquationTerm lead = VEC_LAST(&row->terms);
    int64_t inverse = modular_inverse(lead.coefficient, echelon->modulus);
    if (inverse > 1) scale(echelon, row, inverse);
    VEC_PUSH(&echelon->rows, *row);
    *row_number(echelon, lead.unknown) = echelon->rows.count;
    *row = (Congruence){.derivation = row->derivation, .is_modular = row->is_modular};
    if (!inverse) VEC_PUSH(&row->terms, (EquationTerm){lead.unknown, echelon->modulus});
}

void echelon_add(Echelon *echelon, Congruence row) {
    normalise(echelon, &row.terms);
    row.constant = residue_of(row.constant, echelon->modulus);
    while (row.terms.count > 0 && echelon->effort >= 0) {
        EquationTerm lead = VEC_LAST(&row.terms);
        uint32_t number = *row_number(echelon, lead.unknown);
        if (!number) {
            install(echelon, &row);
            continue;
        }
        Congruence *pivot = &echelon->rows.items[number - 1];
        if (lead.coefficient < VEC_LAST(&pivot->terms).coefficient) {
            Congruence smaller = row;
            row = *pivot;
            *pivot = smaller;
        }
        reduce(echelon, &row, pivot);
    }
    echelon->is_inconsistent |= row.terms.count == 0 && row.constant != 0;
    VEC_FREE(&row.terms);
}

/* The rows of the earlier unknowns are done, so one pass over the terms is enough. */
static void substitute_into(Echelon *echelon, Congruence *row) {
    uint32_t count = row->terms.count;
    for (uint32_t i = 0; i + 1 < count; i++) {
        EquationTerm term = row->terms.items[i];
        uint32_t number = *row_number(echelon, term.unknown);
        if (!number) continue;
        const Congruence *pivot = &echelon->rows.items[number - 1];
        int64_t times = term.coefficient / VEC_LAST(&pivot->terms).coefficient;
        if (times == 0) continue;

        ModularFactor factor = negated_factor(echelon, times);
        VEC_EACH (other, &pivot->terms)
            VEC_PUSH(&row->terms,
                     (EquationTerm){other->unknown, multiply_add(factor, other->coefficient, 0)});
        row->constant = multiply_add(factor, pivot->constant, row->constant);
        note_use(row, pivot, term.unknown);
    }
    if (row->terms.count > count) normalise(echelon, &row->terms);
}

void echelon_back_substitute(Echelon *echelon) {
    uint32_t count = echelon->rows.count;
    Keyed *order = NEW_ARRAY(Keyed, count);
    for (uint32_t i = 0; i < count; i++)
        order[i] = (Keyed){VEC_LAST(&echelon->rows.items[i].terms).unknown, {i}};
    sort_keyed(order, count);
    for (uint32_t i = 0; i < count && order[i].key < AUXILIARY && echelon->effort >= 0; i++)
        substitute_into(echelon, &echelon->rows.items[order[i].value]);
    free(order);
}
