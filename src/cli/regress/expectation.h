/* What a model's comments say that its runs should give:
 *
 *     % expect: 92 solutions with -D n=8
 *     % expect: objective 55 with "week one.dzn" */
#pragma once

#include "base/arena.h"
#include "cli/options.h"

typedef enum {
    EXPECT_MALFORMED,
    EXPECT_SOLUTIONS,
    EXPECT_OBJECTIVE,
    EXPECT_SATISFIABLE,
    EXPECT_UNSATISFIABLE,
    EXPECT_UNBOUNDED,
    EXPECT_ERROR,
} ExpectationKind;

typedef struct {
    ExpectationKind kind;
    int64_t number;   /* of solutions, or the objective */
    const char *text; /* as written, after `expect:` */
    const char **arguments;
    uint32_t argument_count;
} Expectation;

typedef VEC(Expectation) Expectations;

/* Adds one for each line of the model that is such a comment. */
void expectations_find(Expectations *expectations, Arena *arena, const char *model);
