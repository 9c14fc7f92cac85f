/* Bounds propagation with true infinities, by sweeps over the constraints in both directions.
 * It knows the arithmetic and the clauses, and passes over the globals. */
#include "base/memory.h"
#include "wide/steps.h"

/* Bounds can creep for ever, and a sweep in the right order carries one any distance. */
enum { MOST_SWEEPS = 24 };

typedef struct {
    const Csp *csp;
    const Constraint **definitions;
    bool isolated;
    Inference found;
    bool has_narrowed; /* This sweep has changed a bound. */
    bool *runs_away;   /* By variable: it was past the limit already, and was pushed further. */
    uint32_t passing;  /* This many variables may still pass the limit. */
    const Constraint *constraint;
} Sweep;

static Bounds bounds_at(const Sweep *sweep, Ref ref) {
    Bounds bounds = sweep->found.bounds[ref_var(ref)];
    return ref_is_negated(ref) ? (Bounds){1 - bounds.max, 1 - bounds.min} : bounds;
}

/* In isolated mode a conjunct narrows only the results that it makes. */
static bool may_narrow(const Sweep *sweep, VarId var) {
    const Variable *variable = &sweep->csp->variables.items[var];
    return !sweep->isolated || sweep->definitions[var] == sweep->constraint ||
           (!variable->declared && variable->origin == sweep->constraint->origin);
}

static void narrow(Sweep *sweep, Ref ref, Bounds allowed) {
    if (ref_is_negated(ref)) allowed = (Bounds){1 - allowed.max, 1 - allowed.min};
    Bounds *bounds = &sweep->found.bounds[ref_var(ref)], left = bounds_intersect(*bounds, allowed);
    if ((left.min == bounds->min && left.max == bounds->max) || !may_narrow(sweep, ref_var(ref)))
        return;
    if (bounds_are_empty(left)) {
        sweep->found.is_refuted = !sweep->isolated;
        return;
    }

    sweep->passing -= bounds_pass_limit(*bounds) && !bounds_pass_limit(left);
    sweep->runs_away[ref_var(ref)] |= (bounds->min > INT_LIMIT && left.min > bounds->min) ||
                                      (bounds->max < -INT_LIMIT && left.max < bounds->max);
    sweep->has_narrowed = true;
    *bounds = left;
}

static void infer_clause(Sweep *sweep, const Argument *a) {
    Ref control = sweep->constraint->control, last = REF_FALSE;
    bool is_exact = sweep->constraint->link == LINK_IFF;
    uint32_t possible = 0;
    for (const Ref *literal = a[0].refs; literal < a[0].refs + a[0].count; literal++) {
        if (is_exact) narrow(sweep, *literal, (Bounds){0, bounds_at(sweep, control).max});
        if (is_exact) narrow(sweep, control, (Bounds){bounds_at(sweep, *literal).min, 1});
        if (bounds_at(sweep, *literal).max == 0) continue;
        possible++;
        last = *literal;
    }

    if (possible == 0) narrow(sweep, control, (Bounds){0, 0});
    if (possible == 1) narrow(sweep, last, (Bounds){bounds_at(sweep, control).min, 1});
}

static void keep_sum_within(Sweep *sweep, const Argument *a, Ref guard, Bounds wanted) {
    if (bounds_at(sweep, guard).max == 0) return;

    SumBounds sum = {0};
    for (uint32_t i = 0; i < a[0].count; i++)
        sum_bounds_add(&sum, bounds_scale(bounds_at(sweep, a[1].refs[i]), a[0].integers[i]), 1);
    if (bounds_are_empty(bounds_intersect(sum_bounds_total(sum), wanted))) {
        narrow(sweep, guard, (Bounds){0, 0});
        return;
    }
    if (bounds_at(sweep, guard).min == 0) return;

    /* A variable that repeats may have been narrowed since its other term was added. Taking out
     * the narrower term then leaves the rest too wide, which is safe. */
    for (uint32_t i = 0; i < a[0].count; i++)
        if (a[0].integers[i] != 0)
            narrow(sweep, a[1].refs[i],
                   sum_bounds_solve(sum, a[0].integers[i], bounds_at(sweep, a[1].refs[i]), wanted));
}

static void infer_linear(Sweep *sweep, const Argument *a) {
    const Constraint *constraint = sweep->constraint;
    Ref holds = constraint->control;
    Ref fails = constraint->link == LINK_IFF ? ref_not(holds) : REF_FALSE;
    Int128 c = a[2].integer;
    if (constraint->kind == CONSTRAINT_LINEAR_LE) {
        keep_sum_within(sweep, a, holds, (Bounds){-BOUND_INFINITE, c});
        keep_sum_within(sweep, a, fails, (Bounds){c + 1, BOUND_INFINITE});
    } else {
        keep_sum_within(sweep, a, constraint->kind == CONSTRAINT_LINEAR_EQ ? holds : fails,
                        (Bounds){c, c});
    }
}

static void infer_membership(Sweep *sweep, const Argument *a) {
    if (bounds_at(sweep, sweep->constraint->control).min == 1 && !intset_is_empty(a[1].set))
        narrow(sweep, a[0].ref,
               bounds_of_range((Range){intset_min(a[1].set), intset_max(a[1].set)}));
}

static Bounds either_sign(Bounds x) {
    return (Bounds){-bounds_magnitude(x), bounds_magnitude(x)};
}

static void infer_product(Sweep *sweep, const Argument *a) {
    bool is_square = a[0].ref == a[1].ref;
    Bounds x = bounds_at(sweep, a[0].ref), y = bounds_at(sweep, a[1].ref);
    narrow(sweep, a[2].ref,
           is_square ? bounds_multiply(bounds_abs(x), bounds_abs(x)) : bounds_multiply(x, y));

    Bounds z = bounds_at(sweep, a[2].ref);
    if (is_square) narrow(sweep, a[0].ref, either_sign(z));
    if (!bounds_contain(y, 0) || !bounds_contain(z, 0))
        narrow(sweep, a[0].ref, bounds_divide(z, y));
    if (!bounds_contain(x, 0) || !bounds_contain(z, 0))
        narrow(sweep, a[1].ref, bounds_divide(z, x));
}

static void infer_operation(Sweep *sweep, const Argument *a) {
    static Bounds (*const operations[])(Bounds, Bounds) = {[CONSTRAINT_DIV] = bounds_divide,
                                                           [CONSTRAINT_MOD] = bounds_remainder,
                                                           [CONSTRAINT_POW] = bounds_power};
    Bounds x = bounds_at(sweep, a[0].ref), y = bounds_at(sweep, a[1].ref);
    narrow(sweep, a[2].ref, operations[sweep->constraint->kind](x, y));
}

static void infer_abs(Sweep *sweep, const Argument *a) {
    narrow(sweep, a[1].ref, bounds_abs(bounds_at(sweep, a[0].ref)));
    narrow(sweep, a[0].ref, either_sign(bounds_at(sweep, a[1].ref)));
}

static void infer_extreme(Sweep *sweep, const Argument *a) {
    bool is_max = sweep->constraint->kind == CONSTRAINT_MAX;
    Bounds z = bounds_at(sweep, a[1].ref), extreme = NO_INTEGERS;
    for (uint32_t i = 0; i < a[0].count; i++) {
        narrow(sweep, a[0].refs[i],
               is_max ? (Bounds){-BOUND_INFINITE, z.max} : (Bounds){z.min, BOUND_INFINITE});
        Bounds x = bounds_at(sweep, a[0].refs[i]);
        extreme = i == 0 ? x : is_max ? bounds_max(extreme, x) : bounds_min(extreme, x);
    }
    narrow(sweep, a[1].ref, extreme);
}

static void infer_element(Sweep *sweep, const Argument *a) {
    Int128 first = a[1].integer;
    narrow(sweep, a[0].ref, (Bounds){first, first + a[2].count - 1});

    Bounds index = bounds_at(sweep, a[0].ref), result = NO_INTEGERS;
    for (uint32_t i = 0; i < a[2].count; i++)
        if (bounds_contain(index, first + i))
            result = bounds_hull(result, sweep->constraint->kind == CONSTRAINT_ELEMENT
                                             ? (Bounds){a[2].integers[i], a[2].integers[i]}
                                             : bounds_at(sweep, a[2].refs[i]));
    narrow(sweep, a[3].ref, result);
}

static void (*const rules[CONSTRAINT_KIND_COUNT])(Sweep *sweep, const Argument *arguments) = {
    [CONSTRAINT_OR] = infer_clause,        [CONSTRAINT_LINEAR_LE] = infer_linear,
    [CONSTRAINT_LINEAR_EQ] = infer_linear, [CONSTRAINT_LINEAR_NE] = infer_linear,
    [CONSTRAINT_IN] = infer_membership,    [CONSTRAINT_TIMES] = infer_product,
    [CONSTRAINT_DIV] = infer_operation,    [CONSTRAINT_MOD] = infer_operation,
    [CONSTRAINT_POW] = infer_operation,    [CONSTRAINT_ABS] = infer_abs,
    [CONSTRAINT_MAX] = infer_extreme,      [CONSTRAINT_MIN] = infer_extreme,
    [CONSTRAINT_ELEMENT] = infer_element,  [CONSTRAINT_VAR_ELEMENT] = infer_element,
};

static bool is_settled(const Sweep *sweep) {
    return sweep->found.is_refuted || sweep->passing == 0;
}

static void sweep_once(Sweep *sweep, bool backwards) {
    uint32_t count = sweep->csp->constraints.count;
    sweep->has_narrowed = false;
    for (uint32_t i = 0; i < count && !is_settled(sweep); i++) {
        const Constraint *constraint = sweep->csp->constraints.items[backwards ? count - 1 - i : i];
        sweep->constraint = constraint;
        if (rules[constraint->kind]) rules[constraint->kind](sweep, constraint->arguments);
    }
}

static VarId first_forced(const Sweep *sweep) {
    for (VarId var = 0; var < sweep->csp->variables.count; var++)
        if (sweep->csp->variables.items[var].is_limited && !sweep->runs_away[var] &&
            bounds_are_empty(bounds_intersect(sweep->found.bounds[var], WITHIN_LIMIT)))
            return var;
    return 0;
}

Inference infer_bounds(const Csp *csp, ConfineOptions options, const Constraint **definitions) {
    Sweep sweep = {.csp = csp,
                   .definitions = definitions,
                   .isolated = options.isolated,
                   .has_narrowed = true,
                   .runs_away = NEW_ARRAY(bool, csp->variables.count)};
    Bounds *bounds = sweep.found.bounds = NEW_ARRAY(Bounds, csp->variables.count);
    for (VarId var = 0; var < csp->variables.count; var++) {
        bounds[var] = csp_true_bounds(csp, ref_of(var));
        if (csp->variables.items[var].is_limited && !options.lifts_limits)
            bounds[var] = bounds_intersect(bounds[var], WITHIN_LIMIT);
        sweep.passing += bounds_pass_limit(bounds[var]);
    }

    for (int turn = 0; turn < MOST_SWEEPS && sweep.has_narrowed && !is_settled(&sweep); turn++)
        sweep_once(&sweep, turn % 2 == 1);
    if (!sweep.has_narrowed && !sweep.found.is_refuted) sweep.found.forced = first_forced(&sweep);
    free(sweep.runs_away);
    return sweep.found;
}
