/* Each action makes a study from the options, and turns what it finds into results or a verdict. */
#include "cli/studying.h"

#include <inttypes.h>

#include "cli/solving.h"
#include "wide/values.h"

static void on_trace(void *context, const Text *lines) {
    report_remark(context, lines->bytes, lines->length);
}

Study *start_study(Job *job) {
    static const Consistency levels[] = {
        [CHOSE_NODE] = LEVEL_NODE,
        [CHOSE_BOUNDS] = LEVEL_BOUNDS,
        [CHOSE_ARC] = LEVEL_ARC,
        [CHOSE_PATH] = LEVEL_PATH,
    };
    static const Algorithm algorithms[] = {
        ALGORITHM_DEFAULT,           [CHOSE_AC1] = ALGORITHM_AC1, [CHOSE_AC3] = ALGORITHM_AC3,
        [CHOSE_AC4] = ALGORITHM_AC4, [CHOSE_PC1] = ALGORITHM_PC1, [CHOSE_PC2] = ALGORITHM_PC2,
    };

    StudyOptions options = {
        .level = levels[job->options->level],
        .algorithm = algorithms[job->options->algorithm],
        .stop = job->stop,
        .context = job->report,
        .on_trace = job->options->trace ? on_trace : NULL,
    };
    return job->study = study_new(job->flat, &job->diagnostics, &options);
}

void print_fixpoint(Job *job) {
    StudyStatus status = study_propagate(start_study(job));
    if (status == STUDY_UNSATISFIABLE) warn_if_range_matters(job);
    if (status != STUDY_DONE) {
        report_verdict(job->report,
                       status == STUDY_UNSATISFIABLE ? VERDICT_UNSATISFIABLE : VERDICT_UNKNOWN);
        return;
    }

    Text domains = {0};
    study_print_domains(job->study, &domains);
    report_text(job->report, "domains", &domains);
    text_free(&domains);
}

static bool on_block(void *context, const Text *block) {
    Report *report = context;
    Text members = {0};
    if (report->options->json_stream) {
        text_add(&members, "\"output\": {\"domains\": ");
        text_add_json_string(&members, block->bytes, block->length);
        text_add(&members, "}, \"sections\": [\"domains\"]");
    }

    report_solution(report, members.length ? &members : block, false);
    text_free(&members);
    return report->solutions != report->options->solution_limit;
}

void print_solved_form(Job *job) {
    const Constraint *doubtful = doubtful_constraint(&job->flat->csp);
    if (doubtful) {
        report_undecided(job, doubtful);
        return;
    }

    StudyStatus status = study_solved_form(start_study(job), on_block, job->report);
    bool is_complete = status == STUDY_DONE || status == STUDY_UNSATISFIABLE;
    if (is_complete) warn_if_range_matters(job);
    if (is_complete)
        report_exhausted(job->report, false);
    else if (status == STUDY_FAULTY)
        job_report_fault(job, (Span){0},
                         "internal error: a block holds an assignment that is no solution");
    else
        report_verdict(job->report, VERDICT_UNKNOWN);
}

void print_drawing(Job *job) {
    const Options *options = job->options;
    if (options->drawing == CHOSE_TREE) {
        solve_job(job);
        return;
    }

    bool propagates = options->propagate || options->consistency || options->algorithm;
    Text drawing = {0};
    if (options->drawing == CHOSE_VALUES)
        study_draw_values(start_study(job), &drawing);
    else
        study_draw_network(start_study(job), propagates, &drawing);

    if (drawing.length)
        report_text(job->report, "dot", &drawing);
    else
        report_verdict(job->report, VERDICT_UNKNOWN);
    text_free(&drawing);
}

void print_effort(Job *job) {
    if (!job->study || !job->options->statistics) return;

    StudyCounts effort = study_effort(job->study);
    Figures figures = {.is_stream = job->options->json_stream};
    figures_add(&figures, "revisions", "%" PRIu64, effort.revisions);
    figures_add(&figures, "checks", "%" PRIu64, effort.checks);
    figures_add(&figures, "removals", "%" PRIu64, effort.removals);
    if (job->options->level == CHOSE_PATH)
        figures_add(&figures, "pairRemovals", "%" PRIu64, effort.pair_removals);
    report_figures(job->report, &figures);
}
