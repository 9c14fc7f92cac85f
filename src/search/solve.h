/* Solving a CSP: presolve, search, and a check of each solution against the CSP as given. */
#pragma once

#include "base/counters.h"
#include "base/stop.h"
#include "csp/csp.h"

typedef struct {
    Counters counts;
    Profile profile; /* This is empty unless the options ask for it. */
    uint64_t solutions;
    bool has_objective, has_bound;
    int64_t objective; /* This is the value of the best solution. */
    int64_t bound;     /* No solution is better than this. */
} Statistics;

/* This says which solutions of a satisfaction problem are wanted. */
typedef enum {
    WANT_ONE,
    WANT_ALL_SHOWN,    /* One is wanted for each assignment to the shown variables. */
    WANT_ALL_DECLARED, /* One is wanted for each assignment to the declared variables. */
} Wanted;

/* Says whether two solutions that differ in this variable count as two. */
static inline bool tells_apart(const Variable *variable, Wanted wanted) {
    return wanted == WANT_ALL_SHOWN ? variable->shown : variable->declared;
}

/* Zeroed options are the defaults. */
typedef struct {
    Wanted wanted;
    bool free_search; /* The CSP's search plan is only advice. */
    bool no_learning;
    bool no_presolve;
    bool profiles; /* The statistics are to say what each method contributed. */
    uint64_t seed;
    uint32_t threads;     /* 0 means 1. */
    uint32_t part, parts; /* If parts > 0, only this part is searched, counted from 0. */
    const Stop *stop;
    uint64_t work_limit; /* Unless this is 0, search stops once an engine has done this much. */
    /* If this is given, the checking build stops at whatever excludes this solution. It has an
     * entry for each variable, which may be UNKNOWN_VALUE. There must be no parts. */
    const int64_t *known;

    /* The callbacks may come from any thread, but never two at once. */
    void *context;
    /* Gets a value for each variable; with an objective, each solution beats the one before.
     * Returns whether to go on. */
    bool (*on_solution)(void *context, const int64_t *values);
    /* If this is given, it gets the name of the tactic that found a solution, before that call. */
    const char **tactic;
    /* If this is given, it is called often while search runs. */
    void (*on_progress)(void *context, const Statistics *statistics);
} SolveOptions;

typedef enum {
    SOLVE_EXHAUSTED, /* There is no further solution, or no better one. */
    SOLVE_STOPPED,   /* The stop or on_solution ended it, or only one was wanted. */
    /* There is a solution, and a proof that the objective improves without end. */
    SOLVE_UNBOUNDED,
    SOLVE_FAULTY, /* An assignment failed its check, which is an internal error. */
} SolveStatus;

typedef struct {
    SolveStatus status;
    OriginId culprit; /* This is the constraint that the faulty assignment broke. */
    /* If it is unbounded, this variable goes to infinity. A declared one is preferred. */
    VarId runaway;
    Statistics statistics;
} SolveResult;

SolveResult solve(const Csp *csp, const SolveOptions *options);
