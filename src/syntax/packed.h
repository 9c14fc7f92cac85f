/* The items of a large array literal of plain integers, Booleans or floats, without a tree node
 * for each. Integers take the fewest bytes that hold them all. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum { PACKED_INTS, PACKED_BOOLS, PACKED_FLOATS } PackedKind;

typedef struct {
    PackedKind kind;
    uint32_t width; /* bytes an item: 1, 2, 4 or 8 */
    uint32_t count;
    void *items;
} Packed;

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
