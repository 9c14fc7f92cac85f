/* The counter of count/count.h gives the number. But the solutions are visited in turn under a
 * level of consistency, which is a way to search, and where each must be seen to be decided, and
 * where only the true value of a variable that saturates may tell two apart. */
#include "cli/counting.h"

#include "cli/cluster/part.h"
#include "cli/seen.h"
#include "cli/solving.h"
#include "cli/studying.h"
#include "count/count.h"
#include "wide/values.h"

typedef struct {
    RangeWatch watch;
    int64_t count;
    bool compares_true_values;
    Seen seen;
    VarId
        too_large; /* If it is not 0, its value was too large to compare, which ended the count. */
} Tally;

static bool is_new_solution(Tally *tally, const int64_t *values) {
    const Csp *csp = &tally->watch.job->flat->csp;
    VEC(Bounds) key = {0};
    VarId inexact = 0;
    for (VarId var = 0; var < csp->variables.count; var++) {
        if (!csp->variables.items[var].declared) continue;

        Bounds value = true_value(csp, var, values);
        if (value.min != value.max) inexact = var;
        VEC_PUSH(&key, value);
    }

    bool is_new = seen_add(&tally->seen, (const char *)key.items, key.count * sizeof *key.items);
    if (!is_new) tally->too_large = inexact;
    VEC_FREE(&key);
    return is_new;
}

static bool add_one(void *context, const int64_t *values) {
    Tally *tally = context;
    if (range_watch_solution(&tally->watch, values) != SOLUTION_PRINTED) return false;

    tally->count += !tally->compares_true_values || is_new_solution(tally, values);
    return tally->too_large == 0;
}

static bool count_in_turn(Job *job, Tally *tally, SolveResult *result, Text *digits) {
    SolveOptions options = search_settings(job);
    options.wanted = tally->compares_true_values ? WANT_ALL_SHOWN : WANT_ALL_DECLARED;
    options.context = tally;
    options.on_solution = add_one;
    if (!job->options->level)
        *result = solve(&job->flat->csp, &options);
    else if (!study_solve(start_study(job), &options, result))
        return false;

    if (tally->too_large != 0)
        report_uncountable(job, tally->too_large, "that are this far past 2^62");
    text_add_int(digits, tally->count);
    return tally->too_large == 0;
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
    VarId ambiguous = show_what_tells_solutions_apart(&job->flat->csp);
    if (ambiguous != 0 && options->part.count > 1) {
        report_uncountable(job, ambiguous, "past 2^62 in parts");
        return;
    }

    if (options->part.count && options->json_stream) part_announce(job, 0);
    report_search_start(job->report);
    job->report->expects_last_words = true;

    SolveResult result;
    Text digits = {0};
    Tally tally = {.watch.job = job, .compares_true_values = ambiguous != 0};
    bool visits = options->level || ambiguous != 0 || doubtful_constraint(&job->flat->csp);
    if (visits ? count_in_turn(job, &tally, &result, &digits)
               : count_at_once(job, &result, &digits)) {
        report_count(job->report, text_string(&digits));
        conclude_search(&tally.watch, &result);
    }
    range_watch_free(&tally.watch);
    seen_free(&tally.seen);
    text_free(&digits);
}
