/* The answer so far is kept under one lock. Costs, bounds and the count of cubes are also atomic,
 * so that workers can read them without it. */
#include "search/team.h"

#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "csp/check.h"

void team_init(Team *team, const Csp *csp, const SolveOptions *options, uint32_t workers) {
    *team =
        (Team){.csp = csp, .options = options, .workers = workers, .result.status = SOLVE_STOPPED};
    team->done.outer = options->stop;
    atomic_init(&team->best_cost, NO_COST);
    atomic_init(&team->cost_bound, -INT_LIMIT);
    pthread_mutex_init(&team->lock, NULL);
    pthread_mutex_init(&team->split_lock, NULL);
    team->best_values = NEW_ARRAY(int64_t, csp->variables.count);
    team->counts = NEW_ARRAY(Counters, 2 * (size_t)workers);
    if (options->profiles) team->profiles = NEW_ARRAY(Profile, 2 * (size_t)workers);
}

static void add_up_profiles(const Team *team, Profile *total) {
    total->count = 0;
    if (team->presolved) profile_add(total, &team->presolved->profile);
    for (uint32_t i = 0; i < 2 * team->workers; i++)
        profile_add(total, &team->profiles[i]);
}

static void add_up(Team *team) {
    Statistics *total = &team->result.statistics;
    total->counts = team->counts[0];
    for (uint32_t i = 1; i < 2 * team->workers; i++)
        counters_add(&total->counts, &team->counts[i]);
    if (team->profiles) add_up_profiles(team, &total->profile);
    if (team->csp->goal == GOAL_SATISFY) return;

    int64_t sign = team->csp->goal == GOAL_MAXIMIZE ? -1 : 1, best = team->best_cost;
    int64_t proved = team->cost_bound;
    int64_t bound = team->result.status == SOLVE_EXHAUSTED ? best : MIN(proved, best);
    total->has_objective = best != NO_COST;
    total->has_bound = bound != NO_COST && bound > -INT_LIMIT;
    total->objective = sign * best;
    total->bound = sign * bound;
}

SolveResult team_finish(Team *team) {
    add_up(team);
    pthread_mutex_destroy(&team->lock);
    pthread_mutex_destroy(&team->split_lock);
    split_free(&team->split);
    free(team->best_values);
    free(team->counts);
    free(team->profiles);
    VEC_FREE(&team->seen);
    hash_free(&team->seen_index);
    VEC_FREE(&team->shared);
    return team->result;
}

const Split *team_split(Team *team) {
    SolveOptions options = *team->options;
    options.wanted = team_wants(team);
    options.threads = team->workers;
    options.stop = &team->done;

    pthread_mutex_lock(&team->split_lock);
    if (!team->has_split) {
        if (team->workers > 1 || options.parts > 1)
            split_space(&team->split, team->csp, &options);
        else
            VEC_PUSH(&team->split.cubes, (Cube){0});
    }
    team->has_split = true;
    pthread_mutex_unlock(&team->split_lock);
    return &team->split;
}

static void settle(Team *team, SolveStatus status) {
    if (!team->settled) team->result.status = status;
    team->settled = true;
    stop_request(&team->done);
}

bool team_conclude(Team *team, SolveStatus status) {
    pthread_mutex_lock(&team->lock);
    bool is_first = !team->settled;
    settle(team, status);
    pthread_mutex_unlock(&team->lock);
    return is_first;
}

void team_conclude_unbounded(Team *team, VarId runaway) {
    pthread_mutex_lock(&team->lock);
    team->result.runaway = runaway;
    settle(team, SOLVE_UNBOUNDED);
    pthread_mutex_unlock(&team->lock);
}

static Fingerprint fingerprint_of(const Team *team, const int64_t *values) {
    Fingerprint print = {1, 2};
    for (VarId var = 0; var < team->csp->variables.count; var++) {
        const Variable *variable = &team->csp->variables.items[var];
        if (!tells_apart(variable, team->options->wanted)) continue;
        print.first = hash_mix(print.first, (uint64_t)values[var]);
        print.second =
            hash_mix(print.second + var, (uint64_t)values[var] * UINT64_C(0xD6E8FEB86659FD93));
    }
    return print;
}

static bool is_new(Team *team, const int64_t *values) {
    Fingerprint print = fingerprint_of(team, values);
    HashProbe probe = hash_probe(&team->seen_index, print.first);
    while (hash_next(&team->seen_index, &probe))
        if (memcmp(&team->seen.items[probe.index], &print, sizeof print) == 0) return false;

    hash_insert(&team->seen_index, print.first, team->seen.count);
    VEC_PUSH(&team->seen, print);
    return true;
}

static bool is_improvement(Team *team, const int64_t *values) {
    const Csp *csp = team->csp;
    int64_t objective = ref_value(csp->objective, values);
    int64_t cost = csp->goal == GOAL_MAXIMIZE ? -objective : objective;
    if (cost >= team->best_cost) return false;

    memcpy(team->best_values, values, csp->variables.count * sizeof(int64_t));
    team->best_cost = cost;
    return true;
}

static bool accept(Team *team, const int64_t *values, bool may_repeat, const char *tactic) {
    const SolveOptions *options = team->options;
    bool optimises = team->csp->goal != GOAL_SATISFY;
    if (optimises ? !is_improvement(team, values) : may_repeat && !is_new(team, values))
        return false;

    team->result.statistics.solutions++;
    if (options->tactic) *options->tactic = tactic;
    bool goes_on = options->on_solution(options->context, values);
    if (!goes_on || (!optimises && options->wanted == WANT_ONE)) settle(team, SOLVE_STOPPED);
    return true;
}

bool team_offer(Team *team, const int64_t *values, bool may_repeat, const char *tactic) {
    OriginId culprit;
    bool is_valid = csp_check(team->csp, values, &culprit), is_accepted = false;

    if (CHECKED && team->known) known_solution_compare(team->known, values, team_wants(team));

    pthread_mutex_lock(&team->lock);
    if (!is_valid) {
        team->result.culprit = culprit;
        team->settled = false;
        settle(team, SOLVE_FAULTY);
    } else if (!team->settled) {
        is_accepted = accept(team, values, may_repeat, tactic);
    }
    pthread_mutex_unlock(&team->lock);
    return is_accepted;
}

bool team_raise_bound(Team *team, int64_t bound) {
    int64_t known = team->cost_bound;
    while (known < bound && !atomic_compare_exchange_weak(&team->cost_bound, &known, bound)) {
    }
    return known < bound;
}

int64_t team_copy_best(Team *team, int64_t *values) {
    pthread_mutex_lock(&team->lock);
    memcpy(values, team->best_values, team->csp->variables.count * sizeof(int64_t));
    int64_t cost = team->best_cost;
    pthread_mutex_unlock(&team->lock);
    return cost;
}

void team_report_progress(Team *team, uint32_t worker, const Engine *engine) {
    pthread_mutex_lock(&team->lock);
    team->counts[worker] = engine->counts;
    if (team->profiles) team->profiles[worker] = *engine->profile;
    if (team->options->on_progress) {
        add_up(team);
        team->options->on_progress(team->options->context, &team->result.statistics);
    }
    pthread_mutex_unlock(&team->lock);
}
