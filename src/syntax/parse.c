/* Feeding tokens to the parsers. A list of plain values is fed as one token. */
#include "syntax/parse.h"

#include "json_parser.h"
#include "minizinc_parser.h"
#include "syntax/lists.h"

/* Whether a `[` after such a token opens a literal for sure, and not an access. */
static bool precedes_literal(int kind) {
    return kind == TOKEN_EQUAL || kind == TOKEN_COMMA || kind == TOKEN_OPEN_PARENTHESIS ||
           kind == TOKEN_OPEN_BRACKET || kind == TOKEN_COLON || kind == TOKEN_CONCATENATE;
}

static Token next_token(Scanner *scanner) {
    Token token = minizinc_lex(scanner);
    bool opens_literal =
        token.kind == TOKEN_OPEN_MATRIX || token.kind == TOKEN_OPEN_BRACE ||
        (token.kind == TOKEN_OPEN_BRACKET && precedes_literal(scanner->previous.kind));
    return opens_literal ? pack_minizinc_list(scanner, token) : token;
}

static Token feed_next(Program *program) {
    program_heed_stop(program);
    Token token = next_token(&program->scanner);
    minizinc_parser_feed(program, token);
    return program->scanner.previous = token;
}

void parse_items(Program *program, const SourceFile *file, InputKind kind) {
    scanner_start(&program->scanner, file, 0);
    program->scanner.is_data = kind == INPUT_DATA;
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
        if (token.kind == JSON_OPEN_BRACKET) token = pack_json_list(scanner, token);
        json_parser_feed(program, token);
        scanner->previous = token;
    } while (scanner->previous.kind != 0);
    return program->parsed.items[0]->value;
}
