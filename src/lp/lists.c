/* Sparse matrices, as lists in one pool. */
#include "lp/lists.h"

void lists_reset(Lists *lists, uint32_t count) {
    VEC_ZERO(&lists->spans, count);
    VEC_ZERO(&lists->pool, 0);
}

void lists_free(Lists *lists) {
    VEC_FREE(&lists->spans);
    VEC_FREE(&lists->pool);
}

void lists_copy(Lists *to, const Lists *from) {
    VEC_COPY(&to->spans, &from->spans);
    VEC_COPY(&to->pool, &from->pool);
}

void lists_move(Lists *lists, uint32_t list, uint32_t room) {
    ListExtent *span = &lists->spans.items[list];
    EntryVec *pool = &lists->pool;
    VEC_RESERVE(pool, (size_t)pool->count + room);
    for (uint32_t i = 0; i < span->count; i++)
        pool->items[pool->count + i] = pool->items[span->start + i];
    span->start = pool->count;
    span->room = room;
    pool->count += room;
}

void lists_assign(Lists *lists, uint32_t list, LpVector entries) {
    ListExtent *span = &lists->spans.items[list];
    span->count = 0;
    if (span->room < entries.count) lists_move(lists, list, entries.count);
    LpEntry *to = lists_entries(lists, list);
    for (uint32_t i = 0; i < entries.count; i++)
        to[i] = entries.entries[i];
    span->count = entries.count;
}

void lists_append(Lists *lists, LpVector entries) {
    VEC_PUSH(&lists->spans, (ListExtent){0});
    lists_assign(lists, lists->spans.count - 1, entries);
}

void lists_transpose(Lists *to, const Lists *from, uint32_t count, uint32_t spare) {
    lists_reset(to, count);
    ListExtent *spans = to->spans.items;
    for (uint32_t list = 0; list < from->spans.count; list++)
        EACH_ENTRY (entry, lists_get(from, list))
            spans[entry->index].room++;

    size_t total = 0;
    VEC_EACH (span, &to->spans) {
        span->start = (uint32_t)total;
        span->room += spare;
        total += span->room;
    }
    VEC_RESERVE(&to->pool, total);
    to->pool.count = (uint32_t)total;

    for (uint32_t list = 0; list < from->spans.count; list++) {
        EACH_ENTRY (entry, lists_get(from, list)) {
            ListExtent *span = &spans[entry->index];
            to->pool.items[span->start + span->count++] = (LpEntry){list, entry->value};
        }
    }
}
