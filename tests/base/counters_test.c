#include "base/counters.h"

#include <regex.h>
#include <stdlib.h>

#include "base/memory.h"
#include "support/command.h"

/* Returns the sum of the statistics whose names match an extended regular expression. */
static long sum_of(const char *output, const char *pattern) {
    regex_t line;
    ck_assert_int_eq(regcomp(&line, formatted("stat: (%s)=", pattern), REG_EXTENDED | REG_NEWLINE),
                     0);

    long sum = 0;
    for (regmatch_t match; regexec(&line, output, 1, &match, 0) == 0; output += match.rm_eo)
        sum += strtol(output + match.rm_eo, NULL, 10);
    regfree(&line);
    return sum;
}

static Run run_example(const char *model, const char *arguments) {
    Run run = run_shell("csolve '%s/%s.mzn' %s", project_path("models"), model, arguments);
    ck_assert_int_eq(run.status, 0);
    return run;
}

TEST(counters_combine_as_their_rows_say) {
    Counters total = {.variables = 5, .conflicts = 7, .peak_depth = 3};
    counters_add(&total, &(Counters){.variables = 6, .conflicts = 2, .peak_depth = 4});
    ck_assert_uint_eq(total.variables, 5);
    ck_assert_uint_eq(total.conflicts, 9);
    ck_assert_uint_eq(total.peak_depth, 4);
}

TEST(profiles_are_matched_by_kind_and_name) {
    static const char same_name[] = "a";
    Profile total = {0}, more = {0};
    profile_method(&total, METHOD_TACTIC, "a")->work = 1;
    profile_method(&more, METHOD_PROPAGATOR, "a")->work = 10;
    profile_method(&more, METHOD_TACTIC, same_name)->work = 100;
    profile_add(&total, &more);
    ck_assert_uint_eq(total.count, 2);
    ck_assert_uint_eq(profile_method(&total, METHOD_TACTIC, "a")->work, 101);
}

static const char *const SETTINGS[] = {"", "-f", "-p 3", "--no-learn -p 2", "--consistency arc"};

TEST_EACH(the_figures_of_the_methods_add_up_to_the_totals, COUNT_OF(SETTINGS)) {
    Run run = run_example("golomb-ruler", formatted("-D n=6 -s -v %s", SETTINGS[_i]));
    long conflicts = sum_of(run.out, "failures"), solutions = sum_of(run.out, "solutions");
    ck_assert_int_gt(conflicts, 0);
    ck_assert_int_eq(sum_of(run.out, "tactic_.*_conflicts"), conflicts);
    ck_assert_int_eq(sum_of(run.out, "tactic_.*_solutions"), solutions);
    ck_assert_int_eq(occurrences_of(run.err, " found by "), solutions);
    ck_assert_int_eq(sum_of(run.out, "tactic_.*_proofs"), 1);

    ck_assert_int_gt(sum_of(run.out, "propagator_.*_conflicts"), 0);
    ck_assert_int_le(sum_of(run.out, "propagator_.*_work"), sum_of(run.out, "work"));
    ck_assert_int_eq(sum_of(run.out, "propagator_.*_runs") -
                         sum_of(run.out, "propagator_(clauses|events)_runs"),
                     sum_of(run.out, "propagations"));
}

TEST(the_details_need_both_flags_and_do_not_change_the_search) {
    const char *brief = run_example("job-shop", "-D n=5 -f -s").out;
    const char *detailed = run_example("job-shop", "-D n=5 -f -s -v").out;
    ck_assert_int_eq(sum_of(brief, "work|(presolve|propagator|tactic)_.*"), 0);
    ck_assert_int_eq(sum_of(detailed, "propagations"), sum_of(brief, "propagations"));
    assert_lacks(run_example("job-shop", "-D n=5 -f -v").out, "mzn-stat");
}

TEST(the_details_are_members_of_the_streams_statistics) {
    const char *stream = run_example("queens", "-D n=6 --count -s -v --json-stream").out;
    assert_contains(stream, ", \"propagator_clauses_deductions\": ");
    assert_lacks(stream, "mzn-stat");
}

TEST(each_solution_is_logged_with_its_tactic) {
    assert_contains(run_example("golomb-ruler", "-D n=5 -v").err,
                    "solution 2 found by annotation\n");
    Run run = run_model("var 1..20: x;", "-a -v");
    assert_contains(run.err, "solution 16 found by blocking\n");
    assert_contains(run.err, "solution 17 found by enumeration\n");
}

TEST(presolve_counts_what_each_step_changed) {
    const char *out = output_of("var 1..9: x; var 1..5: y; var 1..9: z;"
                                "constraint x = y + 2 /\\ y + z = 7 /\\ x * z > 3;",
                                "-s -v");
    ck_assert_int_eq(sum_of(out, "presolve_aliases_merged"), 2);
    ck_assert_int_eq(sum_of(out, "presolve_aliases_removed"), 2);
    ck_assert_int_eq(sum_of(out, "presolve_aliases_added"), 0);
}

static const struct {
    const char *name, *figures, *model, *arguments;
} SWITCHES[] = {
    {"tactic_annotation", "tactic_annotation", "golomb-ruler", "-D n=6 -f"},
    {"tactic_activity", "tactic_activity", "golomb-ruler", "-D n=6 -f"},
    {"tactic_lns", "tactic_lns", "golomb-ruler", "-D n=6 -f"},
    {"tactic_cores", "tactic_cores", "golomb-ruler", "-D n=6 -f"},
    {"tactic_depth_first", "tactic_depth_first", "golomb-ruler",
     "-D n=6 -f --tune futility_sample=1 --tune futile_glue_ratio=0"},
    {"presolve_surrogates", "presolve_surrogates", "multi-knapsack", "-D n=15 --no-learn"},
    {"all_different_matching", "propagator_flow", "queens", "-D n=8"},
    {"cardinality_flow", "propagator_flow", "magic-sequence", "-D n=9"},
    {"circuit_reachability", "propagator_circuit_reachability", "travelling-salesman", "-D n=7"},
    {"edge_finding", "propagator_edge_finding", "job-shop", "-D n=4"},
};

TEST_EACH(a_switch_stops_its_method, COUNT_OF(SWITCHES)) {
    const char *model = SWITCHES[_i].model, *figures = formatted("%s_.*", SWITCHES[_i].figures);
    const char *on = formatted("-s -v %s", SWITCHES[_i].arguments);
    const char *off = formatted("%s --tune %s=off", on, SWITCHES[_i].name);
    ck_assert_int_gt(sum_of(run_example(model, on).out, figures), 0);
    ck_assert_int_eq(sum_of(run_example(model, off).out, figures), 0);
}
