/* Linear programmes in floating point, solved by the bounded dual simplex method.
 *
 *   minimise  sum(cost[j] * x[j])
 *   where     lower[i] <= sum(a[i][j] * x[j]) <= upper[i]  for each row i
 *             lower[j] <= x[j] <= upper[j]                 for each column j
 *
 * A missing bound is -INFINITY or INFINITY. The programme may be changed between solves, and each
 * solve starts from the last basis. All numbers that pass this interface are unscaled. They are
 * right only to a tolerance, so a caller that needs a proof checks them exactly. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct Lp Lp;

typedef struct {
    uint32_t index; /* of a column or a row */
    double value;
} LpEntry;

/* A sparse vector. One that the programme returns is valid until the next call on it. */
typedef struct {
    const LpEntry *entries;
    uint32_t count;
} LpVector;

typedef enum {
    LP_OPTIMAL,
    LP_INFEASIBLE,
    LP_UNBOUNDED, /* The values are feasible, and lp_ray improves them without end. */
    LP_CUT_OFF,   /* The multipliers show that the optimum exceeds the cut-off. */
    LP_STOPPED,   /* The work ran out. The next solve goes on from here. */
    LP_FAILED,    /* Rounding errors prevented an answer. The next solve starts afresh. */
} LpStatus;

typedef struct {
    uint64_t work; /* the most that this solve may add to lp_work */
    double cutoff; /* or INFINITY */
} LpLimits;

Lp *lp_new(void);
void lp_free(Lp *lp);

/* Columns and rows are numbered from 0 as they are added. A new column is in no row. A row names
 * a column at most once. */
uint32_t lp_add_column(Lp *lp, double lower, double upper, double cost);
uint32_t lp_add_row(Lp *lp, LpVector row, double lower, double upper);
/* `doomed` has an entry for each row, and only rows that are slack may go. The rest keep their
 * order. */
void lp_remove_rows(Lp *lp, const bool *doomed);
void lp_set_bounds(Lp *lp, uint32_t column, double lower, double upper);
void lp_set_row_bounds(Lp *lp, uint32_t row, double lower, double upper);
void lp_set_cost(Lp *lp, uint32_t column, double cost);

LpStatus lp_solve(Lp *lp, LpLimits limits);

/* The effort of all calls so far, in about one unit for each nonzero that was touched. */
uint64_t lp_work(const Lp *lp);
uint64_t lp_iterations(const Lp *lp);

/* What follows describes the basis at which the last solve ended. */

/* The value of each column. */
const double *lp_values(Lp *lp);
/* The optimum; after LP_CUT_OFF or LP_STOPPED, a lower bound on it, or -INFINITY. */
double lp_objective(Lp *lp);
/* A multiplier y[i] for each row that has one: positive only where it weighs the row's lower bound,
 * and negative only where it weighs the upper one. So sum(y[i] * row[i]) >= sum(y[i] * bound[i]).
 * After LP_INFEASIBLE, no point within the columns' bounds satisfies that inequality. Otherwise
 * they are the dual values, and the reduced costs are cost - sum(y[i] * a[i]). */
LpVector lp_multipliers(Lp *lp);
/* After LP_UNBOUNDED, a direction over the columns that keeps feasibility and lowers the cost. */
LpVector lp_ray(Lp *lp);

bool lp_column_is_basic(const Lp *lp, uint32_t column);
/* Whether the row's own slack variable is basic. */
bool lp_row_is_slack(const Lp *lp, uint32_t row);
/* For a basic column, the multipliers of the rows whose sum is its row of the simplex tableau: in
 * that sum it has the coefficient 1, and every other basic column has 0. */
LpVector lp_tableau_multipliers(Lp *lp, uint32_t column);

/* Remembers the basis, so that trial solves, as in strong branching, can be undone cheaply. Only
 * bounds may change in between, and the caller puts those back. A basis can be restored many times.
 */
void lp_save_basis(Lp *lp);
void lp_restore_basis(Lp *lp);
