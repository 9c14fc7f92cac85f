#include "base/memory.h"
#include "support/command.h"

#define IN_ORDER "solve :: int_search([x], input_order, indomain_min) "

static const char TWO[] = "var 1..2: x;" IN_ORDER "satisfy;";
static const char BEST[] = "var 1..3: x;" IN_ORDER "maximize x;";
static const char NONE[] = "var 1..2: x; constraint x > 2;";

static const struct {
    const char *model, *arguments, *output;
    int coded_status;
} protocol[] = {
    {TWO, "", "x = 1;\n----------\n", 10},
    {TWO, "-i", "x = 1;\n----------\n", 10},
    {TWO, "-a", "x = 1;\n----------\nx = 2;\n----------\n==========\n", 30},
    {TWO, "-n 0", "x = 1;\n----------\nx = 2;\n----------\n==========\n", 30},
    {TWO, "-n 2", "x = 1;\n----------\nx = 2;\n----------\n", 10},
    {TWO, "-n 3", "x = 1;\n----------\nx = 2;\n----------\n==========\n", 30},
    {TWO, "-a -n 1", "x = 1;\n----------\n", 10},
    {TWO, "-a --soln-sep '' --soln-comma , --search-complete-msg %s", "x = 1;\n,\nx = 2;\n%s\n",
     30},
    {BEST, "", "x = 3;\n----------\n==========\n", 30},
    {BEST, "-n 1", "x = 3;\n----------\n==========\n", 30},
    {BEST, "-a --no-intermediate", "x = 3;\n----------\n==========\n", 30},
    {BEST, "--all-satisfaction --soln-comma ,", "x = 3;\n----------\n==========\n", 30},
    {NONE, "-a", "=====UNSATISFIABLE=====\n", 20},
    {NONE, "--unsat-msg none", "none\n", 20},
};

TEST_EACH(solutions_and_verdicts_follow_the_protocol, COUNT_OF(protocol)) {
    const char *model = protocol[_i].model, *arguments = protocol[_i].arguments;
    ck_assert_str_eq(output_of(model, arguments), protocol[_i].output);
    ck_assert_int_eq(run_model(model, formatted("--exit-status %s", arguments)).status,
                     protocol[_i].coded_status);
}

TEST(intermediate_solutions_improve_on_the_first) {
    const char *output = output_of(BEST, "-i --no-presolve");
    assert_contains(output, "x = 1;\n----------\n");
    assert_contains(output, "x = 3;\n----------\n==========\n");
}

TEST(a_repeated_text_is_printed_once_and_counts_once) {
    const char *model = "var 1..6: x; var bool: unseen; output [show(x mod 3)];";
    ck_assert_str_eq(solutions_of(model, ""), "0\n1\n2\n");
    ck_assert_int_eq(occurrences_of(output_of(model, "-n 3"), "----------"), 3);
    ck_assert_int_eq(occurrences_of(solutions_of(model, "--non-unique"), "\n"), 12);
}

TEST(the_last_text_is_the_best_even_if_it_came_before) {
    const char *model = "var 1..3: x;" IN_ORDER "maximize x; output [show(x mod 2)];";
    assert_contains(output_of(model, "-i --no-presolve"), "1\n----------\n==========\n");
}

TEST(an_error_in_the_output_keeps_earlier_solutions_and_claims_nothing) {
    Run run = run_model("var 1..3: x;" IN_ORDER "satisfy;"
                        "output [assert(fix(x) < 2, \"too large\", show(x))];",
                        "-a --exit-status");
    ck_assert_int_eq(run.status, 1);
    ck_assert_str_eq(run.out, "1\n----------\n");
    assert_contains(run.err, "too large");
}

TEST(statistics_have_minizincs_names) {
    const char *output = output_of(BEST, "-s");
    assert_contains(output, "%%%mzn-stat: method=\"maximize\"\n");
    assert_contains(output, "==========\n%%%mzn-stat: objective=3\n");
    assert_contains(output, "%%%mzn-stat: nSolutions=1\n");
    ck_assert_int_eq(occurrences_of(output, "%%%mzn-stat-end\n"), 2);
}

TEST(times_and_logs_appear_on_request) {
    Run run = run_model(BEST, "--output-time -v");
    assert_contains(run.out, "x = 3;\n% time elapsed: ");
    assert_contains(run.out, " s\n----------\n==========\n% time elapsed: ");
    assert_contains(run.err, "objective 3\n");
    ck_assert_str_eq(run_model(BEST, "").err, "");
}

TEST(each_check_goes_one_phase_further) {
    const char *model = "int: n; constraint assert(n > 0, \"n must be positive\");";
    ck_assert_str_eq(output_of(model, "--model-check-only"), "");
    assert_contains(error_of("int: n = \"a\";", "--model-check-only"), "model.mzn:1:");
    assert_contains(error_of(model, "--instance-check-only"), "'n'");
    ck_assert_str_eq(output_of(model, "--instance-check-only -D n=0"), "");
    assert_contains(error_of(model, "--dry-run -D n=0"), "n must be positive");
    ck_assert_str_eq(output_of(model, "--dry-run -D n=1"), "");
}

TEST(the_printed_csp_has_names_positions_and_bindings) {
    const char *output = output_of("array[1..3] of var 1..9: q;\n"
                                   "constraint forall(i in 1..2)(q[i] + 2 * q[i + 1] <= 20);\n"
                                   "solve minimize q[1];",
                                   "--print-csp");
    assert_contains(output, ": q[3];  % model.mzn:1:");
    assert_contains(output, "constraint q[2] + 2*q[3] <= 20;  % model.mzn:2:30, i = 2\n");
    assert_contains(output, "solve minimize q[1];\n");
    assert_lacks(output, "----------");
}
