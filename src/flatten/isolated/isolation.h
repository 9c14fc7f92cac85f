/* The state of isolated mode, and what its files offer each other. */
#pragma once

#include "flatten/flattener.h"

/* The indices from `first` up to, but not including, `end`. */
typedef struct {
    uint32_t first, end;
} IndexRange;

/* An expression that is named above the conjuncts, with what flattening it added. */
typedef struct {
    const Expr *expr;
    OriginId origin;
    IndexRange variables, constraints, mentions;
    bool is_used; /* Some conjunct has taken its variables. */
} Formula;

typedef struct Copy Copy;
typedef struct Survey Survey;

typedef struct {
    bool ignores_holes, counts_variables; /* These are as in FlattenOptions. */
    /* This is set by the option of that name, and within a top-level definition. */
    bool shares_globals;

    Mentions *mentions;
    bool has_unread; /* A part of the current Boolean expression was passed over. */
    /* The current expression is no conjunct itself, but is being named for the conjuncts below. */
    bool is_above_conjuncts;

    VEC(Formula) formulas;
    VEC(Copy) copies;
    HashTable copy_index;
    const Survey *survey; /* This is the one that is under way, or NULL. */
} Isolation;

static inline Isolation *isolation_of(const Flattener *f) {
    return f->mode.state;
}

/* definitions.c */

Value define_in_isolation(Flattener *f, const Declaration *declaration);
/* Gives the declared variables from `first` on their hulls as domains, until flattening ends. */
void hide_holes(Flattener *f, VarId first);

/* formulas.c */

/* Whether the expression computes something, and does not just put parts together. */
bool is_formula(const Flattener *f, const Expr *expr);
Value flatten_formula(Flattener *f, const Expr *expr);
/* Keeps the new variables of a declaration inside a formula from being copied with it. */
void keep_from_copying(Flattener *f, VarId first, Span span);

/* substitute.c */

/* Hands the formulas to the conjuncts that use them. Call it once, when all is flattened. */
void substitute_formulas(Flattener *f);

/* survey.c */

/* Notes that the conjunct uses the variables that the expression reads, without flattening it. */
void survey(Flattener *f, const Expr *expr);
/* Warns that those variables could not all be found. */
void warn_of_uncounted(Flattener *f, const Expr *expr);
/* Evaluates the expression, and surveys it if a part of it was passed over. */
Value eval_and_survey(Flattener *f, const Expr *expr);
