/* Adding to the CSP, and narrowing its domains.
 *
 * The CSP is made over all the integers, and wide/confine.h brings it within the limit afterwards.
 * Until then, on each side a domain either ends within INT_LIMIT, or has all values from there on.
 */
#include <inttypes.h>

#include "flatten/flattener.h"

Constraint *post_constraint(Flattener *f, ConstraintKind kind, const Argument *arguments) {
    Constraint *constraint = csp_add_constraint(f->csp, kind, arguments, flatten_origin(f));
    constraint->strength = (uint8_t)f->strength;
    return constraint;
}

void post_failure(Flattener *f) {
    post_constraint(f, CONSTRAINT_OR, (Argument[]){argument_refs(NULL, 0)});
    f->root.is_decided = f->mode.ends_at_failure;
}

Ref constant_of(Flattener *f, int64_t value) {
    if (int_is_infinite(value)) flatten_fail(f, "a variable cannot be infinite");
    if (wide_abs(value) > INT_LIMIT) return operand_of_terms(f, NULL, 0, value);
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

/* The end of one of its ranges that keeps a set from being a domain, or else 0. */
static int64_t end_past_limit(const IntSet *set) {
    Range first = set->ranges[0], last = set->ranges[set->count - 1];
    int64_t low = first.min == INT_MINUS_INFINITY ? first.max : first.min;
    int64_t high = last.max == INT_INFINITY ? last.min : last.max;
    return low < -INT_LIMIT ? low : high > INT_LIMIT ? high : 0;
}

Ref new_variable(Flattener *f, const IntSet *domain) {
    int64_t end = end_past_limit(domain);
    if (int_is_infinite(end)) constant_of(f, end);
    if (end != 0)
        flatten_fail(f, "%" PRId64 " is outside the range of a variable, -2^62..2^62", end);
    return csp_add_variable(f->csp, keep_domain(f, domain), flatten_origin(f));
}

Ref new_result(Flattener *f, Bounds bounds) {
    if (bounds.min == 0 && bounds.max == 1) return csp_add_boolean(f->csp, flatten_origin(f));

    Range range = range_around(bounds);
    return new_variable(f, intset_range(f->arena, range.min, range.max));
}

void retract_variable(Flattener *f, Ref successor) {
    Variable gone = VEC_POP(&f->csp->variables);
    if (f->mode.may_narrow) narrow_domain(f, successor, gone.domain);
}

bool narrow_domain(Flattener *f, Ref ref, const IntSet *allowed) {
    if (ref_is_negated(ref))
        allowed = intset_range(f->arena, !intset_contains(allowed, 1), intset_contains(allowed, 0));

    Variable *variable = &f->csp->variables.items[ref_var(ref)];
    if (intset_is_subset(variable->domain, allowed)) return true;

    const IntSet *domain = intset_intersect(f->arena, variable->domain, allowed);
    if (intset_is_empty(domain))
        post_failure(f);
    else if (end_past_limit(domain) == 0)
        variable->domain = keep_domain(f, domain);
    else
        return false;
    return true;
}

bool narrow_to_bounds(Flattener *f, Ref ref, Bounds allowed) {
    Range range = range_around(allowed);
    Bounds kept = bounds_of_range(range);
    narrow_domain(f, ref, intset_range(f->arena, range.min, range.max));
    return kept.min == allowed.min && kept.max == allowed.max;
}
