/* The engine detects a cycle of inequalities and sums it, so the arithmetic pieces of all conjuncts
 * are posted to one engine. To stay within the bounds level, it gets no holes, and no piece that
 * could make one. */
#include "consistency/cycles.h"

#include "network/rules/rules.h"
#include "network/subproblem.h"

static bool moves_only_bounds(const Constraint *constraint) {
    static const bool always[CONSTRAINT_KIND_COUNT] = {
        [CONSTRAINT_OR] = true,  [CONSTRAINT_LINEAR_LE] = true, [CONSTRAINT_ABS] = true,
        [CONSTRAINT_MAX] = true, [CONSTRAINT_MIN] = true,       [CONSTRAINT_TIMES] = true,
    };
    return always[constraint->kind] ||
           (constraint->kind == CONSTRAINT_LINEAR_EQ && constraint->link == LINK_IF);
}

static void add_pieces(Subproblem *subproblem, const Conjunct *conjunct) {
    Filter *filter = subproblem->filter;
    for (uint32_t i = conjunct->arity; i < conjunct->variable_count; i++)
        filter->domains[conjunct->variables[i]] = filter->network->domains[conjunct->variables[i]];
    for (uint32_t i = 0; i < conjunct->piece_count; i++)
        if (moves_only_bounds(conjunct->pieces[i].constraint))
            subproblem_add(subproblem, conjunct->pieces[i].constraint)->strength = STRENGTH_BOUNDS;
}

bool cut_cycles(Filter *filter) {
    const Network *network = filter->network;
    Subproblem subproblem;
    subproblem_begin(&subproblem, filter);
    VEC_EACH (var, &network->variables)
        subproblem_declare(&subproblem, *var);
    VEC_EACH (conjunct, &network->conjuncts)
        add_pieces(&subproblem, conjunct);
    VEC_EACH (variable, &subproblem.csp.variables)
        variable->domain = intset_range(&subproblem.csp.arena, intset_min(variable->domain),
                                        intset_max(variable->domain));

    bool is_feasible = subproblem_post(&subproblem, NULL);
    for (uint32_t i = 0; i < network->variables.count && is_feasible; i++) {
        Operand x = subproblem_operand(&subproblem, i);
        is_feasible = keep_between(filter, ref_of(network->variables.items[i]),
                                   operand_lower(&subproblem.engine, x),
                                   operand_upper(&subproblem.engine, x));
    }
    subproblem_free(&subproblem);
    return is_feasible;
}
