#include "support/assignment.h"
#include "support/command.h"

TEST_EACH(free_search_proves_the_true_optimum, 12) {
    Csp csp;
    int64_t optimum = make_assignment_problem(&csp, 7 + _i / 3, _i);
    expect_optimum(&csp, (SolveOptions){.seed = _i}, optimum);
    csp_free(&csp);
}

TEST(plain_search_proves_the_true_optimum) {
    Csp csp;
    int64_t optimum = make_assignment_problem(&csp, 8, 1);
    expect_optimum(&csp, (SolveOptions){.no_learning = true}, optimum);
    csp_free(&csp);
}

/* Its learned clauses are nearly as long as the search is deep, so a second engine takes over. */
TEST_EACH(the_optimum_is_the_same_where_learning_is_futile, 2) {
    const char *model =
        "int: n = 10; array[1..n] of var 1..n: q;\n"
        "constraint forall(d in -1..1)(all_different([q[i] + d * i | i in 1..n]));\n"
        "var int: cost = sum(i in 1..n)(i * i * q[i]) mod 10007; output [show(cost)];\n"
        "solve :: int_search(q, first_fail, indomain_min) minimize cost;";
    ck_assert_str_eq(output_of(model, _i ? "-p 2" : ""), output_of(model, "--no-learn"));
}

/* The shortest task goes first. The proof makes thousands of bound literals, and recycles them. */
TEST(an_optimum_over_wide_domains_is_proved) {
    const char *model =
        "int: n = 7; array[1..n] of var 0..1000000000: s;\n"
        "array[1..n] of int: d = sort([1000003 + (i * i * 7919) mod 100003 | i in 1..n]);\n"
        "constraint forall(i, j in 1..n where i < j)(s[i] + d[i] <= s[j] \\/ s[j] + d[j] <= "
        "s[i]);\n"
        "solve minimize sum(s); output [show(sum(s) - sum(i in 1..n)((n - i) * d[i]))];";
    ck_assert_str_eq(output_of(model, ""), "0\n----------\n==========\n");
}
