#include "base/memory.h"
#include "support/command.h"

static const struct {
    const char *expectation, *model;
    const char *reason; /* NULL if it passes */
} trials[] = {
    {"3 solutions", "var 1..3: x;", NULL},
    {"1 solution", "var 1..1: x;", NULL},
    {"0 solutions", "constraint false;", NULL},
    {"2 solutions", "var int: x;", "got at least 3 solutions"},
    {"4 solutions", "var 1..3: x;", "got 3 solutions"},
    {"3 solutions", "var 1..3: x; output [\"----------\\n\"];", "got 1 solution\n"},
    {"1 solution", "var 1..3: x; solve minimize x;", "got objective 1"},
    {"satisfiable", "var 1..3: x;", NULL},
    {"satisfiable", "constraint false;", "got unsatisfiable"},
    {"satisfiable", "constraint nothing;", "m.mzn:2: "},
    {"unsatisfiable", "constraint false;", NULL},
    {"unsatisfiable", "var 1..3: x;", "got at least 1 solution"},
    {"objective -3", "var 1..3: x; solve minimize -x;", NULL},
    {"objective 2", "var 1..3: x; solve maximize x;", "got objective 3"},
    {"objective 0", "var 0..0: x;", "got at least 1 solution"},
    {"error", "constraint nothing;", NULL},
    {"error", "constraint false;", "got unsatisfiable"},
    {"error with --no-such-option", "", "exited with status 2"},
    {"5 solutions with -D 'n = 5'", "int: n; var 1..n: x;", NULL},
    {"satisfiable with -o m.mzn", "var 1..3: x;", "other than -o and --regress"},
    {"satisfiable with --regress", "var 1..3: x;", "other than -o and --regress"},
    {"-1 solutions", "var 1..3: x;", "an expectation is"},
    {"three solutions", "var 1..3: x;", "an expectation is"},
    {"satisfiable with \"open", "var 1..3: x;", "an expectation is"},
};

TEST_EACH(a_model_is_held_to_its_expectation, COUNT_OF(trials)) {
    const char *reason = trials[_i].reason;
    write_file("m.mzn", formatted("%% expect: %s\n%s", trials[_i].expectation, trials[_i].model));
    Run run = run_shell("csolve --regress m.mzn");

    ck_assert_int_eq(run.status, reason ? 1 : 0);
    assert_contains(run.out, formatted("\n%s 1 - m.mzn: %s\n", reason ? "not ok" : "ok",
                                       trials[_i].expectation));
    if (reason) assert_contains(run.out, reason);
}

TEST(a_folder_is_searched_in_order_past_any_failure) {
    write_file("all/a.mzn", "% expect: satisfiable\n"
                            "constraint forall(i, j, k in 1..100000)((i * j + k) mod 7 < 7);");
    write_file("all/b # TODO\nok 9.mzn", "% expect: satisfiable\nconstraint false;");
    write_file("all/c.mzn", "var 1..3: x; % This line does not expect: anything");
    write_file("all/notes.txt", "% expect: error");
    Run run = run_shell("ln -s . all/loop; csolve --regress -t 300 all/ gone.mzn");

    ck_assert_int_eq(run.status, 1);
    assert_contains(run.out, "TAP version 13\nnot ok 1 - all/a.mzn: satisfiable\n"
                             "# got no answer\n# the time limit of 300 ms was reached\n"
                             "not ok 2 - all/b \\# TODO ok 9.mzn: satisfiable\n");
    assert_contains(run.out, "\nok 3 - all/c.mzn # SKIP no expectation\n"
                             "not ok 4 - gone.mzn: cannot be read\n");
    assert_contains(run.out, "\n1..4\n");
}

TEST(a_folder_without_models_fails) {
    ck_assert_int_eq(run_shell("mkdir empty; csolve --regress empty").status, 1);
}

TEST(each_data_file_has_its_own_run_and_saved_output) {
    write_file("in/m.mzn", "% expect: objective 2 with data/two.dzn\n"
                           "% expect: objective 3 with \"data/and three.json\"\n"
                           "int: n; var 1..n: x; solve maximize x;");
    write_file("in/data/two.dzn", "n = 2;");
    write_file("in/data/two.out", "x = 2;\r\n----------\r\n==========");
    write_file("in/data/and three.json", "{\"n\": 3}");
    Run run = run_shell("csolve --regress in");

    assert_contains(run.out, "\nok 2 - in/m.mzn: prints in/data/two.out\n");
    assert_contains(run.out, "# 3 passed, 0 failed");
}

TEST(a_different_output_is_shown_as_a_diff) {
    write_file("m.mzn", "output [\"one\\ntwo\\nthree\\n\"];");
    write_file("m.out", "one\n2\n2b\nthree\n----------\n");
    Run run = run_shell("csolve --regress m.mzn");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.out, "# @@ line 2 @@\n# -2\n# -2b\n# +two\n1..1\n");
}

TEST(an_output_may_be_saved_with_all_solutions_or_the_first) {
    write_file("m.mzn", "% expect: 3 solutions\nvar 1..3: x;");
    assert_contains(run_shell("csolve -a m.mzn > m.out; csolve --regress .").out, "# 2 passed");
    assert_contains(run_shell("csolve m.mzn > m.out; csolve --regress .").out, "# 2 passed");
}

TEST(expectations_are_read_from_files_as_people_save_them) {
    write_file("plain.txt", "%\xC2\xA0"
                            "expect: 3\xC2\xA0solutions \r\nvar 1..3: x;\r\n");
    Run run = run_shell("iconv -f UTF-8 -t UTF-16 plain.txt > M.MZN; csolve --regress .");
    assert_contains(run.out, "\nok 1 - ./M.MZN: 3 solutions\n");
}

TEST(a_long_diff_is_cut_short) {
    write_file("m.mzn", "output [\"\\(i)\\n\" | i in 1..30];");
    write_file("m.out", "----------\n");
    assert_contains(run_shell("csolve --regress m.mzn").out, "# +20\n# +...\n1..1\n");
}

TEST(data_and_include_folders_are_passed_on) {
    write_file("in/m.mzn", "% expect: 4 solutions\ninclude \"x.mzn\"; int: n;");
    write_file("library/x.mzn", "var 1..n: x;");
    assert_contains(run_shell("csolve --regress -D n=4 -I gone -I library in").out, "# 1 passed");
}

TEST(a_file_that_cannot_be_read_fails_and_one_that_is_no_model_is_skipped) {
    write_file("m.mzn", "var 1..1: x;");
    write_file("d.dzn", "");
    Run run = run_shell("mkdir m.out; ln -s nowhere gone.mzn; csolve --regress . d.dzn");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.out, "not ok 1 - ./gone.mzn: cannot be read\n# No such file");
    assert_contains(run.out, "not ok 2 - ./m.out: cannot be read\n# Is a directory");
    assert_contains(run.out, "ok 3 - d.dzn # SKIP not a model\n");
}
