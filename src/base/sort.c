/* Insertion sort for a few items, and else a radix sort on as many bytes as the keys span. */
#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/memory.h"

enum { FEW = 48, DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

static void insertion_sort(Keyed *items, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        Keyed item = items[i];
        uint32_t at = i;
        for (; at > 0 && items[at - 1].key > item.key; at--)
            items[at] = items[at - 1];
        items[at] = item;
    }
}

static uint32_t digit_of(Keyed item, int64_t least, int shift) {
    return ((uint64_t)item.key - (uint64_t)least) >> shift & (DIGITS - 1);
}

static void sort_by_digit(const Keyed *from, Keyed *to, uint32_t count, int64_t least, int shift) {
    uint32_t starts[DIGITS + 1] = {0};
    for (uint32_t i = 0; i < count; i++)
        starts[digit_of(from[i], least, shift) + 1]++;
    for (int digit = 0; digit < DIGITS; digit++)
        starts[digit + 1] += starts[digit];
    for (uint32_t i = 0; i < count; i++)
        to[starts[digit_of(from[i], least, shift)]++] = from[i];
}

void sort_keyed(Keyed *items, uint32_t count) {
    if (count <= FEW) {
        insertion_sort(items, count);
        return;
    }

    int64_t least = items[0].key, greatest = least;
    bool is_sorted = true;
    for (uint32_t i = 1; i < count; i++) {
        is_sorted &= items[i].key >= greatest;
        least = MIN(least, items[i].key);
        greatest = MAX(greatest, items[i].key);
    }
    if (is_sorted) return;

    Keyed *spare = memory_allocate(count * sizeof(Keyed));
    uint64_t span = (uint64_t)greatest - (uint64_t)least;
    for (int shift = 0; shift < 64 && span >> shift != 0; shift += DIGIT_BITS) {
        sort_by_digit(items, spare, count, least, shift);
        memcpy(items, spare, count * sizeof(Keyed));
    }
    free(spare);
}
