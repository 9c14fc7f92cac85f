/* Solves equations modulo a number, and gives the CSP what is new in the result.
 *
 * That is a contradiction; the remainders of single unknowns, which the Chinese remainder theorem
 * joins across moduli; and, where many congruences were tangled, all the solved rows. Later
 * variables are solved in terms of earlier ones, since search begins with the earlier.
 *
 * Modulo a prime that is larger than its range, an unknown's remainder is its value. So the same
 * elimination solves a determined system exactly, however large its determinant. */
#include "base/memory.h"
#include "base/tunables.h"
#include "presolve/algebra/echelon.h"

/* Their product exceeds every range. */
static const int64_t HUGE_PRIMES[] = {INT_LIMIT - 57, INT_LIMIT / 2 - 1};

/* Solved rows are stated only if they have at most this many times the terms of the given ones. */
enum { MOST_GROWTH = 20 };

/* The values first, first + stride, ... that are left to an unknown. */
typedef struct {
    Int128 first, stride; /* A stride of 0 means that nothing is known. */
    bool is_new;          /* No single constraint says as much. */
} Progression;

typedef struct {
    EquationSystem *system;
    Echelon echelon;
    Progression *progressions; /* by unknown */
    SummandVec terms;
    IntVec moduli;
} Eliminator;

static bool is_auxiliary(const EquationSystem *system, const Equation *equation, uint32_t unknown) {
    const Unknown *about = &system->unknowns.items[unknown];
    return (equation->modulus && unknown == equation->quotient && about->uses == 1) ||
           (!about->is_declared && about->uses <= 2) || is_ghost(system, unknown);
}

static int64_t trial_effort(const Subsystem *part) {
    return tunables.algebra_trial_effort + tunables.algebra_term_effort * (int64_t)part->term_count;
}

/* Returns whether it finished, with a system that has solutions. */
static bool eliminate(Eliminator *self, const Subsystem *part, int64_t modulus, int64_t effort,
                      bool wants_rows) {
    EquationSystem *system = self->system;
    Echelon *echelon = &self->echelon;
    effort = MIN(effort, system->effort);
    echelon_restart(echelon, modulus, effort);
    for (uint32_t i = 0; i < part->count && echelon->effort >= 0; i++) {
        const Equation *equation = part->equations[i];
        Congruence row = {.constant = equation->constant,
                          .is_modular = equation->modulus && gcd(equation->modulus, modulus) > 1};
        VEC_RESERVE(&row.terms, equation->count);
        EACH_SUMMAND (term, equation) {
            uint32_t mark = is_auxiliary(system, equation, term->unknown) ? AUXILIARY : 0;
            VEC_PUSH(&row.terms, (EquationTerm){term->unknown | mark, term->coefficient});
        }
        echelon_add(echelon, row);
    }
    if (echelon->is_inconsistent)
        system_refute(system);
    else if (wants_rows)
        echelon_back_substitute(echelon);
    system->effort -= effort - echelon->effort;
    return echelon->effort >= 0 && !system->is_refuted;
}

static bool is_single(const Progression *values, Range range) {
    return values->first + values->stride > range.max;
}

/* Keeps the values that have this remainder. Returns false if there are none. */
static bool intersect(Progression *values, Range range, int64_t remainder, int64_t modulus) {
    int64_t gap = residue_of(remainder - values->first, modulus);
    if (is_single(values, range)) return gap == 0;

    int64_t common = (int64_t)gcd(values->stride, modulus), period = modulus / common;
    if (gap % common != 0) return false;
    int64_t inverse = modular_inverse(residue_of(values->stride / common, period), period);
    values->first += values->stride * residue_of((Int128)(gap / common) * inverse, period);
    values->stride *= period;
    return values->first <= range.max;
}

static void take_remainders(Eliminator *self) {
    VEC_EACH (row, &self->echelon.rows) {
        EquationTerm term = row->terms.items[0];
        if (row->terms.count > 1 || term.unknown & AUXILIARY) continue;
        Range range = self->system->unknowns.items[term.unknown].range;
        Progression *values = &self->progressions[term.unknown];
        values->is_new |= values->stride != 0 || row->derivation != ROW_GIVEN;
        if (values->stride == 0) *values = (Progression){range.min, 1, values->is_new};
        if (row->constant % term.coefficient != 0 ||
            !intersect(values, range, row->constant / term.coefficient,
                       self->echelon.modulus / term.coefficient))
            system_refute(self->system);
    }
}

/* States that the terms have this remainder, with a new variable for the quotient. */
static void state_with_quotient(Eliminator *self, int64_t remainder, int64_t modulus) {
    Int128 least = -remainder, most = -remainder;
    VEC_EACH (term, &self->terms) {
        Range range = self->system->unknowns.items[term->unknown].range;
        Int128 a = (Int128)term->coefficient * range.min, b = (Int128)term->coefficient * range.max;
        least += MIN(a, b);
        most += MAX(a, b);
        if (least < (Int128)-INT_LIMIT * modulus || most > (Int128)INT_LIMIT * modulus) return;
    }
    Ref quotient = add_root(self->system->presolved, (int64_t)floor_div(least, modulus),
                            (int64_t)floor_div(most, modulus));
    VEC_PUSH(&self->terms, (EquationTerm){ref_var(quotient), -modulus});
    system_state(self->system, &self->terms, remainder);
}

static void state_parity(Eliminator *self, bool is_odd) {
    Ref *bits = ARENA_ARRAY(&self->system->arena, Ref, self->terms.count);
    for (uint32_t i = 0; i < self->terms.count; i++)
        bits[i] = ref_of(self->terms.items[i].unknown);
    if (!is_odd) bits[0] = ref_not(bits[0]);
    Argument argument = argument_refs(bits, self->terms.count);
    csp_add_constraint(&self->system->presolved->csp, CONSTRAINT_XOR, &argument, ORIGIN_NONE);
}

/* In lowest terms, and with coefficients as near to zero as they can be. */
static void state_row(Eliminator *self, const Congruence *row) {
    int64_t common = (int64_t)gcd(self->echelon.modulus, row->constant);
    VEC_EACH (term, &row->terms)
        common = (int64_t)gcd(common, term->coefficient);

    int64_t modulus = self->echelon.modulus / common;
    bool is_parity = modulus == 2;
    self->terms.count = 0;
    VEC_EACH (term, &row->terms) {
        int64_t coefficient = term->coefficient / common;
        VEC_PUSH(
            &self->terms,
            (EquationTerm){term->unknown, coefficient - (coefficient > modulus / 2 ? modulus : 0)});
        is_parity &= csp_is_boolean(&self->system->presolved->csp, ref_of(term->unknown));
    }
    if (is_parity)
        state_parity(self, row->constant != 0);
    else
        state_with_quotient(self, row->constant / common, modulus);
}

static bool is_worth_stating(const Congruence *row) {
    return row->is_modular && row->derivation == ROW_DERIVED &&
           !(VEC_LAST(&row->terms).unknown & AUXILIARY);
}

/* Returns whether the congruences were tangled. */
static bool state_rows(Eliminator *self, const Subsystem *part) {
    uint64_t rows = 0, terms = 0;
    VEC_EACH (row, &self->echelon.rows) {
        rows += is_worth_stating(row);
        terms += is_worth_stating(row) ? row->terms.count : 0;
    }
    uint64_t bits = rows * (uint64_t)(63 - __builtin_clzll((uint64_t)self->echelon.modulus));
    if (rows < 2 || bits < tunables.algebra_bits || terms > MOST_GROWTH * part->term_count)
        return false;

    VEC_EACH (row, &self->echelon.rows)
        if (is_worth_stating(row) && row->terms.count > 1) state_row(self, row);
    return true;
}

static void state_remainders(Eliminator *self, const Subsystem *part, Int128 least_stride) {
    for (uint32_t i = 0; i < part->unknown_count && !self->system->is_refuted; i++) {
        uint32_t unknown = part->unknowns[i];
        const Progression *values = &self->progressions[unknown];
        if (values->stride == 0) continue;
        if (is_single(values, self->system->unknowns.items[unknown].range)) {
            system_fix(self->system, unknown, (int64_t)values->first);
        } else if (values->is_new && values->stride >= least_stride &&
                   values->stride <= INT_LIMIT) {
            int64_t stride = (int64_t)values->stride;
            self->terms.count = 0;
            VEC_PUSH(&self->terms, (EquationTerm){unknown, 1});
            state_with_quotient(self, residue_of(values->first, stride), stride);
        }
    }
}

/* Moduli that share a factor are solved together, modulo their least common multiple. */
static void add_modulus(Eliminator *self, int64_t modulus) {
    self->system->effort -= 10 * (int64_t)self->moduli.count;
    VEC_EACH (known, &self->moduli) {
        Int128 common = gcd(*known, modulus), multiple = *known / common * modulus;
        if (common == 1 || multiple > INT_LIMIT) continue;
        *known = (int64_t)multiple;
        return;
    }
    VEC_PUSH(&self->moduli, modulus);
}

static void solve_modular_part(EquationSystem *system, const Subsystem *part, void *context) {
    Eliminator *self = context;
    if (part->count < 2) return;
    self->moduli.count = 0;
    for (uint32_t i = 0; i < part->count && system->effort > 0; i++)
        if (part->equations[i]->modulus) add_modulus(self, part->equations[i]->modulus);

    bool has_even_modulus = false, is_tangled = false;
    VEC_EACH (modulus, &self->moduli) {
        uint32_t congruences = 0;
        for (uint32_t i = 0; i < part->count; i++)
            congruences +=
                part->equations[i]->modulus && *modulus % part->equations[i]->modulus == 0;
        system->effort -= part->count;
        int64_t effort = congruences >= part->count / 8 ? system->effort : trial_effort(part);
        has_even_modulus |= *modulus % 2 == 0;
        if (effort > 0 && eliminate(self, part, *modulus, effort, true)) {
            take_remainders(self);
            is_tangled |= state_rows(self, part);
        }
        if (system->effort <= 0 || system->is_refuted) break;
    }
    state_remainders(self, part, is_tangled ? 2 : (Int128)1 << tunables.algebra_bits);
    if (!has_even_modulus) eliminate(self, part, 2, trial_effort(part), false);
}

static void solve_square_part(EquationSystem *system, const Subsystem *part, void *context) {
    Eliminator *self = context;
    if (part->count < part->unknown_count) return;
    bool is_hard = subsystem_sparsity(part) >= part->count;
    double widest = 0;
    for (uint32_t i = 0; i < part->unknown_count; i++)
        widest = MAX(widest, range_width(system->unknowns.items[part->unknowns[i]].range));

    size_t primes = widest < (double)INT_LIMIT / 2 ? 1 : COUNT_OF(HUGE_PRIMES);
    for (size_t i = 0; i < primes; i++)
        if (eliminate(self, part, HUGE_PRIMES[i], is_hard ? system->effort : trial_effort(part),
                      true))
            take_remainders(self);
    state_remainders(self, part, (Int128)INT_LIMIT + 1);
}

static void solve_parts(EquationSystem *system, Selection selection,
                        void (*solve)(EquationSystem *, const Subsystem *, void *)) {
    if (system->equations.count < 2) return;
    Eliminator self = {system, .progressions = NEW_ARRAY(Progression, system->unknowns.count)};
    echelon_init(&self.echelon, system->unknowns.count);
    system_for_each_part(system, selection, solve, &self);
    echelon_free(&self.echelon);
    free(self.progressions);
    VEC_FREE(&self.terms);
    VEC_FREE(&self.moduli);
}

void solve_congruences(EquationSystem *system) {
    solve_parts(system, SELECT_CONSTRAINING, solve_modular_part);
}

void solve_determined(EquationSystem *system) {
    solve_parts(system, SELECT_CORE, solve_square_part);
}
