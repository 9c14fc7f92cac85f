/* Includes and data files. */
#include "support/command.h"

TEST(includes_are_read_once_after_their_includer) {
    write_file("parts/b.mzn", "include \"d.mzn\"; output [\"b\"];");
    write_file("parts/d.mzn", "output [\"d\"];");
    write_file("c.mzn", "include \"parts/d.mzn\"; output [\"c\"];");
    const char *model = "include \"parts/b.mzn\"; output [\"a\"]; include \"c.mzn\";";
    ck_assert_str_eq(output_of(model, ""), "abdc\n----------\n");
}

TEST(an_include_is_found_through_a_search_folder) {
    write_file("my lib/n.mzn", "int: n = 4;");
    const char *model = "include \"n.mzn\"; output [show(n)];";
    assert_contains(error_of(model, ""), "1:9: error: cannot find the included file 'n.mzn'");
    ck_assert_str_eq(output_of(model, "-I 'my lib'"), "4\n----------\n");
}

TEST(standard_file_names_need_no_file) {
    const char *model = "include \"globals.mzn\"; include \"alldifferent.mzn\";"
                        "include \"./table.mzn\"; include \"regular_regexp.mzn\";"
                        "include \"count_fn.mzn\"; include \"all_equal_int.mzn\";";
    ck_assert_str_eq(output_of(model, ""), "----------\n");
}

TEST(a_model_may_be_named_after_the_standard_file_that_it_includes) {
    write_file("circuit.mzn", "include \"circuit.mzn\"; constraint circuit([2, 1]);");
    ck_assert_str_eq(run_shell("csolve circuit.mzn").out, "----------\n");
}

TEST(a_circular_include_is_refused_with_its_place) {
    write_file("other.mzn", "\ninclude \"model.mzn\";");
    assert_contains(error_of("include \"other.mzn\";", ""),
                    "other.mzn:2:9: error: circular include");
}

TEST(an_included_folder_is_an_error) {
    write_file("folder/file", "");
    assert_contains(error_of("include \"folder\";", ""), "1:9: error: cannot read 'folder'");
}

TEST(data_has_only_assignments) {
    write_file("data.dzn", "n = 1;\nconstraint false;");
    assert_contains(error_of("int: n;", "data.dzn"),
                    "data.dzn:2:1: error: data can only have assignments");
}

TEST(data_comes_from_files_of_both_kinds_and_the_command_line) {
    write_file("a.dzn", "a = 1");
    write_file("b.json", "{\"b\": 2}");
    const char *model = "int: a; int: b; int: c; output [show([a, b, c])];";
    ck_assert_str_eq(output_of(model, "a.dzn b.json -D 'c = a + b'"), "[1, 2, 3]\n----------\n");
}

TEST(a_file_takes_its_place_from_the_first_that_names_it) {
    write_file("b.mzn", "include \"d.mzn\"; include \"c.mzn\"; output [\"b\"];");
    write_file("c.mzn", "include \"b.mzn\"; output [\"c\"];");
    write_file("d.mzn", "output [\"d\"];");
    const char *model = "include \"b.mzn\"; include \"c.mzn\"; include \"d.mzn\"; output [\"a\"];";
    ck_assert_str_eq(output_of(model, ""), "abcd\n----------\n");
}

TEST(further_models_come_before_the_includes_of_the_first) {
    write_file("a.mzn", "include \"d.mzn\"; var 1..1: a;");
    write_file("b.mzn", "include \"c.mzn\"; var 1..1: b;");
    write_file("c.mzn", "var 1..1: c;");
    write_file("d.mzn", "var 1..1: d;");
    ck_assert_str_eq(run_shell("csolve a.mzn b.mzn ./b.mzn").out,
                     "a = 1;\nb = 1;\nc = 1;\nd = 1;\n----------\n");
}

TEST(a_linked_model_includes_what_is_beside_its_target) {
    write_file("real/m.mzn", "include \"n.mzn\"; include \"k.mzn\"; output [show([n, k])];");
    write_file("real/n.mzn", "int: n = 1;");
    write_file("links/n.mzn", "int: n = 2;");
    write_file("links/k.mzn", "int: k = 3;");
    Run run = run_shell("ln -s ../real/m.mzn links; csolve links/m.mzn");
    ck_assert_str_eq(run.out, "[1, 3]\n----------\n");
}

TEST(an_include_may_have_an_absolute_path) {
    write_file("parts/n.mzn", "int: n = 4;");
    const char *model = formatted("include \"%s\"; output [show(n)];", scratch_path("parts/n.mzn"));
    ck_assert_str_eq(output_of(model, "-I parts"), "4\n----------\n");
}

TEST(a_missing_file_is_not_excused_by_the_name_of_a_function) {
    assert_contains(error_of("include \"bounds.mzn\";", ""), "cannot find the included file");

    write_file("models/m.mzn", "include \"bounds.mzn\";");
    write_file("bounds.mzn", "constraint false;");
    assert_contains(run_shell("csolve models/m.mzn").out, "UNSATISFIABLE");
}

TEST(a_file_that_hides_a_standard_one_draws_a_warning) {
    write_file("table.mzn", "int: n = 4;");
    Run run = run_model("include \"table.mzn\"; solve satisfy; output [show(n)];", "");
    ck_assert_str_eq(run.out, "4\n----------\n");
    assert_contains(run.err, "1:9: warning: reading 'table.mzn' in place of the standard file");
}

TEST(another_model_does_not_hide_a_standard_file) {
    write_file("circuit.mzn", "constraint false; solve satisfy;");
    Run run = run_model("include \"circuit.mzn\"; constraint circuit([2, 1]); solve satisfy;", "");
    ck_assert_str_eq(run.out, "----------\n");
    ck_assert_str_eq(run.err, "");
}
