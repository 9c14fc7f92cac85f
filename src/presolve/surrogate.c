/* A surrogate constraint: one weighted sum of the linear constraints.
 *
 * Bounds reasoning sees one constraint at a time, so it misses that a profit cannot be had within
 * the capacities. The multipliers of the Lagrangian dual weigh the capacities against the profit,
 * and their sum propagates as reduced costs do. They are found roughly, by subgradient steps, and
 * then rounded; the sum is made exactly, so it is implied whatever they are.
 *
 * The profit is the objective's definition or, without an objective, a lone long equation. */
#include <math.h>

#include "base/memory.h"
#include "presolve/steps.h"

/* Larger numbers are left out, which keeps the exact sum far from overflow. */
#define MAX_NUMBER (INT64_C(1) << 30)
#define MAX_COEFFICIENT (INT64_C(1) << 44)

typedef struct {
    VarId root;
    int64_t coefficient;
} Entry;

/* sum(entries) <= limit, or = limit */
typedef struct {
    uint32_t first, end;
    int64_t limit;
    bool is_equation;
    double norm, multiplier, best_multiplier, excess;
} Row;

typedef struct {
    Presolved *presolved;
    VEC(Entry) entries;
    VEC(Row) rows;
    Row *goal;
    VarId objective; /* its root, which is kept out of the relaxation; or 0 */
    double *costs;   /* by root: its coefficient in the weighted sum */
} Relaxation;

static bool is_moderate(int64_t number) {
    return number > -MAX_NUMBER && number < MAX_NUMBER;
}

static void add_row(Relaxation *relaxation, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    Row row = {.first = relaxation->entries.count,
               .is_equation = constraint->kind == CONSTRAINT_LINEAR_EQ};
    Int128 limit = arguments[2].integer;
    bool suits = true;
    for (uint32_t i = 0; i < arguments[0].count && suits; i++) {
        Alias x = resolve(relaxation->presolved, arguments[1].refs[i]);
        Range range = csp_bounds(&relaxation->presolved->csp, ref_of(x.root));
        int64_t coefficient = arguments[0].integers[i];
        suits = is_moderate(coefficient) && (x.root == relaxation->objective ||
                                             (is_moderate(range.min) && is_moderate(range.max)));
        if (!suits) break;

        limit -= (Int128)coefficient * x.offset;
        row.norm += (double)coefficient * (double)coefficient;
        VEC_PUSH(&relaxation->entries, (Entry){x.root, x.negated ? -coefficient : coefficient});
    }

    row.end = relaxation->entries.count;
    row.limit = clamp_bound(limit);
    if (suits && row.norm > 0 && wide_abs(limit) < MAX_COEFFICIENT)
        VEC_PUSH(&relaxation->rows, row);
    else
        relaxation->entries.count = row.first;
}

static int64_t objective_coefficient(const Relaxation *relaxation, const Row *row) {
    int64_t coefficient = 0;
    for (uint32_t i = row->first; i < row->end && relaxation->objective != 0; i++)
        if (relaxation->entries.items[i].root == relaxation->objective)
            coefficient += relaxation->entries.items[i].coefficient;
    return coefficient;
}

/* Picks the goal, and drops the other rows that speak of the objective. */
static void find_goal(Relaxation *relaxation) {
    uint32_t kept = 0, goal = 0, candidates = 0;
    VEC_EACH (row, &relaxation->rows) {
        bool has_objective = objective_coefficient(relaxation, row) != 0;
        bool is_candidate = row->is_equation &&
                            row->end - row->first >= tunables.surrogate_goal_terms &&
                            has_objective == (relaxation->objective != 0);
        if (has_objective && (!is_candidate || candidates > 0)) continue;
        if (is_candidate && candidates++ == 0) goal = kept;
        relaxation->rows.items[kept++] = *row;
    }
    relaxation->rows.count = kept;
    if (candidates == 1 && kept > 1) relaxation->goal = &relaxation->rows.items[goal];
}

/* The value of a variable that makes the weighted sum least. */
static double cheapest_value(const Relaxation *relaxation, VarId root) {
    if (root == relaxation->objective) return 0;
    Range range = csp_bounds(&relaxation->presolved->csp, ref_of(root));
    return (double)(relaxation->costs[root] < 0 ? range.max : range.min);
}

/* The least that the weighted sum can exceed its limit by. Also sets each row's own excess. */
static double evaluate(Relaxation *relaxation) {
    const Entry *entries = relaxation->entries.items;
    VEC_EACH (entry, &relaxation->entries)
        relaxation->costs[entry->root] = 0;
    VEC_EACH (row, &relaxation->rows)
        for (uint32_t i = row->first; i < row->end && row->multiplier != 0; i++)
            relaxation->costs[entries[i].root] += row->multiplier * (double)entries[i].coefficient;

    double total = 0;
    VEC_EACH (row, &relaxation->rows) {
        row->excess = (double)-row->limit;
        for (uint32_t i = row->first; i < row->end; i++)
            row->excess +=
                (double)entries[i].coefficient * cheapest_value(relaxation, entries[i].root);
        total += row->multiplier * row->excess;
    }
    return total;
}

/* Moves the multipliers a distance along the subgradient, with the rows scaled to unit length. */
static void take_step(Relaxation *relaxation, double distance) {
    double length = 0;
    VEC_EACH (row, &relaxation->rows) {
        if (row == relaxation->goal ||
            (!row->is_equation && row->multiplier == 0 && row->excess < 0))
            row->excess = 0;
        length += row->excess * row->excess / row->norm;
    }
    VEC_EACH (row, &relaxation->rows) {
        if (length > 0) row->multiplier += distance * row->excess / row->norm / sqrt(length);
        if (!row->is_equation) row->multiplier = fmax(row->multiplier, 0);
    }
}

/* Returns whether the best multipliers say more than the goal does alone. */
static bool find_multipliers(Relaxation *relaxation, double sign) {
    VEC_EACH (row, &relaxation->rows)
        row->multiplier = row->best_multiplier = row == relaxation->goal ? sign : 0;

    double alone = evaluate(relaxation), best = alone, distance = sqrt(relaxation->goal->norm) / 4;
    for (uint32_t step = 0, stalled = 0; step < tunables.surrogate_steps; step++) {
        take_step(relaxation, distance);
        double value = evaluate(relaxation);
        if (value > best) {
            best = value;
            stalled = 0;
            VEC_EACH (row, &relaxation->rows)
                row->best_multiplier = row->multiplier;
        } else if (++stalled % tunables.surrogate_patience == 0) {
            distance /= 2;
        }
    }
    return best > alone + 1;
}

static void add_weighted_sum(Relaxation *relaxation) {
    Csp *csp = &relaxation->presolved->csp;
    Int128 *sums = NEW_ARRAY(Int128, csp->variables.count), limit = 0;
    VEC_EACH (row, &relaxation->rows) {
        Int128 weight =
            llround(fmax(fmin(row->best_multiplier * tunables.surrogate_scale, 1e12), -1e12));
        limit += weight * row->limit;
        for (uint32_t i = row->first; i < row->end; i++)
            sums[relaxation->entries.items[i].root] +=
                weight * relaxation->entries.items[i].coefficient;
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

/* An equation is two inequalities. Of the objective's, only the one that holds it back is of use.
 */
static bool is_useful_direction(const Relaxation *relaxation, int sign) {
    const Presolved *presolved = relaxation->presolved;
    if (relaxation->objective == 0) return true;

    bool wants_root_high = (presolved->csp.goal == GOAL_MAXIMIZE) !=
                           resolve(presolved, presolved->csp.objective).negated;
    return (sign * objective_coefficient(relaxation, relaxation->goal) > 0) == wants_root_high;
}

void add_surrogates(Presolved *presolved) {
    const Csp *csp = &presolved->csp;
    Relaxation relaxation = {.presolved = presolved,
                             .costs = NEW_ARRAY(double, csp->variables.count)};
    if (csp->goal != GOAL_SATISFY) relaxation.objective = resolve(presolved, csp->objective).root;
    VEC_EACH (entry, &csp->constraints) {
        bool is_linear =
            (*entry)->kind == CONSTRAINT_LINEAR_LE || (*entry)->kind == CONSTRAINT_LINEAR_EQ;
        if (is_linear && constraint_is_plain(*entry) &&
            relaxation.entries.count <= tunables.surrogate_terms)
            add_row(&relaxation, *entry);
    }

    if (relaxation.entries.count <= tunables.surrogate_terms) find_goal(&relaxation);
    for (int sign = -1; sign <= 1 && relaxation.goal; sign += 2)
        if (is_useful_direction(&relaxation, sign) && find_multipliers(&relaxation, sign))
            add_weighted_sum(&relaxation);

    VEC_FREE(&relaxation.entries);
    VEC_FREE(&relaxation.rows);
    free(relaxation.costs);
}
