/* The relaxation earns as much work as each plain run took to decide nothing, or only its least
 * share of that while it is doubted. A turn of its own that decides the question costs it nothing,
 * so it keeps going while it succeeds. The turns that fail double in length, so a programme of any
 * size is solved in the end. */
#include "search/relaxed_turns.h"

#include "base/tunables.h"

/* Branching on the relaxation's point also finds the solutions of tight problems. */
static Outcome take_turn(Search *search, uint64_t work) {
    RelaxedSearch *relaxed = &search->relaxed;
    if (!search_propagate_root(search) || !relaxed_prepare(relaxed, work)) return OUTCOME_PAUSED;

    Style style = search->style;
    search->style = STYLE_RELAXATION;
    search->work_limit = MIN(search->work_limit, search->engine->counts.work + work);
    relaxed_switch(relaxed, RELAXING_ALWAYS);
    Outcome outcome = search_run(search, tunables.support_restart);
    relaxed_switch(relaxed, RELAXING_NEVER);
    search->style = style;
    return outcome;
}

Outcome offer_relaxed_turn(RelaxedTurns *turns, Search *search, uint64_t fruitless_work) {
    if (!relaxed_is_due(&search->relaxed)) return OUTCOME_PAUSED;

    double share = turns->is_doubted ? tunables.relaxation_least_share : 1;
    turns->credit += share * (double)fruitless_work;
    if (turns->credit < 0) return OUTCOME_PAUSED;

    const Counters *counts = &search->engine->counts;
    uint64_t work = counts->work, conflicts = counts->conflicts;
    Outcome outcome = take_turn(search, MAX(2 * turns->turn_work, search->relaxed.first_work));
    turns->is_doubted =
        outcome == OUTCOME_PAUSED && counts->conflicts - conflicts >= tunables.support_restart;
    if (outcome == OUTCOME_PAUSED) {
        turns->turn_work = counts->work - work;
        turns->credit -= (double)turns->turn_work;
    }
    return outcome;
}
