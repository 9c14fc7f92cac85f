/* Passing short learned clauses between the workers of a team.
 *
 * All workers post the same CSP in the same way, so their first variables have the same numbers.
 * A clause travels as atoms, since each engine numbers its later bound literals for itself. */
#pragma once

#include "search/team.h"

typedef struct {
    Team *team;
    Engine *engine;
    uint32_t booleans, integers; /* how many all workers have in common */
    bool only_gives;
    AtomVec outgoing, incoming;
    LitVec literals; /* This holds the clause that is being imported. */
    uint64_t read;   /* how much of the team's list it has seen */
} Exchange;

/* Once the engine is posted, and before anything of the worker's own is added. */
void exchange_init(Exchange *exchange, Team *team, Engine *engine);
void exchange_free(Exchange *exchange);

/* Notes the clause that was just derived, if it is worth passing on. For Search.share. */
void exchange_offer(void *context);

/* At the root: publishes the noted clauses, and adds those of the other workers. */
void exchange_clauses(Exchange *exchange);
