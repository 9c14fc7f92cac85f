#include "wide/values.h"

#include "csp/calculation.h"
#include "wide/steps.h"

Bounds true_value(const Csp *csp, VarId var, const int64_t *values) {
    if (!csp->variables.items[var].saturates || wide_abs(values[var]) < INT_LIMIT)
        return (Bounds){values[var], values[var]};

    Compiler compiler = {.csp = csp};
    compile_definition(&compiler, var);
    Bounds value = calculate_at(compiled_steps(&compiler), compiled_inputs(&compiler), values);
    compiler_free(&compiler);
    return value;
}

void show_inputs_of(Csp *csp, const IndexVec *vars) {
    IndexVec pending = {0};
    VEC_EACH (var, vars)
        constraint_operands(csp->definitions[*var], &pending);

    while (pending.count > 0) {
        VarId var = ref_var(VEC_POP(&pending));
        Variable *variable = &csp->variables.items[var];
        if (variable->saturates && !variable->shown)
            constraint_operands(csp->definitions[var], &pending);
        variable->shown = true;
    }
    VEC_FREE(&pending);
}

static bool has_local_decision(const Csp *csp) {
    VEC_EACH (variable, &csp->variables)
        if (variable->is_decision && !variable->declared) return true;
    return false;
}

static bool shows_undeclared_input(const Csp *csp) {
    for (VarId var = 0; var < csp->variables.count; var++) {
        const Variable *variable = &csp->variables.items[var];
        if (variable->shown && !variable->declared && !variable->saturates &&
            intset_size(variable->domain) > 1)
            return true;
    }
    return false;
}

VarId show_what_tells_solutions_apart(Csp *csp) {
    if (!csp->definitions || !has_local_decision(csp)) return 0;

    VEC_EACH (variable, &csp->variables)
        variable->shown = variable->declared;

    VarId found = 0;
    for (VarId var = 0; var < csp->variables.count; var++) {
        if (!csp->variables.items[var].declared || !csp->variables.items[var].saturates) continue;

        show_inputs_of(csp, &(IndexVec){.items = &var, .count = 1});
        if (found == 0 && shows_undeclared_input(csp)) found = var;
    }
    return found;
}

const Constraint *undecided_constraint(const Csp *csp, const int64_t *values) {
    for (uint32_t i = 0; csp->definitions && i < csp->constraints.count; i++) {
        const Constraint *constraint = csp->constraints.items[i];
        const Argument *a = constraint->arguments;
        if (constraint->kind != CONSTRAINT_SATURATED || !ref_value(a[SATURATED_WHEN].ref, values))
            continue;

        Bounds result = saturate(calculate_at(a[SATURATED_STEPS], a[SATURATED_INPUTS], values));
        if (result.min < result.max) return constraint;
    }
    return NULL;
}

static bool may_be_undecided(const Csp *csp, const Argument *a) {
    Arena arena = {0};
    Argument inputs = a[SATURATED_INPUTS];
    Calculation calculation = calculation_new(&arena, a[SATURATED_STEPS], inputs.count);
    for (uint32_t i = 0; i < inputs.count; i++)
        calculation.bounds[i] = csp_true_bounds(csp, inputs.refs[i]);

    bool may = calculation_may_be_undecided(&calculation);
    arena_free(&arena);
    return may;
}

const Constraint *doubtful_constraint(const Csp *csp) {
    VEC_EACH (constraint, &csp->constraints)
        if ((*constraint)->kind == CONSTRAINT_SATURATED &&
            may_be_undecided(csp, (*constraint)->arguments))
            return *constraint;
    return NULL;
}
