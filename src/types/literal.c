/* Literals of sets, arrays, tuples and records, and interpolated strings.
 *
 * Every array with written indices becomes a list of tuples, from which the evaluator builds it. */
#include "types/make.h"

static ExprList check_children(Checker *c, const Node *node) {
    ExprList items = reserve_exprs(c, node->count);
    NODE_EACH (child, node->children)
        append_expr(&items,
                    node->kind == NODE_ARRAY ? check_alternative(c, child) : check_expr(c, child));
    return items;
}

static const Expr *array_of(Checker *c, Span span, ExprList items) {
    return make_array(c, span, coerce_to_join(c, items, "an array's items"), items, NULL, 1);
}

const Expr *check_set(Checker *c, const Node *node) {
    ExprList members = check_children(c, node);
    const Type *type = coerce_to_join(c, members, "a set's members");
    if (type->kind > TYPE_FLOAT)
        fail_mismatch(c, node->span, "a set's member", "an int, enum, bool or float", type);
    if (type->is_opt)
        return call_library(c, "array2set", node->span, EXPRS(c, array_of(c, node->span, members)));

    if (type->is_var && type->kind != TYPE_INT) {
        type = type_scalar(&c->types, TYPE_INT, true);
        for (uint32_t i = 0; i < members.count; i++)
            members.items[i] = coerce(c, members.items[i], type);
    }
    Expr *set = make_expr(c, EXPR_SET, node->span,
                          type_set(&c->types, type_as_fixed(&c->types, type), type->is_var));
    set->operands = members;
    return set;
}

static const Expr *as_index(Checker *c, const Expr *index) {
    const Type *type = type_member(&c->types, index->type->enumeration);
    return coerce_or_fail(c, index, type, "an index in a literal");
}

ExprList check_key(Checker *c, const Node *node) {
    const Expr *key = check_expr(c, node);
    if (key->type->kind != TYPE_TUPLE) return EXPRS(c, as_index(c, key));

    ExprList indices = reserve_exprs(c, key->type->count);
    for (uint32_t i = 0; i < key->type->count; i++) {
        bool is_literal = key->kind == EXPR_FIELDS;
        append_expr(&indices, as_index(c, is_literal ? key->operands.items[i]
                                                     : make_field(c, key->span, key, i)));
    }
    return indices;
}

const Expr *keyed_item(Checker *c, ExprList indices, const Expr *item) {
    ExprList fields = reserve_exprs(c, (size_t)indices.count + 1);
    for (uint32_t i = 0; i < indices.count; i++)
        append_expr(&fields, indices.items[i]);
    append_expr(&fields, item);
    return make_fields(c, item->span, fields, NULL);
}

const Expr *keyed_array(Checker *c, const Expr *tuples) {
    const Type *tuple = tuples->type->element;
    uint32_t dimensions = tuple->count - 1;
    const Type *type =
        type_array(&c->types, dimensions, tuple->members, tuple->members[dimensions]);
    Expr *array = make_expr(c, EXPR_KEYED, tuples->span, type);
    array->operand = tuples;
    return array;
}

/* The array with `items` at `keys`, which are as many. */
static const Expr *keyed_literal(Checker *c, Span span, const ExprList *keys, ExprList items) {
    coerce_to_join(c, items, "an array's items");
    for (uint32_t i = 0; i < items.count; i++) {
        if (keys[i].count != keys[0].count)
            type_error(c, keys[i].items[0]->span, "this item has %u indices, but the first has %u",
                       keys[i].count, keys[0].count);
        items.items[i] = keyed_item(c, keys[i], items.items[i]);
    }
    return keyed_array(c, array_of(c, span, items));
}

/* `[i: a, j: b]`, or `[i: a, b]` with only the first index. */
static const Expr *check_keyed_array(Checker *c, const Node *node) {
    ExprList *keys = ARENA_ARRAY(&c->scratch, ExprList, node->count);
    ExprList items = reserve_exprs(c, node->count);
    bool all_have_keys = node->count == 1 || node->children->next->kind == NODE_KEYED;
    NODE_EACH (child, node->children) {
        uint32_t i = items.count;
        bool has_key = child->kind == NODE_KEYED;
        if (i > 0 && (has_key != all_have_keys || (!has_key && keys[0].count > 1)))
            type_error(c, child->span,
                       "give an index to every item, or only to the first of a list");

        keys[i] =
            has_key ? check_key(c, child->left)
                    : EXPRS(c, make_sum(c, OP_ADD, keys[0].items[0], make_int(c, child->span, i)));
        append_expr(&items, check_alternative(c, has_key ? child->right : child));
    }
    return keyed_literal(c, node->span, keys, items);
}

const Expr *check_array(Checker *c, const Node *node) {
    if (node->count > 0 && node->children->kind == NODE_KEYED) return check_keyed_array(c, node);

    NODE_EACH (child, node->children)
        if (child->kind == NODE_KEYED)
            type_error(c, child->span,
                       "give an index to every item, or only to the first of a list");
    return array_of(c, node->span, check_children(c, node));
}

/* The index of a row or a column: the one that is written, else its position. */
static const Expr *line_index(Checker *c, const Node *written, uint32_t position, Span span) {
    return written ? as_index(c, check_expr(c, written)) : make_int(c, span, position + 1);
}

static const Expr *check_keyed_matrix(Checker *c, const Node *node) {
    const Node *header = node->children->count == 0 ? node->children : NULL;
    const Node *first_row = header ? header->next : node->children;
    if (!first_row) type_error(c, node->span, "these column indices have no rows under them");

    ExprList columns = reserve_exprs(c, first_row->count);
    for (const Node *key = header ? header->left->children : NULL; columns.count < first_row->count;
         key = key ? key->next : NULL)
        append_expr(&columns, line_index(c, key, columns.count, node->span));

    size_t size = (size_t)node->count * columns.count;
    ExprList *keys = ARENA_ARRAY(&c->scratch, ExprList, size);
    ExprList items = reserve_exprs(c, size);
    NODE_EACH (row, first_row) {
        if (!row->left != !first_row->left || (row->left && row->left->count > 1))
            type_error(c, row->span, "give one index to every row, or to none");

        const Node *written = row->left ? row->left->children : NULL;
        const Expr *index = line_index(c, written, items.count / columns.count, row->span);
        NODE_EACH (item, row->children) {
            keys[items.count] = EXPRS(c, index, columns.items[items.count % columns.count]);
            append_expr(&items, check_alternative(c, item));
        }
    }
    return keyed_literal(c, node->span, keys, items);
}

/* Adds the items of a matrix, plane or row, whose shape `sizes` gives. */
static void add_cells(Checker *c, const Node *node, const uint32_t *sizes, ExprList *items) {
    if (node->left) type_error(c, node->left->span, "give one index to every row, or to none");
    if (node->count != *sizes)
        type_error(c, node->span, "this row has length %u, but the first has length %u",
                   node->count, *sizes);

    NODE_EACH (child, node->children) {
        if (node->kind == NODE_ROW)
            append_expr(items, check_alternative(c, child));
        else
            add_cells(c, child, sizes + 1, items);
    }
}

static size_t count_cells(const Node *node) {
    if (node->kind == NODE_ROW) return node->count;

    size_t count = 0;
    NODE_EACH (child, node->children)
        count += count_cells(child);
    return count;
}

const Expr *check_matrix(Checker *c, const Node *node) {
    const Node *first = node->children;
    if (first && first->kind == NODE_ROW && first->left) return check_keyed_matrix(c, node);

    bool has_planes = first && first->kind == NODE_MATRIX;
    uint32_t sizes[3] = {node->count, first ? first->count : 0,
                         has_planes && first->children ? first->children->count : 0};
    ExprList items = reserve_exprs(c, count_cells(node));
    add_cells(c, node, sizes, &items);
    const Type *element = coerce_to_join(c, items, "an array's items");
    return make_array(c, node->span, element, items, sizes, has_planes ? 3 : 2);
}

const Expr *check_fields(Checker *c, const Node *node) {
    if (node->kind == NODE_TUPLE) return make_fields(c, node->span, check_children(c, node), NULL);

    const Node **fields = ARENA_ARRAY(&c->scratch, const Node *, node->count);
    uint32_t count = 0;
    NODE_EACH (field, node->children)
        fields[count++] = field;
    const char *const *names = sort_fields(c, fields, count);

    ExprList values = reserve_exprs(c, count);
    for (uint32_t i = 0; i < count; i++)
        append_expr(&values, check_expr(c, fields[i]->left));
    return make_fields(c, node->span, values, names);
}

const Expr *check_interpolation(Checker *c, const Node *node) {
    ExprList pieces = reserve_exprs(c, node->count);
    NODE_EACH (piece, node->children) {
        if (piece->kind == NODE_TUPLE)
            append_expr(&pieces, format_value(c, piece->span, check_children(c, piece)));
        else if (piece->count > 0)
            append_expr(&pieces, check_expr(c, piece));
    }

    if (pieces.count == 1) return pieces.items[0];
    const Type *string = type_scalar(&c->types, TYPE_STRING, false);
    return make_operation(c, OP_CONCATENATE, node->span, string, pieces);
}
