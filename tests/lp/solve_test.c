/* Solves from scratch, against glpsol in exact arithmetic. */
#include "support/certificates.h"
#include "support/command.h"

typedef struct {
    LpStatus status;
    double objective;
} Verdict;

static Verdict ask_glpsol(const PlainLp *plain) {
    FILE *file = fopen(scratch_path("programme.mps"), "w");
    plain_write(plain, file);
    fclose(file);
    Run run = run_shell("glpsol --freemps programme.mps --nopresol --xcheck -w answer");
    ck_assert_msg(run.status == 0, "%s%s", run.out, run.err);

    char primal, dual;
    double objective;
    const char *line = strstr(read_file("answer"), "\ns bas");
    ck_assert_int_eq(sscanf(line, " s bas %*d %*d %c %c %lf", &primal, &dual, &objective), 3);
    if (primal != 'f') return (Verdict){LP_INFEASIBLE, 0};
    return (Verdict){dual == 'f' ? LP_OPTIMAL : LP_UNBOUNDED, objective};
}

static void assert_solves_to(const PlainLp *plain, Verdict expected) {
    Lp *lp = plain_load(plain);
    ck_assert_int_eq(solve_and_certify(plain, lp), expected.status);
    if (expected.status == LP_OPTIMAL) assert_near(lp_objective(lp), expected.objective);
    lp_free(lp);
}

static LpStatus compare_with_glpsol(int family, uint32_t size, uint64_t seed) {
    PlainLp plain = plain_generate(family, size, seed);
    Verdict expected = ask_glpsol(&plain);
    assert_solves_to(&plain, expected);
    plain_scale_badly(&plain, &(Random){seed}, 4);
    assert_solves_to(&plain, expected);
    plain_free(&plain);
    return expected.status;
}

TEST_EACH(each_family_agrees_with_glpsol_however_it_is_scaled, FAMILY_COUNT) {
    for (uint32_t size = 1; size < 200; size += size + 1)
        compare_with_glpsol(_i, size, size);
}

TEST(infeasible_and_unbounded_programmes_agree_with_glpsol) {
    int seen[LP_FAILED] = {0};
    for (uint32_t seed = 0; seed < 80; seed++)
        seen[compare_with_glpsol(FAMILY_ARBITRARY, 2 + seed % 12, seed)]++;
    ck_assert(seen[LP_OPTIMAL] >= 5 && seen[LP_INFEASIBLE] >= 5 && seen[LP_UNBOUNDED] >= 5);
}

TEST_EACH(thousands_of_rows_reach_a_certified_optimum, 3) {
    static const int FAMILIES[] = {FAMILY_PLANTED, FAMILY_LOCATION, FAMILY_LOT_SIZING};
    PlainLp plain = plain_generate(FAMILIES[_i], 4000, 1);
    Lp *lp = plain_load(&plain);
    ck_assert_int_eq(solve_and_certify(&plain, lp), LP_OPTIMAL);
    lp_free(lp);
    plain_free(&plain);
}

TEST(bounds_at_the_limit_of_the_integers_do_not_drown_small_values) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        PlainLp plain = plain_generate(FAMILY_PLANTED, 2 + seed % 30, seed);
        Lp *lp = plain_load(&plain);
        ck_assert_int_eq(solve_and_certify(&plain, lp), LP_OPTIMAL);
        VEC_EACH (column, &plain.columns) {
            column->lower = fmax(column->lower, -0x1p62);
            column->upper = fmin(column->upper, 0x1p62);
        }
        assert_solves_to(&plain, (Verdict){LP_OPTIMAL, lp_objective(lp)});
        lp_free(lp);
        plain_free(&plain);
    }
}

TEST(a_far_bound_is_reached_when_the_costs_ask_for_it) {
    Lp *lp = lp_new();
    lp_add_column(lp, -1e15, 1e15, -1);
    lp_add_column(lp, -1e15, 1e15, 0);
    lp_add_row(lp, (LpVector){(LpEntry[]){{0, 2}, {1, -1}}, 2}, 0, 0);
    ck_assert_int_eq(lp_solve(lp, NO_LP_LIMITS), LP_OPTIMAL);
    assert_near(lp_objective(lp), -5e14);
    lp_free(lp);
}

TEST(programmes_without_rows_or_columns_are_solved) {
    Lp *lp = lp_new();
    ck_assert_int_eq(lp_solve(lp, NO_LP_LIMITS), LP_OPTIMAL);
    lp_add_column(lp, 2, 5, -3);
    ck_assert_int_eq(lp_solve(lp, NO_LP_LIMITS), LP_OPTIMAL);
    assert_near(lp_objective(lp), -15);
    lp_set_bounds(lp, 0, 2, INFINITY);
    ck_assert_int_eq(lp_solve(lp, NO_LP_LIMITS), LP_UNBOUNDED);
    lp_add_row(lp, (LpVector){0}, 1, 2);
    ck_assert_int_eq(lp_solve(lp, NO_LP_LIMITS), LP_INFEASIBLE);
    lp_free(lp);
}

TEST(crossed_bounds_are_infeasible_until_they_are_mended) {
    Lp *lp = lp_new();
    lp_add_column(lp, 3, 2, 1);
    ck_assert_int_eq(lp_solve(lp, NO_LP_LIMITS), LP_INFEASIBLE);
    ck_assert_int_eq(lp_solve(lp, NO_LP_LIMITS), LP_INFEASIBLE);
    lp_set_bounds(lp, 0, 3, 4);
    ck_assert_int_eq(lp_solve(lp, NO_LP_LIMITS), LP_OPTIMAL);
    assert_near(lp_objective(lp), 3);
    lp_free(lp);
}
