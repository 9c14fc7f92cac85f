/* Nondeterministic automata over integers, built from the inside out (Thompson's construction). */
#pragma once

#include "base/intset.h"
#include "base/vec.h"

enum { NFA_MAX_STATES = 1 << 20 };
#define NFA_NOWHERE UINT32_MAX
#define NFA_UNLIMITED INT64_C(-1)

/* A state either reads a value and moves to `next`, or moves freely to `next` and to `other`. */
typedef struct {
    const IntSet *reads; /* NULL if it moves freely */
    uint32_t next, other;
} NfaState;

/* A zeroed Nfa is empty. */
typedef struct {
    VEC(NfaState) states;
    bool too_large; /* a repetition was left out, so the automaton must not be used */
} Nfa;

/* The automaton of one subexpression. Nothing leaves its exit yet. When it is made, it owns the
 * states from `first` to the last, which is what lets a repetition copy it. */
typedef struct {
    uint32_t first, entry, exit;
} Fragment;

/* Each takes the fragments that were made last, in the order of their making. */
Fragment nfa_read(Nfa *nfa, const IntSet *values);
Fragment nfa_sequence(Nfa *nfa, Fragment before, Fragment after);
Fragment nfa_choice(Nfa *nfa, Fragment left, Fragment right);
Fragment nfa_repeat(Nfa *nfa, Fragment body, int64_t least, int64_t most);
