/* A choice among structured values is a choice for each of their parts, down to integers. An index
 * chooses among those by an element constraint; conditions, by an implication for each. */
#include "flatten/choice.h"

#include "flatten/junction.h"
#include "flatten/linear.h"
#include "flatten/sets.h"
#include "flatten/sharing.h"

static Bounds bounds_of_options(const Flattener *f, const Value *options, uint32_t count) {
    Bounds bounds = NO_INTEGERS;
    for (uint32_t i = 0; i < count; i++)
        bounds = bounds_hull(bounds, bounds_of(f->csp, options[i]));
    return bounds;
}

/* The values that any of the options may take, as a domain for the result. */
static Ref new_union_variable(Flattener *f, const Value *options, uint32_t count) {
    VEC(Range) ranges = {0};
    const IntSet *last = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const IntSet *domain = domain_of(f->evaluator, options[i]);
        for (uint32_t j = 0; domain != last && j < domain->count; j++)
            VEC_PUSH(&ranges, domain->ranges[j]);
        last = domain;
    }

    const IntSet *all = intset_of_ranges(f->arena, ranges.items, ranges.count);
    VEC_FREE(&ranges);
    if (intset_min(all) > -INT_LIMIT && intset_max(all) < INT_LIMIT) return new_variable(f, all);

    return new_result(f, bounds_of_options(f, options, count));
}

Value variable_element(Flattener *f, const Selector *selector, const Value *options) {
    uint32_t count = selector->count;
    Ref *operands = arena_allocate(f->arena, count * sizeof(Ref)), result;
    for (uint32_t i = 0; i < count; i++)
        operands[i] = operand_of(f, options[i]);

    Definition element = {.kind = CONSTRAINT_VAR_ELEMENT,
                          .arguments = {argument_ref(selector->index),
                                        argument_integer(selector->first),
                                        argument_refs(operands, count), argument_ref(REF_FALSE)}};
    if (!find_result(f, &element, &result))
        add_result(f, &element, result = new_union_variable(f, options, count));
    return value_of_ref(f, result);
}

/* The position of the case that is true, from 0. */
static Selector index_of_cases(Flattener *f, const Selector *selector) {
    Sum sum = sum_start(f);
    for (uint32_t i = 1; i < selector->count; i++)
        sum_add(f, &sum, value_of_ref(f, selector->cases[i]), i);
    return (Selector){.index = operand_of(f, sum_finish(f, &sum)), .count = selector->count};
}

/* A result that may pass the limit needs one constraint that defines it. */
static Value choose_by_implications(Flattener *f, const Selector *selector, const Value *options) {
    if (bounds_pass_limit(bounds_of_options(f, options, selector->count))) {
        Selector index = index_of_cases(f, selector);
        return variable_element(f, &index, options);
    }

    Value result = value_of_ref(f, new_union_variable(f, options, selector->count));
    for (uint32_t i = 0; i < selector->count; i++) {
        Implication implication;
        Context then = implication_open(f, &implication, root_context(f), selector->cases[i]);
        add_comparison(f, then, OP_EQUAL, result, options[i]);
        implication_close(f, &implication);
    }
    return result;
}

/* A multiple of one Boolean, zero included. */
static bool is_scaled_literal(const Flattener *f, Value value) {
    if (value.kind == VALUE_VAR) return csp_is_boolean(f->csp, value.ref);
    return value.kind == VALUE_LINEAR && value.linear->count == 1 && value.linear->constant == 0 &&
           csp_is_boolean(f->csp, value.linear->terms->ref);
}

static bool is_integer(Value value, int64_t integer) {
    return value.kind == VALUE_INT && value.integer == integer;
}

static Value choose_of_two(Flattener *f, const Selector *selector, const Value *options) {
    const Ref *cases = selector->cases;
    if (options[0].kind == VALUE_INT && options[1].kind == VALUE_INT &&
        wide_abs((Int128)options[0].integer - options[1].integer) < INT_LIMIT)
        return linear_combination(f, options[1], options[0].integer - options[1].integer,
                                  value_of_ref(f, cases[0]));

    for (int i = 0; i < 2; i++) {
        if (!is_scaled_literal(f, options[i])) continue;
        if (is_integer(options[!i], 0))
            return flatten_product(f, value_of_ref(f, cases[i]), options[i]);
        if (is_integer(options[!i], 1) && options[i].kind == VALUE_VAR)
            return value_of_ref(f, literal_or(f, cases[!i], options[i].ref));
    }

    if (options[0].kind == VALUE_LINEAR || options[1].kind == VALUE_LINEAR)
        return choose_by_implications(f, selector, options);
    return variable_element(f, &(Selector){.index = cases[1], .count = 2}, options);
}

static bool are_identical(Value a, Value b) {
    return a.kind == b.kind && (a.kind == VALUE_VAR ? a.ref == b.ref : a.integer == b.integer);
}

static Value choose_number(Flattener *f, const Selector *selector, const Value *options,
                           Value any) {
    Value *filled = values_new(f->arena, selector->count);
    bool all_fixed = true, all_same = true;
    for (uint32_t i = 0; i < selector->count; i++) {
        filled[i] = value_is_undefined(options[i]) ? any : options[i];
        all_fixed &= filled[i].kind == VALUE_INT;
        all_same &= are_identical(filled[i], any);
    }

    /* Without rewriting, it may be the element constraint that keeps the index in range. */
    if (all_same && (selector->cases || f->mode.may_rewrite)) return any;
    if (!selector->cases && all_fixed)
        return choose_from_table(f, selector, table_of(f, filled, selector->count));
    if (!selector->cases) return variable_element(f, selector, filled);
    return (selector->count == 2 ? choose_of_two : choose_by_implications)(f, selector, filled);
}

static Value choose_optional(Flattener *f, const Selector *selector, const Value *options) {
    Value *parts = values_new(f->arena, selector->count);
    for (uint32_t i = 0; i < selector->count; i++)
        parts[i] = value_is_undefined(options[i]) ? options[i]
                                                  : value_of_ref(f, occurrence_of(options[i]));
    Ref occurs = literal_of(choose_value(f, selector, parts));

    for (uint32_t i = 0; i < selector->count; i++)
        parts[i] = payload_of(options[i]);
    return optional_of(f, occurs, choose_value(f, selector, parts));
}

static Value choose_set(Flattener *f, const Selector *selector, const Value *options) {
    const IntSet *possible = intset_range(f->arena, 1, 0);
    for (uint32_t i = 0; i < selector->count; i++)
        if (!value_is_undefined(options[i]) &&
            !intset_is_subset(set_possible(options[i]), possible))
            possible = intset_union(f->arena, possible, set_possible(options[i]));

    const Ref **flags = ARENA_ARRAY(f->arena, const Ref *, selector->count);
    for (uint32_t i = 0; i < selector->count; i++)
        if (!value_is_undefined(options[i])) flags[i] = set_flags(f, options[i], possible);

    VarSet *set = set_new(f, possible);
    Value *parts = values_new(f->arena, selector->count);
    for (uint32_t member = 0; member < set->count; member++) {
        ArenaMark mark = arena_mark(f->arena);
        for (uint32_t i = 0; i < selector->count; i++)
            parts[i] = flags[i] ? value_of_ref(f, flags[i][member]) : value_undefined();
        set->members[member] = operand_of(f, choose_value(f, selector, parts));
        arena_release(f->arena, mark);
    }
    return set_value(f, set);
}

static Value choose_parts(Flattener *f, const Selector *selector, const Value *options, Value any) {
    bool is_array = any.kind == VALUE_ARRAY;
    for (uint32_t i = 0; is_array && i < selector->count; i++)
        if (!value_is_undefined(options[i]) && !array_same_shape(options[i].array, any.array))
            flatten_fail(f, "a variable can only choose between arrays with the same index sets");

    uint32_t count = is_array ? any.array->count : any.count;
    Value *result = values_new(f->arena, count), *parts = values_new(f->arena, selector->count);
    for (uint32_t part = 0; part < count; part++) {
        for (uint32_t i = 0; i < selector->count; i++)
            parts[i] = value_is_undefined(options[i]) ? options[i]
                       : is_array                     ? array_item(options[i].array, part)
                                                      : options[i].fields[part];
        result[part] = choose_value(f, selector, parts);
    }

    if (!is_array) return value_tuple(result, count);
    return value_array(array_new(f->arena, result, any.array->index, any.array->dimensions));
}

static Value choose_fixed(Flattener *f, const Selector *selector, const Value *options, Value any) {
    for (uint32_t i = 0; i < selector->count; i++)
        if (!value_is_undefined(options[i]) && value_compare(options[i], any) != 0)
            flatten_fail(f, "a variable cannot choose between floats, strings or annotations: "
                            "csolve solves finite domains");
    return any;
}

Value choose_value(Flattener *f, const Selector *selector, const Value *options) {
    Value any = value_undefined();
    for (uint32_t i = 0; i < selector->count; i++) {
        if (options[i].kind == VALUE_ABSENT || options[i].kind == VALUE_VAR_OPT)
            return choose_optional(f, selector, options);
        if (value_is_undefined(any)) any = options[i];
    }

    switch (any.kind) {
    case VALUE_UNDEFINED:
        return any;
    case VALUE_INT:
    case VALUE_VAR:
    case VALUE_LINEAR:
        return choose_number(f, selector, options, any);
    case VALUE_SET:
    case VALUE_VAR_SET:
        return choose_set(f, selector, options);
    case VALUE_ARRAY:
    case VALUE_TUPLE:
        return choose_parts(f, selector, options, any);
    default:
        return choose_fixed(f, selector, options, any);
    }
}
