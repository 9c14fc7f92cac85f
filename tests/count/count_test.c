/* Counts and solved forms against enumeration, and against numbers that are known. */
#include "base/memory.h"
#include "count/count.h"
#include "count/solved_form.h"
#include "support/command.h"
#include "support/networks.h"

static void any_problem(Trial *trial, int seed) {
    (seed % 4 == 0 ? any_binary_network : any_network)(trial, seed);
}

static int64_t count_of(const Csp *csp, SolveOptions options) {
    Text digits = {0};
    ck_assert(count_solutions(csp, &options, &digits).is_complete);
    int64_t count = strtoll(text_string(&digits), NULL, 10);
    text_free(&digits);
    return count;
}

TEST(a_count_is_the_number_of_distinct_solutions) {
    for (int seed = 0; seed < 2000; seed++) {
        Trial trial;
        any_problem(&trial, seed);
        IntVec solutions = projected_solutions(&trial.csp);
        SolveOptions options = {.no_learning = seed % 3 == 0, .no_presolve = seed % 5 == 0};
        int64_t count = 0;
        options.parts = seed % 7 == 0 ? 3 : 1;
        options.threads = seed % 11 == 0 ? 2 : 1;
        for (options.part = 0; options.part < options.parts; options.part++)
            count += count_of(&trial.csp, options);
        ck_assert_msg(count == solutions.count, "seed %d: %d, and not %u", seed, (int)count,
                      solutions.count);
        VEC_FREE(&solutions);
        csp_free(&trial.csp);
    }
}

typedef struct {
    const Csp *csp;
    IntVec solutions;
} Blocks;

static void add_point(void *context, int64_t *values) {
    Blocks *blocks = context;
    VEC_PUSH(&blocks->solutions, hash_of_declared(blocks->csp, values));
}

static bool add_block(void *context, const IntSet *const *domains) {
    const Csp *csp = ((Blocks *)context)->csp;
    IndexVec declared = {0};
    for (VarId var = 0; var < csp->variables.count; var++)
        if (csp->variables.items[var].declared) VEC_PUSH(&declared, var);
    each_assignment(csp, declared.items, declared.count, domains, add_point, context);
    VEC_FREE(&declared);
    return true;
}

TEST(the_blocks_of_a_solved_form_hold_each_solution_once) {
    for (int seed = 0; seed < 1500; seed++) {
        Trial trial;
        any_problem(&trial, seed);
        IntVec expected = projected_solutions(&trial.csp);
        Blocks blocks = {&trial.csp, {0}};
        StudyStatus status = list_blocks(&trial.csp, NULL, add_block, &blocks);
        ck_assert_int_eq(status, expected.count ? STUDY_DONE : STUDY_UNSATISFIABLE);
        assert_same_solutions(&blocks.solutions, &expected, seed);
        VEC_FREE(&expected);
        csp_free(&trial.csp);
    }
}

static const struct {
    const char *model, *count;
} known[] = {
    {"array[1..30] of var 1..10: x;", "1000000000000000000000000000000"},
    {"array[1..30] of var 1..10: x; var int: total = sum(x);"
     "solve minimize sum(v in x)(v * v);",
     "1000000000000000000000000000000"},
    {"var int: x; var int: y;", "85070591730234615884290395931651604481"}, /* (2^63 + 1)^2 */
    {"var 1..1000000000: x; constraint x != 77 /\\ (x < 100 \\/ x > 200);", "999999898"},
    {"array[1..80] of var 1..3: x; constraint forall(i in 1..40)(x[2 * i - 1] < x[2 * i]);",
     "12157665459056928801"}, /* 3^40 */
    {"array[1..300] of var 1..3: x; constraint forall(i in 1..299)(x[i] != x[i + 1]);",
     "3055553964501729129402668532614067241577202590"
     "498904375954210674031571949645005059275096064"}, /* 3 * 2^299 */
    {"array[1..70] of var bool: x; constraint sum(x) = 35;",
     "112186277816662845432"}, /* 70 choose 35 */
    {"array[1..12] of var 1..12: x; constraint all_different(x);", "479001600"},
    {"var set of 1..3: s; var opt 1..3: o;", "32"},
    {"var 0..9: x; constraint let { var 0..2: t; var 0..1: u } in x = t + u;", "4"},
    {"array[1..9] of var 1..9: q; constraint all_different(q) /\\"
     "all_different(i in 1..9)(q[i] + i) /\\ all_different(i in 1..9)(q[i] - i);",
     "352"},
};

TEST_EACH(counts_that_are_known, COUNT_OF(known)) {
    ck_assert_str_eq(output_of(known[_i].model, "--count"), formatted("%s\n", known[_i].count));
}

/* While `open` is false, the pigeons have no solution, and learned clauses reach into the chain. */
TEST(a_part_without_a_solution_spoils_no_later_count) {
    const char *model = "var bool: open; array[1..4] of var 1..3: x; array[1..6] of var 1..6: p;"
                        "constraint forall(i in 1..3)(x[i] != x[i + 1]);"
                        "constraint open \\/ x[1] < 3;"
                        "constraint forall(i in 1..6)(open \\/ p[i] < 6);"
                        "constraint forall(i in 1..6, j in 1..i - 1)(p[i] < p[j] \\/ p[i] > p[j]);";
    ck_assert_str_eq(output_of(model, "--count --no-presolve"), "17280\n"); /* 24 * 6! */
}

TEST(a_count_that_is_cut_short_is_a_lower_bound) {
    Run run = run_shell("csolve --count -t 100 -D n=40 %s", project_path("models/queens.mzn"));
    ck_assert_int_eq(run.status, 0);
    ck_assert_msg(run.out[0] == '>' && run.out[1] == '=' && run.out[2] == ' ', "%s", run.out);
}

TEST(a_solved_form_splits_only_what_is_constrained) {
    ck_assert_str_eq(output_of("var 1..3: x; var 1..3: y; var 1..99: z;"
                               "constraint x < y /\\ z mod 40 = 0;",
                               "--solved-form"),
                     "x in {1};\ny in 2..3;\nz in {40,80};\n----------\n"
                     "x in {2};\ny in {3};\nz in {40,80};\n----------\n==========\n");
}
