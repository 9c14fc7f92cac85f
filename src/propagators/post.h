/* Posting a CSP to an engine, and reading its variables back. */
#pragma once

#include "csp/csp.h"
#include "engine/engine.h"
#include "presolve/presolve.h"

/* An operand of the CSP is `lit + view.offset` in the engine if it has a literal, and otherwise the
 * view. So a Boolean that is used as an integer needs no integer variable. */
typedef struct {
    Lit lit;
    IntView view;
} Operand;

typedef struct {
    Engine *engine;
    const Csp *csp;
    const Alias *aliases; /* This is NULL if every variable stands for itself. */
    Operand *operands;    /* By variable, this is its operand, unless it is an alias of another. */
    Side *boolean_sides;  /* By variable, this is the integer that equals a Boolean, or 0. */
    Arena scratch;        /* This is released after each constraint. */
} Posting;

/* Makes the variables and posts all constraints. The engine may end up refuted; operands can be
 * read only if it is not. The CSP must outlive the engine. */
void post_csp(Posting *posting, Engine *engine, const Csp *csp, const Alias *aliases);

/* These two do the same in steps, for callers who post some constraints only, or set
 * `engine->guard` for each so as to switch it on and off. With STRENGTH_DOMAIN in force,
 * constraints propagate as far as they can. */
void post_variables(Posting *posting, Engine *engine, const Csp *csp);
void post_one(Posting *posting, const Constraint *constraint);

void posting_free(Posting *posting);

Operand posting_operand(const Posting *posting, Ref ref);

/* These two may make variables, so they are for the root only. */
IntView posting_view(Posting *posting, Ref ref);
Lit posting_literal(Posting *posting, Ref ref);

/* Reads the value of every variable; all must be fixed. */
void posting_read(const Posting *posting, int64_t *values);

static inline Operand operand_of_view(IntView x) {
    return (Operand){NO_LIT, x};
}

static inline Operand operand_negate(Operand x) {
    if (x.lit == NO_LIT) return operand_of_view(view_negate(x.view));
    return (Operand){lit_not(x.lit), {0, -x.view.offset - 1}};
}

static inline int64_t operand_lower(const Engine *engine, Operand x) {
    return x.lit == NO_LIT ? lower(engine, x.view) : x.view.offset + is_true(engine, x.lit);
}

static inline int64_t operand_upper(const Engine *engine, Operand x) {
    return x.lit == NO_LIT ? upper(engine, x.view) : x.view.offset + !is_false(engine, x.lit);
}

static inline bool operand_is_fixed(const Engine *engine, Operand x) {
    return x.lit == NO_LIT ? is_fixed(engine, x.view) : !is_open(engine, x.lit);
}

static inline uint64_t operand_size(const Engine *engine, Operand x) {
    return x.lit == NO_LIT ? domain_size(engine, x.view) : 1U + is_open(engine, x.lit);
}

/* Does for an operand what next_value does for a view. */
static inline int64_t operand_next(const Engine *engine, Operand x, int64_t value) {
    if (x.lit == NO_LIT) return next_value(engine, x.view, value);
    return value < operand_lower(engine, x) ? operand_lower(engine, x) : value + 1;
}

static inline Atom operand_at_least(Operand x, int64_t value) {
    if (x.lit == NO_LIT) return at_least(x.view, value);
    return atom_of(value <= x.view.offset       ? LIT_TRUE
                   : value == x.view.offset + 1 ? x.lit
                                                : LIT_FALSE);
}

static inline Atom operand_at_most(Operand x, int64_t value) {
    return operand_at_least(operand_negate(x), -value);
}
