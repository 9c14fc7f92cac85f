/* The inside of the evaluator, which its own files and the flattener share.
 *
 * The evaluator knows how values are put together and taken apart, whether or not they hold
 * decisions. For anything that needs a new variable or constraint it calls the flattener, through
 * `Decisions`. An expression of a fixed type never gets that far.
 *
 * Values live in one arena. Each turn of a loop frees what it allocated, unless the loop keeps the
 * result or something that outlives the loop has pinned the arena. */
#pragma once

#include "base/stack.h"
#include "base/stop.h"
#include "csp/csp.h"
#include "eval/builtin.h"
#include "eval/late_output.h"
#include "eval/memo.h"

typedef struct Flattener Flattener;

typedef struct {
    /* The value of an expression of a var type. */
    Value (*evaluate)(Flattener *, const Expr *);
    /* The value of a top-level declaration. */
    Value (*define)(Flattener *, const Declaration *);
    /* A new integer, Boolean or set, which may be optional. A NULL domain allows anything. */
    Value (*create)(Flattener *, const Type *, const IntSet *domain, Span);
    /* The form in which a local name holds a sum. */
    Value (*name)(Flattener *, Value);
    /* These three make something a condition of the nearest enclosing Boolean. */
    void (*confine)(Flattener *, Value, const IntSet *domain);
    void (*confine_size)(Flattener *, Value set, Value size);
    void (*require)(Flattener *, const Expr *);
    bool (*is_at_root)(const Flattener *);
} Decisions;

/* A loop variable or a call that is in force. Errors and origins are read from these. */
typedef struct Step {
    struct Step *outer;
    const Expr *call;            /* NULL for a loop variable */
    const Declaration *variable; /* NULL for a call */
    const Value *value;          /* the variable's, in its frame */
    OriginId origin;             /* ORIGIN_NONE until the flattener needs one */
} Step;

/* The C function behind a bodiless declaration. It takes either its arguments' values or, as a
 * special form, their unevaluated expressions. */
typedef struct {
    Value (*function)(const Call *);
    Value (*form)(Evaluator *, const Expr *call);
} Implementation;

/* Why the last undefined value was undefined. */
typedef struct {
    Span span;
    Text message, notes;
} Undefinedness;

/* A variable whose domain in the CSP is only its hull during flattening, with its declared
 * domain. */
typedef struct {
    VarId var;
    const IntSet *domain;
} HiddenHoles;

struct Evaluator {
    const Model *model;
    Diagnostics *diagnostics;
    const Csp *csp;
    const Decisions *decisions; /* NULL once flattening is over */
    Flattener *flattener;
    VEC(HiddenHoles) hidden_holes; /* in the order of the variables */

    Arena arena;
    uint32_t pins;
    Arena frames; /* of calls and loops */
    Value *frame;
    Step *step;
    uint32_t call_depth;
    size_t size_when_shallow; /* This is the arena's size when the call depth was last small. */
    VEC(Value) items;         /* of the arrays being built, the innermost last */

    /* By slot. An undefined value in `globals` has yet to be worked out; under a solution that
     * table holds fixed copies, while `definitions` keeps the decisions. */
    Value *globals, *definitions;
    bool *is_being_defined;
    Implementation *implementations; /* by the function's index */
    Memo memo;

    const int64_t *solution;
    ArenaMark before_solution;
    IndexVec solution_slots; /* the globals that depend on it */

    Undefinedness undefined;
    IndexVec warned; /* the places that have had a warning */

    StackGuard guard;
    const Stop *stop;
    bool has_stopped;
    Random random;
    Text text;
    Text log; /* of trace_logstream */
    LateOutput late;
    void (*on_trace)(void *context, const char *section, const char *bytes, size_t length);
    void *trace_context;
};

/* evaluator.c */

Evaluator *evaluator_new(const Model *model, const Csp *csp, Diagnostics *diagnostics);
void evaluator_free(Evaluator *evaluator);
/* An evaluator that borrows the parent's top-level values and current frame, but has its own
 * memory, output and errors. Its `Decisions` must define no top-level name. */
Evaluator *evaluator_fork(const Evaluator *parent, Diagnostics *diagnostics);
void evaluator_free_fork(Evaluator *evaluator);

/* report.c */

_Noreturn void eval_fail_at(Evaluator *evaluator, DiagnosticKind kind, Span span,
                            const char *format, ...) PRINTF_LIKE(4, 5);
Value eval_undefined_at(Evaluator *evaluator, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* Reports the last undefined value: as an error, or as having made a Boolean false. */
_Noreturn void eval_fail_undefined(Evaluator *evaluator);
void eval_warn_undefined(Evaluator *evaluator);
/* Says whether to warn about this span. Each span gets one warning, and only the first few spans
 * do. */
bool eval_first_warning_at(Evaluator *evaluator, Span span);
/* Leaves through the diagnostics' escape, with nothing to report. */
_Noreturn void eval_stop(Evaluator *evaluator);
_Noreturn void eval_fail_too_deep(Evaluator *evaluator, const Expr *expr);
/* The span itself or, if that is in the library, the innermost call in the user's text. */
Span eval_user_span(const Evaluator *evaluator, Span span);
/* For a span in the library, the user's call that led there. Otherwise NULL. */
const Expr *eval_user_call(const Evaluator *evaluator, Span span);
bool eval_is_library(const Evaluator *evaluator, Span span);

static inline void eval_check_depth(Evaluator *evaluator, const Expr *expr) {
    if (stack_exhausted(evaluator->guard)) eval_fail_too_deep(evaluator, expr);
}

/* expression.c */

/* What `eval` does with anything but a number or a name. */
Value eval_compound(Evaluator *evaluator, const Expr *expr);
/* Evaluates without handing the expression to the flattener, so its indices, conditions and
 * operands must be fixed. */
Value eval_plainly(Evaluator *evaluator, const Expr *expr);

/* A Boolean is never undefined: it is false instead. */
static inline Value eval(Evaluator *evaluator, const Expr *expr) {
    if (expr->kind == EXPR_LOCAL) return evaluator->frame[expr->name.slot];
    if (expr->kind == EXPR_INT) return value_int(expr->integer);
    if (expr->kind == EXPR_GLOBAL && !value_is_undefined(evaluator->globals[expr->name.slot]))
        return evaluator->globals[expr->name.slot];
    return eval_compound(evaluator, expr);
}

static inline bool eval_truth(Evaluator *evaluator, const Expr *expr) {
    return eval(evaluator, expr).integer != 0;
}

static inline bool type_is_boolean(const Type *type) {
    return type->kind == TYPE_BOOL && !type->is_opt;
}

static inline bool type_has_parts(const Type *type) {
    return type->kind == TYPE_ARRAY || type_has_fields(type);
}

/* Fills `values`. Returns false at the first that is undefined. */
bool eval_each(Evaluator *evaluator, ExprList list, Value *values);
/* The branch of an `if` that fixed conditions choose. NULL if a condition of a var type comes
 * first, which is then the one at `*undecided`. */
const Expr *eval_branch(Evaluator *evaluator, const Expr *choice, uint32_t *undecided);
/* Gives the names of a `let` their values. Returns false, with the value of the whole in `failure`,
 * if it does not get as far as its body. */
bool eval_let_items(Evaluator *evaluator, const Expr *let, Value *failure);

/* coercion.c */

/* Whether values of the one type are already values of the other. */
bool coercion_is_free(const Type *from, const Type *to);
Value eval_coercion(Evaluator *evaluator, const Expr *expr);
/* The members in increasing order, as an array. */
Value eval_members(Evaluator *evaluator, const IntSet *set, Span span);

/* operators.c */

Value eval_operation(Evaluator *evaluator, const Expr *expr);
/* One binary operator that is not a connective, on fixed values. */
Value eval_operator(Evaluator *evaluator, const Expr *expr, Operator op, Value a, Value b);

void eval_check_comparable(Evaluator *evaluator, const Expr *expr, const Array *a, const Array *b);

/* arrays.c */

Value eval_array_literal(Evaluator *evaluator, const Expr *expr);
Value eval_comprehension(Evaluator *evaluator, const Expr *expr);
/* The array of `expr`, from a list of tuples that each hold the indices of an item and the item. */
Value eval_place_entries(Evaluator *evaluator, const Expr *expr, const Array *entries);
Value eval_keyed(Evaluator *evaluator, const Expr *expr);
Value eval_access(Evaluator *evaluator, const Expr *expr);
Value eval_slice(Evaluator *evaluator, const Expr *expr);
Value eval_concatenation(Evaluator *evaluator, const Expr *expr);
Value eval_set_of(Evaluator *evaluator, const Value *members, uint32_t count, const Type *type);
Value eval_out_of_range(Evaluator *evaluator, const Expr *access, Range index_set, int64_t index);
/* The index set that a set stands for. It is an error if the set has holes or no end. */
Range eval_index_set(Evaluator *evaluator, const IntSet *set, Span span);
/* The number of items under these index sets. It is an error if there are too many. */
uint32_t eval_array_size(Evaluator *evaluator, const Range *index, uint32_t dimensions, Span span);

/* declaration.c */

/* The value of a declaration, within its domain: its definition's, or else new decisions. */
Value eval_declaration(Evaluator *evaluator, const Declaration *declaration);
/* Holds a value to the index sets and domain of a declaration. */
Value eval_conform(Evaluator *evaluator, const Declaration *declaration, Value value);
/* Holds the result of a call to its function's. */
Value eval_conform_result(Evaluator *evaluator, const Expr *call, Value value);

/* call.c */

typedef struct {
    Step step;
    Value *caller_frame;
    uint32_t caller_depth;
    ArenaMark mark;
} Activation;

Value eval_call(Evaluator *evaluator, const Expr *call);
/* Moves into a new frame with the call's arguments. Returns false if one is undefined or outside
 * its parameter's domain. Either way, eval_leave must follow. */
bool eval_enter(Evaluator *evaluator, const Expr *call, Activation *activation);
void eval_leave(Evaluator *evaluator, const Activation *activation);
/* Stores a result in the memo, and pins the arena for it. */
void eval_remember(Evaluator *evaluator, MemoKey key, Value result);
/* Calls a C function with the values of the call's arguments. */
Value eval_apply(Evaluator *evaluator, const Expr *call, Value (*function)(const Call *));

/* core.c */

/* The built-ins that the evaluator has itself. Both members are NULL for any other. */
Implementation core_implementation(const Function *function);
/* Fails with the message of a call of `assert` unless its condition holds. */
void eval_assertion(Evaluator *evaluator, const Expr *call);
