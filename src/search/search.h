/* Search on one engine: decide, propagate, and on failure learn and jump back, or else take the
 * other branch. */
#pragma once

#include "search/branch.h"
#include "search/solve.h"

typedef enum {
    OUTCOME_SOLUTION,  /* every variable is fixed */
    OUTCOME_EXHAUSTED, /* nothing is left under the assumptions; see `engine->refuted` */
    OUTCOME_PAUSED,    /* at a limit or the stop; it can go on from here */
} Outcome;

typedef enum {
    STYLE_PLAN,            /* the model's annotation, and then activity */
    STYLE_GUIDED_PLAN,     /* its order of variables, with the target's values */
    STYLE_ACTIVITY,        /* each literal as it last was */
    STYLE_GUIDED_ACTIVITY, /* each as in the target */

} Style;

/* What a trace sees. Each hook is optional. */
typedef struct {
    void *context;
    /* After each propagation. Its events are on the trail and, if it failed, the conflict is in
     * the engine. The first event of a level is its decision. */
    void (*on_propagated)(void *context, bool consistent);
    /* Before a decision is made. `is_second` if it is the other branch of one just undone. */
    void (*on_decision)(void *context, Atom decision, bool is_second);
    /* The clause is in `engine->analysis.learned`, and the engine is yet to jump to `level`. */
    void (*on_learned)(void *context, uint32_t level);
    /* The engine has gone back to a level, for any reason. */
    void (*on_backtrack)(void *context, uint32_t level);
} Observer;

/* The decision that opened a level. */
typedef struct {
    Atom atom;
    uint32_t assumption; /* its index, if it is one */
    bool closed;         /* it has no other branch left */
    bool relevant;       /* solutions below it may differ in the projected variables */
} Branch;

typedef struct {
    Engine *engine;
    Brancher brancher;
    Style style;
    const Observer *observer;

    VEC(Branch) branches;
    /* Levels up to here record which part of the space is done, so no jump may undo them. */
    uint32_t floor;
    bool enumerates; /* whether `relevant` is worked out */

    AtomVec assumptions;
    int64_t next_assumption; /* reversible */
    Atom failed_assumption;  /* if it was found false; LIT_TRUE otherwise */
    Atom ceiling;            /* enforced at every level: the objective beats the best solution */
    uint64_t work_limit;     /* it pauses once the engine has counted this much work */

    uint32_t clause_limit;
    uint32_t recycle_at; /* the number of transient literals at which unused ones are recycled */
    double glue, depth;  /* moving averages over conflicts */
    /* Optional: called with each learned clause, before the jump. */
    void (*share)(void *context);
    void *share_context;
} Search;

/* At the root, once all is posted. `csp` has the plan, the goal and the flags of variables. */
void search_init(Search *search, Posting *posting, const Csp *csp, Wanted wanted, uint64_t seed);
void search_free(Search *search);

/* Goes back to the root, forgets which branches were done, and sets the first decisions. */
void search_assume(Search *search, const Atom *assumptions, uint32_t count);

/* Searches on from where it is, for at most so many more conflicts. */
Outcome search_run(Search *search, uint64_t conflicts);

/* After a solution: leaves the part of the space that agrees with it on the projected variables.
 * Returns false if nothing else is left. */
bool search_move_on(Search *search);

/* Undoes the decisions that it is free to. */
void search_restart(Search *search);

/* After OUTCOME_EXHAUSTED, with learning and no search_move_on: appends assumptions that cannot
 * hold together. A bound may be weaker than the one that was assumed. */
void search_core(Search *search, AtomVec *core);

/* The same, as indices into the assumptions. */
void search_core_indices(Search *search, IndexVec *core);

/* Whether the learned clauses speak of so many of the decisions that they rule out little else. */
bool search_learning_is_futile(const Search *search);
