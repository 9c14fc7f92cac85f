#include "support/command.h"

static Run run_flatzinc(const char *text, const char *arguments) {
    write_file("m.fzn", text);
    return run_shell("csolve %s m.fzn", arguments);
}

TEST(flatzinc_is_answered_in_the_solvers_protocol) {
    Run run = run_flatzinc(
        "predicate fzn_all_different_int(array [int] of var int: x);\n"
        "array [1..2] of int: X_INTRODUCED_2_ = [1,-1];\n"
        "var 1..2: _a:: output_var;\n"
        "var {1,2,9}: b ::var_is_introduced :: is_defined_var;\n"
        "var bool: less:: output_var;\n"
        "var set of 1..2: s:: output_var;\n"
        "array [1..4] of var int: grid:: output_array([0..1,1..2]) = [_a,b,7,_a];\n"
        "constraint fzn_all_different_int([_a,b,9]):: domain;\n"
        "constraint int_lin_le_reif(X_INTRODUCED_2_,[_a,b],-1,less):: defines_var(less);\n"
        "constraint set_card(s,2):: unheard_of(1,[a,\"b\"]);\n"
        "solve :: int_search(grid,input_order,indomain_max,complete) minimize _a;\n",
        "");
    ck_assert_str_eq(run.out, "_a = 1;\nless = true;\ns = 1..2;\n"
                              "grid = array2d(0..1, 1..2, [1, 2, 7, 1]);\n"
                              "----------\n==========\n");
}

TEST(an_unknown_constraint_is_an_error_even_if_declared) {
    Run run = run_flatzinc("predicate exotic(var int: x);\nvar 1..2: x;\nconstraint exotic(x);\n"
                           "solve satisfy;\n",
                           "");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, "m.fzn:3:12: error:");
    assert_contains(run.err, "exotic");
}

TEST(an_empty_domain_is_unsatisfiable) {
    ck_assert_str_eq(run_flatzinc("var 1..0: x:: output_var; solve satisfy;", "-a").out,
                     "=====UNSATISFIABLE=====\n");
}

TEST(an_unknown_search_annotation_gets_a_warning) {
    Run run = run_flatzinc("var 1..2: x:: output_var;\n"
                           "solve :: seq_search([int_search([x],by_magic,indomain_min,complete)])\n"
                           "      :: int_search([x],input_order,indomain_max,complete) satisfy;",
                           "");
    ck_assert_str_eq(run.out, "x = 2;\n----------\n");
    assert_contains(run.err, "m.fzn:2:37: warning: ignoring a search annotation, since 'by_magic'");
}
