/* How types relate: which can stand for which, and what two have in common. */
#pragma once

#include "types/type_table.h"

/* Overloading picks the signature that the arguments reach most cheaply. The costs add up, so a
 * signature that is more specific in every parameter is always the cheaper. */
enum {
    COST_IMPOSSIBLE = -1,
    COST_ENUM_VARIABLE = 1, /* a parameter with `$$E` */
    COST_TO_INT = 2,        /* from an enum */
    COST_TYPE_VARIABLE = 4, /* a parameter with `$T` */
    COST_TO_ENUM = 5,       /* from an integer, where that is allowed */
    COST_TO_VAR = 10,
    COST_TO_OPT = 20,
    COST_ANY = 35,             /* a parameter with `any $T`: more than `var opt $T` can cost */
    COST_MORE_DIMENSIONS = 50, /* of `[]` */
    COST_FROM_BOOL = 100,
    COST_TO_FLOAT = 300,
    COST_SET_TO_ARRAY = 1000,
    COST_VAR_TO_FLOAT = 10000, /* chosen only to be refused with the true reason */
};

/* Where an integer may stand for a member of an enum. */
typedef enum {
    ENUMS_STRICT,        /* nowhere */
    ENUMS_LOOSE_INDICES, /* in an array's indices */
    ENUMS_LOOSE,         /* anywhere, and so may a member of another enum */
} EnumRule;

/* What it costs to use a `from` as a `to`, or COST_IMPOSSIBLE. */
int type_cost(const Type *from, const Type *to, EnumRule rule);

/* Whether a value has to be converted for that: see EXPR_COERCE. */
bool type_needs_conversion(const Type *from, const Type *to);

/* The most specific type that both can be used as, or NULL. An enum and plain integers meet in
 * `int`, and so do two enums, but only under ENUMS_LOOSE. */
const Type *type_join(TypeTable *table, const Type *a, const Type *b, EnumRule rule);

/* What the type-inst variables of a signature stand for. */
typedef struct {
    uint32_t variable;
    const Type *type;
} Binding;

typedef VEC(Binding) Bindings;

/* Widens the bindings of the variables in `pattern` so that they cover `type`. Returns false if no
 * binding can; whether the rest of the pattern fits is for type_cost to say. */
bool type_bind(TypeTable *table, Bindings *bindings, const Type *pattern, const Type *type,
               EnumRule rule);

/* The pattern with each bound variable replaced. The others stay. */
const Type *type_substitute(TypeTable *table, const Type *pattern, const Bindings *bindings);
/* The pattern with each `$$E` made `int`, and each `$T` the type that fits anywhere. */
const Type *type_erase(TypeTable *table, const Type *pattern);

/* What the variables in a parameter add to the cost of a call. */
int type_genericity(const Type *pattern);
