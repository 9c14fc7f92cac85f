/* Long clauses live in an arena, and have two watched literals each (Moskewicz, Madigan, Zhao,
 * Zhang and Malik 2001). Binary clauses live in the watch lists alone. */
#pragma once

#include "engine/domain.h"

typedef struct {
    uint32_t size;
    /* The glue, or LBD, is the fewest decision levels that its literals were seen to span. */
    uint16_t glue;
    bool learned : 1;
    bool at_most_one : 1; /* It is no clause, but says that at most one of its literals is true. */
    bool garbage : 1;
    bool locked : 1; /* It is the reason of an event on the trail. */
    bool used : 1;   /* It took part in a conflict since the last reduction. */

    float activity;
    uint32_t resume_at; /* The last search for a new watch ended here. */
    Lit lits[];
} Clause;

static inline Clause *clause_at(const Engine *engine, ClauseRef ref) {
    return (Clause *)(engine->clauses.arena.items + ref);
}

static inline uint32_t clause_words(uint32_t size) {
    return (uint32_t)(sizeof(Clause) / sizeof(uint32_t)) + size;
}

/* Runs over the clauses from the first learned one on, which a reduction may move. */
#define EACH_MOVABLE_CLAUSE(ref, engine)                                                           \
    for (ClauseRef(ref) = (engine)->clauses.first_learned; (ref) < (engine)->clauses.arena.count;  \
         (ref) += clause_words(clause_at((engine), (ref))->size))

/* Adds a clause as it stands, with no guard. */
void clauses_add_at_root(Engine *engine, const Lit *lits, uint32_t count);

/* Adds a clause that the constraints imply, of at least two literals, and watches the first two.
 * Returns the reason by which it implies the first. */
Reason clauses_add_learned(Engine *engine, const Lit *lits, uint32_t count, uint32_t glue);

void clauses_watch(Engine *engine, ClauseRef ref);

/* Runs unit propagation on the pending literals. Returns false on conflict. */
bool clauses_propagate(Engine *engine);

/* Forgets the less useful half of the learned clauses. */
void clauses_reduce(Engine *engine);
/* Forgets all but the best of them. */
void clauses_purge(Engine *engine);

/* Sets `used` for each Boolean that a learned or watched clause mentions. */
void clauses_mark_booleans(const Engine *engine, bool *used);
