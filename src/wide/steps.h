/* The steps of confine_csp. In all of them, a variable is *wide* while its domain is infinite. */
#pragma once

#include <string.h>

#include "wide/confine.h"

static inline bool is_wide(const Csp *csp, Ref ref) {
    return bounds_pass_limit(csp_true_bounds(csp, ref));
}

/* Whether its last argument is a function of the others. */
static inline bool constraint_has_result(const Constraint *constraint) {
    return CONSTRAINT_TIMES <= constraint->kind && constraint->kind <= CONSTRAINT_VAR_ELEMENT;
}

static inline Ref result_operand(const Constraint *constraint) {
    return constraint->arguments[strlen(kind_info(constraint->kind)->signature) - 1].ref;
}

/* infer.c */

typedef struct {
    Bounds *bounds; /* Each variable has an entry. The caller frees them. */
    bool is_refuted;
    /* This limited variable was shown to lie past the limit, if it is not 0. Bounds that went on
     * growing after that do not count, since they may only be going round a contradiction. */
    VarId forced;
} Inference;

/* Bounds that hold in every solution. They are worked out only as long as some variable may pass
 * the limit. The definitions are needed only in isolated mode. */
Inference infer_bounds(const Csp *csp, ConfineOptions options, const Constraint **definitions);

/* definitions.c */

/* By variable, and to be freed: a constraint that makes it a function of other variables, with no
 * cycles. It is NULL if there is none, or the variable is not wide, or its limit is in force. */
const Constraint **find_definitions(const Csp *csp, ConfineOptions options);

/* pieces.c: additions to a CSP, for the constraint that is being replaced. */

typedef struct {
    Csp *csp;
    OriginId origin;
    IntVec coefficients; /* These two hold the sum that is being put together. */
    IndexVec operands;
} Pieces;

void pieces_add_term(Pieces *pieces, int64_t coefficient, Ref ref);
/* Posts `guard -> sum OP constant`, and starts a new sum. */
Constraint *pieces_post_sum(Pieces *pieces, Ref guard, ConstraintKind kind, int64_t constant);
/* The same, but returns a literal that is equivalent to the comparison. */
Ref pieces_sum_literal(Pieces *pieces, ConstraintKind kind, int64_t constant);
void pieces_post_clause(Pieces *pieces, const Ref *literals, uint32_t count);
/* A literal that is true exactly if one of these is. */
Ref pieces_any(Pieces *pieces, const Ref *literals, uint32_t count);
void pieces_free(Pieces *pieces);

/* globals.c */

/* Decomposes the globals that would confuse a wide operand with its saturated value. */
void decompose_wide_globals(Csp *csp);

/* compile.c */

/* Puts a calculation together. Set `csp`, whose definitions it follows; the rest start as zero. */
typedef struct {
    const Csp *csp;
    IndexVec inputs; /* These are operands of the CSP. */
    IntVec steps;    /* Once finished, these are as the constraint takes them. */

    IndexVec reached; /* These are the operands met so far, in the same order as their nodes. */
    IntVec nodes;
    HashTable index;
} Compiler;

/* Each of these replaces any earlier calculation. This one gives the true value of a variable that
 * saturates. */
void compile_definition(Compiler *compiler, VarId var);
/* The true value of a constraint's result. */
void compile_result(Compiler *compiler, const Constraint *constraint);
/* Gives 1 if the constraint holds of the true values, and otherwise 0. The constraint is
 * linear, or has a result. A disequality is tested as the equation that it denies. */
void compile_test(Compiler *compiler, const Constraint *constraint);
void compiler_free(Compiler *compiler);

static inline Argument compiled_steps(const Compiler *compiler) {
    return argument_integers(compiler->steps.items, compiler->steps.count);
}

static inline Argument compiled_inputs(const Compiler *compiler) {
    return argument_refs(compiler->inputs.items, compiler->inputs.count);
}

/* saturate.c */

/* Replaces the constraints whose meaning would change now that variables saturate. */
void saturate_constraints(Csp *csp, bool isolated);
