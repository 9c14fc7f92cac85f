/* A section's text is that of its items in turn, except that a JSON section has only its first. */
#include "output/sections.h"

#include <string.h>

static bool is_listed(const char *name, const char *list) {
    size_t length = strlen(name);
    for (;;) {
        const char *end = strchrnul(list, ',');
        if ((size_t)(end - list) == length && memcmp(list, name, length) == 0) return true;
        if (!*end) return false;
        list = end + 1;
    }
}

static bool is_enabled(const char *name, const OutputOptions *options) {
    if (options->not_sections && is_listed(name, options->not_sections)) return false;
    return !options->only_sections || is_listed(name, options->only_sections);
}

static const char *section_name(Sections *sections, const OutputItem *item) {
    if (!item->section) return "default";

    Value name = eval_item(sections->flat->evaluator, item->section);
    return arena_string(&sections->arena, name.string, name.count);
}

/* The section that a further text goes to. NULL, after a warning, if it has no room for one. */
static Section *section_for(Sections *sections, const char *name, bool is_json, Span span,
                            const OutputOptions *options) {
    VEC_EACH (section, &sections->list) {
        if (strcmp(section->name, name) != 0) continue;
        if (!is_json && !section->is_json) return section;

        diagnostics_warn(evaluator_diagnostics(sections->flat->evaluator), span,
                         "this output is left out: the JSON section '%s' can have only one", name);
        return NULL;
    }

    VEC_PUSH(&sections->list,
             (Section){.name = name, .is_json = is_json, .is_enabled = is_enabled(name, options)});
    return &VEC_LAST(&sections->list);
}

void sections_prepare(Sections *sections, FlatModel *flat, const OutputOptions *options) {
    sections->flat = flat;
    VEC_EACH (text, &evaluator_late_output(flat->evaluator)->texts) {
        Section *section =
            section_for(sections, text->section, text->is_json, text->text->span, options);
        if (section) VEC_PUSH(&section->late_texts, text);
    }
    VEC_EACH (item, &evaluator_model(flat->evaluator)->outputs) {
        Section *section = section_for(sections, section_name(sections, item), item->is_json,
                                       item->text->span, options);
        if (section) VEC_PUSH(&section->items, item->text);
    }
}

bool sections_have_text(const Sections *sections) {
    VEC_EACH (section, &sections->list)
        if (!section->is_json) return true;
    return false;
}

void section_print(const Section *section, Evaluator *evaluator, Text *out) {
    VEC_EACH (text, &section->late_texts) {
        Value string = late_text_value(evaluator, *text);
        text_add_bytes(out, string.string, string.count);
    }
    VEC_EACH (item, &section->items) {
        const Array *strings = eval_item(evaluator, *item).array;
        for (uint32_t i = 0; i < strings->count; i++) {
            Value string = array_item(strings, i);
            text_add_bytes(out, string.string, string.count);
        }
    }
    if (section->is_json) text_add_char(out, '\n');
}

void sections_free(Sections *sections) {
    VEC_EACH (section, &sections->list) {
        VEC_FREE(&section->late_texts);
        VEC_FREE(&section->items);
        text_free(&section->text);
    }
    VEC_FREE(&sections->list);
    arena_free(&sections->arena);
}
