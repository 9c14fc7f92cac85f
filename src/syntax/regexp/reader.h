/* Reading a regular expression over integers into an automaton.
 * grammar/regexp_lexer.re and grammar/regexp_parser.y implement this. */
#pragma once

#include "syntax/regexp/nfa.h"

typedef struct {
    const char *bytes;
    uint32_t length;
} RegexpName;

typedef struct {
    const char *text; /* `length` bytes, followed by a NUL */
    uint32_t length;
    const RegexpName *names; /* they stand for 1, 2 and so on */
    uint32_t name_count;
    Arena *arena; /* for the automaton's sets */

    Nfa nfa;
    Fragment whole;
    VEC(Range) members; /* of the `[...]` being read */

    const char *token, *cursor; /* the start and end of the last token read */
    const char *fault;          /* NULL, or what is wrong at that token */
} RegexpReader;

/* Takes a reader whose first five fields are set. The caller frees the automaton's states, even
 * after a fault. */
void regexp_read(RegexpReader *reader);

/* The parser's code for the next token, or 0 at the end or at a fault. A number or name leaves
 * its value in `value`. */
int regexp_next_token(RegexpReader *reader, int64_t *value);
