/* Search on one engine: decide, propagate, and on failure learn and jump back, or else take the
 * other branch. */
#pragma once

#include "search/bookmark.h"
#include "search/relaxed.h"
#include "search/solve.h"

typedef enum {
    OUTCOME_SOLUTION, /* Every variable is fixed. */
    /* No solution is left under the assumptions, or none at all if `engine->refuted` is set. */
    OUTCOME_EXHAUSTED,
    OUTCOME_PAUSED, /* It reached a limit or was stopped, and it can go on from here. */
} Outcome;

/* A style is a branching heuristic. The target is the best solution, or else a warm start. */
typedef enum {
    STYLE_PLAN,            /* It follows the annotation, and then activity. */
    STYLE_GUIDED_PLAN,     /* The annotation picks variables, and the target gives values. */
    STYLE_ACTIVITY,        /* Activity picks literals, which take their saved phases. */
    STYLE_GUIDED_ACTIVITY, /* Activity picks literals, and the target gives their values. */
    STYLE_RELAXATION, /* The point of the linear relaxation picks both, and then activity does. */
} Style;

/* A trace watches the search through these hooks. Each is optional. */
typedef struct {
    void *context;
    /* This is called after each propagation. Its events are on the trail and, if it failed, the
     * conflict is in the engine. The first event of a level is its decision. */
    void (*on_propagated)(void *context, bool consistent);
    /* This is called before each decision. `is_second` says that it is the other branch of a
     * decision that was just undone. */
    void (*on_decision)(void *context, Atom decision, bool is_second);
    /* The clause is in `engine->analysis.learned`, and the engine is yet to jump to `level`. */
    void (*on_learned)(void *context, uint32_t level);
    /* The engine has gone back to a level, for any reason. */
    void (*on_backtrack)(void *context, uint32_t level);
} Observer;

/* A branch is the decision that opened a level. */
typedef struct {
    Atom atom;
    uint32_t assumption; /* If it is an assumption, this is its index. */
    bool closed;         /* It has no other branch left. */
    bool relevant;       /* Solutions below it may differ in the projected variables. */
} Branch;

/* It must not move. */
typedef struct {
    Engine *engine;
    Brancher brancher;
    RelaxedSearch relaxed;
    Style style;
    Bookmark *bookmark; /* If this is set, the first decisions lead back to it. */
    const Observer *observer;

    VEC(Branch) branches;
    /* The levels up to this one record which part of the space is done, so no backjump may undo
     * them. */
    uint32_t backtrack_level;
    bool enumerates; /* If this is off, no branch is marked as relevant. */

    AtomVec assumptions;
    int64_t next_assumption; /* Backtracking restores this. */
    /* This is the assumption that was found false, or else LIT_TRUE. */
    Atom failed_assumption;
    /* This bound says that the objective beats the best solution. It is enforced at every level. */
    Atom cutoff;
    uint64_t work_limit; /* Search pauses once the engine has counted this much work. */

    uint32_t clause_limit;
    /* Unused transient literals are recycled once there are this many. */
    uint32_t recycle_at;
    /* These are moving averages of the learned clauses' glue, which is their number of decision
     * levels (Audemard and Simon 2009), and of the level of the conflicts. */
    double glue, depth;
    /* If this is set, it is called with each learned clause, before the backjump. */
    void (*share)(void *context);
    void *share_context;
} Search;

/* The engine must be at the root, with everything posted. `csp` has the plan, the goal and the
 * flags of the variables. */
void search_init(Search *search, Posting *posting, const Csp *csp, Wanted wanted, uint64_t seed);
void search_free(Search *search);

/* Goes back to the root, forgets which branches were done, and sets the first decisions. */
void search_assume(Search *search, const Atom *assumptions, uint32_t count);

/* Goes back to the root, and propagates the cutoff there. Returns false if the engine is refuted.
 */
bool search_propagate_root(Search *search);

/* Searches on from where it is, for at most so many more conflicts. */
Outcome search_run(Search *search, uint64_t conflicts);

/* Leaves the part of the space that agrees with the current solution on the projected variables.
 * Returns false if nothing else is left. */
bool search_move_on(Search *search);

/* Undoes the decisions above the backtrack level. */
void search_restart(Search *search);

/* Appends a core: assumptions that cannot hold together. A bound in it may be weaker than the one
 * that was assumed. The last outcome must be OUTCOME_EXHAUSTED, from a search that learns and has
 * not called search_move_on. */
void search_core(Search *search, AtomVec *core);

/* Appends the core as indices into the assumptions. */
void search_core_indices(Search *search, IndexVec *core);

/* Says whether the learned clauses involve so many of the decisions that they rule out little else.
 */
bool search_learning_is_futile(const Search *search);
