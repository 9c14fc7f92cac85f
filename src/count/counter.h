/* Counting on one engine, by a depth-first search that takes independent components one at a
 * time. */
#pragma once

#include "base/stack.h"
#include "count/cache.h"
#include "count/pruning.h"
#include "search/solve.h"

/* It must not move, and serves only the thread that made it. */
typedef struct {
    Engine engine;
    Posting posting;
    Residual residual;
    Cache cache;
    Pruner pruner;      /* The owner may set this up after counter_init. */
    uint64_t solutions; /* These are the nodes at which nothing was left to count. */
    StackGuard stack;
    bool is_cut_short; /* The stop was requested, or the stack ran out. */

    uint32_t clause_limit;
    uint32_t periods_without_solution; /* This many periods of conflicts have passed without a
                                          solution. */
    uint64_t earlier_solutions; /* This many solutions were found before the current period. */
    uint64_t earned_work;       /* what splitting may spend, beside its share of the engine's */
} Counter;

/* Posts the CSP. Returns false if that refutes it; it is to be freed either way. */
bool counter_init(Counter *counter, const Csp *csp, const Alias *aliases, const SearchPlan *plan,
                  const SolveOptions *options);
void counter_free(Counter *counter);

/* Asserts the atom and propagates. If that fails, the engine may have gone back further than the
 * present level: that shows that the levels it left have no solution. */
bool counter_enter(Counter *counter, Atom atom);

/* Whether the search is to give up the node at this level. */
bool counter_must_leave(const Counter *counter, uint32_t level);

/* A decision on the component's variables, on a counted one if there is any. Returns false if all
 * are fixed. */
bool counter_choose(const Counter *counter, Component component, Atom *decision, bool *is_counted);

/* The number of the component's solutions, or a lower bound if it is cut short. */
Natural counter_count(Counter *counter, Component component);
