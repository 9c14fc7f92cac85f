/* Wording a syntax error: what was found, what was expected, and the likely mistake. */
#include <ctype.h>
#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "minizinc_parser.h"
#include "syntax/parse.h"

enum { LONGEST_QUOTE = 30, MOST_ALTERNATIVES = 4 };

typedef struct {
    int kind;
    const char *description;
} ExpectedToken;

/* Operators are left out: nearly any of them may follow an expression. */
static const ExpectedToken expectations[] = {
    {TOKEN_NAME, "a name"},
    {TOKEN_STRING, "a string"},
    {TOKEN_COLON, "':'"},
    {TOKEN_COMMA, "','"},
    {TOKEN_SEMICOLON, "';'"},
    {TOKEN_OPEN_PARENTHESIS, "'('"},
    {TOKEN_OPEN_BRACKET, "'['"},
    {TOKEN_OPEN_BRACE, "'{'"},
    {TOKEN_CLOSE_PARENTHESIS, "')'"},
    {TOKEN_CLOSE_BRACKET, "']'"},
    {TOKEN_CLOSE_BRACE, "'}'"},
    {TOKEN_CLOSE_MATRIX, "'|]'"},
    {TOKEN_STRING_END, "')'"},
    {TOKEN_OF, "'of'"},
    {TOKEN_THEN, "'then'"},
    {TOKEN_ELSEIF, "'elseif'"},
    {TOKEN_ELSE, "'else'"},
    {TOKEN_ENDIF, "'endif'"},
    {TOKEN_SATISFY, "'satisfy'"},
    {TOKEN_MINIMIZE, "'minimize'"},
    {TOKEN_MAXIMIZE, "'maximize'"},
};

/* These are spellings from other languages, each with its MiniZinc equivalent. */
static const struct {
    const char *foreign, *native;
} spellings[] = {
    {"<>", "!="},  {"=<", "<="},   {"=>", ">= or ->"},        {"||", "\\/"},
    {"or", "\\/"}, {"and", "/\\"}, {"//", "% for a comment"},
};

/* Adds "expected ..., but found" where there is something short to say, else "unexpected". */
static void add_expectation(Text *out, const bool *accepts) {
    const char *expected[COUNT_OF(expectations)];
    size_t count = 0;
    if (accepts[TOKEN_SOLVE]) {
        expected[count++] = "an item, such as a declaration or a constraint";
    } else if (accepts[TOKEN_INTEGER]) {
        expected[count++] = accepts[TOKEN_INT] ? "a type" : "an expression";
    } else {
        for (size_t i = 0; i < COUNT_OF(expectations); i++)
            if (accepts[expectations[i].kind]) expected[count++] = expectations[i].description;
        if (count == 0 && accepts[TOKEN_EQUAL]) expected[count++] = "'='";
        if (count == 0 && accepts[TOKEN_IN]) expected[count++] = "'in'";
    }

    if (count == 0 || count > MOST_ALTERNATIVES) {
        text_add(out, "unexpected ");
        return;
    }
    for (size_t i = 0; i < count; i++)
        text_format(out, "%s%s", i == 0 ? "expected " : i + 1 < count ? ", " : " or ", expected[i]);
    text_add(out, ", but found ");
}

static void add_token(Text *out, Token token, const char *text) {
    if (token.kind == 0) {
        text_add(out, "the end of the file");
    } else if (token.kind == TOKEN_STRING || token.kind == TOKEN_STRING_START) {
        text_add(out, "a string");
    } else {
        size_t length = MIN(strcspn(text, "\n"), (size_t)token.span.length);
        if (length > LONGEST_QUOTE) length = utf8_start(text, LONGEST_QUOTE);
        text_format(out, "'%.*s%s'", (int)length, text, length < token.span.length ? "..." : "");
    }
}

static bool is_spelt(const char *text, size_t length, const char *spelling) {
    return strncmp(text, spelling, strlen(spelling)) == 0 && length <= strlen(spelling);
}

/* Returns MiniZinc's spelling of a foreign one. That may start at this token, or consist of the
 * previous token and this one. */
static const char *native_spelling(const Scanner *scanner, Token token, const char *text) {
    Span before = scanner->previous.span;
    bool is_adjacent = before.start + before.length == token.span.start;
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const char *foreign = spellings[i].foreign;
        if (is_spelt(text, token.span.length, foreign) ||
            (is_adjacent &&
             is_spelt(text - before.length, before.length + token.span.length, foreign)))
            return spellings[i].native;
    }
    return NULL;
}

/* By the time the parser meets the fault it may have ended a list, and no longer accept a comma. */
static bool lacks_comma(Token token, const bool *accepts) {
    bool is_value = token.kind == TOKEN_NAME || token.kind == TOKEN_INTEGER ||
                    token.kind == TOKEN_REAL || token.kind == TOKEN_BOOLEAN ||
                    token.kind == TOKEN_STRING || token.kind == TOKEN_STRING_START;
    return is_value && (accepts[TOKEN_CLOSE_PARENTHESIS] || accepts[TOKEN_CLOSE_BRACKET] ||
                        accepts[TOKEN_CLOSE_BRACE] || accepts[TOKEN_CLOSE_MATRIX]);
}

/* An item that starts with an expression is taken for a type, until a comparison comes. */
static bool lacks_keyword(const Scanner *scanner, Token token, const bool *accepts) {
    return accepts[TOKEN_COLON] && scanner->brackets.count == 0 && !scanner->is_data &&
           (token.kind == TOKEN_EQUAL || token.kind == TOKEN_COMPARISON);
}

static void note_likely_slip(Program *program, Token token, const char *text, const bool *accepts) {
    const Scanner *scanner = &program->scanner;
    Diagnostics *diagnostics = program->diagnostics;
    uint32_t line = sources_locate(program->sources, token.span).line;
    Span before = scanner->previous.span;
    uint32_t line_before =
        sources_locate(program->sources, (Span){before.start + before.length, 0}).line;
    const char *native = token.kind != 0 ? native_spelling(scanner, token, text) : NULL;

    if (native) {
        diagnostics_note(diagnostics, "write %s instead", native);
    } else if (accepts[TOKEN_NAME] && token.kind != 0 && islower((unsigned char)*text) &&
               (!accepts[TOKEN_INTEGER] || line == line_before)) {
        diagnostics_note(diagnostics, "%.*s is a reserved word: as a name it needs single quotes",
                         (int)token.span.length, text);
    } else if (accepts[TOKEN_SEMICOLON] && line > line_before) {
        diagnostics_note(diagnostics, "is a ';' missing at the end of line %u?", line_before);
    } else if (lacks_comma(token, accepts)) {
        diagnostics_note(diagnostics, "is a ',' or an operator missing before it?");
    } else if (lacks_keyword(scanner, token, accepts)) {
        diagnostics_note(diagnostics, "if this is a constraint, it must start with 'constraint'");
    } else if (scanner->brackets.count > 0 && (token.kind == 0 || token.kind == TOKEN_SEMICOLON)) {
        Location open = sources_locate(program->sources, VEC_LAST(&scanner->brackets).span);
        diagnostics_note(diagnostics, "the bracket at line %u, column %u is still open", open.line,
                         open.column);
    }
}

_Noreturn void parse_reject_token(Program *program, Token token, const bool *accepts) {
    Span before = program->scanner.previous.span;
    if (token.kind == 0) token.span = (Span){before.start + before.length, 0};
    const char *text = sources_text_of(program->sources, token.span);

    /* A state that takes any other token has met an operator that does not associate. */
    if (accepts[TOKEN_RESERVED]) {
        if (token.kind != TOKEN_RANGE)
            diagnostics_note(program->diagnostics, "a < b < c is written a < b /\\ b < c");
        SYNTAX_ERROR(program, token.span,
                     "'%s' cannot follow an operator of its kind without parentheses",
                     token.name->text);
    }
    note_likely_slip(program, token, text, accepts);

    Text *message = &program->scanner.string;
    message->length = 0;
    add_expectation(message, accepts);
    add_token(message, token, text);
    SYNTAX_ERROR(program, token.span, "%s", text_string(message));
}
