/* Conjuncts on one engine, each under a guard literal, so that those that a refutation does not
 * need can be dropped. A conjunct's place is its index in the order of adding. */
#pragma once

#include "network/subproblem.h"

typedef enum { GUARD_UNDECIDED, GUARD_NEEDED, GUARD_DROPPED } GuardState;

/* It must not move after guarded_set_begin. */
typedef struct {
    Subproblem subproblem;
    VEC(GuardState) states; /* by place */
    LitVec guards;          /* by place, ascending */
    AtomVec atoms;

    /* If set, this is called for a needed conjunct, while the engine has a solution of the others.
     */
    void (*on_needed)(void *context, uint32_t place);
    void *context;
} GuardedSet;

/* Variables get the filter's working domains. Neighbouring conjuncts must differ in origin. */
void guarded_set_begin(GuardedSet *guarded, Filter *filter);
void guarded_set_add(GuardedSet *guarded, const Conjunct *conjunct, GuardState state);
void guarded_set_post(GuardedSet *guarded);
void guarded_set_free(GuardedSet *guarded);

/* Switches an open conjunct on or off for good. */
void guarded_set_settle(GuardedSet *guarded, uint32_t place, GuardState state);

/* Solves with all open conjuncts and, if there is no solution, drops those that played no part.
 * Here and below, `work` is as for subproblem_solve. */
Outcome guarded_set_refute(GuardedSet *guarded, uint64_t work);

/* Returns whether a solution was found without each open conjunct in turn. */
bool guarded_set_needs_each(GuardedSet *guarded, uint64_t work);

/* Settles every open conjunct, given that together they have no solution. Returns false if the
 * stop or the end of the work came first. */
bool guarded_set_shrink(GuardedSet *guarded, uint64_t work);
