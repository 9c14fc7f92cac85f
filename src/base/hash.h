/* Hash functions, and a table that finds items which the caller keeps in an array.
 *
 *     HashProbe probe = hash_probe(&table, hash);
 *     while (hash_next(&table, &probe))
 *         if (equal(items[probe.index], wanted)) return probe.index;
 *     hash_insert(&table, hash, new_index);
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t hash;
    uint32_t entry; /* the item's index plus one; 0 in a free slot */
} HashSlot;

/* A zeroed HashTable is empty. */
typedef struct {
    HashSlot *slots;
    uint32_t mask, count;
} HashTable;

typedef struct {
    uint32_t hash, slot;
    uint32_t index; /* the candidate that hash_next found */
} HashProbe;

/* Folds a value into a running hash. */
static inline uint64_t hash_mix(uint64_t hash, uint64_t value) {
    __extension__ unsigned __int128 product = (hash + UINT64_C(0x2545F4914F6CDD1D)) ^ value;
    product *= UINT64_C(0x9E3779B97F4A7C15);
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size);

static inline HashProbe hash_probe(const HashTable *table, uint64_t hash) {
    return (HashProbe){.hash = (uint32_t)hash, .slot = (uint32_t)hash & table->mask};
}

/* Moves to the next item that was inserted with the probe's hash. */
static inline bool hash_next(const HashTable *table, HashProbe *probe) {
    while (table->slots && table->slots[probe->slot].entry) {
        HashSlot slot = table->slots[probe->slot];
        probe->slot = (probe->slot + 1) & table->mask;
        if (slot.hash == probe->hash) {
            probe->index = slot.entry - 1;
            return true;
        }
    }
    return false;
}

void hash_insert(HashTable *table, uint64_t hash, uint32_t index);
void hash_free(HashTable *table);
