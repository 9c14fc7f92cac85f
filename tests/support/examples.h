/* Tables of expressions with what they must give. Each may use these enums:
 *
 *     enum E = {A, B, C};
 *     enum Node = Left(B..C) ++ {Root} ++ Right({2, 5}) ++ _(1..2); */
#pragma once

#include "base/memory.h"
#include "support/command.h"

typedef struct {
    const char *expression, *expected;
} Example;

/* The expression is a string, which equals the expected one. */
void assert_text(Example example);
/* The `show` of the expression is the expected text. */
void assert_shown(Example example);
/* Evaluating it is an error, whose message has the expected text and the expression's line. */
void assert_refused(Example example);

/* Under each of the `count` assignments to the declared variables, the expression has the same
 * value in a constraint as in the output, where they are fixed. */
void assert_same_when_variable(const char *declarations, const char *expression, int count);
