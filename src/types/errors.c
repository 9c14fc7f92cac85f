/* Wording the checker's errors. */
#include <string.h>

#include "base/suggest.h"
#include "syntax/library.h"
#include "types/checker.h"

enum { LONGEST_TYPE_NAME = 200, DEEPEST_TYPE = 200, LARGEST_TYPE = 100000 };

_Noreturn void type_error(Checker *c, Span span, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    const char *kept = arena_string(&c->scratch, text_string(&message), message.length);
    text_free(&message);

    Location place = sources_locate(c->program->sources, span);
    if (place.file && place.file->is_library && c->context.call_site.start != 0) {
        diagnostics_note(c->diagnostics, "in the library, at %s:%u", place.file->name, place.line);
        span = c->context.call_site;
    }
    diagnostics_fail(c->diagnostics, DIAGNOSTIC_TYPE_ERROR, span, "%s", kept);
}

/* Narrows the span to the name that it starts with. If it starts with something else, it is
 * returned whole. */
static Span name_within(Checker *c, Span span, const Name *name) {
    bool starts_with_name =
        strncmp(sources_text_of(c->program->sources, span), name->text, name->length) == 0;
    return starts_with_name ? (Span){span.start, name->length} : span;
}

const char *type_name(Checker *c, const Type *type) {
    Text name = {0};
    type_print(&name, type);
    if (name.length > LONGEST_TYPE_NAME) {
        name.length = utf8_start(name.bytes, LONGEST_TYPE_NAME);
        text_add(&name, "...");
    }

    const char *kept = arena_string(&c->scratch, text_string(&name), name.length);
    text_free(&name);
    return kept;
}

_Noreturn void fail_mismatch(Checker *c, Span span, const char *what, const char *expected,
                             const Type *found) {
    type_error(c, span, "%s must be %s, but this is %s", what, expected, type_name(c, found));
}

static void offer_own_names(Checker *c, Suggestion *suggestion, bool is_call) {
    for (uint32_t i = c->locals.count; !is_call && i > c->context.first_local; i--)
        suggestion_offer(suggestion, c->locals.items[i - 1].declaration->name);

    for (uint32_t i = 0; i < c->symbols.count; i++) {
        const Symbol *symbol = c->symbols.items[i];
        if (!symbol) continue;

        if (is_call ? symbol->user.overloads || symbol->constructor : symbol->user.global != NULL)
            suggestion_offer(suggestion, c->program->names.all.items[i]->text);
    }
}

/* A name without arguments is unlikely to be a slip for a short name of the library, so only long
 * ones are offered. */
static void offer_library_names(Suggestion *suggestion, bool is_call) {
    LibraryEntries entries = library_entries();
    for (uint32_t i = 0; i < entries.count; i++) {
        const char *name = entries.items[i].name;
        if (strncmp(name, "csolve_", 7) != 0 && (is_call || strlen(name) > 5))
            suggestion_offer(suggestion, name);
    }
}

_Noreturn void fail_undefined(Checker *c, Span span, const Name *name, bool is_call) {
    Suggestion suggestion = {.wanted = name->text};
    offer_own_names(c, &suggestion, is_call);
    offer_library_names(&suggestion, is_call);

    if (is_call && (find_local(c, name) || find_global(c, name)))
        diagnostics_note(c->diagnostics, "'%s' is a value: an array is indexed with [ ]",
                         name->text);
    else if (!is_call && symbol_of(c, name)->user.overloads)
        diagnostics_note(c->diagnostics, "'%s' is a function: a call needs ( )", name->text);
    else if (suggestion.best)
        diagnostics_note(c->diagnostics, "did you mean '%s'?", suggestion.best);

    if (is_call)
        type_error(c, name_within(c, span, name), "no function or predicate named '%s'",
                   name->text);
    type_error(c, span, "undefined identifier '%s'", name->text);
}

_Noreturn void fail_repeated(Checker *c, Span span, Span first, const char *name,
                             const char *verb) {
    Location place = sources_locate(c->program->sources, first);
    diagnostics_note(c->diagnostics, "the first time is at %s:%u:%u", place.file->name, place.line,
                     place.column);
    type_error(c, span, "'%s' is %s twice", name, verb);
}

void refuse_var_float(Checker *c, Span span) {
    if (c->checks_unused) return;

    diagnostics_note(c->diagnostics, "scale the values to integers, and divide with 'div'");
    type_error(c, span, "'var float' is not supported: csolve solves finite domains");
}

void refuse_bodiless(Checker *c, Span span, const Name *name) {
    if (!c->checks_unused)
        type_error(c, name_within(c, span, name),
                   "'%s' is declared without a body, and csolve has no such built-in", name->text);
}

void check_depth(Checker *c, Span span) {
    program_heed_stop(c->program);
    if (stack_exhausted(c->stack))
        type_error(c, span, "expressions or definitions are nested too deeply here");
}

void check_type_size(Checker *c, const Type *type, Span span) {
    if (type->depth > DEEPEST_TYPE)
        type_error(c, span, "this type is nested more than %d deep", DEEPEST_TYPE);
    if (type->size > LARGEST_TYPE)
        type_error(c, span, "this type has more than %d parts", LARGEST_TYPE);
}
