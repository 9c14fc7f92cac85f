#include "engine/clause.h"

#include <string.h>

#include "base/arith.h"
#include "engine/engine.h"
#include "engine/explain.h"
#include "engine/known.h"

static inline void watch(Engine *engine, Lit lit, Lit blocker, ClauseRef ref) {
    VEC_PUSH(&engine->lits[lit_not(lit)].watches, (Watch){blocker, ref});
}

void clauses_watch(Engine *engine, ClauseRef ref) {
    const Clause *clause = clause_at(engine, ref);
    if (clause->at_most_one) {
        for (uint32_t i = 0; i < clause->size; i++)
            watch(engine, lit_not(clause->lits[i]), LIT_FALSE, ref);
    } else {
        watch(engine, clause->lits[0], clause->lits[1], ref);
        watch(engine, clause->lits[1], clause->lits[0], ref);
    }
}

static ClauseRef store(Engine *engine, const Clause *header, const Lit *lits) {
    ClauseRef ref = engine->clauses.arena.count;
    VEC_RESERVE(&engine->clauses.arena, (size_t)ref + clause_words(header->size) + 1);
    engine->clauses.arena.count += clause_words(header->size);

    Clause *clause = clause_at(engine, ref);
    *clause = *header;
    clause->resume_at = 2;
    memcpy(clause->lits, lits, header->size * sizeof(Lit));
    clauses_watch(engine, ref);
    return ref;
}

static void add_binary(Engine *engine, Lit a, Lit b) {
    watch(engine, a, b, BINARY_CLAUSE);
    watch(engine, b, a, BINARY_CLAUSE);
}

static void sort_literals(Lit *lits, uint32_t count) {
    if (count > 16) {
        qsort(lits, count, sizeof(Lit), compare_uint32);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        Lit lit = lits[i];
        uint32_t at = i;
        for (; at > 0 && lits[at - 1] > lit; at--)
            lits[at] = lits[at - 1];
        lits[at] = lit;
    }
}

/* Adds the clause that is in `analysis.learned`, a buffer that is free at the root. */
static void add_buffered(Engine *engine) {
    Lit *lits = engine->analysis.learned.items;
    uint32_t size = 0;
    sort_literals(lits, engine->analysis.learned.count);
    VEC_EACH (lit, &engine->analysis.learned) {
        if (is_true(engine, *lit) || (size > 0 && lits[size - 1] == lit_not(*lit))) return;
        if (is_open(engine, *lit) && (size == 0 || lits[size - 1] != *lit)) lits[size++] = *lit;
    }

    if (size == 0)
        engine->refuted = true;
    else if (size == 1)
        engine_assign(engine, lits[0], AXIOM);
    else if (size == 2)
        add_binary(engine, lits[0], lits[1]);
    else
        store(engine, &(Clause){.size = size}, lits);
}

static void add_guarded(Engine *engine, const Lit *lits, uint32_t count, Lit guard) {
    LitVec *buffer = &engine->analysis.learned;
    buffer->count = 0;
    VEC_PUSH(buffer, lit_not(guard));
    for (uint32_t i = 0; i < count; i++)
        VEC_PUSH(buffer, lits[i]);

    CHECK(engine_level(engine) == 0);
    if (CHECKED) known_check_literals(engine, buffer->items, buffer->count, NULL);
    add_buffered(engine);
}

void clauses_add_at_root(Engine *engine, const Lit *lits, uint32_t count) {
    add_guarded(engine, lits, count, LIT_TRUE);
}

void engine_add_clause(Engine *engine, const Lit *lits, uint32_t count) {
    add_guarded(engine, lits, count, engine->guard);
}

void engine_add_at_most_one(Engine *engine, const Lit *lits, uint32_t count) {
    CHECK(engine_level(engine) == 0 && engine->guard == LIT_TRUE);
    if (CHECKED) known_check_at_most_one(engine, lits, count);

    for (uint32_t i = 0; i < count; i++) {
        if (count > tunables.pairwise_literals && !is_true(engine, lits[i])) continue;
        for (uint32_t j = count > tunables.pairwise_literals ? 0 : i + 1; j < count; j++)
            if (j != i) ADD_CLAUSE(engine, lit_not(lits[i]), lit_not(lits[j]));
    }
    if (count > tunables.pairwise_literals)
        store(engine, &(Clause){.size = count, .at_most_one = true}, lits);
}

Reason clauses_add_learned(Engine *engine, const Lit *lits, uint32_t count, uint32_t glue) {
    CHECK(count >= 2);
    if (CHECKED) known_check_literals(engine, lits, count, NULL);

    if (count == 2) {
        add_binary(engine, lits[0], lits[1]);
        return reason_literal(lit_not(lits[1]));
    }

    Clauses *clauses = &engine->clauses;
    clauses->first_learned = MIN(clauses->first_learned, clauses->arena.count);
    clauses->learned++;
    Clause header = {.size = count,
                     .glue = (uint16_t)MIN(glue, (uint32_t)UINT16_MAX),
                     .learned = true,
                     .used = true,
                     .activity = clauses->increment};
    return (Reason){REASON_CLAUSE, store(engine, &header, lits)};
}

static bool exclude_others(Engine *engine, const Clause *group, Lit chosen) {
    engine->counts.work += group->size / 4;
    for (const Lit *lit = group->lits, *end = lit + group->size; lit < end; lit++) {
        if (is_false(engine, *lit) || *lit == chosen) continue;
        if (!set_true(engine, lit_not(*lit), reason_literal(chosen))) return false;
    }
    return true;
}

/* Returns the place of an unwatched literal that is not false, or 0. The search goes round from
 * where the last one ended (Gent 2013). */
static inline uint32_t find_new_watch(const int8_t *truth, const Clause *clause) {
    for (uint32_t i = clause->resume_at; i < clause->size; i++)
        if (truth[clause->lits[i]] >= 0) return i;
    for (uint32_t i = 2; i < clause->resume_at; i++)
        if (truth[clause->lits[i]] >= 0) return i;
    return 0;
}

typedef enum { WATCH_STAYS, WATCH_MOVED, WATCH_CONFLICT } Visit;

static inline Visit visit_clause(Engine *engine, Watch *entry, Lit assigned) {
    Clause *clause = clause_at(engine, entry->clause);
    engine->counts.work += 2;
    if (clause->at_most_one)
        return exclude_others(engine, clause, assigned) ? WATCH_STAYS : WATCH_CONFLICT;

    Lit falsified = lit_not(assigned);
    Lit other = clause->lits[0] ^ clause->lits[1] ^ falsified;
    entry->blocker = other;
    if (is_true(engine, other)) return WATCH_STAYS;

    uint32_t at = find_new_watch(engine->truth, clause);
    clause->lits[0] = other;
    if (at == 0) {
        clause->lits[1] = falsified;
        Reason reason = {REASON_CLAUSE, entry->clause};
        return set_true(engine, other, reason) ? WATCH_STAYS : WATCH_CONFLICT;
    }

    clause->resume_at = at;
    clause->lits[1] = clause->lits[at];
    clause->lits[at] = falsified;
    watch(engine, clause->lits[1], other, entry->clause);
    return WATCH_MOVED;
}

static inline bool visit_watches(Engine *engine, Lit assigned) {
    __typeof__(&engine->lits[0].watches) watches = &engine->lits[assigned].watches;
    if (watches->count == 0) return true;

    const int8_t *truth = engine->truth;
    Watch *next = watches->items, *kept = next, *end = next + watches->count;
    engine->counts.work += watches->count / 4;
    Visit visit = WATCH_STAYS;
    while (next < end) {
        Watch entry = *kept++ = *next++;
        if (truth[entry.blocker] > 0) continue;

        if (entry.clause != BINARY_CLAUSE)
            visit = visit_clause(engine, kept - 1, assigned);
        else if (set_true(engine, entry.blocker, reason_literal(assigned)))
            continue;
        else
            visit = WATCH_CONFLICT;

        if (visit == WATCH_CONFLICT) break;
        kept -= visit == WATCH_MOVED;
    }

    while (next < end)
        *kept++ = *next++;
    watches->count = (uint32_t)(kept - watches->items);
    return visit != WATCH_CONFLICT;
}

bool clauses_propagate(Engine *engine) {
    while (engine->clause_head < engine->pending.count) {
        engine->counts.work++;
        if (!visit_watches(engine, engine->pending.items[engine->clause_head++])) return false;
    }
    return true;
}

void clauses_mark_booleans(const Engine *engine, bool *used) {
    EACH_MOVABLE_CLAUSE (ref, engine) {
        const Clause *clause = clause_at(engine, ref);
        for (uint32_t i = 0; i < clause->size; i++)
            used[lit_boolean(clause->lits[i])] = true;
    }
    for (Lit lit = 0; lit < 2 * engine->booleans.count; lit++) {
        if (engine->lits[lit].watches.count == 0) continue;
        used[lit_boolean(lit)] = true;
        VEC_EACH (entry, &engine->lits[lit].watches)
            used[lit_boolean(entry->blocker)] = true;
    }
}
