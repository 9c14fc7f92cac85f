/* The MiniZinc lexer.
 *
 * Operators of one precedence share a kind of token, and carry their name. A string with
 * interpolations comes in pieces: its `\(` opens a bracket whose `)` goes back into the string.
 * The text is valid UTF-8 and ends with a NUL. */
#include <string.h>

#include "minizinc_parser.h"
#include "syntax/program.h"

/*!re2c
    re2c:api:style = free-form;
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = "s->cursor";
    re2c:define:YYMARKER = "marker";
    re2c:define:YYCTXMARKER = "context";
    re2c:yyfill:enable = 0;
    re2c:encoding:utf8 = 1;

    space       = [ \t\n\f\v\x1A\u00A0\u2000-\u200B\u2028\u2029\u202F\u3000\uFEFF];
    digit       = [0-9];
    hex         = [0-9A-Fa-f];
    exponent    = [Ee] [-+]? digit+;
    more_number = "."? digit | exponent;
    identifier  = "_"* [A-Za-z] [A-Za-z0-9_]*;
*/

static Token word(const Scanner *s, int kind, Word which) {
    Token token = scanner_token(s, kind);
    token.name = names_word(&s->program->names, which);
    return token;
}

/* The name that the token spells, less `quotes` characters at each end. */
static Token name(const Scanner *s, int kind, uint32_t quotes) {
    Token token = scanner_token(s, kind);
    token.name = names_intern(&s->program->names, (const char *)s->start + quotes,
                              token.span.length - 2 * quotes);
    return token;
}

static Token constant(const Scanner *s, int kind, int64_t value) {
    Token token = scanner_token(s, kind);
    token.integer = value;
    return token;
}

static void skip_block_comment(Scanner *s) {
    const char *end = memmem(s->cursor, (size_t)(s->limit - s->cursor), "*/", 2);
    if (!end) SYNTAX_ERROR(s->program, scanner_span(s, s->start), "this comment is never closed");
    s->cursor = (const unsigned char *)end + 2;
}

static void add_coded_byte(Scanner *s, const unsigned char *digits, int base) {
    char copy[4] = {0};
    memcpy(copy, digits, (size_t)(s->cursor - digits));
    text_add_char(&s->string, (char)strtol(copy, NULL, base));
}

/* Reads to the end of a string, giving `closed`, or to an interpolation, giving `interrupted`. */
static Token lex_string(Scanner *s, int closed, int interrupted) {
    for (;;) {
        const unsigned char *piece = s->cursor, *marker;
        /*!re2c
            ["]             { return scanner_string(s, closed); }
            "\\("           { scanner_open(s, interrupted);
                              VEC_LAST(&s->brackets).resumes_string = true;
                              return scanner_string(s, interrupted); }
            [^"\\\n\x00]+   { text_add_bytes(&s->string, (const char *)piece,
                                             (size_t)(s->cursor - piece));
                              continue; }
            "\\n"           { text_add_char(&s->string, '\n'); continue; }
            "\\t"           { text_add_char(&s->string, '\t'); continue; }
            "\\r"           { text_add_char(&s->string, '\r'); continue; }
            "\\" ["'\\]     { text_add_char(&s->string, (char)piece[1]); continue; }
            "\\x" hex{1,2}  { add_coded_byte(s, piece + 2, 16); continue; }
            "\\" [0-7]{1,3} { add_coded_byte(s, piece + 1, 8); continue; }
            "\\" [^\n\x00]  { diagnostics_note(s->program->diagnostics,
                                               "a backslash is written \\\\");
                              SYNTAX_ERROR(s->program, scanner_span(s, piece),
                                           "unknown escape sequence in a string"); }
            *               { s->cursor = piece;
                              SYNTAX_ERROR(s->program, scanner_span(s, s->start),
                                           "this string does not end on its line"); }
        */
    }
}

static Token close_parenthesis(Scanner *s) {
    bool resumes_string = s->brackets.count > 0 && VEC_LAST(&s->brackets).resumes_string;
    Token token = scanner_close(s, TOKEN_CLOSE_PARENTHESIS);
    return resumes_string ? lex_string(s, TOKEN_STRING_END, TOKEN_STRING_MIDDLE) : token;
}

Token minizinc_lex(Scanner *s) {
    for (;;) {
        const unsigned char *marker, *context;
        s->start = s->cursor;
        /*!re2c
            space+ | "%" [^\n\x00]* { continue; }
            "/*"                    { skip_block_comment(s); continue; }

            "ann"        { return scanner_token(s, TOKEN_ANN); }
            "annotation" { return scanner_token(s, TOKEN_ANNOTATION); }
            "any"        { return scanner_token(s, TOKEN_ANY); }
            "array"      { return scanner_token(s, TOKEN_ARRAY); }
            "bool"       { return scanner_token(s, TOKEN_BOOL); }
            "constraint" { return scanner_token(s, TOKEN_CONSTRAINT); }
            "else"       { return scanner_token(s, TOKEN_ELSE); }
            "elseif"     { return scanner_token(s, TOKEN_ELSEIF); }
            "endif"      { return scanner_token(s, TOKEN_ENDIF); }
            "enum"       { return scanner_token(s, TOKEN_ENUM); }
            "float"      { return scanner_token(s, TOKEN_FLOAT); }
            "function"   { return scanner_token(s, TOKEN_FUNCTION); }
            "if"         { return scanner_token(s, TOKEN_IF); }
            "include"    { return scanner_token(s, TOKEN_INCLUDE); }
            "int"        { return scanner_token(s, TOKEN_INT); }
            "let"        { return scanner_token(s, TOKEN_LET); }
            "list"       { return scanner_token(s, TOKEN_LIST); }
            "maximize"   { return scanner_token(s, TOKEN_MAXIMIZE); }
            "minimize"   { return scanner_token(s, TOKEN_MINIMIZE); }
            "of"         { return scanner_token(s, TOKEN_OF); }
            "opt"        { return scanner_token(s, TOKEN_OPT); }
            "output"     { return word(s, TOKEN_OUTPUT, WORD_OUTPUT); }
            "par"        { return scanner_token(s, TOKEN_PAR); }
            "predicate"  { return scanner_token(s, TOKEN_PREDICATE); }
            "record"     { return scanner_token(s, TOKEN_RECORD); }
            "satisfy"    { return scanner_token(s, TOKEN_SATISFY); }
            "set"        { return scanner_token(s, TOKEN_SET); }
            "solve"      { return scanner_token(s, TOKEN_SOLVE); }
            "string"     { return scanner_token(s, TOKEN_STRING_TYPE); }
            "test"       { return scanner_token(s, TOKEN_TEST); }
            "then"       { return scanner_token(s, TOKEN_THEN); }
            "tuple"      { return scanner_token(s, TOKEN_TUPLE); }
            "type"       { return scanner_token(s, TOKEN_TYPE); }
            "var"        { return scanner_token(s, TOKEN_VAR); }
            "where"      { return scanner_token(s, TOKEN_WHERE); }
            "case" | "variant_record" { return scanner_token(s, TOKEN_RESERVED); }

            "<->" | "\u2194"       { return word(s, TOKEN_EQUIVALENCE, WORD_EQUIVALENT); }
            "->" | "\u2192"        { return word(s, TOKEN_IMPLICATION, WORD_IMPLIES); }
            "<-" | "\u2190"        { return word(s, TOKEN_IMPLICATION, WORD_IMPLIED_BY); }
            "\\/" | "\u2228"       { return word(s, TOKEN_OR, WORD_OR); }
            "xor" | "\u22BB"       { return word(s, TOKEN_OR, WORD_XOR); }
            "/\\" | "\u2227"       { return word(s, TOKEN_AND, WORD_AND); }
            "not" | "\u00AC"       { return word(s, TOKEN_NOT, WORD_NOT); }
            "=" | "=="             { return word(s, TOKEN_EQUAL, WORD_EQUAL); }
            "!=" | "\u2260"        { return word(s, TOKEN_COMPARISON, WORD_NOT_EQUAL); }
            "<"                    { return word(s, TOKEN_COMPARISON, WORD_LESS); }
            "<=" | "\u2264"        { return word(s, TOKEN_COMPARISON, WORD_LESS_EQUAL); }
            ">"                    { return word(s, TOKEN_COMPARISON, WORD_GREATER); }
            ">=" | "\u2265"        { return word(s, TOKEN_COMPARISON, WORD_GREATER_EQUAL); }
            "~="                   { return word(s, TOKEN_COMPARISON, WORD_WEAK_EQUAL); }
            "~!="                  { return word(s, TOKEN_COMPARISON, WORD_WEAK_NOT_EQUAL); }
            "in" | "\u2208"        { return word(s, TOKEN_IN, WORD_IN); }
            "subset" | "\u2286"    { return word(s, TOKEN_INCLUSION, WORD_SUBSET); }
            "superset" | "\u2287"  { return word(s, TOKEN_INCLUSION, WORD_SUPERSET); }
            "union" | "\u222A"     { return word(s, TOKEN_UNION, WORD_UNION); }
            "diff"                 { return word(s, TOKEN_UNION, WORD_DIFF); }
            "symdiff"              { return word(s, TOKEN_UNION, WORD_SYMDIFF); }
            "intersect" | "\u2229" { return word(s, TOKEN_INTERSECT, WORD_INTERSECT); }
            ".."                   { return word(s, TOKEN_RANGE, WORD_RANGE); }
            "<.."                  { return word(s, TOKEN_RANGE, WORD_RANGE_ABOVE); }
            "..<"                  { return word(s, TOKEN_RANGE, WORD_RANGE_BELOW); }
            "<..<"                 { return word(s, TOKEN_RANGE, WORD_RANGE_BETWEEN); }
            "+"                    { return word(s, TOKEN_SIGN, WORD_PLUS); }
            "-" | "\u2212"         { return word(s, TOKEN_SIGN, WORD_MINUS); }
            "~+"                   { return word(s, TOKEN_WEAK_SIGN, WORD_WEAK_PLUS); }
            "~-"                   { return word(s, TOKEN_WEAK_SIGN, WORD_WEAK_MINUS); }
            "*"                    { return word(s, TOKEN_TIMES, WORD_TIMES); }
            "/"                    { return word(s, TOKEN_TIMES, WORD_DIVIDE); }
            "div"                  { return word(s, TOKEN_TIMES, WORD_DIV); }
            "mod"                  { return word(s, TOKEN_TIMES, WORD_MOD); }
            "~*"                   { return word(s, TOKEN_TIMES, WORD_WEAK_TIMES); }
            "~/"                   { return word(s, TOKEN_TIMES, WORD_WEAK_DIVIDE); }
            "~div"                 { return word(s, TOKEN_TIMES, WORD_WEAK_DIV); }
            "^"                    { return word(s, TOKEN_POWER, WORD_POWER); }
            "^" / "-1" more_number { return word(s, TOKEN_POWER, WORD_POWER); }
            "^-1" | "\u207B\u00B9" { return word(s, TOKEN_INVERSE, WORD_POWER); }
            "++"                   { return word(s, TOKEN_CONCATENATE, WORD_CONCATENATE); }
            "default"              { return word(s, TOKEN_DEFAULT, WORD_DEFAULT); }
            "`" identifier "`"     { return name(s, TOKEN_INFIX_NAME, 1); }

            "("  { return scanner_open(s, TOKEN_OPEN_PARENTHESIS); }
            ")"  { return close_parenthesis(s); }
            "["  { return scanner_open(s, TOKEN_OPEN_BRACKET); }
            "]"  { return scanner_close(s, TOKEN_CLOSE_BRACKET); }
            "[|" { return scanner_open(s, TOKEN_OPEN_MATRIX); }
            "|]" { return scanner_close(s, TOKEN_CLOSE_MATRIX); }
            "{"  { return scanner_open(s, TOKEN_OPEN_BRACE); }
            "}"  { return scanner_close(s, TOKEN_CLOSE_BRACE); }
            "|"  { return scanner_token(s, TOKEN_BAR); }
            ","  { return scanner_token(s, TOKEN_COMMA); }
            ";"  { return scanner_token(s, TOKEN_SEMICOLON); }
            ":"  { return scanner_token(s, TOKEN_COLON); }
            "::" { return scanner_token(s, TOKEN_ANNOTATE); }
            "."  { return scanner_token(s, TOKEN_DOT); }
            "<>" { return scanner_token(s, TOKEN_ABSENT); }
            "_"  { return word(s, TOKEN_UNDERSCORE, WORD_UNDERSCORE); }

            "false"               { return constant(s, TOKEN_BOOLEAN, 0); }
            "true"                { return constant(s, TOKEN_BOOLEAN, 1); }
            "infinity" | "\u221E" { return constant(s, TOKEN_INTEGER, INT64_MAX); }
            digit+                { return scanner_integer(s, TOKEN_INTEGER, 0, 10); }
            '0x' hex+             { return scanner_integer(s, TOKEN_INTEGER, 2, 16); }
            "0o" [0-7]+           { return scanner_integer(s, TOKEN_INTEGER, 2, 8); }
            "0b" [01]+            { return scanner_integer(s, TOKEN_INTEGER, 2, 2); }
            "." digit+            { return scanner_integer(s, TOKEN_POSITION, 1, 10); }
            digit+ ("." digit+ exponent? | exponent) |
            '0x' (hex* "." hex+ | hex+ "."?) 'p' [-+]? digit+
                                  { return scanner_float(s, TOKEN_REAL); }
            ["]                   { return lex_string(s, TOKEN_STRING, TOKEN_STRING_START); }

            identifier            { return name(s, TOKEN_NAME, 0); }
            "'=='"                { return word(s, TOKEN_NAME, WORD_EQUAL); }
            "'" [^'\n\x00]+ "'"   { return name(s, TOKEN_NAME, 1); }
            "$" "$"? identifier   { return name(s, TOKEN_TYPE_VARIABLE, 0); }

            [\x00] { if (s->start != s->limit) scanner_reject_character(s);
                     s->cursor = s->limit;
                     return scanner_token(s, 0); }
            *      { scanner_reject_character(s); }
        */
    }
}
