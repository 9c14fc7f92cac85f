/* Errors and warnings about the user's input.
 *
 * A phase reports to a handler, which decides on the format. An error then jumps to the escape
 * that the phase's entry point set up, so whatever a phase allocates must be reachable from
 * there: in an arena, or in a struct that the entry point frees. */
#pragma once

#include <setjmp.h>

#include "base/source.h"
#include "base/text.h"

typedef enum {
    DIAGNOSTIC_WARNING,
    DIAGNOSTIC_INPUT_ERROR, /* a file that cannot be found or read */
    DIAGNOSTIC_SYNTAX_ERROR,
    DIAGNOSTIC_TYPE_ERROR,
    DIAGNOSTIC_EVALUATION_ERROR,
    DIAGNOSTIC_ASSERTION_ERROR,
} DiagnosticKind;

typedef struct {
    DiagnosticKind kind;
    Span span;
    const char *message;
    const char *notes; /* each ends with a newline */
} Diagnostic;

typedef struct {
    const Sources *sources;
    void (*handler)(void *context, const Diagnostic *diagnostic);
    void *context;
    jmp_buf *escape;
    Text message, notes; /* of the diagnostic being put together */
} Diagnostics;

/* Adds a note to the error or warning that is reported next. */
void diagnostics_note(Diagnostics *diagnostics, const char *format, ...) PRINTF_LIKE(2, 3);
void diagnostics_warn(Diagnostics *diagnostics, Span span, const char *format, ...)
    PRINTF_LIKE(3, 4);
_Noreturn void diagnostics_fail(Diagnostics *diagnostics, DiagnosticKind kind, Span span,
                                const char *format, ...) PRINTF_LIKE(4, 5);

/* Runs `phase` with an escape of its own. Returns false if it ended with an error. */
bool diagnostics_attempt(Diagnostics *diagnostics, void (*phase)(void *context), void *context);

/* The form for people: position, message, the line with a caret, and the notes. */
void diagnostic_print(Text *out, const Sources *sources, const Diagnostic *diagnostic, bool colour);

void diagnostics_free(Diagnostics *diagnostics);
