/* Past a limit the whole program gives one short error with a position, however little stack or
 * address space the shell allows it. */
#include <string.h>

#include "base/memory.h"
#include "support/command.h"

/* The sanitizers need far more address space than any of these limits. */
#if FREE_AT_EXIT
static const char *const SHELLS[] = {"ulimit -s 256"};
#else
static const char *const SHELLS[] = {"ulimit -v 200000", "ulimit -s 64; ulimit -v 40000"};
#endif

static const struct {
    const char *model, *message;
} EXCESSES[] = {
    {"function int: f(int: n) = f(n + 1) + 1; int: k = f(0);", "recursion is too deep"},
    {"predicate p(var int: x, int: n) = x > 0 \\/ p(x, n + 1); var 0..1: x; constraint p(x, 0);",
     "recursion is too deep"},
    {"function string: f(int: n) = f(n + 1); var 1..2: x; output [f(fix(x))];",
     "recursion is too deep"},
    {"function int: f(any $T: a) = f((a, a)); int: k = f(1);", "more than 100000 parts"},

    {"int: a = b; int: b = a + 1;", "circular definition of 'a'"},
    {"int: a = f(1); function int: f(int: n) = a;", "the definition of 'a' needs its own value"},
    {"var 1..ub(x): x;", "circular definition of 'x'"},
    {"type A = tuple(B); type B = tuple(A); A: a;", "circular definition of 'A'"},
    {"enum A = F(B); enum B = G(A); var A: a;", "circular definition of 'A'"},
    {"include \"model.mzn\";", "circular include"},

    {"array[1..1000000000000] of var 1..2: x;", "the array is too large"},
    {"array[1..4294967296, 1..4294967296] of var bool: x;", "the array is too large"},
    {"array[int] of int: a = 1..1000000000000;", "the array is too large"},
    {"array[int] of int: a = [i | i in 1..1000000000000];", "268435456"},
    {"var 1..2: x; constraint forall(i in 1..infinity)(x != i);", "an infinite set"},
    {"var set of 1..1000000000000: s;", "at most 16777216 possible members"},
    {"output [format(1000000000000, 1)];", "the width must be at most"},
    {"array[1..3] of var 1..2: x; constraint regular(x, \"1{1000000000}\");",
     "too large an automaton"},
};

static void assert_refused_briefly(Run run, const char *position, const char *message) {
    ck_assert_msg(run.status == 1, "status %d: %.500s", run.status, run.err);
    ck_assert_str_eq(run.out, "");
    assert_contains(run.err, position);
    assert_contains(run.err, message);
    ck_assert_uint_lt(strlen(run.err), 1000);
}

TEST_EACH(an_excess_is_refused_with_its_position, COUNT_OF(EXCESSES)) {
    write_file("model.mzn", EXCESSES[_i].model);
    for (size_t i = 0; i < COUNT_OF(SHELLS); i++)
        assert_refused_briefly(run_shell("%s; csolve model.mzn", SHELLS[i]),
                               "model.mzn:1:", EXCESSES[_i].message);
}

static const struct {
    const char *file, *start, *bracket;
} OPENINGS[] = {
    {"more.mzn", "constraint ", "("}, {"more.mzn", "output [", "\"\\("}, {"more.dzn", "a = ", "["},
    {"more.json", "{\"a\": ", "["},   {"more.json", "", "{\"a\":"},
};

TEST_EACH(a_million_open_brackets_are_refused, COUNT_OF(OPENINGS)) {
    Text text = {0};
    text_add(&text, OPENINGS[_i].start);
    for (int i = 0; i < 1000000; i++)
        text_add(&text, OPENINGS[_i].bracket);
    write_file(OPENINGS[_i].file, text_string(&text));
    write_file("model.mzn", "array[int] of int: a;");
    text_free(&text);

    assert_refused_briefly(run_shell("%s; csolve model.mzn %s", SHELLS[0], OPENINGS[_i].file),
                           formatted("%s:1:", OPENINGS[_i].file), "nested more than 100000 deep");
}

/* Search that tried these variables' values one by one would never end. */
static const struct {
    const char *items, *output;
} UNBOUNDED[] = {
    {"constraint x < y /\\ y < x;", "=====UNSATISFIABLE====="},
    {"constraint 2 * x + 2 * y = 7;", "=====UNSATISFIABLE====="},
    {"constraint x = max(y, 3) + 1 /\\ y >= x;", "=====UNSATISFIABLE====="},
    {"constraint abs(x + y) < x + y;", "=====UNSATISFIABLE====="},
    {"constraint x * y = 12 /\\ x - y = 1 /\\ x < 0;", "x = -3;\ny = -4;\n"},
};

TEST_EACH(unbounded_variables_are_not_counted_through, COUNT_OF(UNBOUNDED)) {
    const char *model = formatted("var int: x; var int: y; %s", UNBOUNDED[_i].items);
    assert_contains(output_of(model, ""), UNBOUNDED[_i].output);
}

#if !FREE_AT_EXIT
/* Each limit lets the run get further: into reading, flattening, posting, or to the end. */
TEST_EACH(memory_may_run_out_in_any_phase, 8) {
    write_file("model.mzn", "array[1..20000] of var 1..9: x;"
                            "constraint forall(i in 2..20000)(x[i - 1] * x[i] != 12);"
                            "output [\"done\"];");
    Run run = run_shell("ulimit -v %d; csolve -p %d model.mzn", 8000 + 1500 * _i * _i, 1 + _i % 2);
    ck_assert_str_eq(run.err, run.status ? "csolve: error: out of memory\n" : "");
    ck_assert_str_eq(run.out, run.status ? "" : "done\n----------\n");
    ck_assert_int_le(run.status, 1);
    if (_i == 0) ck_assert_int_eq(run.status, 1);
}
#endif
