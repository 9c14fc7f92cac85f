#include "support/command.h"

TEST(a_stream_has_solutions_and_a_status) {
    ck_assert_str_eq(output_of("var 1..3: x; solve maximize x; output [\"\\\"\\(x)\\n\"];",
                               "--json-stream --soln-sep ignored"),
                     "{\"type\": \"solution\", \"output\": {\"default\": \"\\\"3\\n\", "
                     "\"raw\": \"\\\"3\\n\"}, \"sections\": [\"default\", \"raw\"]}\n"
                     "{\"type\": \"status\", \"status\": \"OPTIMAL_SOLUTION\"}\n");
    assert_contains(output_of("var bool: b;", "-a --json-stream --output-time"),
                    "{\"type\": \"status\", \"status\": \"ALL_SOLUTIONS\", \"time\": ");
    assert_contains(output_of("constraint false;", "--json-stream"),
                    "{\"type\": \"status\", \"status\": \"UNSATISFIABLE\"}\n");
}

TEST(a_stream_has_errors_with_their_places) {
    write_file("a\"b.mzn", "var 1..3: width;\nconstraint widht > 1;");
    Run run = run_shell("csolve --json-stream 'a\"b.mzn'");
    ck_assert_int_eq(run.status, 1);
    ck_assert_str_eq(run.err, "");
    assert_contains(run.out, "{\"type\": \"error\", \"what\": \"type error\", \"location\": "
                             "{\"filename\": \"a\\\"b.mzn\", \"firstLine\": 2, \"firstColumn\": "
                             "12, \"lastLine\": 2, \"lastColumn\": 16}, \"message\": \"");
    assert_contains(run.out, "'width'");
    ck_assert_int_eq(occurrences_of(run.out, "\n"), 1);
}

TEST(a_stream_has_statistics) {
    const char *output = output_of("var 1..3: x; solve minimize x;", "--json-stream -s");
    assert_contains(output, "{\"type\": \"statistics\", \"statistics\": {\"objective\": 1, ");
    assert_lacks(output, "%%%");
}

TEST(traces_go_where_the_model_sends_them) {
    const char *model =
        "constraint trace(\"aside\\n\", true) /\\ trace_stdout(\"ahead\\n\", true);";
    Run run = run_model(model, "");
    ck_assert_str_eq(run.out, "ahead\n----------\n");
    ck_assert_str_eq(run.err, "aside\n");
    assert_contains(output_of(model, "--json-stream"),
                    "{\"type\": \"trace\", \"section\": \"default\", \"message\": \"ahead\\n\"}\n");
}
