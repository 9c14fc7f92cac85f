/* The solver goes first, since it is the best at showing that there is no solution. Then each
 * thread counts cubes on an engine of its own, and their counts are added. */
#include "count/count.h"

#include "base/arith.h"
#include "base/memory.h"
#include "base/threads.h"
#include "count/counter.h"
#include "search/split.h"

/* One thread's result. */
typedef struct {
    bool is_cut_short;
    Natural count;
    Statistics statistics;
} ThreadCount;

typedef struct {
    const Csp *csp;
    const Presolved *presolved; /* NULL without presolve */
    const SolveOptions *options;
    Split split;
    _Atomic uint32_t next_cube;
    ThreadCount *shares;
} ParallelCount;

static Natural count_cube(Counter *counter, const Cube *cube) {
    AtomVec atoms = {0};
    cube_atoms(cube, &counter->posting, &atoms);
    bool is_possible = true;
    VEC_EACH (atom, &atoms)
        is_possible = is_possible && counter_enter(counter, *atom);
    VEC_FREE(&atoms);

    Natural count = {0};
    if (is_possible) count = counter_count(counter, residual_whole(&counter->residual));
    engine_backtrack(&counter->engine, 0);
    return count;
}

static void count_share(void *context, uint32_t index) {
    ParallelCount *shared = context;
    ThreadCount *share = &shared->shares[index];
    const Presolved *presolved = shared->presolved;

    Counter counter;
    bool is_possible =
        counter_init(&counter, presolved ? &presolved->csp : shared->csp,
                     presolved ? presolved->aliases : NULL, &shared->csp->plan, shared->options);
    if (is_possible) pruner_init(&counter.pruner, &counter.posting);
    while (is_possible && !counter_must_leave(&counter, 0)) {
        uint32_t cube = shared->next_cube++;
        if (cube >= shared->split.cubes.count) break;
        natural_add(&share->count, count_cube(&counter, &shared->split.cubes.items[cube]));
    }

    share->is_cut_short = counter.is_cut_short;
    share->statistics =
        (Statistics){.counts = counter.engine.counts, .solutions = counter.solutions};
    if (counter.engine.profile) share->statistics.profile = *counter.engine.profile;
    counter_free(&counter);
}

static void add_share(CountResult *result, Natural *total, const ThreadCount *share) {
    Statistics *sum = &result->statistics;
    counters_add(&sum->counts, &share->statistics.counts);
    profile_add(&sum->profile, &share->statistics.profile);
    sum->solutions += share->statistics.solutions;
    result->is_complete &= !share->is_cut_short;
    natural_add(total, share->count);
}

static Natural count_in_threads(ParallelCount *shared, CountResult *result) {
    uint32_t threads = MAX(shared->options->threads, 1U);
    shared->shares = NEW_ARRAY(ThreadCount, threads);
    threads_run(threads, count_share, shared);

    Natural total = {0};
    for (uint32_t i = 0; i < threads; i++)
        add_share(result, &total, &shared->shares[i]);
    free(shared->shares);
    return total;
}

static Natural count_all(const Csp *csp, const SolveOptions *options, CountResult *result) {
    ParallelCount shared = {.csp = csp, .options = options};
    if (options->parts > 1 || options->threads > 1)
        split_space(&shared.split, csp, options);
    else
        VEC_PUSH(&shared.split.cubes, (Cube){0});

    Presolved presolved;
    if (!options->no_presolve) {
        presolve(&presolved, csp);
        shared.presolved = &presolved;
    }

    Natural total = {0};
    result->is_complete = !stop_requested(options->stop);
    if (result->is_complete) total = count_in_threads(&shared, result);
    if (shared.presolved) presolved_free(&presolved);
    split_free(&shared.split);
    return total;
}

static bool stop_at_first(void *context, const int64_t *values) {
    (void)values;
    *(bool *)context = true;
    return false;
}

CountResult count_solutions(const Csp *csp, const SolveOptions *options, Text *digits) {
    Csp problem = *csp;
    problem.goal = GOAL_SATISFY;
    bool has_solution = false;
    SolveOptions settings = *options;
    settings.wanted = WANT_ONE;
    settings.free_search = true;
    settings.context = &has_solution;
    settings.on_solution = stop_at_first;
    settings.on_progress = NULL;
    SolveResult first = solve(&problem, &settings);

    CountResult result = {first.status == SOLVE_EXHAUSTED, .statistics = first.statistics};
    result.statistics.solutions = 0;
    settings.wanted = WANT_ALL_DECLARED;
    Natural total = {0};
    if (has_solution || first.status == SOLVE_FAULTY)
        total = count_all(&problem, &settings, &result);
    if (has_solution && !result.is_complete && natural_is_zero(&total)) total = natural_of(1);

    natural_print(digits, &total);
    natural_free(&total);
    return result;
}
