/* The table of rules, reification, and the rules for clauses and membership. */
#include "network/rules/rules.h"

#include "csp/check.h"

static const IntSet *complemented(Filter *filter, const IntSet *set) {
    return intset_range(&filter->arena, !intset_contains(set, 1), intset_contains(set, 0));
}

const IntSet *values_of(Filter *filter, Ref ref) {
    const IntSet *domain = filter->domains[ref_var(ref)];
    return ref_is_negated(ref) ? complemented(filter, domain) : domain;
}

bool keep_only(Filter *filter, Ref ref, const IntSet *allowed) {
    const IntSet **domain = &filter->domains[ref_var(ref)];
    if (ref_is_negated(ref)) allowed = complemented(filter, allowed);
    if (intset_is_subset(*domain, allowed)) return true;
    if (!intset_overlaps(*domain, allowed)) return false;
    if (filter->is_trial) return true;

    *domain = intset_intersect(&filter->arena, *domain, allowed);
    filter->changed_at[ref_var(ref)] = ++filter->clock;
    return true;
}

bool keep_between(Filter *filter, Ref ref, Int128 min, Int128 max) {
    return keep_only(filter, ref, intset_range(&filter->arena, clamp_bound(min), clamp_bound(max)));
}

bool keep_except(Filter *filter, Ref ref, const IntSet *barred) {
    return keep_only(filter, ref, intset_subtract(&filter->arena, values_of(filter, ref), barred));
}

const IntSet *mirrored(Filter *filter, const IntSet *set) {
    IntSet *image = (IntSet *)intset_copy(&filter->arena, set);
    for (uint32_t i = 0; i < set->count; i++)
        image->ranges[set->count - 1 - i] = (Range){-set->ranges[i].max, -set->ranges[i].min};
    return image;
}

static bool may_be_true(const Filter *filter, Ref literal) {
    return intset_contains(filter->domains[ref_var(literal)], !ref_is_negated(literal));
}

static Filtered rule_some(Filter *filter, const Constraint *constraint) {
    Argument literals = constraint->arguments[0];
    uint32_t candidates = 0;
    Ref last = REF_FALSE;
    for (uint32_t i = 0; i < literals.count; i++) {
        if (!may_be_true(filter, literals.refs[i])) continue;
        candidates++;
        last = literals.refs[i];
    }
    return exact_if(candidates > 1 || keep_between(filter, last, 1, 1));
}

static Filtered rule_none(Filter *filter, const Constraint *constraint) {
    Argument literals = constraint->arguments[0];
    for (uint32_t i = 0; i < literals.count; i++)
        if (!keep_between(filter, literals.refs[i], 0, 0)) return FILTER_EMPTY;
    return FILTER_EXACT;
}

static Filtered rule_odd(Filter *filter, const Constraint *constraint) {
    Argument literals = constraint->arguments[0];
    uint32_t open = 0;
    bool is_even = true;
    Ref last = REF_FALSE;
    for (uint32_t i = 0; i < literals.count; i++) {
        if (!may_be_true(filter, ref_not(literals.refs[i]))) {
            is_even = !is_even;
        } else if (may_be_true(filter, literals.refs[i])) {
            open++;
            last = literals.refs[i];
        }
    }
    return exact_if(open > 1 || keep_between(filter, last, is_even, is_even));
}

static Filtered rule_inside(Filter *filter, const Constraint *constraint) {
    return exact_if(keep_only(filter, constraint->arguments[0].ref, constraint->arguments[1].set));
}

static Filtered rule_outside(Filter *filter, const Constraint *constraint) {
    return exact_if(
        keep_except(filter, constraint->arguments[0].ref, constraint->arguments[1].set));
}

/* A kind with no rule is left to probing. */
static const struct {
    PieceRule *holds, *fails;
} rules[CONSTRAINT_KIND_COUNT] = {
    [CONSTRAINT_OR] = {rule_some, rule_none},
    [CONSTRAINT_LINEAR_LE] = {rule_at_most, rule_greater},
    [CONSTRAINT_LINEAR_EQ] = {rule_equal, rule_not_equal},
    [CONSTRAINT_LINEAR_NE] = {rule_not_equal, rule_equal},
    [CONSTRAINT_IN] = {rule_inside, rule_outside},
    [CONSTRAINT_XOR] = {.holds = rule_odd},
    [CONSTRAINT_TIMES] = {.holds = rule_arithmetic},
    [CONSTRAINT_DIV] = {.holds = rule_arithmetic},
    [CONSTRAINT_MOD] = {.holds = rule_arithmetic},
    [CONSTRAINT_ABS] = {.holds = rule_abs},
    [CONSTRAINT_MAX] = {.holds = rule_extreme},
    [CONSTRAINT_MIN] = {.holds = rule_extreme},
    [CONSTRAINT_ELEMENT] = {.holds = rule_element},
    [CONSTRAINT_VAR_ELEMENT] = {.holds = rule_var_element},
    [CONSTRAINT_ALL_DIFFERENT] = {.holds = rule_flow},
    [CONSTRAINT_CARDINALITY] = {.holds = rule_flow},
    [CONSTRAINT_TABLE] = {.holds = rule_table},
};

/* While the control literal is open, every value of the operands has a support. */
static Filtered filter_control(Filter *filter, const Constraint *constraint) {
    filter->is_trial = true;
    Filtered holds = rules[constraint->kind].holds(filter, constraint);
    Filtered fails = constraint->link == LINK_IFF
                         ? rules[constraint->kind].fails(filter, constraint)
                         : FILTER_EXACT;
    filter->is_trial = false;

    if (!keep_between(filter, constraint->control, fails == FILTER_EMPTY, holds != FILTER_EMPTY))
        return FILTER_EMPTY;
    return holds == FILTER_EXACT && fails == FILTER_EXACT ? FILTER_EXACT : FILTER_PARTIAL;
}

static bool read_if_fixed(Filter *filter, const Piece *piece) {
    for (uint32_t i = 0; i < piece->count; i++) {
        const IntSet *domain = filter->domains[piece->variables[i]];
        if (!is_singleton(domain)) return false;
        filter->values[piece->variables[i]] = intset_min(domain);
    }
    return true;
}

Filtered filter_piece(Filter *filter, const Piece *piece) {
    const Constraint *constraint = piece->constraint;
    if (!may_be_true(filter, constraint->control))
        return constraint->link == LINK_IF ? FILTER_EXACT
                                           : rules[constraint->kind].fails(filter, constraint);
    if (may_be_true(filter, ref_not(constraint->control)))
        return filter_control(filter, constraint);

    PieceRule *rule = rules[constraint->kind].holds;
    Filtered outcome = rule ? rule(filter, constraint) : FILTER_PARTIAL;
    if (outcome == FILTER_PARTIAL && read_if_fixed(filter, piece))
        return exact_if(constraint_holds(constraint, filter->values));
    return outcome;
}

bool piece_is_idle(Filter *filter, const Piece *piece) {
    const Constraint *constraint = piece->constraint;
    if (constraint->link == LINK_IF && !may_be_true(filter, constraint->control)) return true;
    if (constraint->kind != CONSTRAINT_OR || !constraint_is_plain(constraint)) return false;

    Argument literals = constraint->arguments[0];
    for (uint32_t i = 0; i < literals.count; i++)
        if (!may_be_true(filter, ref_not(literals.refs[i]))) return true;
    return false;
}
