/* Conflict analysis resolves back to the first unique implication point (Marques-Silva and Sakallah
 * 1999; Zhang, Madigan, Moskewicz and Malik 2001).
 *
 * It works on events, not literals. Each marked bound carries how much of it the conflict needs,
 * and only that much is explained. A bound gets a literal only if it ends up in the clause. */
#include "engine/analyze.h"

#include "base/arith.h"
#include "engine/activity.h"
#include "engine/audit.h"
#include "engine/clause.h"
#include "engine/engine.h"
#include "engine/marks.h"

#define CLAUSE_RESCALE_ABOVE 1e20F

uint32_t engine_conflict_level(const Engine *engine) {
    uint32_t level = 0;
    VEC_EACH (atom, &engine->conflict)
        level = MAX(level, atom_level(engine, *atom));
    return level;
}

/* Marks the atom's event. Returns its position if it is newly marked, and 0 otherwise. */
static inline Position mark(Engine *engine, Atom atom) {
    CHECK(atom_holds(engine, atom));
    int64_t need;
    Position position = locate(engine, atom, &need);
    Event *event = &engine->trail.items[position];
    int64_t *needs = engine->analysis.needs.items;
    if (event->level == 0) return 0;
    if (event->mark != MARK_NONE) {
        if (event->is_bound && need > needs[position]) needs[position] = need;
        return 0;
    }

    event->mark = MARK_NEEDED;
    needs[position] = need;
    VEC_PUSH(&engine->analysis.marked, position);
    return position;
}

static void begin(Engine *engine) {
    Analysis *analysis = &engine->analysis;
    CHECK(engine->explains && analysis->marked.count == 0);
    VEC_RESERVE(&analysis->needs, engine->trail.count);
    analysis->kept.count = 0;
    VEC_EACH (atom, &engine->conflict)
        because(engine, *atom);
}

static void clear_marks(Engine *engine) {
    VEC_EACH (position, &engine->analysis.marked)
        engine->trail.items[*position].mark = MARK_NONE;
    engine->analysis.marked.count = 0;
}

/* Marks and pops the explanation. Returns how many new events of that level it holds. */
static uint32_t mark_explanation(Engine *engine, uint32_t level) {
    uint32_t added = 0;
    engine->counts.work += engine->atoms.count - engine->stored_atoms;
    for (uint32_t i = engine->stored_atoms; i < engine->atoms.count; i++) {
        Position position = mark(engine, engine->atoms.items[i]);
        if (position == 0) continue;
        if (engine->trail.items[position].level == level)
            added++;
        else
            VEC_PUSH(&engine->analysis.kept, position);
    }
    engine->atoms.count = engine->stored_atoms;
    return added;
}

/* Returns whether the count of levels that is under way meets this level for the first time. */
static bool is_new_level(Engine *engine, uint32_t level) {
    if (level == 0 || engine->levels.items[level - 1].stamp == engine->analysis.stamp) return false;
    engine->levels.items[level - 1].stamp = engine->analysis.stamp;
    return true;
}

static uint32_t count_levels(Engine *engine, const Lit *lits, uint32_t count) {
    uint32_t levels = 0;
    engine->analysis.stamp++;
    for (uint32_t i = 0; i < count; i++)
        levels += is_new_level(engine, atom_level(engine, atom_of(lits[i])));
    return levels;
}

static void bump_clause(Engine *engine, ClauseRef ref) {
    Clause *clause = clause_at(engine, ref);
    if (!clause->learned) return;

    clause->activity += engine->clauses.increment;
    if (!clause->used && clause->glue > 2) {
        uint32_t glue = count_levels(engine, clause->lits, clause->size);
        if (glue < clause->glue) clause->glue = (uint16_t)glue;
    }
    clause->used = true;
}

static void decay_clauses(Engine *engine) {
    engine->clauses.increment /= (float)tunables.clause_decay;
    if (engine->clauses.increment < CLAUSE_RESCALE_ABOVE) return;

    EACH_MOVABLE_CLAUSE (ref, engine)
        clause_at(engine, ref)->activity /= CLAUSE_RESCALE_ABOVE;
    engine->clauses.increment /= CLAUSE_RESCALE_ABOVE;
}

/* Replaces marked events of the level by their explanations, latest first, until one is left. */
static Position find_uip(Engine *engine, uint32_t level) {
    uint32_t open = mark_explanation(engine, level);
    for (Position position = engine->trail.count - 1;; position--) {
        const Event *event = &engine->trail.items[position];
        if (event->mark == MARK_NONE) continue;
        if (--open == 0) return position;

        if (event->reason.kind == REASON_CLAUSE) bump_clause(engine, event->reason.data);
        engine_explain(engine, position, engine->analysis.needs.items[position]);
        open += mark_explanation(engine, level);
    }
}

static void build_clause(Engine *engine, Position uip) {
    Analysis *analysis = &engine->analysis;
    analysis->learned.count = 0;
    analysis->backjump_level = 0;
    VEC_PUSH(&analysis->learned,
             lit_not(engine_transient_literal(engine, needed_atom(engine, uip))));

    VEC_EACH (position, &analysis->kept) {
        Lit lit = lit_not(engine_transient_literal(engine, needed_atom(engine, *position)));
        VEC_PUSH(&analysis->learned, lit);
        if (engine->trail.items[*position].level <= analysis->backjump_level) continue;

        analysis->backjump_level = engine->trail.items[*position].level;
        VEC_LAST(&analysis->learned) = analysis->learned.items[1];
        analysis->learned.items[1] = lit;
    }
    analysis->glue = count_levels(engine, analysis->learned.items, analysis->learned.count);
}

/* Raises the activity of the first `count` marked events, which the conflict went through. */
static void bump_events(Engine *engine, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        Atom atom = needed_atom(engine, engine->analysis.marked.items[i]);
        Lit lit = atom.lit;
        if (atom_is_bound(atom)) {
            integer_of(engine, atom.side)->conflicts++;

            /* A bound of a variable with few values left gets a literal to branch on, unless it is
             * just one step of a creep: far behind the current bound, in a very long conflict. */
            bool has_crept = count >= tunables.long_conflict &&
                             engine->lower[atom.side] - tunables.creep_distance > atom.bound;
            bool is_narrow = !has_crept && domain_size(engine, (IntView){atom.side, 0}) <
                                               tunables.branchable_values;
            lit = is_narrow ? engine_transient_literal(engine, atom)
                            : engine_find_literal(engine, atom.side, atom.bound);
        } else {
            engine->integers.items[boolean_of(engine, lit)->variable].conflicts++;
        }
        if (lit != NO_LIT) activity_bump(engine, lit_boolean(lit));
    }
    activity_decay(&engine->activity);
}

void engine_analyze(Engine *engine) {
    begin(engine);
    uint32_t level = engine_conflict_level(engine);
    CHECK(level > 0);
    Position uip = find_uip(engine, level);
    uint32_t involved = engine->analysis.marked.count;

    minimize_conflict(engine, uip);
    build_clause(engine, uip);
    if (CHECKED) audit_learned_clause(engine);
    bump_events(engine, involved);
    decay_clauses(engine);
    clear_marks(engine);
}

void engine_learn(Engine *engine) {
    const Analysis *analysis = &engine->analysis;
    const LitVec *clause = &analysis->learned;
    CHECK(engine_level(engine) >= analysis->backjump_level);
    engine->counts.learned++;

    Reason reason = AXIOM;
    if (clause->count > 1)
        reason = clauses_add_learned(engine, clause->items, clause->count, analysis->glue);
    engine_assign(engine, clause->items[0], reason);
}

void engine_conflict_decisions(Engine *engine, AtomVec *decisions, IndexVec *levels) {
    begin(engine);
    mark_explanation(engine, 0);
    for (Position position = engine->trail.count; position-- > 1;) {
        const Event *event = &engine->trail.items[position];
        if (event->mark == MARK_NONE) continue;

        if (event->reason.kind == REASON_DECISION) {
            VEC_PUSH(decisions, needed_atom(engine, position));
            if (levels) VEC_PUSH(levels, event->level);
        } else {
            engine_explain(engine, position, engine->analysis.needs.items[position]);
            mark_explanation(engine, 0);
        }
    }
    clear_marks(engine);
}
