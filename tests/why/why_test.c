/* Conflicts are minimal, and are told in the model's words. */
#include "base/memory.h"
#include "support/command.h"
#include "support/networks.h"
#include "why/core.h"

/* Whether these conjuncts, but for the one at `skipped`, have a solution. */
static bool have_solution(Csp *csp, const Network *network, const IndexVec *conjuncts,
                          uint32_t skipped) {
    Csp part = *csp;
    part.arena = (Arena){0};
    part.constraints = (__typeof__(part.constraints)){0};
    for (uint32_t i = 0; i < conjuncts->count; i++)
        VEC_EACH (constraint, &csp->constraints)
            if (i != skipped &&
                (*constraint)->origin == network->conjuncts.items[conjuncts->items[i]].origin)
                VEC_PUSH(&part.constraints, *constraint);

    IntVec solutions = projected_solutions(&part);
    bool has_any = solutions.count > 0;
    VEC_FREE(&solutions);
    VEC_FREE(&part.constraints);
    arena_free(&part.arena);
    return has_any;
}

TEST(a_core_has_no_solution_until_any_member_is_dropped) {
    uint32_t largest = 0;
    for (int seed = 0; seed < 800; seed++) {
        Trial trial;
        (seed % 2 ? any_binary_network : any_network)(&trial, seed);
        Network network;
        Filter filter;
        network_init(&network, &trial.csp, &(NetworkOptions){0});
        filter_init(&filter, &network, NULL);
        IndexVec core = {0};
        for (uint32_t i = 0; i < network.conjuncts.count; i++)
            VEC_PUSH(&core, i);

        bool is_satisfiable = minimise_core(&filter, &(IndexVec){0}, &core) == CORE_NONE;
        ck_assert_msg(have_solution(&trial.csp, &network, &core, core.count) == is_satisfiable,
                      "seed %d", seed);
        for (uint32_t i = 0; !is_satisfiable && i < core.count; i++)
            ck_assert_msg(have_solution(&trial.csp, &network, &core, i), "seed %d", seed);
        if (!is_satisfiable && core.count > largest) largest = core.count;

        VEC_FREE(&core);
        filter_free(&filter);
        network_free(&network);
        csp_free(&trial.csp);
    }
    ck_assert_uint_ge(largest, 5);
}

typedef struct {
    const char *model, *lines;
} Case;

static const Case conflicts[] = {
    {"enum Who = {Ada, Bo}; array[Who] of var 1..3: x;\n"
     "constraint forall(w in Who)(x[w] > 1);\nconstraint x[Bo] * % twice\n  2 < 3;",
     "% model.mzn:2:29: x[w] > 1  (w = Bo)\n% model.mzn:3:12: x[Bo] * 2 < 3\n"},
    {"var 1..3: x;\nvar 1..3: y;\nconstraint x > 5;",
     "% model.mzn:1:11: var 1..3: x\n% model.mzn:3:12: x > 5\n"},
    {"var 1..2: x; var 5..1: y;", "% model.mzn:1:24: var 5..1: y\n"},
    {"int: n = 3; var bool: b;\nconstraint b /\\ n > 4;", "% model.mzn:2:17: n > 4\n"},
    {"var 1..3: x; var int: y = 2 * x;\nconstraint y = 3;",
     "% model.mzn:1:27: y = 2 * x\n% model.mzn:2:12: y = 3\n"},
    {"predicate low(var int: v) = v < 2;\nvar 1..3: x;\nconstraint low(x) /\\ x != 1;",
     "% model.mzn:1:29: v < 2, in low(x) at model.mzn:3:12\n% model.mzn:2:11: var 1..3: x\n"
     "% model.mzn:3:22: x != 1\n"},
    {"var 0..3: x; constraint x < 1;\nsolve minimize 6 div x;",
     "% model.mzn:1:11: var 0..3: x\n% model.mzn:1:25: x < 1\n"
     "% model.mzn:2:1: solve minimize 6 div x\n"},
    {"array[1..2] of var 1..3: x;\narray[1..2] of var int: y = [2 * i | i in x];\n"
     "constraint y[2] = 3;",
     "% model.mzn:2:29: y = [2 * i | i in x], for y[2]\n% model.mzn:3:12: y[2] = 3\n"},
};

static void assert_conflicts(const char *model, const char *lines) {
    ck_assert_str_eq(output_of(model, "--why"), formatted("=====UNSATISFIABLE=====\n%s", lines));
}

TEST_EACH(a_conflict_is_told_in_the_source, COUNT_OF(conflicts)) {
    assert_conflicts(conflicts[_i].model, conflicts[_i].lines);
}

#define XYZ "var 1..3: x;\nvar 1..3: y;\nvar 1..2: z;\n"

static const Case domains[] = {
    {XYZ "constraint x < y /\\ y < z;", "% model.mzn:1:11: var 1..3: x\n"
                                        "% model.mzn:3:11: var 1..2: z\n"
                                        "% model.mzn:4:12: x < y\n% model.mzn:4:21: y < z\n"},
    {XYZ "constraint x < y /\\ y < x;", "% model.mzn:4:12: x < y\n% model.mzn:4:21: y < x\n"},
    {XYZ "constraint z > 2 \\/ x = 1;\nconstraint x != 1;",
     "% model.mzn:3:11: var 1..2: z\n% model.mzn:4:12: z > 2 \\/ x = 1\n"
     "% model.mzn:5:12: x != 1\n"},
    {XYZ "constraint abs(x - 9) <= 6;\nconstraint x != 3;",
     "% model.mzn:1:11: var 1..3: x\n% model.mzn:4:12: abs(x - 9) <= 6\n"
     "% model.mzn:5:12: x != 3\n"},
    {XYZ "var int: w = 2 * z;\nconstraint w > 9;",
     "% model.mzn:3:11: var 1..2: z\n% model.mzn:4:10: var int: w = 2 * z\n"
     "% model.mzn:5:12: w > 9\n"},
    {"var 1..9: x;\nfunction var int: f(var int: v) = let {var 0..3: r = v + 1} in r;\n"
     "constraint f(x) > 0;\nconstraint x > 2;",
     "% model.mzn:3:12: f(x) > 0\n% model.mzn:4:12: x > 2\n"},
    {"var set of 1..3: s;\nconstraint card(s) > 3;",
     "% model.mzn:1:18: var set of 1..3: s\n% model.mzn:2:12: card(s) > 3\n"},
    {"var bool: b; /* a; b */ array[1..2] of\n  var 1..2: x;\nconstraint x[1] > 2;",
     "% model.mzn:2:13: array[1..2] of var 1..2: x\n% model.mzn:3:12: x[1] > 2\n"},
};

TEST_EACH(a_declaration_is_named_if_its_domain_is_at_fault, COUNT_OF(domains)) {
    assert_conflicts(domains[_i].model, domains[_i].lines);
}

#define ORDERED                                                                                    \
    "array[1..3] of var 1..3: x;\nconstraint all_different(x);\nconstraint x[1] < x[2];\n"

static const Case candidates[] = {
    {ORDERED "x = [2, 1, 3];", "% model.mzn:3:12: x[1] < x[2]\n% given x[1] = 2, x[2] = 1\n"},
    {ORDERED "x = [2, _, 2];", "% model.mzn:2:12: all_different(x)\n% given x[1] = 2, x[3] = 2\n"},
    {ORDERED "x = [1, 7, 9];",
     "% model.mzn:1:26: array[1..3] of var 1..3: x\n% model.mzn:4:5: x = [1, 7, 9], for x[2]\n"
     "% another conflict:\n"
     "% model.mzn:1:26: array[1..3] of var 1..3: x\n% model.mzn:4:5: x = [1, 7, 9], for x[3]\n"},
    {ORDERED "x = [2, 2, 3];",
     "% model.mzn:2:12: all_different(x)\n% given x[1] = 2, x[2] = 2, x[3] = 3\n"
     "% another conflict:\n% model.mzn:3:12: x[1] < x[2]\n% given x[1] = 2, x[2] = 2\n"},
    {"var 1..3: x; var 0..9: y = 2 * x;\nconstraint y < 6;\nconstraint y != 6;\nx = 3;",
     "% model.mzn:1:28: y = 2 * x\n% model.mzn:2:12: y < 6\n% given x = 3\n% another conflict:\n"
     "% model.mzn:1:28: y = 2 * x\n% model.mzn:3:12: y != 6\n% given x = 3\n"},
    {"var int: x; var int: y;\nconstraint x < y;\nx = 2; y = 1;",
     "% model.mzn:2:12: x < y\n% given x = 2, y = 1\n"},
    /* Only a search finds this one. */
    {"var 1..3: x; var int: y; var int: z;\nconstraint y + x <= z /\\ z <= y + 1;\nx = 2;",
     "% model.mzn:2:12: y + x <= z\n% model.mzn:2:26: z <= y + 1\n% given x = 2\n"},
    /* y has no value that could break a constraint. */
    {"var 1..3: x; var 5..1: y;\nconstraint x < y;\nx = 2;", "% model.mzn:1:24: var 5..1: y\n"},
};

TEST_EACH(a_candidate_names_each_constraint_that_it_breaks, COUNT_OF(candidates)) {
    assert_conflicts(candidates[_i].model, candidates[_i].lines);
}

/* The bounds of w alone need z > 2 for a conflict, but its definition does not. */
TEST(a_definition_that_is_shown_leaves_no_constraint_spare) {
    const char *output = output_of("var 1..4: x; var 2..4: z; var int: w = z div x;"
                                   "constraint z > 2 /\\ w > 2 /\\ disjunctive([w, z], [2, 2]);",
                                   "--why");
    assert_contains(output, "w = z div x");
    assert_lacks(output, "z > 2");
}

TEST(a_long_chain_is_one_conflict) {
    const char *output = output_of("array[1..1000] of var 1..999: x;"
                                   "constraint forall(i in 1..999)(x[i] < x[i + 1]);",
                                   "--why");
    ck_assert_int_eq(occurrences_of(output, "x[i] < x[i + 1]"), 999);
    assert_lacks(output, "stopped");
}

TEST(a_stop_leaves_every_suspect_that_was_not_cleared) {
    Trial trial;
    any_binary_network(&trial, 1);
    Stop stop = {.requested = true};
    Network network;
    Filter filter;
    network_init(&network, &trial.csp, &(NetworkOptions){0});
    filter_init(&filter, &network, &stop);
    IndexVec core = {0};
    VEC_PUSH(&core, 0);
    VEC_PUSH(&core, 1);

    ck_assert_int_eq(minimise_core(&filter, &(IndexVec){0}, &core), CORE_STOPPED);
    ck_assert_uint_eq(core.count, 2);
    VEC_FREE(&core);
    filter_free(&filter);
    network_free(&network);
    csp_free(&trial.csp);
}

/* Propagation and learning alone would take years on each. */
static const struct {
    const char *model, *culprit;
    int count;
} short_totals[] = {
    {"array[1..12, 1..14] of var 0..1: w;"
     "constraint forall(d in 1..14)(sum(w[.., d]) >= 7);"
     "constraint forall(p in 1..12)(sum(w[p, ..]) <= 8);"
     "constraint forall(p in 1..12)(w[p, 1] + w[p, 2] + w[p, 3] <= 2);",
     ": sum(w[", 26},
    {"array[1..25] of var 1..6: x; constraint forall(v in 1..6)(count(x, v) <= 4);"
     "constraint x[1] != x[2];",
     ": count(x, v) <= 4", 6},
    {"include \"globals.mzn\"; array[1..16] of var 1..32: x;"
     "constraint all_different(x); constraint sum(x) = 135; constraint x[1] != 7;",
     "(x)", 2},
};

TEST_EACH(totals_that_do_not_add_up_are_a_minimal_conflict, COUNT_OF(short_totals)) {
    const char *output = output_of(short_totals[_i].model, "--why");
    ck_assert_int_eq(occurrences_of(output, short_totals[_i].culprit), short_totals[_i].count);
    ck_assert_int_eq(occurrences_of(output, "model.mzn:"),
                     short_totals[_i].count + occurrences_of(output, ": array["));
}
