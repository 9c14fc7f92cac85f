/* The texts that have been printed, remembered by 96 bits of hash each.
 *
 * Among a billion texts, the chance that two are mistaken for one is below 10^-11. */
#pragma once

#include "base/hash.h"
#include "base/vec.h"

/* A zeroed Seen is empty. */
typedef struct {
    HashTable table; /* holds 32 of the bits */
    VEC(uint64_t) hashes;
} Seen;

/* Returns false if the text was there already. */
bool seen_add(Seen *seen, const char *text, size_t length);
void seen_free(Seen *seen);
