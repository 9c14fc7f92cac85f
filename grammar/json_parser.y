// The JSON grammar. It builds MiniZinc's literal nodes, and leaves the value as that of the one
// item parsed. A list or an object may end with a comma.

%include {
#include "base/memory.h"
#include "syntax/build.h"
#include "syntax/parse.h"
}

%code {
void json_parser_feed(Program *program, Token token) {
    if (!program->json_parser) program->json_parser = JsonAlloc(memory_allocate);
    Json(program->json_parser, token.kind, token, program);
}

void json_parser_free(void *parser) {
    JsonFree(parser, free);
}
}

%name Json
%token_prefix JSON_
%token_type { Token }
%default_type { Node * }
%extra_argument { Program *p }
%stack_size 0
%stack_overflow { memory_exhausted(); }

%syntax_error {
#define ACCEPTS(kind) (yy_find_shift_action(kind, yypParser->yytos->stateno) != YY_ERROR_ACTION)
    const char *expected = ACCEPTS(JSON_NULL)            ? "a value"
                           : ACCEPTS(JSON_STRING)        ? "a name in double quotes"
                           : ACCEPTS(JSON_COLON)         ? "':'"
                           : ACCEPTS(JSON_CLOSE_BRACKET) ? "',' or ']'"
                           : ACCEPTS(JSON_CLOSE_BRACE)   ? "',' or '}'"
                                                         : "the end of the file";
    if (TOKEN.kind == 0)
        SYNTAX_ERROR(p, p->scanner.previous.span, "invalid JSON: expected %s after this", expected);
    SYNTAX_ERROR(p, TOKEN.span, "invalid JSON: expected %s", expected);
}

%type values { NodeList }
%type members { NodeList }

document ::= value(V).
    { VEC_PUSH(&p->parsed, node_item(p, (Item){ITEM_JSON_ASSIGNMENT, .value = V})->item); }

value(R) ::= NULL(K). { R = node_new(p, NODE_ABSENT, K.span); }
value(R) ::= BOOLEAN(V). { R = node_leaf(p, NODE_BOOL, V); }
value(R) ::= INTEGER(V). { R = node_leaf(p, NODE_INT, V); }
value(R) ::= REAL(V). { R = node_leaf(p, NODE_FLOAT, V); }
value(R) ::= STRING|PACKED(V). { R = V.node; }
value(R) ::= OPEN_BRACKET(O) CLOSE_BRACKET(C).
    { R = node_new(p, NODE_ARRAY, span_join(O.span, C.span)); }
value(R) ::= OPEN_BRACKET(O) values(L) comma CLOSE_BRACKET(C).
    { R = node_list(p, NODE_ARRAY, span_join(O.span, C.span), L); }
value(R) ::= OPEN_BRACE(O) CLOSE_BRACE(C).
    { R = node_new(p, NODE_RECORD, span_join(O.span, C.span)); }
value(R) ::= OPEN_BRACE(O) members(L) comma CLOSE_BRACE(C).
    { R = node_list(p, NODE_RECORD, span_join(O.span, C.span), L); }

values(R) ::= value(V). { R = list_of(V); }
values(R) ::= values(L) COMMA value(V). { R = list_append(L, V); }

members(R) ::= member(M). { R = list_of(M); }
members(R) ::= members(L) COMMA member(M). { R = list_append(L, M); }
member(R) ::= STRING(K) COLON value(V). {
    R = node_pair(p, NODE_NAMED, K.span, V, NULL);
    R->name = names_intern(&p->names, K.node->bytes, K.node->count);
}

comma ::= .
comma ::= COMMA.
