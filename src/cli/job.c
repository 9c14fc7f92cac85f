/* The phases in order: load, check, flatten, and then the step of the action that was asked for.
 * Diagnostics and the model's traces go to the report. */
#include "cli/job.h"

#include "base/memory.h"
#include "cli/counting.h"
#include "cli/explain.h"
#include "cli/solving.h"
#include "cli/studying.h"
#include "csp/print.h"
#include "engine/audit.h"
#include "network/source_map.h"
#include "types/check.h"

/* The first compilation narrows domains as it goes, and ends at a contradiction. So the second may
 * meet an error that the first did not. */
static void report_recompiling_error(Job *job, Diagnostic error) {
    Text notes = {0};
    text_format(&notes, "%s--why compiles the whole model again, from its declared domains\n",
                error.notes);
    error.notes = text_string(&notes);
    report_diagnostic(job->report, &job->sources, &error);
    text_free(&notes);
}

static void on_diagnostic(void *context, const Diagnostic *diagnostic) {
    Job *job = context;
    if (!job->is_recompiling)
        report_diagnostic(job->report, &job->sources, diagnostic);
    else if (diagnostic->kind != DIAGNOSTIC_WARNING)
        report_recompiling_error(job, *diagnostic);
}

/* Plain `trace` has no section, and goes to standard error. So does text that would otherwise
 * become part of a drawing. */
static void on_trace(void *context, const char *section, const char *bytes, size_t length) {
    Job *job = context;
    if (job->is_recompiling) return;
    if (!section || (job->options->drawing && !job->options->json_stream)) {
        report_remark(job->report, bytes, length);
        return;
    }

    Text text = {0};
    if (job->options->json_stream)
        message_trace(&text, section, bytes, length);
    else
        text_add_bytes(&text, bytes, length);
    report_result(job->report, &text);
    text_free(&text);
}

LoadOptions job_load_options(const Job *job) {
    const Options *options = job->options;
    return (LoadOptions){
        .inputs = options->inputs.items,
        .input_count = options->inputs.count,
        .include_directories = options->include_directories.items,
        .include_directory_count = options->include_directories.count,
        .stop = job->stop,
    };
}

static bool load(Job *job) {
    LoadOptions load_options = job_load_options(job);
    report_log(job->report, "reading");
    job->program = program_load(&load_options, &job->sources, &job->diagnostics);
    return job->program != NULL;
}

static bool check(Job *job) {
    CheckOptions check_options = {
        .without_data = job->options->action == ACTION_CHECK_MODEL,
        .stop = job->stop,
    };
    report_log(job->report, "checking types");
    job->model = model_check(job->program, &check_options, &job->diagnostics);
    return job->model != NULL;
}

static void report_size(Job *job) {
    const Csp *csp = &job->flat->csp;
    report_log(job->report, "the CSP has %u variables and %u constraints", csp->variables.count,
               csp->constraints.count);
    if (!job->options->statistics) return;

    Figures figures = {.is_stream = job->options->json_stream};
    figures_add(&figures, "flatIntVars", "%u", csp->variables.count);
    figures_add(&figures, "flatIntConstraints", "%u", csp->constraints.count);
    figures_add(&figures, "method", "\"%s\"", goal_name(csp->goal));
    figures_add(&figures, "flatTime", "%.6f", report_time(job->report));
    report_figures(job->report, &figures);
}

static void discard_csp(Job *job) {
    if (CHECKED) audit_name_origins(NULL, NULL);
    if (job->study) study_free(job->study);
    if (job->flat) flat_model_free(job->flat);
    free(job->flat);
    job->study = NULL;
    job->flat = NULL;
}

/* A part without a solution would have to search all the others for one that was left out. */
bool job_limits_cost(const Job *job) {
    return job->options->action == ACTION_SOLVE && job->options->part.count <= 1 &&
           !job->is_recompiling;
}

bool job_flatten(Job *job, Choice level) {
    job->is_recompiling = job->flat != NULL;
    FlattenOptions flatten_options = {
        .isolated = level != 0,
        .ignores_holes = level == CHOSE_BOUNDS,
        .counts_variables =
            (level != 0 && level != CHOSE_ARC) || job->options->drawing == CHOSE_NETWORK,
        .shares_globals = job->is_recompiling,
        .limits_cost = job_limits_cost(job),
        .seed = job->options->seed,
        .stop = job->stop,
        .on_trace = on_trace,
        .context = job,
    };
    discard_csp(job);

    report_log(job->report, "flattening");
    job->flat = NEW(FlatModel);
    if (CHECKED) audit_name_origins(&job->flat->csp.origins, &job->sources);
    return flatten(job->flat, job->model, &flatten_options, &job->diagnostics) == FLATTEN_DONE;
}

void job_report_fault(Job *job, Span span, const char *message) {
    Diagnostic diagnostic = {
        DIAGNOSTIC_EVALUATION_ERROR, span, message,
        "this is a fault in csolve; --no-presolve or --no-learn may avoid it\n"};
    report_end(job->report, STATUS_INTERNAL);
    report_diagnostic(job->report, &job->sources, &diagnostic);
}

static void print_csp(Job *job) {
    if (!job->options->print_csp) return;

    const Csp *csp = &job->flat->csp;
    SourceMap map;
    source_map_init(&map, job->flat, &job->sources);
    const char **names = NEW_ARRAY(const char *, csp->variables.count);
    for (VarId var = 0; var < csp->variables.count; var++)
        if (map.named[var]) names[var] = map.named[var]->name;

    Text text = {0};
    csp_print(&text, &(CspPrinter){csp, &job->sources, names});
    report_text(job->report, "csp", &text);

    text_free(&text);
    free(names);
    source_map_free(&map);
}

/* Returns false if a phase failed or was stopped. */
static bool perform(Job *job) {
    static void (*const steps[])(Job * job) = {
        [ACTION_SOLVE] = solve_job,
        [ACTION_COUNT] = count_job,
        [ACTION_SOLVED_FORM] = print_solved_form,
        [ACTION_PROPAGATE] = print_fixpoint,
        [ACTION_DRAW] = print_drawing,
        [ACTION_DRY_RUN] = print_csp,
    };
    const Options *options = job->options;

    if (!load(job) || !check(job)) return false;
    if (!steps[options->action]) return true;
    if (!job_flatten(job, options->level)) return false;
    report_size(job);

    steps[options->action](job);
    print_effort(job);
    if (options->why && job->report->verdict == VERDICT_UNSATISFIABLE) explain(job);
    return true;
}

void job_run(Job *job) {
    job->diagnostics = (Diagnostics){
        .sources = &job->sources,
        .handler = on_diagnostic,
        .context = job,
    };

    /* An error or an answer has concluded the report already. */
    if (perform(job))
        report_end(job->report, STATUS_OK);
    else
        report_verdict(job->report, VERDICT_UNKNOWN);
    report_log(job->report, "done");
}

void job_free(Job *job) {
    discard_csp(job);
    model_free(job->model);
    program_free(job->program);
    diagnostics_free(&job->diagnostics);
    sources_free(&job->sources);
}
