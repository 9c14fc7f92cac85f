#include "cli/tuning.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"

/* This shows every uint32_t in full. */
#define NUMBER "%.10g"

static bool read_switch(const char *text, double *value) {
    static const char *const words[] = {"off", "on", "0", "1", "false", "true"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        *value = (double)(i % 2);
        if (strcmp(text, words[i]) == 0) return true;
    }
    return false;
}

static bool read_value(const Tunable *tunable, const char *text, double *value) {
    if (tunable->kind == TUNABLE_SWITCH) return read_switch(text, value);

    /* strtod would also take spaces, hexadecimal numbers and NaN. */
    const char *alphabet = tunable->kind == TUNABLE_WHOLE ? "0123456789" : "0123456789.eE+-";
    if (!*text || text[strspn(text, alphabet)]) return false;

    char *end;
    *value = strtod(text, &end);
    return !*end && *value >= tunable->least && *value <= tunable->most;
}

static void describe_range(Text *out, const Tunable *tunable) {
    if (tunable->kind == TUNABLE_SWITCH)
        text_add(out, "on or off");
    else
        text_format(out, "a %snumber from " NUMBER " to " NUMBER,
                    tunable->kind == TUNABLE_WHOLE ? "whole " : "", tunable->least, tunable->most);
}

/* Returns NULL, with a complaint in `message`, if the setting names no tunable. */
static const Tunable *find_tunable(const Tunable *table, const char *setting, Text *message) {
    Text name = {0};
    text_add_bytes(&name, setting, strcspn(setting, "="));
    Suggestion suggestion = {.wanted = text_string(&name)};

    const Tunable *found = NULL;
    for (const Tunable *row = table; row->name; row++) {
        if (row->kind != TUNABLE_HEADING && strcmp(row->name, suggestion.wanted) == 0) found = row;
        if (tunable_has_value(row)) suggestion_offer(&suggestion, row->name);
    }

    if (!found) text_format(message, "unknown tunable '%s'; ", suggestion.wanted);
    if (!found && suggestion.best) text_format(message, "did you mean %s?", suggestion.best);
    if (!found && !suggestion.best) text_add(message, "--tune help lists them");
    text_free(&name);
    return found;
}

TuningOutcome tuning_apply(const Tunable *table, const char *setting, Tunables *values,
                           Text *message) {
    const Tunable *tunable = find_tunable(table, setting, message);
    if (!tunable) return TUNING_WRONG;
    if (tunable->kind == TUNABLE_RETIRED) {
        text_format(message, "the tunable %s is retired, and has no effect", tunable->name);
        return TUNING_RETIRED;
    }

    const char *equals = strchr(setting, '=');
    double value;
    if (equals && read_value(tunable, equals + 1, &value)) {
        tunable_set(values, tunable, value);
        return TUNING_DONE;
    }

    text_format(message, "--tune %s=VALUE takes ", tunable->name);
    describe_range(message, tunable);
    if (equals) text_format(message, ", not '%s'", equals + 1);
    return TUNING_WRONG;
}

static void print_tunable(Text *out, const Tunable *tunable) {
    if (tunable->kind == TUNABLE_SWITCH)
        text_format(out, "  %s=on  (", tunable->name);
    else
        text_format(out, "  %s=" NUMBER "  (", tunable->name, tunable->standard);
    describe_range(out, tunable);
    text_format(out, ")\n      %s\n", tunable->help);
}

void tuning_print_help(const Tunable *table, Text *out) {
    text_add(out, "Usage: csolve --tune NAME=VALUE [--tune NAME=VALUE]... MODEL.mzn\n"
                  "Each tunable is shown with its default and its range.\n");
    for (const Tunable *row = table; row->name; row++) {
        if (row->kind == TUNABLE_HEADING) text_format(out, "\n%s:\n", row->name);
        if (tunable_has_value(row)) print_tunable(out, row);
    }
}
