/* Conjuncts on one engine, each under a guard literal, so that those that a refutation does not
 * need can be dropped. A conjunct's place is its index in the order of adding. */
#pragma once

#include "network/subproblem.h"

typedef enum { STANDING_OPEN, STANDING_NEEDED, STANDING_DROPPED } Standing;

/* It must not move after switchboard_begin. */
typedef struct {
    Subproblem subproblem;
    VEC(Standing) standings; /* by place */
    LitVec guards;           /* by place, ascending */
    AtomVec atoms;

    /* If set, this is called for a needed conjunct, while the engine has a solution of the others. */
    void (*on_needed)(void *context, uint32_t place);
    void *context;
} Switchboard;

/* Variables get the filter's domains in hand. Neighbouring conjuncts must differ in origin. */
void switchboard_begin(Switchboard *board, Filter *filter);
void switchboard_add(Switchboard *board, const Conjunct *conjunct, Standing standing);
void switchboard_post(Switchboard *board);
void switchboard_free(Switchboard *board);

/* Switches an open conjunct on or off for good. */
void switchboard_settle(Switchboard *board, uint32_t place, Standing standing);

/* Solves with all open conjuncts and, if there is no solution, drops those that played no part.
 * Here and below, `work` is as for subproblem_solve. */
Outcome switchboard_refute(Switchboard *board, uint64_t work);

/* Settles every open conjunct, given that together they have no solution. Returns false if the
 * stop or the end of the work came first. */
bool switchboard_shrink(Switchboard *board, uint64_t work);
