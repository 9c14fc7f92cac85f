/* The actions of the lexers. */
#include "syntax/scanner.h"

#include <math.h>

#include "base/memory.h"
#include "syntax/build.h"

/* Characters that come from other languages, or with text pasted from slides. */
typedef struct {
    uint32_t code;
    const char *name;
    const char *replacement;
} Lookalike;

static const Lookalike lookalikes[] = {
    {'!', "an exclamation mark", "not"},
    {'#', "a number sign", "% for a comment"},
    {'&', "an ampersand", "/\\"},
    {0x00AB, "an angle quotation mark", "\""},
    {0x00B4, "an acute accent", "'"},
    {0x00B7, "a middle dot", "*"},
    {0x00BB, "an angle quotation mark", "\""},
    {0x00D7, "a multiplication sign", "*"},
    {0x00F7, "a division sign", "div"},
    {0x2010, "a typographic hyphen", "-"},
    {0x2011, "a non-breaking hyphen", "-"},
    {0x2013, "an en dash", "-"},
    {0x2014, "an em dash", "-"},
    {0x2018, "a curly quote", "'"},
    {0x2019, "a curly quote", "'"},
    {0x201C, "a curly double quote", "\""},
    {0x201D, "a curly double quote", "\""},
    {0x201E, "a curly double quote", "\""},
    {0x2026, "an ellipsis", ".."},
    {0x21D2, "a double arrow", "->"},
    {0x21D4, "a double arrow", "<->"},
    {0x2200, "a universal quantifier", "forall"},
    {0x2203, "an existential quantifier", "exists"},
    {0x2212, "a typographic minus", "-"},
    {0xFF0C, "a full-width comma", ","},
    {0xFF1B, "a full-width semicolon", ";"},
};

void scanner_start(Scanner *scanner, const SourceFile *file, uint32_t offset) {
    scanner->file = file;
    scanner->is_data = false;
    scanner->start = scanner->cursor = (const unsigned char *)file->text + offset;
    scanner->limit = (const unsigned char *)file->text + file->length;
    scanner->previous = scanner_token(scanner, 0);
    scanner->brackets.count = 0;
    scanner->string.length = 0;
}

void scanner_free(Scanner *scanner) {
    VEC_FREE(&scanner->brackets);
    text_free(&scanner->string);
    packed_free(&scanner->packing);
}

Token scanner_open(Scanner *scanner, int kind) {
    Token token = scanner_token(scanner, kind);
    if (scanner->brackets.count == NESTING_LIMIT)
        SYNTAX_ERROR(scanner->program, token.span, "brackets are nested more than %d deep",
                     NESTING_LIMIT);
    VEC_PUSH(&scanner->brackets, (Bracket){.span = token.span});
    return token;
}

Token scanner_close(Scanner *scanner, int kind) {
    if (scanner->brackets.count > 0) scanner->brackets.count--;
    return scanner_token(scanner, kind);
}

Token scanner_integer(const Scanner *scanner, int kind, size_t prefix, unsigned base) {
    Token token = scanner_token(scanner, kind);
    int64_t value = 0;
    for (const unsigned char *at = scanner->start + prefix; at < scanner->cursor; at++) {
        int digit = *at <= '9' ? *at - '0' : (*at | 0x20) - 'a' + 10;
        if (__builtin_mul_overflow(value, base, &value) ||
            __builtin_add_overflow(value, digit, &value))
            SYNTAX_ERROR(scanner->program, token.span, "this integer does not fit in 64 bits");
    }
    token.integer = value;
    return token;
}

Token scanner_float(const Scanner *scanner, int kind) {
    Token token = scanner_token(scanner, kind);
    token.real = strtod((const char *)scanner->start, NULL);
    if (isinf(token.real))
        SYNTAX_ERROR(scanner->program, token.span, "this number is too large for a float");
    return token;
}

Token scanner_string(Scanner *scanner, int kind) {
    Token token = scanner_token(scanner, kind);
    Text *string = &scanner->string;
    token.node = node_new(scanner->program, NODE_STRING, token.span);
    token.node->bytes =
        arena_string(&scanner->program->literals, text_string(string), string->length);
    token.node->count = (uint32_t)string->length;
    string->length = 0;
    return token;
}

_Noreturn void scanner_reject_character(Scanner *scanner) {
    Program *program = scanner->program;
    const char *text = (const char *)scanner->start;
    size_t size = utf8_size(text, (size_t)(scanner->limit - scanner->start));
    uint32_t code = utf8_decode(text, size);
    scanner->cursor = scanner->start + size;
    Span span = scanner_span(scanner, scanner->start);
    if (code < ' ' || (code >= 0x7F && code < 0xA0))
        SYNTAX_ERROR(program, span, "unexpected control character U+%04X", code);

    int length = (int)size;
    for (const Lookalike *known = lookalikes; known < lookalikes + COUNT_OF(lookalikes); known++) {
        if (known->code != code) continue;
        diagnostics_note(program->diagnostics, "write %s instead", known->replacement);
        SYNTAX_ERROR(program, span, "unexpected character %.*s, %s (U+%04X)", length, text,
                     known->name, code);
    }
    SYNTAX_ERROR(program, span, "unexpected character '%.*s' (U+%04X)", length, text, code);
}
