#include "support/harness.h"

#include <string.h>

#include "base/memory.h"
#include "csp/check.h"
#include "search/worker.h"
#include "support/worlds.h"

enum { MAX_COMBINATIONS = 3000, DESCENTS = 6 };

int scaled(int trials) {
    const char *scale = getenv("HARNESS_SCALE");
    return scale ? trials * atoi(scale) : trials;
}

int64_t any_int(Trial *trial, int64_t min, int64_t max) {
    return random_between(&trial->random, min, max);
}

Ref operand_with(Trial *trial, const IntSet *domain) {
    if (trial->combinations * intset_size(domain) > MAX_COMBINATIONS)
        return csp_constant(&trial->csp, intset_min(domain));

    trial->combinations *= intset_size(domain);
    Ref ref = csp_add_variable(&trial->csp, domain, ORIGIN_NONE);
    VEC_LAST(&trial->csp.variables).declared = true;
    return ref;
}

Ref any_boolean(Trial *trial) {
    Ref earlier = ref_of((VarId)any_int(trial, 0, trial->csp.variables.count - 1));
    bool reuse = any_int(trial, 0, 3) == 0 && csp_is_boolean(&trial->csp, earlier);
    return (reuse ? earlier : operand_with(trial, trial->csp.boolean_domain)) ^
           (Ref)any_int(trial, 0, 1);
}

Ref any_operand(Trial *trial, int64_t min, int64_t max) {
    int64_t dice = any_int(trial, 0, 19);
    if (dice == 0) return csp_constant(&trial->csp, any_int(trial, min, max));
    if (dice == 1) return any_boolean(trial);
    if (dice <= 3) return ref_of((VarId)any_int(trial, 0, trial->csp.variables.count - 1));

    int64_t values[6];
    size_t count = any_int(trial, 2, 6);
    for (size_t i = 0; i < count; i++)
        values[i] = any_int(trial, min, max);
    return operand_with(trial, intset_of_values(&trial->csp.arena, values, count));
}

Argument any_operands(Trial *trial, uint32_t count, int64_t min, int64_t max) {
    Ref *refs = ARENA_ARRAY(&trial->csp.arena, Ref, count);
    for (uint32_t i = 0; i < count; i++)
        refs[i] = any_operand(trial, min, max);
    return argument_refs(refs, count);
}

Argument any_integers(Trial *trial, uint32_t count, int64_t min, int64_t max) {
    int64_t *integers = ARENA_ARRAY(&trial->csp.arena, int64_t, count);
    for (uint32_t i = 0; i < count; i++)
        integers[i] = any_int(trial, min, max);
    return argument_integers(integers, count);
}

void add_any_way(Trial *trial, ConstraintKind kind, const Argument *arguments) {
    Constraint *constraint = csp_add_constraint(&trial->csp, kind, arguments, ORIGIN_NONE);
    constraint->strength = any_int(trial, STRENGTH_DEFAULT, STRENGTH_DOMAIN);
    if (!kind_info(kind)->reifiable || any_int(trial, 0, 2) == 0) return;
    constraint->control = any_boolean(trial);
    constraint->link = any_int(trial, LINK_IF, LINK_IFF);
}

void begin_trial(Trial *trial, Generator *generate, int seed) {
    *trial = (Trial){.random = {seed}, .combinations = 1};
    csp_init(&trial->csp);
    generate(trial);
}

/* A set of solutions, as their number and the sum of their hashes. */
typedef struct {
    const Csp *csp;
    uint64_t count, hash;
    IntVec *listed; /* optional: all their values */
} Tally;

static bool tally_solution(void *context, const int64_t *values) {
    Tally *tally = context;
    tally->count++;
    tally->hash += hash_bytes(0, values, tally->csp->variables.count * sizeof(int64_t));
    for (VarId var = 0; tally->listed && var < tally->csp->variables.count; var++)
        VEC_PUSH(tally->listed, values[var]);
    return true;
}

static void try_all(Tally *tally, int64_t *values, VarId var) {
    OriginId culprit;
    if (var == tally->csp->variables.count) {
        if (csp_check(tally->csp, values, &culprit)) tally_solution(tally, values);
        return;
    }

    const IntSet *domain = tally->csp->variables.items[var].domain;
    for (uint32_t i = 0; i < domain->count; i++)
        for (values[var] = domain->ranges[i].min; values[var] <= domain->ranges[i].max;
             values[var]++)
            try_all(tally, values, var + 1);
}

static Tally brute_force(const Csp *csp, IntVec *listed) {
    Tally tally = {.csp = csp, .listed = listed};
    int64_t *values = NEW_ARRAY(int64_t, csp->variables.count);
    try_all(&tally, values, 0);
    free(values);
    return tally;
}

static void expect_same(Tally found, Tally expected, SolveResult result, int seed, int way) {
    if (result.status == SOLVE_EXHAUSTED && found.count == expected.count &&
        found.hash == expected.hash)
        return;
    ck_abort_msg("seed %d, way %d: status %d, %lu solutions, expected %lu", seed, way,
                 result.status, found.count, expected.count);
}

static void check_solutions(const Csp *csp, Tally expected, int seed) {
    for (int way = 0; way < 4; way++) {
        Tally found = {.csp = csp};
        SolveOptions options = {.wanted = WANT_ALL_DECLARED,
                                .no_learning = way & 1,
                                .no_presolve = way & 2,
                                .context = &found,
                                .on_solution = tally_solution};
        SolveResult result = solve(csp, &options);
        expect_same(found, expected, result, seed, way);
    }
}

static Lit post_guarded(Posting *posting, Engine *engine, const Csp *csp) {
    engine_init(engine, true);
    post_variables(posting, engine, csp);
    Lit guard = engine->guard = engine_new_boolean(engine);
    VEC_EACH (constraint, &csp->constraints)
        post_one(posting, *constraint);
    engine->guard = LIT_TRUE;
    return guard;
}

/* With its guard off, a constraint must leave every domain whole. */
static void check_guard(const Csp *csp, Tally expected, int seed) {
    for (int on = 0; on < 2; on++) {
        Engine engine;
        Posting posting;
        Lit guard = post_guarded(&posting, &engine, csp);
        ADD_CLAUSE(&engine, on ? guard : lit_not(guard));

        Tally found = {.csp = csp};
        SolveOptions options = {
            .wanted = WANT_ALL_DECLARED, .context = &found, .on_solution = tally_solution};
        if (on) {
            SolveResult result = solve_posted(&posting, &options, NULL);
            expect_same(found, expected, result, seed, 4);
        } else {
            bool whole = engine_propagate(&engine);
            for (VarId var = 0; whole && var < csp->variables.count; var++)
                whole = operand_size(&engine, posting_operand(&posting, ref_of(var))) ==
                        intset_size(csp->variables.items[var].domain);
            if (!whole) ck_abort_msg("seed %d: pruning under a false guard", seed);
        }
        posting_free(&posting);
        engine_free(&engine);
    }
}

static void check_explanations(Trial *trial, int seed) {
    Engine engine;
    Posting posting;
    engine_init(&engine, true);
    post_csp(&posting, &engine, &trial->csp, NULL);

    Worlds worlds = list_worlds(&engine, &trial->random);
    check_verifiers(&engine, &worlds, &trial->random, seed);
    for (int descent = 0; descent < DESCENTS && !engine.refuted; descent++)
        check_descent(&engine, NULL, &worlds, &trial->random, seed);

    VEC_FREE(&worlds.cells);
    posting_free(&posting);
    engine_free(&engine);
}

void check_against_brute_force(Generator *generate, int trials) {
    int satisfiable = 0;
    for (int seed = 0; seed < scaled(trials); seed++) {
        Trial trial;
        begin_trial(&trial, generate, seed);
        Tally expected = brute_force(&trial.csp, NULL);
        satisfiable += expected.count > 0;

        check_explanations(&trial, seed);
        check_solutions(&trial.csp, expected, seed);
        check_guard(&trial.csp, expected, seed);
        csp_free(&trial.csp);
    }
    ck_assert_msg(satisfiable >= trials / 10, "only %d trials have a solution", satisfiable);
}

static bool has_distinct_variables(const Csp *csp, const Constraint *constraint) {
    IndexVec refs = {0};
    constraint_operands(constraint, &refs);
    bool distinct = true;
    for (uint32_t i = 0; i < refs.count; i++)
        for (uint32_t j = 0; j < i; j++)
            distinct &= ref_var(refs.items[i]) != ref_var(refs.items[j]) ||
                        csp_is_fixed(csp, refs.items[i]);
    VEC_FREE(&refs);
    return distinct;
}

static uint64_t count_supported(Csp *csp, const IntVec *solutions, VarId var) {
    IntVec values = {0};
    for (uint32_t at = var; at < solutions->count; at += csp->variables.count)
        VEC_PUSH(&values, solutions->items[at]);
    uint64_t count = intset_size(intset_of_values(&csp->arena, values.items, values.count));
    VEC_FREE(&values);
    return count;
}

static void check_domains(Csp *csp, int seed) {
    IntVec solutions = {0};
    brute_force(csp, &solutions);

    Engine engine;
    Posting posting;
    engine_init(&engine, true);
    post_csp(&posting, &engine, csp, NULL);
    bool consistent = engine_propagate(&engine);
    for (VarId var = 0; var < csp->variables.count; var++) {
        uint64_t left =
            consistent ? operand_size(&engine, posting_operand(&posting, ref_of(var))) : 0;
        if (left != count_supported(csp, &solutions, var))
            ck_abort_msg("seed %d: variable %u keeps %lu values", seed, var, left);
    }

    VEC_FREE(&solutions);
    posting_free(&posting);
    engine_free(&engine);
}

void check_arc_consistency(Generator *generate, int trials) {
    int checked = 0;
    for (int seed = 0; seed < scaled(trials); seed++) {
        Trial trial;
        begin_trial(&trial, generate, seed);
        Constraint *constraint = trial.csp.constraints.items[0];
        constraint->strength = STRENGTH_DOMAIN;
        constraint->control = REF_TRUE;
        if (has_distinct_variables(&trial.csp, constraint)) {
            check_domains(&trial.csp, seed);
            checked++;
        }
        csp_free(&trial.csp);
    }
    ck_assert_int_ge(checked, trials / 10);
}
