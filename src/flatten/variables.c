/* Adding to the CSP, and narrowing its domains.
 *
 * A variable stays within INT_LIMIT. Where a result could pass that, its bounds are cut. That is
 * the documented range if an operand was declared without bounds. Otherwise it might lose
 * solutions, so it is an error unless the constraints turn out to keep the result inside. */
#include <inttypes.h>

#include "flatten/flattener.h"

/* A variable that was declared without bounds counts as unbounded while it reaches this far. */
#define STILL_UNBOUNDED (INT64_C(1) << 48)

Constraint *post_constraint(Flattener *f, ConstraintKind kind, const Argument *arguments) {
    Constraint *constraint = csp_add_constraint(f->csp, kind, arguments, flatten_origin(f));
    constraint->strength = (uint8_t)f->strength;
    return constraint;
}

void post_failure(Flattener *f) {
    post_constraint(f, CONSTRAINT_OR, (Argument[]){argument_refs(NULL, 0)});
    f->root.is_decided = !f->isolated;
}

Ref constant_of(Flattener *f, int64_t value) {
    if (int_is_infinite(value)) flatten_fail(f, "a variable cannot be infinite");
    if (value < -INT_LIMIT || value > INT_LIMIT)
        flatten_fail(f, "%" PRId64 " is outside the range of a variable, -2^62..2^62", value);
    return csp_constant(f->csp, value);
}

const IntSet *domain_of_ref(Flattener *f, Ref ref) {
    if (!ref_is_negated(ref)) return f->csp->variables.items[ref_var(ref)].domain;

    Range range = csp_bounds(f->csp, ref);
    return intset_range(f->arena, range.min, range.max);
}

/* Neighbouring variables usually have the same domain, and then share it. */
static const IntSet *keep_domain(Flattener *f, const IntSet *domain) {
    if (!f->last_domain || !intset_equal(f->last_domain, domain))
        f->last_domain = intset_copy(&f->csp->arena, domain);
    return f->last_domain;
}

Ref new_variable(Flattener *f, const IntSet *domain) {
    int64_t min = intset_min(domain), max = intset_max(domain);
    if (min < -INT_LIMIT || max > INT_LIMIT) {
        if (!int_is_infinite(min)) constant_of(f, min);
        if (!int_is_infinite(max)) constant_of(f, max);
        domain = intset_intersect(f->arena, domain, intset_range(f->arena, -INT_LIMIT, INT_LIMIT));
        if (intset_is_empty(domain)) constant_of(f, min);
        VEC_PUSH(&f->unbounded, f->csp->variables.count);
    }
    Ref ref = csp_add_variable(f->csp, keep_domain(f, domain), flatten_origin(f));
    VEC_LAST(&f->csp->variables).open_below = min < -INT_LIMIT;
    VEC_LAST(&f->csp->variables).open_above = max > INT_LIMIT;
    return ref;
}

static bool is_wide(Bounds bounds) {
    return bounds.min < -STILL_UNBOUNDED || bounds.max > STILL_UNBOUNDED;
}

static bool any_is_unbounded(const Flattener *f, const Ref *operands, uint32_t count) {
    for (uint32_t i = 0; i < count && f->unbounded.count > 0; i++) {
        VarId var = ref_var(operands[i]);
        Range range = csp_bounds(f->csp, operands[i]);
        if (is_wide((Bounds){range.min, range.max}) &&
            bsearch(&var, f->unbounded.items, f->unbounded.count, sizeof var, compare_uint32))
            return true;
    }
    return false;
}

_Noreturn static void fail_too_wide(Flattener *f, Span span) {
    diagnostics_note(f->evaluator->diagnostics,
                     "smaller domains for its operands would avoid this");
    eval_fail_at(f->evaluator, DIAGNOSTIC_EVALUATION_ERROR, span,
                 "this value may lie outside the range of a variable, -2^62..2^62");
}

Ref new_result(Flattener *f, Bounds bounds, const Ref *operands, uint32_t count) {
    if (bounds.min == 0 && bounds.max == 1) return csp_add_boolean(f->csp, flatten_origin(f));
    if (bounds.min > INT_LIMIT || bounds.max < -INT_LIMIT) fail_too_wide(f, f->site->span);

    VarId var = f->csp->variables.count;
    Clipped clipped = {var, bounds.min<-INT_LIMIT, bounds.max> INT_LIMIT, f->site->span};
    if (is_wide(bounds) && any_is_unbounded(f, operands, count)) {
        VEC_PUSH(&f->unbounded, var);
    } else if (clipped.below || clipped.above) {
        clipped.span = eval_user_span(f->evaluator, clipped.span);
        VEC_PUSH(&f->clipped, clipped);
    }

    const IntSet *domain = intset_range(f->arena, (int64_t)MAX(bounds.min, (Int128)-INT_LIMIT),
                                        (int64_t)MIN(bounds.max, (Int128)INT_LIMIT));
    Ref ref = csp_add_variable(f->csp, keep_domain(f, domain), flatten_origin(f));
    VEC_LAST(&f->csp->variables).open_below = clipped.below;
    VEC_LAST(&f->csp->variables).open_above = clipped.above;
    return ref;
}

static void collect_ref(void *refs, Ref ref) {
    VEC_PUSH((IndexVec *)refs, ref);
}

Value new_holder(Flattener *f, Value number, Bounds bounds) {
    f->refs.count = 0;
    value_visit_refs(number, collect_ref, &f->refs);
    return (Value){.kind = VALUE_VAR, .ref = new_result(f, bounds, f->refs.items, f->refs.count)};
}

/* The successor's own domain is a true limit on the result, so nothing was lost by cutting. */
void retract_variable(Flattener *f, Ref successor) {
    Variable gone = VEC_POP(&f->csp->variables);
    VarId var = f->csp->variables.count;
    if (f->unbounded.count > 0 && VEC_LAST(&f->unbounded) == var) f->unbounded.count--;
    if (f->clipped.count > 0 && VEC_LAST(&f->clipped).var == var) f->clipped.count--;
    if (f->may_narrow) narrow_domain(f, successor, gone.domain);
}

void narrow_domain(Flattener *f, Ref ref, const IntSet *allowed) {
    if (ref_is_negated(ref))
        allowed = intset_range(f->arena, !intset_contains(allowed, 1), intset_contains(allowed, 0));

    Variable *variable = &f->csp->variables.items[ref_var(ref)];
    if (intset_is_subset(variable->domain, allowed)) return;

    const IntSet *domain = intset_intersect(f->arena, variable->domain, allowed);
    if (intset_is_empty(domain))
        post_failure(f);
    else
        variable->domain = keep_domain(f, domain);
}

void narrow_to_range(Flattener *f, Ref ref, int64_t min, int64_t max) {
    narrow_domain(f, ref, intset_range(f->arena, min, max));
}

void check_clipped(Flattener *f) {
    VEC_EACH (clipped, &f->clipped) {
        Range range = csp_bounds(f->csp, ref_of(clipped->var));
        if ((clipped->below && range.min == -INT_LIMIT) ||
            (clipped->above && range.max == INT_LIMIT))
            fail_too_wide(f, clipped->span);
    }
}
