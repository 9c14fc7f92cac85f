/* Making nodes, and the few checks of form that a grammar cannot make with one token of lookahead:
 * a generator call looks like any other call until its body starts. */
#include "syntax/build.h"

Node *node_new(Program *program, NodeKind kind, Span span) {
    Node *node = arena_allocate(&program->arena, sizeof(Node));
    *node = (Node){.kind = kind, .span = span};
    return node;
}

Node *node_pair(Program *program, NodeKind kind, Span span, Node *left, Node *right) {
    Node *node = node_new(program, kind, span);
    node->left = left;
    node->right = right;
    return node;
}

Node *node_list(Program *program, NodeKind kind, Span span, NodeList children) {
    Node *node = node_new(program, kind, span);
    node->children = children.first;
    node->count = children.count;
    return node;
}

Node *node_leaf(Program *program, NodeKind kind, Token token) {
    Node *node = node_new(program, kind, token.span);
    node->integer = token.integer;
    return node;
}

Node *node_prefixed(Program *program, NodeKind kind, Token token, Node *operand) {
    Node *node = node_pair(program, kind, span_join(token.span, operand->span), operand, NULL);
    node->name = token.name;
    return node;
}

Node *node_binary(Program *program, Node *left, Token symbol, Node *right) {
    Span span = span_join(left ? left->span : symbol.span, right ? right->span : symbol.span);
    Node *node = node_pair(program, NODE_BINARY, span, left, right);
    node->name = symbol.name;
    return node;
}

Node *node_call(Program *program, Token name, NodeList arguments, Span end) {
    NODE_EACH (argument, arguments.first) {
        if (argument->kind == NODE_FILTERED)
            SYNTAX_ERROR(program, end, "expected a body in parentheses after these generators");
    }

    Node *call = node_list(program, NODE_CALL, span_join(name.span, end), arguments);
    call->name = name.name;
    return call;
}

static bool is_variable(const Node *node) {
    return node && (node->kind == NODE_NAME || node->kind == NODE_ANONYMOUS);
}

/* `name in source` or `name = value`. */
static bool is_generator(const Node *node) {
    return node->kind == NODE_BINARY && is_variable(node->left) &&
           (name_is(node->name, WORD_IN) || name_is(node->name, WORD_EQUAL));
}

static Node *generator_of(Program *program, const Node *variable, const Node *clause) {
    NodeKind kind = name_is(clause->name, WORD_IN) ? NODE_GENERATOR : NODE_BINDING;
    Node *generator = node_pair(program, kind, variable->span, clause->right, NULL);
    generator->name = variable->name;
    return generator;
}

/* Makes one generator for each name. In `i, j in S`, the two share the node of S. */
static NodeList generators_of(Program *program, NodeList clauses) {
    NodeList generators = {0};
    const Node *waiting = clauses.first;
    NODE_EACH (clause, clauses.first) {
        if (is_variable(clause) && clause->next) continue;

        const Node *binding = clause->kind == NODE_FILTERED ? clause->left : clause;
        if (!is_generator(binding) || (waiting != clause && !name_is(binding->name, WORD_IN)))
            SYNTAX_ERROR(program, binding->span, "expected a generator, such as 'i in 1..n'");

        for (; waiting != clause; waiting = waiting->next)
            generators = list_append(generators, generator_of(program, waiting, binding));
        generators = list_append(generators, generator_of(program, binding->left, binding));
        if (clause->kind == NODE_FILTERED) generators.last->right = clause->right;
        waiting = clause->next;
    }
    return generators;
}

Node *node_comprehension(Program *program, NodeKind kind, Span span, Node *body, NodeList clauses) {
    if (clauses.count == 0)
        SYNTAX_ERROR(program, span, "expected a generator, such as 'i in 1..n'");

    Node *comprehension = node_list(program, kind, span, generators_of(program, clauses));
    comprehension->left = body;
    return comprehension;
}

Node *node_matrix(Program *program, Span span, NodeList rows) {
    const Node *first = rows.first;
    bool has_header = first && first->kind == NODE_ROW && first->count == 0;
    uint32_t width = !first ? 0 : has_header ? first->left->count : first->count;
    NODE_EACH (row, has_header ? first->next : first) {
        if (row->count != width)
            SYNTAX_ERROR(program, row->span, "this row has length %u, but the first has length %u",
                         row->count, width);
    }
    return node_list(program, NODE_MATRIX, span, rows);
}

Node *node_qualified(Program *program, Span start, uint32_t qualifiers, Node *type) {
    Node *node = node_pair(program, NODE_TYPE_QUALIFIED, span_join(start, type->span), type, NULL);
    node->count = qualifiers;
    return node;
}

Node *node_item(Program *program, Item item) {
    Node *node = node_new(program, NODE_ITEM, item.span);
    node->item = arena_copy(&program->arena, &item, sizeof item);
    return node;
}
