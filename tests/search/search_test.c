#include "base/memory.h"
#include "support/command.h"

#define ONE_VARIABLE                                                                               \
    "var {1,2,4,8,9}: x; output [show(x), \"\\n\"]; solve :: int_search([x], input_order, %s) "    \
    "satisfy;"

static const struct {
    const char *choice, *first;
} value_choices[] = {
    {"indomain_min", "1"},      {"indomain_max", "9"},   {"indomain_median", "4"},
    {"indomain_middle", "4"},   {"indomain_split", "1"}, {"indomain_reverse_split", "9"},
    {"indomain_interval", "1"}, {"outdomain_min", "9"},  {"outdomain_max", "1"},
};

TEST_EACH(a_value_choice_is_followed_and_loses_nothing, COUNT_OF(value_choices)) {
    const char *model = formatted(ONE_VARIABLE, value_choices[_i].choice);
    ck_assert_str_eq(output_of(model, ""), formatted("%s\n----------\n", value_choices[_i].first));
    ck_assert_str_eq(solutions_of(model, ""), "1\n2\n4\n8\n9\n");
}

TEST(a_wide_variable_can_start_in_the_middle) {
    const char *model =
        "var 0..2000000: x; solve :: int_search([x], input_order, indomain_median) satisfy;";
    assert_contains(output_of(model, ""), "x = 1000000;");
}

static const struct {
    const char *choice, *taken;
} variable_choices[] = {
    {"input_order", "a = 9"}, {"first_fail", "b = 5"}, {"anti_first_fail", "c = 8"},
    {"smallest", "c = 8"},    {"largest", "a = 9"},    {"max_regret", "b = 5"},
};

/* Only the variable that is picked first can have its greatest value. */
TEST_EACH(a_variable_choice_is_followed, COUNT_OF(variable_choices)) {
    const char *model = formatted("var 6..9: a; var {2,5}: b; var 1..8: c;"
                                  "constraint (a = 9) + (b = 5) + (c = 8) <= 1;"
                                  "solve :: int_search([a, b, c], %s, indomain_max) satisfy;",
                                  variable_choices[_i].choice);
    assert_contains(output_of(model, ""), variable_choices[_i].taken);
}

static const char *const ways[] = {"", "-f", "--no-learn", "--no-presolve", "-f -r 7"};

TEST_EACH(enumeration_lists_each_solution_once, COUNT_OF(ways)) {
    Run run = run_shell("csolve -a --non-unique -D n=10 %s '%s'", ways[_i],
                        project_path("models/queens.mzn"));
    ck_assert_int_eq(occurrences_of(run.out, "----------"), 724);
}

TEST_EACH(local_variables_do_not_multiply_solutions, COUNT_OF(ways)) {
    const char *model = "var 1..30: x; constraint let { var 1..30: y } in y > x;";
    const char *out = output_of(model, formatted("-a --non-unique %s", ways[_i]));
    ck_assert_int_eq(occurrences_of(out, "----------"), 29);
}

TEST_EACH(a_wide_objective_does_not_creep, COUNT_OF(ways)) {
    const char *model =
        "var 0..1000000000000: x; var 0..1000000000000: y; constraint x + 2 * y <= 999999999999;"
        "solve :: int_search([y, x], input_order, indomain_min) maximize x + 3 * y;";
    assert_contains(output_of(model, formatted("-t 60000 %s", ways[_i])),
                    "y = 499999999999;\n----------\n==========");
}

TEST_EACH(unbounded_variables_are_searched_near_zero, COUNT_OF(ways)) {
    const char *model =
        "var int: x; var int: y; var int: z;"
        "constraint x * x + y * y = z * z /\\ x * y = 60 /\\ x < y /\\ y < 0 /\\ z > 0;";
    assert_contains(output_of(model, formatted("-t 60000 %s", ways[_i])),
                    "x = -12;\ny = -5;\nz = 13;");
}

static const char *const restarts[] = {"restart_constant(1)", "restart_linear(2)",
                                       "restart_luby(3)", "restart_geometric(1.5, 2)"};

TEST_EACH(restarts_leave_search_complete, 2 * COUNT_OF(restarts)) {
    const char *model =
        formatted("array[1..5] of var 1..4: x;"
                  "constraint forall(i, j in 1..5 where i < j)(abs(x[i] - x[j]) > 0);"
                  "solve :: int_search(x, input_order, indomain_random) :: %s satisfy;",
                  restarts[_i / 2]);
    const char *out = output_of(model, _i % 2 ? "-s --no-learn" : "-s");
    assert_contains(out, "=====UNSATISFIABLE=====");
    assert_lacks(out, "restarts=0\n");
}

TEST(a_warm_start_is_the_first_solution) {
    const char *model = "var 1..9: x; var 1..9: y; solve :: warm_start([x, y], [6, 3]) satisfy;";
    assert_contains(output_of(model, ""), "x = 6;\ny = 3;");
}

TEST(the_same_command_gives_the_same_output) {
    const char *command =
        formatted("csolve -f -i -r 3 -D n=10 '%s'", project_path("models/travelling-salesman.mzn"));
    const char *first = run_shell("%s", command).out;
    assert_contains(first, "==========");
    ck_assert_str_eq(run_shell("%s", command).out, first);
}

/* The annotation's least value is the least of the first box round zero. */
TEST_EACH(an_index_is_chosen_before_its_unbounded_entries, COUNT_OF(ways)) {
    const char *model = "var 1..2: i; var int: a; var int: b; var int: c; constraint c = [a, b][i];"
                        "solve :: int_search([a, b, c], input_order, indomain_min) satisfy;";
    assert_contains(output_of(model, formatted("-t 60000 %s", ways[_i])),
                    "a = -8;\nb = -8;\nc = -8;");
}

TEST(a_wide_domain_is_not_stepped_through_from_a_hint) {
    const char *model = "var int: x; constraint x = -4294967294 \\/ x = 1 \\/ x = 4294967296 \\/"
                        "x = 4294967297; solve :: warm_start([x], [3]) satisfy;";
    ck_assert_int_eq(occurrences_of(solutions_of(model, "--no-learn"), "\n"), 4);
}
