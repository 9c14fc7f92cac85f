/* The node, bounds and arc levels, and AC-1, AC-3 and AC-4, against their definitions. */
#include "base/memory.h"
#include "support/networks.h"

typedef void Maker(Trial *trial, int seed);

/* Brute force on ranges is slow where the holes are large. */
static bool has_small_hulls(const Csp *csp) {
    double size = 1;
    VEC_EACH (variable, &csp->variables)
        size *= (double)intset_max(variable->domain) - (double)intset_min(variable->domain) + 1;
    return size <= 30000;
}

/* Returns the effort. `expected` is NULL for a wipe-out. */
static StudyCounts check_fixpoint(const Csp *csp, Consistency level, Algorithm algorithm,
                                  const IntSet **expected, int seed) {
    Network network;
    Fixpoint fixpoint;
    network_init(&network, csp, &(NetworkOptions){0});
    fixpoint_init(&fixpoint, &network, NULL, NULL);
    bool is_feasible = fixpoint_reach(&fixpoint, level, algorithm);
    ck_assert_msg(is_feasible == (expected != NULL), "seed %d: wrong verdict", seed);
    for (VarId var = 0; expected && var < csp->variables.count; var++)
        if (!intset_equal(network.domains[var], expected[var]))
            ck_abort_msg("seed %d, algorithm %d: variable %u differs", seed, algorithm, var);

    StudyCounts effort = fixpoint.effort;
    fixpoint_free(&fixpoint);
    network_free(&network);
    return effort;
}

static void check_level(Maker *make, Consistency level, int trials) {
    int narrowed = 0;
    for (int seed = 0; seed < trials; seed++) {
        Trial trial;
        make(&trial, seed);
        if (level != LEVEL_BOUNDS || has_small_hulls(&trial.csp)) {
            const IntSet **expected = declared_domains(&trial.csp);
            if (!reach_by_definition(&trial.csp, level, expected)) expected = NULL;
            StudyCounts effort =
                check_fixpoint(&trial.csp, level, ALGORITHM_DEFAULT, expected, seed);
            narrowed += expected && effort.removals > 0;
            for (Algorithm ac = ALGORITHM_AC1; level == LEVEL_ARC && ac <= ALGORITHM_AC4; ac++)
                check_fixpoint(&trial.csp, level, ac, expected, seed);
        }
        csp_free(&trial.csp);
    }
    ck_assert_int_gt(narrowed, trials / 50);
}

TEST(the_node_level_is_its_definition) {
    check_level(any_network, LEVEL_NODE, 2000);
}

TEST(the_bounds_level_is_its_definition) {
    check_level(any_network, LEVEL_BOUNDS, 2000);
    check_level(any_binary_network, LEVEL_BOUNDS, 200);
}

TEST(every_algorithm_reaches_the_arc_level_of_the_definition) {
    check_level(any_network, LEVEL_ARC, 2000);
    check_level(any_binary_network, LEVEL_ARC, 300);
}

static Ref any_subset(Trial *trial, int64_t min, int64_t max) {
    Argument values = any_integers(trial, 3, min, max);
    return operand_with(trial, intset_of_values(&trial->csp.arena, values.integers, values.count));
}

static void any_counted_network(Trial *trial, int seed) {
    *trial = (Trial){.random = {seed}, .combinations = 1};
    Csp *csp = &trial->csp;
    csp_init(csp);
    Ref items[4], counts[3];
    for (size_t i = 0; i < COUNT_OF(items); i++)
        items[i] = any_subset(trial, 1, 4);
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        counts[i] = any_subset(trial, 0, 3);

    Argument arguments[] = {argument_refs(items, 4), argument_integers((int64_t[]){3, 1, 2}, 3),
                            argument_refs(counts, 3)};
    csp_add_constraint(csp, CONSTRAINT_CARDINALITY, arguments,
                       csp_add_origin(csp, (Origin){.kind = ORIGIN_CONJUNCT}));
}

TEST(variable_counts_are_cut_to_the_least_and_greatest_flow) {
    check_level(any_counted_network, LEVEL_ARC, 400);
    check_level(any_counted_network, LEVEL_BOUNDS, 100);
}

/* x[0] < x[1] < ..., which takes many sweeps when the arcs come in this order. */
TEST(ac3_does_less_than_ac1_and_ac4_checks_each_pair_once) {
    enum { VARIABLES = 10, VALUES = 20 };
    Csp csp;
    csp_init(&csp);
    for (VarId var = 1; var <= VARIABLES; var++) {
        Ref pair[] = {ref_of(var - 1), csp_add_range(&csp, 1, VALUES, ORIGIN_NONE)};
        VEC_LAST(&csp.variables).declared = true;
        Argument less[] = {argument_integers((int64_t[]){1, -1}, 2), argument_refs(pair, 2),
                           argument_integer(-1)};
        if (var > 1)
            csp_add_constraint(&csp, CONSTRAINT_LINEAR_LE, less, csp_add_origin(&csp, (Origin){0}));
    }

    const IntSet **expected = declared_domains(&csp);
    ck_assert(reach_by_definition(&csp, LEVEL_ARC, expected));
    StudyCounts ac1 = check_fixpoint(&csp, LEVEL_ARC, ALGORITHM_AC1, expected, 0);
    StudyCounts ac3 = check_fixpoint(&csp, LEVEL_ARC, ALGORITHM_AC3, expected, 0);
    StudyCounts ac4 = check_fixpoint(&csp, LEVEL_ARC, ALGORITHM_AC4, expected, 0);
    ck_assert_uint_lt(ac3.revisions, ac1.revisions);
    ck_assert_uint_lt(ac3.checks, ac1.checks);
    ck_assert_uint_eq(ac4.checks, (VARIABLES - 1) * VALUES * VALUES);
    ck_assert_uint_eq(ac1.removals, VARIABLES * (VARIABLES - 1));
    ck_assert_uint_eq(ac3.removals, ac1.removals);
    ck_assert_uint_eq(ac4.removals, ac1.removals);
    csp_free(&csp);
}
