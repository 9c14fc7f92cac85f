/* Some of a network's conjuncts, as a CSP of their own that is posted to an engine of its own. */
#pragma once

#include "network/filter.h"
#include "search/relaxed_turns.h"

/* It must not move after subproblem_begin. */
typedef struct {
    Filter *filter;
    Csp csp;
    IndexVec sources; /* For each of its own variables, this gives the network's. */
    Engine engine;
    Posting posting;
    LitVec guards; /* If it was posted under guards, each constraint has its own here. */
    Search search;
    bool has_search;
    uint64_t work; /* what its searches have cost, apart from the engine's own count */
    RelaxedTurns turns;
} Subproblem;

/* Variables get the filter's working domains when they are first met, and are numbered in that
 * order from 1. A filter serves one subproblem at a time, until that is posted. */
void subproblem_begin(Subproblem *subproblem, Filter *filter);
void subproblem_free(Subproblem *subproblem);

/* Adds a variable to those on which solutions are projected, unless it is there already. */
void subproblem_declare(Subproblem *subproblem, VarId var);
Constraint *subproblem_add(Subproblem *subproblem, const Constraint *constraint);
/* Declares the scope, and adds the locals and the pieces. */
void subproblem_add_conjunct(Subproblem *subproblem, const Conjunct *conjunct);

/* Posts and propagates, and returns false on a conflict. If `guards` is not NULL, each run of
 * constraints with one origin is posted under a new guard literal, which is appended to it. */
bool subproblem_post(Subproblem *subproblem, LitVec *guards);

/* Begins, adds and posts a single conjunct, whose ith variable becomes variable i + 1. Its globals
 * are posted at the given strength. */
bool subproblem_of_conjunct(Subproblem *subproblem, Filter *filter, const Conjunct *conjunct,
                            Strength strength);

/* Looks for a solution, until the subproblem has cost `work` in all. One with guards also uses the
 * linear relaxation. */
Outcome subproblem_solve(Subproblem *subproblem, const Atom *assumptions, uint32_t count,
                         uint64_t work);
/* Sets the search up to list the solutions. */
Search *subproblem_enumerate(Subproblem *subproblem);

/* The operand of the ith variable that was added, from 0. */
static inline Operand subproblem_operand(const Subproblem *subproblem, uint32_t i) {
    return posting_operand(&subproblem->posting, ref_of(i + 1));
}

/* The engine's domain of an operand, given a set that contains it. */
const IntSet *operand_domain(Arena *arena, const Engine *engine, Operand x, const IntSet *superset);
