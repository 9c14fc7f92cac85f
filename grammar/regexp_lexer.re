/* The tokens of the regular expressions that `regular` takes. */
#include <errno.h>
#include <string.h>

#include "base/arith.h"
#include "syntax/regexp/reader.h"
#include "regexp_parser.h"

static int fault(RegexpReader *reader, const char *message) {
    reader->fault = message;
    return 0;
}

static int number(RegexpReader *reader, int64_t *value) {
    errno = 0;
    *value = strtoll(reader->token, NULL, 10);
    if (errno != 0 || *value > INT_LIMIT) return fault(reader, "a number that is too large");
    return REGEXP_NUMBER;
}

/* `quotes` characters on either side are not part of the name. */
static int name(RegexpReader *reader, size_t quotes, int64_t *value) {
    const char *start = reader->token + quotes;
    size_t length = (size_t)(reader->cursor - start) - quotes;
    for (uint32_t i = 0; i < reader->name_count; i++) {
        RegexpName known = reader->names[i];
        if (known.length == length && memcmp(known.bytes, start, length) == 0) {
            *value = i + 1;
            return REGEXP_NAME;
        }
    }
    return fault(reader, "a name that is not in the variables' enum");
}

int regexp_next_token(RegexpReader *reader, int64_t *value) {
    const char *marker;
    for (;;) {
        reader->token = reader->cursor;
        if (reader->cursor == reader->text + reader->length) return 0;
        /*!re2c
            re2c:define:YYCTYPE = "unsigned char";
            re2c:define:YYCURSOR = reader->cursor;
            re2c:define:YYMARKER = marker;
            re2c:yyfill:enable = 0;

            letter = [A-Za-z_\x80-\xff];

            [ \t\r\n]+                { continue; }
            [0-9]+                    { return number(reader, value); }
            letter (letter | [0-9])*  { return name(reader, 0, value); }
            ['] [^'\x00]+ [']         { return name(reader, 1, value); }
            "|"                       { return REGEXP_BAR; }
            "."                       { return REGEXP_DOT; }
            "*"                       { return REGEXP_STAR; }
            "+"                       { return REGEXP_PLUS; }
            "?"                       { return REGEXP_QUESTION; }
            "^"                       { return REGEXP_CARET; }
            "-"                       { return REGEXP_DASH; }
            ","                       { return REGEXP_COMMA; }
            "("                       { return REGEXP_LEFT_PAREN; }
            ")"                       { return REGEXP_RIGHT_PAREN; }
            "["                       { return REGEXP_LEFT_BRACKET; }
            "]"                       { return REGEXP_RIGHT_BRACKET; }
            "{"                       { return REGEXP_LEFT_BRACE; }
            "}"                       { return REGEXP_RIGHT_BRACE; }
            *                         { return fault(reader, "a character that has no meaning"); }
        */
    }
}
