/* Run-time values: sixteen bytes, passed by copy, pointing at immutable data in an arena.
 *
 * A value says no more than evaluation needs, and the static type says the rest. Booleans,
 * integers and members of enums are all integers; a record is a tuple; an optional value that
 * occurs is the plain value; and a decision that is fixed may be the fixed value. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/intset.h"
#include "csp/constraint.h"
#include "types/expr.h"

typedef enum {
    VALUE_INT,
    VALUE_FLOAT,
    VALUE_ABSENT,
    VALUE_UNDEFINED, /* the result of a partial operation; never part of another value */
    VALUE_VAR,       /* an integer or Boolean decision */

    /* These point at their data. */
    VALUE_STRING,
    VALUE_SET,
    VALUE_FLOAT_SET,
    VALUE_ARRAY,
    VALUE_TUPLE,
    VALUE_ANNOTATION,
    VALUE_LINEAR, /* a weighted sum of decisions that has no variable of its own */
    VALUE_VAR_SET,
    VALUE_VAR_OPT,
} ValueKind;

typedef struct Array Array;
typedef struct Annotation Annotation;
typedef struct Linear Linear;
typedef struct VarSet VarSet;
typedef struct VarOpt VarOpt;

typedef struct {
    double min, max;
} FloatRange;

typedef struct Value {
    ValueKind kind;
    uint32_t count; /* of a string's bytes, a tuple's fields or a float set's ranges */
    union {
        int64_t integer;
        double real;
        Ref ref;
        const char *string; /* UTF-8, not followed by a NUL */
        const IntSet *set;
        const FloatRange *float_ranges; /* sorted and disjoint */
        const Array *array;
        const struct Value *fields;
        const Annotation *annotation;
        const Linear *linear;
        const VarSet *var_set;
        const VarOpt *var_opt;
    };
} Value;

/* Items are in row-major order. Read them with array_item, since numbers may be packed. */
struct Array {
    const Value *items; /* NULL if they are packed */
    const Packed *packed;
    uint32_t count, dimensions;
    /* This is a cache, and not part of the value. It bounds the array's integers and decisions, as
     * found by the last check against a domain, and is empty until then. */
    Range hull;
    Range index[]; /* the index set of each dimension */
};

struct Annotation {
    const char *name;
    const Expr *expr; /* where it was written, with the types of its arguments */
    const Value *arguments;
    uint32_t count;
};

/* The variable is never a negated operand. */
typedef struct {
    int64_t coefficient;
    Ref ref;
} Term;

struct Linear {
    int64_t constant;
    uint32_t count;
    Term terms[];
};

/* One literal for each value that may be a member, in increasing order. */
struct VarSet {
    const IntSet *possible;
    uint32_t count;
    Ref members[];
};

/* While `occurs` is false, `value` is still a value of its type, but means nothing. */
struct VarOpt {
    Ref occurs;
    Value value;
};

enum { MAX_ARRAY_ITEMS = 1 << 28 };

static inline Value value_int(int64_t integer) {
    return (Value){.kind = VALUE_INT, .integer = integer};
}

static inline Value value_bool(bool truth) {
    return value_int(truth);
}

static inline Value value_float(double real) {
    return (Value){.kind = VALUE_FLOAT, .real = real};
}

static inline Value value_absent(void) {
    return (Value){.kind = VALUE_ABSENT};
}

static inline Value value_undefined(void) {
    return (Value){.kind = VALUE_UNDEFINED};
}

/* These borrow their data. */
static inline Value value_string(const char *bytes, uint32_t length) {
    return (Value){.kind = VALUE_STRING, .count = length, .string = bytes};
}

static inline Value value_set(const IntSet *set) {
    return (Value){.kind = VALUE_SET, .set = set};
}

static inline Value value_float_set(const FloatRange *ranges, uint32_t count) {
    return (Value){.kind = VALUE_FLOAT_SET, .count = count, .float_ranges = ranges};
}

static inline Value value_array(const Array *array) {
    return (Value){.kind = VALUE_ARRAY, .array = array};
}

static inline Value value_tuple(const Value *fields, uint32_t count) {
    return (Value){.kind = VALUE_TUPLE, .count = count, .fields = fields};
}

/* Says whether the value points at no data, and so outlives the arena that it was made in. */
static inline bool value_is_immediate(Value value) {
    return value.kind <= VALUE_VAR;
}

static inline bool value_is_undefined(Value value) {
    return value.kind == VALUE_UNDEFINED;
}

/* An integer or a Boolean, fixed or not. */
static inline bool value_is_number(Value value) {
    return value.kind == VALUE_INT || value.kind == VALUE_VAR || value.kind == VALUE_LINEAR;
}

static inline bool int_is_infinite(int64_t integer) {
    return integer == INT_INFINITY || integer == INT_MINUS_INFINITY;
}

static inline Value array_item(const Array *array, size_t position) {
    if (array->items) return array->items[position];
    if (array->packed->kind == PACKED_FLOATS)
        return value_float(packed_float(array->packed, position));
    return value_int(packed_int(array->packed, position));
}

/* These two take an array or a tuple. */
static inline uint32_t value_part_count(Value value) {
    return value.kind == VALUE_ARRAY ? value.array->count : value.count;
}

static inline Value value_part(Value value, uint32_t index) {
    return value.kind == VALUE_ARRAY ? array_item(value.array, index) : value.fields[index];
}

/* Takes a position one dimension further in, from 0 before the first. Returns false if the index
 * is out of range. */
static inline bool array_step(const Array *array, uint32_t dimension, int64_t index,
                              uint64_t *position) {
    Range range = array->index[dimension];
    if (index < range.min || index > range.max) return false;

    *position = *position * ((uint64_t)(range.max - range.min) + 1) + (uint64_t)(index - range.min);
    return true;
}

/* The number of values in an index set. */
static inline uint64_t range_size(Range range) {
    return range.min > range.max ? 0 : (uint64_t)range.max - (uint64_t)range.min + 1;
}

/* All empty index sets are the same. */
static inline bool range_same(Range a, Range b) {
    return (a.min == b.min && a.max == b.max) || (a.min > a.max && b.min > b.max);
}

/* Room for `count` values, not initialised. */
static inline Value *values_new(Arena *arena, size_t count) {
    return arena_allocate(arena, count * sizeof(Value));
}

/* An array over `items`, which it borrows. Their number is the product of the index sets' sizes. */
const Array *array_new(Arena *arena, const Value *items, const Range *index, uint32_t dimensions);
const Array *array_packed(Arena *arena, const Packed *packed, const Range *index,
                          uint32_t dimensions);
/* The same, with the one index set 1..count. */
const Array *array_list(Arena *arena, const Value *items, uint32_t count);
/* The items of another array, shared, under index sets of the same total size. */
const Array *array_reshape(Arena *arena, const Array *array, const Range *index,
                           uint32_t dimensions);
bool array_same_shape(const Array *a, const Array *b);

/* The language's order on fixed values of one type: -1, 0 or 1. Absent comes first; strings,
 * arrays and tuples are ordered lexicographically, and so are sets, as sorted lists. */
int value_compare(Value a, Value b);

/* Whether there is no decision anywhere in the value. */
bool value_is_fixed(Value value);
/* A copy in which `change` has replaced each part that is not an array or a tuple. The numbers
 * of a packed array stay as they are. */
Value value_map(Arena *arena, Value value, Value (*change)(void *context, Value), void *context);
/* Calls `visit` for every operand of the CSP that the value holds. */
void value_visit_refs(Value value, void (*visit)(void *context, Ref), void *context);
