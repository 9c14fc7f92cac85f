/* A conjunct as a table of the tuples that it allows: what the textbook algorithms check. */
#pragma once

#include "network/filter.h"

/* A variable's values in ascending order, as they were when the tables were made. */
typedef struct {
    const int64_t *values; /* This is NULL until the variable is listed. */
    uint32_t count;
} Listing;

/* A tuple is a mixed-radix number. Its digits are indices into the listings, and the last
 * variable's digit is the least significant. */
typedef struct {
    const Conjunct *conjunct;
    const Listing *listings; /* by VarId */
    uint64_t tuples;
    uint8_t *bits; /* NULL if the conjunct has no table */
} Relation;

Listing list_domain(Arena *arena, const IntSet *domain);

/* Tabulates the conjunct on the network's domains, which the listings must hold. */
Relation relation_of(Filter *filter, const Conjunct *conjunct, const Listing *listings,
                     Arena *arena);

static inline const Listing *relation_listing(const Relation *relation, uint32_t position) {
    return &relation->listings[relation->conjunct->variables[position]];
}

static inline bool relation_allows(const Relation *relation, uint64_t tuple) {
    return relation->bits[tuple / 8] >> (tuple % 8) & 1;
}

/* Splits a tuple into its digits. */
void relation_places(const Relation *relation, uint64_t tuple, uint32_t *places);
