/* A surrogate constraint (Glover 1968) is one weighted sum of the linear constraints.
 *
 * Bounds reasoning sees one constraint at a time, so it misses that a profit cannot be had within
 * the capacities. The multipliers of the Lagrangian dual weigh the capacities against the profit,
 * and their sum propagates as reduced costs do. They are found roughly, by subgradient steps (Held,
 * Wolfe and Crowder 1974), and then rounded. The sum is made exactly, so it is implied whatever
 * they are.
 *
 * The row that stands for the profit is called the goal. It is the definition of the objective or,
 * without an objective, the only long equation. */
#include <math.h>

#include "base/memory.h"
#include "presolve/steps.h"

/* Larger numbers are left out, which keeps the exact sum far from overflow. */
#define MAX_NUMBER (INT64_C(1) << 30)
#define MAX_COEFFICIENT (INT64_C(1) << 44)

typedef struct {
    VarId root;
    int64_t coefficient;
} DualEntry;

/* A row stands for sum(entries) <= limit, or for the equation. */
typedef struct {
    uint32_t first, end;
    int64_t limit;
    bool is_equation;
    double norm, multiplier, best_multiplier, excess;
} DualRow;

typedef struct {
    Presolved *presolved;
    VEC(DualEntry) entries;
    VEC(DualRow) rows;
    DualRow *goal;
    /* This is the objective's root, which is kept out of the dual, or else 0. */
    VarId objective;
    double *costs; /* This is each root's coefficient in the weighted sum. */
} Lagrangian;

static bool is_moderate(int64_t number) {
    return number > -MAX_NUMBER && number < MAX_NUMBER;
}

static void add_row(Lagrangian *dual, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    DualRow row = {.first = dual->entries.count,
                   .is_equation = constraint->kind == CONSTRAINT_LINEAR_EQ};
    Int128 limit = arguments[2].integer;
    bool suits = true;
    for (uint32_t i = 0; i < arguments[0].count && suits; i++) {
        Alias x = resolve(dual->presolved, arguments[1].refs[i]);
        Range range = csp_bounds(&dual->presolved->csp, ref_of(x.root));
        int64_t coefficient = arguments[0].integers[i];
        suits = is_moderate(coefficient) &&
                (x.root == dual->objective || (is_moderate(range.min) && is_moderate(range.max)));
        if (!suits) break;

        limit -= (Int128)coefficient * x.offset;
        row.norm += (double)coefficient * (double)coefficient;
        VEC_PUSH(&dual->entries, (DualEntry){x.root, x.negated ? -coefficient : coefficient});
    }

    row.end = dual->entries.count;
    row.limit = clamp_bound(limit);
    if (suits && row.norm > 0 && wide_abs(limit) < MAX_COEFFICIENT)
        VEC_PUSH(&dual->rows, row);
    else
        dual->entries.count = row.first;
}

static int64_t objective_coefficient(const Lagrangian *dual, const DualRow *row) {
    int64_t coefficient = 0;
    for (uint32_t i = row->first; i < row->end && dual->objective != 0; i++)
        if (dual->entries.items[i].root == dual->objective)
            coefficient += dual->entries.items[i].coefficient;
    return coefficient;
}

/* Picks the goal, and drops the other rows that speak of the objective. */
static void find_goal(Lagrangian *dual) {
    uint32_t kept = 0, goal = 0, candidates = 0;
    VEC_EACH (row, &dual->rows) {
        bool has_objective = objective_coefficient(dual, row) != 0;
        bool is_candidate = row->is_equation &&
                            row->end - row->first >= tunables.surrogate_goal_terms &&
                            has_objective == (dual->objective != 0);
        if (has_objective && (!is_candidate || candidates > 0)) continue;
        if (is_candidate && candidates++ == 0) goal = kept;
        dual->rows.items[kept++] = *row;
    }
    dual->rows.count = kept;
    if (candidates == 1 && kept > 1) dual->goal = &dual->rows.items[goal];
}

/* Returns the value of a variable that makes the weighted sum least. */
static double cheapest_value(const Lagrangian *dual, VarId root) {
    if (root == dual->objective) return 0;
    Range range = csp_bounds(&dual->presolved->csp, ref_of(root));
    return (double)(dual->costs[root] < 0 ? range.max : range.min);
}

/* Returns the least that the weighted sum can exceed its limit by, and sets each row's own excess.
 */
static double evaluate(Lagrangian *dual) {
    const DualEntry *entries = dual->entries.items;
    VEC_EACH (entry, &dual->entries)
        dual->costs[entry->root] = 0;
    VEC_EACH (row, &dual->rows)
        for (uint32_t i = row->first; i < row->end && row->multiplier != 0; i++)
            dual->costs[entries[i].root] += row->multiplier * (double)entries[i].coefficient;

    double total = 0;
    VEC_EACH (row, &dual->rows) {
        row->excess = (double)-row->limit;
        for (uint32_t i = row->first; i < row->end; i++)
            row->excess += (double)entries[i].coefficient * cheapest_value(dual, entries[i].root);
        total += row->multiplier * row->excess;
    }
    return total;
}

/* Moves the multipliers a distance along the subgradient, with the rows scaled to unit length. */
static void take_step(Lagrangian *dual, double distance) {
    double length = 0;
    VEC_EACH (row, &dual->rows) {
        if (row == dual->goal || (!row->is_equation && row->multiplier == 0 && row->excess < 0))
            row->excess = 0;
        length += row->excess * row->excess / row->norm;
    }
    VEC_EACH (row, &dual->rows) {
        if (length > 0) row->multiplier += distance * row->excess / row->norm / sqrt(length);
        if (!row->is_equation) row->multiplier = fmax(row->multiplier, 0);
    }
}

/* Returns whether the best multipliers say more than the goal does alone. */
static bool find_multipliers(Lagrangian *dual, double sign) {
    VEC_EACH (row, &dual->rows)
        row->multiplier = row->best_multiplier = row == dual->goal ? sign : 0;

    double alone = evaluate(dual), best = alone, distance = sqrt(dual->goal->norm) / 4;
    for (uint32_t step = 0, stalled = 0; step < tunables.surrogate_steps; step++) {
        take_step(dual, distance);
        double value = evaluate(dual);
        if (value > best) {
            best = value;
            stalled = 0;
            VEC_EACH (row, &dual->rows)
                row->best_multiplier = row->multiplier;
        } else if (++stalled % tunables.surrogate_patience == 0) {
            distance /= 2;
        }
    }
    return best > alone + 1;
}

static void add_weighted_sum(Lagrangian *dual) {
    Csp *csp = &dual->presolved->csp;
    Int128 *sums = NEW_ARRAY(Int128, csp->variables.count), limit = 0;
    VEC_EACH (row, &dual->rows) {
        Int128 weight =
            llround(fmax(fmin(row->best_multiplier * tunables.surrogate_scale, 1e12), -1e12));
        limit += weight * row->limit;
        for (uint32_t i = row->first; i < row->end; i++)
            sums[dual->entries.items[i].root] += weight * dual->entries.items[i].coefficient;
    }

    IntVec coefficients = {0};
    IndexVec refs = {0};
    bool fits = fits_int64(limit);
    for (VarId root = 0; root < csp->variables.count; root++) {
        if (sums[root] == 0) continue;
        fits &= wide_abs(sums[root]) < MAX_COEFFICIENT;
        VEC_PUSH(&coefficients, (int64_t)sums[root]);
        VEC_PUSH(&refs, ref_of(root));
    }

    Argument arguments[] = {argument_integers(coefficients.items, refs.count),
                            argument_refs(refs.items, refs.count),
                            argument_integer((int64_t)limit)};
    if (fits) csp_add_constraint(csp, CONSTRAINT_LINEAR_LE, arguments, ORIGIN_NONE);
    VEC_FREE(&coefficients);
    VEC_FREE(&refs);
    free(sums);
}

/* An equation is two inequalities. Of the objective's two, only the one that limits how good it can
 * be is of use. */
static bool is_useful_direction(const Lagrangian *dual, int sign) {
    const Presolved *presolved = dual->presolved;
    if (dual->objective == 0) return true;

    bool wants_root_high = (presolved->csp.goal == GOAL_MAXIMIZE) !=
                           resolve(presolved, presolved->csp.objective).negated;
    return (sign * objective_coefficient(dual, dual->goal) > 0) == wants_root_high;
}

void add_surrogates(Presolved *presolved) {
    const Csp *csp = &presolved->csp;
    Lagrangian dual = {.presolved = presolved, .costs = NEW_ARRAY(double, csp->variables.count)};
    if (csp->goal != GOAL_SATISFY) dual.objective = resolve(presolved, csp->objective).root;
    VEC_EACH (entry, &csp->constraints) {
        bool is_linear =
            (*entry)->kind == CONSTRAINT_LINEAR_LE || (*entry)->kind == CONSTRAINT_LINEAR_EQ;
        if (is_linear && constraint_is_plain(*entry) &&
            dual.entries.count <= tunables.surrogate_terms)
            add_row(&dual, *entry);
    }

    if (dual.entries.count <= tunables.surrogate_terms) find_goal(&dual);
    for (int sign = -1; sign <= 1 && dual.goal; sign += 2)
        if (is_useful_direction(&dual, sign) && find_multipliers(&dual, sign))
            add_weighted_sum(&dual);

    VEC_FREE(&dual.entries);
    VEC_FREE(&dual.rows);
    free(dual.costs);
}
