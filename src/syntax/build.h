/* Making nodes and items: the actions of the grammars. */
#pragma once

#include "syntax/program.h"

Node *node_new(Program *program, NodeKind kind, Span span);
Node *node_pair(Program *program, NodeKind kind, Span span, Node *left, Node *right);
Node *node_list(Program *program, NodeKind kind, Span span, NodeList children);
/* A node with the token's value: its number or its name. */
Node *node_leaf(Program *program, NodeKind kind, Token token);
/* A node from the token's start to the end of `operand`, with the token's name. */
Node *node_prefixed(Program *program, NodeKind kind, Token token, Node *operand);
/* Either operand may be NULL. */
Node *node_binary(Program *program, Node *left, Token symbol, Node *right);
Node *node_call(Program *program, Token name, NodeList arguments, Span end);

/* A comprehension. `clauses` are in the form of arguments: `i`, `j in S where c`, `k = e`. */
Node *node_comprehension(Program *program, NodeKind kind, Span span, Node *body, NodeList clauses);
/* `[| rows |]`, which must all be of one length. */
Node *node_matrix(Program *program, Span span, NodeList rows);
Node *node_qualified(Program *program, Span start, uint32_t qualifiers, Node *type);
Node *node_item(Program *program, Item item);

static inline NodeList list_append(NodeList list, Node *node) {
    if (list.last)
        list.last->next = node;
    else
        list.first = node;
    list.last = node;
    list.count++;
    return list;
}

static inline NodeList list_of(Node *node) {
    return list_append((NodeList){0}, node);
}
