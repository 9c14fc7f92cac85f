/* JSON data as MiniZinc values. The declared type says what a JSON value means: a list is an array,
 * a set or a tuple, an object is a record, a set or an enum's member, and a string may name one. */
#include <math.h>
#include <string.h>

#include "syntax/build.h"
#include "types/make.h"

static const Expr *read_value(Checker *c, const Node *value, const Type *type);

/* The member of an object that has the key, or NULL. */
static Node *member_of(const Node *object, const char *key) {
    if (object->kind != NODE_RECORD) return NULL;

    NODE_EACH (member, object->children)
        if (strcmp(member->name->text, key) == 0) return member->left;
    return NULL;
}

static bool is_list(const Node *value) {
    return value->kind == NODE_ARRAY || value->kind == NODE_PACKED;
}

static uint32_t length_of(const Node *list) {
    return list->kind == NODE_PACKED ? list->packed->count : list->count;
}

/* The first item of a list, with the others after it. A packed list is given nodes. */
static const Node *items_of(Checker *c, const Node *list) {
    if (list->kind != NODE_PACKED) return list->children;

    const Packed *packed = list->packed;
    NodeKind kind = packed->kind == PACKED_FLOATS  ? NODE_FLOAT
                    : packed->kind == PACKED_BOOLS ? NODE_BOOL
                                                   : NODE_INT;
    NodeList items = {0};
    for (uint32_t i = 0; i < packed->count; i++) {
        items = list_append(items, node_new(c->program, kind, list->span));
        if (kind == NODE_FLOAT)
            items.last->real = packed_float(packed, i);
        else
            items.last->integer = packed_int(packed, i);
    }
    return items.first;
}

static Node *name_node(Checker *c, NodeKind kind, const Node *string) {
    if (string->kind != NODE_STRING)
        type_error(c, string->span, "expected a name in double quotes");
    if (strlen(string->bytes) != string->count)
        type_error(c, string->span, "a name cannot have a NUL in it");

    Node *node = node_new(c->program, kind, string->span);
    node->name = names_intern(&c->program->names, string->bytes, string->count);
    return node;
}

static Node *call_node(Node *call, NodeList arguments) {
    call->children = arguments.first;
    call->count = arguments.count;
    return call;
}

static Node *copy_node(Checker *c, const Node *node) {
    Node *copy = arena_copy(&c->program->arena, node, sizeof *node);
    copy->next = NULL;
    return copy;
}

/* A number, or an enum's member: `"a"`, `{"e": "a"}`, `{"c": "C", "e": member}`, or
 * `{"e": "Enum", "i": position}`. */
static Node *member_node(Checker *c, const Node *value) {
    check_depth(c, value->span);
    if (value->kind == NODE_STRING) return name_node(c, NODE_NAME, value);

    const Node *inner = member_of(value, "e"), *constructor = member_of(value, "c"),
               *position = member_of(value, "i");
    if (!inner) return copy_node(c, value);
    if (constructor)
        return call_node(name_node(c, NODE_CALL, constructor), list_of(member_node(c, inner)));
    if (!position) return member_node(c, inner);

    Node *call = node_new(c->program, NODE_CALL, value->span);
    call->name = names_intern(&c->program->names, "to_enum", strlen("to_enum"));
    return call_node(call,
                     list_append(list_of(name_node(c, NODE_NAME, inner)), copy_node(c, position)));
}

static Node *operator_node(Checker *c, Span span, Node *left, Word word, Node *right) {
    Node *node = node_pair(c->program, NODE_BINARY, span, left, right);
    node->name = names_word(&c->program->names, word);
    return node;
}

/* A list, or `{"set": list}`, of members and of ranges `[low, high]`. */
static Node *set_node(Checker *c, const Node *value) {
    const Node *list = value->kind == NODE_RECORD ? member_of(value, "set") : value;
    if (!list || !is_list(list))
        type_error(c, value->span, "expected a set: a list, or {\"set\": list}");
    if (list->kind == NODE_PACKED && list->packed->kind == PACKED_INTS) {
        Node *set = copy_node(c, list);
        set->kind = NODE_PACKED_SET;
        return set;
    }

    NodeList members = {0};
    Node *singles = node_new(c->program, NODE_SET, list->span), *set = singles;
    NODE_EACH (item, items_of(c, list)) {
        if (!is_list(item)) {
            members = list_append(members, member_node(c, item));
            continue;
        }
        if (length_of(item) != 2) type_error(c, item->span, "a range in a set is [low, high]");

        const Node *low = items_of(c, item);
        Node *range = operator_node(c, item->span, member_node(c, low), WORD_RANGE,
                                    member_node(c, low->next));
        set = operator_node(c, list->span, set, WORD_UNION, range);
    }
    call_node(singles, members);
    return set;
}

/* The items of nested lists, collected row by row: packed while they all are. */
typedef struct {
    const Type *element;
    uint32_t *sizes, dimensions;
    size_t count;
    bool is_packed;
    ExprList items;
} Cells;

/* Checks that the lists are nested evenly, counts their items, and tries to pack them. */
static void measure(Checker *c, const Node *list, uint32_t depth, Cells *cells) {
    if (!is_list(list) || (list->kind == NODE_PACKED && depth + 1 < cells->dimensions))
        type_error(c, list->span, "expected lists nested %u deep, one for each dimension",
                   cells->dimensions);
    if (length_of(list) != cells->sizes[depth])
        type_error(c, list->span, "this row has length %u, but the first has length %u",
                   length_of(list), cells->sizes[depth]);

    if (depth + 1 < cells->dimensions) {
        NODE_EACH (row, list->children)
            measure(c, row, depth + 1, cells);
        return;
    }

    program_heed_stop(c->program);
    cells->count += length_of(list);
    cells->is_packed = cells->is_packed && list->kind == NODE_PACKED &&
                       packed_add_all(&c->program->scanner.packing, list->packed);
}

static void collect(Checker *c, const Node *list, uint32_t depth, Cells *cells) {
    NODE_EACH (item, items_of(c, list)) {
        if (depth + 1 < cells->dimensions)
            collect(c, item, depth + 1, cells);
        else
            append_expr(&cells->items, coerce_or_fail(c, read_value(c, item, cells->element),
                                                      cells->element, "an item of this array"));
    }
}

static const Expr *read_array(Checker *c, const Node *list, uint32_t dimensions,
                              const Type *element) {
    Cells cells = {element, ARENA_ARRAY(&c->scratch, uint32_t, dimensions), dimensions,
                   .is_packed = element->kind <= TYPE_FLOAT};
    const Node *first = list;
    for (uint32_t i = 0; i < dimensions && first && is_list(first); i++, first = first->children)
        cells.sizes[i] = length_of(first);

    PackedBuilder *packing = &c->program->scanner.packing;
    packed_clear(packing);
    measure(c, list, 0, &cells);
    bool has_points = element->kind == TYPE_INT && packing->packed.kind == PACKED_FLOATS;
    if (cells.is_packed && cells.count > 0 && !has_points)
        return make_packed(c, list->span, packed_finish(packing, &c->program->literals),
                           cells.sizes, dimensions);

    cells.items = reserve_exprs(c, cells.count);
    collect(c, list, 0, &cells);
    return make_array(c, list->span, element, cells.items, cells.sizes, dimensions);
}

static const Expr *read_tuple(Checker *c, const Node *list, const Type *type) {
    if (length_of(list) != type->count)
        type_error(c, list->span, "%s needs a list of length %u", type_name(c, type), type->count);

    ExprList fields = reserve_exprs(c, type->count);
    NODE_EACH (item, items_of(c, list))
        append_expr(&fields, read_value(c, item, type->members[fields.count]));
    return make_fields(c, list->span, fields, NULL);
}

/* An optional field may be left out. */
static const Expr *read_record(Checker *c, const Node *object, const Type *type) {
    ExprList fields = reserve_exprs(c, type->count);
    uint32_t found = 0;
    for (uint32_t i = 0; i < type->count; i++) {
        const Node *value = member_of(object, type->field_names[i]);
        if (!value && !type->members[i]->is_opt)
            type_error(c, object->span, "this record lacks the field '%s'", type->field_names[i]);

        found += value != NULL;
        append_expr(&fields,
                    value ? read_value(c, value, type->members[i]) : make_absent(c, object->span));
    }
    if (found < object->count)
        type_error(c, object->span, "this record has a field twice, or one that %s lacks",
                   type_name(c, type));
    return make_fields(c, object->span, fields, type->field_names);
}

/* JSON does not tell 2.0 from 2. */
static const Expr *read_whole(Checker *c, const Node *number) {
    double value = number->real;
    if (fabs(value) >= 0x1p63) type_error(c, number->span, "this integer does not fit in 64 bits");

    bool is_exact = fabs(value) <= 0x1p53 && value == floor(value);
    return is_exact ? make_int(c, number->span, (int64_t)value) : check_expr(c, number);
}

/* A value that does not suit the type is read as it is, for the caller's coercion to refuse. */
static const Expr *read_value(Checker *c, const Node *value, const Type *type) {
    check_depth(c, value->span);
    if (value->kind == NODE_ABSENT && !type->is_opt) {
        if (!type->is_var)
            type_error(c, value->span, "expected %s, but this is null", type_name(c, type));
        return check_anonymous(c, value->span, type);
    }
    if (is_list(value) && type->kind == TYPE_ARRAY)
        return read_array(c, value, type->count, type->element);
    if (is_list(value) && type->kind == TYPE_TUPLE) return read_tuple(c, value, type);
    if (value->kind == NODE_RECORD && type->kind == TYPE_RECORD) return read_record(c, value, type);
    if (member_of(value, "set") || (is_list(value) && type->kind == TYPE_SET))
        return check_expr(c, set_node(c, value));
    if (type->enumeration || member_of(value, "e")) return check_expr(c, member_node(c, value));
    if (value->kind == NODE_RECORD)
        type_error(c, value->span, "expected %s, but this is an object", type_name(c, type));

    if (value->kind == NODE_FLOAT && type->kind == TYPE_INT) return read_whole(c, value);
    return check_expr(c, value);
}

/* A flat list for several dimensions takes the declared index sets. One that is not declared runs
 * from 1, as far as the items reach. */
static const Expr *read_flat_array(Checker *c, const Node *list, TypeInst declared) {
    const Expr *items = read_array(c, list, 1, declared.type->element);
    uint32_t dimensions = declared.type->count, open = UINT32_MAX;
    ExprList arguments = reserve_exprs(c, (size_t)dimensions + 1),
             known = reserve_exprs(c, dimensions);
    for (uint32_t i = 0; i < dimensions; i++) {
        const Expr *set = declared.domain ? declared.domain->indices[i].set : NULL;
        if (!set && open != UINT32_MAX)
            type_error(c, list->span, "expected lists nested %u deep, one for each dimension",
                       dimensions);
        if (set)
            append_expr(&known, set);
        else
            open = i;
        append_expr(&arguments, set);
    }

    if (open != UINT32_MAX) {
        const Type *set = type_set(&c->types, type_member(&c->types, NULL), false);
        ExprList sizes = EXPRS(c, make_int(c, list->span, length_of(list)),
                               make_array(c, list->span, set, known, NULL, 1));
        arguments.items[open] = call_library(c, "csolve_remaining_indices", list->span, sizes);
    }
    append_expr(&arguments, items);
    c->text.length = 0;
    text_format(&c->text, "array%ud", dimensions);
    return call_library(c, text_string(&c->text), list->span, arguments);
}

const Expr *check_json(Checker *c, const Node *value, TypeInst declared) {
    declared.type = type_erase(&c->types, declared.type);
    bool is_flat = value->kind == NODE_PACKED ||
                   (value->kind == NODE_ARRAY && value->children && !is_list(value->children));
    if (is_flat && declared.type->kind == TYPE_ARRAY && declared.type->count > 1)
        return read_flat_array(c, value, declared);
    return read_value(c, value, declared.type);
}

/* `{"c": "C", "e": set}` or `{"i": set}`, as a call; NULL for a plain member. */
static Node *constructor_node(Checker *c, const Node *value) {
    const Node *name = member_of(value, "c"), *argument = member_of(value, name ? "e" : "i");
    if (!argument) return NULL;

    Node *call =
        name ? name_node(c, NODE_CALL, name) : node_new(c->program, NODE_CALL, value->span);
    if (!name) call->name = names_word(&c->program->names, WORD_UNDERSCORE);
    bool is_set = is_list(argument) || member_of(argument, "set");
    return call_node(call, list_of(is_set ? set_node(c, argument) : member_node(c, argument)));
}

const Node *enum_definition_of_json(Checker *c, const Node *value) {
    const Node *list = value->kind == NODE_RECORD ? member_of(value, "set") : value;
    if (!list || list->kind != NODE_ARRAY)
        type_error(c, value->span, "an enum is defined by a list of names");

    NodeList names = {0};
    Node *run = node_new(c->program, NODE_SET, list->span), *definition = run;
    NODE_EACH (item, list->children) {
        Node *constructor = constructor_node(c, item);
        if (!constructor) {
            names = list_append(names, member_node(c, item));
            call_node(run, names);
            continue;
        }

        names = (NodeList){0};
        run = node_new(c->program, NODE_SET, list->span);
        definition = operator_node(c, list->span, definition, WORD_CONCATENATE, constructor);
        definition = operator_node(c, list->span, definition, WORD_CONCATENATE, run);
    }
    return definition;
}
