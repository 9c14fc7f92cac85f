/* The rows or the columns of a matrix, grouped by their number of entries in linked lists. */
#pragma once

#include "lp/lists.h"

typedef struct {
    uint32_t next, previous;
} BucketLink;

/* The links of the `size` members come first. Then each count has the head of its ring. */
typedef struct {
    VEC(BucketLink) links;
    uint32_t size;
} Buckets;

static inline void buckets_reset(Buckets *buckets, uint32_t size, uint32_t largest_count) {
    VEC_RESERVE(&buckets->links, (size_t)size + largest_count + 1);
    buckets->size = size;
    for (uint32_t head = size; head <= size + largest_count; head++)
        buckets->links.items[head] = (BucketLink){head, head};
}

static inline void buckets_insert(Buckets *buckets, uint32_t member, uint32_t count) {
    BucketLink *links = buckets->links.items;
    uint32_t head = buckets->size + count;
    links[member] = (BucketLink){links[head].next, head};
    links[links[head].next].previous = member;
    links[head].next = member;
}

static inline void buckets_remove(Buckets *buckets, uint32_t member) {
    BucketLink *links = buckets->links.items, link = links[member];
    links[link.previous].next = link.next;
    links[link.next].previous = link.previous;
}

#define EACH_IN_BUCKET(member, buckets, count)                                                     \
    for (uint32_t member = (buckets)->links.items[(buckets)->size + (count)].next;                 \
         (member) < (buckets)->size; (member) = (buckets)->links.items[member].next)
