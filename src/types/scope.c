/* What names mean. Each name has a symbol, with the user's meanings apart from the library's:
 * the user's come first in a model, and the library never sees them. */
#include "base/arith.h"
#include "syntax/library.h"
#include "types/checker.h"

Symbol *symbol_of(Checker *c, const Name *name) {
    while (c->symbols.count <= name->index)
        VEC_PUSH(&c->symbols, NULL);

    Symbol **symbol = &c->symbols.items[name->index];
    if (!*symbol) *symbol = ARENA_NEW(&c->scratch, Symbol);
    return *symbol;
}

Global *new_global(Checker *c, GlobalKind kind, Span span) {
    Global *global = ARENA_NEW(&c->scratch, Global);
    global->kind = kind;
    global->span = span;
    global->unit.global = global;
    return global;
}

void give_slot(Checker *c, Global *global, const char *name) {
    const Node *type = global->item ? global->item->type : NULL;
    global->declaration = ARENA_NEW(c->arena, Declaration);
    *global->declaration = (Declaration){
        .name = name,
        .span = global->span,
        .head = type ? span_join(type->span, global->span) : global->span,
        .slot = c->globals.count,
        .is_global = true,
        .is_hidden = global->is_library || !global->item,
    };
    VEC_PUSH(&c->globals, global);
}

void declare_global(Checker *c, const Name *name, Global *global) {
    Meanings *meanings = &symbol_of(c, name)->user;
    if (meanings->global)
        fail_repeated(c, global->span, meanings->global->span, name->text, "declared");
    meanings->global = global;
}

Overload *add_overload(Checker *c, Meanings *meanings, const Item *item) {
    Overload **last = &meanings->overloads;
    while (*last)
        last = &(*last)->next;

    *last = ARENA_NEW(&c->scratch, Overload);
    (*last)->item = item;
    return *last;
}

static void read_library_item(Checker *c, Meanings *meanings, const LibraryEntry *entry) {
    const Item *item = library_parse(c->program, entry);
    if (item->kind != ITEM_DECLARATION) {
        Overload *overload = add_overload(c, meanings, item);
        overload->is_library = true;
        overload->needs_include = library_needs_include(entry);
        return;
    }

    Global *constant = meanings->global = new_global(c, GLOBAL_VALUE, item->span);
    constant->item = item;
    constant->definition = item->value ? item : NULL;
    constant->is_library = true;
    give_slot(c, constant, item->name->text);
}

const Meanings *library_meanings(Checker *c, const Name *name) {
    Symbol *symbol = symbol_of(c, name);
    if (symbol->library_is_read) return &symbol->library;

    symbol->library_is_read = true;
    LibraryEntries entries = library_find(name->text);
    for (uint32_t i = 0; i < entries.count; i++)
        read_library_item(c, &symbol->library, &entries.items[i]);
    return &symbol->library;
}

Global *find_global(Checker *c, const Name *name) {
    Global *own = c->context.is_library ? NULL : symbol_of(c, name)->user.global;
    return own ? own : library_meanings(c, name)->global;
}

const Declaration *find_local(Checker *c, const Name *name) {
    uint32_t position = symbol_of(c, name)->local;
    if (position <= c->context.first_local) return NULL;

    Local *local = &c->locals.items[position - 1];
    local->read_at = c->clock;
    return local->declaration;
}

Declaration *new_local(Checker *c, const Name *name, Span span, const Type *type) {
    Declaration *local = ARENA_NEW(c->arena, Declaration);
    local->name = name ? name->text : "_";
    local->span = span;
    local->type = type;
    local->slot = c->context.slot_count++;
    local->is_hidden = !name || name_is(name, WORD_UNDERSCORE) || c->context.is_library;
    return local;
}

void bind_local(Checker *c, const Name *name, const Declaration *declaration, uint32_t scope) {
    if (!name) name = names_word(&c->program->names, WORD_UNDERSCORE);

    Symbol *symbol = symbol_of(c, name);
    if (symbol->local > scope && !name_is(name, WORD_UNDERSCORE))
        fail_repeated(c, declaration->span, c->locals.items[symbol->local - 1].declaration->span,
                      name->text, "declared");

    VEC_PUSH(&c->locals, (Local){symbol, symbol->local, declaration, 0});
    symbol->local = c->locals.count;
}

void unbind_locals(Checker *c, uint32_t scope) {
    while (c->locals.count > scope) {
        Local local = VEC_POP(&c->locals);
        local.symbol->local = local.shadowed;
    }
}

void note_use(Checker *c, DependencyNode *used) {
    DependencyNode *user = c->context.unit;
    if (!user || used->last_user == user) return;

    Dependency *use = ARENA_NEW(&c->scratch, Dependency);
    use->unit = used;
    used->last_user = user;
    *(user->last_use ? &user->last_use->next : &user->first_use) = use;
    user->last_use = use;
}

CheckContext enter_item(Checker *c, DependencyNode *unit, bool is_library, Span wanted_at) {
    check_depth(c, wanted_at);
    CheckContext outer = c->context;
    c->context = (CheckContext){
        .unit = unit,
        .first_local = c->locals.count,
        .is_library = is_library,
        .call_site = outer.is_library ? outer.call_site : wanted_at,
    };
    return outer;
}

uint32_t leave_item(Checker *c, CheckContext outer) {
    uint32_t frame_size = c->context.slot_count;
    unbind_locals(c, c->context.first_local);
    c->context = outer;
    return frame_size;
}

void leave_top_level(Checker *c, CheckContext outer) {
    uint32_t frame_size = leave_item(c, outer);
    c->model->frame_size = MAX(c->model->frame_size, frame_size);
}

CheckContext hide_locals(Checker *c, bool is_library) {
    CheckContext outer = c->context;
    c->context.first_local = c->locals.count;
    c->context.is_library = is_library;
    return outer;
}

void show_locals(Checker *c, CheckContext outer) {
    c->context.first_local = outer.first_local;
    c->context.is_library = outer.is_library;
}
