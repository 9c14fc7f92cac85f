/* Each solution is rendered to text, dropped if that text has been printed before, and then given
 * to the report: to print now, or to hold until a better one comes. */
#include "cli/solving.h"

#include <inttypes.h>

#include "base/contract.h"
#include "cli/cluster/part.h"
#include "cli/known_file.h"
#include "cli/seen.h"
#include "cli/studying.h"
#include "output/output.h"
#include "syntax/flatzinc.h"

typedef struct {
    Job *job;
    Output *output;
    Output *plain_output; /* for a part's stream, which also has the text that --merge prints */

    uint64_t limit;  /* how many solutions are wanted; 0 for all */
    uint64_t passed; /* how many a drawn search has gone by */
    bool holds;      /* only the last solution is printed */
    bool filters;    /* a text may repeat, and should not */
    IntVec known;    /* This is empty unless a known solution is given. */
    Seen seen;
    RangeWatch watch;
    IntVec unprintable; /* This is the best solution, if it has a value too large to print. */
    uint64_t found;     /* This counts the solutions, printed or not. */
    const char *tactic; /* This found the latest one. */
    Text body;
} Solving;

static OutputMode output_mode(const Options *options) {
    if (options->output_mode == CHOSE_DZN) return OUTPUT_DZN;
    if (options->output_mode == CHOSE_JSON) return OUTPUT_JSON;

    VEC_EACH (input, &options->inputs)
        if (input->kind == INPUT_MODEL && is_flatzinc_path(input->path)) return OUTPUT_FLATZINC;
    return OUTPUT_ITEM;
}

static Output *new_output(const Job *job, bool is_stream) {
    const Options *options = job->options;
    OutputOptions output_options = {
        .mode = output_mode(options),
        .with_objective = options->output_objective,
        .with_output_item = options->output_output_item,
        .only_sections = options->only_sections,
        .not_sections = options->not_sections,
        .is_stream = is_stream,
    };
    return output_new(job->flat, &output_options);
}

static uint64_t solutions_wanted(const Options *options, Goal goal) {
    if (goal != GOAL_SATISFY) return 0;
    if (options->solution_limit != NO_SOLUTION_LIMIT) return options->solution_limit;
    return options->all_solutions || options->all_satisfaction ? 0 : 1;
}

static bool prepare(Solving *solving) {
    const Job *job = solving->job;
    const Options *options = job->options;
    Goal goal = job->flat->csp.goal;

    if (CHECKED && options->known_solution && !read_known_solution(solving->job, &solving->known))
        return false;

    solving->output = new_output(job, options->json_stream);
    if (!solving->output) return false;
    if (options->part.count && options->json_stream) {
        solving->plain_output = new_output(job, false);
        if (!solving->plain_output) return false;
    }

    solving->limit = solutions_wanted(options, goal);
    solving->holds = goal != GOAL_SATISFY && !options_want_intermediate(options);
    solving->filters = !options->non_unique && !solving->holds &&
                       (goal != GOAL_SATISFY || !output_is_one_to_one(solving->output));
    return true;
}

static bool render(Solving *solving, const int64_t *values) {
    solving->body.length = 0;
    if (!output_solution(solving->output, values, &solving->body)) return false;
    if (!solving->plain_output) return true;

    Text text = {0};
    bool rendered = output_solution(solving->plain_output, values, &text);
    part_add_solution_members(&solving->body, &solving->job->flat->csp, values, &text);
    text_free(&text);
    return rendered;
}

/* With an objective the last text printed must be the best, so only a run of equal ones counts. */
static bool is_repeat(Solving *solving) {
    const Text *body = &solving->body;
    if (!seen_add(&solving->seen, body->bytes, body->length)) return true;

    if (solving->job->flat->csp.goal != GOAL_SATISFY) {
        seen_free(&solving->seen);
        seen_add(&solving->seen, body->bytes, body->length);
    }
    return false;
}

/* A value that is too large to print is an error only if no better solution follows. */
static bool puts_off_unprintable(Solving *solving, const int64_t *values) {
    solving->unprintable.count = 0;
    if (output_can_print(solving->output, values)) return false;

    for (VarId var = 0; var < solving->job->flat->csp.variables.count; var++)
        VEC_PUSH(&solving->unprintable, values[var]);
    return true;
}

static bool on_solution(void *context, const int64_t *values) {
    Solving *solving = context;
    Report *report = solving->job->report;
    const Csp *csp = &solving->job->flat->csp;
    SolutionUse use = range_watch_solution(&solving->watch, values);
    if (use != SOLUTION_PRINTED) return use == SOLUTION_SKIPPED;
    if (csp->goal != GOAL_SATISFY && puts_off_unprintable(solving, values)) return true;
    if (!render(solving, values)) return false;

    if (!solving->filters || !is_repeat(solving))
        report_solution(report, &solving->body, solving->holds);
    report_log(report, "solution %" PRIu64 " found by %s", ++solving->found, solving->tactic);
    if (csp->goal != GOAL_SATISFY)
        report_log(report, "objective %" PRId64, ref_value(csp->objective, values));
    return report->solutions != solving->limit;
}

static void on_progress(void *context, const Statistics *statistics) {
    const Solving *solving = context;
    report_progress(solving->job->report, statistics);
}

SolveOptions search_settings(const Job *job) {
    const Options *options = job->options;
    return (SolveOptions){
        .free_search = options->free_search,
        .no_learning = options->no_learning,
        .no_presolve = options->no_presolve,
        .profiles = options->statistics && options->verbose,
        .seed = options->seed,
        .threads = (uint32_t)options->threads,
        .part = options->part.count ? options->part.index - 1 : 0,
        .parts = options->part.count,
        .stop = job->stop,
    };
}

static SolveOptions solve_options(Solving *solving, bool (*take)(void *, const int64_t *)) {
    const Job *job = solving->job;
    SolveOptions options = search_settings(job);
    if (job->flat->csp.goal == GOAL_SATISFY && solving->limit != 1)
        options.wanted = job->options->non_unique ? WANT_ALL_DECLARED : WANT_ALL_SHOWN;
    options.known = solving->known.items;
    options.context = solving;
    options.on_solution = take;
    options.tactic = &solving->tactic;
    options.on_progress = on_progress;
    return options;
}

void conclude_search(RangeWatch *watch, const SolveResult *result) {
    Job *job = watch->job;
    const Csp *csp = &job->flat->csp;
    report_progress(job->report, &result->statistics);

    if (result->status == SOLVE_FAULTY)
        job_report_fault(job, origin_span(&csp->origins, result->culprit),
                         "internal error: search gave an assignment that breaks this constraint");
    else
        range_watch_conclude(watch, result);
}

static void search(Solving *solving) {
    Job *job = solving->job;
    if (solving->plain_output) part_announce(job, solving->limit);
    report_search_start(job->report);

    SolveOptions options = solve_options(solving, on_solution);
    SolveResult result;
    if (!job->options->level)
        result = solve_within_limit_first(job, &options);
    else if (!study_solve(start_study(job), &options, &result))
        return;

    bool is_final = result.status == SOLVE_EXHAUSTED && solving->unprintable.count > 0;
    if (!is_final || render(solving, solving->unprintable.items))
        conclude_search(&solving->watch, &result);
}

static bool pass_solution(void *context, const int64_t *values) {
    Solving *solving = context;
    (void)values;
    return ++solving->passed != solving->limit;
}

static void draw_search(Solving *solving) {
    Job *job = solving->job;
    SolveOptions options = solve_options(solving, pass_solution);
    SolveResult result;
    Text drawing = {0};

    job->report->expects_last_words = true;
    if (study_draw_tree(start_study(job), &options, &result, &drawing)) {
        report_text(job->report, "dot", &drawing);
        if (result.status == SOLVE_FAULTY) conclude_search(&solving->watch, &result);
    }
    text_free(&drawing);
}

void solve_job(Job *job) {
    Solving solving = {.job = job, .watch.job = job};
    if (prepare(&solving)) (job->options->action == ACTION_DRAW ? draw_search : search)(&solving);

    output_free(solving.output);
    output_free(solving.plain_output);
    VEC_FREE(&solving.known);
    VEC_FREE(&solving.unprintable);
    range_watch_free(&solving.watch);
    seen_free(&solving.seen);
    text_free(&solving.body);
}
