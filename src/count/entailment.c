/* The common kinds have a test of their own. Any other is evaluated on all combinations of its
 * values, once those are few. */
#include "count/entailment.h"

#include "csp/check.h"
#include "network/extent.h"

enum { MOST_COMBINATIONS = 64 };

static Extent extent_at(const Domains *domains, Ref ref) {
    Operand x = operand_at(domains, ref);
    return (Extent){operand_lower(domains->engine, x), operand_upper(domains->engine, x)};
}

static bool may_be(const Domains *domains, Ref ref, Int128 value) {
    Extent extent = extent_at(domains, ref);
    Operand x = operand_at(domains, ref);
    return value >= extent.min && value <= extent.max &&
           (x.lit != NO_LIT || can_be(domains->engine, x.view, (int64_t)value));
}

static Truth truth_if(bool is_true, bool is_false) {
    return is_true ? TRUTH_TRUE : is_false ? TRUTH_FALSE : TRUTH_OPEN;
}

static Truth negation(Truth truth) {
    return truth_if(truth == TRUTH_FALSE, truth == TRUTH_TRUE);
}

#define EACH_VALUE_AT(value, domains, ref)                                                         \
    for (int64_t(value) = (int64_t)extent_at((domains), (ref)).min;                                \
         (value) <= extent_at((domains), (ref)).max;                                               \
         (value) = operand_next((domains)->engine, operand_at((domains), (ref)), (value)))

static uint64_t size_at(const Domains *domains, Ref ref) {
    return operand_size(domains->engine, domains->operands[ref_var(ref)]);
}

static Truth clause_truth(const Domains *domains, const Argument *arguments) {
    bool is_false = true;
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        Extent extent = extent_at(domains, arguments[0].refs[i]);
        if (extent.min == 1) return TRUTH_TRUE;
        is_false &= extent.max == 0;
    }
    return truth_if(false, is_false);
}

/* A linear constraint's sum minus its constant, with its unfixed terms. */
typedef struct {
    Extent extent;
    uint32_t open, last_open;
    bool is_too_large;
} LinearExcess;

static Extent term_extent(const Domains *domains, const Argument *arguments, uint32_t i) {
    return extent_times(extent_at(domains, arguments[1].refs[i]), arguments[0].integers[i]);
}

static LinearExcess excess_of(const Domains *domains, const Argument *arguments) {
    LinearExcess excess = {
        .extent = {-(Int128)arguments[2].integer, -(Int128)arguments[2].integer}};
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        Extent term = term_extent(domains, arguments, i);
        if (!extent_is_summable(term)) return (LinearExcess){.is_too_large = true};

        excess.extent = extent_plus(excess.extent, term);
        excess.open += term.min < term.max;
        if (term.min < term.max) excess.last_open = i;
    }
    return excess;
}

static Truth at_most_truth(const Domains *domains, const Argument *arguments) {
    LinearExcess excess = excess_of(domains, arguments);
    return excess.is_too_large ? TRUTH_OPEN
                               : truth_if(excess.extent.max <= 0, excess.extent.min > 0);
}

static Truth equal_truth(const Domains *domains, const Argument *arguments) {
    LinearExcess excess = excess_of(domains, arguments);
    if (excess.is_too_large) return TRUTH_OPEN;
    if (excess.extent.min > 0 || excess.extent.max < 0) return TRUTH_FALSE;
    if (excess.open != 1) return truth_if(excess.open == 0, false);

    int64_t coefficient = arguments[0].integers[excess.last_open];
    Int128 needed = term_extent(domains, arguments, excess.last_open).min - excess.extent.min;
    return truth_if(
        false, needed % coefficient != 0 ||
                   !may_be(domains, arguments[1].refs[excess.last_open], needed / coefficient));
}

static Truth not_equal_truth(const Domains *domains, const Argument *arguments) {
    return negation(equal_truth(domains, arguments));
}

static Truth membership_truth(const Domains *domains, const Argument *arguments) {
    Ref x = arguments[0].ref;
    const IntSet *set = arguments[1].set;
    Extent extent = extent_at(domains, x);
    uint32_t at = intset_find(set, (int64_t)extent.min);
    if (at == set->count || set->ranges[at].min > extent.max) return TRUTH_FALSE;
    if (set->ranges[at].min <= extent.min && set->ranges[at].max >= extent.max) return TRUTH_TRUE;
    if (size_at(domains, x) > tunables.count_compared_values) return TRUTH_OPEN;

    uint64_t inside = 0;
    EACH_VALUE_AT (value, domains, x)
        inside += intset_contains(set, value);
    return truth_if(inside == size_at(domains, x), inside == 0);
}

static bool may_meet(const Domains *domains, Ref x, Ref y) {
    Extent a = extent_at(domains, x), b = extent_at(domains, y);
    if (a.max < b.min || b.max < a.min) return false;

    bool is_x_smaller = size_at(domains, x) < size_at(domains, y);
    Ref smaller = is_x_smaller ? x : y, larger = is_x_smaller ? y : x;
    if (size_at(domains, smaller) > tunables.count_compared_values) return true;
    EACH_VALUE_AT (value, domains, smaller)
        if (may_be(domains, larger, value)) return true;
    return false;
}

/* Says whether two items may be equal. The flags say whether each of the two is to be unfixed. */
static bool some_pair_may_meet(const Domains *domains, Argument items, bool is_x_open,
                               bool is_y_open) {
    for (uint32_t x = 0; x < items.count; x++) {
        if (is_open_at(domains, items.refs[x]) != is_x_open) continue;

        for (uint32_t y = is_x_open == is_y_open ? x + 1 : 0; y < items.count; y++)
            if (is_open_at(domains, items.refs[y]) == is_y_open &&
                may_meet(domains, items.refs[x], items.refs[y]))
                return true;
    }
    return false;
}

/* Unfixed items are tried first, since two of them are the likeliest to share a value. */
static Truth all_different_truth(const Domains *domains, const Argument *arguments) {
    if (some_pair_may_meet(domains, arguments[0], true, true) ||
        some_pair_may_meet(domains, arguments[0], true, false))
        return TRUTH_OPEN;
    return some_pair_may_meet(domains, arguments[0], false, false) ? TRUTH_FALSE : TRUTH_TRUE;
}

static bool is_index_in_range(const Domains *domains, const Argument *arguments) {
    Extent index = extent_at(domains, arguments[0].ref);
    return index.min >= arguments[1].integer &&
           index.max - arguments[1].integer < arguments[2].count;
}

static Truth var_element_truth(const Domains *domains, const Argument *arguments) {
    Extent result = extent_at(domains, arguments[3].ref);
    if (result.min < result.max || !is_index_in_range(domains, arguments)) return TRUTH_OPEN;

    EACH_VALUE_AT (index, domains, arguments[0].ref) {
        Extent item = extent_at(domains, arguments[2].refs[index - arguments[1].integer]);
        if (item.min != result.min || item.max != result.min) return TRUTH_OPEN;
    }
    return TRUTH_TRUE;
}

static Extent extreme_extent(const Domains *domains, Argument items, bool is_maximum) {
    Extent all = extent_at(domains, items.count ? items.refs[0] : REF_FALSE);
    for (uint32_t i = 1; i < items.count; i++) {
        Extent item = extent_at(domains, items.refs[i]);
        all = is_maximum ? (Extent){MAX(all.min, item.min), MAX(all.max, item.max)}
                         : (Extent){MIN(all.min, item.min), MIN(all.max, item.max)};
    }
    return all;
}

static Truth extreme_truth(const Domains *domains, const Argument *arguments, bool is_maximum) {
    Extent extreme = extreme_extent(domains, arguments[0], is_maximum);
    Extent result = extent_at(domains, arguments[1].ref);
    return truth_if(
        arguments[0].count > 0 && extreme.min == result.max && extreme.max == result.min, false);
}

static Truth maximum_truth(const Domains *domains, const Argument *arguments) {
    return extreme_truth(domains, arguments, true);
}

static Truth minimum_truth(const Domains *domains, const Argument *arguments) {
    return extreme_truth(domains, arguments, false);
}

static Truth (*const tests[CONSTRAINT_KIND_COUNT])(const Domains *, const Argument *) = {
    [CONSTRAINT_OR] = clause_truth,
    [CONSTRAINT_LINEAR_LE] = at_most_truth,
    [CONSTRAINT_LINEAR_EQ] = equal_truth,
    [CONSTRAINT_LINEAR_NE] = not_equal_truth,
    [CONSTRAINT_IN] = membership_truth,
    [CONSTRAINT_ALL_DIFFERENT] = all_different_truth,
    [CONSTRAINT_VAR_ELEMENT] = var_element_truth,
    [CONSTRAINT_MAX] = maximum_truth,
    [CONSTRAINT_MIN] = minimum_truth,
};

/* Whether it holds for all values of the open variables from `refs` to `end`. */
static bool always_holds(const Domains *domains, const Constraint *constraint, const Ref *refs,
                         const Ref *end) {
    if (refs == end) return constraint_holds(constraint, domains->values);
    EACH_VALUE_AT (value, domains, ref_of(ref_var(*refs))) {
        domains->values[ref_var(*refs)] = value;
        if (!always_holds(domains, constraint, refs + 1, end)) return false;
    }
    return true;
}

static Truth evaluate(const Domains *domains, const Constraint *constraint, const Ref *refs,
                      uint32_t count, uint64_t most_combinations) {
    Ref open[MOST_COMBINATIONS];
    uint32_t open_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        VarId var = ref_var(refs[i]);
        domains->values[var] = operand_lower(domains->engine, domains->operands[var]);
        if (!is_open_at(domains, refs[i])) continue;

        most_combinations /= size_at(domains, refs[i]);
        if (most_combinations == 0) return TRUTH_OPEN;
        open[open_count++] = refs[i];
    }
    if (open_count == 0) return truth_if(constraint_holds(constraint, domains->values), true);
    return truth_if(always_holds(domains, constraint, open, open + open_count), false);
}

Truth truth_of(const Domains *domains, const Constraint *constraint, const Ref *refs,
               uint32_t count) {
    bool has_test = tests[constraint->kind] != NULL;
    Truth truth = evaluate(domains, constraint, refs, count, has_test ? 1 : MOST_COMBINATIONS);
    if (truth != TRUTH_OPEN || !has_test) return truth;

    Extent control = extent_at(domains, constraint->control);
    if (constraint->link == LINK_IF && control.max == 0) return TRUTH_TRUE;

    truth = tests[constraint->kind](domains, constraint->arguments);
    if (control.min == control.max) return control.min == 1 ? truth : negation(truth);
    return truth_if(constraint->link == LINK_IF && truth == TRUTH_TRUE, false);
}

static Absorption unique_if_covered(const Domains *domains, Ref ref, Extent needed) {
    Extent own = extent_at(domains, ref);
    bool has_holes = own.max - own.min + 1 != size_at(domains, ref);
    return !has_holes && own.min <= needed.min && own.max >= needed.max ? ABSORBS_UNIQUELY
                                                                        : ABSORBS_NOT;
}

static Absorption absorption_in_equation(const Domains *domains, const Argument *arguments,
                                         Ref ref) {
    uint32_t i = 0;
    while (arguments[1].refs[i] != ref)
        i++;
    int64_t coefficient = arguments[0].integers[i];
    LinearExcess excess = excess_of(domains, arguments);
    if (excess.is_too_large || (coefficient != 1 && coefficient != -1)) return ABSORBS_NOT;

    Extent term = term_extent(domains, arguments, i);
    Extent rest = {excess.extent.min - term.min, excess.extent.max - term.max};
    return unique_if_covered(domains, ref, coefficient < 0 ? rest : (Extent){-rest.max, -rest.min});
}

static Extent product_extent(const Domains *domains, const Argument *arguments) {
    Extent x = extent_at(domains, arguments[0].ref), y = extent_at(domains, arguments[1].ref);
    Int128 a = x.min * y.min, b = x.min * y.max, c = x.max * y.min, d = x.max * y.max;
    Int128 least = MIN(a, b), other_least = MIN(c, d), most = MAX(a, b), other_most = MAX(c, d);
    return (Extent){MIN(least, other_least), MAX(most, other_most)};
}

static Absorption absorption_in_element(const Domains *domains, const Argument *arguments) {
    if (!is_index_in_range(domains, arguments)) return ABSORBS_NOT;
    EACH_VALUE_AT (index, domains, arguments[0].ref)
        if (!may_be(domains, arguments[3].ref, arguments[2].integers[index - arguments[1].integer]))
            return ABSORBS_NOT;
    return ABSORBS_UNIQUELY;
}

Absorption absorption_by(const Domains *domains, const Constraint *constraint, Ref ref) {
    const Argument *arguments = constraint->arguments;
    ConstraintKind kind = constraint->kind;
    if (ref == constraint->control)
        return constraint->link == LINK_IFF ? ABSORBS_UNIQUELY : ABSORBS_SOMEHOW;
    if (extent_at(domains, constraint->control).min == 0)
        return kind == CONSTRAINT_OR && constraint->link == LINK_IF ? ABSORBS_SOMEHOW : ABSORBS_NOT;

    if (kind == CONSTRAINT_OR) return ABSORBS_SOMEHOW;
    if (kind == CONSTRAINT_XOR) return ABSORBS_UNIQUELY;
    if (kind == CONSTRAINT_LINEAR_EQ) return absorption_in_equation(domains, arguments, ref);
    if (kind == CONSTRAINT_ELEMENT && ref == arguments[3].ref)
        return absorption_in_element(domains, arguments);
    if (kind == CONSTRAINT_TIMES && ref == arguments[2].ref)
        return unique_if_covered(domains, ref, product_extent(domains, arguments));
    if ((kind == CONSTRAINT_MAX || kind == CONSTRAINT_MIN) && ref == arguments[1].ref &&
        arguments[0].count > 0)
        return unique_if_covered(domains, ref,
                                 extreme_extent(domains, arguments[0], kind == CONSTRAINT_MAX));
    return ABSORBS_NOT;
}
