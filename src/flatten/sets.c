#include "flatten/sets.h"

#include "eval/set_walk.h"
#include "flatten/junction.h"
#include "flatten/linear.h"

enum { MOST_POSSIBLE_MEMBERS = 1 << 24 };

static uint32_t universe_size(Flattener *f, const IntSet *universe) {
    uint64_t size = intset_size(universe);
    if (size > MOST_POSSIBLE_MEMBERS)
        flatten_fail(f, "a set variable needs a finite domain of at most %d possible members",
                     MOST_POSSIBLE_MEMBERS);
    if (size > 0 && (intset_min(universe) < -INT_LIMIT || intset_max(universe) > INT_LIMIT))
        flatten_fail(f, "the members of a set variable must lie within -2^62..2^62");
    return (uint32_t)size;
}

VarSet *set_new(Flattener *f, const IntSet *possible) {
    uint32_t count = universe_size(f, possible);
    VarSet *set = arena_allocate(f->arena, sizeof(VarSet) + count * sizeof(Ref));
    set->possible = possible;
    set->count = count;
    return set;
}

Value set_value(Flattener *f, const VarSet *set) {
    Value value = {.kind = VALUE_VAR_SET, .var_set = set};
    for (uint32_t i = 0; i < set->count; i++)
        if (!csp_is_fixed(f->csp, set->members[i])) return value;
    return value_as_fixed(f->evaluator, value);
}

const Ref *set_flags(Flattener *f, Value set, const IntSet *universe) {
    if (set.kind == VALUE_VAR_SET && intset_equal(set.var_set->possible, universe))
        return set.var_set->members;

    Ref *flags = arena_allocate(f->arena, universe_size(f, universe) * sizeof(Ref));
    SetWalk own = {.set = set_possible(set)};
    bool has_more = set_walk_next(&own);
    for (SetWalk all = {.set = universe}; set_walk_next(&all);) {
        Ref *flag = &flags[all.taken - 1];
        if (set.kind == VALUE_SET) {
            *flag = intset_contains(set.set, all.value) ? REF_TRUE : REF_FALSE;
            continue;
        }

        while (has_more && own.value < all.value)
            has_more = set_walk_next(&own);
        *flag =
            has_more && own.value == all.value ? set.var_set->members[own.taken - 1] : REF_FALSE;
    }
    return flags;
}

static Ref flag_of(const VarSet *set, int64_t member) {
    uint64_t before = 0;
    for (const Range *range = set->possible->ranges; before < set->count; range++) {
        if (member < range->min) break;
        if (member <= range->max) return set->members[before + (uint64_t)(member - range->min)];
        before += range_size(*range);
    }
    return REF_FALSE;
}

/* x is in the set if it is a possible member, and `x = v` implies `v in set` for each possible v.
 * It is outside if `x = v` implies `not (v in set)` for each. Both are conjunctions of small
 * clauses. */
void set_contains(Flattener *f, Context context, Value set, Value member) {
    if (set.kind == VALUE_SET) {
        relate_to_set(f, context, member, set.set);
        return;
    }
    if (member.kind == VALUE_INT) {
        add_literal(f, context, flag_of(set.var_set, member.integer));
        return;
    }

    Ref x = operand_of(f, member);
    const IntSet *shared = intset_intersect(f->arena, domain_of_ref(f, x), set.var_set->possible);
    const Ref *flags = set_flags(f, set, shared);

    Group group;
    Context all = group_open(f, &group, (Context){.junction = context.junction}, CONJUNCTION);
    if (!context.negated) relate_to_set(f, all, value_of_ref(f, x), shared);
    for (SetWalk walk = {.set = shared}; set_walk_next(&walk);) {
        Ref flag = flags[walk.taken - 1];
        add_either(f, all,
                   compare_literal(f, OP_NOT_EQUAL, value_of_ref(f, x), value_int(walk.value)),
                   context.negated ? ref_not(flag) : flag);
    }
    group_close(f, &group);
}

void set_include(Flattener *f, Context context, Value part, Value whole) {
    if (part.kind == VALUE_SET && !intset_is_subset(part.set, set_possible(whole))) {
        add_truth(f, context, false);
        return;
    }

    const IntSet *universe = set_possible(part);
    if (whole.kind == VALUE_SET) universe = intset_subtract(f->arena, universe, whole.set);
    const Ref *in_part = set_flags(f, part, universe), *in_whole = set_flags(f, whole, universe);

    Group group;
    Context all = group_open(f, &group, context, CONJUNCTION);
    for (uint32_t i = 0, count = universe_size(f, universe); i < count; i++)
        add_either(f, all, ref_not(in_part[i]), in_whole[i]);
    group_close(f, &group);
}

void set_equate(Flattener *f, Context conjunction, Value a, Value b) {
    if (a.kind == VALUE_SET || b.kind == VALUE_SET) {
        set_include(f, conjunction, a, b);
        set_include(f, conjunction, b, a);
        return;
    }

    const IntSet *universe = intset_union(f->arena, set_possible(a), set_possible(b));
    const Ref *in_a = set_flags(f, a, universe), *in_b = set_flags(f, b, universe);
    for (uint32_t i = 0, count = universe_size(f, universe); i < count; i++)
        add_comparison(f, conjunction, OP_EQUAL, value_of_ref(f, in_a[i]),
                       value_of_ref(f, in_b[i]));
}

/* From the greatest value down. At the least value that only one set has, that set comes first
 * unless the other has ended. */
Ref set_precedes(Flattener *f, Value a, Value b, bool or_equal) {
    const IntSet *universe = intset_union(f->arena, set_possible(a), set_possible(b));
    const Ref *in_a = set_flags(f, a, universe), *in_b = set_flags(f, b, universe);

    Ref rest = or_equal ? REF_TRUE : REF_FALSE, a_goes_on = REF_FALSE, b_goes_on = REF_FALSE;
    for (uint32_t i = universe_size(f, universe); i-- > 0;) {
        Ref only_a = literal_and(f, in_a[i], ref_not(in_b[i]));
        Ref only_b = literal_and(f, in_b[i], ref_not(in_a[i]));
        Ref first = literal_or(f, literal_and(f, only_a, b_goes_on),
                               literal_and(f, only_b, ref_not(a_goes_on)));
        rest = literal_or(f, first, literal_and(f, ref_not(literal_or(f, only_a, only_b)), rest));

        a_goes_on = literal_or(f, a_goes_on, in_a[i]);
        b_goes_on = literal_or(f, b_goes_on, in_b[i]);
    }
    return rest;
}

Value set_operation(Flattener *f, Operator op, Value a, Value b) {
    if (a.kind == VALUE_SET && b.kind == VALUE_SET)
        return eval_operator(f->evaluator, f->site, op, a, b);

    const IntSet *possible = set_possible(a);
    if (op == OP_INTERSECT)
        possible = intset_intersect(f->arena, possible, set_possible(b));
    else if (op != OP_DIFF)
        possible = intset_union(f->arena, possible, set_possible(b));

    const Ref *in_a = set_flags(f, a, possible), *in_b = set_flags(f, b, possible);
    VarSet *set = set_new(f, possible);
    for (uint32_t i = 0; i < set->count; i++)
        set->members[i] = op == OP_UNION       ? literal_or(f, in_a[i], in_b[i])
                          : op == OP_INTERSECT ? literal_and(f, in_a[i], in_b[i])
                          : op == OP_DIFF      ? literal_and(f, in_a[i], ref_not(in_b[i]))
                                               : literal_xor(f, in_a[i], in_b[i]);
    return set_value(f, set);
}

Value set_of_members(Flattener *f, const Value *members, uint32_t count) {
    const IntSet *possible = intset_range(f->arena, 1, 0);
    for (uint32_t i = 0; i < count; i++)
        if (members[i].kind != VALUE_ABSENT)
            possible =
                intset_union(f->arena, possible, domain_of(f->evaluator, payload_of(members[i])));

    VarSet *set = set_new(f, possible);
    for (SetWalk walk = {.set = possible}; set_walk_next(&walk);) {
        Junction any;
        junction_begin(f, &any, JUNCTION_OR, true);
        for (uint32_t i = 0; i < count; i++)
            add_comparison(f, (Context){.junction = &any}, OP_EQUAL, members[i],
                           value_int(walk.value));
        set->members[walk.taken - 1] = junction_end(f, &any);
    }
    return set_value(f, set);
}

Value set_size(Flattener *f, Value set) {
    if (set.kind == VALUE_SET)
        return value_int((int64_t)MIN(intset_size(set.set), (uint64_t)INT_INFINITY));

    Sum sum = sum_start(f);
    for (uint32_t i = 0; i < set.var_set->count; i++)
        sum_add(f, &sum, value_of_ref(f, set.var_set->members[i]), 1);
    return sum_finish(f, &sum);
}
