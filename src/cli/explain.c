#include "cli/explain.h"

#include <string.h>

/* A line break in a file's name would end the comment. */
static void add_within_line(Text *out, const char *text) {
    for (; *text; text++)
        text_add_bytes(out, *text == '\n' || *text == '\r' ? " " : text, 1);
}

static void print_comments(Text *out, const Sources *sources, const Conflict *conflict) {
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
    if (!conflict->is_minimal)
        text_add(out, conflict->count ? "% stopped: this set may not be minimal\n"
                                      : "% stopped before a conflict was found\n");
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

/* Returns false after an error. A stop while compiling leaves the conflict empty. */
static bool find_conflict(Job *job, Conflict *conflict) {
    if (!job_flatten(job, CHOSE_ARC)) return stop_requested(job->stop);

    StudyOptions options = {.level = LEVEL_ARC, .stop = job->stop};
    job->study = study_new(job->flat, &job->diagnostics, &options);
    report_log(job->report, "looking for a conflict");
    if (study_why(job->study, conflict)) return true;

    job_report_fault(job, (Span){0}, "internal error: the model has a solution after all");
    return false;
}

void explain(Job *job) {
    Conflict conflict = {.given = ""};
    job->report->expects_last_words = true;
    if (!find_conflict(job, &conflict)) return;

    Text text = {0};
    (job->options->json_stream ? print_message : print_comments)(&text, &job->sources, &conflict);
    report_result(job->report, &text);
    text_free(&text);
}
