/* The first hash of a text finds its place in the table; a second, seeded by it, tells it apart. */
#include "cli/seen.h"

bool seen_add(Seen *seen, const char *text, size_t length) {
    uint64_t key = hash_bytes(0, text, length);
    uint64_t hash = hash_bytes(key, text, length);

    HashProbe probe = hash_probe(&seen->table, key);
    while (hash_next(&seen->table, &probe))
        if (seen->hashes.items[probe.index] == hash) return false;

    hash_insert(&seen->table, key, seen->hashes.count);
    VEC_PUSH(&seen->hashes, hash);
    return true;
}

void seen_free(Seen *seen) {
    hash_free(&seen->table);
    VEC_FREE(&seen->hashes);
}
