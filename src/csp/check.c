#include "csp/check.h"

bool constraint_holds(const Constraint *constraint, const int64_t *values) {
    bool control = ref_value(constraint->control, values) != 0;
    if (!control && constraint->link == LINK_IF) return true;
    return kind_info(constraint->kind)->holds(constraint->arguments, values) == control;
}

bool csp_check(const Csp *csp, const int64_t *values, OriginId *culprit) {
    for (VarId var = 0; var < csp->variables.count; var++) {
        *culprit = csp->variables.items[var].origin;
        if (!intset_contains(csp->variables.items[var].domain, values[var])) return false;
    }
    VEC_EACH (constraint, &csp->constraints) {
        *culprit = (*constraint)->origin;
        if (!constraint_holds(*constraint, values)) return false;
    }
    return true;
}
