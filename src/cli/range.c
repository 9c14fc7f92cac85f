#include "cli/range.h"

#include "network/source_map.h"

/* Adds the variable's name in quotes, or else a phrase. Returns its place in the source. */
static Span name_variable(Text *out, const Job *job, VarId var) {
    const Csp *csp = &job->flat->csp;
    SourceMap map;
    source_map_init(&map, job->flat, &job->sources);
    if (map.named[var])
        text_format(out, "'%s'", map.named[var]->name);
    else
        text_add(out, "a variable here");
    source_map_free(&map);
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
