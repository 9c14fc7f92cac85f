/* Literals that the parser packed. They stay packed, for the evaluator to borrow or to expand. */
#include "syntax/build.h"
#include "types/make.h"

static const Expr *shaped_like(Checker *c, const Node *node, const Packed *items) {
    uint32_t sizes[2] = {node->packed->rows, node->packed->columns};
    return make_packed(c, node->span, items, sizes, node->count);
}

static const Expr *check_sets(Checker *c, const Node *node) {
    Span span = node->span;
    const Expr *marks = make_packed(c, span, node->packed, NULL, 1);
    const Expr *sets = call_library(c, "csolve_unpack_sets", span, EXPRS(c, marks));
    if (node->count == 2) {
        const Expr **index_sets = shaped_like(c, node, node->packed)->array.index_sets;
        sets = call_library(c, "array2d", span, EXPRS(c, index_sets[0], index_sets[1], sets));
    }
    return retyped(c, sets, type_literal_array(&c->types, node->count, sets->type->element));
}

static const Name *name_at(Checker *c, const Packed *names, uint32_t index) {
    return c->program->names.all.items[packed_int(names, index)];
}

const Node *unpack_names(Checker *c, const Node *node) {
    NodeList names = {0};
    for (uint32_t i = 0; i < node->packed->count; i++) {
        names = list_append(names, node_new(c->program, NODE_NAME, node->span));
        names.last->name = name_at(c, node->packed, i);
    }
    return node_list(c->program, NODE_ARRAY, node->span, names);
}

/* Packs the positions of the names if all are members of one enum, and returns it; else NULL. */
static const Enum *pack_positions(Checker *c, const Packed *names, PackedBuilder *positions) {
    const Enum *enumeration = NULL;
    packed_clear(positions);
    for (uint32_t i = 0; i < names->count; i++) {
        const Name *name = name_at(c, names, i);
        const Global *member = find_local(c, name) ? NULL : find_global(c, name);
        if (!member || member->kind != GLOBAL_MEMBER || member->part->known_offset < 0 ||
            (enumeration && enumeration != member->part->enumeration))
            return NULL;

        enumeration = member->part->enumeration;
        packed_add_int(positions, PACKED_INTS, member->part->known_offset + member->position);
    }
    return enumeration;
}

static const Expr *check_names(Checker *c, const Node *node) {
    const Packed *names = node->packed;
    PackedBuilder *positions = &c->program->scanner.packing;
    const Enum *enumeration = pack_positions(c, names, positions);
    if (enumeration) {
        const Expr *array = shaped_like(c, node, packed_finish(positions, c->arena));
        return retyped(
            c, array,
            type_with_element(&c->types, array->type, type_member(&c->types, enumeration)));
    }

    ExprList items = reserve_exprs(c, names->count);
    NODE_EACH (name, unpack_names(c, node)->children)
        append_expr(&items, check_expr(c, name));
    const Type *element = coerce_to_join(c, items, "an array's items");
    return make_array(c, node->span, element, items, (uint32_t[]){names->rows, names->columns},
                      node->count);
}

const Expr *check_packed(Checker *c, const Node *node) {
    if (node->kind == NODE_PACKED_SETS) return check_sets(c, node);
    if (node->kind == NODE_PACKED_NAMES) return check_names(c, node);

    const Expr *array = shaped_like(c, node, node->packed);
    return node->kind == NODE_PACKED ? array
                                     : call_library(c, "array2set", node->span, EXPRS(c, array));
}
