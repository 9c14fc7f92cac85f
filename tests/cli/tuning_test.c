#include "cli/tuning.h"

#include "support/command.h"

static const char QUEENS[] = "array[1..8] of var 1..8: q;\n"
                             "constraint forall(i, j in 1..8 where i < j, d in -1..1)\n"
                             "    (q[i] + d * i != q[j] + d * j);\n";

static TuningOutcome apply_number(const Tunable *row, double value, Tunables *values) {
    Text message = {0};
    TuningOutcome outcome =
        tuning_apply(tunable_table, formatted("%s=%.17g", row->name, value), values, &message);
    ck_assert_int_eq(message.length > 0, outcome != TUNING_DONE);
    text_free(&message);
    return outcome;
}

TEST(each_tunable_takes_its_range_and_no_more) {
    Tunables values = tunables;
    for (const Tunable *row = tunable_table; row->name; row++) {
        if (!tunable_has_value(row)) continue;
        ck_assert_msg(row->least <= row->standard && row->standard <= row->most, "%s", row->name);
        ck_assert_double_eq(tunable_get(&values, row), row->standard);

        ck_assert_int_eq(apply_number(row, row->least, &values), TUNING_DONE);
        ck_assert_double_eq(tunable_get(&values, row), row->least);
        ck_assert_int_eq(apply_number(row, row->most, &values), TUNING_DONE);
        ck_assert_int_eq(apply_number(row, row->least - 1, &values), TUNING_WRONG);
        ck_assert_int_eq(apply_number(row, row->most + 1, &values), TUNING_WRONG);
        ck_assert_double_eq(tunable_get(&values, row), row->most);
    }
}

TEST(help_lists_each_tunable_with_its_default_and_range) {
    Run run = run_shell("csolve --tune help");
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.out, "\n  tactic_lns=on  (on or off)\n      search large neighbourhoods");
    assert_contains(run.out, "\n  restart_unit=100  (a whole number from 2 to 5000)\n");
    for (const Tunable *row = tunable_table; row->name; row++)
        if (tunable_has_value(row)) assert_contains(run.out, formatted("\n  %s=", row->name));
}

TEST(a_retired_name_is_accepted_with_a_warning_and_not_listed) {
    static const Tunable table[] = {{.kind = TUNABLE_RETIRED, .name = "old"}, {0}};
    Tunables values = tunables;
    Text message = {0};
    ck_assert_int_eq(tuning_apply(table, "old=anything", &values, &message), TUNING_RETIRED);
    ck_assert_str_eq(text_string(&message), "the tunable old is retired, and has no effect");

    message.length = 0;
    tuning_print_help(table, &message);
    assert_lacks(text_string(&message), "old");
    text_free(&message);
}

TEST(the_later_setting_counts) {
    const char *cliques = "presolve_cliques_removed=84\n";
    assert_lacks(output_of(QUEENS, "-s -v --tune presolve_cliques=off"), cliques);
    assert_contains(
        output_of(QUEENS, "-s -v --tune presolve_cliques=0 --tune=presolve_cliques=true"), cliques);
}

TEST(a_regression_run_passes_the_tunables_on) {
    /* With a single subproblem, one of the two parts is empty. */
    write_file("m.mzn", "% expect: satisfiable with --part 1/2\n"
                        "% expect: satisfiable with --part 2/2\n"
                        "var 1..9: x;");
    ck_assert_int_eq(run_shell("csolve --regress m.mzn").status, 0);
    ck_assert_int_eq(run_shell("csolve --regress --tune cube_limit=1 m.mzn").status, 1);
}

TEST(parts_merge_only_if_their_tunables_have_the_same_values) {
    write_file("m.mzn", QUEENS);
    const char *part = "csolve -a --json-stream m.mzn --part";
    run_shell("%s 1/2 > 1; %s 2/2 --tune cubes_per_part=48 > 2", part, part);
    run_shell("%s 1/2 --tune cubes_per_part=1 > 3; %s 2/2 --tune cubes_per_part=1 > 4", part, part);

    ck_assert_int_eq(occurrences_of(run_shell("csolve --merge 1 2").out, "----------\n"), 92);
    ck_assert_int_eq(occurrences_of(run_shell("csolve --merge 3 4").out, "----------\n"), 92);
    Run run = run_shell("csolve --merge 1 4");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, "other options");
}
