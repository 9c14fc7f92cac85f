/* Results that pass the limit. */
#include "base/memory.h"
#include "support/command.h"

static const struct {
    const char *declarations, *first, *second;
    int solutions;
} MODELS[] = {
    {"var int: x;", "x * x > 0", "x = 4000000000", 1},
    {"var int: x;", "x < 10 -> pow(2, x) >= 100", "x in 70..80", 11},
    {"var int: x; var int: y;", "y = if x <= 10 then pow(2, x) else 1024 endif", "x in 0..100",
     101},
    {"var int: x; var int: y;", "abs(x + y) > 5",
     "x in pow(2, 62) - 1..pow(2, 62) /\\ y = pow(2, 62)", 2},
    {"var int: x;", "max(x + 3, 0) - 2 > x", "x in pow(2, 62) - 4..pow(2, 62)", 5},
    {"var int: x; var int: z = pow(2, x);", "z mod 7 = 1", "x in 0..300", 101},
    {"var int: x;", "pow(3, x) div pow(3, x - 2) = 9", "x in 100..109", 10},
    {"var int: x; var 1..99: y;", "pow(2, x) = pow(4, y)", "x in 190..210", 5},
    {"var int: x;", "pow(-2, x) < -5000000000000000000", "x in 60..70", 4},
    {"var int: x;", "pow(2, x) in {8, pow(2, 62)}", "x in 0..70", 2},
    {"var int: x;", "pow(2, x) != pow(2, 62)", "x in 60..64", 4},
    {"var int: x;", "table([pow(2, x)], [|8|pow(2, 62)|])", "x in 0..70", 2},
    {"var int: x;", "pow(2, 62) * (4 * x) + x > 0", "x in -1..2", 2},
    {"var int: x;", "[1, 5000000000000000000, 6000000000000000000][x] mod 3 = 0", "x in 1..3", 1},
    {"var int: x; var 69..71: y;", "all_different([pow(2, x), pow(2, y)])", "x in 70..72", 7},
    {"var int: x; var 69..71: y;", "sort([pow(2, x), pow(2, y)])[1] = pow(2, y)", "x in 70..72", 8},
    {"var int: x; var 69..71: y;", "disjunctive([pow(2, x), pow(2, y)], [1, 1])", "x in 70..72", 7},
    {"var int: x; var 69..71: y;", "cumulative([pow(2, x), pow(2, y)], [1, 1], [2, 2], 3)",
     "x in 70..72", 7},
    {"var int: x; var opt 69..71: y;",
     "increasing([pow(2, x), if occurs(y) then pow(2, deopt(y)) else <> endif])", "x in 70..72", 6},
    {"var int: x; var int: y;", "abs(x + y) < x + y", "x != y", 0},
};

static const char *const WAYS[] = {"", "--no-learn --no-presolve", "--consistency=node"};

TEST_EACH(the_limit_of_a_result_removes_no_solution_in_either_order, COUNT_OF(MODELS)) {
    const char *items[] = {MODELS[_i].first, MODELS[_i].second};
    for (int swap = 0; swap < 2; swap++) {
        const char *model = formatted("include \"globals.mzn\"; %s constraint %s; constraint %s;",
                                      MODELS[_i].declarations, items[swap], items[!swap]);
        const char *way = MODELS[_i].solutions == 0 ? "" : WAYS[(_i + swap) % COUNT_OF(WAYS)];
        Run run = run_model(model, formatted("--count %s", way));
        ck_assert_str_eq(run.out, formatted("%d\n", MODELS[_i].solutions));
        ck_assert_str_eq(run.err, "");
    }
}

TEST(what_other_constraints_keep_small_is_an_ordinary_result) {
    const char *model = "array[1..12] of var 1..50: x; var int: p = product(x);"
                        "constraint sum(x) = 30;";
    assert_lacks(output_of(model, "--print-csp --dry-run"), "saturated");
}

TEST(a_variable_that_flatzinc_introduces_is_a_result) {
    write_file("model.fzn", "var 4000000000..4000000001: x :: output_var;\n"
                            "var int: cube :: var_is_introduced :: is_defined_var;\n"
                            "var int: square :: var_is_introduced;\n"
                            "constraint int_mod(cube, 2, 1);\n"
                            "constraint int_times(square, x, cube);\n"
                            "constraint int_times(x, x, square);\nsolve satisfy;\n");
    ck_assert_str_eq(run_shell("csolve -a model.fzn").out,
                     "x = 4000000001;\n----------\n==========\n");
}

TEST(propagation_keeps_the_values_whose_results_are_wide) {
    const char *out = output_of("var 0..100: n; var int: z = pow(2, n); constraint z > 1000;",
                                "--propagate=bounds");
    ck_assert_str_eq(out, "n in 10..100;\nz in 1024..4611686018427387904;  % or beyond\n");
}

TEST(a_conflict_does_not_blame_a_wide_result) {
    const char *out = output_of("var int: x;\nconstraint x * x > 0;\nconstraint x = 3000000000;\n"
                                "constraint x < 5;",
                                "--why");
    assert_contains(out, "x < 5");
    assert_lacks(out, "x * x");
}

TEST(a_value_past_the_limit_is_printed_while_it_fits) {
    const char *model = "var 3000000000..%s: x; var int: z = x * x; output [show(z)];";
    ck_assert_str_eq(solutions_of(formatted(model, "3000000001"), ""),
                     "9000000000000000000\n9000000006000000001\n");
    assert_contains(error_of("var 70..71: n;\nvar int: z = pow(2, n); output [show(z)];", ""),
                    "model.mzn:2:10: error: integer overflow: in a solution");
}

TEST(a_value_too_large_to_print_matters_only_in_the_best_solution) {
    const char *model = "var 3..100: n; var int: z = pow(2, n); output [show(z)];"
                        "solve :: int_search([n], input_order, indomain_max) %s n;";
    ck_assert_str_eq(output_of(formatted(model, "minimize"), ""), "8\n----------\n==========\n");
    assert_contains(error_of(formatted(model, "maximize"), ""), "too large to print");
}

static const char *const QUESTIONS[] = {"", "--count", "--solved-form"};

TEST_EACH(what_takes_too_many_bits_to_decide_is_an_error, COUNT_OF(QUESTIONS)) {
    const char *error =
        error_of("var 5000..5002: n;\nconstraint pow(2, n) mod 7 = 3;", QUESTIONS[_i]);
    assert_contains(error, "model.mzn:2:12: error: integer overflow: deciding this");
}

TEST(a_huge_power_that_is_only_compared_is_decided) {
    ck_assert_str_eq(
        output_of("var 0..100000: n; var 1..2: k; constraint pow(2, n) > 500 * k;", "--count"),
        "199983\n");
}

TEST(one_solution_is_found_whether_or_not_a_sum_must_saturate) {
    const char *model = "var int: x; constraint x >= %s /\\ max(x + 5, 0) mod 8 = 4;";
    ck_assert_str_eq(output_of(formatted(model, "0"), ""), "x = 7;\n----------\n");
    ck_assert_str_eq(output_of(formatted(model, "pow(2, 62) - 3"), ""),
                     "x = 4611686018427387903;\n----------\n");
}

TEST(counting_does_not_start_from_an_annotated_result_that_saturates) {
    const char *model = "var int: e; constraint e = 1 \\/ e = 5; var 1..2: k;"
                        "var int: z = e + if e in 0..5 then pow(-3, e) else 2 endif;"
                        "constraint z != k; solve :: int_search([z], smallest, indomain) satisfy;";
    ck_assert_str_eq(output_of(model, "--count -t 3000"), "4\n");
}

static const char *const BOUNDS_AT_THE_LIMIT[] = {
    "var int: z = k * pow(4294967297, e); constraint z <= 4611686018427387904;",
    "var int: z = -k * pow(4294967297, e); constraint z >= -4611686018427387904;",
};

TEST_EACH(a_bound_just_at_the_limit_excludes_what_lies_past_it, COUNT_OF(BOUNDS_AT_THE_LIMIT)) {
    const char *model = formatted("var int: e; var int: k; constraint k = 1 \\/ k = 2;"
                                  "constraint e = 1 \\/ e = 3; %s",
                                  BOUNDS_AT_THE_LIMIT[_i]);
    ck_assert_str_eq(output_of(model, "--count"), "2\n");
}

TEST(a_cost_that_is_always_past_the_limit_has_no_false_optimum) {
    Run run = run_model("var int: e; var int: k; constraint k = 1 \\/ k = 2;"
                        "constraint e = 2 \\/ e = 3;"
                        "solve minimize k * if e in 0..5 then pow(4294967297, e) else 0 endif;",
                        "");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, "not inside the range");
}
