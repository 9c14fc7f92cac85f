/* What a trace tells. The guide's examples, which study_test.c runs, pin its whole lines. */
#include "base/memory.h"
#include "support/command.h"

#define TRIANGLE "var 1..2: x; var 1..2: y; var 1..2: z; constraint x != y /\\ y != z /\\ x != z;"
#define IN_ORDER "solve :: int_search([x, y], input_order, indomain_min) "

static const struct {
    const char *model, *arguments, *part;
} traces[] = {
    {"array[1..2] of var 1..3: x;\nconstraint forall(i in 2..2)(x[i - 1] < x[i]);",
     "--algorithm=ac4",
     "x[2] loses {1} and keeps 2..3, by model.mzn:2:30: x[i - 1] < x[i]  (i = 2)\n"},
    {"var 1..2: a; var 2..3: b; var 1..3: c; constraint all_different([a + 1, b, c]);",
     "--propagate", "Hall set: a + 1, b have only {2,3}\nc loses 2..3 and keeps {1}"},
    {"array[1..3] of var 1..2: x; constraint all_different(x);", "--propagate",
     "too few values: x[1], x[2], x[3] have only {1,2}\nfailure, by model.mzn:1:40"},
    {"enum S = {Day, Night, Off}; array[1..2] of var S: s;"
     "constraint s[1] = Day /\\ global_cardinality(s, [Day], [0], [1]);",
     "--propagate", "saturated values {Day}: they have room for 1, and s[1] has no other\n"},
    {"var 1..2: a; var 2..3: b; constraint global_cardinality([a, b], [3], [1], [2]);",
     "--propagate", "values {3} need 1, and are open to only b\nb loses {2}"},
    {"var int: x; var int: y; constraint x < y /\\ y < x;", "--propagate",
     "failure, by the inequalities taken together\n"},
    {"var 1..2: a; constraint global_cardinality([a], [2], [0], [0]);", "--propagate",
     "saturated values {2}: they have room for 0\n"},
    {"var 1..2: a; var 1..3: b; constraint all_different([a * a, 1, b]);", "--propagate",
     "Hall set: 1 has only {1}\n"},
    {"enum E = _(1..5000); var E: e; constraint e != to_enum(E, 7);", "--propagate",
     "keeps to_enum(E,1)..to_enum(E,6) union to_enum(E,8)..to_enum(E,5000), by"},
    {"var 1..2: x; constraint x /* not */ > 1;", "--propagate", "by model.mzn:1:25: x > 1\n"},
    {"var 1..2: x; constraint let {var 0..2: t} in t < x /\\ t > 0;", "--propagate", "\n_"},
    {"var 0..1000000: x; var 0..1000000: y; constraint 100 * x <= 99 * y + 7 /\\ y <= x + 90;",
     "--propagate=bounds", ", by the inequalities taken together\n"},
    {"var 1..2: x; var 1..2: y;" IN_ORDER "minimize x + y;", "",
     "solution with objective 2\n    failure, by the need to beat the best solution\n"},
    {TRIANGLE, "--propagate=path", "(y,z) loses {(1,2),(2,1)}, which no value of x extends\n"},
    {TRIANGLE IN_ORDER "satisfy;", "",
     "\n  learn x != 1\n  backjump to depth 0\nx != 1, by a learned clause\n"},
    {TRIANGLE IN_ORDER "satisfy;", "--no-learn",
     "\n  backtrack to depth 0\ndecide instead x != 1\n"},
    {"var bool: p; var bool: q; constraint p != q;"
     "solve :: bool_search([p], input_order, indomain_max) satisfy;",
     "",
     "decide p = true\n  q loses {true} and keeps {false}, by model.mzn:1:38: p != q\n  "
     "solution\n"},
    {"var 1..2: x; var 1..2: y;" IN_ORDER "maximize x + y;", "",
     "solution with objective 2\n    failure, by the need to beat the best solution\n"},
    {"var 1..3: x; var 1..3: y; var 1..3: z; constraint x != y /\\ y = z;" IN_ORDER "satisfy;",
     "--consistency=path", "by the inferred relation of (x,z)\n"},
};

TEST_EACH(a_trace_names_each_cause, COUNT_OF(traces)) {
    Run run = run_model(traces[_i].model, formatted("--trace %s", traces[_i].arguments));
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.err, traces[_i].part);
}

TEST(a_long_constraint_is_quoted_only_in_part) {
    const char *model = formatted("var 1..2: x; constraint x > 0%0300d1;", 0);
    assert_contains(run_model(model, "--trace").err, "000 ...\n");
}
