/* The levels on source text: what counts as one constraint, wide domains, and the limits. */
#include <string.h>

#include "base/memory.h"
#include "support/command.h"

#define NONE "=====UNSATISFIABLE===== "

static const struct {
    const char *model, *level, *domains;
} fixpoints[] = {
    {"var -5..2: x; var 3..9: z; constraint z = abs(x);", "bounds", "x in -5..-3; z in 3..5; "},
    {"var 2..9: x; var 7..8: y; var 0..5: z; constraint z = min(x, y);", "bounds",
     "x in 2..5; y in 7..8; z in 2..5; "},
    {"var -3..4: x; var 2..5: y; var 10..100: z; constraint z = x * y;", "arc",
     "x in 2..4; y in 3..5; z in {10,12,15,16,20}; "},
    {"var 2..5: i; var 1..5: v; constraint element(i, [1, 4, 2, 3, 6], v) /\\ i > v;", "arc",
     "i in 3..4; v in 2..3; "},
    {"var 1..2: a; var 1..2: b; var {2,3}: c; var 1..1: p; var 0..3: q; var 1..3: r;"
     "constraint distribute([p, q, r], [1, 2, 3], [a, b, c]);",
     "arc", "a in 1..2; b in 1..2; c in {3}; p in {1}; q in {1}; r in {1}; "},

    /* A conjunct is one constraint, whatever it is flattened to. */
    {"var -3..3: x; var 0..4: y; constraint x * x + y = 6;", "arc", "x in {-2,2}; y in {2}; "},
    {"var 1..5: x; constraint x = 1 \\/ x = 4;", "node", "x in {1,4}; "},
    {"var 1..3: x; var 1..3: y; constraint x + y > 10;", "node", "x in 1..3; y in 1..3; "},
    {"var 1..3: x; var 2..2: y; constraint x < y;", "node", "x in 1..3; y in {2}; "},
    {"var {1,5}: x; var 1..2: y; constraint x = 3 \\/ y = 1;", "bounds", "x in {1,5}; y in 1..2; "},
    {"var 1..2: x; var 1..2: y; constraint x = y /\\ x != y;", "arc", "x in 1..2; y in 1..2; "},
    {"var 1..2: x; var 1..2: y; constraint x = y /\\ x != y;", "path", NONE},
    {"var 1..4: x; solve minimize [5, 6][x];", "arc", "x in 1..4; "},

    {"enum C = {R, G, B}; array[R..G] of var C: c; var bool: b; var bool: free;"
     "constraint c[R] < c[G] /\\ b;",
     "arc", "c[R] in {R,G}; c[G] in {G,B}; b in {true}; free in {false,true}; "},
    {"var set of 1..2: s; constraint 2 in s;", "arc",
     "(1 in s) in {false,true}; (2 in s) in {true}; "},

    /* Wide domains are exact too. */
    {"var int: x; var int: y; constraint x < y /\\ y < x;", "arc", NONE},
    {"var int: x; var int: y; constraint x < y /\\ y < x;", "bounds", NONE},
    {"var 0..1000000000: x; constraint x < 3 \\/ x > 99;", "node",
     "x in 0..2 union 100..1000000000; "},
    {"var 0..1000000000: x; var int: y; constraint x != 5 /\\ y = x + 1;", "arc",
     "x in 0..4 union 6..1000000000; y in 1..5 union 7..1000000001; "},
    {"var 1..2: a; var 1..2: b; var 0..1000000: c; constraint all_different([a, b, c]);", "arc",
     "a in 1..2; b in 1..2; c in {0} union 3..1000000; "},
    {"var 0..1000000000: x; var 0..1000000000: y; constraint 6 * x = 10 * y + 2;", "bounds",
     "x in 2..999999997; y in 1..599999998; "},
};

TEST_EACH(a_level_is_reached_exactly, COUNT_OF(fixpoints)) {
    write_file("model.mzn", fixpoints[_i].model);
    Run run = run_shell("csolve --propagate=%s model.mzn | tr '\\n' ' '", fixpoints[_i].level);
    ck_assert_str_eq(run.out, fixpoints[_i].domains);
    ck_assert_str_eq(run.err, "");
}

TEST(a_constraint_past_the_limit_is_propagated_natively_with_a_warning) {
    Run run = run_model("var 1..1000000000: x; var int: y;\nconstraint y = 2 * x;", "--propagate");
    ck_assert_str_eq(run.out, "x in 1..1000000000;\ny in 2..2000000000;\n");
    assert_contains(run.err, "model.mzn:2:12: warning: exact consistency would cost too much");
}

TEST(a_large_latin_square_is_filtered_by_matching) {
    Run run = run_model("array[1..25, 1..25] of var 1..25: x;"
                        "constraint forall(i in 1..25)(all_different(x[i, ..]) /\\"
                        "                              all_different(x[.., i]));"
                        "constraint forall(j in 1..24)(x[1, j] != 9);",
                        "--propagate -s");
    assert_contains(run.out, "x[1,25] in {9};\n");
    assert_contains(run.out, "checks=0\n");
    ck_assert_str_eq(run.err, "");
}

/* Runs each `$` line of the guide's examples, and compares the lines after it. */
TEST(the_guide_shows_real_output) {
    const char *page =
        run_shell("sed -n '/^\\.EX/,/^\\.EE/{s/\\\\-/-/g; s/\\\\&//; s/\\\\(aq/'\\''/g;"
                  " s/\\\\e/\\\\/g; p}' %s",
                  project_path("man/csolve-propagation.7"))
            .out;
    int examples = 0;
    for (const char *command = strstr(page, "\n$ "); command;
         command = strstr(command + 1, "\n$ ")) {
        const char *shown = strchr(command + 1, '\n'), *end = shown;
        while (strncmp(end, "\n$ ", 3) != 0 && strncmp(end, "\n.EE", 4) != 0)
            end++;
        Run run = run_shell("cd %s && (%.*s) 2>&1", project_path("models/propagation"),
                            (int)(shown - command - 3), command + 3);
        ck_assert_str_eq(run.out, formatted("%.*s", (int)(end - shown), shown + 1));
        examples++;
    }
    ck_assert_int_ge(examples, 15);
}
