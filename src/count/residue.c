/* A variable that occurs in just one constraint, and can always satisfy it, is said to absorb it,
 * and both are dropped. This removes the definitions that nothing uses, one after another. A
 * counted variable may absorb a constraint only if other counted variables then determine it, since
 * it must add nothing to the count. */
#include "count/residue.h"

#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "base/union_find.h"

static void list_variables(Residue *residue, const Posting *posting, const SearchPlan *plan) {
    const Csp *csp = posting->csp;
    for (VarId var = 0; var < csp->variables.count; var++) {
        VarId root = residue->roots[var] = posting->aliases ? posting->aliases[var].root : var;
        residue->domains.operands[var] = posting_operand(posting, ref_of(var));
        residue->vertices[root].is_counted |= csp->variables.items[var].declared;
        if (root == var && is_open_at(&residue->domains, ref_of(var)))
            VEC_PUSH(&residue->variables, var);
    }
    VEC_EACH (phase, &plan->phases)
        for (uint32_t i = 0; i < phase->count; i++)
            residue->vertices[residue->roots[ref_var(phase->refs[i])]].is_planned = true;
}

void residue_init(Residue *residue, const Posting *posting, const SearchPlan *plan) {
    const Csp *csp = posting->csp;
    uint32_t variables = csp->variables.count, constraints = csp->constraints.count;
    *residue = (Residue){
        .csp = csp,
        .domains = {posting->engine, NEW_ARRAY(Operand, variables), NEW_ARRAY(int64_t, variables)},
        .vertices = NEW_ARRAY(Vertex, variables),
        .parents = NEW_ARRAY(VarId, variables),
        .roots = NEW_ARRAY(VarId, variables),
        .first_refs = NEW_ARRAY(uint32_t, constraints + 1),
        .is_left = NEW_ARRAY(bool, constraints),
    };
    list_variables(residue, posting, plan);

    VEC_RESERVE(&residue->refs, 1);
    VEC_RESERVE(&residue->variables, 1);
    VEC_RESERVE(&residue->constraints, 1);
    VEC_RESERVE(&residue->spare, (size_t)MAX(variables, constraints) + 1);
    for (uint32_t i = 0; i < constraints; i++) {
        constraint_operands(csp->constraints.items[i], &residue->refs);
        residue->first_refs[i + 1] = residue->refs.count;
        VEC_PUSH(&residue->constraints, i);
    }
}

void residue_free(Residue *residue) {
    free(residue->domains.operands);
    free(residue->domains.values);
    free(residue->vertices);
    free(residue->parents);
    free(residue->roots);
    free(residue->first_refs);
    free(residue->is_left);
    VEC_FREE(&residue->refs);
    VEC_FREE(&residue->variables);
    VEC_FREE(&residue->constraints);
    VEC_FREE(&residue->parts);
    VEC_FREE(&residue->pending);
    VEC_FREE(&residue->spare);
}

Component residue_whole(const Residue *residue) {
    return (Component){0, residue->variables.count, 0, residue->constraints.count};
}

/* The vertex of an operand that is open, or else NULL. */
static Vertex *open_vertex(const Residue *residue, Ref ref) {
    return is_open_at(&residue->domains, ref) ? &residue->vertices[residue->roots[ref_var(ref)]]
                                              : NULL;
}

/* Returns false if a constraint is broken. */
static bool find_what_is_left(Residue *residue, Component component) {
    for (uint32_t i = 0; i < component.variable_count; i++) {
        VarId var = component_variable(residue, component, i);
        Vertex *vertex = &residue->vertices[var];
        *vertex = (Vertex){vertex->is_counted, vertex->is_planned, .part = NO_INDEX};
        residue->parents[var] = var;
    }

    for (uint32_t i = 0; i < component.constraint_count; i++) {
        uint32_t index = component_constraint(residue, component, i);
        uint32_t first = residue->first_refs[index], count = residue->first_refs[index + 1] - first;
        Truth truth = truth_of(&residue->domains, residue->csp->constraints.items[index],
                               residue->refs.items + first, count);
        residue->work += count + 2;
        residue->is_left[index] = truth == TRUTH_OPEN;
        if (truth == TRUTH_FALSE) return false;
        if (truth == TRUTH_TRUE) continue;

        EACH_REF (ref, residue, index) {
            Vertex *vertex = open_vertex(residue, *ref);
            if (!vertex) continue;
            vertex->degree++;
            vertex->holders ^= index;
        }
    }
    return true;
}

static bool absorbs(const Residue *residue, VarId var, uint32_t index) {
    Ref own = REF_FALSE;
    bool are_all_counted = true;
    EACH_REF (ref, residue, index) {
        const Vertex *vertex = open_vertex(residue, *ref);
        if (vertex == &residue->vertices[var]) own = *ref;
        are_all_counted &= !vertex || vertex->is_counted;
    }

    bool is_counted = residue->vertices[var].is_counted;
    if (is_counted && (residue->keeps_boxes || !are_all_counted)) return false;
    return absorption_by(&residue->domains, residue->csp->constraints.items[index], own) >=
           (is_counted ? ABSORBS_UNIQUELY : ABSORBS_SOMEHOW);
}

static void drop_absorbed(Residue *residue, Component component) {
    for (uint32_t i = 0; i < component.variable_count; i++)
        if (residue->vertices[component_variable(residue, component, i)].degree == 1)
            VEC_PUSH(&residue->pending, component_variable(residue, component, i));

    while (residue->pending.count > 0) {
        VarId var = VEC_POP(&residue->pending);
        uint32_t index = residue->vertices[var].holders;
        if (residue->vertices[var].degree != 1 || !absorbs(residue, var, index)) continue;

        residue->vertices[var].is_absorbed = true;
        residue->is_left[index] = false;
        EACH_REF (ref, residue, index) {
            Vertex *vertex = open_vertex(residue, *ref);
            if (!vertex) continue;
            vertex->holders ^= index;
            if (--vertex->degree == 1) VEC_PUSH(&residue->pending, residue->roots[ref_var(*ref)]);
        }
    }
}

static void connect_variables(Residue *residue, Component component) {
    for (uint32_t i = 0; i < component.constraint_count; i++) {
        uint32_t index = component_constraint(residue, component, i);
        if (!residue->is_left[index]) continue;

        VarId first = NO_INDEX;
        EACH_REF (ref, residue, index) {
            if (!is_open_at(&residue->domains, *ref)) continue;
            VarId root = find_root(residue->parents, residue->roots[ref_var(*ref)]);
            if (first == NO_INDEX) first = root;
            residue->parents[root] = first;
        }
    }
}

/* These two return NULL for a variable or a constraint that is in no component. */

static Component *part_of_variable(Residue *residue, VarId var) {
    if (residue->vertices[var].degree == 0) return NULL;

    Vertex *root = &residue->vertices[find_root(residue->parents, var)];
    if (root->part == NO_INDEX) {
        root->part = residue->parts.count;
        VEC_PUSH(&residue->parts, (Component){0});
    }
    return &residue->parts.items[root->part];
}

static Component *part_of_constraint(Residue *residue, uint32_t index) {
    if (!residue->is_left[index]) return NULL;
    EACH_REF (ref, residue, index)
        if (is_open_at(&residue->domains, *ref))
            return part_of_variable(residue, residue->roots[ref_var(*ref)]);
    return NULL;
}

/* Makes an empty component for each connected set, with room for its members. Returns the range
 * that follows them. */
static Component lay_out_parts(Residue *residue, Component component) {
    uint32_t first_part = residue->parts.count;
    for (uint32_t i = 0; i < component.variable_count; i++) {
        Component *part = part_of_variable(residue, component_variable(residue, component, i));
        if (part) part->variable_count++;
    }
    for (uint32_t i = 0; i < component.constraint_count; i++) {
        Component *part = part_of_constraint(residue, component_constraint(residue, component, i));
        if (part) part->constraint_count++;
    }

    Component next = {component.first_variable, 0, component.first_constraint, 0};
    for (uint32_t i = first_part; i < residue->parts.count; i++) {
        Component sizes = residue->parts.items[i];
        residue->parts.items[i] = next;
        next.first_variable += sizes.variable_count;
        next.first_constraint += sizes.constraint_count;
    }
    return next;
}

static void gather_parts(Residue *residue, Component component) {
    Component rest = lay_out_parts(residue, component);
    uint32_t *spare = residue->spare.items;

    memcpy(spare, residue->variables.items + component.first_variable,
           component.variable_count * sizeof *spare);
    for (uint32_t i = 0; i < component.variable_count; i++) {
        Component *part = part_of_variable(residue, spare[i]);
        if (!part) part = &rest;
        residue->variables.items[part->first_variable + part->variable_count++] = spare[i];
    }

    memcpy(spare, residue->constraints.items + component.first_constraint,
           component.constraint_count * sizeof *spare);
    for (uint32_t i = 0; i < component.constraint_count; i++) {
        Component *part = part_of_constraint(residue, spare[i]);
        if (!part) part = &rest;
        residue->constraints.items[part->first_constraint + part->constraint_count++] = spare[i];
    }
}

/* Multiplies the sizes of the free domains. The product stays in one word for as long as it
 * fits. */
static Natural count_free_choices(const Residue *residue, Component component) {
    Natural choices = natural_of(1);
    uint64_t word = 1;
    for (uint32_t i = 0; i < component.variable_count; i++) {
        VarId var = component_variable(residue, component, i);
        const Vertex *vertex = &residue->vertices[var];
        if (!vertex->is_counted || vertex->degree > 0 || vertex->is_absorbed) continue;

        uint64_t size = operand_size(residue->domains.engine, residue->domains.operands[var]);
        uint64_t product;
        bool is_full = __builtin_mul_overflow(word, size, &product);
        if (is_full) natural_multiply(&choices, natural_of(word));
        word = is_full ? size : product;
    }
    natural_multiply(&choices, natural_of(word));
    return choices;
}

Natural residue_split(Residue *residue, Component component) {
    residue->work += component.variable_count;
    if (!find_what_is_left(residue, component)) return natural_of(0);

    drop_absorbed(residue, component);
    connect_variables(residue, component);
    gather_parts(residue, component);
    return count_free_choices(residue, component);
}
