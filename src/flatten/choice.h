/* Choosing among values of any type: by a variable index, or by variable conditions. */
#pragma once

#include "flatten/flattener.h"

typedef struct {
    const Ref *cases; /* a literal for each option, exactly one of them true; or NULL */
    Ref index; /* Without cases, the chosen option's position is this operand minus `first`. */
    int64_t first;
    uint32_t count;
} Selector;

/* An option that is undefined does not matter: the caller sees to it that it is not chosen. */
Value choose_value(Flattener *f, const Selector *selector, const Value *options);

/* The selector is an index, and the options are numbers. */
Value variable_element(Flattener *f, const Selector *selector, const Value *options);

/* Many constraints read the same table, so it is kept once. */
ElementTable table_of(Flattener *f, const Value *integers, uint32_t count);
/* The selector is an index. */
Value choose_from_table(Flattener *f, const Selector *selector, ElementTable table);

/* The branches of an `if` that may be taken, each with the literal that says it is. */
typedef struct {
    const Expr *branch;
    Ref when;

    const Expr *choice;
    uint32_t next;
    Ref otherwise; /* no branch so far is taken */
} Cases;

static inline Cases cases_start(const Expr *choice, uint32_t first) {
    return (Cases){.choice = choice, .next = first, .otherwise = REF_TRUE};
}

bool cases_next(Flattener *f, Cases *cases);

Value flatten_if(Flattener *f, const Expr *expr);
Value flatten_default(Flattener *f, const Expr *expr);
