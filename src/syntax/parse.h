/* Running the parsers over a text. Errors leave through the program's diagnostics. */
#pragma once

#include "syntax/program.h"

/* Parses a model or .dzn file into `program->parsed`. */
void parse_items(Program *program, const SourceFile *file, InputKind kind);

/* Parses the one item at `offset`. */
const Item *parse_item_at(Program *program, const SourceFile *file, uint32_t offset);

/* Parses a text that is one JSON value. An object is a NODE_RECORD, null is NODE_ABSENT, and a list
 * is a NODE_ARRAY, or a NODE_PACKED if it has only numbers or only Booleans. */
const Node *parse_json(Program *program, const SourceFile *file);

/* The parsers, in grammar/. Each is made when it is first fed. */
void minizinc_parser_feed(Program *program, Token token);
void minizinc_parser_free(void *parser);
void json_parser_feed(Program *program, Token token);
void json_parser_free(void *parser);

/* For the MiniZinc parser: `accepts` tells which kinds of token it could have taken instead. */
_Noreturn void parse_reject_token(Program *program, Token token, const bool *accepts);
