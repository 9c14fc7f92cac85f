/* Completing half reifications.
 *
 * If an introduced Boolean implies a simple constraint and is otherwise only ever wanted true,
 * then no solution is lost by making it true whenever the constraint holds. It then follows from
 * the variables, so search never has to branch on it to no purpose. */
#include "base/memory.h"
#include "presolve/steps.h"

/* How many things would like an operand to be false, up to 2. */
typedef uint8_t Objections;

static Ref root_ref(const Presolved *presolved, Ref ref) {
    Alias alias = resolve(presolved, ref);
    return ref_of(alias.root) | alias.negated;
}

static void object_to(Objections *objections, Ref ref) {
    if (objections[ref] < 2) objections[ref]++;
}

static void pin(Objections *objections, Ref ref) {
    objections[ref] = objections[ref_not(ref)] = 2;
}

static void count_objections(const Presolved *presolved, Objections *objections) {
    const Csp *csp = &presolved->csp;
    IndexVec refs = {0};
    VEC_EACH (entry, &csp->constraints) {
        const Constraint *constraint = *entry;
        refs.count = 0;
        constraint_operands(constraint, &refs);
        if (constraint->link == LINK_IF && !constraint_is_plain(constraint))
            object_to(objections, root_ref(presolved, VEC_POP(&refs)));

        bool is_clause = constraint->kind == CONSTRAINT_OR &&
                         (constraint->link == LINK_IF || constraint_is_plain(constraint));
        VEC_EACH (ref, &refs) {
            if (is_clause)
                object_to(objections, ref_not(root_ref(presolved, *ref)));
            else
                pin(objections, root_ref(presolved, *ref));
        }
    }
    VEC_FREE(&refs);

    pin(objections, root_ref(presolved, csp->objective));
    for (VarId var = 0; var < csp->variables.count; var++)
        if (csp->variables.items[var].declared || csp->variables.items[var].shown ||
            csp_is_fixed(csp, ref_of(var)))
            pin(objections, root_ref(presolved, ref_of(var)));
}

/* A bound, or an equation or disequality of at most two variables. */
static bool is_simple(const Constraint *constraint) {
    if (constraint->kind == CONSTRAINT_OR || constraint->kind == CONSTRAINT_IN) return false;
    return constraint->arguments[0].count <= (constraint->kind == CONSTRAINT_LINEAR_LE ? 1U : 2U);
}

void complete_implications(Presolved *presolved) {
    Csp *csp = &presolved->csp;
    Objections *objections = NEW_ARRAY(Objections, 2 * (size_t)csp->variables.count);
    count_objections(presolved, objections);

    for (uint32_t i = 0; i < csp->constraints.count; i++) {
        const Constraint *constraint = csp->constraints.items[i];
        if (constraint->link != LINK_IF || constraint_is_plain(constraint) ||
            !is_simple(constraint))
            continue;
        Ref control = root_ref(presolved, constraint->control);
        if (objections[control] != 1) continue;

        replace_with_copy(presolved, i)->link = LINK_IFF;
        pin(objections, control);
    }
    free(objections);
}
