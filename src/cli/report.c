/* A run is concluded once, by whichever comes first: its verdict, an error, or the watchdog.
 * Pending results are flushed before any remark, so that the two keep their order on a terminal. */
#include "cli/report.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"

enum { FLUSH_SIZE = 1 << 16 };

static void lock(Report *report) {
    pthread_mutex_lock(&report->lock);
}

static void unlock(Report *report) {
    pthread_mutex_unlock(&report->lock);
}

static void erase_progress_line(Report *report) {
    if (report->has_progress_line) fputs("\r\033[K", stderr);
    report->has_progress_line = false;
}

static void flush(Report *report) {
    if (report->sink.pending.length == 0) return;
    erase_progress_line(report);
    sink_flush(&report->sink);
}

static void release_held_solution(Report *report) {
    erase_progress_line(report);
    if (report->held.length) sink_write(&report->sink, &report->held);
    report->held.length = 0;
}

/* Flushes the best solution when memory runs out. The lock is recursive, since that may happen
 * while it is held. It is never released. */
static void write_last_words(void *context) {
    Report *report = context;
    lock(report);
    release_held_solution(report);
    sink_flush(&report->sink);
}

void report_open(Report *report, const Options *options) {
    *report = (Report){
        .options = options,
        .start = clock_seconds(),
        .sink = sink_open(options->output_path),
    };

    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&report->lock, &attributes);
    pthread_mutexattr_destroy(&attributes);
    memory_on_exhaustion(write_last_words, report);
    if (options->action == ACTION_COUNT) report_count(report, "0");
}

ExitStatus report_close(Report *report) {
    memory_on_exhaustion(NULL, NULL);
    erase_progress_line(report);
    sink_close(&report->sink);
    text_free(&report->message);
    text_free(&report->held);
    text_free(&report->count);
    pthread_mutex_destroy(&report->lock);
    return report->status;
}

double report_time(const Report *report) {
    return clock_seconds() - report->start;
}

void report_result(Report *report, const Text *lines) {
    lock(report);
    if (report->sink.pending.length + lines->length < FLUSH_SIZE) {
        text_add_bytes(&report->sink.pending, lines->bytes, lines->length);
    } else {
        erase_progress_line(report);
        sink_write(&report->sink, lines);
    }
    unlock(report);
}

void report_text(Report *report, const char *type, const Text *lines) {
    Text message = {0};
    message_text(&message, report->options, type, lines);
    report_result(report, &message);
    text_free(&message);
}

void report_count(Report *report, const char *digits) {
    lock(report);
    report->count.length = 0;
    text_add(&report->count, digits);
    report->solutions = strcmp(digits, "0") != 0;
    unlock(report);
}

void report_solution(Report *report, const Text *body, bool hold) {
    const Options *options = report->options;
    double time = options->output_time ? report_time(report) : 0;

    lock(report);
    report->message.length = 0;
    if (report->solutions > 0 && !hold) message_comma(&report->message, options);
    message_solution(&report->message, options, body, time);

    if (hold) {
        Text spare = report->held;
        report->held = report->message;
        report->message = spare;
        report->solutions = 1;
    } else {
        report_result(report, &report->message);
        report->solutions++;
    }
    unlock(report);
}

void report_figures(Report *report, Figures *figures) {
    figures_end(figures);
    report_result(report, &figures->text);
    text_free(&figures->text);
}

void report_search_start(Report *report) {
    report_log(report, "searching");
    lock(report);
    report->is_searching = true;
    report->search_start = report_time(report);
    unlock(report);
}

void report_progress(Report *report, const Statistics *statistics) {
    lock(report);
    report->statistics = *statistics;
    unlock(report);
}

void report_remark(Report *report, const char *bytes, size_t length) {
    if (length == 0) return;
    lock(report);
    flush(report);
    erase_progress_line(report);
    fwrite(bytes, 1, length, stderr);
    report->is_mid_line = bytes[length - 1] != '\n';
    unlock(report);
}

void report_log(Report *report, const char *format, ...) {
    if (!report->options->verbose) return;

    Text line = {0};
    text_format(&line, "csolve: %.3f s: ", report_time(report));
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&line, format, arguments);
    va_end(arguments);
    text_add_char(&line, '\n');
    report_remark(report, line.bytes, line.length);
    text_free(&line);
}

static bool wants_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    return is_capable_terminal(STDERR_FILENO) && !(refusal && *refusal);
}

void report_diagnostic(Report *report, const Sources *sources, const Diagnostic *diagnostic) {
    Text text = {0};
    if (report->options->json_stream) {
        message_diagnostic(&text, sources, diagnostic);
        report_result(report, &text);
    } else {
        diagnostic_print(&text, sources, diagnostic, wants_colour());
        report_remark(report, text.bytes, text.length);
    }
    text_free(&text);

    if (diagnostic->kind != DIAGNOSTIC_WARNING) report_end(report, STATUS_FAULTY_INPUT);
}

void report_problem(Report *report, DiagnosticKind kind, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);

    Diagnostic diagnostic = {.kind = kind, .message = text_string(&message), .notes = ""};
    report_diagnostic(report, &(Sources){0}, &diagnostic);
    text_free(&message);
}

static void add_final_figures(Report *report) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);

    Figures figures = {.is_stream = report->options->json_stream};
    figures_add_search(&figures, &report->statistics, report->options->verbose);
    if (!report->count.length) {
        figures_add(&figures, "solutions", "%" PRIu64, report->statistics.solutions);
        figures_add(&figures, "nSolutions", "%" PRIu64, report->solutions);
    }
    figures_add(&figures, "peakMem", "%.1f", (double)usage.ru_maxrss / 1024);
    figures_add(&figures, "solveTime", "%.6f", report_time(report) - report->search_start);
    report_figures(report, &figures);
}

void report_end(Report *report, ExitStatus status) {
    lock(report);
    bool is_error = status == STATUS_FAULTY_INPUT || status == STATUS_INTERNAL;
    if (!report->is_concluded || (is_error && report->status != STATUS_INTERNAL))
        report->status = status;
    release_held_solution(report);
    report->is_concluded = true;
    unlock(report);
}

static ExitStatus status_of(const Report *report, Verdict verdict) {
    if (!report->options->exit_status) return STATUS_OK;
    if (verdict == VERDICT_UNBOUNDED) return STATUS_SATISFIABLE;
    if (verdict == VERDICT_UNKNOWN) return report->solutions ? STATUS_SATISFIABLE : STATUS_OK;
    return verdict == VERDICT_UNSATISFIABLE ? STATUS_UNSATISFIABLE : STATUS_COMPLETE;
}

/* In plain text a count stands alone. */
static void add_verdict(Report *report, Verdict verdict) {
    const Options *options = report->options;
    Text *message = &report->message;
    bool is_count = report->count.length > 0, is_known = verdict != VERDICT_UNKNOWN;

    message->length = 0;
    if (is_count) message_count(message, options, text_string(&report->count), is_known);
    if ((is_known || report->solutions == 0) && (!is_count || options->json_stream))
        message_verdict(message, options, verdict, report_time(report));
    report_result(report, message);
}

void report_verdict(Report *report, Verdict verdict) {
    lock(report);
    if (!report->is_concluded) {
        if (verdict == VERDICT_UNBOUNDED) report->held.length = 0; /* no solution is the best */
        report_end(report, status_of(report, verdict));
        report->verdict = verdict;
        add_verdict(report, verdict);
        if (report->options->statistics && report->is_searching) add_final_figures(report);
    }
    unlock(report);
}

void report_exhausted(Report *report, bool has_objective) {
    Verdict complete = has_objective ? VERDICT_OPTIMAL : VERDICT_ALL_SOLUTIONS;
    report_verdict(report, report->solutions ? complete : VERDICT_UNSATISFIABLE);
}

static void draw_progress_line(Report *report) {
    const Statistics *statistics = &report->statistics;
    Text line = {0};
    text_format(&line, "\r%.1f s, ", report_time(report));
    if (report->is_searching)
        text_format(&line, "%" PRIu64 " conflicts", statistics->counts.conflicts);
    else
        text_add(&line, "working");

    if (statistics->has_objective)
        text_format(&line, ", best %" PRId64, statistics->objective);
    else if (report->solutions)
        text_format(&line, ", %" PRIu64 " solutions", report->solutions);
    if (statistics->has_bound) text_format(&line, ", bound %" PRId64, statistics->bound);

    fprintf(stderr, "%s\033[K", text_string(&line));
    report->has_progress_line = true;
    text_free(&line);
}

void report_tick(Report *report, bool draw_progress) {
    lock(report);
    flush(report);
    if (!report->is_concluded) sink_check_reader(&report->sink);
    if (draw_progress && !report->is_mid_line) draw_progress_line(report);
    unlock(report);
}

_Noreturn void report_abandon(Report *report) {
    lock(report);
    report_verdict(report, VERDICT_UNKNOWN);
    erase_progress_line(report);
    sink_close(&report->sink);
    _Exit((int)report->status);
}
