/* The syntax tree. Expressions and type-insts share one node, because the grammar cannot tell
 * them apart: `1..n` and `Day` are both. JSON values use the literal nodes. */
#pragma once

#include "base/source.h"
#include "syntax/names.h"
#include "syntax/packed.h"

typedef struct Item Item;
typedef struct Node Node;

/* Beside each kind are the fields that it uses. */
typedef enum {
    NODE_BOOL,          /* integer */
    NODE_INT,           /* integer; INT64_MAX for `infinity` */
    NODE_FLOAT,         /* real */
    NODE_STRING,        /* bytes, count */
    NODE_INTERPOLATION, /* children: strings, and between them a NODE_TUPLE of each `\(...)` */
    NODE_ABSENT,
    NODE_ANONYMOUS,
    NODE_NAME, /* name */

    NODE_SET,          /* children */
    NODE_ARRAY,        /* children, which may be NODE_KEYED */
    NODE_MATRIX,       /* children: NODE_ROW for two dimensions, NODE_MATRIX for three */
    NODE_ROW,          /* children; left: a NODE_TUPLE of the keys before them, or NULL */
    NODE_PACKED,       /* packed; count: its dimensions */
    NODE_PACKED_SETS,  /* the same, of SetMarks */
    NODE_PACKED_NAMES, /* the same, of the indices of names */
    NODE_PACKED_SET,   /* packed: the members of one set */
    NODE_TUPLE,        /* children */
    NODE_RECORD,       /* children: NODE_NAMED */
    NODE_KEYED,        /* left `:` right */
    NODE_NAMED,        /* name `:` left */

    NODE_ARRAY_COMPREHENSION, /* left: the body, maybe NODE_KEYED; children: generators */
    NODE_SET_COMPREHENSION,   /* the same */
    NODE_GENERATOR,           /* name `in` left; right: the `where`, or NULL */
    NODE_BINDING,             /* name `=` left; right: the same */
    NODE_FILTERED,            /* left `where` right, until it becomes one of these two */

    NODE_ACCESS,    /* left `[` children `]` */
    NODE_FIELD,     /* left `.` name */
    NODE_POSITION,  /* left `.` integer */
    NODE_UNARY,     /* name, left */
    NODE_BINARY,    /* left, name, right; a range may lack either operand or both */
    NODE_CALL,      /* name `(` children `)`, which may be NODE_NAMED */
    NODE_INVERSE,   /* name `^-1(` left `)` */
    NODE_IF,        /* children: NODE_KEYED, condition and branch; left: the `else`, or NULL */
    NODE_LET,       /* children: NODE_ITEM; left: the body */
    NODE_ANNOTATED, /* left `::` right */
    NODE_ITEM,      /* item */

    NODE_TYPE_BOOL,
    NODE_TYPE_INT,
    NODE_TYPE_FLOAT,
    NODE_TYPE_STRING,
    NODE_TYPE_ANN,
    NODE_TYPE_INFERRED,  /* `any` alone */
    NODE_TYPE_VARIABLE,  /* name, with its `$` or `$$` */
    NODE_TYPE_QUALIFIED, /* count: Qualifier bits; left */
    NODE_TYPE_SET,       /* left: the element; right: the cardinality, or NULL */
    NODE_TYPE_ARRAY,     /* children: types or NODE_GENERATOR, none for `list`; left: the element */
    NODE_TYPE_TUPLE,     /* children */
    NODE_TYPE_RECORD,    /* children: NODE_NAMED */
} NodeKind;

typedef enum {
    QUALIFIER_VAR = 1,
    QUALIFIER_PAR = 2,
    QUALIFIER_OPT = 4,
    QUALIFIER_ANY = 8,
} Qualifier;

struct Node {
    NodeKind kind;
    uint32_t count; /* of the children, unless the kind says otherwise */
    Span span;
    union {
        int64_t integer;
        double real;
        const char *bytes; /* followed by a NUL */
        const Name *name;
        const Packed *packed;
        const Item *item;
    };
    Node *left, *right;
    Node *children; /* the first */
    Node *next;     /* the next child of the same parent */
};

typedef struct {
    Node *first, *last;
    uint32_t count;
} NodeList;

/* Points `node` at `first` and at each of the siblings after it. */
#define NODE_EACH(node, first) for (const Node *(node) = (first); (node); (node) = (node)->next)

typedef enum {
    ITEM_INCLUDE,         /* value: a string */
    ITEM_DECLARATION,     /* type, name, value; also a parameter, which may lack a name */
    ITEM_ASSIGNMENT,      /* name, value */
    ITEM_JSON_ASSIGNMENT, /* name, value: JSON, to be read by the declared type */
    ITEM_ENUM,            /* name, value */
    ITEM_ALIAS,           /* name, type */
    ITEM_CONSTRAINT,      /* value */
    ITEM_SATISFY,
    ITEM_MINIMIZE,   /* value */
    ITEM_MAXIMIZE,   /* value */
    ITEM_OUTPUT,     /* value; the one annotation is its section */
    ITEM_FUNCTION,   /* type, name, parameters, value; predicates and tests too */
    ITEM_ANNOTATION, /* the same */
} ItemKind;

struct Item {
    ItemKind kind;
    Span span; /* of its name if it has one, else of its keyword */
    const Name *name;
    const Node *type;
    const Node *value;       /* NULL if there is none */
    const Node *annotations; /* the first */
    const Node *parameters;  /* the first NODE_ITEM */
    uint32_t parameter_count;
    /* `predicate p(...) ann: name`: the last parameter takes the annotations of the call. */
    bool captures_annotations;
};

typedef VEC(const Item *) ItemVec;

static inline bool item_is_solve(const Item *item) {
    return item->kind >= ITEM_SATISFY && item->kind <= ITEM_MAXIMIZE;
}
