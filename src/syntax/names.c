/* The table of names, which starts with the known words in the order of their enum. */
#include "syntax/names.h"

#include <string.h>

static const char *const spellings[WORD_COUNT] = {
    [WORD_EQUIVALENT] = "<->",
    [WORD_IMPLIES] = "->",
    [WORD_IMPLIED_BY] = "<-",
    [WORD_OR] = "\\/",
    [WORD_XOR] = "xor",
    [WORD_AND] = "/\\",
    [WORD_NOT] = "not",
    [WORD_LESS] = "<",
    [WORD_LESS_EQUAL] = "<=",
    [WORD_GREATER] = ">",
    [WORD_GREATER_EQUAL] = ">=",
    [WORD_EQUAL] = "=",
    [WORD_NOT_EQUAL] = "!=",
    [WORD_IN] = "in",
    [WORD_SUBSET] = "subset",
    [WORD_SUPERSET] = "superset",
    [WORD_UNION] = "union",
    [WORD_DIFF] = "diff",
    [WORD_SYMDIFF] = "symdiff",
    [WORD_INTERSECT] = "intersect",
    [WORD_RANGE] = "..",
    [WORD_RANGE_ABOVE] = "<..",
    [WORD_RANGE_BELOW] = "..<",
    [WORD_RANGE_BETWEEN] = "<..<",
    [WORD_PLUS] = "+",
    [WORD_MINUS] = "-",
    [WORD_TIMES] = "*",
    [WORD_DIVIDE] = "/",
    [WORD_DIV] = "div",
    [WORD_MOD] = "mod",
    [WORD_POWER] = "^",
    [WORD_CONCATENATE] = "++",
    [WORD_DEFAULT] = "default",
    [WORD_WEAK_EQUAL] = "~=",
    [WORD_WEAK_NOT_EQUAL] = "~!=",
    [WORD_WEAK_PLUS] = "~+",
    [WORD_WEAK_MINUS] = "~-",
    [WORD_WEAK_TIMES] = "~*",
    [WORD_WEAK_DIVIDE] = "~/",
    [WORD_WEAK_DIV] = "~div",
    [WORD_UNDERSCORE] = "_",
    [WORD_ADD_TO_OUTPUT] = "add_to_output",
    [WORD_ANNOTATED_EXPRESSION] = "annotated_expression",
    [WORD_ANON_ENUM] = "anon_enum",
    [WORD_CACHE_RESULT] = "cache_result",
    [WORD_ENUM_OF] = "enum_of",
    [WORD_EXISTS] = "exists",
    [WORD_FORALL] = "forall",
    [WORD_FORMAT] = "format",
    [WORD_JSON_SECTION] = "json_section",
    [WORD_LIFT] = "csolve_lift",
    [WORD_NO_OUTPUT] = "no_output",
    [WORD_OBJECTIVE] = "_objective",
    [WORD_OUTPUT] = "output",
    [WORD_OUTPUT_ONLY] = "output_only",
    [WORD_OUTPUT_TO_JSON_SECTION] = "output_to_json_section",
    [WORD_OUTPUT_TO_SECTION] = "output_to_section",
    [WORD_PROMISE_TOTAL] = "promise_total",
    [WORD_SHOW] = "show",
    [WORD_SUM] = "sum",
    [WORD_TRACE] = "trace",
    [WORD_TRACE_LOGSTREAM] = "trace_logstream",
    [WORD_TRACE_STDOUT] = "trace_stdout",
    [WORD_TRACE_TO_SECTION] = "trace_to_section",
};

void names_init(Names *names) {
    *names = (Names){0};
    for (int word = 0; word < WORD_COUNT; word++)
        names_intern(names, spellings[word], strlen(spellings[word]));
}

const Name *names_intern(Names *names, const char *text, size_t length) {
    uint64_t hash = hash_bytes(0, text, length);
    HashProbe probe = hash_probe(&names->table, hash);
    while (hash_next(&names->table, &probe)) {
        const Name *known = names->all.items[probe.index];
        if (known->length == length && memcmp(known->text, text, length) == 0) return known;
    }

    Name *name = arena_allocate(&names->arena, sizeof(Name) + length + 1);
    name->index = names->all.count;
    name->length = (uint32_t)length;
    memcpy(name->text, text, length);
    name->text[length] = '\0';
    hash_insert(&names->table, hash, name->index);
    VEC_PUSH(&names->all, name);
    return name;
}

void names_free(Names *names) {
    arena_free(&names->arena);
    VEC_FREE(&names->all);
    hash_free(&names->table);
}
