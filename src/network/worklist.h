/* A first-in, first-out queue of small numbers, which holds each number at most once. */
#pragma once

#include "base/memory.h"
#include "base/vec.h"

#include <stdbool.h>

typedef struct {
    uint32_t *ring;
    bool *is_waiting;
    uint32_t size, head, count;
} Worklist;

/* Makes a worklist for the numbers below `size`. */
static inline Worklist worklist_new(uint32_t size) {
    return (Worklist){NEW_ARRAY(uint32_t, size), NEW_ARRAY(bool, size), size, 0, 0};
}

static inline void worklist_free(Worklist *worklist) {
    free(worklist->ring);
    free(worklist->is_waiting);
}

static inline void worklist_add(Worklist *worklist, uint32_t item) {
    if (worklist->is_waiting[item]) return;
    worklist->is_waiting[item] = true;
    worklist->ring[((uint64_t)worklist->head + worklist->count++) % worklist->size] = item;
}

/* It must not be empty. */
static inline uint32_t worklist_take(Worklist *worklist) {
    uint32_t item = worklist->ring[worklist->head];
    worklist->head = (worklist->head + 1) % worklist->size;
    worklist->count--;
    worklist->is_waiting[item] = false;
    return item;
}
