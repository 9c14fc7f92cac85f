/* Items that need the bounds which later items give. */
#include "support/command.h"

TEST(an_item_may_come_before_the_bounds_that_it_needs) {
    const char *model = "var int: n; var int: m;"
                        "constraint card(m..4) = 2;"
                        "constraint card(1..n) = 3 /\\ m in 0..9;"
                        "constraint n in 0..5;";
    ck_assert_str_eq(solutions_of(model, ""), "n = 3; m = 3;\n");
}

TEST(each_trace_is_seen_once) {
    Run run = run_model("var int: n; int: k = trace(\"k\", 3);"
                        "constraint trace(\"a\", n != k); constraint card(1..n) = 2;"
                        "constraint trace(\"b\", n in 0..5);",
                        "");
    ck_assert_str_eq(run.out, "n = 2;\n----------\n");
    ck_assert_str_eq(run.err, "kab");
}

TEST(the_first_error_is_reported_if_no_order_works) {
    const char *error = error_of("var int: n; var int: m;\nconstraint card(1..n) = 2;\n"
                                 "constraint card(1..m) = 2;\nconstraint n >= 0;",
                                 "");
    assert_contains(error, "model.mzn:2:");
    ck_assert_int_eq(occurrences_of(error, "error:"), 1);
}

TEST(a_later_contradiction_does_not_hide_a_failed_assertion) {
    assert_contains(
        error_of("var int: n; constraint assert(1 > 2, \"bad data\", n > 0); constraint false;",
                 ""),
        "bad data");
}
