/* All that a run tells its user: results on the sink, and remarks on standard error.
 *
 * The solver's threads and the watchdog share one report. Each call takes its lock and adds whole
 * messages, so output never interleaves, and a run can be concluded at any moment. Results are
 * written when 64 kB are pending, and at each tick of the watchdog. */
#pragma once

#include <pthread.h>

#include "cli/message.h"
#include "cli/sink.h"
#include "cli/status.h"

typedef struct {
    const Options *options;
    double start;

    pthread_mutex_t lock;
    Sink sink;
    Text message; /* the solution being put together */
    Text held;    /* the best solution, if it is to be printed only at the end */
    /* This counts those printed or held. For a count, it only says whether there are any. */
    uint64_t solutions;
    Text count; /* in decimal, if the answer is a count */
    bool is_concluded;
    Verdict verdict;
    ExitStatus status;

    bool is_searching;
    double search_start;
    Statistics statistics; /* the latest */

    /* The running phase will print an answer of its own when it is stopped, so the watchdog gives
     * it time. */
    atomic_bool expects_last_words;

    bool has_progress_line; /* it is on the terminal now */
    bool is_mid_line;       /* other text on standard error has not ended its line */
} Report;

/* The report must not move afterwards. */
void report_open(Report *report, const Options *options);
/* Writes what is pending, and frees the report. */
ExitStatus report_close(Report *report);

/* Seconds since the report was opened. */
double report_time(const Report *report);

/* Adds whole lines to the results. */
void report_result(Report *report, const Text *lines);
/* The same, in a message of this type for a stream. */
void report_text(Report *report, const char *type, const Text *lines);
/* Makes the answer a count. The verdict prints it, and says whether it is exact. */
void report_count(Report *report, const char *digits);
/* `body` is as for message_solution. If `hold`, it replaces the solution held before. */
void report_solution(Report *report, const Text *body, bool hold);
/* Ends the block, adds it to the results, and frees it. */
void report_figures(Report *report, Figures *figures);
void report_search_start(Report *report);
/* The state of the search, for the progress line and the final statistics. */
void report_progress(Report *report, const Statistics *statistics);

/* Writes to standard error. */
void report_remark(Report *report, const char *bytes, size_t length);
/* A line on standard error, with -v. */
void report_log(Report *report, const char *format, ...) PRINTF_LIKE(2, 3);
void report_diagnostic(Report *report, const Sources *sources, const Diagnostic *diagnostic);
/* An error or warning that has no place in a source. */
void report_problem(Report *report, DiagnosticKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* Each of the next three prints the held solution and settles the exit status. Only the first
 * call counts, except that an error still changes the status. */

/* With VERDICT_UNKNOWN, a line is printed only if there was no solution. */
void report_verdict(Report *report, Verdict verdict);
/* As report_verdict, for a search that has left nothing out. */
void report_exhausted(Report *report, bool has_objective);
void report_end(Report *report, ExitStatus status);

/* For the watchdog: flushes, and redraws the progress line if it is wanted. */
void report_tick(Report *report, bool draw_progress);
/* Concludes that the answer is unknown, unless there is a verdict, and ends the process. */
_Noreturn void report_abandon(Report *report);
