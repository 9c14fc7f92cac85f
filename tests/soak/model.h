/* A random model, as a tree that can be printed, evaluated and shrunk. */
#pragma once

#include <ctype.h>
#include <stdbool.h>

#include "base/arena.h"
#include "base/vec.h"

/* A type is a letter, and the capital is an array of it:
 *
 *     n  a small natural number     b  a Boolean             e  a member of the enum Colour
 *     k  a small integer            p  an optional Boolean   t  a tuple of an i and a b
 *     i  any integer                s  a set of k            a  a search annotation
 *     o  an optional integer        v  a variable of type i, by name
 *
 * Each of n, k, i and o includes those before it. */
typedef char Type;

static inline bool is_array(Type type) {
    return isupper(type);
}

static inline Type item_type(Type type) {
    return (Type)tolower(type);
}

bool is_subtype(Type part, Type whole);

/* Wider than any integer of csolve's, so that the oracle sees past an overflow. */
__extension__ typedef __int128 Number __attribute__((aligned(8)));

enum { LEAST_MEMBER = -32, GREATEST_MEMBER = 31 };

typedef struct Value Value;
struct Value {
    bool is_undefined, is_absent;
    Number number;      /* also a Boolean, or an enum's member counted from 1 */
    uint64_t members;   /* of a set: bit 0 is LEAST_MEMBER */
    const Value *items; /* of an array or a tuple */
    int count, first;   /* `first` is the index of items[0] */
};

/* A declared name, a parameter, or a local. */
typedef struct {
    int id;
    Type type;
    bool is_fixed;
    Value value; /* what the oracle has bound it to; there is no recursion */
} Name;

typedef struct Form Form;
typedef struct Node Node;

enum { PARAMETERS = 2, MAX_OPERANDS = 12, MAX_VALUES = 8, MAX_ITEMS = 8 };

typedef struct {
    int id;
    Name *parameters[PARAMETERS];
    Type type;
    Node *body;
} Function;

typedef enum { NODE_LITERAL, NODE_NAME, NODE_LIST, NODE_CALL, NODE_FORM } NodeKind;

struct Node {
    NodeKind kind;
    Type type;
    bool is_fixed; /* its place asks for a fixed expression */
    bool is_rigid; /* its place asks for a list of this length, or for a name */

    Value literal;            /* of a list, only `first` */
    Name *name;               /* the one that it reads, or that its form binds */
    const Function *function; /* of a call */
    const Form *form;
    uint32_t choice; /* picks among the form's alternatives */

    Node *operands[MAX_OPERANDS];
    int count;
};

/* How a declaration states its domain. */
typedef enum {
    DOMAIN_DECLARED,
    DOMAIN_BY_MEMBERSHIP,  /* `var int`, and a constraint with `in` */
    DOMAIN_BY_DISJUNCTION, /* a far wider range, and a constraint with `\/` */
    DOMAIN_BY_CASES,       /* `var int`, and the same, from which no bounds can be read off */
    DOMAIN_BY_COMPARISONS, /* `var int`, and a constraint for each end and each gap */
} DomainStyle;

typedef struct {
    Name *name;
    int64_t values[MAX_VALUES]; /* the integers of its domain, ascending */
    int value_count;            /* 0 for a Boolean, or a definition without a domain */
    DomainStyle style;
    int length, first; /* of an array */
    Node *definition;  /* or NULL */
    bool is_shown;
} Declaration;

typedef enum { AIM_SATISFY, AIM_MINIMIZE, AIM_MAXIMIZE } Aim;

/* Copies share their nodes. */
typedef struct {
    Declaration declarations[MAX_ITEMS + 4];
    Function *functions[MAX_ITEMS];
    Node *constraints[MAX_ITEMS];
    int declaration_count, function_count, constraint_count;

    Aim aim;
    Node *objective, *annotation; /* each may be NULL */
    bool may_overflow;            /* so csolve may refuse it */
    uint64_t shuffle;             /* picks the order of the items; 0 for the usual one */
} Model;

/* A growable list of the places in a model that hold a whole expression. */
typedef VEC(Node **) Roots;

/* Free the result with VEC_FREE. */
Roots model_roots(Model *model);

bool node_reads(const Node *node, const Name *name);
bool node_calls(const Node *node, const Function *function);
