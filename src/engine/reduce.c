/* Learned clauses are kept in three tiers (Oh 2015) by their glue (Audemard and Simon 2009).
 *
 * The lowest tier is kept for good, and the middle one for as long as conflicts use it. Of the
 * rest, the less active half is deleted. The survivors are then moved together. */
#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "engine/clause.h"
#include "engine/explain.h"

typedef struct {
    float activity;
    ClauseRef ref;
} RankedClause;

static int compare_candidates(const void *a, const void *b) {
    const RankedClause *x = a, *y = b;
    return x->activity != y->activity ? COMPARE(x->activity, y->activity) : COMPARE(x->ref, y->ref);
}

static bool has_movable_reason(const Engine *engine, const Event *event) {
    return event->reason.kind == REASON_CLAUSE &&
           event->reason.data >= engine->clauses.first_learned;
}

static bool is_satisfied_at_root(const Engine *engine, const Clause *clause) {
    for (uint32_t i = 0; i < clause->size; i++)
        if (holds_at_root(engine, atom_of(clause->lits[i]))) return true;
    return false;
}

static bool is_protected(const Clause *clause, bool only_best) {
    if (clause->glue <= tunables.permanent_glue && clause->size <= tunables.permanent_size)
        return true;
    return !only_best && clause->glue <= tunables.kept_glue && clause->used;
}

static void choose_garbage(Engine *engine, bool all) {
    VEC_EACH (event, &engine->trail)
        if (has_movable_reason(engine, event)) clause_at(engine, event->reason.data)->locked = true;

    VEC(RankedClause) candidates = {0};
    EACH_MOVABLE_CLAUSE (ref, engine) {
        Clause *clause = clause_at(engine, ref);
        if (clause->learned && !clause->locked) {
            if (is_satisfied_at_root(engine, clause))
                clause->garbage = true;
            else if (!is_protected(clause, all))
                VEC_PUSH(&candidates, (RankedClause){clause->activity, ref});
        }

        clause->locked = clause->used = false;
    }

    if (candidates.count > 0)
        qsort(candidates.items, candidates.count, sizeof(RankedClause), compare_candidates);
    for (uint32_t i = 0; i < (all ? candidates.count : candidates.count / 2); i++)
        clause_at(engine, candidates.items[i].ref)->garbage = true;
    VEC_FREE(&candidates);
}

static void unwatch_movable_clauses_of(Engine *engine, Lit lit) {
    LitState *state = &engine->lits[lit];
    uint32_t kept = 0;
    VEC_EACH (entry, &state->watches)
        if (entry->clause == BINARY_CLAUSE || entry->clause < engine->clauses.first_learned)
            state->watches.items[kept++] = *entry;
    state->watches.count = kept;
}

static void unwatch_movable_clauses(Engine *engine) {
    bool *done = NEW_ARRAY(bool, 2 * (size_t)engine->booleans.count);
    EACH_MOVABLE_CLAUSE (ref, engine) {
        const Clause *clause = clause_at(engine, ref);
        for (uint32_t i = 0; i < (clause->at_most_one ? clause->size : 2); i++) {
            Lit trigger = clause->at_most_one ? clause->lits[i] : lit_not(clause->lits[i]);
            if (!done[trigger]) unwatch_movable_clauses_of(engine, trigger);
            done[trigger] = true;
        }
    }
    free(done);
}

/* Points the trail's reasons at where their clauses will be. */
static void forward_reasons(Engine *engine) {
    ClauseRef next = engine->clauses.first_learned;
    EACH_MOVABLE_CLAUSE (ref, engine) {
        Clause *clause = clause_at(engine, ref);
        clause->resume_at = next;
        if (!clause->garbage) next += clause_words(clause->size);
    }
    VEC_EACH (event, &engine->trail)
        if (has_movable_reason(engine, event))
            event->reason.data = clause_at(engine, event->reason.data)->resume_at;
}

static void compact(Engine *engine) {
    Clauses *clauses = &engine->clauses;
    ClauseRef next = clauses->first_learned;
    for (ClauseRef ref = next; ref < clauses->arena.count;) {
        Clause *clause = clause_at(engine, ref);
        uint32_t words = clause_words(clause->size);
        ref += words;
        if (clause->garbage) {
            clauses->learned--;
            continue;
        }

        clause->resume_at = 2;
        memmove(clause_at(engine, next), clause, words * sizeof(uint32_t));
        clauses_watch(engine, next);
        next += words;
    }
    clauses->arena.count = next;
}

static void forget(Engine *engine, bool all) {
    if (engine->clauses.learned == 0) return;

    choose_garbage(engine, all);
    unwatch_movable_clauses(engine);
    forward_reasons(engine);
    compact(engine);
}

void clauses_reduce(Engine *engine) {
    forget(engine, false);
}

void clauses_purge(Engine *engine) {
    forget(engine, true);
}
