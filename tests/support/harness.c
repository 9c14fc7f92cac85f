#include "support/harness.h"

#include <string.h>

#include "base/memory.h"
#include "csp/check.h"
#include "engine/box.h"
#include "search/worker.h"

enum { MAX_COMBINATIONS = 3000, MAX_WORLDS = 3000, DESCENTS = 6, BOXES = 12 };

/* The number of trials is multiplied by this environment variable, for longer runs by hand. */
static int scaled(int trials) {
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

static void begin_trial(Trial *trial, Generator *generate, int seed) {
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

/* Solutions as the engine sees them: each is a lower bound a side, then a truth a literal. */
typedef struct {
    IntVec cells;
    uint32_t count, sides, size;
} Worlds;

/* Wide integers come last: halving a product before its factors would be factoring. */
static bool any_open_atom(const Engine *engine, Random *random, Atom *atom) {
    uint32_t total = engine->booleans.count + engine->integers.count,
             first = random_below(random, total);
    for (uint32_t i = 0; i < 2 * total; i++) {
        uint32_t index = (first + i) % total, sign = random_below(random, 2);
        if (index < engine->booleans.count) {
            *atom = atom_of(index << 1 | sign);
            if (is_open(engine, atom->lit)) return true;
            continue;
        }

        IntView x = {(index - engine->booleans.count) << 1 | sign, 0};
        if (is_fixed(engine, x) || (i < total && domain_size(engine, x) > MAX_COMBINATIONS))
            continue;
        *atom = at_least(x, random_between(random, lower(engine, x) + 1, upper(engine, x)));
        return true;
    }
    return false;
}

static void list_worlds(Engine *engine, Random *random, Worlds *worlds) {
    Atom atom;
    if (worlds->count == MAX_WORLDS || !engine_propagate(engine)) return;
    if (!any_open_atom(engine, random, &atom)) {
        worlds->count++;
        for (uint32_t i = 0; i < worlds->size; i++)
            VEC_PUSH(&worlds->cells,
                     i < worlds->sides ? engine->lower[i] : engine->truth[i - worlds->sides]);
        return;
    }

    uint32_t level = engine_level(engine);
    for (int branch = 0; branch < 2; branch++) {
        engine_decide(engine, branch ? atom_not(atom) : atom);
        list_worlds(engine, random, worlds);
        engine_backtrack(engine, level);
    }
}

static bool holds_in(const Worlds *worlds, uint32_t world, Atom atom) {
    const int64_t *cells = worlds->cells.items + (size_t)world * worlds->size;
    return atom_is_bound(atom) ? cells[atom.side] >= atom.bound
                               : cells[worlds->sides + atom.lit] > 0;
}

/* The atoms held before `when`, and they imply the consequence in every solution. */
static void check_implication(const Engine *engine, const Worlds *worlds, const Atom *atoms,
                              uint32_t count, Atom consequence, Position when, int seed) {
    for (uint32_t i = 0; i < count; i++)
        if (!atom_holds(engine, atoms[i]) || atom_position(engine, atoms[i]) >= when)
            ck_abort_msg("seed %d: an explanation uses a fact that did not hold", seed);

    for (uint32_t world = 0; world < worlds->count; world++) {
        uint32_t i = 0;
        while (i < count && holds_in(worlds, world, atoms[i]))
            i++;
        if (i == count && !holds_in(worlds, world, consequence))
            ck_abort_msg("seed %d: an explanation rules out a solution", seed);
    }
}

static void check_event(Engine *engine, const Worlds *worlds, Random *random, Position position,
                        int seed) {
    Event event = engine->trail.items[position];
    if (event.reason.kind == REASON_DECISION) return;

    Atom consequence = atom_of(event.subject);
    if (event.is_bound) {
        int64_t reached = side_lower_before(engine, event.subject, position + 1);
        bool weaken = random_below(random, 2);
        consequence = side_at_least(
            event.subject, weaken ? random_between(random, event.old_bound + 1, reached) : reached);
    }

    uint32_t first = engine->atoms.count;
    engine_explain(engine, position, consequence.bound);
    check_implication(engine, worlds, engine->atoms.items + first, engine->atoms.count - first,
                      consequence, position, seed);
    engine->atoms.count = first;
}

static void check_descent(Engine *engine, const Worlds *worlds, Random *random, int seed) {
    Atom atom;
    bool consistent = true;
    while (consistent && any_open_atom(engine, random, &atom)) {
        engine_decide(engine, atom);
        consistent = engine_propagate(engine);
    }

    if (!consistent)
        check_implication(engine, worlds, engine->conflict.items, engine->conflict.count,
                          atom_of(LIT_FALSE), engine->trail.count, seed);
    for (Position position = 1; position < engine->trail.count; position++)
        check_event(engine, worlds, random, position, seed);
    engine_backtrack(engine, 0);
}

/* Assumes some of what is true in the solution, and some weaker bounds. */
static void assume_around(Box *box, const Worlds *worlds, uint32_t world, Random *random) {
    const int64_t *cells = worlds->cells.items + (size_t)world * worlds->size;
    uint32_t percentage = random_below(random, 120);
    for (uint32_t i = 0; i < worlds->size; i++) {
        if (random_below(random, 100) >= percentage) continue;
        if (i < worlds->sides)
            box_assume(box, side_at_least(i, cells[i] - (random_below(random, 4) == 0)));
        else if (cells[i] > 0)
            box_assume(box, atom_of(i - worlds->sides));
    }
}

/* A verifier that refuted a box with a solution in it would accept a false explanation. */
static void check_verifiers(const Engine *engine, const Worlds *worlds, Random *random, int seed) {
    Box box = {0};
    for (int i = 0; i < BOXES && worlds->count > 0; i++) {
        box_reset(&box, engine);
        assume_around(&box, worlds, random_below(random, worlds->count), random);
        if (box_is_empty(&box)) ck_abort_msg("seed %d: a box round a solution is empty", seed);

        VEC_EACH (propagator, &engine->propagators) {
            const PropagatorType *type = (*propagator)->type;
            if (type->verify && type->verify(&box, *propagator, NO_DATA))
                ck_abort_msg("seed %d: the verifier of %s refutes a solution", seed, type->name);
        }
    }
    box_free(&box);
}

static void check_explanations(Trial *trial, int seed) {
    Engine engine;
    Posting posting;
    engine_init(&engine, true);
    post_csp(&posting, &engine, &trial->csp, NULL);

    Worlds worlds = {.sides = 2 * engine.integers.count};
    worlds.size = worlds.sides + 2 * engine.booleans.count;
    list_worlds(&engine, &trial->random, &worlds);
    check_verifiers(&engine, &worlds, &trial->random, seed);
    for (int descent = 0; descent < DESCENTS && !engine.refuted; descent++)
        check_descent(&engine, &worlds, &trial->random, seed);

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
