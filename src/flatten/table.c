/* Choosing among fixed integers by a variable index. */
#include <string.h>

#include "flatten/choice.h"
#include "flatten/junction.h"
#include "flatten/linear.h"
#include "flatten/sharing.h"

ElementTable table_of(Flattener *f, const Value *integers, uint32_t count) {
    int64_t *values = arena_allocate(f->arena, count * sizeof(int64_t));
    for (uint32_t i = 0; i < count; i++)
        values[i] = integers[i].integer;

    size_t size = count * sizeof(int64_t);
    uint64_t hash = hash_bytes(0, values, size);
    HashProbe probe = hash_probe(&f->table_index, hash);
    while (hash_next(&f->table_index, &probe)) {
        ElementTable known = f->tables.items[probe.index];
        if (known.count == count && memcmp(known.values, values, size) == 0) return known;
    }

    const IntSet *set = intset_of_values(f->arena, values, count);
    Arena *arena = &f->csp->arena;
    hash_insert(&f->table_index, hash, f->tables.count);
    VEC_PUSH(&f->tables,
             (ElementTable){arena_copy(arena, values, size), count, intset_copy(arena, set)});
    return VEC_LAST(&f->tables);
}

/* With two values, the result is a matter of whether the index is in a set. */
static Value two_valued_element(Flattener *f, const Selector *selector, ElementTable table) {
    int64_t low = intset_min(table.set), high = intset_max(table.set);
    int64_t *indices = arena_allocate(f->arena, table.count * sizeof(int64_t));
    uint32_t count = 0;
    for (uint32_t i = 0; i < table.count; i++)
        if (table.values[i] == high) indices[count++] = selector->first + i;

    Junction junction;
    junction_begin(f, &junction, JUNCTION_AND, true);
    relate_to_set(f, (Context){.junction = &junction}, value_of_ref(f, selector->index),
                  intset_of_values(f->arena, indices, count));
    Value is_high = value_of_ref(f, junction_end(f, &junction));
    return linear_combination(f, value_int(low), high - low, is_high);
}

static bool is_shifted_index(const Selector *selector, ElementTable table) {
    for (uint32_t i = 1; i < table.count; i++)
        if (table.values[i] != table.values[0] + i) return false;
    return fits_int64((Int128)table.values[0] - selector->first);
}

/* An entry past the limit needs a variable that can saturate. */
static Value choose_from_wide_table(Flattener *f, const Selector *selector, ElementTable table) {
    Value *entries = values_new(f->arena, table.count);
    for (uint32_t i = 0; i < table.count; i++)
        entries[i] = value_int(table.values[i]);
    return variable_element(f, selector, entries);
}

Value choose_from_table(Flattener *f, const Selector *selector, ElementTable table) {
    if (intset_min(table.set) < -INT_LIMIT || intset_max(table.set) > INT_LIMIT)
        return choose_from_wide_table(f, selector, table);
    if (f->mode.may_rewrite && intset_min(table.set) == intset_max(table.set))
        return value_int(table.values[0]);

    /* This comes first, because a Boolean result must be a literal, not a sum. */
    if (f->mode.may_rewrite && table.set->count <= 2 && intset_size(table.set) == 2 &&
        intset_max(table.set) < INT_LIMIT)
        return two_valued_element(f, selector, table);
    if (f->mode.may_rewrite && is_shifted_index(selector, table))
        return linear_combination(f, value_of_ref(f, selector->index), 1,
                                  value_int(table.values[0] - selector->first));

    Ref result;
    Definition element = {
        .kind = CONSTRAINT_ELEMENT,
        .arguments = {argument_ref(selector->index), argument_integer(selector->first),
                      argument_integers(table.values, table.count), argument_ref(REF_FALSE)}};
    if (find_result(f, &element, &result)) return value_of_ref(f, result);

    result = csp_add_variable(f->csp, table.set, flatten_origin(f));
    element.arguments[2].count = 0; /* not to be copied */
    add_result(f, &element, result)->arguments[2] = argument_integers(table.values, table.count);
    return value_of_ref(f, result);
}
