#include "eval/reflection.h"

#include "eval/set_walk.h"

static Bounds bounds_of_wide_terms(const Csp *csp, const Term *terms, uint32_t count) {
    Bounds bounds = {0, 0};
    for (uint32_t i = 0; i < count; i++)
        bounds = bounds_add(bounds,
                            bounds_scale(csp_true_bounds(csp, terms[i].ref), terms[i].coefficient));
    return bounds;
}

/* Plain arithmetic is faster, and does for variables of 32 bits. */
Bounds bounds_of_terms(const Csp *csp, const Term *terms, uint32_t count) {
    Bounds bounds = {0, 0};
    for (uint32_t i = 0; i < count; i++) {
        Range range = csp_bounds(csp, terms[i].ref);
        int64_t coefficient = terms[i].coefficient;
        if (range.min < INT32_MIN || range.max > INT32_MAX)
            return bounds_of_wide_terms(csp, terms, count);

        bounds.min += (Int128)coefficient * (coefficient > 0 ? range.min : range.max);
        bounds.max += (Int128)coefficient * (coefficient > 0 ? range.max : range.min);
    }
    return bounds;
}

Bounds bounds_of(const Csp *csp, Value value) {
    if (value.kind == VALUE_VAR) return csp_true_bounds(csp, value.ref);
    if (value.kind == VALUE_INT) {
        Int128 end = value.integer;
        if (int_is_infinite(value.integer)) end = COMPARE(value.integer, 0) * BOUND_INFINITE;
        return (Bounds){end, end};
    }

    const Linear *linear = value.linear;
    return bounds_add(bounds_of_terms(csp, linear->terms, linear->count),
                      (Bounds){linear->constant, linear->constant});
}

/* A bound may only be rounded outwards. */
static int64_t as_upper_bound(Int128 bound) {
    return bound >= INT_LIMIT ? INT_INFINITY : (int64_t)MAX(bound, INT_MINUS_INFINITY + 1);
}

static int64_t as_lower_bound(Int128 bound) {
    return -as_upper_bound(-bound);
}

const IntSet *domain_of(Evaluator *evaluator, Value value) {
    if (value.kind == VALUE_INT)
        return intset_range(&evaluator->arena, value.integer, value.integer);

    Bounds bounds = bounds_of(evaluator->csp, value);
    Range range = {as_lower_bound(bounds.min), as_upper_bound(bounds.max)};
    if (value.kind == VALUE_VAR && !ref_is_negated(value.ref) && !int_is_infinite(range.min) &&
        !int_is_infinite(range.max))
        return evaluator->csp->variables.items[ref_var(value.ref)].domain;
    return intset_range(&evaluator->arena, range.min, range.max);
}

/* An operand's value in the solution; before there is one, its lower or upper bound. */
static int64_t read_operand(const Evaluator *evaluator, Ref ref, bool upper) {
    if (evaluator->solution) return ref_value(ref, evaluator->solution);

    Range range = csp_bounds(evaluator->csp, ref);
    return upper ? range.max : range.min;
}

/* The members that a set must have, or with `upper` those that it may have. */
static Value read_set(Evaluator *evaluator, const VarSet *set, bool upper) {
    int64_t *members = arena_allocate(&evaluator->arena, set->count * sizeof(int64_t));
    uint32_t count = 0;
    for (SetWalk walk = {.set = set->possible}; set_walk_next(&walk);)
        if (read_operand(evaluator, set->members[walk.taken - 1], upper))
            members[count++] = walk.value;
    return value_set(intset_of_values(&evaluator->arena, members, count));
}

static Value read_linear(const Evaluator *evaluator, const Linear *linear) {
    Int128 total = linear->constant;
    for (uint32_t i = 0; i < linear->count; i++)
        total += (Int128)linear->terms[i].coefficient *
                 read_operand(evaluator, linear->terms[i].ref, false);
    if (fits_int64(total)) return value_int((int64_t)total);
    return value_int(total < 0 ? INT_MINUS_INFINITY : INT_INFINITY);
}

static Value read_decision(void *context, Value value) {
    Evaluator *evaluator = context;
    switch (value.kind) {
    case VALUE_VAR:
        return value_int(read_operand(evaluator, value.ref, false));
    case VALUE_LINEAR:
        return read_linear(evaluator, value.linear);
    case VALUE_VAR_SET:
        return read_set(evaluator, value.var_set, false);
    case VALUE_VAR_OPT:
        if (!read_operand(evaluator, value.var_opt->occurs, false)) return value_absent();
        return value_as_fixed(evaluator, value.var_opt->value);
    default:
        return value;
    }
}

Value value_as_fixed(Evaluator *evaluator, Value value) {
    return value_map(&evaluator->arena, value, read_decision, evaluator);
}

/* What the value is if it occurs. */
static Value present_part(Value value) {
    return value.kind == VALUE_VAR_OPT ? value.var_opt->value : value;
}

static Value bound(Evaluator *evaluator, Value value, bool upper) {
    value = present_part(value);
    if (value.kind == VALUE_ABSENT) return value_int(0);
    if (value.kind == VALUE_VAR_SET) return read_set(evaluator, value.var_set, upper);
    if (value.kind != VALUE_VAR && value.kind != VALUE_LINEAR) return value;

    Bounds bounds = bounds_of(evaluator->csp, value);
    return value_int(upper ? as_upper_bound(bounds.max) : as_lower_bound(bounds.min));
}

static Value lower_bound(void *evaluator, Value value) {
    return bound(evaluator, value, false);
}

static Value upper_bound(void *evaluator, Value value) {
    return bound(evaluator, value, true);
}

static Value map_bounds(const Call *call, Value (*bound_of)(void *evaluator, Value)) {
    if (call->arguments[0].kind == VALUE_ABSENT && call->expr->type->kind == TYPE_SET)
        return value_set(intset_range(call->arena, 1, 0));
    return value_map(call->arena, call->arguments[0], bound_of, call->evaluator);
}

Value reflect_lb(const Call *call) {
    return map_bounds(call, lower_bound);
}

Value reflect_ub(const Call *call) {
    return map_bounds(call, upper_bound);
}

static Value bound_of_items(const Call *call, bool upper) {
    const Array *array = call->arguments[0].array;
    Value result = value_absent();
    for (uint32_t i = 0; i < array->count; i++) {
        if (array_item(array, i).kind == VALUE_ABSENT) continue;

        Value next = bound(call->evaluator, array_item(array, i), upper);
        if (result.kind == VALUE_SET)
            result = eval_operator(call->evaluator, call->expr, upper ? OP_UNION : OP_INTERSECT,
                                   result, next);
        else if (result.kind == VALUE_ABSENT || value_compare(next, result) == (upper ? 1 : -1))
            result = next;
    }

    if (result.kind != VALUE_ABSENT) return result;
    if (call->expr->type->kind == TYPE_SET) return value_set(intset_range(call->arena, 1, 0));
    if (array->count > 0) return value_int(0);
    call_fail(call, "an empty array has no bounds");
}

Value reflect_lb_array(const Call *call) {
    return bound_of_items(call, false);
}

Value reflect_ub_array(const Call *call) {
    return bound_of_items(call, true);
}

static bool is_in_library_constraint(const Evaluator *evaluator) {
    for (const Step *step = evaluator->step; step; step = step->outer)
        if (step->call && step->call->type->is_var && step->call->call.function->is_library)
            return true;
    return false;
}

/* The library's decompositions see the hull of a domain whose holes are hidden. The model's own
 * text sees the holes, since its meaning may depend on them. */
static const IntSet *reflected_domain(Evaluator *evaluator, Value value) {
    const HiddenHoles *hidden = NULL;
    if (evaluator->hidden_holes.count > 0 && value.kind == VALUE_VAR &&
        !is_in_library_constraint(evaluator))
        hidden = bsearch(&(VarId){ref_var(value.ref)}, evaluator->hidden_holes.items,
                         evaluator->hidden_holes.count, sizeof *hidden, compare_uint32);
    return hidden ? hidden->domain : domain_of(evaluator, value);
}

Value reflect_dom(const Call *call) {
    Value whole = call->arguments[0];
    const Array *array =
        whole.kind == VALUE_ARRAY ? whole.array : array_list(call->arena, &whole, 1);

    VEC(Range) ranges = {0};
    const IntSet *last = NULL;
    for (uint32_t i = 0; i < array->count; i++) {
        Value item = present_part(array_item(array, i));
        if (item.kind == VALUE_ABSENT) continue;

        const IntSet *domain = reflected_domain(call->evaluator, item);
        if (array->count == 1) return value_set(domain);
        for (uint32_t j = 0; domain != last && j < domain->count; j++)
            VEC_PUSH(&ranges, domain->ranges[j]);
        last = domain;
    }

    const IntSet *all = intset_of_ranges(call->arena, ranges.items, ranges.count);
    VEC_FREE(&ranges);
    return value_set(all);
}

Value reflect_has_bounds(const Call *call) {
    Value value = present_part(call->arguments[0]);
    if (value.kind != VALUE_VAR && value.kind != VALUE_LINEAR) return value_bool(true);

    Bounds bounds = bounds_of(call->evaluator->csp, value);
    return value_bool(bounds.min > -INT_LIMIT && bounds.max < INT_LIMIT);
}

static bool is_known(const Csp *csp, Value value) {
    switch (value.kind) {
    case VALUE_VAR:
    case VALUE_LINEAR: {
        Bounds bounds = bounds_of(csp, value);
        return bounds.min == bounds.max;
    }
    case VALUE_VAR_SET:
        for (uint32_t i = 0; i < value.var_set->count; i++)
            if (!csp_is_fixed(csp, value.var_set->members[i])) return false;
        return true;
    case VALUE_VAR_OPT: {
        Range occurs = csp_bounds(csp, value.var_opt->occurs);
        return occurs.max == 0 || (occurs.min == 1 && is_known(csp, value.var_opt->value));
    }
    case VALUE_ARRAY:
        for (uint32_t i = 0; value.array->items && i < value.array->count; i++)
            if (!is_known(csp, value.array->items[i])) return false;
        return true;
    case VALUE_TUPLE:
        for (uint32_t i = 0; i < value.count; i++)
            if (!is_known(csp, value.fields[i])) return false;
        return true;
    default:
        return true;
    }
}

Value reflect_is_fixed(const Call *call) {
    return value_bool(is_known(call->evaluator->csp, call->arguments[0]));
}

Value reflect_is_same(const Call *call) {
    return value_bool(value_compare(call->arguments[0], call->arguments[1]) == 0);
}

Value reflect_fix(const Call *call) {
    Value value = call->arguments[0];
    if (!call->expr->call.arguments.items[0]->type->is_var) return value;
    if (!is_known(call->evaluator->csp, value))
        call_fail(call, "the argument of 'fix' is not fixed");
    return value_as_fixed(call->evaluator, value);
}
