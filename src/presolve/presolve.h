/* Simplifying a CSP. No solution of the declared variables is lost, and the variables keep their
 * numbers; new ones may follow them. */
#pragma once

#include "base/counters.h"
#include "csp/csp.h"

/* An alias gives a variable's value in terms of another's, as offset + root or offset - root. */
typedef struct {
    VarId root;
    bool negated;
    int64_t offset;
} Alias;

/* Returns the alias of an operand, given that of its variable. */
static inline Alias alias_of_ref(Alias alias, Ref ref) {
    return ref_is_negated(ref) ? (Alias){alias.root, !alias.negated, 1 - alias.offset} : alias;
}

typedef struct {
    /* This CSP borrows from the original. Only the domains of roots count: each takes in those of
     * its aliases, whose defining equations are gone. Its plan is presolve's own advice, for a
     * model that gives none. */
    Csp csp;
    Alias *aliases; /* Each variable has one, and a root is its own. */
    Profile profile;
    MethodCounts *counts; /* These are the counts of the step that is running. */
} Presolved;

/* An observer is called after each step, with the step's name. */
typedef void PresolveObserver(void *context, const Presolved *presolved, const char *step);

/* Zeroed options are the defaults. */
typedef struct {
    bool has_relaxation; /* Search will have the linear relaxation, so it needs no surrogate. */
    PresolveObserver *observe;
    void *context;
} PresolveOptions;

void presolve(Presolved *result, const Csp *csp);
void presolve_with(Presolved *result, const Csp *csp, PresolveOptions options);
void presolved_free(Presolved *presolved);
