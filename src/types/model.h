/* A checked model: what the evaluator and the flattener work from.
 *
 * A global's value lives in slot `slot` of one table of `global_count` values. A local's lives in
 * slot `slot` of the current frame. A call makes a frame of the function's `frame_size`, with the
 * arguments in its first slots. Any expression outside a function (of a global, a constraint, the
 * solve item or an output item) needs a frame of the model's `frame_size`. Locals whose scopes do
 * not overlap may share a slot.
 *
 * Output items and `output_only` declarations are checked as they will be run: with every variable
 * fixed. There a reference to a `var int` global has type `int`, also inside the functions they
 * call, which are separate instances. */
#pragma once

#include <string.h>

#include "csp/csp.h"
#include "types/expr.h"

/* The expressions in a declared type-inst, in the shape of its Type. Wherever a pointer to one is
 * NULL, that part has no restriction: `var int`, `array[int] of bool`. */
typedef struct Domain Domain;

typedef struct {
    const Expr *set; /* a fixed set of integers, or NULL for any: `int` or `_` */
    /* `array[i in 1..3] of var 1..i`: a local that the element's domain uses. Usually NULL. */
    const Declaration *variable;
} IndexDomain;

struct Domain {
    /* A number's or Boolean's allowed values, or a set's allowed members: a fixed set, or NULL.
     * For `var Day` it is the enum's set. */
    const Expr *values;
    const Expr *cardinality;     /* `set(k) of`: an integer or a set, fixed or not; or NULL */
    const IndexDomain *indices;  /* of an array: one for each dimension */
    bool is_list;                /* `list of`: the index set must start at 1 */
    const Domain *element;       /* of an array */
    const Domain *const *fields; /* of a tuple or record: one for each */
};

struct Declaration {
    const char *name; /* without quotes */
    Span span;        /* of the name */
    Span head;        /* of a global: from its type, if one is written, to its name */
    const Type *type;
    const Domain *domain;
    const Expr *value; /* coerced to `type`, from here or from an assignment; or NULL */
    ExprList annotations;
    uint32_t slot;
    bool is_global;
    bool is_assigned;    /* its value comes from an assignment item or from data */
    bool is_hidden;      /* the library's, or made by the checker: not a name of the user's */
    bool is_output_only; /* to be evaluated for each solution, and not before */
    /* The value is from JSON, whose arrays have no index sets: each takes the declared ones if the
     * sizes agree. An empty array stands for any empty shape. */
    bool adopts_index_sets;
};

typedef enum {
    ENUM_NAMES,       /* `{a, b}` */
    ENUM_ANONYMOUS,   /* `_(1..3)`, `anon_enum(3)` */
    ENUM_CONSTRUCTOR, /* `Node(S)`: a member for each of S, in order */
} EnumPartKind;

/* This is only needed to name a value: members and constructors are already plain expressions. */
typedef struct {
    EnumPartKind kind;
    const Declaration *offset;   /* a global integer: the number of members before this part */
    const char *const *names;    /* ENUM_NAMES, without quotes */
    uint32_t name_count;         /* ENUM_NAMES */
    const char *constructor;     /* ENUM_CONSTRUCTOR */
    const Declaration *argument; /* otherwise a global fixed set, whose type may be of an enum */
} EnumPart;

struct Enum {
    const char *name;
    const Declaration *set; /* the global with the value 1..n */
    const EnumPart *parts;
    uint32_t part_count;
};

typedef enum {
    FUNCTION_DEFINED,    /* it has a body */
    FUNCTION_BUILT_IN,   /* declared in the library without one, and written in C */
    FUNCTION_ANNOTATION, /* a call is a term that stands for itself; `first_fail` is a call too */
} FunctionKind;

/* One instance of a function, predicate, test or annotation. It has concrete types: there is an
 * instance for each binding of the type-inst variables, and one with fixed parameters for calls
 * whose arguments are all fixed, if that makes the result fixed. */
struct Function {
    FunctionKind kind;
    const char *name; /* without quotes */
    Span span;        /* of the name */
    uint32_t index;   /* among the model's functions: a key for tables of the evaluator's own */
    const Declaration *const
        *parameters; /* parameter i has slot i; its domain may use the others */
    uint32_t parameter_count;
    const Type *result;
    const Domain *result_domain;
    const Expr *body; /* coerced to `result` */
    uint32_t frame_size;
    bool is_library;
    bool is_total;             /* `:: promise_total`: the body is flattened in root context */
    bool is_cached;            /* `:: cache_result` */
    bool captures_annotations; /* `ann: name`: the last argument is the call's annotations */
};

/* Whether it is a call of the library's `sort` on variables. That has the index set of its
 * argument, but where it is assigned, compared or indexed by an integer, one from 1 is accepted
 * too. */
static inline bool expr_is_sorted_array(const Expr *expr) {
    return expr->kind == EXPR_CALL && expr->type->is_var && expr->call.function->is_library &&
           strcmp(expr->call.function->name, "sort") == 0;
}

typedef struct {
    Goal goal;
    Span span;             /* This is zero if the model has no solve item. */
    const Expr *objective; /* an integer that is not optional; NULL under GOAL_SATISFY */
    ExprList annotations;
} SolveItem;

typedef struct {
    const Expr *section; /* a fixed string, or NULL for the default section */
    bool is_json;        /* `:: json_section(name)`: the text is JSON */
    const Expr *text;    /* a one-dimensional array of strings */
} OutputItem;

typedef VEC(const Declaration *) DeclarationVec;

typedef struct {
    /* Every global, in an order to evaluate them in: that of the source, except that each comes
     * after those it uses, directly or through functions. A direct cycle has been refused. One
     * through a function's body may never be taken, so it is the evaluator that finds it: on
     * reading a global that has no value yet. */
    DeclarationVec globals;
    uint32_t global_count;
    uint32_t frame_size;

    VEC(const Expr *) constraints; /* Booleans, in the order of the source */
    SolveItem solve;
    VEC(OutputItem) outputs;
    /* What a solution shows without an output item, and as dzn or JSON: the globals marked
     * `:: add_to_output` or `:: output`, and the variables without a value, as MiniZinc chooses and
     * orders them. */
    DeclarationVec shown;

    VEC(const Function *) functions;
} Model;

/* The objective's type as it was written, so that a Boolean objective is shown as a Boolean. */
static inline const Type *objective_type(const SolveItem *solve) {
    const Expr *objective = solve->objective;
    return objective->kind == EXPR_COERCE ? objective->operand->type : objective->type;
}
