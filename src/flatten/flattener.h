/* The inside of the flattener.
 *
 * A Boolean expression is gathered into a junction (junction.h): at the root it becomes
 * constraints, and elsewhere a literal. Any other expression becomes a Value that may hold
 * operands of the CSP. A partial operation is made total, and the condition under which it is
 * defined goes to `context`, which belongs to the nearest enclosing Boolean. */
#pragma once

#include "eval/machine.h"
#include "eval/reflection.h"
#include "flatten/mode.h"
#include "flatten/order.h"

typedef enum {
    JUNCTION_ENFORCED, /* Each member must hold if the guard does. */
    JUNCTION_AND,
    JUNCTION_OR,
} JunctionKind;

typedef struct {
    JunctionKind kind;
    /* Each member's literal must be equivalent to its expression. Otherwise it need only imply
     * it, because nothing is ever gained by the literal being false. */
    bool is_exact;
    bool is_decided; /* no further member can change the outcome */
    Ref guard;       /* An enforced junction has this guard. At the root it is REF_TRUE. */
    /* For any other junction, this says which of the flattener's lists holds its literals. */
    uint32_t depth;
} Junction;

/* A context is the junction that a Boolean expression becomes a member of. */
struct Context {
    Junction *junction;
    bool negated; /* The negation of the expression becomes the member. */
    /* The expression is still being unrolled into the source's conjuncts, so each of its parts gets
     * an origin of its own. */
    bool unrolls;
};

/* The origin of what is being flattened. It enters the CSP when something first needs it. */
typedef struct {
    OriginKind kind;
    Span span;
    Step *step;
    OriginId id;
} PendingOrigin;

/* The integers of an element constraint, which others may share, and the set of them. */
typedef struct {
    const int64_t *values;
    uint32_t count;
    const IntSet *set;
} ElementTable;

/* A cached table of all the items of a top-level array. */
typedef struct {
    const Array *array;
    ElementTable table;
} WholeTable;

enum { RECENT_TABLES = 61 };

/* The items that are still to come in the literal that defines an array of sets. A `_` among them
 * stands for a set variable with the declared domain. */
typedef struct {
    ExprList items;
    const IntSet *domain;
} AnonymousSets;

typedef struct FunctionInfo FunctionInfo;

struct Flattener {
    Csp *csp;
    Evaluator *evaluator;
    ItemOrder *order;
    Arena *arena; /* the evaluator's */
    Mode mode;

    Junction root;
    Context context;
    bool is_at_root; /* The current expression must hold, so it needs no literal. */
    PendingOrigin origin;
    const Expr *site; /* where errors are reported */
    Strength strength;
    AnonymousSets anonymous_sets;

    VEC(IndexVec) lists; /* the literals of each open junction */
    uint32_t depth;
    VEC(Term) terms; /* of the open sums, the innermost last */
    IntVec integers; /* scratch space for a constraint's arguments */
    IndexVec refs;

    HashTable definitions; /* the constraints that define a result, by their inputs */
    /* The CSP had this many constraints when the last of those was added. */
    uint32_t last_definition;
    /* The variables below this may be held by values that outlive the current expression, so they
     * cannot be taken back. */
    VarId sealed;
    VEC(ElementTable) tables;
    HashTable table_index;
    WholeTable whole_tables[RECENT_TABLES]; /* by the array's slot */
    const IntSet *last_domain;

    FunctionInfo *function_infos; /* by the function's index */
};

#define flatten_fail(f, ...) eval_fail((f)->evaluator, (f)->site, __VA_ARGS__)

static inline bool context_is_root(Context context) {
    return context.junction->kind == JUNCTION_ENFORCED && context.junction->guard == REF_TRUE &&
           !context.negated;
}

static inline Context root_context(Flattener *f) {
    return (Context){.junction = &f->root};
}

/* The value of an operand: fixed, if it has only one. */
static inline Value value_of_ref(const Flattener *f, Ref ref) {
    Range range = csp_bounds(f->csp, ref);
    return range.min == range.max ? value_int(range.min) : (Value){.kind = VALUE_VAR, .ref = ref};
}

/* The literal of a Boolean value. */
static inline Ref literal_of(Value value) {
    return value.kind == VALUE_VAR ? value.ref : value.integer ? REF_TRUE : REF_FALSE;
}

/* Tells the mode that an operation uses the value, and returns it. */
static inline Value note_read(Flattener *f, Value value) {
    if (f->mode.on_read) f->mode.on_read(f, value);
    return value;
}

/* Tells the mode that a part of the current Boolean expression is passed over. */
static inline void note_skip(Flattener *f) {
    if (f->mode.on_skip) f->mode.on_skip(f);
}

/* The value of an expression that an operation is about to use. */
static inline Value eval_operand(Flattener *f, const Expr *expr) {
    return note_read(f, eval(f->evaluator, expr));
}

/* origins.c */

OriginId flatten_origin_anew(Flattener *f);

static inline OriginId flatten_origin(Flattener *f) {
    return f->origin.id != ORIGIN_NONE ? f->origin.id : flatten_origin_anew(f);
}

/* variables.c */

Constraint *post_constraint(Flattener *f, ConstraintKind kind, const Argument *arguments);
/* Records that the conjunct being flattened cannot hold. */
void post_failure(Flattener *f);
/* One that is past the limit is a result, which is not known to be fixed. */
Ref constant_of(Flattener *f, int64_t value);
const IntSet *domain_of_ref(Flattener *f, Ref ref);
/* A variable with a copy of the domain, which is not empty. Its ends may be infinite. */
Ref new_variable(Flattener *f, const IntSet *domain);
/* A variable for the result of an operation. An end past the limit becomes infinite. */
Ref new_result(Flattener *f, Bounds bounds);
/* Takes back the variable that was made last. */
void retract_variable(Flattener *f, Ref successor);
/* Cuts a domain for good. An empty one is recorded as a failure, and the old one stays. Returns
 * false, and does nothing, if the new one would tell apart values that are past the limit. */
bool narrow_domain(Flattener *f, Ref ref, const IntSet *allowed);
/* The same, but it does what it can even if it returns false. */
bool narrow_to_bounds(Flattener *f, Ref ref, Bounds allowed);

/* boolean.c */

/* Adds a Boolean expression to its context. */
void gather_expr(Flattener *f, const Expr *expr, Context context);
/* The part of gather_expr that depends on the kind of expression: the ordinary Mode.gather. */
void gather_by_kind(Flattener *f, const Expr *expr, Context context);
/* A literal that is equivalent to a Boolean expression. */
Ref reify(Flattener *f, const Expr *expr);
/* A literal that implies the expression or its negation, and can be true whenever that is. */
Ref half_reify(Flattener *f, const Expr *expr, bool negated);

/* What the annotations ask for, or else the strength that is in force. */
Strength strength_of(const Flattener *f, ExprList annotations);

/* quantifiers.c */

/* The ordinary Mode.gather_item. */
void gather_item(Flattener *f, Value item, Context context);
void gather_forall(Flattener *f, const Expr *call, Context context);
/* For `clause` too. */
void gather_exists(Flattener *f, const Expr *call, Context context);

/* expression.c */

/* The value of an expression of a var type. */
Value flatten_value(Flattener *f, const Expr *expr);
/* As flatten_value, but a Boolean may come back undefined, which the caller must handle. */
Value flatten_partial(Flattener *f, const Expr *expr);

/* calls.c */

/* Whether the body defines its result by constraints, as in `let { var 1..n: r; constraint ... } in
 * r`. */
bool has_free_variable(const Expr *body);
FunctionInfo *function_infos_new(const Model *model);
/* Returns false if the call is to be treated like any other Boolean value. */
bool gather_call(Flattener *f, const Expr *call, Context context);
/* Whether the call may be unrolled into conjuncts: it is of `forall`, or of a model's predicate. */
bool is_unrolled_call(Flattener *f, const Expr *call, Context context);
Value flatten_call(Flattener *f, const Expr *call);
/* Whether it is a call of `sum`, of `count`, or of `bool2int`, which is a sum of one term. */
bool is_call_of_sum(Flattener *f, const Expr *call);
bool is_call_of_abs(Flattener *f, const Expr *call);
/* Whether the call is of a model's function, and means just its body with the parameters bound. */
bool is_plain_expansion(Flattener *f, const Expr *call);

/* comparison.c */

/* Both take two values of any one type. */
void add_comparison(Flattener *f, Context context, Operator op, Value a, Value b);
Ref compare_literal(Flattener *f, Operator op, Value a, Value b);
void gather_comparison(Flattener *f, const Expr *expr, Context context);

/* arithmetic.c: these take and give integers, variables or sums. */

Value flatten_product(Flattener *f, Value x, Value y);
Value flatten_division(Flattener *f, Operator op, Value x, Value y);
Value flatten_power(Flattener *f, Value x, Value y);
Value flatten_abs(Flattener *f, Value x);
/* The greatest of at least one value if `sign` is 1, and the least if it is -1. */
Value flatten_extreme(Flattener *f, const Value *values, uint32_t count, int sign);

/* element.c */

/* The ordinary Mode.eval_index. */
Value eval_index(Flattener *f, const Expr *access, uint32_t dimension, Range range);
/* An array access, or a field of anything. */
Value flatten_access(Flattener *f, const Expr *expr);
/* The `a[i]` of an expression like `a[i].f.g`, if some index is of a var type; or else NULL. */
const Expr *variable_access_in(const Expr *expr);
/* The part of an item that such an expression reads. */
Value project_fields(const Expr *expr, Value item);

/* domains.c */

Value create_decision(Flattener *f, const Type *type, const IntSet *domain, Span span);
/* The variable for `_`. It belongs to the whole model, whatever the context. */
Value create_anonymous(Flattener *f, const Expr *expr);
/* Makes it a condition of the current context that the value, if it occurs, lies in the domain. */
void confine_value(Flattener *f, Value value, const IntSet *domain);
/* The two halves of confine_value: whether there is plainly nothing to do, and else what is done.
 */
bool fits_domain(Flattener *f, Value value, const IntSet *domain);
void add_domain_condition(Flattener *f, Value value, const IntSet *domain);
void confine_size(Flattener *f, Value set, Value size);

/* Any fixed value of the type, for use where the value does not matter. */
Value some_value(Flattener *f, const Type *type);

Value optional_of(Flattener *f, Ref occurs, Value value);

static inline Ref occurrence_of(Value value) {
    if (value.kind == VALUE_VAR_OPT) return value.var_opt->occurs;
    return value.kind == VALUE_ABSENT ? REF_FALSE : REF_TRUE;
}

/* What the value is if it occurs; undefined if it never does. */
static inline Value payload_of(Value value) {
    if (value.kind == VALUE_VAR_OPT) return value.var_opt->value;
    return value.kind == VALUE_ABSENT ? value_undefined() : value;
}

/* linear.c */

/* The operand for an integer, a variable or a sum. */
Ref operand_of(Flattener *f, Value value);
/* The operand for the sum of these terms and a constant of any size. */
Ref operand_of_terms(Flattener *f, const Term *terms, uint32_t count, Int128 constant);
/* Returns the value that a local name keeps for a sum: the sum itself, or a variable for it. */
Value name_sum(Flattener *f, Value sum);

/* globals.c */

Value define_global(Flattener *f, const Declaration *declaration);
/* The ordinary Mode.define: the name just stands for the operands of its value. */
Value define_as_name(Flattener *f, const Declaration *declaration);
/* Whether the user declared it, and neither the library nor a compiler to FlatZinc. */
bool is_users_own(const Declaration *declaration);
/* Marks the variables in the value as declared. */
void mark_declared(Flattener *f, Value value);
/* Gives each sum in the value a variable. */
Value without_sums(Flattener *f, Value value);

/* A decision at the top level is undefined, so there is no solution. Returns a stand-in for it. */
Value refute_undefined(Flattener *f, const Type *type);

/* search_plan.c */

/* Adds what one annotation of the solve item says to the CSP's plan. */
void search_plan_add(Flattener *f, Value annotation);
