/* Unlinks annotations from the parsed items, by a table of what each name is. */
#include "syntax/flatzinc.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/stack.h"
#include "syntax/library.h"

typedef enum { NAME_UNKNOWN, NAME_DECLARED, NAME_HEEDED } NameRole;

typedef struct {
    Program *program;
    StackGuard guard;
    uint8_t *roles; /* a NameRole for each interned name */
} Adapter;

/* The annotations of variables and constraints that have an effect. */
static const char *const heeded[] = {
    "output_var", "output_array",       "var_is_introduced",  "bounds",
    "domain",     "bounds_propagation", "domain_propagation",
};

bool is_flatzinc_path(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".fzn") == 0;
}

static bool has_name(const Node *node) {
    return node->kind == NODE_NAME || node->kind == NODE_CALL;
}

static bool is_heeded(const Adapter *adapter, const Node *annotation) {
    return has_name(annotation) && adapter->roles[annotation->name->index] == NAME_HEEDED;
}

/* The first part of an annotation whose name neither the file nor the library has, or NULL. */
static const Node *unknown_part(const Adapter *adapter, const Node *node) {
    if (has_name(node) && adapter->roles[node->name->index] == NAME_UNKNOWN &&
        library_find(node->name->text).count == 0)
        return node;
    if (stack_exhausted(adapter->guard)) return NULL; /* the type checker will refuse it */

    NODE_EACH (child, node->children) {
        const Node *unknown = unknown_part(adapter, child);
        if (unknown) return unknown;
    }
    return NULL;
}

static bool is_known_search(const Adapter *adapter, const Node *annotation) {
    const Node *unknown = unknown_part(adapter, annotation);
    if (unknown)
        diagnostics_warn(adapter->program->diagnostics, unknown->span,
                         "ignoring a search annotation, since '%s' is unknown",
                         unknown->name->text);
    return !unknown;
}

static void filter_annotations(const Adapter *adapter, Item *item,
                               bool (*keeps)(const Adapter *adapter, const Node *annotation)) {
    Node *first = (Node *)item->annotations;
    for (Node **link = &first; *link;) {
        if (keeps(adapter, *link))
            link = &(*link)->next;
        else
            *link = (*link)->next;
    }
    item->annotations = first;
}

static void filter_constraint(const Adapter *adapter, Item *item) {
    Node *value = (Node *)item->value;
    for (Node **link = &value; (*link)->kind == NODE_ANNOTATED;) {
        if (is_heeded(adapter, (*link)->right))
            link = &(*link)->left;
        else
            *link = (*link)->left;
    }
    item->value = value;
}

static void adapt_item(const Adapter *adapter, Item *item) {
    if (item->kind == ITEM_CONSTRAINT) {
        filter_constraint(adapter, item);
    } else if (item->kind == ITEM_DECLARATION) {
        uint8_t *role = &adapter->roles[item->name->index];
        if (*role == NAME_UNKNOWN) *role = NAME_DECLARED;
        filter_annotations(adapter, item, is_heeded);
    } else if (item_is_solve(item)) {
        filter_annotations(adapter, item, is_known_search);
    }
}

void flatzinc_adapt(Program *program) {
    Names *names = &program->names;
    Adapter adapter = {program, stack_guard(),
                       NEW_ARRAY(uint8_t, names->all.count + COUNT_OF(heeded))};
    for (size_t i = 0; i < COUNT_OF(heeded); i++)
        adapter.roles[names_intern(names, heeded[i], strlen(heeded[i]))->index] = NAME_HEEDED;

    uint32_t kept = 0;
    VEC_EACH (item, &program->parsed) {
        if ((*item)->kind == ITEM_FUNCTION && !(*item)->value) continue;
        adapt_item(&adapter, (Item *)*item);
        program->parsed.items[kept++] = *item;
    }
    program->parsed.count = kept;
    free(adapter.roles);
}
