/* The model is compiled again with its conjuncts kept apart, and each conflict is printed as soon
 * as it is found: as comments, or as a message of the stream. */
#include "cli/explain.h"

#include <string.h>

typedef struct {
    Job *job;
    bool has_printed;
} Explanation;

/* A line break in a file's name would end the comment. */
static void add_within_line(Text *out, const char *text) {
    for (; *text; text++)
        text_add_bytes(out, *text == '\n' || *text == '\r' ? " " : text, 1);
}

static void print_comments(Text *out, const Sources *sources, const Conflict *conflict,
                           bool is_first) {
    if (conflict->count == 0 && !conflict->is_minimal) {
        text_add(out, is_first ? "% stopped before a conflict was found\n"
                               : "% stopped: there may be more conflicts\n");
        return;
    }

    if (!is_first) text_add(out, "% another conflict:\n");
    for (uint32_t i = 0; i < conflict->count; i++) {
        const Culprit *culprit = &conflict->culprits[i];
        Location place = sources_locate(sources, culprit->span);

        text_add(out, "% ");
        if (place.file) {
            add_within_line(out, place.file->name);
            text_format(out, ":%u:%u: ", place.line, place.column);
        }
        text_add(out, culprit->text);
        if (*culprit->bindings) text_format(out, "  (%s)", culprit->bindings);
        text_add_char(out, '\n');
    }

    if (*conflict->given) text_format(out, "%% given %s\n", conflict->given);
    if (!conflict->is_minimal) text_add(out, "% stopped: this set may not be minimal\n");
}

static void add_member(Text *out, const char *name, const char *value) {
    text_format(out, "\"%s\": ", name);
    text_add_json_string(out, value, strlen(value));
}

static void print_message(Text *out, const Sources *sources, const Conflict *conflict) {
    text_format(out, "{\"type\": \"conflict\", \"minimal\": %s, ",
                conflict->is_minimal ? "true" : "false");
    add_member(out, "given", conflict->given);
    text_add(out, ", \"constraints\": [");

    for (uint32_t i = 0; i < conflict->count; i++) {
        const Culprit *culprit = &conflict->culprits[i];
        text_add(out, i ? ", {" : "{");
        if (culprit->span.start) {
            message_location(out, sources, culprit->span);
            text_add(out, ", ");
        }
        add_member(out, "text", culprit->text);
        text_add(out, ", ");
        add_member(out, "bindings", culprit->bindings);
        text_add_char(out, '}');
    }
    text_add(out, "]}\n");
}

static void print_conflict(void *context, const Conflict *conflict) {
    Explanation *explanation = context;
    Job *job = explanation->job;

    Text text = {0};
    if (job->options->json_stream)
        print_message(&text, &job->sources, conflict);
    else
        print_comments(&text, &job->sources, conflict, !explanation->has_printed);
    report_result(job->report, &text);
    text_free(&text);
    explanation->has_printed = true;
}

void explain(Job *job) {
    Explanation explanation = {.job = job};
    job->report->expects_last_words = true;
    if (!job_flatten(job, CHOSE_ARC)) {
        if (stop_requested(job->stop)) print_conflict(&explanation, &(Conflict){.given = ""});
        return;
    }

    StudyOptions options = {.level = LEVEL_ARC, .stop = job->stop};
    job->study = study_new(job->flat, &job->diagnostics, &options);
    report_log(job->report, "looking for a conflict");
    if (!study_why(job->study, print_conflict, &explanation))
        job_report_fault(job, (Span){0},
                         "from its declared domains the model has a solution: an internal error, "
                         "unless its meaning depends on lb, ub, dom or is_fixed");
}
