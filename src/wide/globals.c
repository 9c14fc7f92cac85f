/* The globals that compare their operands with each other become linear constraints, which can
 * take wide variables. The other globals compare only with constants inside the limit, so for them
 * a saturated value is as good as the true one. */
#include "base/memory.h"
#include "wide/steps.h"

/* Whether the value could be taken for a saturated one. */
static bool reaches_limit(const Csp *csp, Ref ref) {
    return bounds_magnitude(csp_true_bounds(csp, ref)) >= INT_LIMIT;
}

/* The global stays for the operands that are not wide. */
static void decompose_all_different(Pieces *pieces, const Argument *a) {
    Csp *csp = pieces->csp;
    IndexVec narrow = {0};
    for (uint32_t i = 0; i < a[0].count; i++) {
        if (!is_wide(csp, a[0].refs[i])) VEC_PUSH(&narrow, a[0].refs[i]);
        for (uint32_t j = 0; j < i; j++) {
            if (!is_wide(csp, a[0].refs[i]) && !is_wide(csp, a[0].refs[j])) continue;
            pieces_add_term(pieces, 1, a[0].refs[i]);
            pieces_add_term(pieces, -1, a[0].refs[j]);
            pieces_post_sum(pieces, REF_TRUE, CONSTRAINT_LINEAR_NE, 0);
        }
    }

    Argument rest = argument_refs(narrow.items, narrow.count);
    if (narrow.count > 1) csp_add_constraint(csp, CONSTRAINT_ALL_DIFFERENT, &rest, pieces->origin);
    VEC_FREE(&narrow);
}

static void require_natural(Pieces *pieces, Argument operands) {
    for (uint32_t i = 0; i < operands.count; i++) {
        pieces_add_term(pieces, -1, operands.refs[i]);
        pieces_post_sum(pieces, REF_TRUE, CONSTRAINT_LINEAR_LE, 0);
    }
}

/* Whether task i has ended when task j starts. */
static Ref has_ended(Pieces *pieces, const Argument *a, uint32_t i, uint32_t j) {
    pieces_add_term(pieces, 1, a[0].refs[i]);
    pieces_add_term(pieces, 1, a[1].refs[i]);
    pieces_add_term(pieces, -1, a[0].refs[j]);
    return pieces_sum_literal(pieces, CONSTRAINT_LINEAR_LE, 0);
}

static void decompose_disjunctive(Pieces *pieces, const Argument *a) {
    require_natural(pieces, a[1]);
    for (uint32_t i = 0; i < a[0].count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            Ref orders[] = {has_ended(pieces, a, i, j), REF_FALSE};
            orders[1] = has_ended(pieces, a, j, i);
            pieces_post_clause(pieces, orders, 2);
        }
    }
}

/* What task i uses when task j starts. */
static Ref use_at_start(Pieces *pieces, const Argument *a, uint32_t i, uint32_t j) {
    Ref idle[] = {has_ended(pieces, a, i, j), REF_FALSE};
    pieces_add_term(pieces, 1, a[0].refs[j]);
    pieces_add_term(pieces, -1, a[0].refs[i]);
    idle[1] = pieces_sum_literal(pieces, CONSTRAINT_LINEAR_LE, -1);

    Csp *csp = pieces->csp;
    Ref is_idle = pieces_any(pieces, idle, 2), options[] = {a[2].refs[i], REF_FALSE};
    Range range = range_around(bounds_hull(csp_true_bounds(csp, options[0]), (Bounds){0, 0}));
    Ref use = csp_add_range(csp, range.min, range.max, pieces->origin);
    Argument element[] = {argument_ref(is_idle), argument_integer(0), argument_refs(options, 2),
                          argument_ref(use)};
    csp_add_constraint(csp, CONSTRAINT_VAR_ELEMENT, element, pieces->origin);
    return use;
}

static void decompose_cumulative(Pieces *pieces, const Argument *a) {
    require_natural(pieces, a[1]);
    require_natural(pieces, a[2]);
    require_natural(pieces, argument_refs(&a[3].ref, 1));

    Ref *uses = NEW_ARRAY(Ref, a[0].count);
    for (uint32_t j = 0; j < a[0].count; j++) {
        for (uint32_t i = 0; i < a[0].count; i++)
            uses[i] = use_at_start(pieces, a, i, j);
        for (uint32_t i = 0; i < a[0].count; i++)
            pieces_add_term(pieces, 1, uses[i]);
        pieces_add_term(pieces, -1, a[3].ref);
        pieces_post_sum(pieces, REF_TRUE, CONSTRAINT_LINEAR_LE, 0);
    }
    free(uses);
}

static void (*const decompositions[CONSTRAINT_KIND_COUNT])(Pieces *, const Argument *) = {
    [CONSTRAINT_ALL_DIFFERENT] = decompose_all_different,
    [CONSTRAINT_DISJUNCTIVE] = decompose_disjunctive,
    [CONSTRAINT_CUMULATIVE] = decompose_cumulative,
};

/* One wide operand among others that stay inside the limit differs from them all either way. */
static bool needs_decomposing(const Csp *csp, const Constraint *constraint, IndexVec *refs) {
    if (!decompositions[constraint->kind]) return false;

    uint32_t wide = 0, reaching = 0;
    refs->count = 0;
    constraint_operands(constraint, refs);
    VEC_EACH (ref, refs) {
        wide += is_wide(csp, *ref);
        reaching += reaches_limit(csp, *ref);
    }
    return wide > 0 && (constraint->kind != CONSTRAINT_ALL_DIFFERENT || reaching > 1);
}

void decompose_wide_globals(Csp *csp) {
    Pieces pieces = {.csp = csp};
    IndexVec refs = {0};
    ConstraintVec before = csp->constraints;
    csp->constraints = (ConstraintVec){0};
    VEC_EACH (entry, &before) {
        pieces.origin = (*entry)->origin;
        if (needs_decomposing(csp, *entry, &refs))
            decompositions[(*entry)->kind](&pieces, (*entry)->arguments);
        else
            VEC_PUSH(&csp->constraints, *entry);
    }

    VEC_FREE(&before);
    VEC_FREE(&refs);
    pieces_free(&pieces);
}
