/* The steps run in a fixed order on a shallow copy of the CSP. One that changes a constraint first
 * replaces it with a copy, so the original is left for checking solutions. */
#include <string.h>

#include "base/memory.h"
#include "presolve/steps.h"

#define COPY_VEC(to, from)                                                                         \
    do {                                                                                           \
        VEC_RESERVE(to, (size_t)(from)->count + 1);                                                \
        (to)->count = (from)->count;                                                               \
        if ((from)->count)                                                                         \
            memcpy((to)->items, (from)->items, (from)->count * sizeof *(to)->items);               \
    } while (0)

static bool has_empty_domain(const Csp *csp) {
    VEC_EACH (variable, &csp->variables)
        if (intset_is_empty(variable->domain)) return true;
    return false;
}

void presolve(Presolved *result, const Csp *csp) {
    *result = (Presolved){.csp = {.goal = csp->goal, .objective = csp->objective}};
    result->csp.boolean_domain = csp->boolean_domain;
    COPY_VEC(&result->csp.variables, &csp->variables);
    COPY_VEC(&result->csp.constraints, &csp->constraints);
    result->aliases = NEW_ARRAY(Alias, result->csp.variables.capacity);
    for (VarId var = 0; var < csp->variables.count; var++)
        result->aliases[var].root = var;

    static void (*const steps[])(Presolved *) = {merge_aliases,         narrow_domains,
                                                 gather_cliques,        strengthen_indices,
                                                 complete_implications, add_surrogates};
    for (size_t i = 0; i < COUNT_OF(steps) && !has_empty_domain(&result->csp); i++)
        steps[i](result);
}

void presolved_free(Presolved *presolved) {
    csp_free(&presolved->csp);
    free(presolved->aliases);
}

void drop_removed(Csp *csp) {
    uint32_t kept = 0;
    VEC_EACH (constraint, &csp->constraints)
        if (*constraint) csp->constraints.items[kept++] = *constraint;
    csp->constraints.count = kept;
}

Constraint *replace_with_copy(Csp *csp, uint32_t index) {
    const Constraint *original = csp->constraints.items[index];
    size_t arguments = strlen(kind_info(original->kind)->signature);
    csp->constraints.items[index] =
        arena_copy(&csp->arena, original, sizeof(Constraint) + arguments * sizeof(Argument));
    return csp->constraints.items[index];
}
