/* Putting a report together, leaving the phase, and quoting the line with a caret. */
#include "base/diagnostic.h"

#include <string.h>

#include "base/arith.h"

/* How much of a long line is shown on each side of the caret. */
enum { EXCERPT_REACH = 70 };

void diagnostics_note(Diagnostics *diagnostics, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&diagnostics->notes, format, arguments);
    va_end(arguments);
    text_add_char(&diagnostics->notes, '\n');
}

static void report(Diagnostics *diagnostics, DiagnosticKind kind, Span span) {
    Diagnostic diagnostic = {kind, span, text_string(&diagnostics->message),
                             text_string(&diagnostics->notes)};
    diagnostics->handler(diagnostics->context, &diagnostic);
    diagnostics->message.length = 0;
    diagnostics->notes.length = 0;
}

void diagnostics_warn(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&diagnostics->message, format, arguments);
    va_end(arguments);
    report(diagnostics, DIAGNOSTIC_WARNING, span);
}

_Noreturn void diagnostics_fail(Diagnostics *diagnostics, DiagnosticKind kind, Span span,
                                const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&diagnostics->message, format, arguments);
    va_end(arguments);
    report(diagnostics, kind, span);
    longjmp(*diagnostics->escape, 1);
}

bool diagnostics_attempt(Diagnostics *diagnostics, void (*phase)(void *context), void *context) {
    jmp_buf escape;
    jmp_buf *outer = diagnostics->escape;
    diagnostics->escape = &escape;
    if (setjmp(escape) != 0) {
        diagnostics->escape = outer;
        return false;
    }

    phase(context);
    diagnostics->escape = outer;
    return true;
}

static void paint(Text *out, bool colour, const char *code) {
    if (colour) text_format(out, "\033[%sm", code);
}

static void repeat(Text *out, char c, uint32_t count) {
    while (count-- > 0)
        text_add_char(out, c);
}

static void print_excerpt(Text *out, Location place, const char *at, uint32_t length, bool colour) {
    const char *line = place.line_text;
    size_t offset = (size_t)(at - line);
    bool cut_before = offset > EXCERPT_REACH;
    bool cut_after = offset + EXCERPT_REACH < place.line_length;
    const char *first = line + (cut_before ? utf8_start(line, offset - EXCERPT_REACH) : 0);
    const char *end =
        line + (cut_after ? utf8_start(line, offset + EXCERPT_REACH) : place.line_length);

    size_t margin_start = out->length;
    text_format(out, "%5u", place.line);
    uint32_t margin = (uint32_t)(out->length - margin_start);
    text_add(out, cut_before ? " | ..." : " | ");
    for (const char *c = first; c < end; c++)
        text_add_bytes(out, (unsigned char)*c < ' ' ? " " : c, 1);
    text_add(out, cut_after ? "...\n" : "\n");

    repeat(out, ' ', margin);
    text_add(out, cut_before ? " |    " : " | ");
    repeat(out, ' ', utf8_length(first, (size_t)(at - first)));
    paint(out, colour, "1;32");
    text_add_char(out, '^');
    repeat(out, '~', MAX(utf8_length(at, MIN((size_t)(end - at), length)), 1U) - 1);
    paint(out, colour, "0");
    text_add_char(out, '\n');
}

void diagnostic_print(Text *out, const Sources *sources, const Diagnostic *diagnostic,
                      bool colour) {
    Location place = sources_locate(sources, diagnostic->span);
    bool is_warning = diagnostic->kind == DIAGNOSTIC_WARNING;

    paint(out, colour, "1");
    if (place.file)
        text_format(out, "%s:%u:%u: ", place.file->name, place.line, place.column);
    else
        text_add(out, "csolve: ");
    paint(out, colour, is_warning ? "35" : "31");
    text_add(out, is_warning ? "warning: " : "error: ");
    paint(out, colour, "0");
    text_format(out, "%s\n", diagnostic->message);

    if (place.file) {
        const char *at = sources_text_of(sources, diagnostic->span);
        print_excerpt(out, place, at, diagnostic->span.length, colour);
    }

    for (const char *note = diagnostic->notes; *note;) {
        size_t length = strcspn(note, "\n") + 1;
        text_add(out, "note: ");
        text_add_bytes(out, note, length);
        note += length;
    }
}

void diagnostics_free(Diagnostics *diagnostics) {
    text_free(&diagnostics->message);
    text_free(&diagnostics->notes);
}
