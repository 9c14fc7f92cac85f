/* These also run under ThreadSanitizer, which watches the report and the watchdog. */
#include "support/command.h"

TEST(threads_print_each_solution_once_and_whole) {
    const char *model = "array[1..6] of var 1..6: x; constraint all_different(x);"
                        "output [\"\\(x[i])\\n\" | i in 1..5];";
    ck_assert_str_eq(solutions_of(model, "-p 3"), solutions_of(model, ""));
}

TEST(the_time_limit_stops_all_threads) {
    const char *output = output_of("array[1..50] of var 1..9: x;", "-a -p 3 -t 100 -s");
    assert_lacks(output, "==========");
}
