/* A first-in, first-out queue of small numbers, which holds each number at most once. */
#pragma once

#include "base/memory.h"
#include "base/vec.h"

#include <stdbool.h>

typedef struct {
    uint32_t *ring;
    bool *is_waiting;
    uint32_t size, head, count;
} Agenda;

/* Makes a worklist for the numbers below `size`. */
static inline Agenda agenda_new(uint32_t size) {
    return (Agenda){NEW_ARRAY(uint32_t, size), NEW_ARRAY(bool, size), size, 0, 0};
}

static inline void agenda_free(Agenda *agenda) {
    free(agenda->ring);
    free(agenda->is_waiting);
}

static inline void agenda_add(Agenda *agenda, uint32_t item) {
    if (agenda->is_waiting[item]) return;
    agenda->is_waiting[item] = true;
    agenda->ring[((uint64_t)agenda->head + agenda->count++) % agenda->size] = item;
}

/* It must not be empty. */
static inline uint32_t agenda_take(Agenda *agenda) {
    uint32_t item = agenda->ring[agenda->head];
    agenda->head = (agenda->head + 1) % agenda->size;
    agenda->count--;
    agenda->is_waiting[item] = false;
    return item;
}
