/* The search loop, which serves both lazy clause generation (Ohrimenko, Stuckey and Codish 2009)
 * and depth-first search without learning.
 *
 * Without learning, a failure goes back to the latest decision that has a branch left, and takes
 * it. Enumeration does the same after each solution, and makes that level the backtrack level,
 * below which no backjump may go. Conflicts above it are analysed as usual, so no solution needs a
 * clause to block it (Gebser, Kaufmann, Neumann and Schaub 2007).
 *
 * Assumptions are the first decisions, as in MiniSat (Een and Sorensson 2003). */
#include "search/search.h"

#include <math.h>

#include "engine/analyze.h"
#include "engine/clause.h"
#include "engine/propagator.h"

#define OBSERVE(search, hook, ...)                                                                 \
    if ((search)->observer && (search)->observer->hook)                                            \
    (search)->observer->hook((search)->observer->context, __VA_ARGS__)

void search_init(Search *search, Posting *posting, const Csp *csp, Wanted wanted, uint64_t seed) {
    CHECK(engine_level(posting->engine) == 0);
    *search = (Search){
        .engine = posting->engine,
        .enumerates = wanted != WANT_ONE,
        .cutoff = atom_of(LIT_TRUE),
        .failed_assumption = atom_of(LIT_TRUE),
        .work_limit = UINT64_MAX,
        .clause_limit = tunables.clause_limit,
        .recycle_at = tunables.recycling_literals,
    };
    brancher_init(&search->brancher, posting, csp, wanted, seed);
    relaxed_init(&search->relaxed, &search->brancher, posting);
}

void search_free(Search *search) {
    relaxed_free(&search->relaxed);
    brancher_free(&search->brancher);
    VEC_FREE(&search->branches);
    VEC_FREE(&search->assumptions);
}

static void backtrack(Search *search, uint32_t level) {
    CHECK(search->branches.count == engine_level(search->engine));
    if (level >= search->branches.count) return;

    engine_backtrack(search->engine, level);
    search->branches.count = level;
    search->relaxed.passes = 0;
    search->brancher.pending = NO_OPERAND;
    search->backtrack_level = MIN(search->backtrack_level, level);
    OBSERVE(search, on_backtrack, level);
}

static void open_branch(Search *search, Branch branch, bool is_second) {
    OBSERVE(search, on_decision, branch.atom, is_second);
    VEC_PUSH(&search->branches, branch);
    search->relaxed.passes = 0;
    engine_decide(search->engine, branch.atom);

    Counters *counts = &search->engine->counts;
    counts->decisions++;
    counts->peak_depth = MAX(counts->peak_depth, search->branches.count);
}

/* Says whether a bound makes the closed branch before it redundant. Replacing that branch lets
 * search step through a wide domain without growing the trail. */
static bool supersedes_last(const Search *search, Atom atom) {
    if (search->branches.count <= search->assumptions.count || search->observer) return false;
    const Branch *last = &VEC_LAST(&search->branches);
    return last->closed && atom_is_bound(atom) && last->atom.side == atom.side;
}

/* Takes the other branch of the latest decision up to `level` that has one. */
static bool take_other_branch(Search *search, uint32_t level) {
    while (level > 0 && search->branches.items[level - 1].closed)
        level--;
    if (level == 0) return false;

    Branch branch = search->branches.items[level - 1];
    branch = (Branch){.atom = atom_not(branch.atom), .closed = true, .relevant = branch.relevant};
    backtrack(search, level - 1);
    if (supersedes_last(search, branch.atom)) backtrack(search, level - 2);
    open_branch(search, branch, true);
    search->backtrack_level = search->branches.count;
    return true;
}

bool search_move_on(Search *search) {
    uint32_t level = search->branches.count;
    while (level > 0 && !search->branches.items[level - 1].relevant)
        level--;
    return take_other_branch(search, level);
}

static void reduce_if_due(Search *search) {
    const Clauses *clauses = &search->engine->clauses;
    if (clauses->learned == 0) return;
    if (clauses->learned < search->clause_limit &&
        clauses->arena.count - clauses->first_learned < tunables.clause_words)
        return;

    clauses_reduce(search->engine);
    if (search->clause_limit < tunables.clause_limit_cap)
        search->clause_limit += tunables.clause_limit_step;
    search->clause_limit = MAX(search->clause_limit, clauses->learned + tunables.clause_limit / 2);
}

static void learn(Search *search, uint32_t conflict_level) {
    Engine *engine = search->engine;
    CHECK(search->backtrack_level < conflict_level && conflict_level <= search->branches.count);
    engine_analyze(engine);
    double window = (double)MIN(engine->counts.learned + 1, (uint64_t)tunables.futility_window);
    /* The relaxation's clauses are long by nature, and say nothing of how well learning does. */
    if (search->relaxed.relaxing == RELAXING_ALWAYS) window = INFINITY;
    search->glue += (engine->analysis.glue - search->glue) / window;
    search->depth += (conflict_level - search->depth) / window;
    if (search->share) search->share(search->share_context);

    uint32_t level = MAX(engine->analysis.backjump_level, search->backtrack_level);
    OBSERVE(search, on_learned, level);
    backtrack(search, level);
    engine_learn(engine);
    reduce_if_due(search);
}

/* Without conflict analysis, the variable of the last decision gets the weight of a conflict. */
static void weigh_last_decision(Engine *engine, Atom decision) {
    Side side = atom_is_bound(decision) ? decision.side
                                        : (Side)boolean_of(engine, decision.lit)->variable << 1;
    integer_of(engine, side)->conflicts++;
}

/* Recovers from a conflict. Returns false if nothing is left to search. */
static bool recover(Search *search) {
    Engine *engine = search->engine;
    engine->counts.conflicts++;
    if (engine->refuted) return false;

    uint32_t level = engine->learns ? engine_conflict_level(engine) : engine_level(engine);
    if (level == 0) {
        engine->refuted = true;
        return false;
    }
    if (engine->learns && level > search->backtrack_level) {
        learn(search, level);
        return true;
    }

    weigh_last_decision(engine, search->branches.items[level - 1].atom);
    return take_other_branch(search, level);
}

static bool choose(Search *search, Atom *decision) {
    Brancher *brancher = &search->brancher;
    Style style = search->style;
    bool learns = search->engine->learns;
    if (search->bookmark && bookmark_follow(search->bookmark, search->engine, decision))
        return true;
    if (style == STYLE_RELAXATION && branch_by_relaxation(&search->relaxed.fractional, decision))
        return true;

    bool activity_leads = learns && style != STYLE_PLAN && style != STYLE_GUIDED_PLAN;
    if (activity_leads && branch_by_activity(brancher, style != STYLE_ACTIVITY, decision))
        return true;
    if (branch_by_plan(brancher, style != STYLE_PLAN, decision)) return true;
    if (search->enumerates && branch_freely(brancher, &brancher->projected, decision)) return true;
    if (learns && branch_by_activity(brancher, true, decision)) return true;
    return branch_freely(brancher, &brancher->declared, decision) ||
           branch_on_rest(brancher, decision);
}

/* Finds the first assumption that does not hold yet. */
static bool next_assumption(Search *search, Atom *assumption) {
    int64_t next = search->next_assumption;
    while (next < search->assumptions.count &&
           atom_holds(search->engine, search->assumptions.items[next]))
        next++;
    set_reversible(search->engine, &search->next_assumption, next);
    if (next == search->assumptions.count) return false;

    *assumption = search->assumptions.items[next];
    return true;
}

static bool propagate(Search *search) {
    Engine *engine = search->engine;
    bool consistent =
        !engine->refuted && set_atom(engine, search->cutoff, AXIOM) && engine_propagate(engine);
    OBSERVE(search, on_propagated, consistent);
    return consistent;
}

/* Says whether every variable is fixed, as the assumptions and the cutoff demand. */
static bool is_solved(const Search *search) {
    const Engine *engine = search->engine;
    for (IntView x = {0, 0}; x.side < 2 * engine->integers.count; x.side += 2)
        if (!is_fixed(engine, x)) return false;
    for (Lit lit = 0; lit < 2 * engine->booleans.count; lit += 2)
        if (is_open(engine, lit)) return false;
    VEC_EACH (assumption, &search->assumptions)
        if (!atom_holds(engine, *assumption)) return false;
    return atom_holds(engine, search->cutoff);
}

bool search_propagate_root(Search *search) {
    backtrack(search, 0);
    if (!propagate(search)) search->engine->refuted = true;
    return !search->engine->refuted;
}

/* Returns whether the relaxation has changed anything. After a conflict, `is_exhausted` says
 * whether nothing is left to search. */
static bool relax(Search *search, bool *is_exhausted) {
    RelaxedSearch *relaxed = &search->relaxed;
    if (search->engine->counts.work >= relaxed->next_preparation && search->backtrack_level == 0 &&
        relaxed_wants_root(relaxed)) {
        if (search_propagate_root(search)) relaxed_prepare_paced(relaxed);
        return true;
    }
    if (relaxed->relaxing == RELAXING_NEVER) return false;

    RelaxedResult result = relaxed_propagate(relaxed, search->work_limit);
    *is_exhausted = result == RELAXED_CONFLICT && !recover(search);
    return result != RELAXED_NO_NEWS;
}

Outcome search_run(Search *search, uint64_t conflicts) {
    Engine *engine = search->engine;
    uint64_t first_conflict = engine->counts.conflicts;
    for (;;) {
        Atom atom;
        bool is_exhausted = false;
        if (!propagate(search)) {
            if (!recover(search)) return OUTCOME_EXHAUSTED;
        } else if (stop_requested(engine->stop) || engine->counts.work >= search->work_limit ||
                   engine->counts.conflicts - first_conflict >= conflicts) {
            return OUTCOME_PAUSED;
        } else if (next_assumption(search, &atom)) {
            if (atom_holds(engine, atom_not(atom))) {
                search->failed_assumption = atom;
                return OUTCOME_EXHAUSTED;
            }
            open_branch(search, (Branch){atom, (uint32_t)search->next_assumption, .closed = true},
                        false);
        } else if (relax(search, &is_exhausted)) {
            if (is_exhausted) return OUTCOME_EXHAUSTED;
        } else {
            bool relevant =
                search->enumerates && !phase_is_done(engine, &search->brancher.projected);
            if (!choose(search, &atom)) {
                CHECK(is_solved(search));
                return OUTCOME_SOLUTION;
            }
            open_branch(search, (Branch){.atom = atom, .relevant = relevant}, false);
        }
    }
}

void search_restart(Search *search) {
    Engine *engine = search->engine;
    engine->counts.restarts++;
    backtrack(search, search->backtrack_level);
    if (search->backtrack_level > 0 || engine->transient_booleans < search->recycle_at) return;
    if (engine->keeps_history || !engine_propagate(engine) || stop_requested(engine->stop)) return;

    engine_recycle_literals(engine);
    search->recycle_at =
        engine->transient_booleans + engine->transient_booleans / 2 + tunables.recycling_literals;
}

void search_assume(Search *search, const Atom *assumptions, uint32_t count) {
    backtrack(search, 0);
    search->assumptions.count = 0;
    for (uint32_t i = 0; i < count; i++)
        VEC_PUSH(&search->assumptions, assumptions[i]);
    search->next_assumption = 0;
    search->failed_assumption = atom_of(LIT_TRUE);
}

/* Appends the decisions that made the failed assumption false, and perhaps their levels. */
static void trace_failure(Search *search, AtomVec *decisions, IndexVec *levels) {
    Engine *engine = search->engine;
    CHECK(atom_holds(engine, atom_not(search->failed_assumption)));
    engine->conflict.count = 0;
    VEC_PUSH(&engine->conflict, atom_not(search->failed_assumption));
    engine_conflict_decisions(engine, decisions, levels);
}

void search_core(Search *search, AtomVec *core) {
    if (search->engine->refuted) return;

    VEC_PUSH(core, search->failed_assumption);
    trace_failure(search, core, NULL);
}

void search_core_indices(Search *search, IndexVec *core) {
    if (search->engine->refuted) return;

    AtomVec decisions = {0};
    uint32_t first = core->count;
    trace_failure(search, &decisions, core);
    for (uint32_t i = first; i < core->count; i++) {
        const Branch *branch = &search->branches.items[core->items[i] - 1];
        CHECK(branch->closed && branch->assumption < search->next_assumption);
        core->items[i] = branch->assumption;
    }
    VEC_PUSH(core, (uint32_t)search->next_assumption);
    VEC_FREE(&decisions);
}

bool search_learning_is_futile(const Search *search) {
    return search->engine->counts.learned >= tunables.futility_sample &&
           search->glue > tunables.futile_glue_ratio * search->depth;
}
