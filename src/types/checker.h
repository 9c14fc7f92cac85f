/* The checker's state, and what its files offer each other.
 *
 * It builds the typed tree from the syntax tree in one pass, on demand: a global's type, a
 * signature or a function's instance is worked out when it is first needed, in a context of its
 * own. So items may come in any order, and only the used part of the library is ever read. */
#pragma once

#include "base/stack.h"
#include "syntax/program.h"
#include "types/model.h"
#include "types/subtype.h"

typedef struct Global Global;
typedef struct Instance Instance;
typedef struct Overload Overload;
typedef struct DependencyNode DependencyNode;

typedef enum { NOT_STARTED, IN_PROGRESS, FINISHED } Progress;

typedef struct Dependency {
    DependencyNode *unit;
    struct Dependency *next;
} Dependency;

/* A vertex of the dependency graph: a global, or an instance of a function. */
struct DependencyNode {
    Global *global; /* NULL for an instance */
    Dependency *first_use, *last_use;
    const DependencyNode *last_user;
    Progress ordering;
};

typedef enum {
    GLOBAL_VALUE,
    GLOBAL_ENUM,
    GLOBAL_ENUM_ARGUMENT,
    GLOBAL_ALIAS,
    GLOBAL_MEMBER,
} GlobalKind;

/* One of the operands of `++` in an enum's definition. */
typedef struct {
    const Enum *enumeration;
    Global *offset, *argument; /* as in EnumPart */
    int64_t known_offset;      /* the value of `offset` if it is plain from the text, else -1 */
} EnumOperand;

/* What a name at the top level stands for, functions apart. */
struct Global {
    GlobalKind kind;
    Span span;
    const Item *item;       /* NULL if the checker made it up */
    const Item *definition; /* the item with its value: `item`, an assignment, or NULL */
    bool is_library;
    bool is_missing; /* it needs a value, and has none */
    bool is_placed;  /* shown.c has given it its place in the order of output. */
    Progress typing;
    Declaration *declaration; /* of the first three kinds */
    DependencyNode unit;
    Global *before_solving;  /* An output_only value has this copy, for uses outside the output. */
    Enum *enumeration;       /* GLOBAL_ENUM */
    const EnumOperand *part; /* GLOBAL_MEMBER; for GLOBAL_ENUM, the first */
    uint32_t position;       /* GLOBAL_MEMBER: in its part, from 1 */
};

/* A function, predicate, test or annotation as it is declared. */
struct Overload {
    const Item *item;
    Overload *next; /* of the same name */
    bool is_library;
    bool needs_include; /* see library_needs_include */

    Progress signing;
    const Item **parameters;
    const Type **parameter_types; /* patterns */
    const Type *result;
    int base_cost; /* of any call of it */
    bool is_generic, takes_variables;

    Instance *instances;
    uint32_t open_instances; /* how many are being checked */
};

struct Instance {
    Function function;
    DependencyNode unit;
    Instance *next; /* of the same overload */
    bool in_output, as_fixed;
    Progress checking;
    bool assumes_fixed;  /* its result is declared `var`, and is tried as fixed */
    bool is_recursive;   /* it was called while it was being checked */
    bool is_withdrawn;   /* it was checked on an assumption that proved false */
    bool has_constraint; /* see CheckContext */
    bool is_partial;     /* its body has partial operations */
};

typedef struct {
    Global *global;
    Overload *overloads;
} Meanings;

typedef struct {
    Meanings user, library;
    const EnumOperand *constructor;
    bool library_is_read;
    uint32_t local; /* the newest local of this name, as an index into `locals` plus one; or 0 */
} Symbol;

typedef struct {
    Symbol *symbol;
    uint32_t shadowed; /* the symbol's `local` before this one */
    const Declaration *declaration;
    uint64_t read_at; /* by the checker's `clock` */
} Local;

/* What the checker needs to know about the surroundings of the current expression. */
typedef struct {
    /* The globals and functions that the expression uses become dependencies of this, unless it is
     * NULL. */
    DependencyNode *unit;
    /* This is the size of the frame so far. No slot is used twice, so a temporary can go
     * anywhere. */
    uint32_t slot_count;
    /* The locals before this index belong to other contexts, and are not visible. */
    uint32_t first_local;
    const Bindings *bindings;
    bool is_library;
    Span call_site; /* in library text: the user's call that led here */
    bool in_output; /* every variable is fixed */
    bool as_fixed;  /* a `var` local with a fixed value is fixed */
    /* The expression is fixed, but a `let` in it constrains variables. That makes the nearest
     * enclosing Boolean a variable. */
    bool has_constraint;
    /* Counts the operations so far that some values of the variables may leave undefined. */
    uint32_t partial_operations;
} CheckContext;

typedef struct {
    Program *program;
    Diagnostics *diagnostics;
    Model *model;
    Arena *arena;  /* the model's */
    Arena scratch; /* for what only the checker needs */
    TypeTable types;
    StackGuard stack;
    bool without_data;
    /* A function that nothing calls is being checked, so it may use what csolve cannot run. */
    bool checks_unused;

    VEC(Symbol *) symbols; /* by the index of the name */
    VEC(Global *) globals; /* those with a declaration, by slot */
    VEC(Overload *) user_overloads;
    VEC(Instance *) instances;
    const Item *solve_item;

    CheckContext context;
    VEC(Local) locals;
    uint64_t clock;
    Bindings trial; /* These are the bindings of the overload that is being tried. */
    Text text;      /* This is a buffer for building messages. */
} Checker;

/* A call whose arguments have been checked. Those with a name come last. */
typedef struct {
    const Name *name;
    Span span;
    ExprList arguments;
    uint32_t positional_count;
    const Name *const *argument_names; /* of the others */
    bool only_library;
} CallSite;

static inline CallSite positional_call(const Name *name, Span span, ExprList arguments) {
    return (CallSite){name, span, arguments, .positional_count = arguments.count};
}

/* A declared type-inst. The type may be a pattern. */
typedef struct {
    const Type *type; /* NULL for `any` alone */
    const Domain *domain;
} TypeInst;

typedef enum { IN_DECLARATION, IN_SIGNATURE } TypeInstRole;

static inline EnumRule enum_rule(const Checker *c, EnumRule for_users) {
    return c->context.is_library ? ENUMS_LOOSE : for_users;
}

/* checker.c */
/* The model starts empty, and outlives the checker. */
void checker_init(Checker *c, Program *program);
void checker_free(Checker *c);

/* errors.c */
_Noreturn void type_error(Checker *c, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
const char *type_name(Checker *c, const Type *type);
_Noreturn void fail_mismatch(Checker *c, Span span, const char *what, const char *expected,
                             const Type *found);
_Noreturn void fail_undefined(Checker *c, Span span, const Name *name, bool is_call);
_Noreturn void fail_repeated(Checker *c, Span span, Span first, const char *name, const char *verb);
/* These two report an error, and return only while an unused function is being checked. */
void refuse_var_float(Checker *c, Span span);
void refuse_bodiless(Checker *c, Span span, const Name *name);
/* Stops a recursion that is too deep, or any work once a stop is requested. */
void check_depth(Checker *c, Span span);
/* Refuses a type so large that walking it could exhaust the stack or take too long. */
void check_type_size(Checker *c, const Type *type, Span span);

/* scope.c */
Symbol *symbol_of(Checker *c, const Name *name);
const Meanings *library_meanings(Checker *c, const Name *name);
/* What the name means in the context; NULL if it is not a global. */
Global *find_global(Checker *c, const Name *name);
const Declaration *find_local(Checker *c, const Name *name);
Global *new_global(Checker *c, GlobalKind kind, Span span);
/* Gives the global a declaration and a slot. */
void give_slot(Checker *c, Global *global, const char *name);
void declare_global(Checker *c, const Name *name, Global *global);
Overload *add_overload(Checker *c, Meanings *meanings, const Item *item);
/* A new slot of the frame. It has a name only after bind_local. */
Declaration *new_local(Checker *c, const Name *name, Span span, const Type *type);
/* It is an error if a local from index `scope` on has that name. */
void bind_local(Checker *c, const Name *name, const Declaration *declaration, uint32_t scope);
void unbind_locals(Checker *c, uint32_t scope);
void note_use(Checker *c, DependencyNode *used);
/* Starts the context of another item, with a frame of its own. Returns the one to go back to. */
CheckContext enter_item(Checker *c, DependencyNode *unit, bool is_library, Span wanted_at);
/* Returns the size of the frame. */
uint32_t leave_item(Checker *c, CheckContext outer);
/* The same for an item whose frame is the model's. */
void leave_top_level(Checker *c, CheckContext outer);
/* Hides the locals, so that an alias or a default argument can be checked in this frame. */
CheckContext hide_locals(Checker *c, bool is_library);
void show_locals(Checker *c, CheckContext outer);

/* expression.c */
const Expr *check_expr(Checker *c, const Node *node);
/* As check_expr, but it also accepts `_`, to which check_anonymous must then give a type. */
const Expr *check_alternative(Checker *c, const Node *node);
/* Checks an expression and coerces it. `what` names it in an error. */
const Expr *check_as(Checker *c, const Node *node, const Type *type, const char *what);
/* A Boolean, fixed or not. */
const Expr *check_condition(Checker *c, const Node *node, const char *what);
/* Applies CheckContext.has_constraint to an expression that has just been built. */
const Expr *absorb_constraints(Checker *c, const Expr *expr);
/* Checks the annotations from `first` on. `subject` is the annotated expression, for those that
 * take it as an argument. */
ExprList check_annotations(Checker *c, const Node *first, const Expr *subject);
/* Annotations that call a user's function may constrain variables. This returns a constraint that
 * evaluates them, or NULL if there are none. */
const Expr *effects_of(Checker *c, ExprList annotations);
bool has_annotation(const Node *first, Word name);

/* coerce.c */
/* The expression must be usable as that type. */
const Expr *coerce(Checker *c, const Expr *expr, const Type *type);
/* The same, but it is an error if it is not. */
const Expr *coerce_or_fail(Checker *c, const Expr *expr, const Type *type, const char *what);
/* `_` as a variable of the type. */
const Expr *check_anonymous(Checker *c, Span span, const Type *type);
/* Coerces the items to their join, and returns it. `what` names them in an error. */
const Type *coerce_to_join(Checker *c, ExprList items, const char *what);
/* The type of a value that a variable chooses. `what` names the choice in an error. */
const Type *chosen_by_variable(Checker *c, const Type *type, Span span, const char *what);

/* type_inst.c */
TypeInst check_type_inst(Checker *c, const Node *node, TypeInstRole role);
/* Fills in each `_` of a declared type from the type of its value, which may be NULL. */
const Type *complete_type(Checker *c, const Type *pattern, const Type *value);
/* Sorts a record's NODE_NAMED fields by name, which must differ. Returns the names. */
const char *const *sort_fields(Checker *c, const Node **fields, uint32_t count);
/* The type of `a ++ b` for tuples or records. `origins` gets, for each of its fields, the index of
 * that field among those of `a` followed by those of `b`. */
const Type *join_fields(Checker *c, Span span, const Type *a, const Type *b, uint32_t **origins);

/* declaration.c */
const Expr *check_let(Checker *c, const Node *node);
/* The global must have a declaration. */
const Expr *refer_to_global(Checker *c, Global *global, Span span);
void check_global(Checker *c, Global *global);

/* enums.c */
/* Declares the members and constructors in an enum's definition. */
void declare_enum_parts(Checker *c, Global *global);
/* Gives the enum's set its value, once all globals are declared. */
void define_enum(Checker *c, Global *global);
/* Checks the argument of an enum's constructor, which must be a fixed set. */
const Expr *check_enum_argument(Checker *c, const Item *definition);
const Expr *check_member(Checker *c, const Global *member, Span span);
const Expr *check_constructor(Checker *c, const EnumOperand *constructor, const CallSite *call);
const Expr *check_inverse(Checker *c, const Node *node);
/* All members of an enum, or for NULL all integers. */
const Expr *members_of(Checker *c, const Enum *enumeration, Span span);

/* literal.c */
const Expr *check_set(Checker *c, const Node *node);
const Expr *check_array(Checker *c, const Node *node);
const Expr *check_matrix(Checker *c, const Node *node);
const Expr *check_fields(Checker *c, const Node *node);
const Expr *check_interpolation(Checker *c, const Node *node);
/* The fixed indices that stand before a `:`. */
ExprList check_key(Checker *c, const Node *node);
/* The tuple (index, ..., index, item) for EXPR_KEYED. */
const Expr *keyed_item(Checker *c, ExprList indices, const Expr *item);
const Expr *keyed_array(Checker *c, const Expr *tuples);

/* packed_literal.c */
const Expr *check_packed(Checker *c, const Node *node);
/* The items of a NODE_PACKED_NAMES, as a NODE_ARRAY. */
const Node *unpack_names(Checker *c, const Node *node);

/* comprehension.c */
/* If the comprehension is the only argument of a call, `aggregate` is the function's name.
 * Otherwise it is NULL. */
const Expr *check_comprehension(Checker *c, const Node *node, const Name *aggregate);
/* An array with the same index sets, and `change` applied to each item. */
typedef const Expr *ItemChange(Checker *c, const Expr *item, const void *context);
const Expr *map_array(Checker *c, const Expr *array, ItemChange *change, const void *context);

/* access.c */
const Expr *check_access(Checker *c, const Node *node);
const Expr *check_field(Checker *c, const Node *node);

/* operator.c */
/* A NODE_UNARY or NODE_BINARY. */
const Expr *check_operation(Checker *c, const Node *node);
const Expr *apply_operator(Checker *c, const CallSite *call);

/* operator_rules.c */
/* The built-in meaning of an operator for these operands, or NULL if it has none. */
const Expr *apply_rule(Checker *c, const CallSite *call);

/* lifting.c */
/* A call of `csolve_lift` in the library. */
const Expr *check_lifting(Checker *c, const Node *node);

/* range.c */
static inline bool name_is_range(const Name *name) {
    return name->index >= WORD_RANGE && name->index <= WORD_RANGE_BETWEEN;
}
bool is_open_range(const Node *node);
/* Checks a range such as `2..`. Its missing bound is the end of the fixed set `within` or, if that
 * is NULL, the end of the other bound's type. */
const Expr *check_open_range(Checker *c, const Node *node, const Expr *within);
/* `low..high` for `low<..high` and its kin; NULL if the bounds are not integers. */
const Expr *close_range(Checker *c, const CallSite *call);

/* call.c */
/* `subject` is for an annotation that takes the annotated expression, and otherwise NULL. */
const Expr *check_call(Checker *c, const Node *node, const Expr *subject);
/* A name that is an annotation with no arguments of its own; NULL if it is not. */
const Expr *check_atom(Checker *c, const Node *node, const Expr *subject);
/* Chooses the overload, and makes the call. */
const Expr *resolve_call(Checker *c, const CallSite *call);
/* The string for `\(value)`. */
const Expr *format_value(Checker *c, Span span, ExprList value);
const Expr *make_call(Checker *c, const CallSite *call, Overload *overload);
const Expr *call_library(Checker *c, const char *name, Span span, ExprList arguments);

/* overload.c */
typedef struct {
    Overload *overload; /* NULL if there is none */
    int cost;
} OverloadChoice;

void sign_overload(Checker *c, Overload *overload, Span wanted_at);
/* Refuses a user's overload that no call could tell from an earlier one. */
void check_distinct(Checker *c, const Overload *overload);
OverloadChoice choose_overload(Checker *c, const CallSite *call);
/* Binds the overload's variables in `c->trial`. Returns the cost, or COST_IMPOSSIBLE. */
int try_overload(Checker *c, const CallSite *call, const Overload *overload);
/* The argument for a parameter, or NULL if the call has none. */
const Expr *argument_for(const CallSite *call, const Overload *overload, uint32_t parameter);
_Noreturn void fail_no_overload(Checker *c, const CallSite *call);

/* instance.c */
/* With `as_fixed`, the parameters are fixed, and so is the result if the body allows. */
Instance *instantiate(Checker *c, Overload *overload, const Bindings *bindings, bool as_fixed,
                      Span wanted_at);

/* late_output.c */
/* NULL unless the call has two arguments, by position. */
const Expr *expand_output_to_section(Checker *c, const CallSite *call);
/* A constraint that adds a local marked `:: output` to what each solution shows. */
const Expr *output_of_local(Checker *c, const Item *item, const Declaration *local);

/* json_data.c */
const Expr *check_json(Checker *c, const Node *value, TypeInst declared);
/* An enum's definition as a model would write it. */
const Node *enum_definition_of_json(Checker *c, const Node *value);

/* order.c */
void order_globals(Checker *c);

/* shown.c */
void choose_shown(Checker *c);
