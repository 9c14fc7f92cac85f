/* The messages of MiniZinc's output protocol, as plain text or, with --json-stream, as one JSON
 * object a line. Times are in seconds since the start. */
#pragma once

#include "base/diagnostic.h"
#include "cli/options.h"
#include "search/solve.h"

typedef enum {
    VERDICT_UNKNOWN,
    VERDICT_UNSATISFIABLE,
    VERDICT_ALL_SOLUTIONS,
    VERDICT_OPTIMAL,
    VERDICT_UNBOUNDED,
} Verdict;

/* Its name in a status message. */
const char *verdict_name(Verdict verdict);

/* `body` is the solution's text or, for a stream, the members of its message. */
void message_solution(Text *out, const Options *options, const Text *body, double time);
/* What stands between two solutions. */
void message_comma(Text *out, const Options *options);
void message_verdict(Text *out, const Options *options, Verdict verdict, double time);

/* The line of --count. */
void message_count(Text *out, const Options *options, const char *digits, bool is_exact);
/* Lines that a stream wraps in a message of this type. */
void message_text(Text *out, const Options *options, const char *type, const Text *lines);

/* These two exist only in a stream. */
void message_diagnostic(Text *out, const Sources *sources, const Diagnostic *diagnostic);
void message_trace(Text *out, const char *section, const char *bytes, size_t length);
/* The member `"location": {...}` for a span that is somewhere. */
void message_location(Text *out, const Sources *sources, Span span);

/* A block of statistics that is being built. Set `is_stream`, add figures, and then end it. */
typedef struct {
    bool is_stream;
    Text text;
} Figures;

/* The value is a number or a quoted word. */
void figures_add(Figures *figures, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);
/* If `is_verbose`, this adds every counter and the profile. */
void figures_add_search(Figures *figures, const Statistics *statistics, bool is_verbose);
void figures_end(Figures *figures);
