/* Feeding tokens to the parsers.
 *
 * Data is mostly long lists of plain numbers. At each opening bracket the driver looks ahead, and
 * hands such a list to the parser as one token with a packed value. The look stops at the first
 * token of another sort, so no text is read more than twice. */
#include "syntax/parse.h"

#include "json_parser.h"
#include "minizinc_parser.h"
#include "syntax/build.h"

/* A smaller set is cheaper as nodes. */
enum { SMALLEST_PACKED_SET = 4 };

/* The kinds of token in a list of plain values. -1 is for one that a language does not have. */
typedef struct {
    Token (*lex)(Scanner *scanner);
    int integer, real, boolean, sign, comma, row_end, close, packed;
} ListSyntax;

#define MINIZINC_LIST(row_end, close)                                                              \
    {                                                                                              \
        minizinc_lex, TOKEN_INTEGER, TOKEN_REAL, TOKEN_BOOLEAN, TOKEN_SIGN, TOKEN_COMMA,           \
            (row_end), (close), TOKEN_PACKED                                                       \
    }

static const ListSyntax array_syntax = MINIZINC_LIST(-1, TOKEN_CLOSE_BRACKET);
static const ListSyntax matrix_syntax = MINIZINC_LIST(TOKEN_BAR, TOKEN_CLOSE_MATRIX);
static const ListSyntax set_syntax = MINIZINC_LIST(-1, TOKEN_CLOSE_BRACE);
static const ListSyntax json_syntax = {
    json_lex,   JSON_INTEGER, JSON_REAL,          JSON_BOOLEAN, -1,
    JSON_COMMA, -1,           JSON_CLOSE_BRACKET, JSON_PACKED,
};

/* Packs the value that starts with `token`. Returns false if it is not a plain one. */
static bool pack_value(Scanner *scanner, const ListSyntax *syntax, Token token) {
    if (token.kind == syntax->boolean)
        return packed_add_int(&scanner->packing, PACKED_BOOLS, token.integer);

    bool negative = token.kind == syntax->sign && name_is(token.name, WORD_MINUS);
    if (negative) token = syntax->lex(scanner);
    if (token.kind == syntax->real)
        return packed_add_float(&scanner->packing, negative ? -token.real : token.real);
    return token.kind == syntax->integer && token.integer != INT64_MAX &&
           packed_add_int(&scanner->packing, PACKED_INTS,
                          negative ? -token.integer : token.integer);
}

/* Packs values up to the closing bracket. Returns the number of rows, or 0 if the list is empty,
 * ragged or not plain. */
static uint32_t pack_rows(Scanner *scanner, const ListSyntax *syntax) {
    uint32_t rows = 0, width = 0;
    packed_clear(&scanner->packing);
    for (Token token = syntax->lex(scanner); pack_value(scanner, syntax, token);) {
        program_heed_stop(scanner->program);
        token = syntax->lex(scanner);
        bool has_comma = token.kind == syntax->comma;
        if (has_comma) token = syntax->lex(scanner);
        if (token.kind != syntax->row_end && token.kind != syntax->close) {
            if (has_comma) continue;
            break;
        }

        if (rows++ == 0) width = scanner->packing.packed.count;
        if (scanner->packing.packed.count != (uint64_t)rows * width) break;
        if (token.kind == syntax->row_end) token = syntax->lex(scanner);
        if (token.kind == syntax->close) return rows;
    }
    return 0;
}

/* The packed list that `open` starts; or `open` itself, with the scanner put back. */
static Token pack_list(Scanner *scanner, const ListSyntax *syntax, Token open) {
    const unsigned char *cursor = scanner->cursor;
    uint32_t depth = scanner->brackets.count;
    Bracket bracket = VEC_LAST(&scanner->brackets);

    uint32_t rows = pack_rows(scanner, syntax);
    const Packed *packed = &scanner->packing.packed;
    bool is_set = syntax == &set_syntax;
    if (rows == 0 ||
        (is_set && (packed->kind != PACKED_INTS || packed->count < SMALLEST_PACKED_SET))) {
        scanner->cursor = cursor;
        scanner->brackets.count = depth;
        VEC_LAST(&scanner->brackets) = bracket;
        return open;
    }

    Token token = {
        syntax->packed, span_join(open.span, scanner_span(scanner, scanner->start)), {0}};
    token.node = node_new(scanner->program, is_set ? NODE_PACKED_SET : NODE_PACKED, token.span);
    token.node->packed = packed_finish(&scanner->packing, &scanner->program->literals);
    token.node->count = syntax == &matrix_syntax ? rows : 0;
    return token;
}

/* Whether a `[` after such a token opens a literal for sure, and not an access. */
static bool precedes_literal(int kind) {
    return kind == TOKEN_EQUAL || kind == TOKEN_COMMA || kind == TOKEN_OPEN_PARENTHESIS ||
           kind == TOKEN_OPEN_BRACKET || kind == TOKEN_COLON || kind == TOKEN_CONCATENATE;
}

static Token next_token(Scanner *scanner) {
    Token token = minizinc_lex(scanner);
    if (token.kind == TOKEN_OPEN_MATRIX) return pack_list(scanner, &matrix_syntax, token);
    if (token.kind == TOKEN_OPEN_BRACE) return pack_list(scanner, &set_syntax, token);
    if (token.kind == TOKEN_OPEN_BRACKET && precedes_literal(scanner->previous.kind))
        return pack_list(scanner, &array_syntax, token);
    return token;
}

static Token feed_next(Program *program) {
    program_heed_stop(program);
    Token token = next_token(&program->scanner);
    minizinc_parser_feed(program, token);
    return program->scanner.previous = token;
}

void parse_items(Program *program, const SourceFile *file) {
    scanner_start(&program->scanner, file, 0);
    program->parsed.count = 0;
    while (feed_next(program).kind != 0)
        continue;
}

const Item *parse_item_at(Program *program, const SourceFile *file, uint32_t offset) {
    Scanner *scanner = &program->scanner;
    scanner_start(scanner, file, offset);
    program->parsed.count = 0;
    for (int kind; (kind = feed_next(program).kind) != 0;)
        if (kind == TOKEN_SEMICOLON && scanner->brackets.count == 0)
            scanner->cursor = scanner->limit;
    return program->parsed.items[0];
}

const Node *parse_json(Program *program, const SourceFile *file) {
    Scanner *scanner = &program->scanner;
    scanner_start(scanner, file, 0);
    program->parsed.count = 0;
    do {
        program_heed_stop(program);
        Token token = json_lex(scanner);
        if (token.kind == JSON_OPEN_BRACKET) token = pack_list(scanner, &json_syntax, token);
        json_parser_feed(program, token);
        scanner->previous = token;
    } while (scanner->previous.kind != 0);
    return program->parsed.items[0]->value;
}
