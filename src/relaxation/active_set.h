/* The rows of the programme that the simplex method has, and its latest solution. */
#pragma once

#include "relaxation/combination.h"

typedef struct {
    Programme *programme;
    Lp *lp;
    IndexVec rows; /* Each row of the simplex has its number in the programme here. */
    double *point; /* It has a value for each column. */
    double value;  /* This is the objective function at the point. */
    bool has_point, has_guards;
    bool sheds_dense_cuts; /* If so, each is forgotten as soon as it is slack. */
    VEC(LpEntry) entries;
} ActiveSet;

/* `least_cost` is the only lower bound that the simplex is told of the cost. A tighter one would
 * only hide from it how the other columns bear on the cost. */
void active_set_init(ActiveSet *active, Programme *programme, int64_t least_cost);
void active_set_free(ActiveSet *active);

/* Passes on the engine's bounds and guards. Returns whether the point is still optimal. */
bool active_set_read_engine(ActiveSet *active);

/* Runs the simplex method for so much of the engine's work, and takes its point if it has one. */
LpStatus active_set_solve(ActiveSet *active, uint64_t work);
/* Solves with other bounds on one column, and undoes that. It needs lp_save_basis first. Returns
 * by how much the objective function rises at least, which is INFINITY if nothing is left. */
double active_set_try_bounds(ActiveSet *active, uint32_t column, Range bounds, uint64_t work);

/* Activates the rows that the point violates most. Returns how many. */
uint32_t active_set_add_violated(ActiveSet *active);
/* Notes which rows are slack after a solve. Those that have been so `patience` times leave the
 * simplex, and cuts that have long been out of it leave the programme. */
void active_set_age(ActiveSet *active, uint32_t patience);
/* Notes which rows bind at the point, which is that of the root. */
void active_set_mark_root(ActiveSet *active);
/* Closes the gaps that erased rows have left in the programme. */
void active_set_compact(ActiveSet *active);

/* Turns multipliers of the simplex into weights for the rows of the programme. */
void active_set_weights(const ActiveSet *active, LpVector multipliers, double sign,
                        WeightVec *weights);

/* A value this near to a whole number counts as one. */
#define INTEGRALITY_TOLERANCE 1e-6
