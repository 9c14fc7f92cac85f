/* How the analyses are asked for and printed. The tests of study/ and below have what they find. */
#include <string.h>

#include "base/memory.h"
#include "support/command.h"

static const char LESS[] = "var 1..3: x; var 1..3: y;\nconstraint x < y;";
static const char CYCLE[] = "var 1..3: x; var 1..3: y;\n"
                            "constraint trace(\"once\\n\", x < y);\n"
                            "constraint forall(i in 7..7)(y < x);";

static const struct {
    const char *model, *arguments, *output;
    int coded_status;
} reports[] = {
    {LESS, "--propagate", "x in 1..2;\ny in 2..3;\n", 0},
    {LESS, "--propagate=node", "x in 1..3;\ny in 1..3;\n", 0},
    {LESS, "--algorithm=ac4", "x in 1..2;\ny in 2..3;\n", 0},
    {LESS, "--propagate --algorithm pc1", "x in 1..2;\ny in 2..3;\n", 0},
    {LESS, "--propagate --json-stream",
     "{\"type\": \"domains\", \"text\": \"x in 1..2;\\ny in 2..3;\\n\"}\n", 0},
    {CYCLE, "--propagate", "=====UNSATISFIABLE=====\n", 20},
    {LESS, "--count", "3\n", 30},
    {LESS, "--count --consistency=bounds", "3\n", 30},
    {"var 1..3: x; solve maximize x;", "--count", "3\n", 30},
    {CYCLE, "--count", "0\n", 20},
    {LESS, "--count --json-stream",
     "{\"type\": \"count\", \"count\": \"3\", \"exact\": true}\n"
     "{\"type\": \"status\", \"status\": \"ALL_SOLUTIONS\"}\n",
     30},
    {"constraint forall(i, j, k in 1..100000)((i * j + k) mod 7 < 7);", "--count -t 10", ">= 0\n",
     0},
    {"var 1..3: x;", "--solved-form", "x in 1..3;\n----------\n==========\n", 30},
    {"var 1..3: x;", "--solved-form -n 1", "x in 1..3;\n----------\n", 10},
    {"var 1..3: x;", "--solved-form -n 1 --json-stream",
     "{\"type\": \"solution\", \"output\": {\"domains\": \"x in 1..3;\\n\"}, "
     "\"sections\": [\"domains\"]}\n",
     10},
    {CYCLE, "--solved-form", "=====UNSATISFIABLE=====\n", 20},
    {"var 2..2: x;", "--why", "x = 2;\n----------\n", 10},
};

TEST_EACH(each_report_has_its_form_and_status, COUNT_OF(reports)) {
    Run run = run_model(reports[_i].model, formatted("--exit-status %s", reports[_i].arguments));
    ck_assert_str_eq(run.out, reports[_i].output);
    ck_assert_int_eq(run.status, reports[_i].coded_status);
}

TEST(a_faulty_model_has_no_count) {
    ck_assert_str_eq(run_model("constraint nothing;", "--count").out, "");
}

TEST(a_trace_leaves_the_results_alone) {
    Run run = run_model(LESS, "-a --trace");
    ck_assert_str_eq(sorted_solutions(run.out), solutions_of(LESS, ""));
    assert_contains(run.err, "model.mzn:2:");
}

TEST(statistics_tell_the_effort_even_after_a_wipe_out) {
    assert_contains(output_of(CYCLE, "--algorithm=ac3 -s"), "%%%mzn-stat: revisions=");
    assert_contains(output_of(LESS, "--consistency=path -s"), "%%%mzn-stat: pairRemovals=");
}

static const char *const drawings[] = {"network", "network --propagate", "values", "tree -a"};

TEST_EACH(a_drawing_is_all_that_is_printed, COUNT_OF(drawings)) {
    const char *output = output_of("array[1..3] of var 1..3: x; constraint all_different(x);",
                                   formatted("--dot=%s", drawings[_i]));
    assert_contains(output, "graph ");
    ck_assert_str_eq(output + strlen(output) - 2, "}\n");
}

TEST(a_models_own_output_stays_out_of_a_drawing) {
    Run run = run_model("var 1..3: x; constraint trace_stdout(\"}\", x > 1);", "--dot=network");
    ck_assert_ptr_eq(strstr(run.out, "graph network {"), run.out);
    ck_assert_str_eq(run.err, "}");
}

TEST(why_follows_the_verdict_and_repeats_no_trace) {
    Run run = run_model(CYCLE, "--why");
    assert_contains(run.out, "=====UNSATISFIABLE=====\n% model.mzn:2:");
    assert_contains(run.out, "\n% model.mzn:3:30: y < x  (i = 7)\n");
    ck_assert_str_eq(run.err, "once\n");

    assert_contains(output_of(CYCLE, "--why --json-stream"),
                    "\"lastColumn\": 34}, \"text\": \"y < x\", \"bindings\": \"i = 7\"}]}\n");
}

TEST(each_conflict_of_a_candidate_is_a_message) {
    const char *output = output_of("var 1..3: x; constraint x < 2; constraint x != 3; x = 3;",
                                   "--why --json-stream");
    ck_assert_int_eq(
        occurrences_of(output, "{\"type\": \"conflict\", \"minimal\": true, \"given\": \"x = 3\""),
        2);
}

/* Presolve sees the clique at once, but its parts taken one by one are hard to refute by
 * learning alone. */
TEST(a_stopped_why_says_so) {
    write_file("m.mzn", "array[1..16] of var 1..15: x;"
                        "constraint forall(i, j in 1..16 where i < j)(x[i] != x[j]);");
    Run run =
        run_shell("csolve --why -v --tune relaxation=0 m.mzn 2> log & "
                  "until grep -qs 'for a conflict' log; do sleep 0.01; done; kill $!; wait $!");
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.out, "=====UNSATISFIABLE=====\n% m.mzn:1:");
    assert_contains(run.out, "\n% stopped: this set may not be minimal\n");
}

TEST(why_does_not_invent_a_conflict_that_rests_on_reflection) {
    Run run = run_model("var 1..3: x; constraint x = 2; constraint not is_fixed(x);", "--why");
    ck_assert_str_eq(run.out, "=====UNSATISFIABLE=====\n");
    assert_contains(run.err, "depends on lb, ub, dom or is_fixed");
    ck_assert_int_eq(run.status, 3);
}

TEST(an_error_that_only_why_meets_says_where_it_comes_from) {
    const char *error = error_of("var 1..3: x; constraint x = 2; constraint fix(x) = 3;", "--why");
    assert_contains(error, "is not fixed");
    assert_contains(error, "\nnote: --why compiles the whole model again");
}

/* Solving stops at the first constraint, but an explanation has to compile the second too. */
TEST(a_stop_while_compiling_for_an_explanation_is_reported) {
    const char *model = "var 1..2: x; constraint x > 2;"
                        "constraint forall(i in 1..1000000000000)(x > 0);";
    ck_assert_str_eq(output_of(model, "--why -t 1500"),
                     "=====UNSATISFIABLE=====\n% stopped before a conflict was found\n");
}
