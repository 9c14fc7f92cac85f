/* The internal CSP: integer variables, constraints on them, a goal, and the model's advice on
 * search. The front end builds it; presolve, search and analysis read it. */
#pragma once

#include "base/arena.h"
#include "base/bounds.h"
#include "base/hash.h"
#include "base/vec.h"
#include "csp/constraint.h"

typedef struct {
    const IntSet *domain;  /* within -INT_LIMIT..INT_LIMIT; if empty, there is no solution */
    const IntSet *initial; /* the domain before any constraint narrowed it */
    OriginId origin;
    /* It is, or is part of, a variable that the model declares at the top level. Two assignments
     * that agree on all of these are the same solution. */
    bool declared;
    /* The model introduces it without a definition, at the top level or in a `let`. */
    bool is_decision;
    /* The printed text of a solution depends on it. */
    bool shown;
    /* The model states no bound on this side, so the domain ends there only because of INT_LIMIT.
     * See csp_is_open. */
    bool open_below, open_above;
    /* It was declared without a bound, so its value is meant to stay within INT_LIMIT. */
    bool is_limited;
    /* It is a result that may pass INT_LIMIT, so each open end stands for "this or beyond". */
    bool saturates;
} Variable;

typedef enum { GOAL_SATISFY, GOAL_MINIMIZE, GOAL_MAXIMIZE } Goal;

typedef enum {
    PICK_INPUT_ORDER,
    PICK_FIRST_FAIL,
    PICK_ANTI_FIRST_FAIL,
    PICK_SMALLEST,
    PICK_LARGEST,
    PICK_SMALLEST_LARGEST, /* the least upper bound */
    PICK_LARGEST_SMALLEST, /* the greatest lower bound */
    PICK_OCCURRENCE,
    PICK_MOST_CONSTRAINED,
    PICK_MAX_REGRET,
    PICK_DOM_W_DEG,
    PICK_IMPACT,
    PICK_RANDOM,
} VariableChoice;

typedef enum {
    TRY_MIN,
    TRY_MAX,
    TRY_MIDDLE,
    TRY_MEDIAN,
    TRY_RANDOM,
    TRY_SPLIT,
    TRY_REVERSE_SPLIT,
    TRY_RANDOM_SPLIT,
    TRY_INTERVAL,
    TRY_EXCLUDE_MIN,
    TRY_EXCLUDE_MAX,
    TRY_EXCLUDE_MEDIAN,
    TRY_EXCLUDE_RANDOM,
} ValueChoice;

/* One int_search or bool_search. */
typedef struct {
    const Ref *refs;
    uint32_t count;
    VariableChoice variable_choice;
    ValueChoice value_choice;
} SearchPhase;

typedef enum {
    RESTART_UNSPECIFIED,
    RESTART_NONE,
    RESTART_CONSTANT,
    RESTART_LINEAR,
    RESTART_GEOMETRIC,
    RESTART_LUBY,
} RestartKind;

/* A value that warm_start suggests. */
typedef struct {
    Ref ref;
    int64_t value;
} Hint;

typedef struct {
    VEC(SearchPhase) phases; /* in order */
    VEC(Hint) hints;
    RestartKind restart;
    int64_t restart_scale;
    double restart_base;
} SearchPlan;

typedef VEC(Constraint *) ConstraintVec;

typedef struct {
    Arena arena; /* holds the domains, the constraints and the phases' operands */
    VEC(Variable) variables;
    ConstraintVec constraints;
    Origins origins;
    Goal goal;
    Ref objective;
    SearchPlan plan;

    HashTable constants, list_index;
    VEC(Argument) lists; /* of integers, that constraints share */
    const IntSet *boolean_domain;

    /* By variable, for those that saturate: the constraint over all the integers that gives its
     * true value. NULL if there are none. */
    const Constraint **definitions;
} Csp;

void csp_init(Csp *csp);
/* A copy that can be added to and narrowed. It shares the constraints and domains of the original,
 * which must outlive it, and has no search plan. */
void csp_borrow(Csp *copy, const Csp *csp);
void csp_free(Csp *csp);

/* The domain must live as long as the CSP: in its arena, say. Variables may share one. */
Ref csp_add_variable(Csp *csp, const IntSet *domain, OriginId origin);
Ref csp_add_range(Csp *csp, int64_t min, int64_t max, OriginId origin);
Ref csp_add_boolean(Csp *csp, OriginId origin);
/* The one operand that stands for this value, which must lie within INT_LIMIT. */
Ref csp_constant(Csp *csp, int64_t value);
OriginId csp_add_origin(Csp *csp, Origin origin);

/* Adds a plain constraint with a copy of the arguments, which follow the kind's signature.
 * The caller may then set its strength and, if the kind is reifiable, its link and control. */
Constraint *csp_add_constraint(Csp *csp, ConstraintKind kind, const Argument *arguments,
                               OriginId origin);
/* A copy in the CSP's memory, which is not yet among its constraints. */
Constraint *constraint_copy(Csp *csp, const Constraint *constraint);
/* Replaces each operand, in place. */
void constraint_rename(Constraint *constraint, Ref (*rename)(void *context, Ref), void *context);

/* The bounds of an operand whose domain is not empty. */
static inline Range csp_bounds(const Csp *csp, Ref ref) {
    const IntSet *domain = csp->variables.items[ref_var(ref)].domain;
    Range range = {intset_min(domain), intset_max(domain)};
    return ref_is_negated(ref) ? (Range){1 - range.max, 1 - range.min} : range;
}

/* The same, for a domain that may have infinite ends, as it may before wide/confine.h. */
static inline Bounds csp_true_bounds(const Csp *csp, Ref ref) {
    return bounds_of_range(csp_bounds(csp, ref));
}

/* Whether the upper end of the operand's domain (for a `sign` of 1) or the lower one (-1) is only
 * the limit of the range, and not something that the model states. */
static inline bool csp_is_open(const Csp *csp, Ref ref, int sign) {
    const Variable *variable = &csp->variables.items[ref_var(ref)];
    return sign > 0 ? variable->open_above && intset_max(variable->domain) == INT_LIMIT
                    : variable->open_below && intset_min(variable->domain) == -INT_LIMIT;
}

/* Whether this value of the variable stands for all those beyond it too. */
static inline bool csp_is_saturated(const Csp *csp, VarId var, int64_t value) {
    return csp->variables.items[var].saturates && wide_abs(value) == INT_LIMIT &&
           csp_is_open(csp, ref_of(var), COMPARE(value, 0));
}

static inline bool csp_is_fixed(const Csp *csp, Ref ref) {
    Range range = csp_bounds(csp, ref);
    return range.min == range.max;
}

static inline bool csp_is_boolean(const Csp *csp, Ref ref) {
    Range range = csp_bounds(csp, ref);
    return range.min >= 0 && range.max <= 1;
}

static inline bool csp_can_be(const Csp *csp, Ref ref, int64_t value) {
    const IntSet *domain = csp->variables.items[ref_var(ref)].domain;
    if (!ref_is_negated(ref)) return intset_contains(domain, value);
    return (value == 0 || value == 1) && intset_contains(domain, 1 - value);
}
