/* The relaxation must pay its way. Its share of the work follows its worth, and it is not built
 * until that share of the work so far would pay for building it. So an easy model never meets it,
 * and one on which it is useless loses a few per cent. */
#include "search/relaxed.h"

#include <math.h>

#include "base/tunables.h"

/* Even the smallest model counts as this large, since a programme has fixed costs. */
enum { LEAST_SIZE = 2000 };

void relaxed_init(RelaxedSearch *relaxed, Brancher *brancher, const Posting *posting) {
    const Engine *engine = brancher->engine;
    bool has_cost = !engine->refuted && !operand_is_fixed(engine, brancher->cost);
    uint64_t size = engine->booleans.count + engine->integers.count +
                    engine->clauses.arena.count / 4 + posting->csp->constraints.count;
    *relaxed = (RelaxedSearch){
        .problem = {posting, NULL, has_cost, brancher->cost, operand_lower(engine, brancher->cost)},
        .brancher = brancher,
        .first_work = tunables.relaxation_first_work * (size + LEAST_SIZE),
        .next_preparation = UINT64_MAX};

    bool is_allowed = tunables.relaxation && engine->explains && !engine->keeps_history;
    relaxed->start_work = is_allowed
                              ? (uint64_t)(tunables.relaxation_delay * (double)relaxed->first_work)
                              : UINT64_MAX;
}

void relaxed_free(RelaxedSearch *relaxed) {
    if (relaxed->relaxation) relaxation_free(relaxed->relaxation);
    fractional_free(&relaxed->fractional);
}

static void update_share(RelaxedSearch *relaxed) {
    relaxed->share = tunables.relaxation_least_share +
                     tunables.relaxation_most_share * worth_of(&relaxed->evidence);
}

void relaxed_look_ahead(RelaxedSearch *relaxed) {
    if (relaxed->has_evidence || relaxed->start_work == UINT64_MAX) return;

    relaxed->has_evidence = true;
    relaxed->evidence =
        first_evidence(&relaxed->problem, tunables.trial_length * relaxed->first_work);
    update_share(relaxed);
    relaxed->start_work = (uint64_t)((double)relaxed->start_work / fmin(relaxed->share, 1));
}

/* Until it has looked ahead, the start is that of the most promising model. */
bool relaxed_is_due(RelaxedSearch *relaxed) {
    uint64_t work = relaxed->brancher->engine->counts.work;
    if (work >= relaxed->start_work) relaxed_look_ahead(relaxed);
    return work >= relaxed->start_work;
}

void relaxed_note_solution(RelaxedSearch *relaxed, int64_t cost) {
    if (!relaxed->relaxation) return;

    relaxed->evidence.best_cost = fmin(relaxed->evidence.best_cost, (double)cost);
    update_share(relaxed);
}

void relaxed_end_trial(RelaxedSearch *relaxed) {
    relaxed->evidence.is_tried = true;
    update_share(relaxed);
}

/* Until there is a solution, the gap is measured up to the cost's own upper bound. */
static void note_root(RelaxedSearch *relaxed) {
    const Relaxation *relaxation = relaxed->relaxation;
    Evidence *evidence = &relaxed->evidence;
    if (relaxation->has_root_value && relaxation->programme.cost_column != NO_COLUMN) {
        evidence->has_bound = true;
        evidence->bound = ceil(relaxation->root_value - INTEGRALITY_TOLERANCE);
    }
    relaxed_note_solution(relaxed,
                          operand_upper(relaxed->brancher->engine, relaxed->problem.cost) + 1);
}

bool relaxed_prepare(RelaxedSearch *relaxed, uint64_t work) {
    Engine *engine = relaxed->brancher->engine;
    uint64_t before = engine->counts.work;
    if (stop_requested(engine->stop)) return false;

    if (!relaxed->relaxation) {
        relaxed->relaxation = relaxation_new(&relaxed->problem);
        fractional_init(&relaxed->fractional, relaxed->relaxation, relaxed->brancher);
    }
    fractional_stop_following(&relaxed->fractional);
    relaxation_strengthen(relaxed->relaxation, work);
    if (engine->refuted) return false;

    relaxed->evidence.trial_work += (double)(engine->counts.work - before);
    note_root(relaxed);
    return relaxed->relaxation->has_root_value;
}

void relaxed_switch(RelaxedSearch *relaxed, Relaxing relaxing) {
    const Counters *counts = &relaxed->brancher->engine->counts;
    relaxed->relaxing = relaxing;
    relaxed->seen_conflicts = counts->conflicts;
    relaxed->credited_work = counts->work;
    fractional_stop_following(&relaxed->fractional);
}

void relaxed_pace(RelaxedSearch *relaxed) {
    relaxed->next_preparation = relaxed->start_work;
}

bool relaxed_wants_root(RelaxedSearch *relaxed) {
    if (relaxed->brancher->engine->counts.work < relaxed->next_preparation) return false;
    if (relaxed_is_due(relaxed)) return true;

    relaxed->next_preparation = relaxed->start_work;
    return false;
}

uint64_t relaxed_turn_work(const RelaxedSearch *relaxed) {
    double work = fmin(relaxed->share, 1) * (double)relaxed->brancher->engine->counts.work;
    return MAX((uint64_t)work, relaxed->first_work);
}

/* A relaxation that is solved and worth next to nothing is not worth another restart. */
void relaxed_prepare_paced(RelaxedSearch *relaxed) {
    bool was_solved = relaxed->relaxing == RELAXING_PACED;
    bool is_solved = relaxed_prepare(relaxed, relaxed_turn_work(relaxed));
    bool is_settled =
        relaxed->evidence.is_tried && relaxed->share < 2 * tunables.relaxation_least_share;
    relaxed->preparations += was_solved;
    if (relaxed->preparations == tunables.trial_restarts) relaxed_end_trial(relaxed);

    relaxed_switch(relaxed, is_solved ? RELAXING_PACED : RELAXING_NEVER);
    relaxed->next_preparation =
        is_settled ? UINT64_MAX
                   : tunables.relaxation_restart_growth * relaxed->brancher->engine->counts.work;
}

/* While it is paced, the conflicts between two of its runs count as one. */
static void note_outcome(RelaxedSearch *relaxed, bool has_failed) {
    uint64_t conflicts = relaxed->brancher->engine->counts.conflicts;
    uint64_t others = conflicts - MIN(relaxed->seen_conflicts, conflicts);
    if (relaxed->relaxing == RELAXING_PACED) others = MIN(others, 1U);
    relaxed->seen_conflicts = conflicts + has_failed;
    if (others == 0 && !has_failed) return;

    note_conflicts(&relaxed->evidence, (double)others, has_failed);
    update_share(relaxed);
}

static bool has_credit(RelaxedSearch *relaxed) {
    uint64_t now = relaxed->brancher->engine->counts.work;
    relaxed->credit += relaxed->share * (double)(now - relaxed->credited_work);
    relaxed->credited_work = now;
    return relaxed->credit >= 0;
}

RelaxedResult relaxed_propagate(RelaxedSearch *relaxed, uint64_t work_limit) {
    Engine *engine = relaxed->brancher->engine;
    bool is_paced = relaxed->relaxing == RELAXING_PACED;
    if ((is_paced && !has_credit(relaxed)) || fractional_is_following(&relaxed->fractional) ||
        relaxed->passes++ >= tunables.relaxation_passes)
        return RELAXED_NO_NEWS;

    uint64_t before = engine->counts.work, work = work_limit - before;
    if (is_paced) work = MIN(work, relaxed_turn_work(relaxed));
    bool consistent = relaxation_propagate(relaxed->relaxation, work);

    work = engine->counts.work - before;
    relaxed->fractional.tree_work += work;
    relaxed->evidence.trial_work += (double)work;
    relaxed->credit -= is_paced ? (double)work : 0;
    relaxed->credited_work = engine->counts.work;
    note_outcome(relaxed, !consistent);
    if (!consistent) return RELAXED_CONFLICT;
    return relaxed->relaxation->has_narrowed ? RELAXED_NARROWED : RELAXED_NO_NEWS;
}
