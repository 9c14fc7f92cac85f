/* The search splits domains until no constraint is left on the declared variables. What is left on
 * the others need only have a solution. There is no presolve, since variables that it merges would
 * no longer vary independently. */
#include "count/solved_form.h"

#include "base/memory.h"
#include "count/counter.h"
#include "network/subproblem.h"

/* A variable up to this size gets value literals, so that losing a value does not split its
 * block. */
enum { MOST_HELD_VALUES = 1024 };

typedef struct {
    Counter counter;
    bool (*on_block)(void *context, const IntSet *const *domains);
    void *context;
    const IntSet **domains;
    Arena arena;
    bool has_block;
} Lister;

static void report_block(Lister *lister) {
    const Residual *residual = &lister->counter.residual;
    ArenaMark mark = arena_mark(&lister->arena);
    for (VarId var = 0; var < residual->csp->variables.count; var++) {
        const Variable *variable = &residual->csp->variables.items[var];
        lister->domains[var] =
            !variable->declared ? variable->domain
                                : operand_domain(&lister->arena, residual->domains.engine,
                                                 residual->domains.operands[var], variable->domain);
    }

    lister->has_block = true;
    lister->counter.is_cut_short |= !lister->on_block(lister->context, lister->domains);
    arena_release(&lister->arena, mark);
}

/* Narrows the component to all its parts together. Returns false if a constraint is broken. */
static bool drop_settled(Residual *residual, Component *component) {
    uint32_t first = residual->parts.count;
    Natural choices = residual_split(residual, *component);
    bool is_possible = !natural_is_zero(&choices);
    natural_free(&choices);

    component->variable_count = component->constraint_count = 0;
    while (residual->parts.count > first) {
        Component part = VEC_POP(&residual->parts);
        component->variable_count += part.variable_count;
        component->constraint_count += part.constraint_count;
    }
    return is_possible;
}

static void list_from(Lister *lister, Component component) {
    Counter *counter = &lister->counter;
    if (!drop_settled(&counter->residual, &component)) return;

    Atom decision;
    bool is_counted;
    if (!counter_choose(counter, component, &decision, &is_counted) || !is_counted) {
        Natural completions = counter_count(counter, component);
        if (!natural_is_zero(&completions)) report_block(lister);
        return;
    }

    uint32_t level = engine_level(&counter->engine);
    for (int branch = 0; branch < 2 && !counter_must_leave(counter, level); branch++) {
        if (counter_enter(counter, branch == 0 ? decision : atom_not(decision)))
            list_from(lister, component);
        engine_backtrack(&counter->engine, level);
    }
}

static bool hold_values(Counter *counter) {
    const Residual *residual = &counter->residual;
    VEC_EACH (var, &residual->variables) {
        Operand x = residual->domains.operands[*var];
        if (x.lit == NO_LIT && residual->vertices[*var].is_counted)
            engine_encode(&counter->engine, x.view, MOST_HELD_VALUES);
    }
    bool is_consistent = engine_propagate(&counter->engine);
    counter->is_cut_short = stop_requested(counter->engine.stop);
    return is_consistent && !counter->is_cut_short;
}

StudyStatus list_blocks(const Csp *csp, const Stop *stop,
                        bool (*on_block)(void *context, const IntSet *const *domains),
                        void *context) {
    Lister lister = {.on_block = on_block,
                     .context = context,
                     .domains = NEW_ARRAY(const IntSet *, csp->variables.count)};
    Counter *counter = &lister.counter;
    if (counter_init(counter, csp, NULL, &csp->plan, &(SolveOptions){.stop = stop}) &&
        hold_values(counter)) {
        counter->residual.keeps_boxes = true;
        list_from(&lister, residual_whole(&counter->residual));
    }

    StudyStatus status = counter->is_cut_short ? STUDY_STOPPED
                         : lister.has_block    ? STUDY_DONE
                                               : STUDY_UNSATISFIABLE;
    counter_free(counter);
    free(lister.domains);
    arena_free(&lister.arena);
    return status;
}
