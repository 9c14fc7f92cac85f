#include "support/relaxation_harness.h"

#include <string.h>

#include "base/memory.h"
#include "base/tunables.h"
#include "search/solve.h"
#include "support/worlds.h"

enum { DESCENTS = 6, MOST_PRICE = 9, LARGEST_PRICED = 2000 };

/* The cost is a random sum of the variables that are small. */
static void add_random_objective(Trial *trial) {
    Csp *csp = &trial->csp;
    uint32_t count = csp->variables.count;
    int64_t *prices = ARENA_ARRAY(&csp->arena, int64_t, count + 1);
    Ref *refs = ARENA_ARRAY(&csp->arena, Ref, count + 1);
    for (VarId var = 0; var < count; var++) {
        Range range = csp_bounds(csp, refs[var] = ref_of(var));
        bool is_small = range.min >= -LARGEST_PRICED && range.max <= LARGEST_PRICED;
        prices[var] = is_small ? any_int(trial, -MOST_PRICE, MOST_PRICE) : 0;
    }

    csp->goal = GOAL_MINIMIZE;
    csp->objective = refs[count] = csp_add_range(csp, -INT_LIMIT, INT_LIMIT, ORIGIN_NONE);
    prices[count] = -1;
    csp_add_constraint(csp, CONSTRAINT_LINEAR_EQ,
                       (Argument[]){argument_integers(prices, count + 1),
                                    argument_refs(refs, count + 1), argument_integer(0)},
                       ORIGIN_NONE);
}

/* Returns the guards by constraint. Every fourth has one, but not the objective's definition. */
static Lit *post_under_guards(Posting *posting, Engine *engine, const Csp *csp) {
    Lit *guards = NEW_ARRAY(Lit, csp->constraints.count);
    post_variables(posting, engine, csp);
    for (uint32_t i = csp->constraints.count; i-- > 0;) {
        bool is_guarded = i + 1 < csp->constraints.count && i % 4 == 0;
        engine->guard = guards[i] = is_guarded ? engine_new_boolean(engine) : LIT_TRUE;
        post_one(posting, csp->constraints.items[i]);
    }
    engine->guard = LIT_TRUE;
    return guards;
}

/* Narrows the ranges by `sign * row <= sign * limit`. Returns false if that cannot hold. */
static bool narrow_by_row(const Row *row, int sign, Range *ranges, bool *has_changed) {
    Int128 slack = sign * row->limit;
    for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++) {
        Int128 coefficient = (Int128)sign * entry->coefficient;
        Range range = ranges[entry->column];
        slack -= coefficient * (coefficient > 0 ? range.min : range.max);
    }

    for (uint32_t i = 0; i < row->count && slack >= 0; i++) {
        Int128 coefficient = (Int128)sign * row->entries[i].coefficient;
        Range *range = &ranges[row->entries[i].column];
        if (wide_abs(coefficient) * ((Int128)range->max - range->min) <= slack) continue;

        *has_changed = true;
        if (coefficient > 0)
            range->max = (int64_t)(range->min + slack / coefficient);
        else
            range->min = (int64_t)(range->max + slack / coefficient);
    }
    return slack >= 0;
}

typedef struct {
    const Programme *programme;
    const Worlds *worlds;
    uint32_t world;
} Extension;

static bool narrow_by_rows(const Extension *extension, Range *ranges) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        VEC_EACH (row, &extension->programme->rows) {
            if (!holds_in(extension->worlds, extension->world, atom_of(row->guard))) continue;
            if (!narrow_by_row(row, 1, ranges, &has_changed) ||
                (row->kind == ROW_EQUATION && !narrow_by_row(row, -1, ranges, &has_changed)))
                return false;
        }
    }
    return true;
}

/* Whether some values within the ranges satisfy the rows. It searches by bisection. */
static bool can_extend(const Extension *extension, Range *ranges) {
    uint32_t count = extension->programme->columns.count, open = 0;
    if (!narrow_by_rows(extension, ranges)) return false;
    while (open < count && ranges[open].min == ranges[open].max)
        open++;
    if (open == count) return true;

    int64_t middle = (int64_t)floor_div((Int128)ranges[open].min + ranges[open].max, 2);
    Range *lower_half = memcpy(NEW_ARRAY(Range, count), ranges, count * sizeof(Range));
    lower_half[open].max = middle;
    ranges[open].min = middle + 1;
    bool is_extended = can_extend(extension, lower_half) || can_extend(extension, ranges);
    free(lower_half);
    return is_extended;
}

static void check_rows(const Programme *programme, const Worlds *worlds, int seed) {
    Range *ranges = NEW_ARRAY(Range, programme->columns.count);
    for (uint32_t world = 0; world < worlds->count; world++) {
        for (uint32_t i = 0; i < programme->columns.count; i++) {
            const Column *column = &programme->columns.items[i];
            int64_t value = column->is_auxiliary ? 0 : value_in(worlds, world, column->operand);
            ranges[i] = column->is_auxiliary ? column->root : (Range){value, value};
        }
        if (!can_extend(&(Extension){programme, worlds, world}, ranges))
            ck_abort_msg("seed %d: a row or a cut rules out a solution", seed);
    }
    free(ranges);
}

static void check_root(const Engine *engine, const Worlds *worlds, int seed) {
    for (uint32_t world = 0; world < worlds->count; world++) {
        bool is_kept = !engine->refuted;
        for (Side side = 0; side < worlds->sides; side++)
            is_kept &= holds_in(worlds, world, side_at_least(side, engine->lower[side]));
        for (Lit lit = 0; lit < worlds->size - worlds->sides; lit++)
            is_kept &= !is_true(engine, lit) || holds_in(worlds, world, atom_of(lit));
        if (!is_kept) ck_abort_msg("seed %d: a deduction at the root rules out a solution", seed);
    }
}

static bool accept_solution(void *context, const int64_t *values) {
    (void)context, (void)values;
    return true;
}

static void check_optimum(const Csp *csp, const Worlds *worlds, Operand cost, int seed) {
    int64_t least = INT64_MAX;
    for (uint32_t world = 0; world < worlds->count; world++)
        least = MIN(least, value_in(worlds, world, cost));

    SolveOptions options = {
        .free_search = seed & 2, .no_presolve = seed & 4, .on_solution = accept_solution};
    SolveResult result = solve(csp, &options);
    int64_t found = result.statistics.has_objective ? result.statistics.objective : INT64_MAX;
    if (result.status != SOLVE_EXHAUSTED || found != least)
        ck_abort_msg("seed %d: status %d, cost %ld, expected %ld", seed, result.status, found,
                     least);
}

static void check_posted(Trial *trial, RelaxedProblem *problem, Yield *yield, int seed) {
    Engine *engine = problem->posting->engine;
    problem->cost = posting_operand(problem->posting, trial->csp.objective);
    problem->least_cost = operand_lower(engine, problem->cost);
    Relaxation *relaxation = relaxation_new(problem);
    Worlds worlds = list_worlds(engine, &trial->random);
    check_rows(&relaxation->programme, &worlds, seed);
    VEC_EACH (row, &relaxation->programme.rows)
        yield->rows += row->kind != ROW_OBJECTIVE;

    relaxation_strengthen(relaxation, UINT64_MAX);
    check_root(engine, &worlds, seed);
    for (int descent = 0; descent < DESCENTS && !engine->refuted; descent++)
        yield->deductions += check_descent(engine, relaxation, &worlds, &trial->random, seed);

    check_rows(&relaxation->programme, &worlds, seed);
    VEC_EACH (row, &relaxation->programme.rows)
        yield->cuts += row->kind == ROW_CUT;
    if (!problem->guards && worlds.count < MAX_WORLDS)
        check_optimum(&trial->csp, &worlds, problem->cost, seed);

    VEC_FREE(&worlds.cells);
    relaxation_free(relaxation);
}

Yield check_relaxation(Generator *generate, int trials) {
    Yield yield = {0};
    tunables.relaxation_delay = 0;
    tunables.relaxation_least_share = 10;
    for (int seed = 0; seed < scaled(trials); seed++) {
        Trial trial;
        begin_trial(&trial, generate, seed);
        add_random_objective(&trial);

        Engine engine;
        Posting posting;
        Lit *guards = NULL;
        engine_init(&engine, true);
        if (seed % 5 == 0)
            guards = post_under_guards(&posting, &engine, &trial.csp);
        else
            post_csp(&posting, &engine, &trial.csp, NULL);
        if (engine_propagate(&engine))
            check_posted(&trial, &(RelaxedProblem){&posting, guards, .has_cost = true}, &yield,
                         seed);

        free(guards);
        posting_free(&posting);
        engine_free(&engine);
        csp_free(&trial.csp);
    }
    return yield;
}
