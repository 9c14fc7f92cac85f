/* Solutions as text. The expected texts are those of MiniZinc 2.10. */
#include "base/memory.h"
#include "support/command.h"

#define ARRAYS                                                                                     \
    "enum E = {A, 'b c'}; array[E] of var 1..1: keyed; array[0..1] of var A..A: offset;\n"         \
    "array[1..1, E] of var 7..7: grid; array[1..1, 0..0, E] of var 2..2: cube;\n"                  \
    "array[1..2, 1..0] of var bool: none;"

#define SECTIONS                                                                                   \
    "var 1..1: x; solve minimize x; output [\"a\"]; output :: \"s\" [\"b\\n\"];\n"                 \
    "output [\"c\\n\"]; output :: json_section(\"j\") [x];"

static const struct {
    const char *model, *arguments, *solution;
} examples[] = {
    {ARRAYS, "",
     "keyed = [A: 1, 'b c': 1];\n"
     "offset = [0: A, 1: A];\n"
     "grid = \n[| A: 'b c': \n | 7,     7\n |];\n"
     "cube = array3d(1..1, 0..0, A..'b c', [2, 2]);\n"
     "none = [];\n"},
    {ARRAYS, "--output-mode json",
     "{\n"
     "  \"keyed\" : [1, 1],\n"
     "  \"offset\" : [{\"e\":\"A\"}, {\"e\":\"A\"}],\n"
     "  \"grid\" : [[7, 7]],\n"
     "  \"cube\" : [[[2, 2]]],\n"
     "  \"none\" : [[], []]\n"
     "}\n"},
    {"var 1..1: 'var'; var 1..1: y :: no_output; var int: z = y; int: p :: output = 3;", "",
     "'var' = 1;\np = 3;\n"},
    {"var 1..1: x; var 2..2: y :: add_to_output;", "", "y = 2;\n"},
    {"var 1..1: x; int: y :: output_only :: output = fix(x) + 1;", "", "x = 1;\ny = 2;\n"},
    {"array[int] of int: a :: output_only :: output = [7];", "", "a = array1d(1..1, [7]);\n"},
    {"array[1..0] of int: a :: output_only :: output = [];", "", "a = array1d(1..0, []);\n"},
    {"enum E = {}; array[E] of int: a :: output_only :: output = [];", "",
     "a = array1d({}, []);\n"},
    {"constraint let { var 1..1: v :: output } in true;", "", "'v@1.18-38' = 1;\n"},
    {"var 1..1: x; output [\"!\"];\n"
     "constraint forall(i in 1..2)(output_to_section(\"default\", \"\\(i + x) \"));",
     "", "2 3 !\n"},
    {"predicate p(var int: y) = output_to_json_section(\"j\", [y]); var 4..4: x; constraint p(2 * "
     "x);",
     "", "x = 4;\n[8]\n"},
    {"var 1..2: x; solve maximize x; output outputJSON(true);", "",
     "{\n  \"x\" : 2,\n  \"_objective\" : 2\n}\n"},
    {"var bool: b; solve maximize b; output outputJSON(true);", "",
     "{\n  \"b\" : true,\n  \"_objective\" : true\n}\n"},
    {"var 1..1: op;", "", "'op' = 1;\n"},
    {"var 1..1: x; output [];", "", ""},
    {"var 1..1: x; output outputJSON();", "", "{\n  \"x\" : 1\n}\n"},
    {"var 1..1: x; output :: json_section(\"j\") (a: x);", "", "x = 1;\n{\"a\": 1}\n"},
    {"var 1..3: x; solve maximize 2 * x + 1;", "--output-objective", "x = 3;\n_objective = 7;\n"},
    {"var bool: b; solve maximize b;", "--output-objective", "b = true;\n_objective = true;\n"},
    {SECTIONS, "", "ac\nb\n[1]\n"},
    {SECTIONS, "--only-sections s,j", "b\n[1]\n"},
    {SECTIONS, "--not-sections j,default", "b\n"},
    {SECTIONS, "--output-mode dzn --output-output-item",
     "x = 1;\n_output = \"ac\\nb\\n[1]\\n\";\n"},
    {"var 1..1: x;", "--output-mode dzn --output-output-item", "x = 1;\n"},
    {SECTIONS, "--output-mode json --output-objective",
     "{\n  \"x\" : 1,\n  \"_objective\" : 1\n}\n"},
};

TEST_EACH(a_solution_is_printed_as_minizinc_prints_it, COUNT_OF(examples)) {
    const char *output = output_of(examples[_i].model, examples[_i].arguments);
    const char *ending = occurrences_of(examples[_i].model, "solve") ? "==========\n" : "";
    ck_assert_str_eq(output, formatted("%s----------\n%s", examples[_i].solution, ending));
}

TEST(a_stream_has_each_section_and_then_their_plain_text) {
    assert_contains(output_of(SECTIONS, "--json-stream --output-mode json --not-sections s"),
                    "\"output\": {\"default\": \"ac\\n\", \"s\": \"b\\n\", \"j\": [1], "
                    "\"raw\": \"ac\\n[1]\\n\", \"json\": {  \"x\" : 1}}, "
                    "\"sections\": [\"default\", \"s\", \"j\", \"raw\", \"json\"]");
}

TEST(a_stream_has_dzn_for_a_model_without_output_items) {
    assert_contains(output_of("var 1..1: x;", "--json-stream"),
                    "\"output\": {\"dzn\": \"x = 1;\\n\"}, \"sections\": [\"dzn\"]");
}

TEST(dzn_output_is_data_for_the_same_model) {
    const char *solution = output_of(ARRAYS, "--soln-sep '%'");
    write_file("solution.dzn", solution);
    assert_contains(output_of(ARRAYS " output [show(cube)];", "solution.dzn"), "[2, 2]\n");
}

TEST(only_the_first_item_of_a_json_section_counts) {
    Run run = run_model("output :: json_section(\"j\") 1; output :: json_section(\"j\") 2;", "");
    ck_assert_str_eq(run.out, "1\n----------\n");
    assert_contains(run.err, "JSON section 'j'");
}

TEST(an_undefined_output_is_an_error_and_prints_nothing_of_the_solution) {
    Run run = run_model("var 0..0: x; output [\"first\"];\noutput [show(1 div x)];", "");
    ck_assert_int_eq(run.status, 1);
    assert_lacks(run.out, "first");
    assert_contains(run.err, "model.mzn:2:");
}

TEST(a_faulty_section_name_is_an_error_before_solving) {
    Run run = run_model("var 1..1: x;\noutput :: ([\"s\"][2]) [\"text\"];", "");
    ck_assert_int_eq(run.status, 1);
    ck_assert_str_eq(run.out, "");
    assert_contains(run.err, "model.mzn:2:");
}

TEST(flatzinc_prints_what_is_marked) {
    write_file("model.fzn", "var 1..1: x :: output_var; var 2..2: y;\n"
                            "array[1..2] of var int: a :: output_array([0..0, 1..2]) = [y, 3];\n"
                            "solve satisfy;");
    ck_assert_str_eq(run_shell("csolve model.fzn").out,
                     "x = 1;\na = array2d(0..0, 1..2, [2, 3]);\n----------\n");
}

static const char *const misshapen[] = {
    "array[1..2] of var int: a :: output_array([1..3]) = [x, x];",
    "array[1..2] of var int: a :: output_array([{1, 3}]) = [x, x];",
    "array[1..1] of var int: a :: output_array([]) = [x];",
    "var 1..1: a :: output_array([1..1]);",
};

TEST_EACH(flatzinc_index_sets_must_fit_their_array, COUNT_OF(misshapen)) {
    write_file("model.fzn", formatted("var 1..1: x;\n%s\nsolve satisfy;", misshapen[_i]));
    Run run = run_shell("csolve model.fzn");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, "model.fzn:2:");
    assert_contains(run.err, "the index sets of output_array do not fit 'a'");
}

/* x and y have four assignments, which these print as fewer texts. */
static const struct {
    const char *items;
    int texts;
} collisions[] = {
    {"output [\"\\(x)\\(y)\"];", 3},
    {"output [show(x), \"1\", show(y)];", 3},
    {"output [show(x)]; output [show(y)];", 3},
    {"output [\"\\(x + y)\"];", 3},
    {"var int: z = x + y; output [\"\\(z)\\n\"];", 3},
    {"var int: z :: add_to_output = x + y;", 3},
    {"var opt int: z :: add_to_output = if x = 1 then y else <> endif;", 3},
    {"int: z :: output_only :: add_to_output = fix(x) div fix(y);", 3},
};

TEST_EACH(solutions_that_print_alike_are_printed_once, COUNT_OF(collisions)) {
    const char *model = formatted("var {1, 11}: x; var {1, 11}: y; %s", collisions[_i].items);
    ck_assert_int_eq(occurrences_of(output_of(model, "-a"), "----------"), collisions[_i].texts);
}

TEST(local_output_tells_solutions_apart) {
    const char *model = "constraint forall(i in 1..2)(let { var bool: b :: output } in true);";
    const char *solutions = solutions_of(model, "");
    ck_assert_int_eq(occurrences_of(solutions, "\n"), 4);
    assert_contains(solutions, "'b@1.36-56|i=1@1.19' = false; 'b@1.36-56|i=2@1.19' = true;\n");
}

TEST(a_section_of_a_constraint_tells_solutions_apart) {
    const char *model = "constraint let { var 1..2: v } in output_to_section(\"s\", show(v));";
    ck_assert_str_eq(solutions_of(model, ""), "1\n2\n");
}

TEST(parameters_can_be_printed_as_json) {
    ck_assert_str_eq(output_of("int: n = 2; var 1..1: x; output outputJSONParameters();", ""),
                     "{\n  \"n\" : 2\n}\n----------\n");
}
