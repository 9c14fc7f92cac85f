/* Errors and warnings of evaluation. Each is placed in the user's own text, even if it arose in
 * the library, and has notes on the loop variables and calls that were in force. */
#include "eval/machine.h"
#include "eval/show.h"

enum { MOST_BINDINGS = 8, LONGEST_BINDING = 40, MOST_CALLS = 3, MOST_WARNINGS = 20 };

bool eval_is_library(const Evaluator *evaluator, Span span) {
    const SourceFile *file = sources_file_of(evaluator->diagnostics->sources, span);
    return !file || file->is_library;
}

const Expr *eval_user_call(const Evaluator *evaluator, Span span) {
    if (!eval_is_library(evaluator, span)) return NULL;
    for (const Step *step = evaluator->step; step; step = step->outer)
        if (step->call && !eval_is_library(evaluator, step->call->span)) return step->call;
    return NULL;
}

Span eval_user_span(const Evaluator *evaluator, Span span) {
    const Expr *call = eval_user_call(evaluator, span);
    return call ? call->span : span;
}

static bool is_worth_showing(const Evaluator *evaluator, const Step *step) {
    if (!step->variable || step->variable->is_hidden) return false;
    if (step->value->kind == VALUE_ARRAY || !value_is_fixed(*step->value)) return false;
    return !eval_is_library(evaluator, step->variable->span);
}

static void note_binding(Evaluator *evaluator, Text *notes, const Step *step) {
    text_format(notes, "%s = ", step->variable->name);
    size_t start = notes->length;
    show_value(evaluator, notes, *step->value, step->variable->type);
    if (notes->length - start <= LONGEST_BINDING) return;

    notes->length = start;
    text_add(notes, "...");
}

static void note_bindings(Evaluator *evaluator, Text *notes) {
    const Step *shown[MOST_BINDINGS];
    uint32_t count = 0;
    for (const Step *step = evaluator->step; step && count < MOST_BINDINGS; step = step->outer)
        if (is_worth_showing(evaluator, step)) shown[count++] = step;

    if (count > 0) text_add(notes, "with ");
    while (count > 0) {
        note_binding(evaluator, notes, shown[--count]);
        text_add(notes, count > 0 ? ", " : "\n");
    }
}

static void note_calls(const Evaluator *evaluator, Text *notes) {
    const Expr *last = NULL;
    uint32_t count = 0;
    for (const Step *step = evaluator->step; step && count < MOST_CALLS; step = step->outer) {
        const Expr *call = step->call;
        if (!call || call == last || call->call.function->is_library) continue;

        Location place = sources_locate(evaluator->diagnostics->sources, call->span);
        if (!place.file) continue;
        text_format(notes, "in the call of '%s' at %s:%u:%u\n", call->call.function->name,
                    place.file->name, place.line, place.column);
        last = call;
        count++;
    }
}

static void record(Evaluator *evaluator, Span span, const char *format, va_list arguments) {
    Undefinedness *undefined = &evaluator->undefined;
    undefined->span = eval_user_span(evaluator, span);
    undefined->message.length = undefined->notes.length = 0;
    text_vformat(&undefined->message, format, arguments);
    note_bindings(evaluator, &undefined->notes);
    note_calls(evaluator, &undefined->notes);
}

/* Hands the recorded notes to the diagnostics, and returns the message. */
static const char *recorded(Evaluator *evaluator) {
    text_add(&evaluator->diagnostics->notes, text_string(&evaluator->undefined.notes));
    return text_string(&evaluator->undefined.message);
}

_Noreturn static void fail_as_recorded(Evaluator *evaluator, DiagnosticKind kind) {
    const char *message = recorded(evaluator);
    evaluator->step = NULL;
    diagnostics_fail(evaluator->diagnostics, kind, evaluator->undefined.span, "%s", message);
}

#define RECORD(evaluator, span, format)                                                            \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        record(evaluator, span, format, arguments);                                                \
        va_end(arguments);                                                                         \
    } while (0)

_Noreturn void eval_fail_at(Evaluator *evaluator, DiagnosticKind kind, Span span,
                            const char *format, ...) {
    RECORD(evaluator, span, format);
    fail_as_recorded(evaluator, kind);
}

_Noreturn void eval_fail(Evaluator *evaluator, const Expr *expr, const char *format, ...) {
    RECORD(evaluator, expr->span, format);
    fail_as_recorded(evaluator, DIAGNOSTIC_EVALUATION_ERROR);
}

Value eval_undefined_at(Evaluator *evaluator, Span span, const char *format, ...) {
    RECORD(evaluator, span, format);
    return value_undefined();
}

Value eval_undefined(Evaluator *evaluator, const Expr *expr, const char *format, ...) {
    RECORD(evaluator, expr->span, format);
    return value_undefined();
}

_Noreturn void eval_fail_undefined(Evaluator *evaluator) {
    fail_as_recorded(evaluator, DIAGNOSTIC_EVALUATION_ERROR);
}

bool eval_first_warning_at(Evaluator *evaluator, Span span) {
    if (evaluator->warned.count == MOST_WARNINGS) return false;
    VEC_EACH (start, &evaluator->warned)
        if (*start == span.start) return false;

    VEC_PUSH(&evaluator->warned, span.start);
    return true;
}

void eval_warn_undefined(Evaluator *evaluator) {
    Span span = evaluator->undefined.span;
    if (eval_first_warning_at(evaluator, span))
        diagnostics_warn(evaluator->diagnostics, span,
                         "%s, which makes the enclosing Boolean false", recorded(evaluator));
}

_Noreturn void eval_fail_too_deep(Evaluator *evaluator, const Expr *expr) {
    evaluator->guard.floor = 0; /* Printing the bindings needs a little more stack. */
    eval_fail(evaluator, expr, "the recursion is too deep; does it ever end?");
}

_Noreturn void eval_stop(Evaluator *evaluator) {
    evaluator->has_stopped = true;
    evaluator->step = NULL;
    longjmp(*evaluator->diagnostics->escape, 1);
}
