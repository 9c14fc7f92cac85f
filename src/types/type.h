/* Type-insts. They are interned: two types are equal if their pointers are. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/text.h"

typedef struct Enum Enum;
typedef struct Type Type;

typedef enum {
    /* This fits anywhere. It is the type of `<>`, `_`, the items of `[]` and a literal's
     * indices. */
    TYPE_BOTTOM,
    TYPE_BOOL,
    TYPE_INT, /* enums too */
    TYPE_FLOAT,
    TYPE_STRING,
    TYPE_ANN,
    TYPE_SET,
    TYPE_ARRAY,
    TYPE_TUPLE,
    TYPE_RECORD,
} TypeKind;

struct Type {
    TypeKind kind;
    /* May hold a variable. An array, tuple or record is var if one of its parts is. A set's
     * element type never is, nor is an annotation, whatever its arguments. */
    bool is_var;
    bool is_opt;                    /* may itself be `<>`; never an array */
    uint32_t count;                 /* an array's dimensions; a tuple's or record's fields */
    const Enum *enumeration;        /* TYPE_INT: NULL for plain integers */
    const Type *element;            /* TYPE_SET, TYPE_ARRAY */
    const Type *const *members;     /* an array's index types, or the fields' types */
    const char *const *field_names; /* TYPE_RECORD: sorted as by strcmp */

    uint32_t depth, size; /* how deep its parts are nested, and how many it has, written out */

    /* The rest is set only in signatures, inside the checker. There `$T` has the kind TYPE_BOTTOM,
     * and `$$E` and `_` have TYPE_INT. */
    uint32_t variable; /* which type-inst variable this is, or 0 */
    bool is_any;       /* `any $T` */
    bool is_generic;   /* it is a type-inst variable, or has one inside */
};

static inline bool type_has_fields(const Type *type) {
    return type->kind == TYPE_TUPLE || type->kind == TYPE_RECORD;
}

/* As a model would write it: `array[int,Day] of var opt int`. */
void type_print(Text *out, const Type *type);
