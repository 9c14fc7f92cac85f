/* Completing half reifications (Feydy, Somogyi and Stuckey 2011) to full ones.
 *
 * If an introduced Boolean implies a simple constraint and otherwise occurs only positively, then
 * no solution is lost by making it true whenever the constraint holds. It then follows from the
 * variables, so search never has to branch on it to no purpose. */
#include "base/memory.h"
#include "presolve/steps.h"

/* This counts, up to 2, the uses of a literal that can be broken by making it true. */
typedef uint8_t NegativeUses;

static Ref root_ref(const Presolved *presolved, Ref ref) {
    Alias alias = resolve(presolved, ref);
    return ref_of(alias.root) | alias.negated;
}

static void count_negative_use(NegativeUses *uses, Ref ref) {
    if (uses[ref] < 2) uses[ref]++;
}

static void mark_mixed(NegativeUses *uses, Ref ref) {
    uses[ref] = uses[ref_not(ref)] = 2;
}

static void count_negative_uses(const Presolved *presolved, NegativeUses *uses) {
    const Csp *csp = &presolved->csp;
    IndexVec refs = {0};
    VEC_EACH (entry, &csp->constraints) {
        const Constraint *constraint = *entry;
        refs.count = 0;
        constraint_operands(constraint, &refs);
        if (constraint->link == LINK_IF && !constraint_is_plain(constraint))
            count_negative_use(uses, root_ref(presolved, VEC_POP(&refs)));

        bool is_clause = constraint->kind == CONSTRAINT_OR &&
                         (constraint->link == LINK_IF || constraint_is_plain(constraint));
        VEC_EACH (ref, &refs) {
            if (is_clause)
                count_negative_use(uses, ref_not(root_ref(presolved, *ref)));
            else
                mark_mixed(uses, root_ref(presolved, *ref));
        }
    }
    VEC_FREE(&refs);

    mark_mixed(uses, root_ref(presolved, csp->objective));
    for (VarId var = 0; var < csp->variables.count; var++)
        if (csp->variables.items[var].declared || csp->variables.items[var].shown ||
            csp_is_fixed(csp, ref_of(var)))
            mark_mixed(uses, root_ref(presolved, ref_of(var)));
}

/* Says whether it is a bound, or an equation or disequality of at most two variables. */
static bool is_simple(const Constraint *constraint) {
    if (constraint->kind == CONSTRAINT_OR || constraint->kind == CONSTRAINT_IN) return false;
    return constraint->arguments[0].count <= (constraint->kind == CONSTRAINT_LINEAR_LE ? 1U : 2U);
}

void complete_implications(Presolved *presolved) {
    Csp *csp = &presolved->csp;
    NegativeUses *uses = NEW_ARRAY(NegativeUses, 2 * (size_t)csp->variables.count);
    count_negative_uses(presolved, uses);

    for (uint32_t i = 0; i < csp->constraints.count; i++) {
        const Constraint *constraint = csp->constraints.items[i];
        if (constraint->link != LINK_IF || constraint_is_plain(constraint) ||
            !is_simple(constraint))
            continue;
        Ref control = root_ref(presolved, constraint->control);
        if (uses[control] != 1) continue;

        replace_with_copy(presolved, i)->link = LINK_IFF;
        mark_mixed(uses, control);
    }
    free(uses);
}
