/* The state that the files of the simplex method share. Its methods follow Koberstein, "The dual
 * simplex method, techniques for a fast and stable implementation" (2005).
 *
 * The caller edits the *programme*. A solve first brings the *working form* up to date with it:
 *
 *   minimise cost * x   where   [A I] x = 0   and   lower <= x <= upper,
 *
 * all scaled. Its *variables* are the columns, and then a slack for each row. Values, duals and
 * factors are kept from solve to solve, and the sets below say what needs attention, so the cost of
 * a solve is that of its changes and its pivots. */
#pragma once

#include "base/arith.h"
#include "base/contract.h"
#include "base/random.h"
#include "lp/factor.h"
#include "lp/index_set.h"

#include <math.h>

#define PRIMAL_TOLERANCE 1e-7
#define DUAL_TOLERANCE 1e-7
/* No entry of the tableau that is smaller than this becomes a pivot. */
#define PIVOT_TOLERANCE 1e-9
/* A variable is not put at a bound this far away if that can be avoided, as it would drown the
 * other values. */
#define FAR 1e8

#define NO_INDEX UINT32_MAX

typedef struct {
    double lower, upper;
} LpBounds;

typedef struct {
    LpBounds bounds;
    double cost;
} LpColumn;

typedef struct {
    VEC(LpColumn) columns;
    VEC(LpBounds) row_bounds;
    Lists rows;
} LpProgramme;

/* Those from STATE_LOWER on are *movable*: they may enter the basis. */
typedef enum { STATE_BASIC, STATE_FIXED, STATE_LOWER, STATE_UPPER, STATE_FREE } State;

/* A variable of the working form. */
typedef struct {
    double lower, upper;
    double tolerance; /* by how much it may pass them */
    double cost;
} LpVariable;

/* A basis and its solution: all that lp_save_basis keeps, apart from the factors. */
typedef struct {
    /* By variable. */
    uint8_t *state;
    uint32_t *position; /* if it is basic */
    double *value;
    double *reduced; /* its reduced cost, if it is movable */
    /* By position. */
    uint32_t *basic;
    double *weight; /* the squared norm of that row of the basis's inverse */
    /* By row. */
    double *dual;

    double objective; /* at the true costs */
    uint64_t movable_entries;
    uint64_t drift; /* how much updating the solution has seen since it was computed */
} Basis;

typedef struct {
    Basis basis;
    Triangles lu;
    IndexVec violated, mispriced;
    IndexSet moved; /* variables whose bounds have been changed since */
    LpStatus status;
    double bound;
    bool is_held;
} Snapshot;

/* A place where the slope of the dual objective falls, as a reduced cost reaches zero. */
typedef struct {
    double ratio;
    double size; /* the magnitude of the variable's entry in the pivot row */
    double drop; /* by how much the slope falls, or INFINITY if the variable cannot flip */
    uint32_t variable;
} Breakpoint;

struct Lp {
    LpProgramme programme;

    /* The working form. The programme may have more columns and rows, which wait to be loaded. */
    uint32_t column_count, row_count, variable_count;
    uint32_t capacity;    /* of every array by variable, position or row */
    uint32_t rows_scaled; /* how many rows there were when the columns' scales were chosen */
    Lists columns, rows;  /* of [A I] */
    LpVariable *variables;
    double *scale;     /* by variable, what a unit of it is in the programme */
    double cost_scale; /* likewise for the objective */
    double *shift;     /* by variable, what has been added to its cost */
    bool has_costs;

    Basis basis;
    Factor factor;
    uint64_t refactor_work; /* what the last factorisation cost */
    double lu_threshold;
    bool needs_factors, needs_costs, needs_restart;

    IndexSet moved;     /* variables whose working bounds or place may be out of date */
    IndexSet shifted;   /* variables that may have a shift */
    IndexSet mispriced; /* variables that may be dual infeasible */
    IndexSet violated;  /* positions that may be primal infeasible */
    double *violation;  /* by position, for those, the square of the amount */
    double least_merit; /* if it is positive, only violations this steep are listed */
    double noise;       /* the size of perturbations */
    Random random;

    /* The current iteration. */
    EntryVec inverse_row;  /* the leaving position's row of the basis's inverse */
    EntryVec pivot_row;    /* its row of the tableau, for the movable variables */
    EntryVec pivot_column; /* the entering variable's column of the tableau */
    EntryVec moves;        /* what nonbasic variables have added to the rows, not yet passed on */
    EntryVec spare;
    VEC(Breakpoint) breakpoints;
    IndexVec flips, touched;
    double *dense;     /* all zero between uses */
    double *reference; /* by variable, the primal simplex's Devex weight */

    Snapshot snapshot;
    LpLimits limits; /* The work is here a reading of the counter. */
    LpStatus status;
    double bound;         /* what lp_objective gives, scaled */
    EntryVec certificate; /* the multipliers that show infeasibility, or the ray; scaled */
    EntryVec answer;
    RealVec unscaled_values;
    uint64_t work, iterations;
};

static inline bool is_movable(const Lp *lp, uint32_t variable) {
    return lp->basis.state[variable] >= STATE_LOWER;
}

static inline uint32_t slack_of(const Lp *lp, uint32_t row) {
    return lp->column_count + row;
}

static inline double sparse_dot(LpVector vector, const double *dense) {
    double sum = 0;
    EACH_ENTRY (entry, vector)
        sum += entry->value * dense[entry->index];
    return sum;
}

/* By how much a movable variable's reduced cost has the wrong sign, if that is positive. */
static inline double mispricing(const Lp *lp, uint32_t variable, double reduced) {
    State state = lp->basis.state[variable];
    return state == STATE_LOWER ? -reduced : state == STATE_UPPER ? reduced : fabs(reduced);
}

/* Called whenever the value or the bounds at a position have changed. */
static inline void review_position(Lp *lp, uint32_t position) {
    uint32_t variable = lp->basis.basic[position];
    const LpVariable *v = &lp->variables[variable];
    double value = lp->basis.value[variable], excess = MAX(v->lower - value, value - v->upper);
    lp->violation[position] = 0;
    if (excess <= v->tolerance) return;
    lp->violation[position] = excess * excess;
    if (excess * excess >= lp->least_merit * lp->basis.weight[position])
        index_set_add(&lp->violated, position);
}

/* Called whenever the reduced cost or the state of a movable variable may have gone wrong. */
static inline void review_price(Lp *lp, uint32_t variable) {
    if (mispricing(lp, variable, lp->basis.reduced[variable]) > DUAL_TOLERANCE)
        index_set_add(&lp->mispriced, variable);
}

/* A random amount between one and two times the noise, relative to `size`. */
static inline double perturbation(Lp *lp, double size) {
    return lp->noise * (1 + fabs(size)) * (1 + (double)(random_next(&lp->random) >> 40) * 0x1p-24);
}

/* The variable's bounds in the programme. For a slack, those of its row. */
static inline LpBounds given_bounds(const Lp *lp, uint32_t variable) {
    return variable < lp->column_count
               ? lp->programme.columns.items[variable].bounds
               : lp->programme.row_bounds.items[variable - lp->column_count];
}

/* arrays.c */
void simplex_reserve(Lp *lp, uint32_t variables);
void simplex_free_arrays(Lp *lp);

/* scale.c */
void simplex_choose_scales(Lp *lp);
double simplex_slack_scale(const Lp *lp, uint32_t row);
void simplex_load_costs(Lp *lp);

/* load.c */
/* Loads the columns and rows that wait. */
void simplex_load(Lp *lp);
void simplex_remove_rows(Lp *lp, const bool *doomed);
void simplex_take_slack_basis(Lp *lp);

/* bounds.c */
/* Whether the variable may be flipped from one bound to the other. */
bool simplex_is_boxed(const LpVariable *variable);
void simplex_load_bounds(Lp *lp, uint32_t variable);
/* Puts a nonbasic variable at the bound that its reduced cost asks for, if it has that bound. */
void simplex_place(Lp *lp, uint32_t variable);
void simplex_flip(Lp *lp, uint32_t variable);
/* Passes the moves of the last two on to the basic variables. */
void simplex_follow_moves(Lp *lp);
/* Gives the moved variables their true bounds. */
void simplex_settle_bounds(Lp *lp);

/* basis.c */
void simplex_set_state(Lp *lp, uint32_t variable, State state);
double simplex_reduced_cost(Lp *lp, uint32_t variable);
/* Computes the values and the duals afresh. */
void simplex_recompute(Lp *lp);
/* Computes the factors too, and repairs the basis if it is singular. */
void simplex_refactor(Lp *lp);
/* Does either if it is due, and returns whether it did. */
bool simplex_maintain(Lp *lp);
/* Subtracts `step` times the vector, which is by positions, from the basic values. */
void simplex_move_basics(Lp *lp, LpVector direction, double step);
bool simplex_is_dual_feasible(Lp *lp);

/* pivot.c */
/* Computes the inverse row, and returns its squared norm. */
double simplex_invert_row(Lp *lp, uint32_t position);
/* Combines the rows with the multipliers, for the movable variables. */
void simplex_price(Lp *lp, LpVector multipliers, EntryVec *row);
void simplex_find_column(Lp *lp, uint32_t entering);
/* The pivot, if the pivot row and column agree on it; otherwise 0, after a refactorisation. */
double simplex_confirm_pivot(Lp *lp, uint32_t position, uint32_t entering);
/* Exchanges two variables. The one that leaves takes the value `target`, one of its bounds. */
void simplex_pivot(Lp *lp, uint32_t position, uint32_t entering, double pivot, double target);

/* shift.c */
/* Shifts a movable variable's cost so that it has that reduced cost. */
void simplex_shift_to(Lp *lp, uint32_t variable, double reduced);
/* Shifts its cost so that it is dual feasible by a small random margin. */
void simplex_perturb(Lp *lp, uint32_t variable);
/* What the shifts add to the duals. */
void simplex_shift_of_duals(Lp *lp, EntryVec *duals);
void simplex_remove_shifts(Lp *lp);
/* The same, for a caller that replaces the duals. */
void simplex_forget_shifts(Lp *lp);
/* The lower bound on the objective that the duals give without their shifts, or -INFINITY. */
double simplex_true_bound(Lp *lp);

/* leaving.c */
bool simplex_is_primal_feasible(Lp *lp);
/* Returns NO_INDEX only if the numbers have overflowed. Otherwise it leaves the position's inverse
 * row computed. */
uint32_t simplex_choose_leaving(Lp *lp);
/* If very many positions are violated, lists only the steepest until the second is called. */
void simplex_shorten_violations(Lp *lp);
void simplex_list_all_violations(Lp *lp);

/* ratio.c */
/* The variable that enters when the leaving one is `excess` above its upper bound, or that far
 * below its lower one if it is negative. NO_INDEX if there is none. Lists the flips on the way. */
uint32_t simplex_ratio_test(Lp *lp, double excess, double tolerance);

/* dual.c: ends at a primal feasible basis if it returns LP_OPTIMAL, but may leave shifts. */
LpStatus simplex_dual(Lp *lp);
/* primal.c: ends at a dual feasible basis if it returns LP_OPTIMAL, but may leave moved bounds. */
LpStatus simplex_primal(Lp *lp);

/* solve.c */
/* Brings the working form, its factors and its solution up to date with the programme. */
void simplex_prepare(Lp *lp);
