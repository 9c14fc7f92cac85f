/* Conjuncts on one engine, each switched by a literal, from which those that a refutation can do
 * without are dropped. A conjunct is known by its place in the order of adding. */
#pragma once

#include "network/subproblem.h"

typedef enum { STANDING_OPEN, STANDING_NEEDED, STANDING_DROPPED } Standing;

/* Once it is begun, it must not move. */
typedef struct {
    Subproblem subproblem;
    VEC(Standing) standings; /* by place */
    LitVec guards;           /* by place, ascending */
    AtomVec atoms;

    /* Optional. Hears that a conjunct is needed, while the engine has a solution of the others. */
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
