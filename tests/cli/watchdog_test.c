/* Runs that would not end by themselves. How soon they stop is for benchmarks to show. */
#include <signal.h>

#include "base/memory.h"
#include "support/command.h"

/* x = 0 is easy. x = 1 needs two cubes that add up to a third, which no search will refute. */
#define ENDLESS                                                                                    \
    "var 0..1: x; array[1..3] of var 1..1000000: side :: no_output;"                               \
    "constraint x = 0 \\/ pow(side[1], 3) + pow(side[2], 3) = pow(side[3], 3);"                    \
    "solve :: int_search([x], input_order, indomain_min) maximize x; output [show(x)];"

static const char ENDLESS_COMPILING[] =
    "constraint forall(i, j, k in 1..100000)((i * j + k) mod 7 < 7);";

TEST(the_time_limit_stops_compiling) {
    ck_assert_str_eq(output_of(ENDLESS_COMPILING, "-t 30 --exit-status"), "=====UNKNOWN=====\n");
    ck_assert_str_eq(output_of(ENDLESS_COMPILING, "-t 1 --json-stream"),
                     "{\"type\": \"status\", \"status\": \"UNKNOWN\"}\n");
}

TEST(the_time_limit_stops_a_read_that_blocks) {
    Run run = run_shell("mkfifo in; exec 3<> in; csolve -t 10 --unknown-msg '?' - <&3");
    ck_assert_int_eq(run.status, 0);
    ck_assert_str_eq(run.out, "?\n");
}

static const char *const signals[] = {"INT", "TERM"};

TEST_EACH(a_signal_prints_the_best_solution_and_claims_no_more, COUNT_OF(signals)) {
    write_file("m.mzn", ENDLESS);
    Run run = run_shell("mkfifo log; csolve -v --exit-status m.mzn 2> log & exec 3< log;"
                        "grep -q objective <&3; kill -%s $!; wait $!",
                        signals[_i]);
    ck_assert_str_eq(run.out, "0\n----------\n");
    ck_assert_int_eq(run.status, 10);
}

TEST(a_solution_reaches_a_pipe_while_search_goes_on_and_a_closed_pipe_ends_it) {
    write_file("m.mzn", ENDLESS);
    Run run = run_shell("{ csolve -i m.mzn; echo $? > status; } | head -1");
    ck_assert_str_eq(run.out, "0\n");
    ck_assert_str_eq(run.err, "");
    ck_assert_str_eq(read_file("status"), formatted("%d\n", 128 + SIGPIPE));
}

TEST(a_closed_pipe_is_quiet_even_if_sigpipe_came_ignored) {
    write_file("m.mzn", "array[1..50] of var 1..9: x;");
    Run run = run_shell("trap '' PIPE; csolve -a m.mzn | head -2 | tail -1");
    ck_assert_str_eq(run.out, "----------\n");
    ck_assert_str_eq(run.err, "");
}

TEST(a_second_signal_ends_a_run_whose_reader_has_stalled) {
    write_file("m.mzn", "output [\"stalled \" | i in 1..50000];");
    Run run = run_shell("mkfifo out; csolve m.mzn > out & exec 3< out; head -c 1 <&3;"
                        "kill $!; sleep 1.2; kill $!; wait $!");
    ck_assert_str_eq(run.out, "s");
    ck_assert_int_eq(run.status, 128 + SIGTERM);
}

TEST(results_go_to_the_output_file) {
    ck_assert_str_eq(output_of("var 1..1: x;", "-o out.txt"), "");
    ck_assert_str_eq(read_file("out.txt"), "x = 1;\n----------\n");
}

TEST(a_failed_write_is_an_error) {
    assert_contains(error_of("var 1..3: x;", "> /dev/full"), "cannot write to standard output");
    assert_contains(error_of("var 1..3: x;", "-o /dev/full"), "No space left");
    assert_contains(error_of("var 1..3: x;", "-o missing/out.txt"), "missing/out.txt");
    ck_assert_int_eq(run_shell("csolve --help > /dev/full").status, 1);
}

/* script(1) gives the command a terminal, and copies what it shows to the file `screen`. */
static const char *on_terminal(const char *command) {
    return run_shell("unset NO_COLOR; TERM=xterm script -qfec '%s' screen", command).out;
}

TEST(only_a_terminal_gets_colour) {
    assert_lacks(error_of("constraint nothing;", ""), "\033");
    assert_contains(on_terminal("csolve model.mzn"), "\033[31merror");
    assert_lacks(on_terminal("NO_COLOR=1 csolve model.mzn"), "\033");
    assert_lacks(on_terminal("TERM=dumb csolve model.mzn"), "\033");
}

TEST(only_a_terminal_gets_a_progress_line_which_is_erased) {
    write_file("m.mzn", ENDLESS);
    write_file("watch.sh", "csolve m.mzn 2> piped > /dev/null & piped=$!; sleep 0.2\n"
                           "csolve m.mzn &\n"
                           "until grep -q 'best 0' screen; do sleep 0.1; done\n"
                           "kill $piped $!; wait\n");
    const char *screen = on_terminal("sh watch.sh");
    assert_contains(screen, " conflicts, best 0");
    assert_contains(screen, "\r\033[K0\r\n----------\r\n");
    ck_assert_str_eq(read_file("piped"), "");
}

/* Propagation bounds the sum by 0, and the relaxation by 60. */
TEST(the_bound_of_the_relaxation_shows_in_the_progress_line_and_the_statistics) {
    write_file("m.mzn",
               "var 0..1: x; array[1..3] of var 1..1000000: side; array[1..30] of var 0..9: y;"
               "constraint x = 1 \\/ pow(side[1], 3) + pow(side[2], 3) = pow(side[3], 3);"
               "constraint forall(i in 1..30, j in 1..i - 1)(y[i] + y[j] >= 4);"
               "solve :: int_search([x], input_order, indomain_max) minimize sum(y) + x;");
    write_file("watch.sh", "csolve -s m.mzn &\n"
                           "until grep -q ', bound 60' screen; do sleep 0.1; done\n"
                           "kill $!; wait\n");
    assert_contains(on_terminal("sh watch.sh"), "objectiveBound=60\r\n");
}

/* The sanitizers need far more address space than this. */
#if !defined(__SANITIZE_ADDRESS__) && !FREE_AT_EXIT
TEST(exhausted_memory_is_one_line_after_the_best_solution) {
    write_file("m.mzn",
               "var 0..1: x; solve :: int_search([x], input_order, indomain_min) maximize x;"
               "function string: doubled(string: s, int: n) ="
               "    if n = 0 then s else doubled(s ++ s, n - 1) endif;"
               "output [doubled(\"a\", 30 * fix(x))];");
    Run run = run_shell("ulimit -v 60000; csolve --no-presolve m.mzn");
    ck_assert_str_eq(run.out, "a\n----------\n");
    ck_assert_str_eq(run.err, "csolve: error: out of memory\n");
    ck_assert_int_eq(run.status, 1);
}
#endif

TEST(a_small_stack_limit_does_not_limit_recursion) {
    write_file("m.mzn", "function int: down(int: n) = if n = 0 then 0 else 1 + down(n - 1) endif;"
                        "output [show(down(5000))];");
    ck_assert_str_eq(run_shell("ulimit -s 256; csolve m.mzn").out, "5000\n----------\n");
}
