/* Flattening: from a typed model to a CSP. */
#pragma once

#include "base/stop.h"
#include "csp/csp.h"
#include "eval/evaluator.h"

/* Zeroed options are the defaults. */
typedef struct {
    /* Keeps the source's conjuncts apart, for reports on them. The model's variables have their
     * declared domains and are never merged, nothing that one conjunct implies simplifies
     * another, and a conjunct that is false becomes an empty `or`. */
    bool isolated;
    /* With `isolated`: no hole in a declared domain simplifies anything either. */
    bool ignores_holes;
    /* With `isolated`: the mentions also cover what the declared domains make needless to read. */
    bool counts_variables;
    /* With `isolated`: a global that makes a named array stays one constraint, and is not repeated
     * in each conjunct that uses the array. Copies are far harder to refute. */
    bool shares_globals;
    bool limits_cost; /* as wide/confine.h has it */
    uint64_t seed;    /* of the random-number functions */
    const Stop *stop;

    /* Optional. Gets the text of `trace` and its kin. */
    void (*on_trace)(void *context, const char *section, const char *bytes, size_t length);
    void *context;
} FlattenOptions;

typedef enum {
    FLATTEN_DONE,
    FLATTEN_FAILED, /* an error has been reported */
    FLATTEN_STOPPED,
} FlattenStatus;

/* A variable that a conjunct reads, even if its constraints turn out not to need it. */
typedef struct Mention {
    OriginId origin;
    VarId var;
} Mention;

typedef VEC(Mention) Mentions;

typedef struct {
    Csp csp;
    Csp *unconfined;   /* the same over all the integers, if that is another (wide/confine.h) */
    Mentions mentions; /* only in isolated mode; in any order, with repeats */
    /* Has the values of the top-level declarations, for output. It refers to the model and the
     * diagnostics, which must outlive it. */
    Evaluator *evaluator;
    bool *is_reached; /* by the output so far: each global, then each function */
} FlatModel;

/* Whatever the status, `flat` must be freed afterwards, and must not move until then.
 * No variable of the CSP is marked as shown yet. */
FlattenStatus flatten(FlatModel *flat, const Model *model, const FlattenOptions *options,
                      Diagnostics *diagnostics);
void flat_model_free(FlatModel *flat);

/* Marks as shown the variables of a top-level declaration. */
void flat_model_show_global(FlatModel *flat, const Declaration *declaration);
/* Marks as shown the variables in a value. */
void flat_model_show_value(FlatModel *flat, Value value);
/* Marks as shown the variables of every top-level declaration that the expression reads, also
 * through calls and through declarations that exist only for output. */
void flat_model_show_expr(FlatModel *flat, const Expr *expr);
