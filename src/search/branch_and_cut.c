/* The tree is searched depth first by the usual loop, so the relaxation's conflicts are learned
 * from like any others. A turn leaves a bookmark, and the next goes on from there. Each new tree
 * lasts several times as long as the one before, so a tree of any size is finished in the end.
 *
 * The neighbourhoods are RINS (Danna, Rothberg and Le Pape, 2005), which fixes the columns on which
 * the root's point and the best solution agree; RENS (Berthold, 2014), which allows only the
 * roundings of that point; and those of neighbourhood.c. */
#include "search/branch_and_cut.h"

#include <math.h>

#include "base/memory.h"
#include "base/tunables.h"

/* Once it grows at all, a neighbourhood frees between these shares of what it could fix. */
#define LEAST_FREE_SHARE 0.02
#define MOST_FREE_SHARE 0.9

void branch_and_cut_free(BranchAndCut *tactics) {
    free(tactics->root_point);
    VEC_FREE(&tactics->bookmark.path);
    neighbourhoods_free(&tactics->around);
}

static uint64_t work_so_far(const BranchAndCut *tactics) {
    return tactics->worker->engine->counts.work;
}

/* Goes on after each solution. Returns how the last search ended. */
static Outcome search_relaxed(BranchAndCut *tactics, uint64_t conflicts, uint64_t work) {
    Worker *worker = tactics->worker;
    Search *search = &worker->search;
    Relaxing before = search->relaxed.relaxing;
    search->work_limit = work_so_far(tactics) + work;

    Outcome outcome = OUTCOME_SOLUTION;
    for (uint64_t first = worker->engine->counts.conflicts; outcome == OUTCOME_SOLUTION;) {
        uint64_t spent = MIN(worker->engine->counts.conflicts - first, conflicts);
        relaxed_switch(&search->relaxed, RELAXING_ALWAYS);
        outcome = worker_attempt(worker, conflicts - spent);
    }

    search->work_limit = UINT64_MAX;
    relaxed_switch(&search->relaxed, before);
    return outcome;
}

static Outcome search_by_rule(BranchAndCut *tactics, FractionRule rule, uint64_t conflicts,
                              uint64_t work) {
    tactics->worker->search.style = STYLE_RELAXATION;
    tactics->worker->search.relaxed.fractional.rule = rule;
    return search_relaxed(tactics, conflicts, work);
}

/* Assumes a cost that lies only a little above its lower bound. If that is refuted, the bound
 * rises, and the next attempt allows twice as much. So the tree is searched roughly best first. */
static void search_near_bound(BranchAndCut *tactics, uint64_t work) {
    Worker *worker = tactics->worker;
    Search *search = &worker->search;
    Operand cost = search->brancher.cost;
    uint64_t deadline = work_so_far(tactics) + work;
    Outcome outcome = OUTCOME_EXHAUSTED;
    while (outcome == OUTCOME_EXHAUSTED && work_so_far(tactics) < deadline &&
           !team_is_done(worker->team)) {
        search_assume(search, NULL, 0);
        bool is_open = search_propagate_root(search);
        Int128 least = operand_lower(worker->engine, cost), highest = least + tactics->allowance;
        Atom goal = operand_at_most(cost, clamp_bound(highest));
        if (is_open && highest < operand_upper(worker->engine, cost))
            search_assume(search, &goal, 1);

        outcome =
            search_relaxed(tactics, UINT64_MAX, deadline - MIN(deadline, work_so_far(tactics)));
        if (outcome == OUTCOME_EXHAUSTED)
            tactics->allowance = clamp_bound(2 * (Int128)tactics->allowance + 1);
    }
    search_assume(search, NULL, 0);
}

void run_planned_relaxation(BranchAndCut *tactics) {
    Search *search = &tactics->worker->search;
    search_assume(search, NULL, 0);
    if (search_propagate_root(search)) relaxed_prepare_paced(&search->relaxed);
    if (search->relaxed.relaxing != RELAXING_PACED || search->engine->refuted) return;

    uint64_t next = search->relaxed.next_preparation, before = work_so_far(tactics);
    search->relaxed.next_preparation = UINT64_MAX;
    search_near_bound(tactics, (uint64_t)(fmax(search->relaxed.share, 1) *
                                          (double)relaxed_turn_work(&search->relaxed)));
    search->relaxed.next_preparation = next + MIN(work_so_far(tactics) - before, UINT64_MAX - next);
}

static void keep_root_point(BranchAndCut *tactics) {
    const Relaxation *relaxation = tactics->worker->search.relaxed.relaxation;
    uint32_t count = relaxation->programme.columns.count;
    tactics->root_point = memory_resize(tactics->root_point, count + 1, sizeof(double));
    for (uint32_t i = 0; i < count; i++)
        tactics->root_point[i] = relaxation->active.point[i];
}

/* The turns of all the tactics grow with the work that the tree has had. */
static uint64_t turn_work(const BranchAndCut *tactics, double growth) {
    uint64_t first = tactics->worker->search.relaxed.first_work;
    return MAX(first, (uint64_t)(growth * (double)tactics->tree_work));
}

static void leave_tree(BranchAndCut *tactics) {
    Search *search = &tactics->worker->search;
    AtomVec clauses = {0};
    bookmark_place(&tactics->bookmark, search->engine, &clauses);
    search_assume(search, NULL, 0);
    add_listed_clauses(search->engine, &clauses);
    VEC_FREE(&clauses);
}

/* A new tree starts from better pseudo-costs, a better solution and more cuts, and takes another
 * side first. */
static void start_new_tree(BranchAndCut *tactics, uint64_t work) {
    if (tactics->trees > 0) relaxation_resume_cuts(tactics->worker->search.relaxed.relaxation);
    tactics->next_tree = (uint64_t)(tunables.tree_lifetime * (double)(tactics->tree_work + work));
    tactics->bookmark.path.count = 0;
    tactics->trees++;
}

static void search_tree(BranchAndCut *tactics, uint64_t work) {
    Search *search = &tactics->worker->search;
    search->bookmark = &tactics->bookmark;
    FractionRule rule = tactics->trees % 2 ? FRACTION_TREE : FRACTION_GUIDED_TREE;
    if (search_by_rule(tactics, rule, UINT64_MAX, work) == OUTCOME_PAUSED) leave_tree(tactics);
    search->bookmark = NULL;
}

bool run_tree_search(BranchAndCut *tactics, uint64_t run) {
    (void)run;
    Worker *worker = tactics->worker;
    uint64_t before = work_so_far(tactics);
    uint64_t work = turn_work(tactics, tactics->is_strengthened ? tunables.tree_growth : 1);
    int64_t best = worker->target_cost;
    if (tactics->is_strengthened && tactics->tree_work >= tactics->next_tree)
        start_new_tree(tactics, work);
    tactics->is_solved =
        search_propagate_root(&worker->search) && relaxed_prepare(&worker->search.relaxed, work);
    if (tactics->is_solved) keep_root_point(tactics);
    tactics->is_strengthened =
        tactics->is_solved && !relaxation_wants_cuts(worker->search.relaxed.relaxation);

    uint64_t spent = work_so_far(tactics) - before;
    if (tactics->is_solved && spent < work) search_tree(tactics, work - spent);
    if (worker->engine->refuted) worker_attempt(worker, 1); /* This concludes the solve. */
    tactics->tree_work += work_so_far(tactics) - before;
    return worker->target_cost < best;
}

bool run_bounding(BranchAndCut *tactics, uint64_t run) {
    (void)run;
    Worker *worker = tactics->worker;
    int64_t best = worker->target_cost;
    worker->search.style = STYLE_RELAXATION;
    worker->search.relaxed.fractional.rule = FRACTION_TREE;
    search_near_bound(tactics, turn_work(tactics, tunables.bounding_growth));
    return worker->target_cost < best;
}

bool run_dive(BranchAndCut *tactics, uint64_t run) {
    static const FractionRule rules[] = {FRACTION_DIVE_UP, FRACTION_DIVE_NEAREST,
                                         FRACTION_DIVE_CHEAPEST, FRACTION_DIVE_GUIDED};
    int64_t best = tactics->worker->target_cost;
    search_by_rule(tactics, rules[run % COUNT_OF(rules)], tunables.dive_conflicts,
                   turn_work(tactics, 1));
    tactics->has_dived = true;
    if (run + 1 == tunables.trial_dives) relaxed_end_trial(&tactics->worker->search.relaxed);
    return tactics->worker->target_cost < best;
}

/* RINS and RENS each fix a random part of what they could, since all of it may leave nothing. */
static void assume_near_root_point(BranchAndCut *tactics, bool follows_target) {
    Search *search = &tactics->worker->search;
    const Programme *programme = &search->relaxed.relaxation->programme;
    AtomVec assumptions = {0};
    for (uint32_t i = 0; i < programme->columns.count; i++) {
        Operand x = programme->columns.items[i].operand;
        double value = fmax(fmin(tactics->root_point[i], FARTHEST_BOUND), -FARTHEST_BOUND);
        int64_t low = (int64_t)floor(value + INTEGRALITY_TOLERANCE), target = 0;
        int64_t high = (int64_t)ceil(value - INTEGRALITY_TOLERANCE);
        if (!is_decision_column(programme, i) || operand_is_fixed(search->engine, x) ||
            random_below(&search->brancher.random, 1 << 16) >= tactics->fixed_share * (1 << 16))
            continue;
        if (follows_target &&
            (!brancher_target(&search->brancher, x, &target) || target != low || low != high))
            continue;

        if (low <= operand_upper(search->engine, x))
            VEC_PUSH(&assumptions, operand_at_least(x, low));
        if (high >= operand_lower(search->engine, x))
            VEC_PUSH(&assumptions, operand_at_most(x, high));
    }
    count_work(programme, programme->columns.count);
    search_assume(search, assumptions.items, assumptions.count);
    VEC_FREE(&assumptions);
}

/* The share that stays free grows after an exhausted neighbourhood, and shrinks after a hard one.
 */
static void adapt_fixed_share(BranchAndCut *tactics, Outcome outcome) {
    double free_share = 1 - tactics->fixed_share, growth = tunables.relaxed_lns_growth;
    free_share =
        outcome == OUTCOME_EXHAUSTED ? free_share * growth + LEAST_FREE_SHARE : free_share / growth;
    tactics->fixed_share = 1 - fmin(free_share, MOST_FREE_SHARE);
}

bool run_relaxed_neighbourhood(BranchAndCut *tactics, uint64_t run) {
    Worker *worker = tactics->worker;
    Neighbourhoods *around = &tactics->around;
    int64_t best = worker->target_cost;
    bool is_near_root = best == NO_COST || run % 2 == 0;
    if (!is_near_root && !around->search)
        neighbourhoods_init(around, &worker->search, worker->posting, worker->team->csp);
    if (run == 0) tactics->fixed_share = 1;
    if (is_near_root)
        assume_near_root_point(tactics, best != NO_COST && run % 6 != 0);
    else
        neighbourhoods_enter(around);

    Outcome outcome = search_by_rule(tactics, FRACTION_TREE, tunables.relaxed_lns_conflicts,
                                     turn_work(tactics, 1));
    bool has_improved = tactics->worker->target_cost < best;
    if (is_near_root)
        adapt_fixed_share(tactics, outcome);
    else
        neighbourhoods_leave(around, has_improved ? OUTCOME_SOLUTION : outcome);
    return has_improved;
}
