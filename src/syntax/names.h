/* Interned names: two are equal if their pointers are.
 *
 * An operator is a name too, since `'+'(a, b)` calls it and a model may overload it. */
#pragma once

#include "base/arena.h"
#include "base/hash.h"
#include "base/vec.h"

/* The names that the front end knows. Each is the `index` of its Name. */
typedef enum {
    WORD_EQUIVALENT,
    WORD_IMPLIES,
    WORD_IMPLIED_BY,
    WORD_OR,
    WORD_XOR,
    WORD_AND,
    WORD_NOT,
    WORD_LESS,
    WORD_LESS_EQUAL,
    WORD_GREATER,
    WORD_GREATER_EQUAL,
    WORD_EQUAL,
    WORD_NOT_EQUAL,
    WORD_IN,
    WORD_SUBSET,
    WORD_SUPERSET,
    WORD_UNION,
    WORD_DIFF,
    WORD_SYMDIFF,
    WORD_INTERSECT,
    WORD_RANGE,
    WORD_RANGE_ABOVE,   /* <.. */
    WORD_RANGE_BELOW,   /* ..< */
    WORD_RANGE_BETWEEN, /* <..< */
    WORD_PLUS,
    WORD_MINUS,
    WORD_TIMES,
    WORD_DIVIDE,
    WORD_DIV,
    WORD_MOD,
    WORD_POWER,
    WORD_CONCATENATE,
    WORD_DEFAULT,
    WORD_WEAK_EQUAL,
    WORD_WEAK_NOT_EQUAL,
    WORD_WEAK_PLUS,
    WORD_WEAK_MINUS,
    WORD_WEAK_TIMES,
    WORD_WEAK_DIVIDE,
    WORD_WEAK_DIV,
    OPERATOR_WORD_COUNT,

    WORD_UNDERSCORE = OPERATOR_WORD_COUNT,
    WORD_ADD_TO_OUTPUT,
    WORD_ANNOTATED_EXPRESSION,
    WORD_ANON_ENUM,
    WORD_CACHE_RESULT,
    WORD_ENUM_OF,
    WORD_EXISTS,
    WORD_FORALL,
    WORD_FORMAT,
    WORD_JSON_SECTION,
    WORD_LIFT,
    WORD_NO_OUTPUT,
    WORD_OBJECTIVE,
    WORD_OUTPUT,
    WORD_OUTPUT_ONLY,
    WORD_OUTPUT_TO_JSON_SECTION,
    WORD_OUTPUT_TO_SECTION,
    WORD_PROMISE_TOTAL,
    WORD_SHOW,
    WORD_SUM,
    WORD_TRACE,
    WORD_TRACE_LOGSTREAM,
    WORD_TRACE_STDOUT,
    WORD_TRACE_TO_SECTION,
    WORD_COUNT,
} Word;

typedef struct {
    uint32_t index; /* in the order of interning: a key for tables about names */
    uint32_t length;
    char text[]; /* without quotes; followed by a NUL */
} Name;

typedef struct {
    Arena arena;
    VEC(const Name *) all;
    HashTable table;
} Names;

void names_init(Names *names);
const Name *names_intern(Names *names, const char *text, size_t length);
void names_free(Names *names);

static inline const Name *names_word(const Names *names, Word word) {
    return names->all.items[word];
}

static inline bool name_is(const Name *name, Word word) {
    return name && name->index == word;
}

static inline bool name_is_operator(const Name *name) {
    return name->index < OPERATOR_WORD_COUNT;
}
