/* Search annotations, by the first solution that they lead to. */
#include "base/memory.h"
#include "support/command.h"

#define MODEL                                                                                      \
    "var 1..3: x; var 1..2: y; var bool: b; var opt 4..5: o; var set of 1..3: s;\n"                \
    "constraint x != y /\\ card(s) = 1;\n"                                                         \
    "solve :: %s satisfy;"

static const struct {
    const char *annotation, *first;
} searches[] = {
    {"int_search([x, y], input_order, indomain_min)", "x = 1;\ny = 2;\n"},
    {"int_search([x, y], first_fail, indomain_min, complete)", "x = 2;\ny = 1;\n"},
    {"int_search([7, -x], input_order, indomain_min)", "x = 3;\n"},
    {"seq_search([int_search([y], smallest, indomain_max), int_search([x], smallest, indomain)])",
     "x = 1;\ny = 2;\n"},
    {"bool_search([b], input_order, indomain_max) :: restart_luby(10)", "b = true;\n"},
    {"int_search([o], input_order, indomain_min)", "o = <>;\n"},
    {"int_search([o], input_order, indomain_max)", "o = 5;\n"},
    {"set_search([s], input_order, indomain_min)", "s = 1..1;\n"},
    {"set_search([s], input_order, indomain_max)", "s = 3..3;\n"},
    {"set_search([s], input_order, outdomain_min)", "s = 3..3;\n"},
    {"warm_start([x, y], [3, 2])", "x = 3;\ny = 2;\n"},
    {"warm_start_array([warm_start([s], [{2}]), warm_start([b], [<>])])", "s = 2..2;\n"},
};

TEST_EACH(the_first_solution_follows_the_annotation, COUNT_OF(searches)) {
    Run run = run_model(formatted(MODEL, searches[_i].annotation), "");
    assert_contains(run.out, searches[_i].first);
    ck_assert_str_eq(run.err, "");
}

/* Whichever set is decided first takes the 2. */
static const struct {
    const char *arguments, *first;
} set_searches[] = {
    {"[s, t], input_order, indomain_min", "s = 2..4;\nt = 1..1;\n"},
    {"[s, t], first_fail, indomain_min", "s = 3..4;\nt = 1..2;\n"},
    {"[t, s], anti_first_fail, indomain_min", "s = 2..4;\nt = 1..1;\n"},
    {"[s, t], smallest, indomain_min", "s = 2..4;\nt = 1..1;\n"},
    {"[s, t], smallest, indomain_max", "s = 3..4;\nt = 1..2;\n"},
    {"[t, s], largest, indomain_min", "s = 2..4;\nt = 1..1;\n"},
    {"[t, s], largest, indomain_max", "s = 3..4;\nt = 1..2;\n"},
};

TEST_EACH(set_search_follows_its_variable_choice, COUNT_OF(set_searches)) {
    const char *model = formatted("var set of 2..4: s; var set of 1..2: t;\n"
                                  "constraint s intersect t = {}; solve :: set_search(%s) satisfy;",
                                  set_searches[_i].arguments);
    assert_contains(output_of(model, ""), set_searches[_i].first);
}

TEST(advice_that_is_not_followed_gets_a_warning) {
    Run run = run_model(
        formatted("annotation mine;" MODEL, "mine :: int_search([x], mine, indomain_max)"), "");
    assert_contains(run.out, "x = 3;");
    assert_contains(run.err, "does not follow the annotation 'mine'");
    assert_contains(run.err, "'mine' is not a choice");
}

TEST(impossible_advice_is_an_error) {
    assert_contains(error_of(formatted(MODEL, "restart_linear(0)"), ""), "at least 1");
    assert_contains(error_of(formatted(MODEL, "warm_start([x, y], [1])"), ""),
                    "2 variables but 1 values");
}
