#include "support/command.h"
#include "trace/dot.h"

TEST(the_network_joins_variables_by_edges_or_through_a_box) {
    const char *drawing = output_of("var 1..3: x; var 1..3: y; var 1..3: z;"
                                    "constraint x < y /\\ x + y = z;",
                                    "--dot=network --propagate");
    assert_contains(drawing, "label=\"x\\n{1}\"");
    assert_contains(drawing, "v1 -- v2 [label=\"x < y\"]");
    assert_contains(drawing, "c1 [shape=box, label=\"x + y = z\"]");
    ck_assert_int_eq(occurrences_of(drawing, "c1 -- "), 3);
}

TEST(text_stays_text_in_a_label) {
    const char *drawing = output_of("var 1..9: 'a\"b'; var 1..9: y;"
                                    "constraint 'a\"b' < string_length(\"&lt;\") \\/ y = 1;",
                                    "--dot=network");
    assert_contains(drawing, "label=\"'a\\\"b' < string_length(\\\"&amp;lt;\\\") \\\\/ y = 1\"");
}

TEST(a_value_graph_marks_the_matching_the_components_and_the_pruned_edges) {
    const char *drawing = output_of("var {0,2}: a; var {0,2}: b; var 1..3: c;"
                                    "constraint all_different([a, b, c]);",
                                    "--dot=values");
    ck_assert_int_eq(occurrences_of(drawing, " -- "), 7);
    ck_assert_int_eq(occurrences_of(drawing, "class=matched"), 3);
    ck_assert_int_eq(occurrences_of(drawing, "class=pruned"), 1);
    assert_contains(drawing, "g0n2 -- g0n5 [class=pruned");
    ck_assert_int_eq(occurrences_of(drawing, "#a6cee3"), 4);
    ck_assert_int_eq(occurrences_of(drawing, "#b2df8a"), 3);
}

TEST(a_value_graph_without_a_matching_shows_what_falls_short) {
    const char *drawing = output_of("array[1..3] of var 1..2: x; var 7..8: y;"
                                    "constraint all_different(x ++ [y]);",
                                    "--dot=values");
    assert_contains(drawing, "has no solution");
    ck_assert_int_eq(occurrences_of(drawing, "#fb9a99"), 5);
}

TEST(the_tree_has_a_leaf_for_each_solution) {
    const char *model = "array[1..3] of var 1..3: x; constraint all_different(x);";
    const char *drawing = output_of(model, "--dot=tree -a");
    ck_assert_int_eq(occurrences_of(drawing, "label=\"solution\""), 6);
    ck_assert_int_eq(occurrences_of(drawing, " -> "), 10);
    ck_assert_int_eq(occurrences_of(output_of(model, "--dot=tree -n 2"), " -> "), 3);
}

TEST(a_large_tree_is_cut_short_and_says_so) {
    const char *drawing = output_of("array[1..30] of var 1..9: x;", "--dot=tree -a");
    ck_assert_int_eq(occurrences_of(drawing, " -> "), 499);
    assert_contains(drawing, "only the first 500 nodes");
}

TEST(a_drawing_says_that_propagation_failed) {
    const char *cycle = "var 1..3: x; var 1..3: y; constraint x < y /\\ y < x;";
    assert_contains(output_of(cycle, "--dot=network --propagate"), "propagation fails");
    assert_lacks(output_of(cycle, "--dot=network"), "propagation fails");
    assert_contains(output_of("var 1..3: x; constraint x > 3;", "--dot=values"),
                    "propagation fails");
}

TEST(a_value_graph_of_cardinality_shows_the_counts_and_the_other_values) {
    const char *drawing = output_of("var 1..5: a; constraint a != 4;"
                                    "constraint global_cardinality([a, 2, a * a], [2], [1], [2]);",
                                    "--dot=values");
    assert_contains(drawing, "label=\"2\\n1..2 times\"");
    assert_contains(drawing, "label=\"others\"");
    assert_contains(drawing, "label=\"item 3\"");
}

TEST(a_value_graph_with_too_many_edges_is_left_out) {
    assert_contains(
        output_of("array[1..150] of var 1..150: x; constraint all_different(x);", "--dot=values"),
        "too large to draw");
}

TEST(a_stopped_tree_says_so) {
    Text drawing = {0};
    draw_tree(&drawing, &(SearchTree){.was_stopped = true});
    assert_contains(text_string(&drawing), "the search was stopped");
    text_free(&drawing);
}
