/* Tracing while a model is compiled. */
#include "support/command.h"

TEST(trace_goes_to_standard_error_and_trace_stdout_before_the_solution) {
    Run run =
        run_model("int: n :: output = trace(\"aside\\n\", 2) + trace_stdout(\"ahead\\n\", 1);", "");
    ck_assert_str_eq(run.err, "aside\n");
    ck_assert_str_eq(run.out, "ahead\nn = 3;\n----------\n");
}

TEST(a_traced_constraint_still_holds) {
    ck_assert_str_eq(solutions_of("var 1..3: x; constraint trace(\"\", x > 2);", ""), "x = 3;\n");
}

TEST(debugging_assertions_are_off) {
    Run run = run_model("constraint assert_dbg(false, \"no\") /\\ trace_dbg(\"no\");", "");
    ck_assert_str_eq(run.out, "----------\n");
    ck_assert_str_eq(run.err, "");
}
