/* Open addressing with linear probing, at most half full. */
#include "base/hash.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size) {
    const unsigned char *next = bytes;
    hash = hash_mix(hash, size);

    uint64_t word = 0;
    for (; size >= sizeof word; size -= sizeof word, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = hash_mix(hash, word);
    }

    word = 0;
    while (size > 0)
        word = word << 8 | next[--size];
    return hash_mix(hash, word);
}

static void place(HashTable *table, HashSlot slot) {
    uint32_t at = slot.hash & table->mask;
    while (table->slots[at].entry)
        at = (at + 1) & table->mask;
    table->slots[at] = slot;
}

static void grow(HashTable *table) {
    HashSlot *old = table->slots;
    size_t old_size = old ? (size_t)table->mask + 1 : 0;
    size_t size = old ? old_size * 2 : 16;
    if (size > UINT32_MAX) memory_exhausted();

    table->slots = NEW_ARRAY(HashSlot, size);
    table->mask = (uint32_t)(size - 1);
    for (size_t i = 0; i < old_size; i++)
        if (old[i].entry) place(table, old[i]);
    free(old);
}

void hash_insert(HashTable *table, uint64_t hash, uint32_t index) {
    if (table->count >= table->mask / 2) grow(table);
    place(table, (HashSlot){(uint32_t)hash, index + 1});
    table->count++;
}

void hash_free(HashTable *table) {
    free(table->slots);
    *table = (HashTable){0};
}
