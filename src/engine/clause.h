/* Clauses: an arena of long ones, with two watched literals each, and binary ones that live in
 * the watch lists alone. */
#pragma once

#include "engine/domain.h"

typedef struct {
    uint32_t size;
    uint16_t glue; /* the fewest decision levels that its literals were seen to span */
    bool learned : 1;
    bool at_most_one : 1; /* not a clause: at most one of its literals is true */
    bool garbage : 1;
    bool locked : 1; /* the reason of an event */
    bool used : 1;   /* in a conflict since the last reduction */

    float activity;
    uint32_t resume_at; /* where the last search for a new watch ended */
    Lit lits[];
} Clause;

static inline Clause *clause_at(const Engine *engine, ClauseRef ref) {
    return (Clause *)(engine->clauses.arena.items + ref);
}

static inline uint32_t clause_words(uint32_t size) {
    return (uint32_t)(sizeof(Clause) / sizeof(uint32_t)) + size;
}

/* Runs over the clauses from the first learned one on. */
#define EACH_MOVABLE_CLAUSE(ref, engine)                                                           \
    for (ClauseRef(ref) = (engine)->clauses.first_learned; (ref) < (engine)->clauses.arena.count;  \
         (ref) += clause_words(clause_at((engine), (ref))->size))

/* Adds a clause as it stands, with no guard. */
void clauses_add_at_root(Engine *engine, const Lit *lits, uint32_t count);

/* Adds a clause that the constraints imply, of at least two literals, and watches the first two.
 * Returns the reason by which it implies the first. */
Reason clauses_add_learned(Engine *engine, const Lit *lits, uint32_t count, uint32_t glue);

void clauses_watch(Engine *engine, ClauseRef ref);

/* Unit propagation over the fresh literals. Returns false on conflict. */
bool clauses_propagate(Engine *engine);

/* Forgets the less useful half of the learned clauses. */
void clauses_reduce(Engine *engine);
/* Forgets all but the best of them. */
void clauses_purge(Engine *engine);

/* Sets the entries of the Booleans that learned or binary clauses mention. */
void clauses_mark_booleans(const Engine *engine, bool *used);
