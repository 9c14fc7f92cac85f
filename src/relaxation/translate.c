/* Each kind of constraint has one function that writes its rows, and may have one that writes cuts.
 * A kind with neither is left to the engine. */
#include "relaxation/translate.h"

#include "base/tunables.h"
#include "relaxation/rows/rows.h"

/* Some constraints are relaxed before or after the others, since they decide which literals share a
 * column, or depend on which have one. */
typedef enum { PASS_FIRST = -1, PASS_MAIN, PASS_LAST } RelaxationPass;

#define NEVER UINT32_MAX

static const struct {
    Relaxer *relax, *separate;
    RelaxationPass pass;
    /* Its rows say little once it has so many operands that are neither Boolean nor fixed. */
    uint32_t weak_from;
} relaxers[CONSTRAINT_KIND_COUNT] = {
    [CONSTRAINT_OR] = {relax_or, NULL, PASS_MAIN, NEVER},
    [CONSTRAINT_LINEAR_LE] = {relax_linear, NULL, PASS_MAIN, NEVER},
    [CONSTRAINT_LINEAR_EQ] = {relax_linear, NULL, PASS_MAIN, NEVER},
    [CONSTRAINT_LINEAR_NE] = {relax_linear, NULL, PASS_MAIN, 2},
    [CONSTRAINT_IN] = {relax_in, NULL, PASS_MAIN, NEVER},
    [CONSTRAINT_XOR] = {relax_xor, NULL, PASS_MAIN, 0},
    [CONSTRAINT_TIMES] = {relax_times, separate_square, PASS_MAIN, 3},
    [CONSTRAINT_DIV] = {relax_division, NULL, PASS_MAIN, 2},
    [CONSTRAINT_MOD] = {relax_division, NULL, PASS_MAIN, 2},
    [CONSTRAINT_POW] = {relax_pow, separate_square, PASS_MAIN, 3},
    [CONSTRAINT_ABS] = {relax_abs, NULL, PASS_LAST, NEVER},
    [CONSTRAINT_MAX] = {relax_extremum, NULL, PASS_MAIN, NEVER},
    [CONSTRAINT_MIN] = {relax_extremum, NULL, PASS_MAIN, NEVER},
    [CONSTRAINT_ELEMENT] = {relax_element, NULL, PASS_LAST, NEVER},
    [CONSTRAINT_VAR_ELEMENT] = {relax_var_element, NULL, PASS_MAIN, 4},
    [CONSTRAINT_ALL_DIFFERENT] = {relax_all_different, separate_distinct_sums, PASS_MAIN, NEVER},
    [CONSTRAINT_CARDINALITY] = {relax_cardinality, NULL, PASS_MAIN, NEVER},
    [CONSTRAINT_TABLE] = {relax_table, NULL, PASS_MAIN, NEVER},
    [CONSTRAINT_REGULAR] = {relax_regular, NULL, PASS_MAIN, NEVER},
    [CONSTRAINT_INVERSE] = {relax_inverse, NULL, PASS_FIRST, NEVER},
    [CONSTRAINT_CIRCUIT] = {relax_circuit, separate_subtours, PASS_MAIN, NEVER},
    [CONSTRAINT_SUBCIRCUIT] = {relax_circuit, separate_subtours, PASS_MAIN, NEVER},
    [CONSTRAINT_CUMULATIVE] = {relax_schedule, separate_schedule, PASS_MAIN, 0},
    [CONSTRAINT_DISJUNCTIVE] = {relax_schedule, separate_schedule, PASS_MAIN, 0},
};

/* Returns false if the constraint is switched off for good. */
static bool take_guard(RowBuilder *builder, const RelaxedProblem *problem, uint32_t index) {
    Lit guard = problem->guards ? problem->guards[index] : LIT_TRUE;
    Range truth = root_bounds(builder, operand_of_literal(guard));
    builder->guard = truth.min == 1 ? LIT_TRUE : guard;
    return truth.max == 1;
}

static uint32_t count_integers(const Csp *csp, const IndexVec *refs) {
    uint32_t count = 0;
    VEC_EACH (ref, refs)
        count += !csp_is_boolean(csp, *ref) && !csp_is_fixed(csp, *ref);
    return count;
}

double weak_share(const Csp *csp) {
    IndexVec refs = {0};
    double weak = 0, total = 1;
    VEC_EACH (entry, &csp->constraints) {
        const Constraint *constraint = *entry;
        refs.count = 0;
        constraint_operands(constraint, &refs);
        uint32_t least = relaxers[constraint->kind].weak_from;
        if (!constraint_is_plain(constraint) && constraint->kind != CONSTRAINT_OR) least = 2;

        bool is_weak = !relaxers[constraint->kind].relax ||
                       (least != NEVER && count_integers(csp, &refs) >= least);
        weak += is_weak ? refs.count : 0;
        total += refs.count;
    }
    VEC_FREE(&refs);
    return weak / total;
}

static bool has_room(const Programme *programme) {
    return programme->entries < tunables.relaxation_entries &&
           !stop_requested(programme->engine->stop);
}

/* The constraints are taken from the last to the first, since one that defines a variable usually
 * comes before those that use it, and the objective's definition comes last of all. */
void translate(RowBuilder *builder, const RelaxedProblem *problem, IndexVec *separable) {
    const Csp *csp = problem->posting->csp;
    if (problem->has_cost) reserve_column(builder, problem->cost);

    for (RelaxationPass pass = PASS_FIRST; pass <= PASS_LAST; pass++) {
        for (uint32_t i = csp->constraints.count; i-- > 0 && has_room(builder->programme);) {
            const Constraint *constraint = csp->constraints.items[i];
            if (relaxers[constraint->kind].pass != pass || !relaxers[constraint->kind].relax ||
                !take_guard(builder, problem, i))
                continue;

            relaxers[constraint->kind].relax(builder, constraint);
            if (relaxers[constraint->kind].separate) VEC_PUSH(separable, i);
        }
    }

    builder->guard = LIT_TRUE;
    merge_exclusions(builder);
    add_channelling_rows(builder);
    if (problem->has_cost) add_objective(builder, problem->cost);
    programme_drop_unused_columns(builder->programme);
}

void separate_constraints(RowBuilder *builder, const RelaxedProblem *problem,
                          const IndexVec *separable, const double *point) {
    builder->point = point;
    builder->programme->source = "a constraint's cut";
    count_work(builder->programme, separable->count);
    VEC_EACH (index, separable) {
        const Constraint *constraint = problem->posting->csp->constraints.items[*index];
        if (take_guard(builder, problem, *index))
            relaxers[constraint->kind].separate(builder, constraint);
    }
}
