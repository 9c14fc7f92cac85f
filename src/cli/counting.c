/* The counter of count/count.h gives the number. But the solutions are visited in turn under a
 * level of consistency, which is a way to search, and where each must be seen to be decided. */
#include "cli/counting.h"

#include "cli/cluster/part.h"
#include "cli/solving.h"
#include "cli/studying.h"
#include "count/count.h"
#include "wide/values.h"

typedef struct {
    RangeWatch watch;
    int64_t count;
} Tally;

static bool add_one(void *context, const int64_t *values) {
    Tally *tally = context;
    if (range_watch_solution(&tally->watch, values) != SOLUTION_PRINTED) return false;
    tally->count++;
    return true;
}

static bool count_in_turn(Job *job, Tally *tally, SolveResult *result, Text *digits) {
    SolveOptions options = search_settings(job);
    options.wanted = WANT_ALL_DECLARED;
    options.context = tally;
    options.on_solution = add_one;
    if (!job->options->level)
        *result = solve(&job->flat->csp, &options);
    else if (!study_solve(start_study(job), &options, result))
        return false;

    text_add_int(digits, tally->count);
    return true;
}

static bool count_at_once(Job *job, SolveResult *result, Text *digits) {
    /* An annotation may put a result that saturates first, and halving that refutes too little. */
    if (job->flat->csp.definitions) job->flat->csp.plan.phases.count = 0;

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
    Tally tally = {.watch.job = job};
    bool visits = options->level || doubtful_constraint(&job->flat->csp);
    if (visits ? count_in_turn(job, &tally, &result, &digits)
               : count_at_once(job, &result, &digits)) {
        report_count(job->report, text_string(&digits));
        conclude_search(&tally.watch, &result);
    }
    range_watch_free(&tally.watch);
    text_free(&digits);
}
