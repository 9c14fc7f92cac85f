/* The options that a model or its data may assign. */
#include "support/command.h"

TEST(a_model_for_a_later_version_is_refused) {
    ck_assert_str_eq(output_of("mzn_min_version_required = 26000;", ""), "----------\n");
    assert_contains(error_of("mzn_min_version_required = 40000;", ""), "mzn_min_version_required");
}

TEST(symmetry_breaking_can_be_turned_off) {
    const char *model = "var 1..2: x; constraint symmetry_breaking_constraint(x = 1);";
    ck_assert_str_eq(solutions_of(model, ""), "x = 1;\n");
    ck_assert_str_eq(solutions_of(model, "-D mzn_ignore_symmetry_breaking_constraints=true"),
                     "x = 1;\nx = 2;\n");
}
