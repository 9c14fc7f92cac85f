/* The residual CSP: what is left of a CSP at a node of the search, and its connected components.
 *
 * Its variables are those that are no alias of another. One is "counted" if it, or an alias of it,
 * is declared. The others are existentially quantified. */
#pragma once

#include "count/entailment.h"
#include "count/natural.h"

/* A component is a range of the residual CSP's variables and a range of its constraints. Splitting
 * it rearranges only those ranges, so it stays valid while its own parts are counted. */
typedef struct {
    uint32_t first_variable, variable_count;
    uint32_t first_constraint, constraint_count;
} Component;

typedef VEC(Component) Components;

/* A variable, with what one split finds out about it. */
typedef struct {
    bool is_counted, is_planned;
    bool is_absorbed;
    uint32_t degree; /* its occurrences in the constraints that are left */
    /* This is the xor of their indices, and so the index itself when the degree is 1. */
    uint32_t holders;
    uint32_t part; /* for a root of the union-find: the index of its part */
} Vertex;

typedef struct {
    const Csp *csp;
    Domains domains;
    bool keeps_boxes; /* a counted variable is never taken as determined by the others */

    Vertex *vertices;     /* by VarId */
    VarId *parents;       /* by VarId: a union-find of the connected variables */
    VarId *roots;         /* by VarId: the variable that it stands for */
    IndexVec refs;        /* the operands of each constraint in turn */
    uint32_t *first_refs; /* by constraint, and one more for the end */
    bool *is_left;        /* by constraint */

    IndexVec variables, constraints;
    Components parts; /* a stack */
    IndexVec pending, spare;
    uint64_t work;
} Residual;

/* At the root of an engine that is not refuted. */
void residual_init(Residual *residual, const Posting *posting, const SearchPlan *plan);
void residual_free(Residual *residual);

Component residual_whole(const Residual *residual);

/* Drops the component's entailed and absorbed constraints. Pushes the components that the others
 * form, which lie next to each other at its start. Returns the number of ways to assign the counted
 * variables that are in none of them, or 0 if a constraint is violated. */
Natural residual_split(Residual *residual, Component component);

static inline VarId component_variable(const Residual *residual, Component component, uint32_t i) {
    return residual->variables.items[component.first_variable + i];
}

static inline uint32_t component_constraint(const Residual *residual, Component component,
                                            uint32_t i) {
    return residual->constraints.items[component.first_constraint + i];
}

#define EACH_REF(ref, residual, constraint)                                                        \
    for (const Ref *(ref) = (residual)->refs.items + (residual)->first_refs[constraint],           \
                   *ref##_end = (residual)->refs.items + (residual)->first_refs[(constraint) + 1]; \
         (ref) < ref##_end; (ref)++)
