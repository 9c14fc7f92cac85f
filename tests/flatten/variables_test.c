/* Declared variables of each type, and the limits of their range. */
#include "base/memory.h"
#include "support/command.h"

TEST(an_absent_variable_is_one_solution) {
    ck_assert_str_eq(solutions_of("var opt 4..5: x;", "--non-unique"), "x = 4;\nx = 5;\nx = <>;\n");
}

TEST(a_set_variable_keeps_to_its_domain_and_size) {
    ck_assert_str_eq(
        solutions_of("var set of {1, 3, 5}: s; constraint card(s) = 2 /\\ 3 in s;", ""),
        "s = {1,3};\ns = {3,5};\n");
}

TEST(a_record_has_a_variable_for_each_field) {
    ck_assert_str_eq(
        solutions_of("var record(1..2: a, bool: b): r; constraint r.b = (r.a > 1);", ""),
        "r = (a: 1, b: false);\nr = (a: 2, b: true);\n");
}

TEST(an_anonymous_variable_takes_the_declared_domain) {
    ck_assert_str_eq(solutions_of("array[1..2] of var 1..2: x = [2, _];", ""),
                     "x = [2, 1];\nx = [2, 2];\n");
}

TEST(a_definition_outside_its_domain_has_no_solution) {
    ck_assert_str_eq(solutions_of("var 1..3: x = 4;", ""), "");
    ck_assert_str_eq(solutions_of("var 1..0: x;", ""), "");
}

TEST(an_undefined_definition_has_no_solution_and_a_warning) {
    Run run = run_model("array[1..2] of var 1..3: x; var int: y = x[3];", "");
    ck_assert_str_eq(run.out, "=====UNSATISFIABLE=====\n");
    assert_contains(run.err,
                    "model.mzn:1:42: warning: index 3 is outside the index set 1..2 of 'x'");
}

TEST(local_variables_do_not_multiply_solutions) {
    const char *model = "var 1..3: x; constraint let { var 1..3: y } in y < x;";
    ck_assert_str_eq(solutions_of(model, "--non-unique"), "x = 2;\nx = 3;\n");
}

TEST(a_free_local_variable_needs_a_positive_context) {
    const char *model = "var 1..3: x; predicate p(var int: n) = let { var 1..3: y } in y < n;\n"
                        "constraint %s;";
    ck_assert_str_eq(solutions_of(formatted(model, "p(x) + p(x - 1) >= 2"), ""), "x = 3;\n");
    assert_contains(error_of(formatted(model, "not p(x)"), ""), "cannot be negated or reified");
    assert_contains(error_of(formatted(model, "p(x) + p(x - 1) <= 1"), ""), "model.mzn:1:56");
}

static const char wide[] = "var 3000000000..4000000000: x; var 1..4000000000: y;\n";

TEST(a_product_past_the_limit_is_accepted) {
    ck_assert_str_eq(solutions_of(formatted("%sconstraint x * y = 3000000001;", wide), ""),
                     "x = 3000000001; y = 1;\n");
    ck_assert_str_eq(solutions_of(formatted("%sconstraint x * y + y <= 3000000001;", wide), ""),
                     "x = 3000000000; y = 1;\n");
}

TEST(a_product_of_unbounded_variables_is_solved) {
    const char *model = "var int: x; var int: y; constraint x * y + 1 = 8 /\\ x > y /\\ y > 0;";
    ck_assert_str_eq(solutions_of(model, ""), "x = 7; y = 1;\n");
}

TEST(a_finite_domain_past_the_limit_is_refused) {
    assert_contains(error_of("var 0..5000000000000000000: x;", ""),
                    "outside the range of a variable");
}

TEST(a_set_variable_needs_a_finite_domain) {
    assert_contains(error_of("var set of 0..100000000: s;", ""),
                    "model.mzn:1:26: error: a set variable needs");
}

TEST(the_members_of_a_set_variable_keep_to_the_limit) {
    assert_contains(error_of("var set of {1, infinity}: s;", ""), "must lie within");
}

TEST(a_definition_without_a_domain_has_the_bounds_of_its_value_in_isolation) {
    ck_assert_str_eq(output_of("var 1..3: x; var int: k = 2 * x;", "--propagate=node"),
                     "x in 1..3;\nk in 2..6;\n");
    assert_contains(output_of(formatted("%svar int: z = -4000000000 * x;", wide), "--propagate"),
                    "z in {-4611686018427387904};  % or beyond\n");
}

TEST(dispensable_constraints_can_be_left_out) {
    const char *model = "var 1..2: x; constraint symmetry_breaking_constraint(x = 1);";
    ck_assert_str_eq(solutions_of(model, ""), "x = 1;\n");
    ck_assert_str_eq(solutions_of(model, "-D mzn_ignore_symmetry_breaking_constraints=true"),
                     "x = 1;\nx = 2;\n");
}

TEST(a_new_set_keeps_to_its_declared_size) {
    ck_assert_str_eq(solutions_of("var 1..2: k; var set(k) of 1..2: s;", ""),
                     "k = 1; s = 1..1;\nk = 1; s = 2..2;\nk = 2; s = 1..2;\n");
}

TEST(a_blank_among_sets_has_the_declared_domain) {
    const char *model = "array[0..2] of var set of 1..1: s = array1d(0..2, [{1}, _, {}]);"
                        "output [show(s[1])];";
    ck_assert_str_eq(solutions_of(model, ""), "1..1\n{}\n");
}

TEST(a_named_sum_can_be_read_once_it_is_fixed) {
    const char *model = "var 1..2: x; var 1..2: y;"
                        "constraint let { var int: t = x + y; constraint x = 1 /\\ y = 2 }"
                        "in fix(t) = 3;";
    ck_assert_str_eq(solutions_of(model, ""), "x = 1; y = 2;\n");
}

static const char *const wide_definitions[] = {
    "var {-2, 2305843009213693952}: z = x + 3; constraint all_different([-3 * z, x]);",
    "constraint let { var int: z = 2 * x + 6 + 0 * y } in all_different([-3 * z, x]);",
};

TEST_EACH(a_definition_of_finite_operands_is_never_cut_to_the_limit, COUNT_OF(wide_definitions)) {
    const char *model = formatted("var {-5, 2305843009213693949}: x; var 1..2: y;"
                                  "constraint x > 0; %s",
                                  wide_definitions[_i]);
    ck_assert_str_eq(output_of(model, "--consistency=node --count"), "2\n");
}
