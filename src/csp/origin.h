/* Where constraints and variables came from.
 *
 * Origins form a tree. A constraint points at a conjunct of the source; the path from there to
 * the root gives the loop bindings and calls that were in force, innermost first. */
#pragma once

#include "base/source.h"
#include "base/text.h"

typedef uint32_t OriginId;

/* The root of the tree: no place in the source. */
enum { ORIGIN_NONE = 0 };

typedef enum {
    ORIGIN_CONJUNCT,    /* a top-level conjunct once `forall` and the user's predicates are
                           unrolled, or one call of a global */
    ORIGIN_DECLARATION, /* a variable's declaration, with its domain and definition */
    ORIGIN_FORMULA,     /* an argument or local definition that conjuncts may use */
    ORIGIN_CALL,        /* a call of the user's predicate that was unrolled */
    ORIGIN_BINDING,     /* a loop variable's value */
} OriginKind;

typedef struct {
    OriginKind kind;
    OriginId parent;
    union {
        Span span;
        struct {
            const char *name;
            const char *label; /* the value as text, if it is not a plain integer */
            int64_t value;
        } binding;
    };
} Origin;

typedef VEC(Origin) Origins;

/* The innermost place; nowhere for ORIGIN_NONE. */
Span origin_span(const Origins *origins, OriginId id);

/* `model.mzn:12:3`, on one line whatever the file's name. */
void origin_print_position(Text *out, const Origins *origins, const Sources *sources, OriginId id);
/* `i = 4, j = 7`, outermost first. Returns whether there were any. */
bool origin_print_bindings(Text *out, const Origins *origins, OriginId id);
