/* Selects the equations that are worth solving, splits them into connected parts, and passes what
 * follows from them on to the CSP. */
#include "presolve/algebra/system.h"

#include <math.h>

#include "base/memory.h"
#include "base/sort.h"

/* Leaving out an equation may expose another. Definitions mostly come in order, so a few sweeps in
 * alternate directions find nearly all. */
enum { SELECTION_SWEEPS = 6 };

void system_free(EquationSystem *system) {
    arena_free(&system->arena);
    VEC_FREE(&system->unknowns);
    VEC_FREE(&system->equations);
    VEC_FREE(&system->selected);
}

/* How far a term can vary. */
static double reach_of(const EquationSystem *system, const EquationTerm *term) {
    return fabs((double)term->coefficient) *
           range_width(system->unknowns.items[term->unknown].range);
}

static double total_reach(const EquationSystem *system, const Equation *equation) {
    double total = 0;
    EACH_SUMMAND (term, equation)
        total += reach_of(system, term);
    return total;
}

static bool is_lone(const EquationSystem *system, const EquationTerm *term) {
    return system->unknowns.items[term->unknown].uses == 1;
}

/* A quotient occurs nowhere else, and can follow the other terms over much of their range. */
static void find_quotient(const EquationSystem *system, Equation *equation, double total) {
    double widest = total / 5;
    equation->modulus = 0;
    EACH_SUMMAND (term, equation) {
        if (!is_lone(system, term) || llabs(term->coefficient) == 1) continue;
        double reach = is_ghost(system, term->unknown) ? INFINITY : reach_of(system, term);
        if (reach < widest) continue;
        widest = reach;
        equation->modulus = llabs(term->coefficient);
        equation->quotient = term->unknown;
    }
}

/* Whether the term's unknown can make up for whatever the others are. */
static bool is_result(const EquationSystem *system, const Equation *equation,
                      const EquationTerm *term, double total) {
    if (llabs(term->coefficient) != 1) return false;
    double reach = reach_of(system, term);
    bool is_remainder = equation->modulus && reach + 1 >= (double)equation->modulus &&
                        !system->unknowns.items[term->unknown].is_declared;
    return is_remainder || 2.5 * reach >= total;
}

static bool is_left_out(const EquationSystem *system, Equation *equation, Selection selection) {
    double total = total_reach(system, equation);
    find_quotient(system, equation, total);
    EACH_SUMMAND (term, equation)
        if (is_lone(system, term) &&
            (selection == SELECT_CORE || is_result(system, equation, term, total)))
            return true;
    return false;
}

/* Returns whether it left any out. */
static bool sweep(EquationSystem *system, Selection selection, bool is_backward) {
    uint32_t count = system->selected.count, kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        Equation **equation = &system->selected.items[is_backward ? count - 1 - i : i];
        if (!is_left_out(system, *equation, selection)) continue;
        EACH_SUMMAND (term, *equation)
            system->unknowns.items[term->unknown].uses--;
        *equation = NULL;
    }
    VEC_EACH (equation, &system->selected)
        if (*equation) system->selected.items[kept++] = *equation;
    system->selected.count = kept;
    return kept < count;
}

static void select_equations(EquationSystem *system, Selection selection) {
    VEC_EACH (unknown, &system->unknowns)
        unknown->uses = 0;
    system->selected.count = 0;
    VEC_EACH (equation, &system->equations) {
        VEC_PUSH(&system->selected, equation);
        EACH_SUMMAND (term, equation)
            system->unknowns.items[term->unknown].uses++;
    }
    for (int i = 0; i < SELECTION_SWEEPS && sweep(system, selection, i % 2 == 0); i++)
        continue;
}

static uint32_t leader_of(uint32_t *leaders, uint32_t unknown) {
    while (leaders[unknown] != unknown)
        unknown = leaders[unknown] = leaders[leaders[unknown]];
    return unknown;
}

/* The selected equations, by the part that they belong to. */
static Keyed *sort_into_parts(const EquationSystem *system) {
    uint32_t *leaders = NEW_ARRAY(uint32_t, system->unknowns.count);
    for (uint32_t unknown = 0; unknown < system->unknowns.count; unknown++)
        leaders[unknown] = unknown;
    VEC_EACH (equation, &system->selected) {
        uint32_t leader = leader_of(leaders, (*equation)->terms->unknown);
        EACH_SUMMAND (term, *equation)
            leaders[leader_of(leaders, term->unknown)] = leader;
    }

    Keyed *sorted = NEW_ARRAY(Keyed, system->selected.count);
    for (uint32_t i = 0; i < system->selected.count; i++)
        sorted[i] = (Keyed){leader_of(leaders, system->selected.items[i]->terms->unknown), {i}};
    sort_keyed(sorted, system->selected.count);
    free(leaders);
    return sorted;
}

void system_for_each_part(EquationSystem *system, Selection selection,
                          void (*solve)(EquationSystem *, const Subsystem *, void *context),
                          void *context) {
    if (system->is_refuted || system->equations.count == 0) return;
    select_equations(system, selection);
    uint32_t count = system->selected.count;
    if (count == 0) return;

    Keyed *sorted = sort_into_parts(system);
    Equation **equations = NEW_ARRAY(Equation *, count);
    bool *is_listed = NEW_ARRAY(bool, system->unknowns.count);
    IndexVec unknowns = {0};
    for (uint32_t next = 0; next < count && !system->is_refuted && system->effort > 0;) {
        Subsystem part = {.equations = equations};
        unknowns.count = 0;
        for (int64_t key = sorted[next].key; next < count && sorted[next].key == key; next++) {
            Equation *equation = equations[part.count++] =
                system->selected.items[sorted[next].value];
            part.term_count += equation->count;
            EACH_SUMMAND (term, equation) {
                if (!is_listed[term->unknown]) VEC_PUSH(&unknowns, term->unknown);
                is_listed[term->unknown] = true;
            }
        }
        part.unknowns = unknowns.items;
        part.unknown_count = unknowns.count;
        solve(system, &part, context);
    }
    VEC_FREE(&unknowns);
    free(is_listed);
    free(equations);
    free(sorted);
}

double subsystem_sparsity(const Subsystem *part) {
    double bits = 0;
    for (uint32_t i = 0; i < part->count; i++) {
        double squares = 0, least = INFINITY, most = 0;
        EACH_SUMMAND (term, part->equations[i]) {
            double size = fabs((double)term->coefficient);
            squares += size * size;
            least = MIN(least, size);
            most = MAX(most, size);
        }
        bool is_crowded = 8 * part->equations[i]->count >= part->unknown_count &&
                          2 * part->count >= part->unknown_count;
        if (most > least || is_crowded) bits += log2(squares) / 2;
    }
    return bits;
}

void system_refute(EquationSystem *system) {
    Argument nothing = argument_refs(NULL, 0);
    if (!system->is_refuted)
        csp_add_constraint(&system->presolved->csp, CONSTRAINT_OR, &nothing, ORIGIN_NONE);
    system->is_refuted = true;
}

void system_fix(EquationSystem *system, uint32_t unknown, int64_t value) {
    Csp *csp = &system->presolved->csp;
    if (is_ghost(system, unknown)) return;
    if (!csp_can_be(csp, ref_of(unknown), value)) {
        system_refute(system);
    } else if (!csp_is_fixed(csp, ref_of(unknown))) {
        csp->variables.items[unknown].domain = intset_range(&csp->arena, value, value);
        system->presolved->counts->strengthened++;
        system->has_new_values = true;
    }
}

void system_state(EquationSystem *system, const SummandVec *terms, int64_t constant) {
    int64_t *coefficients = ARENA_ARRAY(&system->arena, int64_t, terms->count);
    Ref *refs = ARENA_ARRAY(&system->arena, Ref, terms->count);
    for (uint32_t i = 0; i < terms->count; i++) {
        coefficients[i] = terms->items[i].coefficient;
        refs[i] = ref_of(terms->items[i].unknown);
    }
    Argument arguments[] = {argument_integers(coefficients, terms->count),
                            argument_refs(refs, terms->count), argument_integer(constant)};
    csp_add_constraint(&system->presolved->csp, CONSTRAINT_LINEAR_EQ, arguments, ORIGIN_NONE);
}
