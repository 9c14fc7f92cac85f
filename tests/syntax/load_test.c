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
