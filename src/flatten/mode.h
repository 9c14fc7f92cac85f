/* What a mode of flattening may change. The rest of flatten/ is written for the ordinary mode, and
 * meets any other only through this struct. The one other mode is in isolated/. */
#pragma once

#include "eval/machine.h"

typedef struct Context Context;

typedef struct {
    /* The simplifications that are allowed. */

    bool may_narrow;      /* A root constraint may go into a variable's domain. */
    bool may_share;       /* A result may be used by other conjuncts than the one that made it. */
    bool may_rewrite;     /* An element or an `abs` may become constraints of another kind. */
    bool ends_at_failure; /* Once a root constraint is false, the rest of the model is skipped. */

    /* The steps that a mode may wrap or replace. */

    /* The evaluator calls these for whatever needs a variable or a constraint. */
    Decisions decisions;
    /* Adds a Boolean expression to its context. */
    void (*gather)(Flattener *f, const Expr *expr, Context context);
    /* Adds an item of an array that is already evaluated, under a quantifier. */
    void (*gather_item)(Flattener *f, Value item, Context context);
    /* Evaluates one index of an array access. The range is the index set of that dimension. */
    Value (*eval_index)(Flattener *f, const Expr *access, uint32_t dimension, Range range);
    /* Gives a top-level variable the value of its definition. */
    Value (*define)(Flattener *f, const Declaration *declaration);

    /* The events that a mode may observe. Each may be NULL. */

    /* An operation uses the value. */
    void (*on_read)(Flattener *f, Value value);
    /* A function was entered, and its arguments are in the current frame. */
    void (*on_call)(Flattener *f, const Function *function);
    /* A part of the current Boolean expression need not be flattened, and is passed over. */
    void (*on_skip)(Flattener *f);
    /* The variables from `first` on were made for the declaration, or the `_`, at that span. */
    void (*on_create)(Flattener *f, VarId first, Span span);
    /* All of the model has been flattened. */
    void (*on_finish)(Flattener *f);

    void *state; /* This belongs to the mode. */
} Mode;
