/* A variable that occurs in just one constraint, and can always satisfy it, is said to absorb it,
 * and both are dropped. This removes the definitions that nothing uses, one after another. A
 * counted variable may absorb a constraint only if other counted variables then determine it, since
 * it must add nothing to the count. */
#include "count/residual.h"

#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "base/union_find.h"

static void list_variables(Residual *residual, const Posting *posting, const SearchPlan *plan) {
    const Csp *csp = posting->csp;
    for (VarId var = 0; var < csp->variables.count; var++) {
        VarId root = residual->roots[var] = posting->aliases ? posting->aliases[var].root : var;
        residual->domains.operands[var] = posting_operand(posting, ref_of(var));
        residual->vertices[root].is_counted |= csp->variables.items[var].declared;
        if (root == var && is_open_at(&residual->domains, ref_of(var)))
            VEC_PUSH(&residual->variables, var);
    }
    VEC_EACH (phase, &plan->phases)
        for (uint32_t i = 0; i < phase->count; i++)
            residual->vertices[residual->roots[ref_var(phase->refs[i])]].is_planned = true;
}

void residual_init(Residual *residual, const Posting *posting, const SearchPlan *plan) {
    const Csp *csp = posting->csp;
    uint32_t variables = csp->variables.count, constraints = csp->constraints.count;
    *residual = (Residual){
        .csp = csp,
        .domains = {posting->engine, NEW_ARRAY(Operand, variables), NEW_ARRAY(int64_t, variables)},
        .vertices = NEW_ARRAY(Vertex, variables),
        .parents = NEW_ARRAY(VarId, variables),
        .roots = NEW_ARRAY(VarId, variables),
        .first_refs = NEW_ARRAY(uint32_t, constraints + 1),
        .is_left = NEW_ARRAY(bool, constraints),
    };
    list_variables(residual, posting, plan);

    VEC_RESERVE(&residual->refs, 1);
    VEC_RESERVE(&residual->variables, 1);
    VEC_RESERVE(&residual->constraints, 1);
    VEC_RESERVE(&residual->spare, (size_t)MAX(variables, constraints) + 1);
    for (uint32_t i = 0; i < constraints; i++) {
        constraint_operands(csp->constraints.items[i], &residual->refs);
        residual->first_refs[i + 1] = residual->refs.count;
        VEC_PUSH(&residual->constraints, i);
    }
}

void residual_free(Residual *residual) {
    free(residual->domains.operands);
    free(residual->domains.values);
    free(residual->vertices);
    free(residual->parents);
    free(residual->roots);
    free(residual->first_refs);
    free(residual->is_left);
    VEC_FREE(&residual->refs);
    VEC_FREE(&residual->variables);
    VEC_FREE(&residual->constraints);
    VEC_FREE(&residual->parts);
    VEC_FREE(&residual->pending);
    VEC_FREE(&residual->spare);
}

Component residual_whole(const Residual *residual) {
    return (Component){0, residual->variables.count, 0, residual->constraints.count};
}

/* The vertex of an operand that is open, or else NULL. */
static Vertex *open_vertex(const Residual *residual, Ref ref) {
    return is_open_at(&residual->domains, ref) ? &residual->vertices[residual->roots[ref_var(ref)]]
                                               : NULL;
}

/* Returns false if a constraint is broken. */
static bool find_what_is_left(Residual *residual, Component component) {
    for (uint32_t i = 0; i < component.variable_count; i++) {
        VarId var = component_variable(residual, component, i);
        Vertex *vertex = &residual->vertices[var];
        *vertex = (Vertex){vertex->is_counted, vertex->is_planned, .part = NO_INDEX};
        residual->parents[var] = var;
    }

    for (uint32_t i = 0; i < component.constraint_count; i++) {
        uint32_t index = component_constraint(residual, component, i);
        uint32_t first = residual->first_refs[index],
                 count = residual->first_refs[index + 1] - first;
        Truth truth = truth_of(&residual->domains, residual->csp->constraints.items[index],
                               residual->refs.items + first, count);
        residual->work += count + 2;
        residual->is_left[index] = truth == TRUTH_OPEN;
        if (truth == TRUTH_FALSE) return false;
        if (truth == TRUTH_TRUE) continue;

        EACH_REF (ref, residual, index) {
            Vertex *vertex = open_vertex(residual, *ref);
            if (!vertex) continue;
            vertex->degree++;
            vertex->holders ^= index;
        }
    }
    return true;
}

static bool absorbs(const Residual *residual, VarId var, uint32_t index) {
    Ref own = REF_FALSE;
    bool are_all_counted = true;
    EACH_REF (ref, residual, index) {
        const Vertex *vertex = open_vertex(residual, *ref);
        if (vertex == &residual->vertices[var]) own = *ref;
        are_all_counted &= !vertex || vertex->is_counted;
    }

    bool is_counted = residual->vertices[var].is_counted;
    if (is_counted && (residual->keeps_boxes || !are_all_counted)) return false;
    return absorption_by(&residual->domains, residual->csp->constraints.items[index], own) >=
           (is_counted ? ABSORBS_UNIQUELY : ABSORBS_SOMEHOW);
}

static void drop_absorbed(Residual *residual, Component component) {
    for (uint32_t i = 0; i < component.variable_count; i++)
        if (residual->vertices[component_variable(residual, component, i)].degree == 1)
            VEC_PUSH(&residual->pending, component_variable(residual, component, i));

    while (residual->pending.count > 0) {
        VarId var = VEC_POP(&residual->pending);
        uint32_t index = residual->vertices[var].holders;
        if (residual->vertices[var].degree != 1 || !absorbs(residual, var, index)) continue;

        residual->vertices[var].is_absorbed = true;
        residual->is_left[index] = false;
        EACH_REF (ref, residual, index) {
            Vertex *vertex = open_vertex(residual, *ref);
            if (!vertex) continue;
            vertex->holders ^= index;
            if (--vertex->degree == 1) VEC_PUSH(&residual->pending, residual->roots[ref_var(*ref)]);
        }
    }
}

static void connect_variables(Residual *residual, Component component) {
    for (uint32_t i = 0; i < component.constraint_count; i++) {
        uint32_t index = component_constraint(residual, component, i);
        if (!residual->is_left[index]) continue;

        VarId first = NO_INDEX;
        EACH_REF (ref, residual, index) {
            if (!is_open_at(&residual->domains, *ref)) continue;
            VarId root = find_root(residual->parents, residual->roots[ref_var(*ref)]);
            if (first == NO_INDEX) first = root;
            residual->parents[root] = first;
        }
    }
}

/* These two return NULL for a variable or a constraint that is in no component. */

static Component *part_of_variable(Residual *residual, VarId var) {
    if (residual->vertices[var].degree == 0) return NULL;

    Vertex *root = &residual->vertices[find_root(residual->parents, var)];
    if (root->part == NO_INDEX) {
        root->part = residual->parts.count;
        VEC_PUSH(&residual->parts, (Component){0});
    }
    return &residual->parts.items[root->part];
}

static Component *part_of_constraint(Residual *residual, uint32_t index) {
    if (!residual->is_left[index]) return NULL;
    EACH_REF (ref, residual, index)
        if (is_open_at(&residual->domains, *ref))
            return part_of_variable(residual, residual->roots[ref_var(*ref)]);
    return NULL;
}

/* Makes an empty component for each connected set, with room for its members. Returns the range
 * that follows them. */
static Component lay_out_parts(Residual *residual, Component component) {
    uint32_t first_part = residual->parts.count;
    for (uint32_t i = 0; i < component.variable_count; i++) {
        Component *part = part_of_variable(residual, component_variable(residual, component, i));
        if (part) part->variable_count++;
    }
    for (uint32_t i = 0; i < component.constraint_count; i++) {
        Component *part =
            part_of_constraint(residual, component_constraint(residual, component, i));
        if (part) part->constraint_count++;
    }

    Component next = {component.first_variable, 0, component.first_constraint, 0};
    for (uint32_t i = first_part; i < residual->parts.count; i++) {
        Component sizes = residual->parts.items[i];
        residual->parts.items[i] = next;
        next.first_variable += sizes.variable_count;
        next.first_constraint += sizes.constraint_count;
    }
    return next;
}

static void gather_parts(Residual *residual, Component component) {
    Component rest = lay_out_parts(residual, component);
    uint32_t *spare = residual->spare.items;

    memcpy(spare, residual->variables.items + component.first_variable,
           component.variable_count * sizeof *spare);
    for (uint32_t i = 0; i < component.variable_count; i++) {
        Component *part = part_of_variable(residual, spare[i]);
        if (!part) part = &rest;
        residual->variables.items[part->first_variable + part->variable_count++] = spare[i];
    }

    memcpy(spare, residual->constraints.items + component.first_constraint,
           component.constraint_count * sizeof *spare);
    for (uint32_t i = 0; i < component.constraint_count; i++) {
        Component *part = part_of_constraint(residual, spare[i]);
        if (!part) part = &rest;
        residual->constraints.items[part->first_constraint + part->constraint_count++] = spare[i];
    }
}

/* Multiplies the sizes of the free domains. The product stays in one word for as long as it
 * fits. */
static Natural count_free_choices(const Residual *residual, Component component) {
    Natural choices = natural_of(1);
    uint64_t word = 1;
    for (uint32_t i = 0; i < component.variable_count; i++) {
        VarId var = component_variable(residual, component, i);
        const Vertex *vertex = &residual->vertices[var];
        if (!vertex->is_counted || vertex->degree > 0 || vertex->is_absorbed) continue;

        uint64_t size = operand_size(residual->domains.engine, residual->domains.operands[var]);
        uint64_t product;
        bool is_full = __builtin_mul_overflow(word, size, &product);
        if (is_full) natural_multiply(&choices, natural_of(word));
        word = is_full ? size : product;
    }
    natural_multiply(&choices, natural_of(word));
    return choices;
}

Natural residual_split(Residual *residual, Component component) {
    residual->work += component.variable_count;
    if (!find_what_is_left(residual, component)) return natural_of(0);

    drop_absorbed(residual, component);
    connect_variables(residual, component);
    gather_parts(residual, component);
    return count_free_choices(residual, component);
}
