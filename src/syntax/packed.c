/* Building packed arrays. Items start one byte wide, and are widened in place, last first. */
#include "syntax/packed.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static uint32_t width_of(int64_t value) {
    if (value == (int8_t)value) return 1;
    if (value == (int16_t)value) return 2;
    return value == (int32_t)value ? 4 : 8;
}

/* Through memcpy, because widening reads the same bytes as another type. */
static void store_int(Packed *packed, size_t index, int64_t value) {
    char *at = (char *)packed->items + index * packed->width;
    switch (packed->width) {
    case 1:
        memcpy(at, &(int8_t){(int8_t)value}, 1);
        break;
    case 2:
        memcpy(at, &(int16_t){(int16_t)value}, 2);
        break;
    case 4:
        memcpy(at, &(int32_t){(int32_t)value}, 4);
        break;
    default:
        memcpy(at, &value, 8);
    }
}

static void store_float(Packed *packed, size_t index, double value) {
    memcpy((double *)packed->items + index, &value, sizeof value);
}

/* Makes room for one more item, with all of them `width` bytes wide. */
static void reserve(PackedBuilder *builder, uint32_t width) {
    size_t needed = ((size_t)builder->packed.count + 1) * width;
    if (needed <= builder->capacity) return;

    builder->capacity = needed + needed / 2 + 64;
    builder->packed.items = memory_resize(builder->packed.items, builder->capacity, 1);
}

static void convert(PackedBuilder *builder, PackedKind kind, uint32_t width) {
    reserve(builder, width);
    Packed old = builder->packed;
    builder->packed.kind = kind;
    builder->packed.width = width;
    for (size_t i = old.count; i-- > 0;) {
        if (kind == PACKED_FLOATS)
            store_float(&builder->packed, i, (double)packed_int(&old, i));
        else
            store_int(&builder->packed, i, packed_int(&old, i));
    }
}

static bool fits_float(int64_t value) {
    return value >= -(INT64_C(1) << 53) && value <= INT64_C(1) << 53;
}

static bool can_become_floats(const Packed *packed) {
    for (size_t i = 0; i < packed->count; i++)
        if (packed->kind == PACKED_BOOLS || !fits_float(packed_int(packed, i))) return false;
    return true;
}

bool packed_add_int(PackedBuilder *builder, PackedKind kind, int64_t value) {
    Packed *packed = &builder->packed;
    if (packed->count > 0 && packed->kind != kind)
        return kind == PACKED_INTS && fits_float(value) && packed_add_float(builder, (double)value);

    uint32_t width = width_of(value);
    if (packed->count == 0 || width > packed->width) convert(builder, kind, width);
    reserve(builder, packed->width);
    store_int(packed, packed->count++, value);
    return true;
}

bool packed_add_float(PackedBuilder *builder, double value) {
    Packed *packed = &builder->packed;
    if (packed->kind != PACKED_FLOATS && !can_become_floats(packed)) return false;

    if (packed->count == 0 || packed->kind != PACKED_FLOATS)
        convert(builder, PACKED_FLOATS, sizeof value);
    reserve(builder, sizeof value);
    store_float(packed, packed->count++, value);
    return true;
}

bool packed_add_all(PackedBuilder *builder, const Packed *items) {
    for (size_t i = 0; i < items->count; i++) {
        bool added = items->kind == PACKED_FLOATS
                         ? packed_add_float(builder, packed_float(items, i))
                         : packed_add_int(builder, items->kind, packed_int(items, i));
        if (!added) return false;
    }
    return true;
}

const Packed *packed_finish(const PackedBuilder *builder, Arena *arena) {
    Packed *copy = arena_copy(arena, &builder->packed, sizeof(Packed));
    copy->items = arena_copy(arena, copy->items, (size_t)copy->count * copy->width);
    return copy;
}

void packed_free(PackedBuilder *builder) {
    free(builder->packed.items);
    *builder = (PackedBuilder){0};
}
