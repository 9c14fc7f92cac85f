/* Branching on the solution of the linear relaxation. */
#pragma once

#include "relaxation/relaxation.h"
#include "search/branch.h"

typedef enum {
    FRACTION_TREE,        /* It picks the column that raises the bound most on both sides. */
    FRACTION_GUIDED_TREE, /* It does the same, and goes first towards the target. */
    /* The dives pick the column that is the safest to round. */
    FRACTION_DIVE_UP,
    FRACTION_DIVE_NEAREST,
    FRACTION_DIVE_CHEAPEST,
    FRACTION_DIVE_GUIDED,
} FractionRule;

/* This is by how much the bound has risen for each unit that a column was moved, down and up. */
typedef struct {
    double sums[2];
    uint32_t counts[2];
} PseudoCost;

typedef struct {
    Relaxation *relaxation;
    Brancher *brancher;
    FractionRule rule;
    uint32_t builds;          /* The pseudo-costs are those of this build of the programme. */
    PseudoCost *pseudo_costs; /* They are indexed by column. */
    uint8_t *ranks;           /* So are these, which say which columns are decided first. */
    PseudoCost overall;
    uint64_t trial_work,
        tree_work; /* Strong branching and the nodes themselves have had so much. */

    /* This is the last decision on a fractional column, until its effect has been noted. */
    struct {
        uint32_t column, level;
        bool is_up;
        double distance, value;
        uint64_t conflicts;
    } last;

    /* While a point that is whole is being turned into decisions, the simplex has nothing to add.
     */
    struct {
        bool is_on;
        uint32_t level, next;
        uint64_t conflicts;
    } following;
} FractionalBrancher;

void fractional_init(FractionalBrancher *fractional, Relaxation *relaxation, Brancher *brancher);
void fractional_free(FractionalBrancher *fractional);

/* Says whether the engine can still take the whole point that is being followed. */
bool fractional_is_following(FractionalBrancher *fractional);

static inline void fractional_stop_following(FractionalBrancher *fractional) {
    fractional->following.is_on = false;
}

/* Returns false if the relaxation has no point, or nothing left to decide. */
bool branch_by_relaxation(FractionalBrancher *fractional, Atom *decision);
