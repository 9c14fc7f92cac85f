/* Making types. The arrays that these functions are given must outlive the table's arena. */
#pragma once

#include "base/arena.h"
#include "base/hash.h"
#include "base/vec.h"
#include "types/type.h"

/* An empty table is all zero but for its arena. */
typedef struct {
    Arena *arena;
    VEC(const Type *) all;
    HashTable index;
    const Type *scalars[TYPE_ANN + 1][2]; /* by kind and by is_var, once they are made */
} TypeTable;

/* The one type that equals `type`. Fills in what follows from its parts. */
const Type *type_intern(TypeTable *table, Type type);
void type_table_free(TypeTable *table);

const Type *type_scalar(TypeTable *table, TypeKind kind, bool is_var);
/* A fixed member of the enum, or with NULL a fixed integer. */
const Type *type_member(TypeTable *table, const Enum *enumeration);
const Type *type_set(TypeTable *table, const Type *element, bool is_var);
const Type *type_array(TypeTable *table, uint32_t dimensions, const Type *const *indices,
                       const Type *element);
/* An array as a literal makes it: its indices fit any enum. */
const Type *type_literal_array(TypeTable *table, uint32_t dimensions, const Type *element);
/* A record, or with no names a tuple. */
const Type *type_fields(TypeTable *table, uint32_t count, const Type *const *members,
                        const char *const *names);

const Type *type_with_element(TypeTable *table, const Type *type, const Type *element);
const Type *type_with_opt(TypeTable *table, const Type *type, bool is_opt);
/* With every part fixed. */
const Type *type_as_fixed(TypeTable *table, const Type *type);
/* With every part var that can be. There are no variable floats, strings or annotations. */
const Type *type_as_var(TypeTable *table, const Type *type);

/* The type that is the same but for `change` applied to each of its members and its element. */
typedef const Type *TypeChange(TypeTable *table, const Type *part, const void *context);
const Type *type_map(TypeTable *table, const Type *type, TypeChange *change, const void *context);

/* Whether `holds` is true of the type, or of any item, index or field inside it. */
bool type_contains(const Type *type, bool (*holds)(const Type *part));

static inline bool type_is_scalar(const Type *type) {
    return type->kind <= TYPE_ANN;
}

/* A type-inst variable is identified by the index of its name. A `_` is identified by this bit and
 * its offset in the source. */
#define ANONYMOUS_VARIABLE (UINT32_C(1) << 31)

static inline bool type_is_named_variable(const Type *type) {
    return type->variable != 0 && (type->variable & ANONYMOUS_VARIABLE) == 0;
}

/* The type inside all its sets and arrays. */
static inline const Type *type_innermost(const Type *type) {
    return type->element ? type_innermost(type->element) : type;
}

static inline bool type_is_float(const Type *type) {
    return type->kind == TYPE_FLOAT;
}

/* Whether it is an integer, or a Boolean that can stand for one, and not optional. */
static inline bool type_is_integral(const Type *type) {
    return type->kind <= TYPE_INT && !type->is_opt;
}
