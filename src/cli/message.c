/* Each function appends to a text and writes nothing, so the report can add a message whole. */
#include "cli/message.h"

#include <inttypes.h>
#include <string.h>

const char *verdict_name(Verdict verdict) {
    static const char *const names[] = {
        [VERDICT_UNKNOWN] = "UNKNOWN",
        [VERDICT_UNSATISFIABLE] = "UNSATISFIABLE",
        [VERDICT_ALL_SOLUTIONS] = "ALL_SOLUTIONS",
        [VERDICT_OPTIMAL] = "OPTIMAL_SOLUTION",
        [VERDICT_UNBOUNDED] = "UNBOUNDED",
    };
    return names[verdict];
}

static void add_line_unless_empty(Text *out, const char *line) {
    if (!*line) return;
    text_add(out, line);
    text_add_char(out, '\n');
}

static void add_time(Text *out, const Options *options, double time) {
    if (!options->output_time) return;
    if (options->json_stream)
        text_format(out, ", \"time\": %.0f", time * 1000);
    else
        text_format(out, "%% time elapsed: %.2f s\n", time);
}

void message_solution(Text *out, const Options *options, const Text *body, double time) {
    if (options->json_stream) text_add(out, "{\"type\": \"solution\", ");
    text_add_bytes(out, body->bytes, body->length);
    add_time(out, options, time);
    add_line_unless_empty(out, options->json_stream ? "}" : options->separator);
}

void message_comma(Text *out, const Options *options) {
    if (!options->json_stream) add_line_unless_empty(out, options->comma);
}

void message_verdict(Text *out, const Options *options, Verdict verdict, double time) {
    if (options->json_stream)
        text_format(out, "{\"type\": \"status\", \"status\": \"%s\"", verdict_name(verdict));
    else if (verdict == VERDICT_UNKNOWN)
        add_line_unless_empty(out, options->unknown_message);
    else if (verdict == VERDICT_UNSATISFIABLE)
        add_line_unless_empty(out, options->unsatisfiable_message);
    else if (verdict == VERDICT_UNBOUNDED)
        add_line_unless_empty(out, options->unbounded_message);
    else
        add_line_unless_empty(out, options->complete_message);

    add_time(out, options, time);
    if (options->json_stream) text_add(out, "}\n");
}

void message_count(Text *out, const Options *options, const char *digits, bool is_exact) {
    if (options->json_stream)
        text_format(out, "{\"type\": \"count\", \"count\": \"%s\", \"exact\": %s}\n", digits,
                    is_exact ? "true" : "false");
    else
        text_format(out, "%s%s\n", is_exact ? "" : ">= ", digits);
}

void message_text(Text *out, const Options *options, const char *type, const Text *lines) {
    if (!options->json_stream) {
        text_add_bytes(out, lines->bytes, lines->length);
        return;
    }

    text_format(out, "{\"type\": \"%s\", \"text\": ", type);
    text_add_json_string(out, lines->bytes, lines->length);
    text_add(out, "}\n");
}

void message_location(Text *out, const Sources *sources, Span span) {
    Location first = sources_locate(sources, span);
    Location last = first;
    if (span.length > 0) {
        last = sources_locate(sources, (Span){span.start + span.length, 0});
        last.column -= last.column > 1;
    }

    text_add(out, "\"location\": {\"filename\": ");
    text_add_json_string(out, first.file->name, strlen(first.file->name));
    text_format(out,
                ", \"firstLine\": %u, \"firstColumn\": %u, \"lastLine\": %u, \"lastColumn\": %u}",
                first.line, first.column, last.line, last.column);
}

void message_diagnostic(Text *out, const Sources *sources, const Diagnostic *diagnostic) {
    static const char *const kinds[] = {
        [DIAGNOSTIC_INPUT_ERROR] = "error",
        [DIAGNOSTIC_SYNTAX_ERROR] = "syntax error",
        [DIAGNOSTIC_TYPE_ERROR] = "type error",
        [DIAGNOSTIC_EVALUATION_ERROR] = "evaluation error",
        [DIAGNOSTIC_ASSERTION_ERROR] = "assertion failed",
    };

    if (diagnostic->kind == DIAGNOSTIC_WARNING)
        text_add(out, "{\"type\": \"warning\", ");
    else
        text_format(out, "{\"type\": \"error\", \"what\": \"%s\", ", kinds[diagnostic->kind]);

    if (diagnostic->span.start) {
        message_location(out, sources, diagnostic->span);
        text_add(out, ", ");
    }

    Text message = {0};
    text_format(&message, "%s\n%s", diagnostic->message, diagnostic->notes);
    text_add(out, "\"message\": ");
    text_add_json_string(out, message.bytes, message.length - 1);
    text_add(out, "}\n");
    text_free(&message);
}

void message_trace(Text *out, const char *section, const char *bytes, size_t length) {
    text_add(out, "{\"type\": \"trace\", \"section\": ");
    text_add_json_string(out, section, strlen(section));
    text_add(out, ", \"message\": ");
    text_add_json_string(out, bytes, length);
    text_add(out, "}\n");
}

void figures_add(Figures *figures, const char *name, const char *format, ...) {
    Text *text = &figures->text;
    if (figures->is_stream) {
        text_add(text, text->length ? ", " : "{\"type\": \"statistics\", \"statistics\": {");
        text_format(text, "\"%s\": ", name);
    } else {
        text_format(text, "%%%%%%mzn-stat: %s=", name);
    }

    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, format, arguments);
    va_end(arguments);
    if (!figures->is_stream) text_add_char(text, '\n');
}

static void add_count(void *figures, const char *name, uint64_t value) {
    figures_add(figures, name, "%" PRIu64, value);
}

void figures_add_search(Figures *figures, const Statistics *statistics, bool is_verbose) {
    if (statistics->has_objective)
        figures_add(figures, "objective", "%" PRId64, statistics->objective);
    if (statistics->has_bound)
        figures_add(figures, "objectiveBound", "%" PRId64, statistics->bound);
    counters_visit(&statistics->counts, is_verbose, add_count, figures);
    profile_visit(&statistics->profile, add_count, figures);
}

void figures_end(Figures *figures) {
    text_add(&figures->text, figures->is_stream ? "}}\n" : "%%%mzn-stat-end\n");
}
