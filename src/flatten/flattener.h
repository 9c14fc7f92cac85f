/* The inside of the flattener.
 *
 * A Boolean expression is gathered into a junction (junction.h): at the root it becomes
 * constraints, and elsewhere a literal. Any other expression becomes a Value that may hold
 * operands of the CSP. A partial operation is made total, and the condition under which it is
 * defined goes to `context`, which belongs to the nearest enclosing Boolean. */
#pragma once

#include "eval/machine.h"
#include "eval/reflection.h"
#include "flatten/order.h"

typedef enum {
    JUNCTION_ENFORCED, /* each member must hold if the guard does */
    JUNCTION_AND,
    JUNCTION_OR,
} JunctionKind;

typedef struct {
    JunctionKind kind;
    /* Each member's literal must be equivalent to its expression. Otherwise it need only imply
     * it, because nothing is ever gained by the literal being false. */
    bool is_exact;
    bool is_decided; /* no further member can change the outcome */
    Ref guard;       /* of an enforced junction; REF_TRUE at the root */
    uint32_t depth;  /* of the others: which of the flattener's lists holds their literals */
} Junction;

/* Where a Boolean goes. */
typedef struct {
    Junction *junction;
    bool negated; /* it is the negation that becomes a member */
    bool unrolls; /* still above the source's conjuncts: each part gets an origin of its own */
} Context;

/* The origin of what is being flattened. It enters the CSP when something first needs it. */
typedef struct {
    OriginKind kind;
    Span span;
    Step *step;
    OriginId origin;
} Place;

/* The integers of an element constraint, which others may share, and the set of them. */
typedef struct {
    const int64_t *values;
    uint32_t count;
    const IntSet *set;
} Table;

/* All of a top-level array as a table. */
typedef struct {
    const Array *array;
    Table table;
} WholeTable;

enum { RECENT_TABLES = 61 };

/* The rest of the array literal that defines an array of sets, in which `_` stands for a set with
 * the declared domain. */
typedef struct {
    ExprList items;
    const IntSet *domain;
} Blanks;

/* Consecutive places in a list. */
typedef struct {
    uint32_t first, end;
} Stretch;

/* An expression that is named above the conjuncts (formulas.c), with what it added. */
typedef struct {
    const Expr *expr;
    OriginId origin;
    Stretch variables, constraints, mentions;
    bool is_used; /* some conjunct has taken its variables */
} Formula;

typedef struct Copy Copy;
typedef struct Survey Survey;
typedef struct Treatment Treatment;

struct Flattener {
    Csp *csp;
    Evaluator *evaluator;
    ItemOrder *order;
    Arena *arena; /* the evaluator's */
    bool isolated, ignores_holes, counts_variables;
    bool may_narrow; /* root constraints may go into the domains */

    Junction root;
    Context context;
    bool is_at_root; /* the expression being flattened is */
    Place place;
    const Expr *site; /* where errors are reported */
    Strength strength;
    Blanks blanks;

    VEC(IndexVec) lists; /* the literals of each open junction */
    uint32_t depth;
    VEC(Term) terms; /* of the open sums, the innermost last */
    IntVec integers; /* scratch space for a constraint's arguments */
    IndexVec refs;

    HashTable definitions;    /* the constraints that define a result, by their inputs */
    uint32_t last_definition; /* the number of constraints when the last of those was added */
    VarId sealed;             /* values that outlive an expression may hold variables below this */
    VEC(Table) tables;
    HashTable table_index;
    WholeTable whole_tables[RECENT_TABLES]; /* by the array's slot */
    const IntSet *last_domain;

    Treatment *treatments; /* by the function's index */

    /* Isolated mode. */
    Mentions *mentions;
    bool has_unread;         /* a part of the Boolean being flattened was passed over */
    bool is_above_conjuncts; /* what is evaluated now is for the conjuncts below to use */
    bool shares_globals;     /* by the option, or within a top-level definition */
    VEC(Formula) formulas;
    VEC(Copy) copies;
    HashTable copy_index;
    const Survey *survey;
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

/* place.c */

OriginId flatten_origin_anew(Flattener *f);

static inline OriginId flatten_origin(Flattener *f) {
    return f->place.origin != ORIGIN_NONE ? f->place.origin : flatten_origin_anew(f);
}

void record_mentions(Flattener *f, Value value);

/* Notes that the conjunct uses the value, and returns it. */
static inline Value mention(Flattener *f, Value value) {
    if (f->isolated) record_mentions(f, value);
    return value;
}

/* The value of an expression that an operation is about to use. */
static inline Value eval_operand(Flattener *f, const Expr *expr) {
    return mention(f, eval(f->evaluator, expr));
}

/* Above the conjuncts, makes what is posted next a conjunct of its own. Returns the place to go
 * back to. */
static inline Place begin_conjunct(Flattener *f) {
    Place outer = f->place;
    if (f->is_above_conjuncts) f->place.origin = ORIGIN_NONE;
    return outer;
}

static inline void end_conjunct(Flattener *f, Place outer) {
    if (f->is_above_conjuncts) f->place = outer;
}

/* survey.c */

/* Notes that the conjunct uses the variables that the expression reads, without flattening it. */
void survey(Flattener *f, const Expr *expr);
/* Says that this could not be done. */
void warn_of_uncounted(Flattener *f, const Expr *expr);
/* The value of the expression, with a survey if a part of it was passed over. */
Value eval_and_survey(Flattener *f, const Expr *expr);

/* formulas.c and substitute.c */

/* Whether it computes something, and does not just put parts together. */
bool is_formula(const Flattener *f, const Expr *expr);
Value flatten_formula(Flattener *f, const Expr *expr);
/* Call once, when all is flattened. */
void substitute_formulas(Flattener *f);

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

void gather_expr(Flattener *f, const Expr *expr, Context context);
/* A literal that is equivalent to a Boolean expression. */
Ref reify(Flattener *f, const Expr *expr);
/* A literal that implies the expression or its negation, and can be true whenever that is. */
Ref half_reify(Flattener *f, const Expr *expr, bool negated);

/* What the annotations ask for, or else the strength that is in force. */
Strength strength_of(const Flattener *f, ExprList annotations);

/* quantifiers.c */

void gather_forall(Flattener *f, const Expr *call, Context context);
/* For `clause` too. */
void gather_exists(Flattener *f, const Expr *call, Context context);

/* expression.c */

/* The value of an expression of a var type. */
Value flatten_value(Flattener *f, const Expr *expr);
/* The same, where the caller takes care of a Boolean being undefined. */
Value flatten_partial(Flattener *f, const Expr *expr);

/* calls.c */

/* The usual way to define a result by constraints: `let { var 1..n: r; constraint ... } in r`. */
bool has_free_variable(const Expr *body);
Treatment *treatments_new(const Model *model);
/* Returns false if the call is to be treated like any other Boolean value. */
bool gather_call(Flattener *f, const Expr *call, Context context);
Value flatten_call(Flattener *f, const Expr *call);
/* Of `sum` or `count`, or of `bool2int`, which is a sum of one. */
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
void confine_value(Flattener *f, Value value, const IntSet *domain);
void confine_size(Flattener *f, Value set, Value size);

/* A fixed value of the type, for where it does not matter which. */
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
/* The form in which a name holds a sum. */
Value name_sum(Flattener *f, Value sum);

/* globals.c */

Value define_global(Flattener *f, const Declaration *declaration);

/* A decision at the top level is undefined, so there is no solution. Returns a stand-in for it. */
Value refute_undefined(Flattener *f, const Type *type);

/* search_plan.c */

/* Adds what one annotation of the solve item says to the CSP's plan. */
void search_plan_add(Flattener *f, Value annotation);
