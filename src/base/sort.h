/* Sorting by an integer key, several times faster than qsort. */
#pragma once

#include <stdint.h>

typedef struct {
    int64_t key;
    union {
        int64_t value;
        struct {
            uint32_t first, second;
        };
    };
} Keyed;

/* Ascending; items with equal keys keep their order. */
void sort_keyed(Keyed *items, uint32_t count);
