/* Quoting the source of conjuncts and declarations, each on one line. */
#include "network/source_map.h"

#include <string.h>

#include "base/arith.h"
#include "csp/print.h"
#include "eval/machine.h"

enum { LONGEST_TEXT = 200 };

/* The length of the blank or comment that the text starts with, or 0. */
static size_t gap_at(const char *text) {
    if (*text == '%') return strcspn(text, "\n");
    if (text[0] != '/' || text[1] != '*') return (unsigned char)*text <= ' ';

    const char *end = strstr(text + 2, "*/");
    return end ? (size_t)(end + 2 - text) : strlen(text);
}

/* The length of the quoted string or name that the text starts with, or else 1. */
static size_t word_at(const char *text) {
    if (*text != '"' && *text != '\'') return 1;

    size_t length = 1;
    while (text[length] && text[length] != '\n' && text[length] != *text)
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    return length + (text[length] == *text);
}

/* Writes the text on one line and without comments, and cuts it short if it is long. */
static void write_source(Text *out, const SourceMap *map, Span span) {
    if (span.start == 0) return;

    const char *text = sources_text_of(map->sources, span), *end = text + span.length;
    size_t start = out->length;
    for (bool after_gap = false; text < end;) {
        size_t gap = gap_at(text), length = gap ? gap : MIN(word_at(text), (size_t)(end - text));
        if (!gap && out->length - start >= LONGEST_TEXT && (*text & 0xC0) != 0x80) {
            text_add(out, " ...");
            return;
        }
        if (!gap && after_gap && out->length > start) text_add_char(out, ' ');
        if (!gap) text_add_bytes(out, text, length);
        after_gap = gap > 0;
        text += length;
    }
}

/* The one variable of the scope that is part of the declaration, or 0. */
static VarId defined_part(const SourceMap *map, const Conjunct *conjunct,
                          const Declaration *declaration) {
    VarId part = 0;
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        VarId var = conjunct->variables[i];
        if (declaration_of(map, var) != declaration) continue;
        if (part != 0) return 0;
        part = var;
    }
    return part;
}

void write_declaration(Text *out, const SourceMap *map, const Declaration *declaration) {
    write_source(out, map, declaration->head);
    if (!takes_bounds_from_value(declaration)) return;

    text_add(out, " = ");
    write_source(out, map, declaration->value->span);
}

/* The span of a declaration covers only its name, and that of the solve item only its keyword. */
static void write_place(Text *out, const SourceMap *map, Span span) {
    const Declaration *declaration = declaration_at(map, span);
    const SolveItem *solve = &map->flat->evaluator->model->solve;
    write_source(out, map, declaration ? declaration->head : span);
    if (!solve->objective || span.start != solve->span.start) return;

    text_format(out, " %s ", goal_name(solve->goal));
    write_source(out, map, solve->objective->span);
}

/* The outermost call that was unrolled on the way to an origin, or ORIGIN_NONE. */
static OriginId outermost_call(const Origins *origins, OriginId id) {
    OriginId call = ORIGIN_NONE;
    for (; id != ORIGIN_NONE; id = origins->items[id].parent)
        if (origins->items[id].kind == ORIGIN_CALL) call = id;
    return call;
}

static void add_caller(Text *out, const SourceMap *map, OriginId id) {
    const Origins *origins = &map->flat->csp.origins;
    OriginId call = outermost_call(origins, id);
    if (call == ORIGIN_NONE) return;

    text_add(out, ", in ");
    write_source(out, map, origin_span(origins, call));
    text_add(out, " at ");
    origin_print_position(out, origins, map->sources, call);
}

void write_text(Text *out, const SourceMap *map, const Conjunct *conjunct) {
    const Origins *origins = &map->flat->csp.origins;
    const Declaration *declaration = defined_by(map, conjunct);
    if (declaration) text_format(out, "%s = ", declaration->name);
    write_place(out, map, origin_span(origins, conjunct->origin));
    add_caller(out, map, conjunct->origin);

    bool is_compound = declaration && declaration->type->kind == TYPE_ARRAY;
    VarId part = is_compound ? defined_part(map, conjunct, declaration) : 0;
    if (part == 0) return;
    text_add(out, ", for ");
    write_variable(out, map, part);
}

void write_conjunct(Text *out, const SourceMap *map, const Conjunct *conjunct) {
    const Origins *origins = &map->flat->csp.origins;
    if (conjunct->origin == ORIGIN_NONE && conjunct->arity == 2) {
        text_add(out, "the inferred relation of ");
        write_variable_pair(out, map, conjunct->variables[0], conjunct->variables[1]);
        return;
    }

    origin_print_position(out, origins, map->sources, conjunct->origin);
    text_add(out, ": ");
    write_text(out, map, conjunct);

    size_t length = out->length;
    text_add(out, "  (");
    if (origin_print_bindings(out, origins, conjunct->origin))
        text_add_char(out, ')');
    else
        out->length = length;
}
