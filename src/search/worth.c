/* Until the relaxation has been tried, a model earns it a trial by having few constraints whose
 * rows are known to be weak. Then two things count: how much of the gap to the best solution its
 * bound closes, and how many conflicts it finds that propagation misses. A bound that closes nearly
 * all of the gap is enough by itself. A weaker one also needs the conflicts, since each node costs
 * as much as hundreds of plain ones. */
#include "search/worth.h"

#include <math.h>

#include "base/tunables.h"

Evidence first_evidence(const RelaxedProblem *problem, uint64_t trial_length) {
    double promise = pow(1 - weak_share(problem->posting->csp), tunables.worth_linearity);
    promise *= problem->has_cost ? tunables.worth_on_trial : tunables.worth_on_trial_to_satisfy;
    return (Evidence){.promise = promise,
                      .trial_length = (double)trial_length,
                      .has_cost = problem->has_cost,
                      .least_cost = (double)problem->least_cost,
                      .best_cost = INFINITY};
}

void note_conflicts(Evidence *evidence, double others, bool has_failed) {
    if (others > 0) evidence->failures *= pow(1 - 1.0 / tunables.worth_window, others);
    if (has_failed) evidence->failures += (1 - evidence->failures) / tunables.worth_window;
}

static double proven_worth(const Evidence *evidence) {
    double failures = evidence->failures,
           pruning = tunables.worth_of_conflicts * failures * sqrt(failures);
    if (!evidence->has_cost) return pruning * failures * failures / 2;

    double gain = evidence->has_bound ? evidence->bound - evidence->least_cost : 0;
    if (gain <= 0) return pruning / 10;

    double closed = fmin(gain / fmax(evidence->best_cost - evidence->least_cost, 1), 1);
    double strength = pow(closed, tunables.worth_scepticism);
    return pruning + strength * fmin(2 * failures + pow(strength, 4), 1);
}

double worth_of(const Evidence *evidence) {
    double promise = evidence->promise / (1 + evidence->trial_work / evidence->trial_length);
    if (evidence->is_tried) promise *= fmin(3 * evidence->failures, 1);
    return fmin(fmax(promise, proven_worth(evidence)), 1);
}
