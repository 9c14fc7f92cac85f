#include "csp/origin.h"

Span origin_span(const Origins *origins, OriginId id) {
    for (; id != ORIGIN_NONE; id = origins->items[id].parent)
        if (origins->items[id].kind != ORIGIN_BINDING) return origins->items[id].span;
    return (Span){0};
}

void origin_print_position(Text *out, const Origins *origins, const Sources *sources, OriginId id) {
    Location place = sources_locate(sources, origin_span(origins, id));
    if (!place.file) return;

    for (const char *c = place.file->name; *c; c++)
        text_add_char(out, (char)((unsigned char)*c < ' ' ? ' ' : *c));
    text_format(out, ":%u:%u", place.line, place.column);
}

bool origin_print_bindings(Text *out, const Origins *origins, OriginId id) {
    IndexVec path = {0};
    for (; id != ORIGIN_NONE; id = origins->items[id].parent)
        if (origins->items[id].kind == ORIGIN_BINDING) VEC_PUSH(&path, id);

    bool any = path.count > 0;
    while (path.count > 0) {
        const Origin *origin = &origins->items[VEC_POP(&path)];
        text_format(out, "%s = ", origin->binding.name);
        if (origin->binding.label)
            text_add(out, origin->binding.label);
        else
            text_add_int(out, origin->binding.value);
        if (path.count > 0) text_add(out, ", ");
    }
    VEC_FREE(&path);
    return any;
}
