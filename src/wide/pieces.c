/* Linear constraints and clauses, added one term at a time. */
#include "wide/steps.h"

void pieces_add_term(Pieces *pieces, int64_t coefficient, Ref ref) {
    VEC_PUSH(&pieces->coefficients, coefficient);
    VEC_PUSH(&pieces->operands, ref);
}

Constraint *pieces_post_sum(Pieces *pieces, Ref guard, ConstraintKind kind, int64_t constant) {
    uint32_t count = pieces->operands.count;
    Argument arguments[] = {argument_integers(pieces->coefficients.items, count),
                            argument_refs(pieces->operands.items, count),
                            argument_integer(constant)};
    Constraint *constraint = csp_add_constraint(pieces->csp, kind, arguments, pieces->origin);
    constraint->control = guard;
    pieces->coefficients.count = pieces->operands.count = 0;
    return constraint;
}

Ref pieces_sum_literal(Pieces *pieces, ConstraintKind kind, int64_t constant) {
    Ref literal = csp_add_boolean(pieces->csp, pieces->origin);
    pieces_post_sum(pieces, literal, kind, constant)->link = LINK_IFF;
    return literal;
}

void pieces_post_clause(Pieces *pieces, const Ref *literals, uint32_t count) {
    Argument clause = argument_refs(literals, count);
    csp_add_constraint(pieces->csp, CONSTRAINT_OR, &clause, pieces->origin);
}

Ref pieces_any(Pieces *pieces, const Ref *literals, uint32_t count) {
    if (count <= 1) return count == 0 ? REF_FALSE : literals[0];

    Ref any = csp_add_boolean(pieces->csp, pieces->origin);
    pieces_post_clause(pieces, literals, count);
    VEC_LAST(&pieces->csp->constraints)->control = any;
    VEC_LAST(&pieces->csp->constraints)->link = LINK_IFF;
    return any;
}

void pieces_free(Pieces *pieces) {
    VEC_FREE(&pieces->coefficients);
    VEC_FREE(&pieces->operands);
}
