/* Restates a system of equations by the lattice of its solutions.
 *
 * Bounds say little about equations with large coefficients, whose solutions lie far apart. Over a
 * reduced basis, each solution is a few small steps, and every choice of steps satisfies the
 * equations. A few solutions become a table. For many, the steps become variables, provided that
 * they leave search less to try. */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "presolve/algebra/lattice.h"
#include "presolve/algebra/system.h"

/* With less sparsity than this for each step, the steps come out no fewer than the values. */
#define BITS_PER_STEP 2

/* One round of bounds propagation, since a variable is often declared far wider than it can be.
 * It leaves a range alone rather than empty it. */
static void tighten_box(Range *box, const Equation *equation, const uint32_t *places) {
    Int128 least = 0, most = 0;
    EACH_SUMMAND (term, equation) {
        Range range = box[places[term->unknown]];
        if (llabs(term->coefficient) > INT_LIMIT / equation->count) return;
        least += (Int128)term->coefficient * (term->coefficient > 0 ? range.min : range.max);
        most += (Int128)term->coefficient * (term->coefficient > 0 ? range.max : range.min);
    }
    if (equation->constant < least || equation->constant > most) return;

    EACH_SUMMAND (term, equation) {
        Range *range = &box[places[term->unknown]];
        Int128 above_least = (equation->constant - least) / llabs(term->coefficient);
        Int128 below_most = (most - equation->constant) / llabs(term->coefficient);
        int64_t min = clamp_bound(range->max - (term->coefficient > 0 ? below_most : above_least));
        int64_t max = clamp_bound(range->min + (term->coefficient > 0 ? above_least : below_most));
        if (min <= max) *range = (Range){MAX(range->min, min), MIN(range->max, max)};
    }
}

static void intersect_with_all(Lattice *lattice, const Subsystem *part, const uint32_t *places) {
    int64_t *coefficients = NEW_ARRAY(int64_t, lattice->size);
    for (uint32_t i = 0; i < part->count && lattice->state == LATTICE_OPEN; i++) {
        memset(coefficients, 0, lattice->size * sizeof *coefficients);
        EACH_SUMMAND (term, part->equations[i])
            coefficients[places[term->unknown]] = term->coefficient;
        lattice_intersect(lattice, coefficients, part->equations[i]->constant);
    }
    free(coefficients);
}

static int compare_doubles(const void *a, const void *b) {
    return COMPARE(*(const double *)a, *(const double *)b);
}

/* By how many bits the steps are fewer than the choices for as many of the narrowest unknowns. */
static double bits_saved(const Lattice *lattice) {
    double *widths = NEW_ARRAY(double, lattice->size), bits = 0;
    for (uint32_t i = 0; i < lattice->size; i++)
        widths[i] = range_width(lattice->box[i]);
    qsort(widths, lattice->size, sizeof *widths, compare_doubles);
    for (uint32_t k = 0; k < lattice->rank; k++)
        bits += log2((widths[k] + 1) / (range_width(lattice->basis[k].steps) + 1));
    free(widths);
    return bits;
}

static bool is_settled(const Lattice *lattice, uint32_t place) {
    for (uint32_t k = 0; k < lattice->rank; k++)
        if (lattice->basis[k].entries[place] != 0) return false;
    return true;
}

static bool has_moderate_numbers(const Lattice *lattice) {
    for (uint32_t i = 0; i < lattice->size; i++) {
        if (wide_abs(lattice->origin[i]) > INT_LIMIT) return false;
        for (uint32_t k = 0; k < lattice->rank; k++)
            if (wide_abs(lattice->basis[k].entries[i]) > INT_LIMIT) return false;
    }
    return true;
}

/* Search does best to take the longest steps first, and to keep to the middle of the box. But the
 * middle of a range that is open on one side is no value that anyone wants. */
static void advise_steps(Csp *csp, const Lattice *lattice, VarId first_step) {
    for (uint32_t i = 0; i < lattice->size; i++)
        if (wide_abs((Int128)lattice->box[i].min + lattice->box[i].max) > INT_LIMIT / 2) return;

    Ref *refs = ARENA_ARRAY(&csp->arena, Ref, lattice->rank);
    for (uint32_t k = 0; k < lattice->rank; k++)
        refs[k] = ref_of(first_step + lattice->rank - 1 - k);
    VEC_PUSH(&csp->plan.phases, (SearchPhase){refs, lattice->rank, PICK_INPUT_ORDER, TRY_MIDDLE});
}

static void state_steps(EquationSystem *system, const Subsystem *part, const Lattice *lattice) {
    VarId first_step = system->presolved->csp.variables.count;
    for (uint32_t k = 0; k < lattice->rank; k++)
        add_root(system->presolved, lattice->basis[k].steps.min, lattice->basis[k].steps.max);

    if (lattice->rank > 1) advise_steps(&system->presolved->csp, lattice, first_step);

    SummandVec terms = {0};
    for (uint32_t i = 0; i < lattice->size; i++) {
        if (is_ghost(system, part->unknowns[i]) || is_settled(lattice, i)) continue;
        terms.count = 0;
        VEC_PUSH(&terms, (EquationTerm){part->unknowns[i], 1});
        for (uint32_t k = 0; k < lattice->rank; k++)
            if (lattice->basis[k].entries[i] != 0)
                VEC_PUSH(&terms, (EquationTerm){first_step + k, -lattice->basis[k].entries[i]});
        system_state(system, &terms, (int64_t)lattice->origin[i]);
    }
    VEC_FREE(&terms);
}

static void state_points(EquationSystem *system, const Subsystem *part, const IntVec *points) {
    uint32_t size = part->unknown_count, count = points->count / size;
    IndexVec refs = {0};
    IntVec rows = {0};
    for (uint32_t i = 0; i < size; i++)
        if (!is_ghost(system, part->unknowns[i])) VEC_PUSH(&refs, ref_of(part->unknowns[i]));
    for (uint32_t i = 0; i < points->count; i++)
        if (!is_ghost(system, part->unknowns[i % size])) VEC_PUSH(&rows, points->items[i]);

    Argument table[] = {argument_refs(refs.items, refs.count),
                        argument_integers(rows.items, rows.count)};
    if (count == 0)
        system_refute(system);
    else if (refs.count > 0)
        narrow_to_table(
            system->presolved,
            csp_add_constraint(&system->presolved->csp, CONSTRAINT_TABLE, table, ORIGIN_NONE));
    VEC_FREE(&refs);
    VEC_FREE(&rows);
}

static void state_lattice(EquationSystem *system, const Subsystem *part, Lattice *lattice) {
    for (uint32_t i = 0; i < lattice->size; i++)
        if (is_settled(lattice, i))
            system_fix(system, part->unknowns[i], (int64_t)lattice->origin[i]);
    if (lattice->rank == 0 || !lattice->has_step_ranges || bits_saved(lattice) < 1) return;

    IntVec points = {0};
    if (lattice_list_points(lattice, tunables.algebra_points, &points))
        state_points(system, part, &points);
    else
        state_steps(system, part, lattice);
    VEC_FREE(&points);
}

static bool is_promising(const Subsystem *part) {
    if (part->unknown_count > tunables.algebra_unknowns) return false;
    double sparsity = subsystem_sparsity(part), rank = (double)part->unknown_count - part->count;
    return sparsity >= tunables.algebra_bits && sparsity >= BITS_PER_STEP * rank;
}

static void reformulate_part(EquationSystem *system, const Subsystem *part, void *context) {
    if (!is_promising(part)) return;
    uint32_t *places = context, size = part->unknown_count;
    Range *box = ARENA_ARRAY(&system->arena, Range, size);
    for (uint32_t i = 0; i < size; i++) {
        places[part->unknowns[i]] = i;
        box[i] = system->unknowns.items[part->unknowns[i]].range;
    }
    for (uint32_t i = 0; i < part->count; i++)
        tighten_box(box, part->equations[i], places);

    Lattice lattice;
    lattice_init(&lattice, box, size, system->effort);
    intersect_with_all(&lattice, part, places);
    if (lattice.state == LATTICE_EMPTY) system_refute(system);
    if (lattice.state == LATTICE_OPEN && has_moderate_numbers(&lattice))
        state_lattice(system, part, &lattice);
    system->effort = lattice.effort;
    lattice_free(&lattice);
}

void reformulate_equations(EquationSystem *system) {
    uint32_t *places = NEW_ARRAY(uint32_t, system->unknowns.count);
    system_for_each_part(system, SELECT_CONSTRAINING, reformulate_part, places);
    free(places);
}
