/* The tactics of free search that run the linear relaxation at every node. */
#pragma once

#include "search/neighbourhood.h"
#include "search/worker.h"

/* This is what the tactics keep between their turns. It starts zeroed, but for the worker. */
typedef struct {
    Worker *worker;
    uint64_t tree_work; /* The turns of the tree search have had so much. */
    uint64_t next_tree; /* It starts a new tree once they have had this much. */
    uint32_t trees;
    Bookmark bookmark;
    bool is_solved;       /* The programme has been solved at the root. */
    bool is_strengthened; /* It has, and more cuts there would not help. */
    bool has_dived;
    double *root_point;    /* This is the programme's solution at the root. */
    int64_t allowance;     /* A search near the bound allows the cost to be this much above it. */
    double fixed_share;    /* A neighbourhood fixes this much of what the two points agree on. */
    Neighbourhoods around; /* These are made when first needed, and keep sizes of their own. */
} BranchAndCut;

void branch_and_cut_free(BranchAndCut *tactics);

/* Each of these takes one turn from the root, and returns whether it made progress. `run` counts
 * its turns. All but the first need `is_solved`. */

/* Strengthens the root, and then searches the whole tree, for longer each time. */
bool run_tree_search(BranchAndCut *tactics, uint64_t run);
/* Searches only just above the bound, and raises it. */
bool run_bounding(BranchAndCut *tactics, uint64_t run);
/* Rounds one column after another, with few backtracks. */
bool run_dive(BranchAndCut *tactics, uint64_t run);
/* Searches near the root's point, or near the best solution. */
bool run_relaxed_neighbourhood(BranchAndCut *tactics, uint64_t run);

/* Takes the relaxation's turn in a search that follows the annotation, and in its order. It seeks a
 * solution near the relaxation's bound, so that the objective need not climb there step by step. */
void run_planned_relaxation(BranchAndCut *tactics);
