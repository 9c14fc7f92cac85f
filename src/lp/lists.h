/* Sparse matrices, as numbered lists of entries in one pool.
 *
 * A list that outgrows its room moves to the end of the pool, with twice the room. So the waste is
 * bounded, and nothing needs collecting. */
#pragma once

#include "base/vec.h"
#include "lp/lp.h"

#include <string.h>

typedef VEC(LpEntry) EntryVec;
typedef VEC(double) RealVec;

typedef struct {
    uint32_t start, count, room;
} ListExtent;

typedef struct {
    VEC(ListExtent) spans;
    EntryVec pool;
} Lists;

/* Gives a vector `size` items, all zero. */
#define VEC_ZERO(vec, size)                                                                        \
    (VEC_RESERVE(vec, (size_t)(size) + 1), (vec)->count = (size),                                  \
     (void)memset((vec)->items, 0, (vec)->count * sizeof *(vec)->items))

#define VEC_COPY(to, from)                                                                         \
    (VEC_RESERVE(to, (size_t)(from)->count + 1), (to)->count = (from)->count,                      \
     (void)((to)->count && memcpy((to)->items, (from)->items, (to)->count * sizeof *(to)->items)))

/* Points `entry` at each entry of an LpVector in turn. */
#define EACH_ENTRY(entry, vector)                                                                  \
    for (const LpEntry *(entry) = (vector).entries,                                                \
                       *entry##_end = (entry) ? (entry) + (vector).count : NULL;                   \
         (entry) != entry##_end; (entry)++)

/* Makes `count` empty lists. */
void lists_reset(Lists *lists, uint32_t count);
void lists_free(Lists *lists);
void lists_copy(Lists *to, const Lists *from);
/* Moves a list to where it has room for that many entries. */
void lists_move(Lists *lists, uint32_t list, uint32_t room);
void lists_assign(Lists *lists, uint32_t list, LpVector entries);
/* Adds a list after the last. */
void lists_append(Lists *lists, LpVector entries);
/* `to` gets `count` lists, each with `spare` room beyond its entries. */
void lists_transpose(Lists *to, const Lists *from, uint32_t count, uint32_t spare);

static inline LpVector vector_of(const EntryVec *entries) {
    return (LpVector){entries->items, entries->count};
}

/* Valid until any list grows. */
static inline LpEntry *lists_entries(const Lists *lists, uint32_t list) {
    return lists->pool.items + lists->spans.items[list].start;
}

static inline uint32_t lists_length(const Lists *lists, uint32_t list) {
    return lists->spans.items[list].count;
}

static inline LpVector lists_get(const Lists *lists, uint32_t list) {
    LpVector vector = {lists_entries(lists, list), lists_length(lists, list)};
    if (!vector.entries) __builtin_unreachable();
    return vector;
}

static inline void lists_push(Lists *lists, uint32_t list, LpEntry entry) {
    ListExtent *span = &lists->spans.items[list];
    if (span->count == span->room) lists_move(lists, list, 2 * span->room + 4);
    lists->pool.items[span->start + span->count++] = entry;
}

/* The entry with that index, which must exist. */
static inline LpEntry *lists_find(const Lists *lists, uint32_t list, uint32_t index) {
    LpEntry *entry = lists_entries(lists, list);
    while (entry->index != index)
        entry++;
    return entry;
}

/* Removes the entry with that index, and returns its value. The last entry takes its place. */
static inline double lists_remove(Lists *lists, uint32_t list, uint32_t index) {
    LpEntry *entry = lists_find(lists, list, index);
    double value = entry->value;
    *entry = lists_entries(lists, list)[--lists->spans.items[list].count];
    return value;
}
