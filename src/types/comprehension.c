/* Comprehensions, reduced to fixed loops.
 *
 * Each conjunct of a `where` moves to the earliest generator that binds its names, or into the body
 * if it is a variable. A generator over a set variable runs over the set's possible members, with
 * membership as one more variable condition. */
#include "types/make.h"

typedef struct {
    Generator *generators;
    uint32_t count;
    uint32_t scope;        /* generator i is local `scope + i` */
    const Expr *condition; /* the variable conjuncts, or NULL */
} Loops;

static const Expr *conjoin(Checker *c, const Expr *first, const Expr *second) {
    return first ? make_test(c, OP_AND, second->span, EXPRS(c, first, second)) : second;
}

static const Declaration *add_generator(Checker *c, Loops *loops, GeneratorKind kind,
                                        const Name *name, Span span, const Expr *source) {
    const Type *type = kind == GENERATOR_VALUE ? source->type : source->type->element;
    const Declaration *variable = new_local(c, name, span, type);
    bind_local(c, name, variable, loops->scope);
    loops->generators[loops->count++] = (Generator){kind, variable, source, NULL};
    return variable;
}

static void add_set_variable(Checker *c, Loops *loops, const Node *node, const Expr *set) {
    if (!expr_is_name(set))
        set = make_local(c, set->span,
                         add_generator(c, loops, GENERATOR_VALUE, NULL, set->span, set));

    const Expr *possible = call_library(c, "ub", set->span, EXPRS(c, set));
    const Declaration *member =
        add_generator(c, loops, GENERATOR_SET, node->name, node->span, possible);
    const Expr *is_member =
        make_test(c, OP_IN, set->span, EXPRS(c, make_local(c, node->span, member), set));
    loops->condition = conjoin(c, loops->condition, is_member);
}

static void add_loop(Checker *c, Loops *loops, const Node *node, const Expr *source) {
    const Type *type = source->type;
    if (node->kind == NODE_BINDING)
        add_generator(c, loops, GENERATOR_VALUE, node->name, node->span, source);
    else if (type->kind == TYPE_ARRAY)
        add_generator(c, loops, GENERATOR_ARRAY, node->name, node->span, source);
    else if (type->kind != TYPE_SET || type->is_opt || type->element->kind == TYPE_FLOAT ||
             type->element->kind == TYPE_BOOL)
        fail_mismatch(c, source->span, "what a generator runs over", "a set of int or an array",
                      type);
    else if (type->is_var)
        add_set_variable(c, loops, node, source);
    else
        add_generator(c, loops, GENERATOR_SET, node->name, node->span, source);
}

static void add_where(Checker *c, Loops *loops, const Node *node) {
    check_depth(c, node->span);
    if (node->kind == NODE_BINARY && name_is(node->name, WORD_AND)) {
        add_where(c, loops, node->left);
        add_where(c, loops, node->right);
        return;
    }

    uint64_t started = ++c->clock;
    const Expr *conjunct = check_condition(c, node, "a 'where'");
    if (conjunct->type->is_var) {
        loops->condition = conjoin(c, loops->condition, conjunct);
        return;
    }

    uint32_t last = loops->count - 1;
    while (last > 0 && c->locals.items[loops->scope + last].read_at < started)
        last--;
    loops->generators[last].where = conjoin(c, loops->generators[last].where, conjunct);
}

/* A comprehension over variables may have a fixed type, and still depend on those variables being
 * defined. That counts as a constraint on them. */
static const Expr *check_source(Checker *c, const Node *node) {
    uint32_t partial_before = c->context.partial_operations;
    const Expr *source = check_expr(c, node);
    c->context.has_constraint |= source->type->is_var && !c->context.is_library &&
                                 c->context.partial_operations > partial_before;
    return source;
}

/* Leaves the generators' names bound. */
static Loops check_generators(Checker *c, const Node *node) {
    Loops loops = {ARENA_ARRAY(c->arena, Generator, 2 * (size_t)node->count),
                   .scope = c->locals.count};
    const Node *previous = NULL;
    const Expr *source = NULL;
    NODE_EACH (generator, node->children) {
        if (!previous || generator->left != previous->left)
            source = check_source(c, generator->left);
        add_loop(c, &loops, generator, source);
        if (generator->right) add_where(c, &loops, generator->right);
        previous = generator;
    }
    return loops;
}

/* Returns the body where the variable condition holds, and elsewhere a value that `aggregate`
 * ignores. */
static const Expr *guard(Checker *c, const Expr *condition, const Expr *body,
                         const Name *aggregate) {
    const Type *type = body->type;
    bool is_boolean = type->kind == TYPE_BOOL && !type->is_opt;
    if (is_boolean && name_is(aggregate, WORD_FORALL))
        return make_test(c, OP_IMPLIES, body->span, EXPRS(c, condition, body));
    if (is_boolean && (name_is(aggregate, WORD_EXISTS) || name_is(aggregate, WORD_SUM)))
        return make_test(c, OP_AND, body->span, EXPRS(c, condition, body));

    const char *what = "a comprehension with a variable condition";
    if (type->kind == TYPE_INT && !type->is_opt && name_is(aggregate, WORD_SUM))
        return make_if(c, type_scalar(&c->types, TYPE_INT, true), condition, body,
                       make_int(c, body->span, 0));
    if (type->kind == TYPE_ARRAY)
        type_error(c, body->span, "%s cannot give %s", what, type_name(c, type));

    type = chosen_by_variable(c, type_with_opt(&c->types, type, true), body->span, what);
    return make_if(c, type, condition, body, make_absent(c, body->span));
}

static const Expr *make_comprehension(Checker *c, Span span, const Type *type, const Loops *loops,
                                      const Expr *body) {
    Expr *expr = make_expr(c, EXPR_COMPREHENSION, span, type);
    expr->comprehension.body = body;
    expr->comprehension.generators = loops->generators;
    expr->comprehension.generator_count = loops->count;
    return expr;
}

static const Expr *make_list(Checker *c, Span span, const Loops *loops, const Expr *body) {
    return make_comprehension(c, span, type_literal_array(&c->types, 1, body->type), loops, body);
}

static const Expr *make_set(Checker *c, Span span, const Loops *loops, const Expr *body) {
    const Type *type = body->type;
    if (type->kind > TYPE_FLOAT)
        fail_mismatch(c, body->span, "a set's member", "an int, enum, bool or float", type);
    if (type->is_var || type->is_opt)
        return call_library(c, "array2set", span, EXPRS(c, make_list(c, span, loops, body)));
    return make_comprehension(c, span, type_set(&c->types, type, false), loops, body);
}

const Expr *check_comprehension(Checker *c, const Node *node, const Name *aggregate) {
    Loops loops = check_generators(c, node);
    bool is_keyed = node->left->kind == NODE_KEYED;
    ExprList key = is_keyed ? check_key(c, node->left->left) : (ExprList){0};
    const Expr *body = check_expr(c, is_keyed ? node->left->right : node->left);
    unbind_locals(c, loops.scope);

    if (loops.condition) body = guard(c, loops.condition, body, aggregate);
    if (node->kind == NODE_SET_COMPREHENSION) return make_set(c, node->span, &loops, body);
    if (!is_keyed) return make_list(c, node->span, &loops, body);
    return keyed_array(c, make_list(c, node->span, &loops, keyed_item(c, key, body)));
}

const Expr *map_array(Checker *c, const Expr *array, ItemChange *change, const void *context) {
    Temporaries temporaries = {0};
    Span span = array->span;
    array = hold(c, &temporaries, array);

    Loops loops = {ARENA_NEW(c->arena, Generator), .scope = c->locals.count};
    const Declaration *item = add_generator(c, &loops, GENERATOR_ARRAY, NULL, span, array);
    const Expr *items = make_list(c, span, &loops, change(c, make_local(c, span, item), context));
    unbind_locals(c, loops.scope);
    return with_temporaries(c, &temporaries,
                            call_library(c, "arrayXd", span, EXPRS(c, array, items)));
}
