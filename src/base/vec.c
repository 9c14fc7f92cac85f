/* A vector doubles as it grows, up to 2^32 - 1 items. */
#include "base/vec.h"

#include "base/memory.h"

void *vec_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size) {
    if (needed > UINT32_MAX) memory_exhausted();

    size_t grown = *capacity ? (size_t)*capacity * 2 : 4;
    if (grown < needed) grown = needed;
    if (grown > UINT32_MAX) grown = UINT32_MAX;

    *capacity = (uint32_t)grown;
    return memory_resize(items, grown, item_size);
}
