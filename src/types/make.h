/* Making typed expressions. Nothing here checks: operands must have the right types already. */
#pragma once

#include "types/checker.h"

/* A list of its arguments, in the model's arena. */
#define EXPRS(c, ...)                                                                              \
    copy_exprs((c), (const Expr *[]){__VA_ARGS__},                                                 \
               sizeof((const Expr *[]){__VA_ARGS__}) / sizeof(const Expr *))

ExprList copy_exprs(Checker *c, const Expr **items, size_t count);
/* Room for `count` of them, with none in it yet. */
ExprList reserve_exprs(Checker *c, size_t count);

static inline void append_expr(ExprList *list, const Expr *expr) {
    list->items[list->count++] = expr;
}

bool any_is_var(ExprList list);

Expr *make_expr(Checker *c, ExprKind kind, Span span, const Type *type);
/* A copy with another type, of the same representation. */
const Expr *retyped(Checker *c, const Expr *expr, const Type *type);

const Expr *make_bool(Checker *c, Span span, bool value);
const Expr *make_int(Checker *c, Span span, int64_t value);
const Expr *make_string(Checker *c, Span span, const char *bytes, uint32_t length);
const Expr *make_absent(Checker *c, Span span);
const Expr *make_local(Checker *c, Span span, const Declaration *declaration);
const Expr *make_operation(Checker *c, Operator op, Span span, const Type *type, ExprList operands);
/* A Boolean operation, which is var if an operand is. */
const Expr *make_test(Checker *c, Operator op, Span span, ExprList operands);
/* `low..high`, as a fixed set of the enum's members or of integers. */
const Expr *make_range(Checker *c, const Enum *enumeration, const Expr *low, const Expr *high);
/* `a + b` or `a - b` on integers, with the type of `a` unless only `b` is var. */
const Expr *make_sum(Checker *c, Operator op, const Expr *a, const Expr *b);
const Expr *make_if(Checker *c, const Type *type, const Expr *condition, const Expr *then,
                    const Expr *otherwise);
const Expr *make_field(Checker *c, Span span, const Expr *operand, uint32_t index);
/* A tuple, or with sorted names a record. */
const Expr *make_fields(Checker *c, Span span, ExprList fields, const char *const *names);
/* An array with each index set from 1. `sizes` is NULL for one dimension. */
Expr *make_array(Checker *c, Span span, const Type *element, ExprList items, const uint32_t *sizes,
                 uint32_t dimensions);
const Expr *make_packed(Checker *c, Span span, const Packed *packed, const uint32_t *sizes,
                        uint32_t dimensions);

/* A `let` that is being built: the user's, or one that holds values that a lowering uses more than
 * once. A zeroed one is empty. */
typedef struct {
    LetItem *items;
    uint32_t count, capacity;
} Temporaries;

/* Binds the value to a temporary if need be, and returns an expression for it that is cheap to
 * repeat. */
const Expr *hold(Checker *c, Temporaries *temporaries, const Expr *value);
void hold_declaration(Checker *c, Temporaries *temporaries, const Declaration *declaration);
void hold_constraint(Checker *c, Temporaries *temporaries, const Expr *constraint);
/* Wraps the body in the `let`, or returns it unchanged if there are no temporaries. */
const Expr *make_let(Checker *c, Span span, const Temporaries *temporaries, const Expr *body);

static inline const Expr *with_temporaries(Checker *c, const Temporaries *temporaries,
                                           const Expr *body) {
    return make_let(c, body->span, temporaries, body);
}
