/* Passing short learned clauses between the workers of a team, as portfolio SAT solvers do (Hamadi,
 * Jabbour and Sais 2009).
 *
 * All workers post the same CSP in the same way, so their first variables have the same numbers. A
 * clause travels as atoms, since each engine numbers its later bound literals for itself. */
#pragma once

#include "search/team.h"

typedef struct {
    Team *team;
    Engine *engine;
    uint32_t booleans, integers; /* All workers have this many variables in common. */
    bool only_exports;
    AtomVec outgoing, incoming;
    LitVec literals; /* This holds the clause that is being imported. */
    uint64_t read;   /* It has seen this much of the team's list. */
} Exchange;

/* This must be called once the CSP is posted, and before the worker adds any variable of its own.
 */
void exchange_init(Exchange *exchange, Team *team, Engine *engine);
void exchange_free(Exchange *exchange);

/* Notes the clause that was just learned, if it is worth passing on. This is a hook for
 * Search.share. */
void exchange_export(void *context);

/* Publishes the noted clauses, and adds those of the other workers. The engine must be at the root.
 */
void exchange_clauses(Exchange *exchange);
