/* The global constraints on empty arrays, on unbounded variables, and on faulty arguments. */
#include "base/memory.h"
#include "support/command.h"

static const char empty_arrays[] = "array[1..0] of var 1..2: x; array[1..0] of var opt 1..2: o;"
                                   "array[1..0] of var set of 1..2: s; array[1..0] of var bool: b;"
                                   "array[1..0] of int: c = [];";

static const char *const true_of_empty_arrays[] = {
    "all_different(x) /\\ all_different(o) /\\ all_different(s) /\\ all_different(x, {1})",
    "all_equal(x) /\\ increasing(x) /\\ strictly_decreasing(o) /\\ sort(x, x) /\\ arg_sort(x, x)",
    "nvalue(0, x) /\\ count(x, 1, 0) /\\ among(0, x, {1}) /\\ sliding_sum(1, 1, 1, x)",
    "global_cardinality(x, [1], [0]) /\\ global_cardinality([1], c, x) /\\ distribute(x, x, x)",
    "not global_cardinality(x, [1], [1], [1]) /\\ not global_cardinality_closed([1], c, x)",
    "not maximum(1, x) /\\ not minimum_arg(x, 1) /\\ not member(x, 1) /\\ absent(arg_max_weak(o))",
    "lex_lesseq(x, x) /\\ not lex_less(x, x) /\\ lex_less(x, [1]) /\\ not lex_lesseq([1], x)",
    "value_precede(1, 2, x) /\\ value_precede_chain(c, [2, 1])",
    "value_precede_chain([1, 2, 3], x) /\\ seq_precede_chain(x) /\\ seq_precede_chain(s)",
    "inverse(x, x) /\\ not inverse(x, [1]) /\\ circuit(x) /\\ circuit(o) /\\ subcircuit(x)",
    "not circuit([1]) /\\ subcircuit([1])",
    "cumulative(x, x, x, 0) /\\ disjunctive(o, x) /\\ diffn(x, x, x, x) /\\ span(<>, 0, o, x)",
    "cumulatives(x, x, x, x, lower_bound: [1]) /\\ alternative(<>, 0, o, x)",
    "bin_packing(0, x, c) /\\ bin_packing_load([0], x, c) /\\ knapsack(c, c, x, 0, 0)",
    "regular(x, 1, 1, [|0|], 1, {1}) /\\ not regular(x, 1, 1, [|1|], 1, {}) /\\ regular(x, \"1*\")",
    "regular_nfa(x, 1, 1, [|{}|], 1, {1}) /\\ cost_regular(x, 1, 1, [|1|], 1, {1}, [|5|], 0)",
    "not table([1], array2d(1..0, 1..1, c))",
    "all_disjoint(s) /\\ partition_set(s, {}) /\\ not partition_set(s, {1}) /\\ at_most1(s)",
    "dag(c, c, b, b) /\\ not connected(c, c, b, b) /\\ tree(c, c, 1, [true], b)",
};

TEST_EACH(globals_take_empty_arrays, COUNT_OF(true_of_empty_arrays)) {
    const char *fact = true_of_empty_arrays[_i];
    assert_contains(output_of(formatted("%s constraint %s;", empty_arrays, fact), ""), "-----");
    assert_contains(output_of(formatted("%s constraint not (%s);", empty_arrays, fact), ""),
                    "UNSATISFIABLE");
}

/* The variables get their values, [3, 0, 7], only after the constraint has been compiled. */
static const char *const true_of_unbounded_variables[] = {
    "all_different(x, {0}) /\\ nvalue(x) = 3 /\\ global_cardinality(x, [3, 4], [1, 0], [1, 0])",
    "global_cardinality_old(x, [2: 0, 1]) /\\ not global_cardinality_old(x, [0, 1])",
    "arg_max(x) = 3 /\\ arg_min(x) = 2 /\\ sort(x) = [0, 3, 7] /\\ arg_sort(x) = [2, 1, 3]",
    "lex_less(x, reverse(x)) /\\ value_precede_chain([3, 0, 7], x) /\\ not seq_precede_chain(x)",
    "increasing([x[2], <>, x[1]]) /\\ not circuit(x) /\\ not subcircuit(x) /\\ not inverse(x, x)",
    "cumulative(x, [4, 4, 1], [1, 1, 2], 2) /\\ not disjunctive(x, [4, 4, 1])",
    "bin_packing(2, x, [2, 2, 2]) /\\ diffn(x, x, [1, 1, 1], [1, 1, 1])",
    "regular(x, \"[1-9] 0 .\") /\\ not regular(x, 1, 7, [|1, 1, 1, 1, 1, 1, 1|], 1, {1})",
    "mdd(x, 3, [1, 2, 3], 3, [1, 2, 3], [1..1000000000, {0}, 5..9], [2, 3, 0])",
};

TEST_EACH(globals_take_unbounded_variables, COUNT_OF(true_of_unbounded_variables)) {
    const char *model = formatted("array[1..3] of var int: x; constraint %s;"
                                  "constraint x = [3, 0, 7];",
                                  true_of_unbounded_variables[_i]);
    ck_assert_str_eq(solutions_of(model, ""), "x = [3, 0, 7];\n");
}

TEST(unbounded_optional_variables_have_extremes) {
    const char *model = "array[1..3] of var opt int: x;"
                        "constraint arg_max(x) = 3 /\\ arg_min_weak(x) = 2 /\\ max(x) = -4;"
                        "constraint x = [<>, -5, -4];";
    ck_assert_str_eq(solutions_of(model, ""), "x = [<>, -5, -4];\n");
}

TEST(earlier_constraints_do_not_shrink_the_index_set_of_a_result) {
    const char *model =
        "array[1..2] of var 1..3: x; array[1..2] of var opt 1..3: o;"
        "constraint x = [1, 1] /\\ absent(o[1]) /\\ occurs(o[2]) /\\ deopt(o[2]) < 2;"
        "constraint bin_packing_load(x, [4, 5]) = [9, 0, 0];"
        "constraint bin_packing_load(o, [4, 5]) = [5, 0, 0];"
        "constraint inverse(o) = [2, <>, <>];";
    ck_assert_str_eq(solutions_of(model, ""), "x = [1, 1]; o = [<>, 1];\n");
}

TEST(constraints_may_give_the_bounds_that_a_result_needs) {
    const char *model = "var int: x; constraint x in 1..2;"
                        "constraint bin_packing_load([x], [4]) = [0, 4];";
    ck_assert_str_eq(solutions_of(model, ""), "x = 2;\n");
}

/* lex_less has a form of its own for the root, which none of these places may get. It holds for
 * 6 of the 16 assignments. */
static const char *const negations[] = {
    "var bool: b = lex_less(x, y); constraint not b;",
    "constraint let { var bool: b = lex_less(x, y) } in not b;",
    "predicate fails(var bool: b) = not b; constraint fails(lex_less(x, y));",
    "function var int: n() = bool2int(lex_less(x, y)); constraint n() = 0;",
    "constraint if lex_less(x, y) then false else true endif;",
    "constraint forall(i in 1..1 where lex_less(x, y))(false);",
    "constraint [lex_less(x, y)] = [false];",
};

TEST_EACH(a_global_used_as_a_value_is_not_posted, COUNT_OF(negations)) {
    const char *model =
        formatted("array[1..2] of var 1..2: x; array[1..2] of var 1..2: y; %s", negations[_i]);
    ck_assert_int_eq(occurrences_of(solutions_of(model, ""), "\n"), 10);
}

TEST(parameters_may_be_compared_lexicographically) {
    const char *model = "bool: less = lex_less([1, 2], [1, 2, 0]);"
                        "bool: greater = lex_greater([{1}, {2}], [{1}, {3}]);"
                        "bool: precedes = value_precede(2, 1, [3, 2, 1]);"
                        "output [show([less, greater, precedes])];";
    assert_contains(output_of(model, ""), "[true, false, true]");
}

TEST(globals_take_fixed_floats) {
    const char *model = "array[int] of float: f = [1.5, 2.5, 0.5]; var 1..3: most; var 1..3: least;"
                        "constraint maximum_arg(f, most) /\\ minimum_arg(f, least);"
                        "constraint maximum(2.5, f) /\\ minimum(0.5, f) /\\ not maximum(1.5, f);"
                        "constraint lex_less(f, [1.5, 2.6]) /\\ not lex_lesseq(f, [1.5]);";
    ck_assert_str_eq(solutions_of(model, ""), "most = 2; least = 3;\n");
}

TEST(globals_of_fixed_values_are_fixed) {
    const char *model = "array[int] of int: a = [3, 1, 2];"
                        "output [show((inverse(a), arg_val(a, 1), arg_val_weak(a, 9), nvalue(a),"
                        "              count(a, 3), among(a, 1..2), all_different(a)))];";
    assert_contains(output_of(model, ""), "([2, 3, 1], 2, <>, 3, 1, 2, true)");
}

TEST(a_global_that_needs_variables_of_its_own_is_refused_in_output) {
    const char *error = error_of("array[1..2] of var 1..2: x;\noutput [show(circuit(x))];", "");
    assert_contains(error, "model.mzn:2:14: error: 'circuit' cannot be worked out in an output");
}

static const struct {
    const char *constraint, *message;
} faults[] = {
    {"cumulative(x, [1], [1, 1], 1)", "cumulative: arrays that describe the same items must"},
    {"cumulative(x, [1, -1], [1, 1], 1)", "durations and resource needs must not be negative"},
    {"cumulative(x, [1, 1], [1, 1], infinity)", "a variable cannot be infinite"},
    {"global_cardinality(x, [1, 2], [0], [1, 1])", "must have the same index sets"},
    {"bin_packing(3, x, [1, -1])", "bin_packing: weights must not be negative"},
    {"table(x, [|1, 2, 3|])", "table: the columns of the table must have the index set"},
    {"sort(x, [1])", "sort: the arrays must have the same length"},
    {"regular(x, 1, 2, [|1, 2|], 1, {1})", "regular: a transition leads outside the states"},
    {"regular(x, 1, 2, [|1, 1|], 2, {1})", "regular: the start is not one of the states"},
    {"regular(x, 2, 2, [|1, 1|], 1, {1})", "must have a row for each state"},
    {"mdd(x, 1, [1], 1, [1], [{1}], [0])", "each edge must lead to the next level"},
    {"mdd(x, 2, [1, 2], 3, [1, 1, 2], [{1}, {1}, {1}], [2, 2, 0])", "must not overlap"},
    {"connected([1], [3], [x[1] = 1, true], [true])", "an edge has an end that is not a node"},
    {"network_flow([|1, 2|1, 3|], [1, -1], x)", "an arc has an end that is not a node"},
    {"network_flow(array2d(1..2, 0..1, [1, 2, 2, 1]), [0, 0], x)", "nodes in columns 1..2"},
    {"sliding_sum(0, 1, -1000000000000, x)", "the window size must not be negative"},
    {"if_then_else([x[1] = 1, true], [0: 1, 2], x[2])", "must have the same index sets"},
    {"roots(x, {3}, {1})", "roots: every possible member of the set must be an index"},
    {"var_perm_sym(x, [|1, 2|2, 2|])", "each row must be a permutation"},
    {"let { var int: y } in inverse([y])[1] = 1", "inverse: the variables need bounds"},
    {"inverse([x[1], x[2] + 1])[1] = 1", "must not span more values than there are items"},
    {"regular(x, \"1 (2\")", "has an early end at character 5"},
    {"regular(x, \"1 | * 2\")", "has a syntax error at character 5"},
    {"regular(x, \"1 & 2\")", "has a character that has no meaning at character 3"},
    {"regular(x, \"1 Day\")", "has a name that is not in the variables' enum at character 3"},
    {"regular(x, \"99999999999999999999\")", "has a number that is too large"},
    {"regular(x, \"1{3,2}\")", "has counts in the wrong order"},
    {"regular(x, concat([\"(\" | i in 1..2000]))", "has too many open brackets"},
    {"regular(x, \"1{2000}{2000}\")", "needs too large an automaton"},
    {"regular(x, \".* 1 .{40}\")", "needs too large an automaton"},
};

TEST_EACH(faulty_arguments_are_reported_at_the_call, COUNT_OF(faults)) {
    const char *error = error_of(
        formatted("array[1..2] of var 1..2: x;\nconstraint %s;", faults[_i].constraint), "");
    assert_contains(error, "model.mzn:2:");
    assert_contains(error, faults[_i].message);
}
