/* A `let` with a fixed body is fixed, yet its items can constrain variables. Those conditions
 * belong to the nearest Boolean or `default`, and must not reach the root. */
#include "base/memory.h"
#include "support/command.h"

#define ALL "k = 0;\nk = 1;\n"

static const struct {
    const char *constraint, *solutions;
} cases[] = {
    {"((let { var {2, 3}: i = 0 } in 7) default 1) = k", "k = 1;\n"},
    {"((let { constraint k = 0 } in 7) default 1) = 7 - 6 * k", ALL},
    {"not ((let { var int: i = [5][k] } in 3) = 3)", "k = 0;\n"},
    {"not ((let { var int: i = 6 div k } in 3) = 3)", "k = 0;\n"},
    {"not ((let { var int: i = positive(k) } in 3) = 3)", "k = 0;\n"},
    {"false <-> [false][let { var int: i = [5][k] } in 1]", ALL},
    {"not [true | i in [6 div k]][1]", "k = 0;\n"},
    {"[true, forall(i in (let { constraint k = 1 } in {}) where k = 0)(false)][1]", ALL},

    /* A total definition constrains nothing, so this condition stays fixed. */
    {"if (let { var int: i = k + 1 } in ub(i)) = 2 then [k] else [] endif = [1]", "k = 1;\n"},
};

TEST_EACH(a_fixed_let_keeps_its_conditions_in_context, COUNT_OF(cases)) {
    const char *model =
        formatted("function var int: positive(var int: x) = let { constraint x > 0 } in x;"
                  "var 0..1: k; constraint %s;",
                  cases[_i].constraint);
    ck_assert_str_eq(solutions_of(model, ""), cases[_i].solutions);
    ck_assert_str_eq(solutions_of(model, "--consistency=arc"), cases[_i].solutions);
}
