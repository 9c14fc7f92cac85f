/* A clause's literals are made false one at a time. If that leads to a conflict, or makes a later
 * literal true, then the decisions that were needed for it give a clause that can replace it. */
#include "engine/vivify.h"

#include "engine/analyze.h"
#include "engine/clause.h"
#include "engine/engine.h"

enum { VIVIFIED_GLUE = 8, VIVIFIED_SIZE = 60 };

typedef struct {
    Engine *engine;
    AtomVec decisions;
    LitVec lits, shorter;
} Vivifier;

static int compare_activity(const void *a, const void *b, void *engine) {
    const double *scores = ((Engine *)engine)->activity.scores;
    Lit x = *(const Lit *)a, y = *(const Lit *)b;
    double difference = scores[lit_boolean(y)] - scores[lit_boolean(x)];
    return difference != 0 ? (difference > 0) - (difference < 0) : (x > y) - (x < y);
}

/* Falsifies the literals until something gives, and leaves the shorter clause's first part. */
static bool refute_negation(Vivifier *vivifier) {
    Engine *engine = vivifier->engine;
    VEC_EACH (lit, &vivifier->lits) {
        if (is_true(engine, *lit)) {
            engine->conflict.count = 0;
            VEC_PUSH(&engine->conflict, atom_of(*lit));
            VEC_PUSH(&vivifier->shorter, *lit);
            return true;
        }
        if (is_false(engine, *lit)) continue;

        engine_decide(engine, atom_of(lit_not(*lit)));
        if (!engine_propagate(engine)) return true;
        if (stop_requested(engine->stop)) break;
    }
    return false;
}

static void replace(Vivifier *vivifier, ClauseRef ref) {
    Engine *engine = vivifier->engine;
    const LitVec *shorter = &vivifier->shorter;
    Clause *clause = clause_at(engine, ref);
    clause->garbage = true;
    if (shorter->count <= 2) {
        clauses_add_at_root(engine, shorter->items, shorter->count);
        return;
    }

    uint32_t glue = clause->glue < shorter->count ? clause->glue : shorter->count - 1;
    Reason added = clauses_add_learned(engine, shorter->items, shorter->count, glue);
    clause_at(engine, added.data)->vivified = true;
}

static void vivify(Vivifier *vivifier, ClauseRef ref) {
    Engine *engine = vivifier->engine;
    Clause *clause = clause_at(engine, ref);
    clause->vivified = true;
    vivifier->lits.count = vivifier->shorter.count = vivifier->decisions.count = 0;
    for (uint32_t i = 0; i < clause->size; i++) {
        if (is_true(engine, clause->lits[i])) return;
        VEC_PUSH(&vivifier->lits, clause->lits[i]);
    }
    qsort_r(vivifier->lits.items, vivifier->lits.count, sizeof(Lit), compare_activity, engine);

    bool refuted = refute_negation(vivifier);
    if (refuted) engine_conflict_decisions(engine, &vivifier->decisions, NULL);
    engine_backtrack(engine, 0);
    if (!refuted || vivifier->shorter.count + vivifier->decisions.count >= vivifier->lits.count)
        return;

    VEC_EACH (decision, &vivifier->decisions)
        VEC_PUSH(&vivifier->shorter, lit_not(engine_transient_literal(engine, *decision)));
    replace(vivifier, ref);
}

void engine_vivify(Engine *engine, uint64_t work) {
    IndexVec candidates = {0};
    EACH_LATE_CLAUSE (ref, engine) {
        const Clause *clause = clause_at(engine, ref);
        if (clause->learned && !clause->vivified && !clause->garbage &&
            clause->glue <= VIVIFIED_GLUE && clause->size <= VIVIFIED_SIZE)
            VEC_PUSH(&candidates, ref);
    }

    Vivifier vivifier = {.engine = engine};
    uint64_t limit = engine->counts.work + work;
    engine->saves_phases = false;
    while (candidates.count > 0 && engine->counts.work < limit && engine_propagate(engine) &&
           !stop_requested(engine->stop))
        vivify(&vivifier, VEC_POP(&candidates));
    engine->saves_phases = true;

    VEC_FREE(&candidates);
    VEC_FREE(&vivifier.decisions);
    VEC_FREE(&vivifier.lits);
    VEC_FREE(&vivifier.shorter);
}
