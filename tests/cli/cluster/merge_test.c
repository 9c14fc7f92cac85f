#include "base/memory.h"
#include "support/command.h"

static const char PERMUTATIONS[] =
    "int: n; array[1..n] of var 1..n: x; constraint all_different(x);";

/* Leaves 1.json, 2.json and 3.json. */
static void run_parts(const char *model, const char *arguments) {
    write_file("model.mzn", model);
    Run run = run_shell("for k in 1 2 3; do csolve %s --json-stream --part $k/3 -o $k.json "
                        "model.mzn || exit; done",
                        arguments);
    ck_assert_int_eq(run.status, 0);
}

TEST(the_parts_are_disjoint_and_cover_all_solutions) {
    run_parts(PERMUTATIONS, "-a -D n=4");
    Run merged = run_shell("csolve --merge --exit-status 3.json 1.json 2.json 1.json");
    ck_assert_int_eq(merged.status, 30);
    ck_assert_str_eq(sorted_solutions(merged.out), solutions_of(PERMUTATIONS, "-D n=4"));
    ck_assert_str_eq(run_shell("cat ?.json | grep -c '\"solution\"'").out, "24\n");
}

static const struct {
    const char *model, *arguments;
} problems[] = {
    {"var -9..9: x; var 0..9: y; constraint x + y = 4; solve minimize x;", "-i"},
    {"var -9..9: x; var 0..9: y; constraint x + y = 4; solve maximize x;", "--output-mode json"},
    {"array[1..4] of var 1..3: x; constraint all_different(x);", ""},
    {"var 1..9: x; output [\"the \\\"same\\\"\\n\", show(x > 0)];", "-a"},
    {"array[1..30] of var 1..9: x; constraint x[1] < x[2];", "--count"},
    {"constraint false;", "--count"},
    {"var 1..9: x; output [\"one\"];", "-n 4 --non-unique"},
};

TEST_EACH(the_merged_answer_is_that_of_one_run, COUNT_OF(problems)) {
    const char *model = problems[_i].model, *arguments = problems[_i].arguments;
    run_parts(model, arguments);
    ck_assert_str_eq(run_shell("cat ?.json | csolve --merge -").out,
                     output_of(model, formatted("%s --no-intermediate", arguments)));
    ck_assert_str_eq(run_shell("csolve --merge --json-stream ?.json").out,
                     output_of(model, formatted("%s --no-intermediate --json-stream", arguments)));
}

TEST(nothing_is_claimed_until_every_part_has_finished) {
    run_parts(PERMUTATIONS, "-a -D n=4");
    Run run = run_shell("head -c -20 3.json > cut; : > empty; csolve --merge cut empty");
    ck_assert_int_eq(run.status, 0);
    assert_lacks(run.out, "==========");
    ck_assert_str_eq(run.err, "csolve: warning: parts 1-2 of 3 are missing\n"
                              "csolve: warning: part 3 of 3 is cut short\n");

    run = run_shell("cat cut ?.json cut | csolve --merge -");
    ck_assert_int_eq(occurrences_of(run.out, "----------\n"), 24);
    assert_contains(run.out, "==========\n");
}

TEST(a_part_may_have_been_saved_with_other_line_ends) {
    run_parts(PERMUTATIONS, "-a -D n=3");
    assert_contains(run_shell("sed -i 's/$/\\r/' 2.json; csolve --merge ?.json").out, "==========");
}

TEST(unsatisfiable_parts_do_not_speak_for_a_missing_one) {
    run_parts("constraint false;", "");
    ck_assert_str_eq(run_shell("csolve --merge 1.json 3.json").out, "=====UNKNOWN=====\n");
}

TEST(a_count_with_a_part_missing_is_a_lower_bound) {
    run_parts(PERMUTATIONS, "--count -D n=5");
    Run run = run_shell("csolve --merge 2.json");
    const char *own = run_shell("csolve --count -D n=5 --part 2/3 model.mzn").out;
    ck_assert_str_eq(run.out, formatted(">= %s", own));
    assert_contains(run.err, "parts 1,3 of 3 are missing");
}

TEST(a_part_with_a_damaged_line_has_not_finished) {
    run_parts(PERMUTATIONS, "-a -D n=4");
    Run run = run_shell("sed -i '2s/output/\\x00/' 2.json; csolve --merge ?.json");
    assert_lacks(run.out, "==========");
    assert_contains(run.err, "2.json:2: this line cannot be read");
    assert_contains(run.err, "part 2 of 3 is cut short");
}

static const struct {
    const char *arguments, *complaint;
} strangers[] = {
    {"-a -D n=4 --json-stream --part 3/3", "different model or data"},
    {"-a -D n=3 --json-stream --part 3/4", "different number of parts"},
    {"-D n=3 --json-stream --part 3/3", "other options"},
    {"-a -D n=3 --json-stream", "not from a run with --part"},
    {"-a -D n=3 --part 3/3", "not from a run with --part"},
};

TEST_EACH(a_part_of_another_problem_is_refused, COUNT_OF(strangers)) {
    run_parts(PERMUTATIONS, "-a -D n=3");
    Run run =
        run_shell("csolve model.mzn %s > 3.json; csolve --merge ?.json", strangers[_i].arguments);
    ck_assert_int_eq(run.status, 1);
    ck_assert_str_eq(run.out, "");
    assert_contains(run.err, strangers[_i].complaint);
}

/* Users keep such files. Never change this text: add another for a new version. */
TEST(version_1_of_the_format_is_read) {
    write_file("stored.json",
               "{\"type\": \"part\", \"version\": 1, \"part\": 1, \"parts\": 1, \"model\": \"0a\", "
               "\"settings\": \"0b\", \"method\": \"maximize\", \"limit\": 0, \"unique\": true}\n"
               "{\"type\": \"solution\", \"output\": {\"dzn\": \"x = 3;\\n\"}, \"sections\": "
               "[\"dzn\"], \"text\": \"x = 3;\\n\", \"objective\": 3}\n"
               "{\"type\": \"status\", \"status\": \"OPTIMAL_SOLUTION\"}\n");
    ck_assert_str_eq(run_shell("csolve --merge stored.json").out,
                     "x = 3;\n----------\n==========\n");
    assert_contains(run_shell("sed 's/: 1,/: 99,/' stored.json | csolve --merge -").err,
                    "needs a newer csolve");
}

#define HEAD(part, method)                                                                         \
    "{\"type\": \"part\", \"version\": 1, \"part\": " #part ", \"parts\": 1, \"model\": \"a\", "   \
    "\"settings\": \"b\", \"method\": \"" method "\", \"limit\": 0, \"unique\": true}\n"
#define COUNT(digits) "{\"type\": \"count\", \"count\": \"" digits "\", \"exact\": false}\n"
#define COMPLETE "{\"type\": \"status\", \"status\": \"ALL_SOLUTIONS\"}\n"

static const struct {
    const char *stream, *out, *complaint;
    int status;
} mishaps[] = {
    {"", "", "there is nothing to merge", 1},
    {COUNT("0"), "", "there is nothing to merge", 1},
    {HEAD(2, "satisfy"), "", "first message is damaged", 1},
    {HEAD(1, "guess"), "", "first message is damaged", 1},
    {HEAD(1, "satisfy") "{\"type\": \"solution\"}\n" COMPLETE, "=====UNKNOWN=====\n",
     "p.json:2: this line cannot be read", 0},
    {HEAD(1, "count") COUNT("1e9") COMPLETE, ">= 0\n", "p.json:2: this line cannot be read", 0},
    {HEAD(1, "count") COUNT("9") HEAD(1, "count") COUNT("10") HEAD(1, "count") COUNT("8"),
     ">= 10\n", "part 1 of 1 is cut short", 0},
    {HEAD(1, "satisfy") "{\"type\": \"error\", \"message\": \"boom\"}\n", "=====UNKNOWN=====\n",
     "a part ended with an error: boom", 0},
};

TEST_EACH(a_stream_that_went_wrong_is_named_and_proves_nothing, COUNT_OF(mishaps)) {
    write_file("p.json", mishaps[_i].stream);
    Run run = run_shell("csolve --merge p.json");
    ck_assert_str_eq(run.out, mishaps[_i].out);
    assert_contains(run.err, mishaps[_i].complaint);
    ck_assert_int_eq(run.status, mishaps[_i].status);
}

TEST(a_part_that_cannot_be_read_is_an_error) {
    Run run = run_shell("csolve --merge --json-stream gone.json");
    assert_contains(run.out, "\"message\": \"cannot read 'gone.json': No such file");
    ck_assert_int_eq(run.status, 1);
}

TEST(a_temporary_file_that_cannot_grow_is_an_error) {
    run_parts(PERMUTATIONS, "-a -D n=5");
    /* The limit would cut a coverage build's counts short, so those go elsewhere. */
    Run run =
        run_shell("(ulimit -f 1; GCOV_PREFIX=. csolve --merge ?.json; echo status $?) 2>&1 | cat");
    assert_contains(run.out, "cannot use a temporary file: File too large\nstatus 1\n");
    assert_lacks(run.out, "----------");
}

TEST(a_warning_of_a_merge_is_a_message_of_its_stream) {
    run_parts("var {1, 3}: x; var 1..5: y; constraint y in {1, 5} \\/ x = 1;", "-a");
    assert_contains(run_shell("csolve --merge --json-stream 1.json 2.json").out,
                    "{\"type\": \"warning\", \"message\": \"part 3 of 3 is missing\"}\n");
}
