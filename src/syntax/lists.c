/* Data is mostly long lists of numbers, and in data files also of sets and of enums' members.
 *
 * The look ahead stops at the first token that does not belong, so each text is read a bounded
 * number of times. Whatever is refused here, faults included, is left to the grammar. */
#include "syntax/lists.h"

#include "json_parser.h"
#include "minizinc_parser.h"
#include "syntax/build.h"

enum { NO_TOKEN = -1 };

typedef struct ListSyntax ListSyntax;

/* Packs the value that starts with `token`. Returns false if it is not one that it knows. */
typedef bool Packer(Scanner *scanner, const ListSyntax *syntax, Token token);

/* The kinds of token that a language writes a list with. */
struct ListSyntax {
    Token (*lex)(Scanner *scanner);
    int integer, real, boolean, sign, comma, packed;
};

/* One sort of list. */
typedef struct {
    const ListSyntax *syntax;
    int row_end, close;
    Packer *pack;
    uint32_t fewest; /* a shorter one is cheaper as nodes, or gets better messages */
} ListForm;

static const ListSyntax minizinc = {
    minizinc_lex, TOKEN_INTEGER, TOKEN_REAL, TOKEN_BOOLEAN, TOKEN_SIGN, TOKEN_COMMA, TOKEN_PACKED,
};
static const ListSyntax json = {
    json_lex, JSON_INTEGER, JSON_REAL, JSON_BOOLEAN, NO_TOKEN, JSON_COMMA, JSON_PACKED,
};

/* Reads a number that starts with `token`, with its minus sign if it has one. `infinity` is not
 * accepted. */
static Token signed_number(Scanner *scanner, const ListSyntax *syntax, Token token) {
    bool is_negative = token.kind == syntax->sign && name_is(token.name, WORD_MINUS);
    if (is_negative) token = syntax->lex(scanner);

    if (token.kind == syntax->integer && token.integer != INT64_MAX)
        token.integer = is_negative ? -token.integer : token.integer;
    else if (token.kind == syntax->real)
        token.real = is_negative ? -token.real : token.real;
    else
        token.kind = NO_TOKEN;
    return token;
}

static bool pack_integer(Scanner *scanner, const ListSyntax *syntax, Token token) {
    token = signed_number(scanner, syntax, token);
    return token.kind == syntax->integer &&
           packed_add_int(&scanner->packing, PACKED_INTS, token.integer);
}

static bool pack_scalar(Scanner *scanner, const ListSyntax *syntax, Token token) {
    if (token.kind == syntax->boolean)
        return packed_add_int(&scanner->packing, PACKED_BOOLS, token.integer);

    token = signed_number(scanner, syntax, token);
    if (token.kind == syntax->real) return packed_add_float(&scanner->packing, token.real);
    return token.kind == syntax->integer &&
           packed_add_int(&scanner->packing, PACKED_INTS, token.integer);
}

static bool pack_name(Scanner *scanner, const ListSyntax *syntax, Token token) {
    (void)syntax;
    return token.kind == TOKEN_NAME &&
           packed_add_int(&scanner->packing, PACKED_INTS, token.name->index);
}

static bool pack_mark(Scanner *scanner, SetMark mark) {
    return packed_add_int(&scanner->packing, PACKED_INTS, mark);
}

/* `low..high` or `{a, b}`. */
static bool pack_set(Scanner *scanner, const ListSyntax *syntax, Token token) {
    if (token.kind != TOKEN_OPEN_BRACE) {
        if (!pack_mark(scanner, SET_RANGE) || !pack_integer(scanner, syntax, token)) return false;

        token = syntax->lex(scanner);
        return token.kind == TOKEN_RANGE && name_is(token.name, WORD_RANGE) &&
               pack_integer(scanner, syntax, syntax->lex(scanner)) && pack_mark(scanner, SET_END);
    }

    for (token = syntax->lex(scanner); token.kind != TOKEN_CLOSE_BRACE;) {
        if (!pack_mark(scanner, SET_MEMBER) || !pack_integer(scanner, syntax, token)) return false;

        token = syntax->lex(scanner);
        if (token.kind == syntax->comma)
            token = syntax->lex(scanner);
        else if (token.kind != TOKEN_CLOSE_BRACE)
            return false;
    }
    return pack_mark(scanner, SET_END);
}

/* Packs values up to the closing bracket, and notes their shape. Returns false if the list is
 * short, ragged or of another sort. */
static bool pack_rows(Scanner *scanner, const ListForm *form) {
    const ListSyntax *syntax = form->syntax;
    Packed *packed = &scanner->packing.packed;
    uint32_t count = 0;
    packed_clear(&scanner->packing);
    for (Token token = syntax->lex(scanner); form->pack(scanner, syntax, token);) {
        program_heed_stop(scanner->program);
        count++;
        token = syntax->lex(scanner);
        bool has_comma = token.kind == syntax->comma;
        if (has_comma) token = syntax->lex(scanner);
        if (token.kind != form->row_end && token.kind != form->close) {
            if (has_comma) continue;
            break;
        }

        if (packed->rows++ == 0) packed->columns = count;
        if (count != (uint64_t)packed->rows * packed->columns) break;
        if (token.kind == form->row_end) token = syntax->lex(scanner);
        if (token.kind == form->close) return count >= form->fewest;
    }
    return false;
}

static Token pack_as(Scanner *scanner, Token open, NodeKind kind, ListForm form) {
    const unsigned char *cursor = scanner->cursor;
    uint32_t depth = scanner->brackets.count;
    Bracket bracket = VEC_LAST(&scanner->brackets);
    if (!pack_rows(scanner, &form)) {
        scanner->cursor = cursor;
        scanner->brackets.count = depth;
        VEC_LAST(&scanner->brackets) = bracket;
        return open;
    }

    Span span = span_join(open.span, scanner_span(scanner, scanner->start));
    Node *node = node_new(scanner->program, kind, span);
    node->packed = packed_finish(&scanner->packing, &scanner->program->literals);
    node->count = form.row_end == NO_TOKEN ? 1 : 2;
    return (Token){form.syntax->packed, span, .node = node};
}

Token pack_minizinc_list(Scanner *scanner, Token open) {
    if (open.kind == TOKEN_OPEN_BRACE)
        return pack_as(scanner, open, NODE_PACKED_SET,
                       (ListForm){&minizinc, NO_TOKEN, TOKEN_CLOSE_BRACE, pack_integer, 4});

    bool is_matrix = open.kind == TOKEN_OPEN_MATRIX;
    int row_end = is_matrix ? TOKEN_BAR : NO_TOKEN;
    int close = is_matrix ? TOKEN_CLOSE_MATRIX : TOKEN_CLOSE_BRACKET;
    Token token =
        pack_as(scanner, open, NODE_PACKED, (ListForm){&minizinc, row_end, close, pack_scalar, 1});
    if (token.kind == open.kind && scanner->is_data)
        token = pack_as(scanner, open, NODE_PACKED_SETS,
                        (ListForm){&minizinc, row_end, close, pack_set, 100});
    if (token.kind == open.kind && scanner->is_data)
        token = pack_as(scanner, open, NODE_PACKED_NAMES,
                        (ListForm){&minizinc, row_end, close, pack_name, 1000});
    return token;
}

Token pack_json_list(Scanner *scanner, Token open) {
    return pack_as(scanner, open, NODE_PACKED,
                   (ListForm){&json, NO_TOKEN, JSON_CLOSE_BRACKET, pack_scalar, 1});
}
