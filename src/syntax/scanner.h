/* What the two lexers share: tokens, the place in the text, open brackets, and literals' values. */
#pragma once

#include "syntax/load.h"
#include "syntax/tree.h"

/* How many brackets may be open at once. */
enum { NESTING_LIMIT = 100000 };

typedef struct {
    int kind; /* a terminal of the grammar; 0 at the end of the text */
    Span span;
    union {
        int64_t integer;
        double real;
        const Name *name; /* of an identifier or operator */
        Node *node;       /* of a string or a packed literal */
    };
} Token;

typedef struct {
    Span span;
    bool resumes_string; /* it is the `\(` of an interpolation */
} Bracket;

typedef struct {
    Program *program;
    const SourceFile *file;
    const unsigned char *start; /* of the token being read */
    const unsigned char *cursor, *limit;
    bool is_data;
    Token previous;
    VEC(Bracket) brackets;
    Text string; /* the literal being read */
    PackedBuilder packing;
} Scanner;

/* The lexers, in grammar/. */
Token minizinc_lex(Scanner *scanner);
Token json_lex(Scanner *scanner);

void scanner_start(Scanner *scanner, const SourceFile *file, uint32_t offset);
void scanner_free(Scanner *scanner);

/* From `from` to the cursor. */
static inline Span scanner_span(const Scanner *scanner, const unsigned char *from) {
    uint32_t offset = (uint32_t)((const char *)from - scanner->file->text);
    return (Span){scanner->file->start + offset, (uint32_t)(scanner->cursor - from)};
}

/* These make the token that ends at the cursor. */
static inline Token scanner_token(const Scanner *scanner, int kind) {
    return (Token){.kind = kind, .span = scanner_span(scanner, scanner->start)};
}

Token scanner_open(Scanner *scanner, int kind);
Token scanner_close(Scanner *scanner, int kind);
/* The digits start `prefix` bytes into the token. */
Token scanner_integer(const Scanner *scanner, int kind, size_t prefix, unsigned base);
Token scanner_float(const Scanner *scanner, int kind);
/* Takes the contents of `string`. */
Token scanner_string(Scanner *scanner, int kind);

/* Reports the character at the token's start, which no token begins with. */
_Noreturn void scanner_reject_character(Scanner *scanner);
