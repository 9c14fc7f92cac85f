/* Random constraint networks, and the levels of consistency read off their definitions by brute
 * force. */
#pragma once

#include "consistency/fixpoint.h"
#include "support/harness.h"

/* A few constraints of any kind, grouped into conjuncts, with some variables left undeclared. */
void any_network(Trial *trial, int seed);
/* Binary constraints on a few variables, and at times one that is wider. */
void any_binary_network(Trial *trial, int seed);

/* The origins of a trial's conjuncts run from 1 up to this. */
static inline OriginId last_conjunct(const Csp *csp) {
    return csp->origins.count - 1;
}

/* Whether the variable is declared, or used by two conjuncts. */
bool is_shared(const Csp *csp, VarId var);
/* Lists the conjunct's shared variables, ascending, and returns their number. */
uint32_t scope_of(const Csp *csp, OriginId conjunct, VarId *scope);
enum { MAX_SCOPE = 32 };

/* Whether some values of its locals satisfy the conjunct, given those of its scope. */
bool conjunct_holds(const Csp *csp, OriginId conjunct, int64_t *values);

/* The declared domains by VarId, in the CSP's arena. */
const IntSet **declared_domains(Csp *csp);

/* Narrows the domains to the node, bounds or arc level. Returns false on a wipe-out. */
bool reach_by_definition(Csp *csp, Consistency level, const IntSet **domains);

/* Calls `visit` with each assignment to these variables from these domains, which are by VarId.
 * The other variables keep their least values. */
void each_assignment(const Csp *csp, const VarId *variables, uint32_t count,
                     const IntSet *const *domains, void (*visit)(void *context, int64_t *values),
                     void *context);

/* The distinct solutions on the declared variables, each as its hash, ascending. */
IntVec projected_solutions(Csp *csp);
int64_t hash_of_declared(const Csp *csp, const int64_t *values);
void assert_same_solutions(IntVec *found, const IntVec *expected, int seed);
