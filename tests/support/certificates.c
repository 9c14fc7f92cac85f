/* Checks certificates of optimality, infeasibility and unboundedness. Each tolerance is relative to
 * the terms of the sum in question, so that it means the same however a programme is scaled. */
#include "support/certificates.h"

#include "base/memory.h"
#include "support/test.h"

#define TOLERANCE 1e-6

/* Check's own assertions are too slow for inner loops, since they report even when they pass. */
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) ck_abort_msg("the certificate fails: %s", #condition);                   \
    } while (0)

typedef struct {
    double value, magnitude;
} Sum;

static void add(Sum *sum, double term) {
    sum->value += term;
    sum->magnitude += fabs(term);
}

static Sum row_sum(const PlainRow *row, const double *values) {
    Sum sum = {0};
    VEC_EACH (entry, &row->entries)
        add(&sum, entry->value * values[entry->index]);
    return sum;
}

static bool is_within(Sum sum, double lower, double upper) {
    double slack = TOLERANCE * (1 + sum.magnitude);
    return sum.value >= lower - slack && sum.value <= upper + slack;
}

void assert_near(double actual, double expected) {
    ck_assert_msg(fabs(actual - expected) <= TOLERANCE * (1 + fabs(expected)), "%.12g is not %.12g",
                  actual, expected);
}

/* Returns the cost of the values. */
static double check_values(const PlainLp *plain, const double *values) {
    double cost = 0;
    for (uint32_t i = 0; i < plain->columns.count; i++) {
        const PlainColumn *column = &plain->columns.items[i];
        REQUIRE(is_within((Sum){values[i], fabs(values[i])}, column->lower, column->upper));
        cost += column->cost * values[i];
    }
    VEC_EACH (row, &plain->rows)
        REQUIRE(is_within(row_sum(row, values), row->lower, row->upper));
    return cost;
}

/* The Lagrangian bound, with the costs multiplied by `cost_weight`. */
static double bound_from(const PlainLp *plain, LpVector multipliers, double cost_weight) {
    Sum *reduced = NEW_ARRAY(Sum, plain->columns.count);
    double bound = 0;
    EACH_ENTRY (multiplier, multipliers) {
        const PlainRow *row = &plain->rows.items[multiplier->index];
        bound += multiplier->value * (multiplier->value > 0 ? row->lower : row->upper);
        VEC_EACH (entry, &row->entries)
            add(&reduced[entry->index], -multiplier->value * entry->value);
    }
    for (uint32_t i = 0; i < plain->columns.count; i++) {
        const PlainColumn *column = &plain->columns.items[i];
        add(&reduced[i], cost_weight * column->cost);
        double side = reduced[i].value > 0 ? column->lower : column->upper;
        bool is_noise = fabs(reduced[i].value) <= 1e-9 * (1 + reduced[i].magnitude);
        if (fabs(side) < 1e8 || !is_noise) bound += reduced[i].value * side;
    }
    free(reduced);
    return bound;
}

double proven_bound(const PlainLp *plain, Lp *lp) {
    return bound_from(plain, lp_multipliers(lp), 1);
}

static bool is_open_towards(Sum change, double lower, double upper) {
    return is_within(change, isfinite(lower) ? 0 : lower, isfinite(upper) ? 0 : upper);
}

static void check_ray(const PlainLp *plain, LpVector ray) {
    double *direction = NEW_ARRAY(double, plain->columns.count), cost = 0;
    EACH_ENTRY (entry, ray) {
        const PlainColumn *column = &plain->columns.items[entry->index];
        REQUIRE(is_open_towards((Sum){entry->value, 0}, column->lower, column->upper));
        direction[entry->index] = entry->value;
        cost += column->cost * entry->value;
    }
    VEC_EACH (row, &plain->rows)
        REQUIRE(is_open_towards(row_sum(row, direction), row->lower, row->upper));
    REQUIRE(cost < 0);
    free(direction);
}

LpStatus solve_and_certify(const PlainLp *plain, Lp *lp) {
    LpStatus status = lp_solve(lp, NO_LP_LIMITS);
    if (status == LP_OPTIMAL) {
        assert_near(check_values(plain, lp_values(lp)), lp_objective(lp));
        assert_near(proven_bound(plain, lp), lp_objective(lp));
    } else if (status == LP_INFEASIBLE) {
        REQUIRE(bound_from(plain, lp_multipliers(lp), 0) > 0);
    } else {
        ck_assert_int_eq(status, LP_UNBOUNDED);
        check_values(plain, lp_values(lp));
        check_ray(plain, lp_ray(lp));
    }
    return status;
}
