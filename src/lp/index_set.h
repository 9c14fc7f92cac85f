/* A set of small numbers that lists its members in the order in which they came. */
#pragma once

#include "lp/lists.h"

typedef struct {
    uint32_t *items; /* so that VEC_EACH works */
    uint32_t count;
    bool *holds;
} IndexSet;

static inline void index_set_add(IndexSet *set, uint32_t index) {
    if (set->holds[index]) return;
    set->holds[index] = true;
    set->items[set->count++] = index;
}

/* The last member takes the place of the one that goes. */
static inline void index_set_remove_at(IndexSet *set, uint32_t place) {
    set->holds[set->items[place]] = false;
    set->items[place] = set->items[--set->count];
}

static inline void index_set_clear(IndexSet *set) {
    while (set->count)
        set->holds[set->items[--set->count]] = false;
}
