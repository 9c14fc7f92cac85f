/* Typed expressions: the small language that the type checker reduces MiniZinc to.
 *
 * Every name is a slot and every call has one target. What the source has and this tree has not
 * is spelt out with what it has: string interpolation, open ranges, named and default arguments,
 * type aliases, enum constructors, optional indices, a missing `else`, and generators over set
 * variables or with a variable `where`.
 *
 * A type is an upper limit. An expression of type `var opt int` may well give a fixed, present
 * integer, and an enum's member is its position from 1, so none of these changes has a node.
 * Only a change of representation has: EXPR_COERCE. An expression of a fixed type gives a fixed
 * value, but may have variables inside it, as `lb(x + y)` has. */
#pragma once

#include "base/source.h"
#include "syntax/packed.h"
#include "types/type.h"

typedef struct Declaration Declaration;
typedef struct Expr Expr;
typedef struct Function Function;

typedef struct {
    const Expr **items;
    uint32_t count;
} ExprList;

/* Operands have been coerced to one representation: `b + 1` has two integers. None is optional,
 * except under OP_EQUAL, OP_NOT_EQUAL and OP_DEFAULT: the other operators on option types, and the
 * weak ones, are calls of library functions such as '+' and '~+'.
 *
 * "Chain" marks those with two or more operands, folded from the left, so that a long sum is a
 * flat list. In a chain of more than two terms, `- b` is the operand OP_NEGATE(b). */
typedef enum {
    OP_NOT,
    OP_AND, /* chain */
    OP_OR,  /* chain */
    OP_XOR,
    OP_IMPLIES, /* `a <- b` too, with the operands swapped */
    OP_EQUIVALENT,

    /* On two values of one type, of any kind. `<>` equals only `<>`. Sets, arrays, tuples and
     * records are ordered lexicographically. */
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,

    /* On integers or on floats. */
    OP_NEGATE,
    OP_ADD, /* chain */
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_POWER,
    OP_DIV,    /* integers only */
    OP_MOD,    /* integers only */
    OP_DIVIDE, /* floats only */

    OP_RANGE, /* of fixed integers, Booleans or floats; with a variable bound it is a call of '..'
               */
    OP_IN,    /* a member and a set; with an array it is a call of 'in' */
    OP_SUBSET,
    OP_SUPERSET,
    OP_UNION, /* chain */
    OP_INTERSECT,
    OP_DIFF,
    OP_SYMDIFF,

    OP_CONCATENATE, /* chain, of strings or of one-dimensional arrays; the result starts at 1 */
    OP_DEFAULT,     /* the second operand where the first is absent or undefined */
} Operator;

typedef enum {
    EXPR_BOOL,      /* integer: 0 or 1 */
    EXPR_INT,       /* integer */
    EXPR_FLOAT,     /* real */
    EXPR_STRING,    /* string */
    EXPR_ABSENT,    /* `<>` */
    EXPR_ANONYMOUS, /* `_`: a new variable of this type; an enum's set has a value by then */
    EXPR_GLOBAL,    /* name */
    EXPR_LOCAL,     /* name */

    EXPR_SET,    /* operands: the members, which may be variables */
    EXPR_ARRAY,  /* array */
    EXPR_FIELDS, /* operands: a tuple's or record's fields, in the order of its type */
    /* comprehension. By its type it makes an array from 1, or a fixed set. */
    EXPR_COMPREHENSION,
    /* operand: a one-dimensional array of tuples (index, ..., index, item), with fixed indices.
     * The result has each item at its indices. It is an error unless they fill a box, once each. */
    EXPR_KEYED,

    EXPR_ACCESS, /* access: an integer for each dimension, fixed or not */
    /* access: for each dimension a fixed set, which keeps it, or a fixed integer, which drops it.
     * The sets are the result's index sets; an infinite end stands for the array's own. */
    EXPR_SLICE,
    EXPR_FIELD, /* field */

    EXPR_OPERATION, /* operation */
    EXPR_CALL,      /* call */
    EXPR_IF,        /* choice */
    EXPR_LET,       /* let */

    /* operand: from its type to this one. Booleans to integers or floats, integers to floats, a
     * fixed set to an array from 1, and the same part by part inside sets, arrays and fields.
     * `<>` stays `<>`. */
    EXPR_COERCE,
    EXPR_ANNOTATED, /* annotated */
} ExprKind;

typedef enum {
    GENERATOR_SET,   /* each member of a fixed set, in increasing order */
    GENERATOR_ARRAY, /* each item of an array, of any dimension; the items may be variables */
    GENERATOR_VALUE, /* `name = source` */
} GeneratorKind;

/* One name's loop. Each conjunct of a `where` sits at the earliest generator that binds its names.
 * A variable condition has moved into the body: `c -> e` under forall, `c /\ e` under exists,
 * `if c then e else 0 endif` under sum, and otherwise `if c then e else <> endif`. */
typedef struct {
    GeneratorKind kind;
    const Declaration *variable; /* a local, with neither domain nor value */
    const Expr *source;
    const Expr *where; /* a fixed Boolean, or NULL */
} Generator;

/* One of the two is NULL. */
typedef struct {
    const Declaration *declaration;
    const Expr *constraint;
} LetItem;

struct Expr {
    ExprKind kind;
    Span span;
    const Type *type;
    union {
        int64_t integer;
        double real;
        const Expr *operand;
        ExprList operands;
        struct {
            const char *bytes; /* followed by a NUL */
            uint32_t length;
        } string;
        struct {
            uint32_t slot; /* the declaration's, to save a load */
            const Declaration *declaration;
        } name;
        struct {
            ExprList items;       /* row by row; empty if they are packed */
            const Packed *packed; /* NULL unless they are */
            /* One fixed range for each dimension, or NULL for one dimension from 1. */
            const Expr **index_sets;
        } array;
        struct {
            const Expr *body;
            const Generator *generators; /* the outermost first */
            uint32_t generator_count;
        } comprehension;
        struct {
            const Expr *array;
            ExprList indices;
        } access;
        struct {
            const Expr *operand;
            uint32_t index; /* from 0, among the members of the operand's type */
        } field;
        struct {
            Operator op;
            ExprList operands;
        } operation;
        struct {
            const Function *function;
            ExprList arguments; /* one for each parameter, coerced to its type */
        } call;
        struct {
            ExprList conditions;   /* Booleans, fixed or not */
            const Expr **branches; /* one for each condition, then the `else` */
        } choice;
        struct {
            const LetItem *items; /* each may use those before it */
            uint32_t item_count;
            const Expr *body;
        } let;
        struct {
            const Expr *operand;
            ExprList annotations; /* each of TYPE_ANN; a string is mzn_expression_name(string) */
        } annotated;
    };
};

static inline bool expr_is_name(const Expr *expr) {
    return expr->kind == EXPR_GLOBAL || expr->kind == EXPR_LOCAL;
}
