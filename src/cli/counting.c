/* The counter of count/count.h gives the number, unless a level of consistency is asked for. */
#include "cli/counting.h"

#include "cli/cluster/part.h"
#include "cli/solving.h"
#include "cli/studying.h"
#include "count/count.h"

static bool tally(void *context, const int64_t *values) {
    (void)values;
    ++*(int64_t *)context;
    return true;
}

/* A level of consistency is a way to search, so under one the solutions are visited in turn. */
static bool count_at_level(Job *job, SolveResult *result, Text *digits) {
    int64_t count = 0;
    SolveOptions options = search_settings(job);
    options.wanted = WANT_ALL_DECLARED;
    options.context = &count;
    options.on_solution = tally;
    if (!study_solve(start_study(job), &options, result)) return false;

    text_add_int(digits, count);
    return true;
}

static bool count_at_once(Job *job, SolveResult *result, Text *digits) {
    SolveOptions options = search_settings(job);
    CountResult count = count_solutions(&job->flat->csp, &options, digits);
    *result = (SolveResult){.status = count.is_complete ? SOLVE_EXHAUSTED : SOLVE_STOPPED,
                            .statistics = count.statistics};
    return true;
}

void count_job(Job *job) {
    const Options *options = job->options;
    job->flat->csp.goal = GOAL_SATISFY;
    if (options->part.count && options->json_stream) part_announce(job, 0);
    report_search_start(job->report);
    job->report->expects_last_words = true;

    SolveResult result;
    Text digits = {0};
    if ((options->level ? count_at_level : count_at_once)(job, &result, &digits)) {
        report_count(job->report, text_string(&digits));
        conclude_search(job, &result);
    }
    text_free(&digits);
}
