#include "cli/range.h"

#include "network/narrator.h"

/* Adds the variable's name in quotes, or else a phrase. Returns its place in the source. */
static Span name_variable(Text *out, const Job *job, VarId var) {
    const Csp *csp = &job->flat->csp;
    Narrator narrator;
    narrator_init(&narrator, job->flat, &job->sources);
    if (narrator.named[var])
        text_format(out, "'%s'", narrator.named[var]->name);
    else
        text_add(out, "a variable here");
    narrator_free(&narrator);
    return origin_span(&csp->origins, csp->variables.items[var].origin);
}

void conclude_unbounded(Job *job, VarId runaway) {
    Text name = {0};
    Span span = name_variable(&name, job, runaway);
    diagnostics_note(&job->diagnostics,
                     "%s can run away to infinity; is a constraint on it missing?",
                     text_string(&name));
    diagnostics_warn(&job->diagnostics, span, "the objective has no limit");
    report_verdict(job->report, VERDICT_UNBOUNDED);
    text_free(&name);
}
