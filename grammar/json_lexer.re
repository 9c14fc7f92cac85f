/* The JSON lexer. Beyond the standard it skips comments.
 * The text is valid UTF-8 and ends with a NUL. */
#include <errno.h>
#include <string.h>

#include "json_parser.h"
#include "syntax/program.h"

/*!re2c
    re2c:api:style = free-form;
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = "s->cursor";
    re2c:define:YYMARKER = "marker";
    re2c:yyfill:enable = 0;
    re2c:encoding:utf8 = 1;

    space          = [ \t\n\x1A\u00A0\u2000-\u200B\u202F\u3000\uFEFF];
    comment        = ("%" | "//") [^\n\x00]* | "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/";
    digits         = [0-9]+;
    hex            = [0-9A-Fa-f];
    exponent       = [Ee] [-+]? digits;
    high_surrogate = "\\u" 'd' [89ABab] hex{2};
    low_surrogate  = "\\u" 'd' [C-Fc-f] hex{2};
*/

/* The number in the escape `\uXXXX` at `escape`. */
static uint32_t code_unit(const unsigned char *escape) {
    char digits[5] = {0};
    memcpy(digits, escape + 2, 4);
    return (uint32_t)strtoul(digits, NULL, 16);
}

static uint32_t surrogate_pair(const unsigned char *escapes) {
    return 0x10000 + ((code_unit(escapes) & 0x3FF) << 10) + (code_unit(escapes + 6) & 0x3FF);
}

static void add_utf8(Text *text, uint32_t code) {
    char bytes[UTF8_LONGEST];
    text_add_bytes(text, bytes, utf8_encode(code, bytes));
}

static Token lex_string(Scanner *s) {
    for (;;) {
        const unsigned char *piece = s->cursor, *marker;
        /*!re2c
            ["]           { return scanner_string(s, JSON_STRING); }
            [^"\\\n\x00]+ { text_add_bytes(&s->string, (const char *)piece,
                                           (size_t)(s->cursor - piece));
                            continue; }
            "\\" ["\\/]   { text_add_char(&s->string, (char)piece[1]); continue; }
            "\\b"         { text_add_char(&s->string, '\b'); continue; }
            "\\f"         { text_add_char(&s->string, '\f'); continue; }
            "\\n"         { text_add_char(&s->string, '\n'); continue; }
            "\\r"         { text_add_char(&s->string, '\r'); continue; }
            "\\t"         { text_add_char(&s->string, '\t'); continue; }
            high_surrogate low_surrogate { add_utf8(&s->string, surrogate_pair(piece)); continue; }
            high_surrogate | low_surrogate | "\\" [^\n\x00]
                          { SYNTAX_ERROR(s->program, scanner_span(s, piece),
                                         "invalid escape sequence in a string"); }
            "\\u" hex{4}  { add_utf8(&s->string, code_unit(piece)); continue; }
            *             { s->cursor = piece;
                            SYNTAX_ERROR(s->program, scanner_span(s, s->start),
                                         "this string does not end on its line"); }
        */
    }
}

static Token with_integer(Token token, int64_t value) {
    token.integer = value;
    return token;
}

/* JSON has one kind of number, so a whole one that is too large for an integer is a float. */
static Token long_number(const Scanner *s) {
    errno = 0;
    int64_t value = strtoll((const char *)s->start, NULL, 10);
    if (errno != 0 || value == INT64_MIN) return scanner_float(s, JSON_REAL);
    return with_integer(scanner_token(s, JSON_INTEGER), value);
}

Token json_lex(Scanner *s) {
    for (;;) {
        const unsigned char *marker;
        s->start = s->cursor;
        /*!re2c
            space+ | comment { continue; }

            "["        { return scanner_open(s, JSON_OPEN_BRACKET); }
            "]"        { return scanner_close(s, JSON_CLOSE_BRACKET); }
            "{"        { return scanner_open(s, JSON_OPEN_BRACE); }
            "}"        { return scanner_close(s, JSON_CLOSE_BRACE); }
            ","        { return scanner_token(s, JSON_COMMA); }
            ":"        { return scanner_token(s, JSON_COLON); }
            "null"     { return scanner_token(s, JSON_NULL); }
            "false"    { return with_integer(scanner_token(s, JSON_BOOLEAN), 0); }
            "true"     { return with_integer(scanner_token(s, JSON_BOOLEAN), 1); }
            ["]        { return lex_string(s); }
            "-"? [0-9]{19,} { return long_number(s); }
            digits     { return scanner_integer(s, JSON_INTEGER, 0, 10); }
            "-" digits { Token magnitude = scanner_integer(s, JSON_INTEGER, 1, 10);
                         return with_integer(magnitude, -magnitude.integer); }
            "-"? digits ("." digits exponent? | exponent) { return scanner_float(s, JSON_REAL); }

            [A-Za-z]+  { SYNTAX_ERROR(s->program, scanner_span(s, s->start),
                                      "unexpected word: in JSON, a name is in double quotes"); }
            [\x00]     { if (s->start != s->limit) scanner_reject_character(s);
                         s->cursor = s->limit;
                         return scanner_token(s, 0); }
            *          { scanner_reject_character(s); }
        */
    }
}
