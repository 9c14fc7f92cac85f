/* Which globals a solution shows when the model has no output item, and in what order.
 *
 * The order is MiniZinc's: a global comes where the text first declares or mentions it, after the
 * globals that its own declaration mentions. An operator's right operand counts as first. */
#include "types/checker.h"

typedef struct {
    Checker *checker;
    bool only_marked; /* some global has `:: add_to_output` */
} Walk;

static void walk_node(const Walk *walk, const Node *node);

/* Whether a value is an array literal with a `_`. */
static bool has_anonymous_item(const Node *value) {
    if (value->kind != NODE_ARRAY && value->kind != NODE_MATRIX && value->kind != NODE_ROW)
        return false;

    NODE_EACH (child, value->children)
        if (child->kind == NODE_ANONYMOUS || (child->kind == NODE_ROW && has_anonymous_item(child)))
            return true;
    return false;
}

static bool is_shown(const Walk *walk, const Global *global) {
    const Item *item = global->item;
    if (global->kind != GLOBAL_VALUE) return false;
    if (has_annotation(item->annotations, WORD_OUTPUT) ||
        has_annotation(item->annotations, WORD_ADD_TO_OUTPUT))
        return true;
    return !walk->only_marked && global->declaration->type->is_var &&
           !has_annotation(item->annotations, WORD_NO_OUTPUT) &&
           (!item->value || has_anonymous_item(item->value));
}

static void walk_list(const Walk *walk, const Node *first) {
    NODE_EACH (node, first)
        walk_node(walk, node);
}

static void walk_global(const Walk *walk, Global *global) {
    if (!global || !global->item || global->is_placed) return;

    Checker *c = walk->checker;
    const Item *definition = global->definition;
    global->is_placed = true;
    CheckContext outer = hide_locals(c, false);
    walk_node(walk, global->item->type);
    if (definition && definition->kind != ITEM_JSON_ASSIGNMENT) walk_node(walk, definition->value);
    if (is_shown(walk, global)) VEC_PUSH(&c->model->shown, global->declaration);
    walk_list(walk, global->item->annotations);
    show_locals(c, outer);
}

static void shadow(Checker *c, const Name *name) {
    static const Declaration unnamed;
    bind_local(c, name, &unnamed, c->locals.count);
}

/* The parameters' names stay bound. */
static void walk_item(const Walk *walk, const Item *item) {
    walk_node(walk, item->type);
    walk_list(walk, item->parameters);
    walk_list(walk, item->annotations);
    walk_node(walk, item->value);
}

/* A node that binds a name leaves it bound until its parent is done. */
static void walk_node(const Walk *walk, const Node *node) {
    Checker *c = walk->checker;
    if (!node) return;

    check_depth(c, node->span);
    for (; node && node->kind == NODE_BINARY; node = node->left)
        walk_node(walk, node->right);
    if (!node) return;

    if (node->kind == NODE_NAME) {
        if (!find_local(c, node->name)) walk_global(walk, symbol_of(c, node->name)->user.global);
    } else if (node->kind == NODE_ITEM) {
        walk_item(walk, node->item);
        shadow(c, node->item->name);
    } else if (node->kind == NODE_GENERATOR || node->kind == NODE_BINDING) {
        walk_node(walk, node->left);
        shadow(c, node->name);
        walk_node(walk, node->right);
    } else {
        uint32_t scope = c->locals.count;
        if (node->kind == NODE_ACCESS) walk_node(walk, node->left);
        walk_list(walk, node->children);
        if (node->kind != NODE_ACCESS) walk_node(walk, node->left);
        walk_node(walk, node->right);
        unbind_locals(c, scope);
    }
}

void choose_shown(Checker *c) {
    Walk walk = {c, false};
    VEC_EACH (global, &c->globals) {
        const Item *item = (*global)->kind == GLOBAL_VALUE ? (*global)->item : NULL;
        walk.only_marked |= item && has_annotation(item->annotations, WORD_ADD_TO_OUTPUT);
    }

    VEC_EACH (each, &c->program->items) {
        const Item *item = *each;
        if (item->kind == ITEM_DECLARATION || item->kind == ITEM_ENUM || item->kind == ITEM_ALIAS)
            walk_global(&walk, symbol_of(c, item->name)->user.global);
        else if (item->kind != ITEM_ASSIGNMENT && item->kind != ITEM_JSON_ASSIGNMENT)
            walk_item(&walk, item);
        unbind_locals(c, 0);
    }
}
