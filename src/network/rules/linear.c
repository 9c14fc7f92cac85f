/* The rules for linear constraints.
 *
 * Bounds are exact for an inequality, and for an equation over ranges with unit coefficients. Any
 * other equation is filtered by dynamic programming over partial sums (Trick 2003). A forward pass
 * finds the sums that the first terms can reach, and a backward pass keeps those that the other
 * terms can complete. */
#include "network/extent.h"
#include "network/rules/rules.h"

typedef struct {
    Ref ref;
    int64_t coefficient;
    const IntSet *domain;
} OpenTerm;

/* A linear constraint whose fixed terms have been moved to the right-hand side. */
typedef struct {
    OpenTerm *terms;
    uint32_t count;
    Int128 target;
    Extent total;
} OpenSum;

static Extent hull(const IntSet *set) {
    return (Extent){intset_min(set), intset_max(set)};
}

static Extent extent_of(const OpenTerm *term) {
    return extent_times(hull(term->domain), term->coefficient);
}

/* Returns false if a term is too large. */
static bool open_sum(Filter *filter, const Constraint *constraint, OpenSum *sum) {
    const Argument *arguments = constraint->arguments;
    *sum = (OpenSum){.terms = ARENA_ARRAY(&filter->arena, OpenTerm, arguments[0].count),
                     .target = arguments[2].integer};
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        Ref ref = arguments[1].refs[i];
        OpenTerm term = {ref, arguments[0].integers[i], values_of(filter, ref)};
        Extent extent = extent_of(&term);
        if (!extent_is_summable(extent)) return false;

        if (extent.min == extent.max) {
            sum->target -= extent.min;
        } else {
            sum->terms[sum->count++] = term;
            sum->total = extent_plus(sum->total, extent);
        }
    }
    return true;
}

/* The values of the term's variable for which the term lies within the extent. */
static Range preimage(const OpenTerm *term, Extent extent) {
    if (term->coefficient < 0) extent = (Extent){extent.max, extent.min};
    return (Range){clamp_bound(ceil_div(extent.min, term->coefficient)),
                   clamp_bound(floor_div(extent.max, term->coefficient))};
}

static bool keep_sum_within(Filter *filter, const OpenSum *sum, Int128 min, Int128 max) {
    if (min > sum->total.max || max < sum->total.min) return false;

    for (const OpenTerm *term = sum->terms; term < sum->terms + sum->count; term++) {
        Extent own = extent_of(term);
        Extent room = {min - (sum->total.max - own.max), max - (sum->total.min - own.min)};
        if (room.min <= own.min && room.max >= own.max) continue;

        Range range = preimage(term, room);
        if (!keep_between(filter, term->ref, range.min, range.max)) return false;
    }
    return true;
}

Filtered rule_at_most(Filter *filter, const Constraint *constraint) {
    OpenSum sum;
    if (!open_sum(filter, constraint, &sum)) return FILTER_PARTIAL;
    return exact_if(keep_sum_within(filter, &sum, sum.total.min, sum.target));
}

Filtered rule_greater(Filter *filter, const Constraint *constraint) {
    OpenSum sum;
    if (!open_sum(filter, constraint, &sum)) return FILTER_PARTIAL;
    return exact_if(keep_sum_within(filter, &sum, sum.target + 1, sum.total.max));
}

Filtered rule_not_equal(Filter *filter, const Constraint *constraint) {
    OpenSum sum;
    if (!open_sum(filter, constraint, &sum)) return FILTER_PARTIAL;
    if (sum.count != 1) return exact_if(sum.count > 0 || sum.target != 0);

    Range barred = preimage(sum.terms, (Extent){sum.target, sum.target});
    return exact_if(
        keep_except(filter, sum.terms->ref, intset_of_ranges(&filter->arena, &barred, 1)));
}

static bool is_unit(const OpenTerm *term) {
    return term->coefficient == 1 || term->coefficient == -1;
}

/* The state of the passes over partial sums. Once they cost too much, `is_abandoned` is set and all
 * sets are empty. */
typedef struct {
    Filter *filter;
    uint64_t spent;
    bool is_abandoned;
    Ranges ranges;
} Summation;

static bool can_afford(Summation *summation, Int128 cost) {
    summation->is_abandoned |= summation->spent + cost > summation->filter->limit;
    if (!summation->is_abandoned) summation->spent += (uint64_t)cost;
    return !summation->is_abandoned;
}

static void add_extent(Summation *summation, Extent extent, Extent window) {
    Int128 min = MAX(extent.min, window.min), max = MIN(extent.max, window.max);
    if (min > max) return;
    summation->is_abandoned |= !fits_int64(min) || !fits_int64(max);
    VEC_PUSH(&summation->ranges, (Range){(int64_t)min, (int64_t)max});
}

static const IntSet *take_set(Summation *summation) {
    uint32_t count = summation->is_abandoned ? 0 : summation->ranges.count;
    summation->ranges.count = 0;
    return intset_of_ranges(&summation->filter->arena, summation->ranges.items, count);
}

/* Returns the values of the coefficient times the variable. */
static const IntSet *image(Summation *summation, const OpenTerm *term) {
    if (is_unit(term))
        return term->coefficient > 0 ? term->domain : mirrored(summation->filter, term->domain);

    if (can_afford(summation, intset_size(term->domain))) {
        Extent whole = extent_of(term);
        EACH_MEMBER (value, term->domain) {
            Int128 product = (Int128)term->coefficient * value;
            add_extent(summation, (Extent){product, product}, whole);
        }
    }
    return take_set(summation);
}

/* The sums, or the differences, of a member of each set that lie in the window. */
static const IntSet *combine(Summation *summation, const IntSet *a, int sign, const IntSet *b,
                             Extent window) {
    can_afford(summation, (Int128)a->count * b->count);
    for (uint32_t j = 0; j < b->count && !summation->is_abandoned; j++) {
        Range y = b->ranges[j];
        Extent step = sign > 0 ? (Extent){y.min, y.max} : (Extent){-(Int128)y.max, -(Int128)y.min};
        for (const Range *x = a->ranges; x < a->ranges + a->count; x++)
            add_extent(summation, (Extent){x->min + step.min, x->max + step.max}, window);
    }
    return take_set(summation);
}

static bool keep_preimage(Summation *summation, const OpenTerm *term, const IntSet *values) {
    for (const Range *range = values->ranges; range < values->ranges + values->count; range++)
        VEC_PUSH(&summation->ranges, preimage(term, (Extent){range->min, range->max}));
    return keep_only(summation->filter, term->ref, take_set(summation));
}

static bool keep_completions(Summation *summation, const OpenSum *sum) {
    Arena *arena = &summation->filter->arena;
    const IntSet **images = ARENA_ARRAY(arena, const IntSet *, sum->count);
    const IntSet **reached = ARENA_ARRAY(arena, const IntSet *, sum->count + 1);
    reached[0] = intset_range(arena, 0, 0);
    Extent window = {sum->target - sum->total.max, sum->target - sum->total.min};
    for (uint32_t i = 0; i < sum->count; i++) {
        Extent own = extent_of(&sum->terms[i]);
        window = (Extent){window.min + own.max, window.max + own.min};
        images[i] = image(summation, &sum->terms[i]);
        reached[i + 1] = combine(summation, reached[i], 1, images[i], window);
        if (intset_is_empty(reached[i + 1])) return false;
    }

    const IntSet *wanted = reached[sum->count];
    for (uint32_t i = sum->count; i-- > 0 && !summation->filter->is_trial;) {
        const IntSet *steps = combine(summation, wanted, -1, reached[i], hull(images[i]));
        wanted = combine(summation, wanted, -1, images[i], hull(reached[i]));
        wanted = intset_intersect(arena, wanted, reached[i]);
        if (!keep_preimage(summation, &sum->terms[i], steps)) return false;
    }
    return true;
}

Filtered rule_equal(Filter *filter, const Constraint *constraint) {
    OpenSum sum;
    if (!open_sum(filter, constraint, &sum)) return FILTER_PARTIAL;
    if (!keep_sum_within(filter, &sum, sum.target, sum.target)) return FILTER_EMPTY;

    bool is_dense = true;
    for (const OpenTerm *term = sum.terms; term < sum.terms + sum.count; term++)
        is_dense &= is_unit(term) && term->domain->count == 1;
    if (is_dense || sum.count == 1) return FILTER_EXACT;

    open_sum(filter, constraint, &sum);
    if (sum.count == 0) return exact_if(sum.target == 0);

    Summation summation = {.filter = filter};
    bool is_feasible = keep_completions(&summation, &sum);
    VEC_FREE(&summation.ranges);
    return summation.is_abandoned ? FILTER_PARTIAL : exact_if(is_feasible);
}
