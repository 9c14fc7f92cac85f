/* Items that need the bounds which later items give. */
#include "base/memory.h"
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

/* Each of these has two solutions. */
static const char *const SHUFFLED[][3] = {
    {"constraint m = n + 1;", "constraint n in 0..5;", "constraint card(1..m) in 2..3;"},
    {"constraint m in 0..n;", "constraint n = 2;", "constraint card({m, 2}) = 2;"},
    {"var int: c = card(1..n);", "var 0..1: k = n;", "constraint m = c;"},
    {"var set of int: s = {m};", "constraint m = 2 * n;", "constraint n in 0..1;"},
    {"solve maximize card(1..m);", "constraint m = n + 1;", "constraint n in 0..1;"},
};

static const char *in_order(const char *const *items, int order) {
    int first = order / 2, step = 1 + order % 2;
    return formatted("var int: n; var int: m; %s %s %s", items[first], items[(first + step) % 3],
                     items[(first + 2 * step) % 3]);
}

TEST_EACH(bounds_reach_an_item_through_others_in_any_order, COUNT_OF(SHUFFLED)) {
    for (int order = 0; order < 6; order++)
        ck_assert_str_eq(output_of(in_order(SHUFFLED[_i], order), "--count"), "2\n");
}

static const char *const NEED_BOUNDS[] = {"constraint card(1..n) = 2;", "var int: c = card(1..n);",
                                          "array[int] of var int: a = [card(1..n), m];"};

TEST_EACH(a_contradiction_is_found_in_any_order, COUNT_OF(NEED_BOUNDS)) {
    const char *items[] = {NEED_BOUNDS[_i], "constraint n in 0..5;", "constraint n > 7;"};
    for (int order = 0; order < 6; order++)
        ck_assert_str_eq(output_of(in_order(items, order), ""), "=====UNSATISFIABLE=====\n");
}
