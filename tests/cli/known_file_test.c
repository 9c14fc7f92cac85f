#include "base/memory.h"
#include "support/faults.h"

static const char MIXED[] = "enum Colour = {Red, Green, Blue};\n"
                            "array[1..2, Colour] of var 0..2: a;\n"
                            "var set of 1..4: s;\n"
                            "array[1..2] of var opt 1..3: o;\n"
                            "var tuple(bool, Colour): t;\n"
                            "var int: total :: output = sum(a) + card(s);\n"
                            "constraint total >= 13 /\\ absent(o[1]) /\\ occurs(o[2]);\n"
                            "constraint t.1 -> a[1, t.2] < 2 \\/ 3 in s;\n"
                            "solve maximize total + deopt(o[2]) - 2 * a[2, t.2];\n";

static const char *const ways[] = {"", "-f", "--no-learn", "--no-presolve", "-p 2"};

CHECKED_TEST_EACH(the_output_of_a_run_serves_as_a_known_solution, COUNT_OF(ways)) {
    const char *mode = _i % 2 ? "json" : "dzn";
    write_file("known",
               output_of(MIXED, formatted("-a -s --output-objective --output-mode %s", mode)));
    const char *output =
        output_of(MIXED, formatted("--output-objective --known-solution known %s", ways[_i]));
    assert_contains(output, "_objective = 17;\n----------\n==========\n");
}

static const char CHAIN[] = "array[1..4] of var 1..6: x;\n"
                            "var 1..6: y;\n"
                            "constraint forall(i in 1..3)(x[i] < x[i + 1]) /\\ y > x[2];\n";

CHECKED_TEST(better_solutions_rightly_exclude_a_worse_known_one) {
    write_file("known.dzn", "x = [2, 3, 4, 6];\n");
    const char *model = formatted("%s solve minimize sum(x) + y;", CHAIN);
    assert_contains(output_of(model, "--known-solution known.dzn"),
                    "x = [1, 2, 3, 4];\ny = 3;\n----------\n==========\n");
}

CHECKED_TEST(enumeration_rightly_moves_on_from_the_known_solution) {
    write_file("known.dzn", "x = [1, 2, 3, 4]; y = 3;\n");
    ck_assert_str_eq(solutions_of(CHAIN, "--known-solution known.dzn"), solutions_of(CHAIN, ""));
}

static const struct {
    const char *text, *message;
} bad_files[] = {
    {"x = [1, 2, 3, 4];\n----------\nx = [4, 3, 2, 1];\n----------\n", "is not a solution"},
    {"x = [1, 2, 3, 4]; y = 7;\n", "is not a solution"},
    {"y = 3;\n----------\nz = 3;\n----------\n", "known.dzn:3:1: error"},
    {"=====UNSATISFIABLE=====\n", "known.dzn:1:1: error"},
    {"", "cannot read 'known.dzn': it is empty"},
    {NULL, "cannot read 'known.dzn': No such file"},
};

CHECKED_TEST_EACH(a_bad_known_solution_is_the_users_error, COUNT_OF(bad_files)) {
    if (bad_files[_i].text) write_file("known.dzn", bad_files[_i].text);
    assert_contains(error_of(CHAIN, "--known-solution known.dzn"), bad_files[_i].message);
}

TEST(a_known_solution_is_refused_where_it_would_not_be_checked) {
    const char *const rivals[] = {"--count", "--part 1/2", "--consistency arc", "-", ""};
    for (size_t i = 0; i < COUNT_OF(rivals) - CHECKED; i++) {
        Run run = run_model(CHAIN, formatted("--known-solution known.dzn %s", rivals[i]));
        ck_assert_int_eq(run.status, 2);
        assert_contains(run.err, "--known-solution");
    }
}
