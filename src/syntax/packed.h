/* The items of a large array literal of plain integers, Booleans or floats, without a tree node
 * for each. Integers take the fewest bytes that hold them all. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/arena.h"

typedef enum { PACKED_INTS, PACKED_BOOLS, PACKED_FLOATS } PackedKind;

typedef struct {
    PackedKind kind;
    uint32_t width; /* bytes an item: 1, 2, 4 or 8 */
    uint32_t count;
    uint32_t rows, columns; /* of the literal, as the parser saw it */
    void *items;
} Packed;

/* A list of sets is packed as integers: each mark is followed by as many integers as its value. */
typedef enum { SET_END, SET_MEMBER, SET_RANGE } SetMark;

/* An integer, or a Boolean as 0 or 1. */
static inline int64_t packed_int(const Packed *packed, size_t index) {
    switch (packed->width) {
    case 1:
        return ((const int8_t *)packed->items)[index];
    case 2:
        return ((const int16_t *)packed->items)[index];
    case 4:
        return ((const int32_t *)packed->items)[index];
    default:
        return ((const int64_t *)packed->items)[index];
    }
}

static inline double packed_float(const Packed *packed, size_t index) {
    return ((const double *)packed->items)[index];
}

/* A Packed that grows, and widens its items when one needs it. A zeroed builder is empty. */
typedef struct {
    Packed packed;
    size_t capacity; /* in bytes */
} PackedBuilder;

/* Integers among floats become floats. Each returns false, and adds nothing, if that would round
 * one, or if Booleans and numbers would mix. */
bool packed_add_int(PackedBuilder *builder, PackedKind kind, int64_t value);
bool packed_add_float(PackedBuilder *builder, double value);
bool packed_add_all(PackedBuilder *builder, const Packed *items);

static inline void packed_clear(PackedBuilder *builder) {
    builder->packed.count = builder->packed.rows = 0;
}

/* A copy of the items so far. */
const Packed *packed_finish(const PackedBuilder *builder, Arena *arena);
void packed_free(PackedBuilder *builder);
