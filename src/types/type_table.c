/* Interning types. Their parts are interned already, so comparing them is shallow. */
#include "types/type_table.h"

#include <string.h>

#include "base/arith.h"

static uint64_t flags_of(const Type *type) {
    return (uint64_t)type->kind << 3 | (uint64_t)type->is_var << 2 | (uint64_t)type->is_opt << 1 |
           (uint64_t)type->is_any | (uint64_t)type->variable << 32;
}

static uint64_t hash_of(const Type *type) {
    uint64_t hash = hash_mix(flags_of(type), (uintptr_t)type->enumeration);
    hash = hash_mix(hash, (uintptr_t)type->element);
    for (uint32_t i = 0; i < type->count; i++) {
        hash = hash_mix(hash, (uintptr_t)type->members[i]);
        if (type->field_names) hash = hash_mix(hash, (uintptr_t)type->field_names[i]);
    }
    return hash;
}

static bool are_equal(const Type *a, const Type *b) {
    if (flags_of(a) != flags_of(b) || a->enumeration != b->enumeration ||
        a->element != b->element || a->count != b->count)
        return false;

    size_t size = a->count * sizeof(void *);
    return size == 0 || (memcmp(a->members, b->members, size) == 0 &&
                         (!a->field_names || memcmp(a->field_names, b->field_names, size) == 0));
}

static void include_part(Type *type, const Type *part) {
    type->is_var |= part->is_var;
    type->is_generic |= part->is_generic;
    type->depth = MAX(type->depth, part->depth + 1);
    type->size = (uint32_t)MIN((uint64_t)type->size + part->size, (uint64_t)UINT32_MAX);
}

const Type *type_intern(TypeTable *table, Type type) {
    type.is_generic = type.variable != 0;
    type.depth = type.size = 1;
    if (type.count > 0) type.is_var = false;
    if (type.element) include_part(&type, type.element);
    for (uint32_t i = 0; i < type.count; i++)
        include_part(&type, type.members[i]);

    uint64_t hash = hash_of(&type);
    HashProbe probe = hash_probe(&table->index, hash);
    while (hash_next(&table->index, &probe))
        if (are_equal(table->all.items[probe.index], &type)) return table->all.items[probe.index];

    hash_insert(&table->index, hash, table->all.count);
    VEC_PUSH(&table->all, arena_copy(table->arena, &type, sizeof type));
    return VEC_LAST(&table->all);
}

void type_table_free(TypeTable *table) {
    VEC_FREE(&table->all);
    hash_free(&table->index);
}

const Type *type_scalar(TypeTable *table, TypeKind kind, bool is_var) {
    const Type **known = &table->scalars[kind][is_var];
    if (!*known) *known = type_intern(table, (Type){.kind = kind, .is_var = is_var});
    return *known;
}

const Type *type_member(TypeTable *table, const Enum *enumeration) {
    return type_intern(table, (Type){.kind = TYPE_INT, .enumeration = enumeration});
}

const Type *type_set(TypeTable *table, const Type *element, bool is_var) {
    return type_intern(table, (Type){.kind = TYPE_SET, .is_var = is_var, .element = element});
}

const Type *type_array(TypeTable *table, uint32_t dimensions, const Type *const *indices,
                       const Type *element) {
    Type array = {.kind = TYPE_ARRAY, .count = dimensions, .members = indices, .element = element};
    return type_intern(table, array);
}

const Type *type_literal_array(TypeTable *table, uint32_t dimensions, const Type *element) {
    const Type **indices = ARENA_ARRAY(table->arena, const Type *, dimensions);
    for (uint32_t i = 0; i < dimensions; i++)
        indices[i] = type_scalar(table, TYPE_BOTTOM, false);
    return type_array(table, dimensions, indices, element);
}

const Type *type_fields(TypeTable *table, uint32_t count, const Type *const *members,
                        const char *const *names) {
    TypeKind kind = names ? TYPE_RECORD : TYPE_TUPLE;
    return type_intern(
        table, (Type){.kind = kind, .count = count, .members = members, .field_names = names});
}

const Type *type_with_element(TypeTable *table, const Type *type, const Type *element) {
    if (type->element == element) return type;

    Type changed = *type;
    changed.element = element;
    return type_intern(table, changed);
}

const Type *type_with_opt(TypeTable *table, const Type *type, bool is_opt) {
    if (type->is_opt == is_opt || type->kind == TYPE_ARRAY) return type;

    Type changed = *type;
    changed.is_opt = is_opt;
    return type_intern(table, changed);
}

const Type *type_map(TypeTable *table, const Type *type, TypeChange *change, const void *context) {
    Type changed = *type;
    if (type->element) changed.element = change(table, type->element, context);

    const Type **members = NULL;
    for (uint32_t i = 0; i < type->count; i++) {
        const Type *member = change(table, type->members[i], context);
        if (member == type->members[i]) continue;

        if (!members)
            members = arena_copy(table->arena, type->members, type->count * sizeof member);
        members[i] = member;
        changed.members = members;
    }
    return type_intern(table, changed);
}

static const Type *with_inst(TypeTable *table, const Type *type, const void *context) {
    bool is_var = *(const bool *)context;
    if (!is_var && !type->is_var) return type;
    if (type->kind == TYPE_ARRAY)
        return type_with_element(table, type, with_inst(table, type->element, context));
    if (type_has_fields(type)) return type_map(table, type, with_inst, context);

    const Type *scalar = type->kind == TYPE_SET ? type->element : type;
    if (type->is_var == is_var || scalar->kind > TYPE_INT) return type;

    Type changed = *type;
    changed.is_var = is_var;
    return type_intern(table, changed);
}

const Type *type_as_fixed(TypeTable *table, const Type *type) {
    return with_inst(table, type, &(bool){false});
}

const Type *type_as_var(TypeTable *table, const Type *type) {
    return with_inst(table, type, &(bool){true});
}

bool type_contains(const Type *type, bool (*holds)(const Type *part)) {
    if (holds(type) || (type->element && type_contains(type->element, holds))) return true;

    for (uint32_t i = 0; i < type->count; i++)
        if (type_contains(type->members[i], holds)) return true;
    return false;
}
