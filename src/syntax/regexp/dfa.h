/* Deterministic automata, in the form that the `regular` constraint takes. */
#pragma once

#include "syntax/regexp/nfa.h"

/* The symbols are classes of consecutive values, which together cover -INT_LIMIT..INT_LIMIT.
 * States count from 1, which is the start, and a next state of 0 rejects. */
typedef struct {
    VEC(Range) classes;
    IntVec next; /* a row for each state, with a column for each class */
    IntVec accepting;
} Dfa;

/* Fills a zeroed Dfa. Returns false if that takes more than about a second's work. */
bool dfa_build(Dfa *dfa, const Nfa *nfa, Fragment whole);
void dfa_free(Dfa *dfa);
