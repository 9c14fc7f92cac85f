/* The counts of the components that have been met before. */
#pragma once

#include "count/residual.h"

typedef struct {
    uint32_t first_word, words; /* its key */
    uint32_t hash;
    uint32_t next; /* in its bucket: an index plus one */
    bool is_known;
    uint64_t work; /* what it took to count */
    Natural count;
} CacheEntry;

/* A zeroed Cache is empty. Once it is full it takes no more. */
typedef struct {
    VEC(CacheEntry) entries;
    IntVec words;
    IndexVec buckets, sorted;
} Cache;

typedef struct {
    uint32_t entry; /* an index plus one, or 0 if there is no room */
    uint64_t saved_work;
} CacheTicket;

/* The number of entries at some time. */
typedef uint32_t CacheMark;

void cache_free(Cache *cache);

/* Gives a copy of the component's count if it is known, or else a ticket for cache_store. */
bool cache_find(Cache *cache, const Residual *residual, Component part, Natural *count,
                CacheTicket *ticket);
void cache_store(Cache *cache, CacheTicket ticket, const Natural *count, uint64_t work);

static inline CacheMark cache_mark(const Cache *cache) {
    return cache->entries.count;
}

/* Forgets the entries that were begun since the mark. */
void cache_forget(Cache *cache, CacheMark mark);
