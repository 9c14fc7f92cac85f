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

typedef struct {
    const char *name;
    const bool *is_on;
    void (*run)(Presolved *presolved);
} PresolveStep;

static const PresolveStep steps[] = {
    {"aliases", &tunables.presolve_aliases, merge_aliases},
    {"domains", &tunables.presolve_domains, narrow_domains},
    {"cliques", &tunables.presolve_cliques, gather_cliques},
    {"indices", &tunables.presolve_indices, strengthen_indices},
    {"implications", &tunables.presolve_implications, complete_implications},
    {"surrogates", &tunables.presolve_surrogates, add_surrogates},
    {"algebra", &tunables.presolve_algebra, solve_equations},
};

static bool has_empty_domain(const Csp *csp) {
    VEC_EACH (variable, &csp->variables)
        if (intset_is_empty(variable->domain)) return true;
    return false;
}

static void run_step(Presolved *presolved, const PresolveStep *step) {
    MethodCounts *counts = profile_method(&presolved->profile, METHOD_PRESOLVE, step->name);
    uint32_t before = presolved->csp.constraints.count;
    presolved->counts = counts;
    step->run(presolved);
    counts->added = presolved->csp.constraints.count + counts->removed - before;
}

void presolve(Presolved *result, const Csp *csp) {
    presolve_with(result, csp, (PresolveOptions){0});
}

void presolve_with(Presolved *result, const Csp *csp, PresolveOptions options) {
    *result = (Presolved){.csp = {.goal = csp->goal, .objective = csp->objective}};
    result->csp.boolean_domain = csp->boolean_domain;
    COPY_VEC(&result->csp.variables, &csp->variables);
    COPY_VEC(&result->csp.constraints, &csp->constraints);
    result->aliases = NEW_ARRAY(Alias, result->csp.variables.capacity);
    for (VarId var = 0; var < csp->variables.count; var++)
        result->aliases[var].root = var;

    for (size_t i = 0; i < COUNT_OF(steps) && !has_empty_domain(&result->csp); i++) {
        if (!*steps[i].is_on || (steps[i].run == add_surrogates && options.has_relaxation))
            continue;
        run_step(result, &steps[i]);
        if (options.observe) options.observe(options.context, result, steps[i].name);
    }
}

void presolved_free(Presolved *presolved) {
    csp_free(&presolved->csp);
    free(presolved->aliases);
}

Ref add_root(Presolved *presolved, int64_t min, int64_t max) {
    Csp *csp = &presolved->csp;
    uint32_t capacity = csp->variables.capacity;
    Ref ref = csp_add_range(csp, min, max, ORIGIN_NONE);
    if (csp->variables.capacity != capacity)
        presolved->aliases =
            memory_resize(presolved->aliases, csp->variables.capacity, sizeof(Alias));
    presolved->aliases[ref_var(ref)] = (Alias){.root = ref_var(ref)};
    return ref;
}

void drop_removed(Presolved *presolved) {
    Csp *csp = &presolved->csp;
    uint32_t kept = 0;
    VEC_EACH (constraint, &csp->constraints)
        if (*constraint) csp->constraints.items[kept++] = *constraint;
    presolved->counts->removed += csp->constraints.count - kept;
    csp->constraints.count = kept;
}

Constraint *replace_with_copy(Presolved *presolved, uint32_t index) {
    Csp *csp = &presolved->csp;
    presolved->counts->strengthened++;
    const Constraint *original = csp->constraints.items[index];
    size_t arguments = strlen(kind_info(original->kind)->signature);
    csp->constraints.items[index] =
        arena_copy(&csp->arena, original, sizeof(Constraint) + arguments * sizeof(Argument));
    return csp->constraints.items[index];
}
