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

TEST(the_log_can_be_read_back) {
    const char *model = "constraint trace_logstream(\"a\", true) /\\ trace_logstream(\"b\");\n"
                        "output [logstream_to_string()];";
    ck_assert_str_eq(output_of(model, ""), "ab\n----------\n");
}

TEST(asking_for_annotations_is_an_error_that_names_the_function) {
    assert_contains(error_of("var 1..2: x; constraint has_ann(x, domain);", ""), "'has_ann'");
}
