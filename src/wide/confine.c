/* Most results that look wide while the model is being flattened turn out to be kept small by other
 * constraints. Bounds inference finds those, and their domains are simply cut. The others saturate.
 *
 * A result can saturate only if it has a definition, from which its true value can be worked out.
 * A variable that has none, such as one that FlatZinc introduces and only compares, is limited. */
#include "wide/steps.h"

/* To lift the limit of a variable without a definition, it is written as two digits of this base.
 */
#define DIGIT_BASE (INT64_C(1) << 32)

bool csp_is_unconfined(const Csp *csp) {
    for (VarId var = 0; var < csp->variables.count; var++)
        if (is_wide(csp, ref_of(var))) return true;
    return false;
}

Bounds *implied_bounds(const Csp *csp) {
    Inference inference = infer_bounds(csp, (ConfineOptions){.lifts_limits = true}, NULL);
    if (!inference.is_refuted) return inference.bounds;

    free(inference.bounds);
    return NULL;
}

static const IntSet *cut_domain(Csp *csp, const IntSet *domain, Range range) {
    if (range.min <= intset_min(domain) && intset_max(domain) <= range.max) return domain;
    return intset_intersect(&csp->arena, domain, intset_range(&csp->arena, range.min, range.max));
}

/* Cuts each infinite end to the limit, unless the range keeps it. */
static void cut_ends(Csp *csp, VarId var, Range kept) {
    Variable *variable = &csp->variables.items[var];
    variable->domain = cut_domain(csp, variable->domain,
                                  (Range){MIN(kept.min, -INT_LIMIT), MAX(kept.max, INT_LIMIT)});
}

static void mark_open_ends(Csp *csp, VarId var) {
    Variable *variable = &csp->variables.items[var];
    variable->open_below = intset_min(variable->domain) == INT_MINUS_INFINITY;
    variable->open_above = intset_max(variable->domain) == INT_INFINITY;
}

static void limit_undefined(Csp *csp, const Constraint **definitions) {
    for (VarId var = 0; var < csp->variables.count; var++)
        if (is_wide(csp, ref_of(var)) && !definitions[var])
            csp->variables.items[var].is_limited = true;
}

/* Leaves infinite only the ends that inference could not bring within the limit. If there are any,
 * the other bounds that it found are kept too, since more constraints can then stay as they are. */
static void cut_what_stays_small(Csp *csp, ConfineOptions options, const Constraint **definitions) {
    Inference inference = infer_bounds(csp, options, definitions);
    for (VarId var = 0; var < csp->variables.count; var++) {
        mark_open_ends(csp, var);
        cut_ends(csp, var,
                 range_around(inference.is_refuted ? WITHIN_LIMIT : inference.bounds[var]));
    }

    bool keeps_bounds = !options.isolated && csp_is_unconfined(csp);
    for (VarId var = 0; keeps_bounds && var < csp->variables.count; var++) {
        Variable *variable = &csp->variables.items[var];
        const IntSet *domain =
            cut_domain(csp, variable->domain, range_around(inference.bounds[var]));
        if (!intset_is_empty(domain)) variable->domain = domain;
    }
    free(inference.bounds);
}

static const Constraint *define_by_digits(Csp *csp, VarId var) {
    Pieces pieces = {.csp = csp, .origin = csp->variables.items[var].origin};
    pieces_add_term(&pieces, DIGIT_BASE, csp_add_range(csp, -INT_LIMIT, INT_LIMIT, pieces.origin));
    pieces_add_term(&pieces, 1, csp_add_range(csp, 0, DIGIT_BASE - 1, pieces.origin));
    pieces_add_term(&pieces, -1, ref_of(var));
    const Constraint *definition = pieces_post_sum(&pieces, REF_TRUE, CONSTRAINT_LINEAR_EQ, 0);
    pieces_free(&pieces);
    return definition;
}

/* A calculation gives the limit for all values past it too. So a bound that lies just at the limit
 * cannot stay in the domain, and becomes a constraint on the true value. */
static void open_end_at_limit(Csp *csp, VarId var, int sign, OriginId origin) {
    Variable *variable = &csp->variables.items[var];
    if ((sign > 0 ? intset_max(variable->domain) : intset_min(variable->domain)) !=
        sign * INT_LIMIT)
        return;
    *(sign > 0 ? &variable->open_above : &variable->open_below) = true;

    Pieces pieces = {.csp = csp, .origin = origin};
    pieces_add_term(&pieces, sign, ref_of(var));
    pieces_post_sum(&pieces, REF_TRUE, CONSTRAINT_LINEAR_LE, INT_LIMIT);
    pieces_free(&pieces);
}

/* Only a variable whose limit is lifted can lack a definition by now. */
static void mark_saturating(Csp *csp, ConfineOptions options) {
    const Constraint **definitions = find_definitions(csp, options);
    uint32_t count = csp->variables.count;
    for (VarId var = 0; var < count; var++) {
        if (!is_wide(csp, ref_of(var))) continue;

        if (!definitions[var]) definitions[var] = define_by_digits(csp, var);
        mark_open_ends(csp, var);
        open_end_at_limit(csp, var, -1, definitions[var]->origin);
        open_end_at_limit(csp, var, 1, definitions[var]->origin);
        csp->variables.items[var].saturates = true;
        cut_ends(csp, var, (Range){0, 0});
    }

    csp->definitions = ARENA_ARRAY(&csp->arena, const Constraint *, csp->variables.count);
    memcpy(csp->definitions, definitions, count * sizeof *definitions);
    free(definitions);
}

static void limit_cost(Csp *csp) {
    Variable *objective = &csp->variables.items[ref_var(csp->objective)];
    if (csp->goal == GOAL_SATISFY || objective->is_limited) return;

    cut_ends(csp, ref_var(csp->objective),
             csp->goal == GOAL_MINIMIZE ? (Range){INT_MINUS_INFINITY, 0}
                                        : (Range){0, INT_INFINITY});
}

void confine_csp(Csp *csp, ConfineOptions options) {
    if (options.limits_cost) limit_cost(csp);
    const Constraint **definitions = find_definitions(csp, options);
    if (!options.lifts_limits) limit_undefined(csp, definitions);
    cut_what_stays_small(csp, options, definitions);
    free(definitions);

    if (csp_is_unconfined(csp)) {
        decompose_wide_globals(csp);
        mark_saturating(csp, options);
        saturate_constraints(csp, options.isolated);
    }
    VEC_EACH (variable, &csp->variables)
        variable->initial = cut_domain(csp, variable->initial, (Range){-INT_LIMIT, INT_LIMIT});
}
