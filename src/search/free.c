/* Free search: several tactics take turns on one engine, each for a run between two restarts.
 *
 * What one learns, all use. Each tactic has a share of the work, and the one that is furthest
 * behind its share goes next; a tactic that improves the solution or the bound earns more. Work
 * is counted, not timed, so a single thread always does the same. */
#include "base/arith.h"
#include "base/memory.h"
#include "search/cores.h"
#include "search/neighbourhood.h"
#include "search/worker.h"

typedef enum {
    TACTIC_PLAN,
    TACTIC_ACTIVITY,
    TACTIC_NEIGHBOURHOOD,
    TACTIC_CORES,
    TACTIC_DEPTH_FIRST,
    TACTICS
} Tactic;

/* A worker's character. */
typedef struct {
    double shares[TACTICS];
    uint32_t restart_unit; /* in conflicts */
    double decay;          /* of activity */
} Mix;

/* Threads take these in turn; their seeds set the repeats apart. The first two are all-rounders,
 * and the rest specialise. */
static const Mix mixes[] = {
    {{0.5, 1, 0.15, 0.1, 4}, 100, 0.95}, {{0.2, 1, 0.25, 0.25, 4}, 50, 0.92},
    {{0.1, 0.3, 3, 0, 4}, 100, 0.95},    {{0, 0.3, 0, 3, 4}, 100, 0.95},
    {{0, 1, 0, 0, 0}, 500, 0.98},        {{3, 0.3, 0.3, 0, 4}, 300, 0.95},
    {{0, 1, 0.05, 0, 0}, 20, 0.85},      {{0.2, 0.3, 3, 0, 4}, 50, 0.9},
};

/* By how many times its share grows while a tactic makes progress. */
static const double rewards[TACTICS] = {2, 1, 10, 5, 0};

typedef struct {
    double debt;  /* its work so far, weighed by its share at the time */
    double merit; /* 1 if it has just made progress, and less the more work it has done since */
    uint64_t runs, work;
} Account;

typedef struct {
    Worker *worker;
    const Mix *mix;
    Account accounts[TACTICS];

    bool is_out_of_cubes, has_neighbourhoods, has_cores, tried_cores;
    Neighbourhoods neighbourhoods;
    Cores cores;
} Portfolio;

enum { NEIGHBOURHOOD_CONFLICTS = 50, CORE_CONFLICTS = 1000 };

/* Luby's lengths, with some noise so that seeds and threads go different ways. */
static uint64_t run_length(Portfolio *portfolio, uint64_t run) {
    uint32_t unit = portfolio->mix->restart_unit;
    return (unit / 2 + random_below(&portfolio->worker->search.brancher.random, unit)) * luby(run);
}

static bool run_plan(Portfolio *portfolio, uint64_t run) {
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
    Outcome outcome = worker_attempt(worker, NEIGHBOURHOOD_CONFLICTS);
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
    Outcome outcome = worker_attempt(worker, CORE_CONFLICTS);
    cores_leave(&portfolio->cores, outcome);
    return outcome != OUTCOME_PAUSED;
}

static bool run_depth_first(Portfolio *portfolio, uint64_t run) {
    (void)run;
    portfolio->is_out_of_cubes = !worker_go_plain(portfolio->worker);
    return false;
}

static bool (*const runners[TACTICS])(Portfolio *, uint64_t run) = {
    run_plan, run_activity, run_neighbourhood, run_cores, run_depth_first};

static bool is_available(const Portfolio *portfolio, Tactic tactic) {
    const Worker *worker = portfolio->worker;
    bool can_improve = worker->target_cost != NO_COST && !worker->search.observer;
    switch (tactic) {
    case TACTIC_PLAN:
        return worker->search.brancher.plan.count > 0;
    case TACTIC_NEIGHBOURHOOD:
        return can_improve;
    case TACTIC_CORES:
        return can_improve && (portfolio->has_cores || !portfolio->tried_cores);
    case TACTIC_DEPTH_FIRST:
        return worker_should_go_plain(worker) && !portfolio->is_out_of_cubes;
    default:
        return true;
    }
}

static double share_of(const Portfolio *portfolio, Tactic tactic) {
    if (!is_available(portfolio, tactic)) return 0;
    return portfolio->mix->shares[tactic] *
           (1 + rewards[tactic] * portfolio->accounts[tactic].merit);
}

static Tactic next_tactic(Portfolio *portfolio) {
    Account *accounts = portfolio->accounts;
    Tactic best = TACTIC_ACTIVITY;
    for (Tactic tactic = 0; tactic < TACTICS; tactic++)
        if (share_of(portfolio, tactic) > 0 && accounts[tactic].debt <= accounts[best].debt &&
            (tactic < best || accounts[tactic].debt < accounts[best].debt))
            best = tactic;

    /* A tactic that has no share saves up no claim. */
    for (Tactic tactic = 0; tactic < TACTICS; tactic++)
        accounts[tactic].debt = MAX(accounts[tactic].debt, accounts[best].debt);
    return best;
}

static void take_turn(Portfolio *portfolio, Tactic tactic) {
    Worker *worker = portfolio->worker;
    Account *account = &portfolio->accounts[tactic];
    double share = share_of(portfolio, tactic);
    uint64_t before = worker_work(worker);
    bool progressed = runners[tactic](portfolio, account->runs++);
    search_assume(&worker->search, NULL, 0);
    search_restart(&worker->search);
    worker_catch_up(worker);

    uint64_t work = worker_work(worker) - before + 1;
    account->work += work;
    account->debt += (double)work / share;
    account->merit =
        progressed ? 1 : account->merit / (1 + 4 * (double)work / (double)account->work);
}

void search_freely(Worker *worker) {
    Portfolio portfolio = {.worker = worker, .mix = &mixes[worker->index % COUNT_OF(mixes)]};
    worker->engine->activity.decay = portfolio.mix->decay;
    while (!team_is_done(worker->team))
        take_turn(&portfolio, next_tactic(&portfolio));

    neighbourhoods_free(&portfolio.neighbourhoods);
    cores_free(&portfolio.cores);
}
