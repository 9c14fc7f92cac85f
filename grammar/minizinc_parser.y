// The MiniZinc grammar, for models, .dzn files and FlatZinc.
//
// Expressions have three layers. `expr` adds the Boolean operators and comparisons to `term`,
// which is what may also stand as a type, so that `x = 3` at the start of an item can only be an
// assignment. `atom` is a term with no operator outside brackets.
//
// Lists are left-recursive, so only nesting makes the parser's stack grow.

%include {
#include "base/memory.h"
#include "syntax/build.h"
#include "syntax/parse.h"

#define JOIN(first, last) span_join((first), (last))
#define NO_NODES ((NodeList){0})

static Node *declaration(Program *p, Node *type, Token name, NodeList annotations, Node *value) {
    return node_item(p, (Item){ITEM_DECLARATION, name.span, name.name, type, value,
                               annotations.first});
}

/* `tail` has the parameters, annotations and body. */
static Node *function(Program *p, ItemKind kind, Node *type, Token name, Item tail) {
    tail.kind = kind;
    tail.span = name.span;
    tail.name = name.name;
    tail.type = type;
    return node_item(p, tail);
}

static Item function_tail(NodeList parameters, NodeList annotations, Node *body) {
    return (Item){.value = body, .annotations = annotations.first, .parameters = parameters.first,
                  .parameter_count = parameters.count};
}

static Node *statement(Program *p, ItemKind kind, Token keyword, Node *annotations, Node *value) {
    return node_item(p, (Item){kind, keyword.span, .value = value, .annotations = annotations});
}

static Node *pair(Program *p, NodeKind kind, Node *left, Node *right) {
    return node_pair(p, kind, JOIN(left->span, right->span), left, right);
}

static Node *with_left(Node *node, Node *left) {
    node->left = left;
    return node;
}

static Node *with_span(Node *node, Span span) {
    node->span = span;
    return node;
}

/* A node that covers its children, of which there is at least one. */
static Node *group(Program *p, NodeKind kind, NodeList children) {
    return node_list(p, kind, JOIN(children.first->span, children.last->span), children);
}

static Node *suffixed(Program *p, NodeKind kind, Node *operand, Token suffix) {
    Node *node = with_left(node_leaf(p, kind, suffix), operand);
    return with_span(node, JOIN(operand->span, suffix.span));
}

static Node *reciprocal(Program *p, Node *base, Token inverse) {
    Node *exponent = node_leaf(p, NODE_INT, (Token){.span = inverse.span, .integer = -1});
    return node_binary(p, base, inverse, exponent);
}

static Node *array_type(Program *p, Token keyword, NodeList indices, Node *element) {
    Span span = JOIN(keyword.span, element->span);
    return with_left(node_list(p, NODE_TYPE_ARRAY, span, indices), element);
}
}

%code {
void minizinc_parser_feed(Program *program, Token token) {
    if (!program->parser) program->parser = MiniZincAlloc(memory_allocate);
    MiniZinc(program->parser, token.kind, token, program);
}

void minizinc_parser_free(void *parser) {
    MiniZincFree(parser, free);
}
}

%name MiniZinc
%token_prefix TOKEN_
%token_type { Token }
%default_type { Node * }
%extra_argument { Program *p }
%stack_size 0
%stack_overflow { memory_exhausted(); }

%syntax_error {
    bool accepts[YYNTOKEN];
    for (YYCODETYPE kind = 0; kind < YYNTOKEN; kind++)
        accepts[kind] = yy_find_shift_action(kind, yypParser->yytos->stateno) != YY_ERROR_ACTION;
    parse_reject_token(p, TOKEN, accepts);
}

%token RESERVED.

// From the loosest to the tightest. GREEDY is for rules that end in an expression which reaches
// as far as it can.
%nonassoc GREEDY.
%left EQUIVALENCE.
%left IMPLICATION.
%left OR.
%left AND.
%nonassoc EQUAL COMPARISON.
%nonassoc IN INCLUSION.
%left UNION.
%left INTERSECT.
%nonassoc RANGE.
%left SIGN WEAK_SIGN.
%left TIMES.
%left POWER.
%right NOT.
%left CONCATENATE.
%left DEFAULT.
%left INFIX_NAME.
%left INVERSE.
%left ANNOTATE.

%type annotations { NodeList }
%type arguments { NodeList }
%type argument_list { NodeList }
%type branches { NodeList }
%type clauses { NodeList }
%type elements { NodeList }
%type expressions { NodeList }
%type field_types { NodeList }
%type fields { NodeList }
%type function_tail { Item }
%type index_types { NodeList }
%type keys { NodeList }
%type let_items { NodeList }
%type let_list { NodeList }
%type parameter_list { NodeList }
%type parameters { NodeList }
%type pieces { NodeList }
%type planes { NodeList }
%type rows { NodeList }
%type types { NodeList }

// Items

model ::= items.
model ::= items item(I). { VEC_PUSH(&p->parsed, I->item); }

items ::= .
items ::= items item(I) SEMICOLON. { VEC_PUSH(&p->parsed, I->item); }

item(R) ::= declaration(R).
item(R) ::= constraint(R).
item(R) ::= INCLUDE(K) STRING(S). { R = statement(p, ITEM_INCLUDE, K, NULL, S.node); }
item(R) ::= NAME(N) EQUAL expr(E).
    { R = node_item(p, (Item){ITEM_ASSIGNMENT, N.span, N.name, .value = E}); }
item(R) ::= ENUM NAME(N) annotations(A) definition(E).
    { R = node_item(p, (Item){ITEM_ENUM, N.span, N.name, NULL, E, A.first}); }
item(R) ::= TYPE NAME(N) annotations(A) EQUAL type(T).
    { R = node_item(p, (Item){ITEM_ALIAS, N.span, N.name, T, NULL, A.first}); }

item(R) ::= SOLVE(K) annotations(A) SATISFY.
    { R = statement(p, ITEM_SATISFY, K, A.first, NULL); }
item(R) ::= SOLVE(K) annotations(A) MINIMIZE expr(E).
    { R = statement(p, ITEM_MINIMIZE, K, A.first, E); }
item(R) ::= SOLVE(K) annotations(A) MAXIMIZE expr(E).
    { R = statement(p, ITEM_MAXIMIZE, K, A.first, E); }

item(R) ::= OUTPUT(K) expr(E). { R = statement(p, ITEM_OUTPUT, K, NULL, E); }
item(R) ::= OUTPUT(K) ANNOTATE section(S) expr(E). { R = statement(p, ITEM_OUTPUT, K, S, E); }

item(R) ::= PREDICATE(K) NAME(N) function_tail(F). {
    Node *type = node_qualified(p, K.span, QUALIFIER_VAR, node_new(p, NODE_TYPE_BOOL, K.span));
    R = function(p, ITEM_FUNCTION, type, N, F);
}
item(R) ::= TEST(K) NAME(N) function_tail(F).
    { R = function(p, ITEM_FUNCTION, node_new(p, NODE_TYPE_BOOL, K.span), N, F); }
item(R) ::= ANNOTATION(K) NAME(N) function_tail(F).
    { R = function(p, ITEM_ANNOTATION, node_new(p, NODE_TYPE_ANN, K.span), N, F); }
item(R) ::= FUNCTION type(T) COLON NAME(N) function_tail(F).
    { R = function(p, ITEM_FUNCTION, T, N, F); }
item(R) ::= type(T) COLON NAME(N) parameters(P) annotations(A) definition(E).
    { R = function(p, ITEM_FUNCTION, T, N, function_tail(P, A, E)); }

declaration(R) ::= type(T) COLON NAME(N) annotations(A) definition(E).
    { R = declaration(p, T, N, A, E); }

constraint(R) ::= CONSTRAINT(K) expr(E). { R = statement(p, ITEM_CONSTRAINT, K, NULL, E); }
constraint(R) ::= CONSTRAINT(K) ANNOTATE string(S) expr(E).
    { R = statement(p, ITEM_CONSTRAINT, K, NULL, node_pair(p, NODE_ANNOTATED, E->span, E, S)); }

definition(R) ::= . { R = NULL; }
definition(R) ::= EQUAL expr(E). { R = E; }

section(R) ::= string(R).
section(R) ::= NAME(N) OPEN_PARENTHESIS arguments(A) CLOSE_PARENTHESIS(C).
    { R = node_call(p, N, A, C.span); }
section(R) ::= OPEN_PARENTHESIS expr(E) CLOSE_PARENTHESIS. { R = E; }

function_tail(R) ::= annotations(A) definition(E). { R = function_tail(NO_NODES, A, E); }
function_tail(R) ::= parameters(P) annotations(A) definition(E). { R = function_tail(P, A, E); }
function_tail(R) ::= parameters(P) ANN(K) COLON NAME(N) annotations(A) definition(E). {
    Node *type = array_type(p, K, NO_NODES, node_new(p, NODE_TYPE_ANN, K.span));
    Node *captured = declaration(p, type, N, NO_NODES, node_new(p, NODE_ARRAY, K.span));
    R = function_tail(list_append(P, captured), A, E);
    R.captures_annotations = true;
}

parameters(R) ::= OPEN_PARENTHESIS CLOSE_PARENTHESIS. { R = NO_NODES; }
parameters(R) ::= OPEN_PARENTHESIS parameter_list(L) comma CLOSE_PARENTHESIS. { R = L; }

parameter_list(R) ::= parameter(P). { R = list_of(P); }
parameter_list(R) ::= parameter_list(L) COMMA parameter(P). { R = list_append(L, P); }

parameter(R) ::= declaration(R).
parameter(R) ::= type(T). { R = declaration(p, T, (Token){.span = T->span}, NO_NODES, NULL); }

annotations(R) ::= . { R = NO_NODES; }
annotations(R) ::= annotations(L) ANNOTATE annotation(A). { R = list_append(L, A); }

annotation(R) ::= atom(R).
annotation(R) ::= OUTPUT(K). { R = node_leaf(p, NODE_NAME, K); }

// A list may end with one.
comma ::= .
comma ::= COMMA.

// Type-insts

type(R) ::= optional_type(R).
type(R) ::= VAR(K) optional_type(T). { R = node_qualified(p, K.span, QUALIFIER_VAR, T); }
type(R) ::= PAR(K) optional_type(T). { R = node_qualified(p, K.span, QUALIFIER_PAR, T); }
type(R) ::= ANY(K). { R = node_new(p, NODE_TYPE_INFERRED, K.span); }
type(R) ::= ANY(K) TYPE_VARIABLE(V).
    { R = node_qualified(p, K.span, QUALIFIER_ANY, node_leaf(p, NODE_TYPE_VARIABLE, V)); }
type(R) ::= LIST(K) OF type(T). { R = array_type(p, K, NO_NODES, T); }
type(R) ::= ARRAY(K) OPEN_BRACKET index_types(L) comma CLOSE_BRACKET OF type(T).
    { R = array_type(p, K, L, T); }

optional_type(R) ::= set_type(R).
optional_type(R) ::= OPT(K) set_type(T). { R = node_qualified(p, K.span, QUALIFIER_OPT, T); }

set_type(R) ::= base_type(R).
set_type(R) ::= SET(K) OF base_type(T). { R = node_prefixed(p, NODE_TYPE_SET, K, T); }
set_type(R) ::= SET(K) OPEN_PARENTHESIS expr(E) CLOSE_PARENTHESIS OF base_type(T).
    { R = node_pair(p, NODE_TYPE_SET, JOIN(K.span, T->span), T, E); }

base_type(R) ::= term(R).
base_type(R) ::= BOOL(K). { R = node_new(p, NODE_TYPE_BOOL, K.span); }
base_type(R) ::= INT(K). { R = node_new(p, NODE_TYPE_INT, K.span); }
base_type(R) ::= FLOAT(K). { R = node_new(p, NODE_TYPE_FLOAT, K.span); }
base_type(R) ::= STRING_TYPE(K). { R = node_new(p, NODE_TYPE_STRING, K.span); }
base_type(R) ::= ANN(K). { R = node_new(p, NODE_TYPE_ANN, K.span); }
base_type(R) ::= TYPE_VARIABLE(V). { R = node_leaf(p, NODE_TYPE_VARIABLE, V); }

// `++` joins tuple and record types, so these are terms. The checker refuses them as values.
atom(R) ::= TUPLE(K) OPEN_PARENTHESIS types(L) comma CLOSE_PARENTHESIS(C).
    { R = node_list(p, NODE_TYPE_TUPLE, JOIN(K.span, C.span), L); }
atom(R) ::= RECORD(K) OPEN_PARENTHESIS field_types(L) comma CLOSE_PARENTHESIS(C).
    { R = node_list(p, NODE_TYPE_RECORD, JOIN(K.span, C.span), L); }
term(R) ::= term(A) CONCATENATE(O) VAR(K) atom(B).
    { R = node_binary(p, A, O, node_qualified(p, K.span, QUALIFIER_VAR, B)); }
term(R) ::= term(A) CONCATENATE(O) PAR(K) atom(B).
    { R = node_binary(p, A, O, node_qualified(p, K.span, QUALIFIER_PAR, B)); }

types(R) ::= type(T). { R = list_of(T); }
types(R) ::= types(L) COMMA type(T). { R = list_append(L, T); }

field_types(R) ::= field_type(F). { R = list_of(F); }
field_types(R) ::= field_types(L) COMMA field_type(F). { R = list_append(L, F); }
field_type(R) ::= type(T) COLON NAME(N). { R = with_left(node_leaf(p, NODE_NAMED, N), T); }

index_types(R) ::= index_type(T). { R = list_of(T); }
index_types(R) ::= index_types(L) COMMA index_type(T). { R = list_append(L, T); }
index_type(R) ::= type(R).
index_type(R) ::= NAME(N) IN term(T). { R = with_left(node_leaf(p, NODE_GENERATOR, N), T); }

// Operators

expr(R) ::= term(R). [GREEDY]
expr(R) ::= expr(A) EQUIVALENCE(O) expr(B). { R = node_binary(p, A, O, B); }
expr(R) ::= expr(A) IMPLICATION(O) expr(B). { R = node_binary(p, A, O, B); }
expr(R) ::= expr(A) OR(O) expr(B). { R = node_binary(p, A, O, B); }
expr(R) ::= expr(A) AND(O) expr(B). { R = node_binary(p, A, O, B); }
expr(R) ::= expr(A) EQUAL|COMPARISON(O) expr(B). { R = node_binary(p, A, O, B); }
expr(R) ::= expr(A) IN|INCLUSION(O) expr(B). { R = node_binary(p, A, O, B); }

term(R) ::= atom(R).
term(R) ::= term(A) UNION(O) term(B). { R = node_binary(p, A, O, B); }
term(R) ::= term(A) INTERSECT(O) term(B). { R = node_binary(p, A, O, B); }
term(R) ::= term(A) RANGE(O) term(B). { R = node_binary(p, A, O, B); }
term(R) ::= term(A) RANGE(O). { R = node_binary(p, A, O, NULL); }
term(R) ::= RANGE(O) term(B). { R = node_binary(p, NULL, O, B); }
term(R) ::= RANGE(O). { R = node_binary(p, NULL, O, NULL); }
term(R) ::= term(A) SIGN|WEAK_SIGN(O) term(B). { R = node_binary(p, A, O, B); }
term(R) ::= term(A) TIMES(O) term(B). { R = node_binary(p, A, O, B); }
term(R) ::= term(A) POWER(O) term(B). { R = node_binary(p, A, O, B); }
term(R) ::= term(A) INVERSE(O). { R = reciprocal(p, A, O); }
// The language has `++` associate to the right. It is associative, and a left spine is cheaper.
term(R) ::= term(A) CONCATENATE(O) term(B). { R = node_binary(p, A, O, B); }
term(R) ::= term(A) DEFAULT(O) term(B). { R = node_binary(p, A, O, B); }
term(R) ::= term(A) INFIX_NAME(N) term(B). {
    Node *call = node_call(p, N, list_append(list_of(A), B), B->span);
    R = with_span(call, JOIN(A->span, B->span));
}
term(R) ::= term(A) ANNOTATE annotation(B). { R = node_pair(p, NODE_ANNOTATED, A->span, A, B); }
term(R) ::= SIGN(O) term(A). [TIMES] { R = node_prefixed(p, NODE_UNARY, O, A); }
term(R) ::= NOT(O) term(A). { R = node_prefixed(p, NODE_UNARY, O, A); }
term(R) ::= LET(K) OPEN_BRACE let_items(L) CLOSE_BRACE IN expr(E). [GREEDY]
    { R = with_left(node_list(p, NODE_LET, JOIN(K.span, E->span), L), E); }

let_items(R) ::= . { R = NO_NODES; }
let_items(R) ::= let_list(R).
let_items(R) ::= let_list(R) COMMA|SEMICOLON.
let_list(R) ::= let_item(I). { R = list_of(I); }
let_list(R) ::= let_list(L) COMMA|SEMICOLON let_item(I). { R = list_append(L, I); }
let_item(R) ::= declaration(R).
let_item(R) ::= constraint(R).

// Atoms

atom(R) ::= NAME(N). [GREEDY] { R = node_leaf(p, NODE_NAME, N); }
atom(R) ::= UNDERSCORE(N). { R = node_leaf(p, NODE_ANONYMOUS, N); }
atom(R) ::= ABSENT(K). { R = node_new(p, NODE_ABSENT, K.span); }
atom(R) ::= BOOLEAN(V). { R = node_leaf(p, NODE_BOOL, V); }
atom(R) ::= INTEGER(V). { R = node_leaf(p, NODE_INT, V); }
atom(R) ::= REAL(V). { R = node_leaf(p, NODE_FLOAT, V); }
atom(R) ::= PACKED(V). { R = V.node; }
atom(R) ::= string(R).

atom(R) ::= atom(A) OPEN_BRACKET expressions(L) comma CLOSE_BRACKET(C).
    { R = with_left(node_list(p, NODE_ACCESS, JOIN(A->span, C.span), L), A); }
atom(R) ::= atom(A) DOT NAME(N). { R = suffixed(p, NODE_FIELD, A, N); }
atom(R) ::= atom(A) POSITION(N). { R = suffixed(p, NODE_POSITION, A, N); }

atom(R) ::= OPEN_PARENTHESIS(O) expr(E) CLOSE_PARENTHESIS(C).
    { R = with_span(E, JOIN(O.span, C.span)); }
atom(R) ::= OPEN_PARENTHESIS(O) expr(E) COMMA CLOSE_PARENTHESIS(C).
    { R = node_list(p, NODE_TUPLE, JOIN(O.span, C.span), list_of(E)); }
atom(R) ::= OPEN_PARENTHESIS(O) expr(E) COMMA expressions(L) comma CLOSE_PARENTHESIS(C). {
    E->next = L.first;
    R = node_list(p, NODE_TUPLE, JOIN(O.span, C.span), (NodeList){E, L.last, L.count + 1});
}
atom(R) ::= OPEN_PARENTHESIS(O) fields(L) comma CLOSE_PARENTHESIS(C).
    { R = node_list(p, NODE_RECORD, JOIN(O.span, C.span), L); }

atom(R) ::= IF(K) branches(L) ENDIF(C). { R = node_list(p, NODE_IF, JOIN(K.span, C.span), L); }
atom(R) ::= IF(K) branches(L) ELSE expr(E) ENDIF(C).
    { R = with_left(node_list(p, NODE_IF, JOIN(K.span, C.span), L), E); }

branches(R) ::= expr(C) THEN expr(E). { R = list_of(pair(p, NODE_KEYED, C, E)); }
branches(R) ::= branches(L) ELSEIF expr(C) THEN expr(E).
    { R = list_append(L, pair(p, NODE_KEYED, C, E)); }

expressions(R) ::= expr(E). { R = list_of(E); }
expressions(R) ::= expressions(L) COMMA expr(E). { R = list_append(L, E); }

fields(R) ::= field(F). { R = list_of(F); }
fields(R) ::= fields(L) COMMA field(F). { R = list_append(L, F); }
field(R) ::= NAME(N) COLON expr(E). { R = with_left(node_leaf(p, NODE_NAMED, N), E); }

string(R) ::= STRING(S). { R = S.node; }
string(R) ::= pieces(L) STRING_END(S). { R = group(p, NODE_INTERPOLATION, list_append(L, S.node)); }

pieces(R) ::= STRING_START(S) expr(E).
    { R = list_append(list_of(S.node), group(p, NODE_TUPLE, list_of(E))); }
pieces(R) ::= pieces(L) STRING_MIDDLE(S) expr(E).
    { R = list_append(list_append(L, S.node), group(p, NODE_TUPLE, list_of(E))); }

// Calls. `C^-1(x)` is the inverse of a constructor, and `c^-1` alone a power.

atom(R) ::= NAME(N) OPEN_PARENTHESIS arguments(A) CLOSE_PARENTHESIS(C).
    { R = node_call(p, N, A, C.span); }
atom(R) ::= UNDERSCORE(N) OPEN_PARENTHESIS expr(E) CLOSE_PARENTHESIS(C).
    { R = node_call(p, N, list_of(E), C.span); }
atom(R) ::= NAME(N) OPEN_PARENTHESIS arguments(A) CLOSE_PARENTHESIS
            OPEN_PARENTHESIS element(E) CLOSE_PARENTHESIS(C). {
    Node *items = node_comprehension(p, NODE_ARRAY_COMPREHENSION, JOIN(N.span, C.span), E, A);
    R = node_call(p, N, list_of(items), C.span);
}
atom(R) ::= NAME(N) INVERSE OPEN_PARENTHESIS expr(E) CLOSE_PARENTHESIS(C).
    { R = with_span(node_prefixed(p, NODE_INVERSE, N, E), JOIN(N.span, C.span)); }
term(R) ::= NAME(N) INVERSE(O). { R = reciprocal(p, node_leaf(p, NODE_NAME, N), O); }

arguments(R) ::= . { R = NO_NODES; }
arguments(R) ::= argument_list(R) comma.
argument_list(R) ::= argument(A). { R = list_of(A); }
argument_list(R) ::= argument_list(L) COMMA argument(A). { R = list_append(L, A); }
argument(R) ::= expr(R).
argument(R) ::= field(R).
argument(R) ::= expr(E) WHERE expr(W). { R = pair(p, NODE_FILTERED, E, W); }

// Sets and arrays

atom(R) ::= OPEN_BRACE(O) CLOSE_BRACE(C). { R = node_new(p, NODE_SET, JOIN(O.span, C.span)); }
atom(R) ::= OPEN_BRACE(O) expressions(L) comma CLOSE_BRACE(C).
    { R = node_list(p, NODE_SET, JOIN(O.span, C.span), L); }
atom(R) ::= OPEN_BRACE(O) expr(E) BAR clauses(L) comma CLOSE_BRACE(C).
    { R = node_comprehension(p, NODE_SET_COMPREHENSION, JOIN(O.span, C.span), E, L); }

atom(R) ::= OPEN_BRACKET(O) CLOSE_BRACKET(C). { R = node_new(p, NODE_ARRAY, JOIN(O.span, C.span)); }
atom(R) ::= OPEN_BRACKET(O) elements(L) comma CLOSE_BRACKET(C).
    { R = node_list(p, NODE_ARRAY, JOIN(O.span, C.span), L); }
atom(R) ::= OPEN_BRACKET(O) element(E) BAR clauses(L) comma CLOSE_BRACKET(C).
    { R = node_comprehension(p, NODE_ARRAY_COMPREHENSION, JOIN(O.span, C.span), E, L); }

elements(R) ::= element(E). { R = list_of(E); }
elements(R) ::= elements(L) COMMA element(E). { R = list_append(L, E); }
element(R) ::= expr(R).
element(R) ::= expr(K) COLON expr(E). { R = pair(p, NODE_KEYED, K, E); }

clauses(R) ::= clause(C). { R = list_of(C); }
clauses(R) ::= clauses(L) COMMA clause(C). { R = list_append(L, C); }
clause(R) ::= variable(R).
clause(R) ::= generator(R).
clause(R) ::= generator(G) WHERE expr(W). { R = pair(p, NODE_FILTERED, G, W); }
generator(R) ::= variable(V) IN|EQUAL(O) expr(E). { R = node_binary(p, V, O, E); }
variable(R) ::= NAME|UNDERSCORE(N). { R = node_leaf(p, NODE_NAME, N); }

atom(R) ::= OPEN_MATRIX(O) CLOSE_MATRIX(C). { R = node_matrix(p, JOIN(O.span, C.span), NO_NODES); }
atom(R) ::= OPEN_MATRIX(O) rows(L) CLOSE_MATRIX(C). { R = node_matrix(p, JOIN(O.span, C.span), L); }
atom(R) ::= OPEN_MATRIX(O) rows(L) BAR CLOSE_MATRIX(C).
    { R = node_matrix(p, JOIN(O.span, C.span), L); }
atom(R) ::= OPEN_MATRIX(O) planes(L) CLOSE_MATRIX(C).
    { R = node_matrix(p, JOIN(O.span, C.span), L); }

planes(R) ::= plane(P). { R = list_of(P); }
planes(R) ::= planes(L) COMMA plane(P). { R = list_append(L, P); }
plane(R) ::= BAR(O) BAR(C). { R = node_matrix(p, JOIN(O.span, C.span), NO_NODES); }
plane(R) ::= BAR(O) rows(L) BAR(C). { R = node_matrix(p, JOIN(O.span, C.span), L); }

rows(R) ::= row(W). { R = list_of(W); }
rows(R) ::= rows(L) BAR row(W). { R = list_append(L, W); }
row(R) ::= expressions(L) comma. { R = group(p, NODE_ROW, L); }
row(R) ::= keys(K) expressions(L) comma.
    { R = with_left(group(p, NODE_ROW, L), group(p, NODE_TUPLE, K)); }
row(R) ::= keys(K). {
    Node *header = group(p, NODE_TUPLE, K);
    R = node_pair(p, NODE_ROW, header->span, header, NULL);
}

keys(R) ::= expr(E) COLON. { R = list_of(E); }
keys(R) ::= keys(L) expr(E) COLON. { R = list_append(L, E); }
