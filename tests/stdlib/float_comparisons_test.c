/* Integer variables against fixed floats. */
#include "support/examples.h"

static const char *const floats[] = {"0.5",   "-0.5",     "1.0",      "1e30",
                                     "-1e30", "infinity", "-infinity"};

TEST_EACH(a_variable_compares_with_a_float_as_its_value_does, COUNT_OF(floats)) {
    assert_same_when_variable(formatted("var -1..2: x; float: f = %s;", floats[_i]),
                              "[x < f, x <= f, x > f, x >= f, x = f, x != f, f < x, f <= x, f > x, "
                              "f >= x, f = x, f != x]",
                              4);
}

TEST(an_unbounded_variable_is_below_infinity) {
    const char *model =
        "var int: x; float: limit = infinity; constraint x < limit; constraint x = 7;";
    ck_assert_str_eq(solutions_of(model, ""), "x = 7;\n");
}
