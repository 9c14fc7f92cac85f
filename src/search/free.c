/* Free search: several tactics take turns on one engine, each for a run between two restarts, so
 * every tactic uses the clauses that the others learn.
 *
 * Each tactic has a share of the work, and the one that is furthest behind its share goes next, as
 * in stride scheduling (Waldspurger and Weihl 1995). A tactic that improves the solution or the
 * bound earns a larger share for a while. Work is counted, not timed, so a single thread always
 * does the same.
 *
 * To add a tactic, write its function, and give it a row in `tactics`, with a switch, a share and a
 * reward in base/tunable_table.h. */
#include <math.h>

#include "base/arith.h"
#include "base/memory.h"
#include "search/branch_and_cut.h"
#include "search/cores.h"
#include "search/neighbourhood.h"
#include "search/worker.h"

/* This is what the tactics of one worker keep between their turns. */
typedef struct {
    Worker *worker;
    uint32_t restart_unit; /* This is in conflicts. */

    bool is_out_of_cubes, has_neighbourhoods, has_cores, tried_cores;
    Neighbourhoods neighbourhoods;
    Cores cores;
    BranchAndCut branch_and_cut;
} Portfolio;

/* Runs follow Luby's sequence, with some noise so that seeds and threads go different ways. */
static uint64_t run_length(Portfolio *portfolio, uint64_t run) {
    uint32_t unit = portfolio->restart_unit;
    return (unit / 2 + random_below(&portfolio->worker->search.brancher.random, unit)) * luby(run);
}

static bool run_annotation(Portfolio *portfolio, uint64_t run) {
    portfolio->worker->search.style = run % 2 ? STYLE_GUIDED_PLAN : STYLE_PLAN;
    return worker_improve(portfolio->worker, run_length(portfolio, run));
}

/* Every other run leaves the best solution aside, in case a better one lies far from it. */
static bool run_activity(Portfolio *portfolio, uint64_t run) {
    portfolio->worker->search.style = run % 2 ? STYLE_GUIDED_ACTIVITY : STYLE_ACTIVITY;
    return worker_improve(portfolio->worker, run_length(portfolio, run));
}

static bool run_neighbourhood(Portfolio *portfolio, uint64_t run) {
    Worker *worker = portfolio->worker;
    if (!portfolio->has_neighbourhoods)
        neighbourhoods_init(&portfolio->neighbourhoods, &worker->search, worker->posting,
                            worker->team->csp);
    portfolio->has_neighbourhoods = true;

    worker->search.style = run % 2 ? STYLE_PLAN : STYLE_GUIDED_ACTIVITY;
    neighbourhoods_enter(&portfolio->neighbourhoods);
    Outcome outcome = worker_attempt(worker, tunables.lns_conflicts);
    neighbourhoods_leave(&portfolio->neighbourhoods, outcome);
    return outcome == OUTCOME_SOLUTION;
}

static bool run_cores(Portfolio *portfolio, uint64_t run) {
    (void)run;
    Worker *worker = portfolio->worker;
    if (!portfolio->tried_cores)
        portfolio->has_cores =
            cores_init(&portfolio->cores, &worker->search, worker->posting, worker->team->csp);
    portfolio->tried_cores = true;
    if (!portfolio->has_cores) return false;

    worker->search.style = STYLE_GUIDED_ACTIVITY;
    cores_enter(&portfolio->cores);
    Outcome outcome = worker_attempt(worker, tunables.core_conflicts);
    cores_leave(&portfolio->cores, outcome);
    return outcome != OUTCOME_PAUSED;
}

static bool run_depth_first(Portfolio *portfolio, uint64_t run) {
    (void)run;
    portfolio->is_out_of_cubes = !worker_run_depth_first(portfolio->worker);
    return false;
}

static bool run_tree(Portfolio *portfolio, uint64_t run) {
    return run_tree_search(&portfolio->branch_and_cut, run);
}

static bool run_near_bound(Portfolio *portfolio, uint64_t run) {
    return run_bounding(&portfolio->branch_and_cut, run);
}

static bool run_diving(Portfolio *portfolio, uint64_t run) {
    return run_dive(&portfolio->branch_and_cut, run);
}

static bool run_relaxed_lns(Portfolio *portfolio, uint64_t run) {
    return run_relaxed_neighbourhood(&portfolio->branch_and_cut, run);
}

static bool has_annotation(const Portfolio *portfolio) {
    return portfolio->worker->search.brancher.plan.count > 0;
}

static bool has_solution_to_improve(const Portfolio *portfolio) {
    return portfolio->worker->target_cost != NO_COST && !portfolio->worker->search.observer;
}

static bool may_have_cores(const Portfolio *portfolio) {
    return has_solution_to_improve(portfolio) && (portfolio->has_cores || !portfolio->tried_cores);
}

static bool suits_depth_first(const Portfolio *portfolio) {
    return worker_wants_depth_first(portfolio->worker) && !portfolio->is_out_of_cubes;
}

static bool is_relaxation_due(const Portfolio *portfolio) {
    return relaxed_is_due(&portfolio->worker->search.relaxed);
}

static bool is_relaxation_ready(const Portfolio *portfolio) {
    return portfolio->branch_and_cut.is_strengthened;
}

/* One early dive may find the solution by which the relaxation's bound is judged. */
static bool can_dive(const Portfolio *portfolio) {
    const BranchAndCut *tactics = &portfolio->branch_and_cut;
    return tactics->is_strengthened || (tactics->is_solved && !tactics->has_dived);
}

/* Threads take the mixes in turn, and their seeds set the repeats apart. The first mix comes from
 * the tunables, the second is another all-rounder, and the rest specialise. */
enum { MIXES = 8 };

static const struct {
    uint32_t restart_unit;
    double activity_decay;
} later_mixes[MIXES - 1] = {{50, 0.92},  {100, 0.95}, {100, 0.95}, {500, 0.98},
                            {300, 0.95}, {20, 0.85},  {50, 0.9}};

typedef struct {
    const char *name;
    /* Takes one turn from the root, and returns whether it made progress. `run` counts its turns.
     */
    bool (*run)(Portfolio *portfolio, uint64_t run);
    /* Says whether it can take a turn now. If this is NULL, it always can. */
    bool (*is_available)(const Portfolio *portfolio);
    const bool *is_on;
    const double *reward;      /* Progress adds this multiple of its share. NULL stands for 0. */
    const double *first_share; /* This is its share in the first mix. */
    double later_shares[MIXES - 1];
    bool is_relaxed; /* Its share is in proportion to what the relaxation is worth. */
} Tactic;

/* Of two tactics that are equally far behind, the earlier goes first. The first two are complete
 * searches. */
enum { TACTIC_ANNOTATION, TACTIC_ACTIVITY };

/* clang-format off */
static const Tactic tactics[] = {
    {"annotation", run_annotation, has_annotation, &tunables.tactic_annotation,
     &tunables.annotation_reward, &tunables.annotation_share, {0.2, 0.1, 0, 0, 3, 0, 0.2}, false},
    {"activity", run_activity, NULL, &tunables.tactic_activity,
     &tunables.activity_reward, &tunables.activity_share, {1, 0.3, 0.3, 1, 0.3, 1, 0.3}, false},
    {"lns", run_neighbourhood, has_solution_to_improve, &tunables.tactic_lns,
     &tunables.lns_reward, &tunables.lns_share, {0.25, 3, 0, 0, 0.3, 0.05, 3}, false},
    {"cores", run_cores, may_have_cores, &tunables.tactic_cores,
     &tunables.cores_reward, &tunables.cores_share, {0.25, 0, 3, 0, 0, 0, 0}, false},
    {DEPTH_FIRST_TACTIC, run_depth_first, suits_depth_first, &tunables.tactic_depth_first,
     NULL, &tunables.depth_first_share, {4, 4, 4, 0, 4, 0, 4}, false},
    {"tree", run_tree, is_relaxation_due, &tunables.tactic_tree,
     NULL, &tunables.tree_share, {0.3, 0.3, 1, 0.3, 0, 3, 0.3}, true},
    {"dive", run_diving, can_dive, &tunables.tactic_dive,
     &tunables.dive_reward, &tunables.dive_share, {0.2, 0.1, 0, 0.5, 0, 0, 0.1}, true},
    {"relaxed_lns", run_relaxed_lns, is_relaxation_ready, &tunables.tactic_relaxed_lns,
     &tunables.relaxed_lns_reward, &tunables.relaxed_lns_share, {0.6, 1, 0, 0, 0, 0, 1}, true},
    {"bounding", run_near_bound, is_relaxation_ready, &tunables.tactic_bounding,
     NULL, &tunables.bounding_share, {0.6, 0, 1, 0, 0, 0, 0}, true},
};
/* clang-format on */

enum { TACTICS = COUNT_OF(tactics) };

/* This is how one tactic stands with the scheduler. */
typedef struct {
    double base_share;   /* This is its share in the worker's mix, or 0 if it is switched off. */
    double virtual_time; /* This is its work so far, each turn's divided by its share then. */
    double success;      /* This is 1 just after progress, and fades with the work done since. */
    uint64_t runs, work;
} Account;

typedef struct {
    Portfolio portfolio;
    Account accounts[TACTICS];
} Scheduler;

static double own_share(const Scheduler *scheduler, uint32_t index) {
    const Tactic *tactic = &tactics[index];
    const Account *account = &scheduler->accounts[index];
    if (account->base_share == 0) return 0;
    if (tactic->is_available && !tactic->is_available(&scheduler->portfolio)) return 0;
    return account->base_share * (1 + (tactic->reward ? *tactic->reward : 0) * account->success);
}

/* The relaxation's tactics divide its share, which is a multiple of all the others' together. */
static double share_of(const Scheduler *scheduler, uint32_t index) {
    double share = own_share(scheduler, index), others = 0;
    if (!tactics[index].is_relaxed || share == 0) return share;

    for (uint32_t i = 0; i < TACTICS; i++)
        others += tactics[i].is_relaxed ? 0 : own_share(scheduler, i);
    return share * others * scheduler->portfolio.worker->search.relaxed.share;
}

static void adopt_mix(Scheduler *scheduler, uint32_t mix) {
    Portfolio *portfolio = &scheduler->portfolio;
    portfolio->restart_unit = mix ? later_mixes[mix - 1].restart_unit : tunables.restart_unit;
    if (mix) portfolio->worker->engine->activity.decay = later_mixes[mix - 1].activity_decay;

    for (uint32_t i = 0; i < TACTICS; i++) {
        /* One complete search must be left, whatever the switches say. */
        bool is_needed = i == TACTIC_ACTIVITY && share_of(scheduler, TACTIC_ANNOTATION) == 0;
        if (!*tactics[i].is_on && !is_needed) continue;
        scheduler->accounts[i].base_share =
            mix ? tactics[i].later_shares[mix - 1] : *tactics[i].first_share;
    }
}

static uint32_t next_tactic(Scheduler *scheduler) {
    Account *accounts = scheduler->accounts;
    uint32_t best = TACTIC_ACTIVITY;
    double earliest = INFINITY;
    for (uint32_t i = 0; i < TACTICS; i++) {
        if (share_of(scheduler, i) == 0 || accounts[i].virtual_time >= earliest) continue;
        best = i;
        earliest = accounts[i].virtual_time;
    }

    /* A tactic saves up no turns while it cannot run. */
    for (uint32_t i = 0; i < TACTICS; i++)
        accounts[i].virtual_time = MAX(accounts[i].virtual_time, earliest);
    return best;
}

/* A turn is counted in conflicts, which can be slow. It must not keep the relaxation waiting if
 * that has a good part of the work. Other searches keep their restarts where they would be without
 * it. */
static uint64_t end_of_turn(const Worker *worker) {
    const RelaxedSearch *relaxed = &worker->search.relaxed;
    uint64_t now = worker->engine->counts.work;
    if (relaxed->share < tunables.relaxation_urgent_share) return UINT64_MAX;
    if (now < relaxed->start_work) return relaxed->start_work;
    return now + MAX((uint64_t)((double)now / (1 + 4 * relaxed->share) / relaxed->share),
                     relaxed->first_work);
}

static void take_turn(Scheduler *scheduler, uint32_t index) {
    Worker *worker = scheduler->portfolio.worker;
    Account *account = &scheduler->accounts[index];
    double share = share_of(scheduler, index);
    uint64_t before = worker_work(worker);

    worker_start_turn(worker, tactics[index].name);
    worker->search.work_limit = end_of_turn(worker);
    bool progressed = tactics[index].run(&scheduler->portfolio, account->runs++);
    search_assume(&worker->search, NULL, 0);
    search_restart(&worker->search);
    worker_synchronise(worker);

    uint64_t work = worker_work(worker) - before + 1;
    account->work += work;
    /* A turn of the relaxation may just have shown what it is worth. */
    if (tactics[index].is_relaxed) share = MAX(share, share_of(scheduler, index));
    account->virtual_time += (double)work / share;
    double fading = 1 + tunables.reward_decay * (double)work / (double)account->work;
    account->success = progressed ? 1 : account->success / fading;
}

void search_freely(Worker *worker) {
    Scheduler scheduler = {.portfolio = {.worker = worker, .branch_and_cut.worker = worker}};
    adopt_mix(&scheduler, worker->index % MIXES);
    if (worker->search.relaxed.problem.has_cost) relaxed_look_ahead(&worker->search.relaxed);
    while (!team_is_done(worker->team))
        take_turn(&scheduler, next_tactic(&scheduler));

    neighbourhoods_free(&scheduler.portfolio.neighbourhoods);
    cores_free(&scheduler.portfolio.cores);
    branch_and_cut_free(&scheduler.portfolio.branch_and_cut);
}
