#include "presolve/presolve.h"
#include "support/command.h"
#include "support/generators.h"

static void add_pair(Csp *csp, ConstraintKind kind, Ref x, int64_t sign, Ref y, int64_t value) {
    Argument arguments[] = {argument_integers((int64_t[]){1, sign}, 2),
                            argument_refs((Ref[]){x, y}, 2), argument_integer(value)};
    csp_add_constraint(csp, kind, arguments, ORIGIN_NONE);
}

TEST(an_equation_of_two_variables_becomes_an_alias) {
    Csp csp;
    csp_init(&csp);
    Ref x = csp_add_range(&csp, 0, 9, ORIGIN_NONE), y = csp_add_range(&csp, 0, 4, ORIGIN_NONE);
    add_pair(&csp, CONSTRAINT_LINEAR_EQ, x, 1, y, 7);

    Presolved presolved;
    presolve(&presolved, &csp);
    Alias alias = presolved.aliases[ref_var(y)];
    ck_assert_uint_eq(presolved.csp.constraints.count, 0);
    ck_assert(alias.root == ref_var(x) && alias.negated && alias.offset == 7);
    ck_assert(intset_equal(presolved.csp.variables.items[ref_var(x)].domain,
                           intset_range(&csp.arena, 3, 7)));
    presolved_free(&presolved);
    csp_free(&csp);
}

TEST(the_disequalities_of_queens_become_three_constraints) {
    Csp csp;
    csp_init(&csp);
    Ref queens[6];
    for (int i = 0; i < 6; i++) {
        queens[i] = csp_add_range(&csp, 1, 6, ORIGIN_NONE);
        for (int j = 0; j < i; j++)
            for (int slope = -1; slope <= 1; slope++)
                add_pair(&csp, CONSTRAINT_LINEAR_NE, queens[i], -1, queens[j], slope * (i - j));
    }

    Presolved presolved;
    presolve(&presolved, &csp);
    ck_assert_uint_eq(presolved.csp.constraints.count, 3);
    VEC_EACH (constraint, &presolved.csp.constraints) {
        ck_assert_int_eq((*constraint)->kind, CONSTRAINT_ALL_DIFFERENT);
        ck_assert_uint_eq((*constraint)->arguments[0].count, 6);
    }
    presolved_free(&presolved);
    csp_free(&csp);
}

static void any_pairs(Trial *trial) {
    Argument operands = any_operands(trial, 6, -1, 4);
    for (int count = 0; count < 16; count++) {
        Ref x = operands.refs[any_int(trial, 0, 2)], y = operands.refs[any_int(trial, 1, 5)];
        ConstraintKind kind = any_int(trial, 0, 11) ? CONSTRAINT_LINEAR_NE : CONSTRAINT_LINEAR_EQ;
        int64_t sign = any_int(trial, 0, 5) ? -1 : 1;
        if (x != y) add_pair(&trial->csp, kind, x, sign, y, any_int(trial, 0, 3) ? 0 : 1);
    }
}

TEST(aliases_and_cliques_keep_every_solution) {
    check_against_brute_force(any_pairs, 600);
}

TEST(both_sides_of_a_disjunction_may_hold) {
    const char *model = "var 2..3: a; var {0, 2}: b; constraint not (a != b /\\ b != a);";
    ck_assert_str_eq(solutions_of(model, ""), "a = 2; b = 2;\n");
}

static void any_differences(Trial *trial) {
    Argument operands = any_operands(trial, 4, -3, 4);
    csp_add_constraint(&trial->csp, CONSTRAINT_ALL_DIFFERENT, &operands, ORIGIN_NONE);
    Argument equation[] = {argument_integers((int64_t[]){1, -1, any_int(trial, -1, 1)}, 3),
                           argument_refs(operands.refs, 3),
                           argument_integer(any_int(trial, -2, 2))};
    csp_add_constraint(&trial->csp, CONSTRAINT_LINEAR_EQ, equation, ORIGIN_NONE);
}

TEST(tying_the_values_of_an_equation_keeps_every_solution) {
    check_against_brute_force(any_differences, 300);
}

static void any_knapsack(Trial *trial) {
    Ref items[9];
    for (int i = 0; i < 9; i++)
        items[i] = any_boolean(trial);
    for (int row = 0; row < 3; row++) {
        Argument weights = any_integers(trial, 9, -1, 6);
        Argument sum[] = {weights, argument_refs(items, 9),
                          argument_integer(any_int(trial, 8, 16))};
        csp_add_constraint(&trial->csp, row ? CONSTRAINT_LINEAR_LE : CONSTRAINT_LINEAR_EQ, sum,
                           ORIGIN_NONE);
    }
}

TEST(a_surrogate_keeps_every_solution) {
    check_against_brute_force(any_knapsack, 200);
}

/* Each item is worth its weight, so the sum of the two constraints bounds the profit exactly. */
TEST(a_surrogate_bounds_the_objective) {
    const char *model =
        "array[1..60] of var 0..1: x; var int: profit = sum(i in 1..60)((100 + i) * x[i]);"
        "constraint sum(i in 1..60)((100 + i) * x[i]) <= 3000; solve maximize profit;";
    const char *out = output_of(model, "--no-learn --output-objective -t 60000");
    assert_contains(out, "_objective = 3000;\n----------\n==========");
}
