/* Each question about the range is a small CSP of its own (wide/ray.h, wide/beyond.h), which is
 * solved on the side. A model in which everything has bounds asks none. */
#include "cli/range.h"

#include <string.h>

#include "base/big.h"
#include "base/memory.h"
#include "base/tunables.h"
#include "network/source_map.h"
#include "wide/beyond.h"
#include "wide/ray.h"
#include "wide/values.h"

/* An objective this far out, with no bound in sight, is not believed to be optimal. */
#define FAR_OBJECTIVE (INT64_C(1) << 60)

typedef struct {
    const Csp *csp;
    int64_t *values;
} SideSearch;

static bool keep_solution(void *context, const int64_t *values) {
    SideSearch *side = context;
    if (undecided_constraint(side->csp, values)) return false;

    side->values = NEW_ARRAY(int64_t, side->csp->variables.count);
    memcpy(side->values, values, side->csp->variables.count * sizeof *values);
    return false;
}

/* Leaves a solution in `values`, to be freed, or else NULL. */
static SolveStatus solve_on_the_side(const Job *job, const Csp *csp, uint64_t work_limit,
                                     int64_t **values) {
    SideSearch side = {.csp = csp};
    SolveOptions options = {.stop = job->stop,
                            .work_limit = work_limit,
                            .context = &side,
                            .on_solution = keep_solution};
    SolveStatus status = solve(csp, &options).status;
    *values = side.values;
    return status;
}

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

/* Gives the caller the solution of the job's CSP that has these values of the unconfined one. */
static SolveResult complete_solution(const FlatModel *flat, const int64_t *values,
                                     const SolveOptions *options) {
    Csp fixed;
    csp_borrow(&fixed, &flat->csp);
    for (VarId var = 0; var < flat->unconfined->variables.count; var++)
        fixed.variables.items[var].domain = intset_range(&fixed.arena, values[var], values[var]);

    SolveResult result = solve(&fixed, options);
    csp_free(&fixed);
    return result;
}

SolveResult solve_within_limit_first(const Job *job, const SolveOptions *options) {
    const FlatModel *flat = job->flat;
    Csp within;
    if (flat->csp.goal != GOAL_SATISFY || options->wanted != WANT_ONE || options->parts > 1 ||
        options->known || !solutions_within_limit(&within, flat->unconfined, &flat->csp))
        return solve(&flat->csp, options);

    SideSearch side = {.csp = &within};
    SolveOptions first = *options;
    first.context = &side;
    first.on_solution = keep_solution;
    first.on_progress = NULL;
    SolveResult result = solve(&within, &first);
    csp_free(&within);
    if (!side.values && result.status != SOLVE_EXHAUSTED) return result;

    Counters earlier = result.statistics.counts;
    result =
        side.values ? complete_solution(flat, side.values, options) : solve(&flat->csp, options);
    counters_add(&earlier, &result.statistics.counts);
    result.statistics.counts = earlier;
    free(side.values);
    return result;
}

static void report_error(Job *job, Span span, const char *message, const char *notes) {
    Diagnostic diagnostic = {DIAGNOSTIC_EVALUATION_ERROR, span, message, notes};
    report_diagnostic(job->report, &job->sources, &diagnostic);
}

void report_undecided(Job *job, const Constraint *constraint) {
    Text message = {0};
    text_format(&message, "integer overflow: deciding this takes a value of more than %d bits",
                BIG_BITS);
    report_error(job, origin_span(&job->flat->csp.origins, constraint->origin),
                 text_string(&message), "smaller domains for its operands would avoid this\n");
    text_free(&message);
}

void report_uncountable(Job *job, VarId var, const char *circumstance) {
    Text message = {0};
    text_add(&message, "cannot count the values of ");
    Span span = name_variable(&message, job, var);
    text_format(&message, " %s", circumstance);
    report_error(job, span, text_string(&message),
                 "it may depend on a local variable; declaring that at the top level would avoid "
                 "this\n");
    text_free(&message);
}

static void report_wide_objective(Job *job) {
    report_error(job, job->model->solve.objective->span,
                 "the best value of the objective is not inside the range -2^62..2^62",
                 "dividing the objective by a constant would avoid this\n");
}

static void conclude_unbounded(Job *job, VarId runaway) {
    Text name = {0};
    Span span = name_variable(&name, job, runaway);
    diagnostics_note(&job->diagnostics,
                     "%s can run away to infinity; is a constraint on it missing?",
                     text_string(&name));
    diagnostics_warn(&job->diagnostics, span, "the objective has no limit");
    report_verdict(job->report, VERDICT_UNBOUNDED);
    text_free(&name);
}

static void conclude_without_optimum(Job *job, VarId culprit) {
    Text name = {0};
    Span span = name_variable(&name, job, culprit);
    diagnostics_note(&job->diagnostics,
                     "nothing else was found to stop %s; is a constraint on it missing?",
                     text_string(&name));
    diagnostics_warn(&job->diagnostics, span,
                     "the objective may have no limit: it improves until a value reaches the end "
                     "of the range -2^62..2^62");
    report_verdict(job->report, VERDICT_UNKNOWN);
    text_free(&name);
}

static void warn_of_range(Job *job, VarId culprit) {
    Text name = {0};
    Span span = name_variable(&name, job, culprit);
    diagnostics_note(&job->diagnostics,
                     "a 'var int' lies within -2^62..2^62, and %s would need more",
                     text_string(&name));
    diagnostics_warn(&job->diagnostics, span, "the answer rests on the range of %s",
                     text_string(&name));
    text_free(&name);
}

typedef struct {
    VarId culprit;     /* Some solution needs this limited variable past the limit, or it is 0. */
    bool is_ruled_out; /* It was shown that no solution does. */
} Excess;

/* One part of a problem does not search, since it does not know what the others find. */
static Excess find_excess(const Job *job, Beyond *beyond) {
    if (beyond->forced != 0 || beyond->suspects.count == 0 || job->options->part.count > 1)
        return (Excess){beyond->forced, beyond->suspects.count == 0};

    int64_t *values;
    beyond_confine(beyond);
    uint64_t work =
        tunables.range_work + job->report->statistics.counts.work / tunables.range_share;
    bool is_exhausted = solve_on_the_side(job, &beyond->csp, work, &values) == SOLVE_EXHAUSTED;
    Excess excess = {values ? beyond_culprit(beyond, values) : 0, is_exhausted};
    free(values);
    return excess;
}

void warn_if_range_matters(Job *job) {
    if (!job->flat->unconfined) return;

    Beyond beyond;
    beyond_init(&beyond, job->flat->unconfined, &job->flat->csp, NULL);
    VarId culprit = find_excess(job, &beyond).culprit;
    if (culprit != 0) warn_of_range(job, culprit);
    beyond_free(&beyond);
}

/* Looks for a ray from the latest solution. */
static bool prove_unbounded(RangeWatch *watch) {
    const FlatModel *flat = watch->job->flat;
    if (!watch->latest) return false;
    for (VarId var = 0; var < flat->unconfined->variables.count; var++)
        if (csp_is_saturated(&flat->csp, var, watch->latest[var])) return false;

    RayProblem ray;
    int64_t *step;
    ray_problem_init(&ray, flat->unconfined, watch->latest);
    solve_on_the_side(watch->job, &ray.csp, tunables.range_work, &step);
    watch->is_unbounded = step != NULL;
    if (step) watch->runaway = ray_runaway(&ray, flat->unconfined, step);

    free(step);
    ray_problem_free(&ray);
    return watch->is_unbounded;
}

/* A ray is looked for from the first, second, fourth and so on of the solutions. */
SolutionUse range_watch_solution(RangeWatch *watch, const int64_t *values) {
    const FlatModel *flat = watch->job->flat;
    const Csp *csp = &flat->csp;
    if (!flat->unconfined) return SOLUTION_PRINTED;

    watch->undecided = undecided_constraint(csp, values);
    if (watch->undecided) return SOLUTION_ENDS_SEARCH;
    if (csp->goal == GOAL_SATISFY) return SOLUTION_PRINTED;

    VarId objective = ref_var(csp->objective);
    if (csp_is_saturated(csp, objective, values[objective])) return SOLUTION_SKIPPED;
    if (!csp_is_open(csp, csp->objective, csp->goal == GOAL_MAXIMIZE ? 1 : -1))
        return SOLUTION_PRINTED;

    if (!watch->latest) watch->latest = NEW_ARRAY(int64_t, csp->variables.count);
    memcpy(watch->latest, values, flat->unconfined->variables.count * sizeof *values);
    uint64_t earlier = watch->solutions++;
    bool is_due = (earlier & watch->solutions) == 0;
    return is_due && prove_unbounded(watch) ? SOLUTION_ENDS_SEARCH : SOLUTION_PRINTED;
}

/* No solution within the range beats the best. */
static void conclude_at_best(RangeWatch *watch, int64_t best) {
    Job *job = watch->job;
    const Csp *csp = &job->flat->csp;
    bool saturates = csp_is_saturated(csp, ref_var(csp->objective), best);

    Beyond beyond;
    beyond_init(&beyond, job->flat->unconfined, csp, &best);
    Excess excess = find_excess(job, &beyond);
    VarId culprit = excess.culprit;
    bool is_in_doubt = beyond.is_cost_endless && !excess.is_ruled_out &&
                       (culprit != 0 || wide_abs(best) >= FAR_OBJECTIVE);

    if (is_in_doubt && prove_unbounded(watch)) {
        conclude_unbounded(job, watch->runaway);
    } else if (is_in_doubt) {
        conclude_without_optimum(job, culprit != 0 ? culprit : beyond.suspects.items[0]);
    } else if (saturates) {
        report_wide_objective(job);
    } else {
        if (culprit != 0) warn_of_range(job, culprit);
        report_exhausted(job->report, true);
    }
    beyond_free(&beyond);
}

/* Returns false, after concluding the run, unless it is proved that no solution was left out for
 * its cost. */
static bool confirm_that_none_costs_more(Job *job) {
    Csp rest;
    if (!job_limits_cost(job) || !solutions_past_cost_limit(&rest, job->flat->unconfined))
        return true;

    int64_t *values;
    SolveStatus status = solve_on_the_side(job, &rest, 0, &values);
    if (values)
        report_wide_objective(job);
    else if (status != SOLVE_EXHAUSTED)
        report_verdict(job->report, VERDICT_UNKNOWN);

    free(values);
    csp_free(&rest);
    return status == SOLVE_EXHAUSTED;
}

static void conclude_exhausted(RangeWatch *watch, const Statistics *statistics) {
    Job *job = watch->job;
    if (!job->flat->unconfined) {
        report_exhausted(job->report, job->flat->csp.goal != GOAL_SATISFY);
    } else if (statistics->has_objective) {
        conclude_at_best(watch, statistics->objective);
    } else if (confirm_that_none_costs_more(job)) {
        warn_if_range_matters(job);
        report_exhausted(job->report, false);
    }
}

void range_watch_conclude(RangeWatch *watch, const SolveResult *result) {
    Job *job = watch->job;
    if (watch->undecided)
        report_undecided(job, watch->undecided);
    else if (watch->is_unbounded || result->status == SOLVE_UNBOUNDED)
        conclude_unbounded(job, watch->is_unbounded ? watch->runaway : result->runaway);
    else if (result->status == SOLVE_EXHAUSTED)
        conclude_exhausted(watch, &result->statistics);
    else
        report_verdict(job->report, VERDICT_UNKNOWN);
}

void range_watch_free(RangeWatch *watch) {
    free(watch->latest);
}
