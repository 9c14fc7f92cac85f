/* The steps run in a fixed order on a shallow copy of the CSP. One that changes a constraint first
 * replaces it with a copy, so the original is left for checking solutions. */
#include <string.h>

#include "base/memory.h"
#include "base/tunables.h"
#include "presolve/steps.h"

#define COPY_VEC(to, from)                                                                         \
    do {                                                                                           \
        VEC_RESERVE(to, (size_t)(from)->count + 1);                                                \
        (to)->count = (from)->count;                                                               \
        if ((from)->count)                                                                         \
            memcpy((to)->items, (from)->items, (from)->count * sizeof *(to)->items);               \
    } while (0)

typedef struct {
    const bool *is_on;
    void (*run)(Presolved *presolved);
} Step;

static const Step steps[] = {
    {&tunables.presolve_aliases, merge_aliases},
    {&tunables.presolve_domains, narrow_domains},
    {&tunables.presolve_cliques, gather_cliques},
    {&tunables.presolve_indices, strengthen_indices},
    {&tunables.presolve_implications, complete_implications},
    {&tunables.presolve_surrogates, add_surrogates},
};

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

    for (size_t i = 0; i < COUNT_OF(steps) && !has_empty_domain(&result->csp); i++)
        if (*steps[i].is_on) steps[i].run(result);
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
