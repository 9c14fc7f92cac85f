/* Most counts gain nothing from the relaxation, so it runs only on evidence: when one branch has
 * turned out to be empty, and that took longer than a run does. Refuting the other branch is taken
 * to save as much again. The parent is then often an empty branch too, so the counter climbs out of
 * an infeasible region at one run for each level.
 *
 * Like a learned clause, a deduction follows from the whole CSP, so the cache stays sound. */
#include "count/pruning.h"

#include "base/tunables.h"

/* The counter never returns to the root, so the programme is built before it is known to help. */
void pruner_init(Pruner *pruner, const Posting *posting) {
    const Engine *engine = posting->engine;
    uint64_t size = engine->booleans.count + engine->integers.count +
                    engine->clauses.arena.count / 4 + posting->csp->constraints.count;
    if (!tunables.relaxation || !engine->explains || size > tunables.count_relaxed_size ||
        weak_share(posting->csp) > tunables.count_weak_share)
        return;

    pruner->relaxation = relaxation_new(&(RelaxedProblem){.posting = posting});
    engine_propagate(posting->engine); /* A new propagator starts in the queue. */
    pruner->run_work = pruner->relaxation->programme.entries;
    pruner->credit = -tunables.relaxation_delay * (double)pruner->run_work;
}

void pruner_free(Pruner *pruner) {
    if (pruner->relaxation) relaxation_free(pruner->relaxation);
}

bool pruner_propagate(Pruner *pruner, uint64_t wasted_work) {
    if (!pruner->relaxation || wasted_work <= pruner->run_work) return true;

    const Counters *counts = &pruner->relaxation->programme.engine->counts;
    uint64_t before = counts->work;
    double allowance = pruner->credit + tunables.count_relaxed_share * (double)before;
    if (allowance < 0) return true;

    bool is_consistent =
        relaxation_propagate(pruner->relaxation, wasted_work + (uint64_t)allowance);
    uint64_t cost = counts->work - before;
    pruner->run_work = (3 * pruner->run_work + cost) / 4;
    pruner->credit += (is_consistent ? 0 : (double)wasted_work) - (double)cost;
    return is_consistent;
}
