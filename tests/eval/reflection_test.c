/* The bounds that reflection gives always hold. */
#include "base/memory.h"
#include "support/command.h"

static const char *const FAR_VALUES[] = {"x", "-x", "x + 9", "-4 * x"};

TEST_EACH(a_value_past_the_limit_lies_within_its_bounds, COUNT_OF(FAR_VALUES)) {
    const char *model = formatted("var 4611686018427387903..4611686018427387904: x;"
                                  "constraint let { var int: k = %s }"
                                  "    in lb(k) <= k /\\ k <= ub(k) /\\ k in dom(k);",
                                  FAR_VALUES[_i]);
    ck_assert_str_eq(solutions_of(model, ""),
                     "x = 4611686018427387903;\nx = 4611686018427387904;\n");
}
