/* Constraints that define their last operand: arithmetic, extremes and elements; and tables. */
#include "network/rules/rules.h"

#include "base/memory.h"

enum { FLAGS_PER_PAIR = 16 };

/* Lists a value, which is cheapest if they come in ascending order. */
static void add_value(Ranges *list, int64_t value) {
    Range *last = list->count ? &VEC_LAST(list) : NULL;
    if (last && value >= last->min && value - 1 <= last->max)
        last->max = MAX(last->max, value);
    else
        VEC_PUSH(list, (Range){value, value});
}

static void add_set(Ranges *list, const IntSet *set) {
    for (uint32_t i = 0; i < set->count; i++)
        VEC_PUSH(list, set->ranges[i]);
}

/* Narrows each operand to its list, and frees the lists. */
static Filtered keep_listed(Filter *filter, const Ref *refs, Ranges *lists, uint32_t count) {
    bool is_feasible = true;
    for (uint32_t i = 0; i < count; i++) {
        const IntSet *listed = intset_of_ranges(&filter->arena, lists[i].items, lists[i].count);
        is_feasible = is_feasible && keep_only(filter, refs[i], listed);
        VEC_FREE(&lists[i]);
    }
    return exact_if(is_feasible);
}

/* Returns a value past INT_LIMIT if the result is undefined. */
static int64_t result_of(ConstraintKind kind, int64_t x, int64_t y) {
    if (kind == CONSTRAINT_TIMES) return clamp_bound((Int128)x * y);
    if (y == 0) return INT_LIMIT + 1;
    return kind == CONSTRAINT_DIV ? x / y : x % y;
}

/* Collects members of a domain that arrive unordered and with many repeats. For a narrow domain it
 * keeps a flag for each value. */
typedef struct {
    Ranges *list;
    int64_t first;
    uint64_t span;
    bool *flags;
} Collector;

static Collector collector_for(Ranges *list, const IntSet *domain, uint64_t most_flags) {
    uint64_t span = (uint64_t)intset_max(domain) - (uint64_t)intset_min(domain) + 1;
    return (Collector){list, intset_min(domain), span,
                       span <= most_flags ? NEW_ARRAY(bool, span) : NULL};
}

static void collect(Collector *collector, int64_t value) {
    if (collector->flags)
        collector->flags[value - collector->first] = true;
    else
        add_value(collector->list, value);
}

static void finish_collecting(Collector *collector) {
    for (uint64_t i = 0; collector->flags && i < collector->span; i++)
        if (collector->flags[i]) add_value(collector->list, collector->first + (int64_t)i);
    free(collector->flags);
}

/* A product, quotient or remainder tries each pair of arguments, and a square tries each value. */
Filtered rule_arithmetic(Filter *filter, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    const Ref refs[] = {arguments[0].ref, arguments[1].ref, arguments[2].ref};
    const IntSet *xs = values_of(filter, refs[0]), *zs = values_of(filter, refs[2]);
    const IntSet *ys =
        is_square(constraint) ? intset_range(&filter->arena, 0, 0) : values_of(filter, refs[1]);
    if (intset_size(xs) > filter->limit / intset_size(ys)) return FILTER_PARTIAL;

    Ranges lists[3] = {0};
    Collector collectors[3];
    for (int i = 0; i < 3; i++)
        collectors[i] = collector_for(&lists[i], values_of(filter, refs[i]),
                                      FLAGS_PER_PAIR * intset_size(xs) * intset_size(ys));
    EACH_MEMBER (x, xs) {
        EACH_MEMBER (other, ys) {
            int64_t y = is_square(constraint) ? x : other, z = result_of(constraint->kind, x, y);
            if (!intset_contains(zs, z)) continue;
            collect(&collectors[0], x);
            collect(&collectors[1], y);
            collect(&collectors[2], z);
        }
    }

    for (int i = 0; i < 3; i++)
        finish_collecting(&collectors[i]);
    return keep_listed(filter, refs, lists, 3);
}

static const IntSet *with_either_sign(Filter *filter, const IntSet *set) {
    return intset_union(&filter->arena, set, mirrored(filter, set));
}

Filtered rule_abs(Filter *filter, const Constraint *constraint) {
    Ref x = constraint->arguments[0].ref, z = constraint->arguments[1].ref;
    return exact_if(keep_between(filter, z, 0, INT_LIMIT) &&
                    keep_only(filter, z, with_either_sign(filter, values_of(filter, x))) &&
                    keep_only(filter, x, with_either_sign(filter, values_of(filter, z))));
}

/* The set as it is for a maximum, and mirrored for a minimum. */
static const IntSet *oriented(Filter *filter, const Constraint *constraint, const IntSet *set) {
    return constraint->kind == CONSTRAINT_MAX ? set : mirrored(filter, set);
}

/* A value of an item is supported if it can be the maximum, or if another item can supply a maximum
 * that is at least as large. */
Filtered rule_extreme(Filter *filter, const Constraint *constraint) {
    Arena *arena = &filter->arena;
    Argument items = constraint->arguments[0];
    Ref z = constraint->arguments[1].ref;
    const IntSet **domains = ARENA_ARRAY(arena, const IntSet *, items.count);
    int64_t floor = -INT_LIMIT;
    for (uint32_t i = 0; i < items.count; i++) {
        domains[i] = oriented(filter, constraint, values_of(filter, items.refs[i]));
        floor = MAX(floor, intset_min(domains[i]));
    }

    const IntSet *maxima = intset_intersect(arena, intset_range(arena, floor, INT_LIMIT),
                                            oriented(filter, constraint, values_of(filter, z)));
    Ranges supplied = {0};
    int64_t best = -INT_LIMIT - 1, second = best;
    uint32_t best_item = 0;
    for (uint32_t i = 0; i < items.count; i++) {
        const IntSet *own = intset_intersect(arena, domains[i], maxima);
        if (intset_is_empty(own)) continue;
        add_set(&supplied, oriented(filter, constraint, own));
        second = MAX(second, MIN(best, intset_max(own)));
        if (intset_max(own) > best) best_item = i;
        best = MAX(best, intset_max(own));
    }
    if (keep_listed(filter, &z, &supplied, 1) == FILTER_EMPTY) return FILTER_EMPTY;

    for (uint32_t i = 0; i < items.count; i++) {
        const IntSet *below = intset_range(arena, -INT_LIMIT, i == best_item ? second : best);
        const IntSet *allowed = oriented(filter, constraint, intset_union(arena, below, maxima));
        if (!keep_only(filter, items.refs[i], allowed)) return FILTER_EMPTY;
    }
    return FILTER_EXACT;
}

static bool keep_index_in_range(Filter *filter, const Argument *arguments) {
    Int128 first = arguments[1].integer;
    return keep_between(filter, arguments[0].ref, first, first + arguments[2].count - 1);
}

Filtered rule_element(Filter *filter, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    const Ref refs[] = {arguments[0].ref, arguments[3].ref};
    if (!keep_index_in_range(filter, arguments)) return FILTER_EMPTY;

    const IntSet *indices = values_of(filter, refs[0]), *results = values_of(filter, refs[1]);
    Ranges lists[2] = {0};
    EACH_MEMBER (index, indices) {
        int64_t value = arguments[2].integers[index - arguments[1].integer];
        if (!intset_contains(results, value)) continue;
        add_value(&lists[0], index);
        add_value(&lists[1], value);
    }
    return keep_listed(filter, refs, lists, 2);
}

Filtered rule_var_element(Filter *filter, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    const Ref refs[] = {arguments[0].ref, arguments[3].ref};
    if (!keep_index_in_range(filter, arguments)) return FILTER_EMPTY;

    const IntSet *indices = values_of(filter, refs[0]), *results = values_of(filter, refs[1]);
    Ranges lists[2] = {0};
    Ref chosen = REF_FALSE;
    EACH_MEMBER (index, indices) {
        Ref item = arguments[2].refs[index - arguments[1].integer];
        if (!intset_overlaps(values_of(filter, item), results)) continue;
        add_value(&lists[0], index);
        add_set(&lists[1], values_of(filter, item));
        chosen = item;
    }

    bool is_chosen = lists[0].count == 1 && lists[0].items->min == lists[0].items->max;
    if (keep_listed(filter, refs, lists, 2) == FILTER_EMPTY) return FILTER_EMPTY;
    return exact_if(!is_chosen || keep_only(filter, chosen, results));
}

Filtered rule_table(Filter *filter, const Constraint *constraint) {
    Argument columns = constraint->arguments[0], rows = constraint->arguments[1];
    const IntSet **domains = ARENA_ARRAY(&filter->arena, const IntSet *, columns.count);
    for (uint32_t i = 0; i < columns.count; i++)
        domains[i] = values_of(filter, columns.refs[i]);

    Ranges *lists = ARENA_ARRAY(&filter->arena, Ranges, columns.count);
    for (uint32_t row = 0; row < rows.count; row += columns.count) {
        uint32_t fitting = 0;
        while (fitting < columns.count &&
               intset_contains(domains[fitting], rows.integers[row + fitting]))
            fitting++;
        for (uint32_t i = 0; fitting == columns.count && i < columns.count; i++)
            add_value(&lists[i], rows.integers[row + i]);
    }
    return keep_listed(filter, columns.refs, lists, columns.count);
}
