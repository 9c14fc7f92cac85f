/* Finds the equations in a CSP: linear ones, pairs of opposite inequalities, remainders by a
 * constant, parity constraints, and domains that are evenly spaced. */
#include "base/memory.h"
#include "base/sort.h"
#include "presolve/algebra/system.h"

enum { MOST_SPACED_VALUES = 1000 };

typedef VEC(Keyed) KeyedVec;

typedef struct {
    EquationSystem *system;
    const Csp *csp;
    SummandVec terms; /* of the equation that is being read */
    Int128 constant;
    bool has_overflowed;
    uint32_t *places;      /* For each root, this is one more than its place among the terms. */
    KeyedVec inequalities; /* These are constraints by a hash that ignores their direction. */
    KeyedVec divisions;    /* These are constraints by their dividend and divisor. */
} EquationReader;

static void add_operand(EquationReader *reader, Int128 coefficient, Ref ref) {
    Alias x = resolve(reader->system->presolved, ref);
    Range range = reader->system->unknowns.items[x.root].range;
    Int128 known = range.min == range.max ? range.min : 0;
    known = coefficient * (x.offset + (x.negated ? -known : known));
    reader->has_overflowed |= __builtin_sub_overflow(reader->constant, known, &reader->constant);
    if (range.min == range.max) return;

    if (!reader->places[x.root]) {
        VEC_PUSH(&reader->terms, (EquationTerm){x.root, 0});
        reader->places[x.root] = reader->terms.count;
    }
    int64_t *sum = &reader->terms.items[reader->places[x.root] - 1].coefficient;
    reader->has_overflowed |=
        __builtin_add_overflow(*sum, x.negated ? -coefficient : coefficient, sum);
}

static void add_ghost(EquationReader *reader, int64_t coefficient, Range range) {
    VEC_PUSH(&reader->terms, (EquationTerm){reader->system->unknowns.count, coefficient});
    VEC_PUSH(&reader->system->unknowns, (Unknown){.range = range});
}

/* An equation whose numbers are too large is left out. */
static void end_equation(EquationReader *reader) {
    EquationSystem *system = reader->system;
    bool fits = !reader->has_overflowed && fits_int64(reader->constant);
    uint32_t count = 0;
    VEC_EACH (term, &reader->terms) {
        if (!is_ghost(system, term->unknown)) reader->places[term->unknown] = 0;
        system->unknowns.items[term->unknown].uses++;
        fits &= wide_abs(term->coefficient) <= INT_LIMIT;
        if (term->coefficient != 0) reader->terms.items[count++] = *term;
    }
    if (fits && count > 0) {
        EquationTerm *terms =
            arena_copy(&system->arena, reader->terms.items, count * sizeof *terms);
        VEC_PUSH(&system->equations,
                 (Equation){.terms = terms, .count = count, .constant = (int64_t)reader->constant});
    }
    reader->terms.count = 0;
    reader->constant = 0;
    reader->has_overflowed = false;
}

static Range bounds_of(const EquationReader *reader, Ref ref) {
    Alias x = resolve(reader->system->presolved, ref);
    Range range = reader->system->unknowns.items[x.root].range;
    return x.negated ? (Range){x.offset - range.max, x.offset - range.min}
                     : (Range){x.offset + range.min, x.offset + range.max};
}

static void read_linear(EquationReader *reader, const Argument *arguments) {
    reader->constant = arguments[2].integer;
    for (uint32_t i = 0; i < arguments[0].count; i++)
        add_operand(reader, arguments[0].integers[i], arguments[1].refs[i]);
    end_equation(reader);
}

static void read_parity(EquationReader *reader, Argument bits) {
    reader->constant = 1;
    for (uint32_t i = 0; i < bits.count; i++)
        add_operand(reader, 1, bits.refs[i]);
    add_ghost(reader, -2, (Range){0, bits.count / 2});
    end_equation(reader);
}

/* `b <-> x != y`, and its like, are parity constraints if x and y are Booleans. */
static void read_reified_pair(EquationReader *reader, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    if (constraint->link != LINK_IFF || arguments[0].count != 2) return;
    Ref x = arguments[1].refs[0], y = arguments[1].refs[1];
    if (!csp_is_boolean(reader->csp, x) || !csp_is_boolean(reader->csp, y)) return;

    Int128 a = arguments[0].integers[0], b = arguments[0].integers[1], c = arguments[2].integer;
    bool is_met_if_same = a != 0 && a == -b && c == 0, is_met_if_not = a != 0 && a == b && c == a;
    if (!is_met_if_same && !is_met_if_not) return;
    bool means_same = is_met_if_same == (constraint->kind == CONSTRAINT_LINEAR_EQ);
    Ref same = means_same ? constraint->control : ref_not(constraint->control);
    read_parity(reader, argument_refs((Ref[]){x, y, same}, 3));
}

static void note_inequality(EquationReader *reader, uint32_t index) {
    const Argument *arguments = reader->csp->constraints.items[index]->arguments;
    if (arguments[0].count < 3) return;
    uint64_t hash = (uint64_t)arguments[2].integer;
    for (uint32_t i = 0; i < arguments[0].count; i++)
        hash = hash * 1000003 + (uint64_t)arguments[0].integers[i] * arguments[1].refs[i];
    VEC_PUSH(&reader->inequalities, (Keyed){.key = (int64_t)MIN(hash, -hash), .value = index});
}

static const Constraint *noted(const EquationReader *reader, const KeyedVec *notes, uint32_t i) {
    return reader->csp->constraints.items[notes->items[i].value];
}

static bool are_opposite(const Argument *a, const Argument *b) {
    if (a[0].count != b[0].count || (Int128)a[2].integer + b[2].integer != 0) return false;
    for (uint32_t i = 0; i < a[0].count; i++)
        if (a[1].refs[i] != b[1].refs[i] || (Int128)a[0].integers[i] + b[0].integers[i] != 0)
            return false;
    return true;
}

static void read_opposites(EquationReader *reader) {
    KeyedVec *notes = &reader->inequalities;
    sort_keyed(notes->items, notes->count);
    for (uint32_t i = 1; i < notes->count; i++) {
        if (notes->items[i - 1].key != notes->items[i].key) continue;
        const Argument *arguments = noted(reader, notes, i)->arguments;
        if (are_opposite(noted(reader, notes, i - 1)->arguments, arguments))
            read_linear(reader, arguments);
    }
}

static void note_division(EquationReader *reader, uint32_t index) {
    const Argument *arguments = reader->csp->constraints.items[index]->arguments;
    Range divisor = bounds_of(reader, arguments[1].ref);
    uint64_t operands = (uint64_t)arguments[0].ref << 32 | arguments[1].ref;
    if (divisor.min == divisor.max && divisor.min > 1)
        VEC_PUSH(&reader->divisions, (Keyed){.key = (int64_t)operands, .value = index});
}

/* The quotient is a ghost unless the CSP has the division too. */
static void read_remainder(EquationReader *reader, const Argument *arguments,
                           const Constraint *division) {
    int64_t divisor = bounds_of(reader, arguments[1].ref).min;
    Range dividend = bounds_of(reader, arguments[0].ref);
    add_operand(reader, 1, arguments[0].ref);
    add_operand(reader, -1, arguments[2].ref);
    if (division)
        add_operand(reader, -divisor, division->arguments[2].ref);
    else
        add_ghost(reader, -divisor, (Range){dividend.min / divisor, dividend.max / divisor});
    end_equation(reader);
}

static void read_remainders(EquationReader *reader) {
    KeyedVec *notes = &reader->divisions;
    sort_keyed(notes->items, notes->count);
    for (uint32_t first = 0, end = 0; first < notes->count; first = end) {
        const Constraint *division = NULL;
        for (; end < notes->count && notes->items[end].key == notes->items[first].key; end++)
            if (noted(reader, notes, end)->kind == CONSTRAINT_DIV)
                division = noted(reader, notes, end);
        for (uint32_t i = first; i < end; i++)
            if (noted(reader, notes, i)->kind == CONSTRAINT_MOD)
                read_remainder(reader, noted(reader, notes, i)->arguments, division);
    }
}

static void read_spacing(EquationReader *reader, VarId root) {
    const IntSet *domain = reader->csp->variables.items[root].domain;
    if (domain->count < 3 || domain->count > MOST_SPACED_VALUES) return;
    Int128 first = intset_min(domain), gap = 0;
    for (uint32_t i = 0; i < domain->count && gap != 1; i++) {
        Range range = domain->ranges[i];
        gap = range.min < range.max ? 1 : gcd(gap, range.min - first);
    }
    if (gap == 1) return;

    reader->constant = first;
    add_operand(reader, 1, ref_of(root));
    add_ghost(reader, (int64_t)-gap, (Range){0, (int64_t)((intset_max(domain) - first) / gap)});
    end_equation(reader);
}

static void read_constraint(EquationReader *reader, uint32_t index) {
    const Constraint *constraint = reader->csp->constraints.items[index];
    ConstraintKind kind = constraint->kind;
    bool is_plain = constraint_is_plain(constraint);
    if (kind == CONSTRAINT_LINEAR_EQ && is_plain)
        read_linear(reader, constraint->arguments);
    else if (kind == CONSTRAINT_LINEAR_EQ || kind == CONSTRAINT_LINEAR_NE)
        read_reified_pair(reader, constraint);
    else if (kind == CONSTRAINT_LINEAR_LE && is_plain)
        note_inequality(reader, index);
    else if (kind == CONSTRAINT_XOR)
        read_parity(reader, constraint->arguments[0]);
    else if (kind == CONSTRAINT_MOD || kind == CONSTRAINT_DIV)
        note_division(reader, index);
}

void system_read(EquationSystem *system, Presolved *presolved) {
    const Csp *csp = &presolved->csp;
    *system = (EquationSystem){.presolved = presolved, .first_ghost = csp->variables.count};
    VEC_RESERVE(&system->unknowns, csp->variables.count);
    for (VarId var = 0; var < csp->variables.count; var++)
        VEC_PUSH(&system->unknowns, (Unknown){.range = csp_bounds(csp, ref_of(var))});
    for (VarId var = 0; var < csp->variables.count; var++)
        if (csp->variables.items[var].declared)
            system->unknowns.items[presolved->aliases[var].root].is_declared = true;

    EquationReader reader = {system, csp, .places = NEW_ARRAY(uint32_t, csp->variables.count)};
    for (uint32_t index = 0; index < csp->constraints.count; index++)
        read_constraint(&reader, index);
    read_opposites(&reader);
    read_remainders(&reader);
    for (VarId var = 0; var < csp->variables.count; var++)
        if (system->unknowns.items[var].uses > 0) read_spacing(&reader, var);

    free(reader.places);
    VEC_FREE(&reader.terms);
    VEC_FREE(&reader.inequalities);
    VEC_FREE(&reader.divisions);
}
