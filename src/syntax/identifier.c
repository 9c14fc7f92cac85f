/* Tells a plain identifier by its characters, and by a search of the sorted keywords. */
#include "syntax/identifier.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static const char *const keywords[] = {
    "ann",        "annotation", "any",
    "array",      "bool",       "case",
    "constraint", "default",    "diff",
    "div",        "else",       "elseif",
    "endif",      "enum",       "false",
    "float",      "function",   "if",
    "in",         "include",    "infinity",
    "int",        "intersect",  "let",
    "list",       "maximize",   "minimize",
    "mod",        "not",        "of",
    "op",         "opt",        "output",
    "par",        "predicate",  "record",
    "satisfy",    "set",        "solve",
    "string",     "subset",     "superset",
    "symdiff",    "test",       "then",
    "true",       "tuple",      "type",
    "union",      "var",        "variant_record",
    "where",      "xor",
};

static int compare_with_keyword(const void *name, const void *keyword) {
    return strcmp(name, *(const char *const *)keyword);
}

bool identifier_is_plain(const char *name) {
    const unsigned char *next = (const unsigned char *)name + (*name == '_');
    if (!isalpha(*next)) return false;

    while (isalnum(*next) || *next == '_')
        next++;
    if (*next) return false;
    return !islower((unsigned char)*name) ||
           !bsearch(name, keywords, COUNT_OF(keywords), sizeof *keywords, compare_with_keyword);
}
