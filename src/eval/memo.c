#include "eval/memo.h"

enum { LONGEST_COMPARED_ARRAY = 256 };

static uint64_t hash_values(uint64_t hash, const Value *values, uint32_t count);
static bool same_values(const Value *a, const Value *b, uint32_t count);

static uint64_t hash_value(uint64_t hash, Value value) {
    switch (value.kind) {
    case VALUE_INT:
    case VALUE_FLOAT:
        return hash_mix(hash, (uint64_t)value.integer);
    case VALUE_VAR:
        return hash_mix(hash + 1, value.ref);
    case VALUE_STRING:
        return hash_bytes(hash, value.string, value.count);
    case VALUE_SET:
        return hash_bytes(hash, value.set->ranges, value.set->count * sizeof(Range));
    case VALUE_TUPLE:
        return hash_values(hash, value.fields, value.count);
    case VALUE_ARRAY:
        if (value.array->count > LONGEST_COMPARED_ARRAY) break;
        for (uint32_t i = 0; i < value.array->count; i++)
            hash = hash_value(hash, array_item(value.array, i));
        return hash;
    case VALUE_LINEAR:
        for (uint32_t i = 0; i < value.linear->count; i++)
            hash = hash_mix(hash, value.linear->terms[i].ref);
        return hash_mix(hash, (uint64_t)value.linear->constant);
    case VALUE_ABSENT:
        return hash;
    default:
        break;
    }
    return hash_mix(hash, (uintptr_t)value.array);
}

static uint64_t hash_values(uint64_t hash, const Value *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        hash = hash_value(hash, values[i]);
    return hash;
}

static bool same_arrays(const Array *a, const Array *b) {
    if (a == b) return true;
    if (a->count > LONGEST_COMPARED_ARRAY || !array_same_shape(a, b)) return false;

    for (uint32_t i = 0; i < a->count; i++) {
        Value x = array_item(a, i), y = array_item(b, i);
        if (!same_values(&x, &y, 1)) return false;
    }
    return true;
}

static bool same_sums(const Linear *a, const Linear *b) {
    if (a->count != b->count || a->constant != b->constant) return false;
    for (uint32_t i = 0; i < a->count; i++)
        if (a->terms[i].ref != b->terms[i].ref ||
            a->terms[i].coefficient != b->terms[i].coefficient)
            return false;
    return true;
}

static bool same_value(Value a, Value b) {
    if (a.kind != b.kind) return false;

    switch (a.kind) {
    case VALUE_VAR:
        return a.ref == b.ref;
    case VALUE_ARRAY:
        return same_arrays(a.array, b.array);
    case VALUE_TUPLE:
        return same_values(a.fields, b.fields, a.count);
    case VALUE_LINEAR:
        return same_sums(a.linear, b.linear);
    case VALUE_ANNOTATION:
    case VALUE_VAR_SET:
    case VALUE_VAR_OPT:
        return a.array == b.array;
    default:
        return value_compare(a, b) == 0;
    }
}

static bool same_values(const Value *a, const Value *b, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (!same_value(a[i], b[i])) return false;
    return true;
}

static uint64_t hash_key(MemoKey key) {
    return hash_values(hash_mix(key.variant, key.function->index), key.arguments,
                       key.function->parameter_count);
}

const Value *memo_find(const Memo *memo, MemoKey key) {
    HashProbe probe = hash_probe(&memo->table, hash_key(key));
    while (hash_next(&memo->table, &probe)) {
        const MemoEntry *entry = &memo->entries.items[probe.index];
        if (entry->key.function == key.function && entry->key.variant == key.variant &&
            same_values(entry->key.arguments, key.arguments, key.function->parameter_count))
            return &entry->result;
    }
    return NULL;
}

void memo_store(Memo *memo, MemoEntry entry) {
    hash_insert(&memo->table, hash_key(entry.key), memo->entries.count);
    VEC_PUSH(&memo->entries, entry);
}

void memo_free(Memo *memo) {
    VEC_FREE(&memo->entries);
    hash_free(&memo->table);
    *memo = (Memo){0};
}
