/* The relaxation prunes a count without changing it. */
#include <stdlib.h>
#include <string.h>

#include "support/command.h"

#define EAGER "--tune relaxation_delay=0 --tune count_relaxed_share=10 "

/* It has a second part, whose counts are cached while the relaxation refutes the first. */
static const char *cheap_rosters(int people, int days, int budget) {
    return formatted("int: n = %d; int: m = %d; array[1..n, 1..m] of var 0..1: w;"
                     "constraint forall(j in 1..m)(sum(w[.., j]) >= n div 2);"
                     "constraint forall(i in 1..n)(sum(w[i, ..]) <= m div 2);"
                     "constraint sum(i in 1..n, j in 1..m)"
                     "((i * i * 31 + j * j * 17 + i * j * 53) mod 97 * w[i, j]) <= %d;"
                     "array[1..4] of var 1..3: x; constraint forall(i in 1..3)(x[i] != x[i + 1]);"
                     "constraint x[1] > w[1, 1];",
                     people, days, budget);
}

static long failures_in(const char *output) {
    assert_contains(output, "failures=");
    return atol(strstr(output, "failures=") + strlen("failures="));
}

TEST_EACH(pruning_leaves_the_count_as_it_is, 3) {
    const char *const ways[] = {EAGER, EAGER "-p 2", EAGER "--tune count_period=1"};
    const char *model = cheap_rosters(4, 6, 400);
    const char *expected = output_of(model, "--count --tune relaxation=0");
    ck_assert_int_gt(atol(expected), 0);
    ck_assert_str_eq(output_of(model, formatted("--count %s", ways[_i])), expected);
}

/* Without pruning, two million failures do not finish it. */
TEST(tight_totals_are_counted_with_few_failures) {
    const char *output = output_of(cheap_rosters(8, 10, 1090), "--count -s");
    ck_assert_int_lt(failures_in(output), 200000);
}
