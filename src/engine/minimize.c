/* Recursive minimisation of a learned clause (Sorensson and Biere 2009), extended to bounds.
 *
 * An event can be dropped if its explanation leads only to events that stay, or to weaker bounds
 * than those that stay. An event may rest only on earlier ones, so no two are dropped for each
 * other. After that, a bound is dropped if a stronger one on the same side is left. */
#include "engine/marks.h"

static bool is_implied(Engine *engine, Position position, int64_t need, uint32_t depth);

/* Returns whether the clause has a later event on the same side as this one, shortly before
 * `limit`. */
static bool has_stronger(const Engine *engine, Position position, Position limit) {
    const Event *trail = engine->trail.items;
    Position later = move_before(engine, trail[position].subject, limit);
    for (uint32_t steps = 0; later > position && steps < tunables.minimise_walk;
         steps++, later = trail[later].previous)
        if (trail[later].mark == MARK_NEEDED) return true;
    return false;
}

static bool level_is_in_clause(const Engine *engine, uint32_t level) {
    return engine->levels.items[level - 1].stamp == engine->analysis.stamp;
}

/* Returns whether an atom of the explanation of the event at `parent` follows from the clause. */
static bool is_covered(Engine *engine, Atom atom, Position parent, uint32_t depth) {
    int64_t need, *needs = engine->analysis.needs.items;
    Position position = locate(engine, atom, &need);
    Event *event = &engine->trail.items[position];
    if (event->level == 0) return true;

    bool known = event->mark == MARK_NEEDED || event->mark == MARK_IMPLIED;
    if (known && needs[position] >= need) return true;
    if (event->is_bound && has_stronger(engine, position, parent)) return true;
    if (event->mark != MARK_NONE || depth > tunables.minimise_depth) return false;

    bool implied =
        (level_is_in_clause(engine, event->level) || event->reason.kind == REASON_OUT_OF_BOUNDS) &&
        is_implied(engine, position, need, depth + 1);
    event->mark = implied ? MARK_IMPLIED : MARK_NOT_IMPLIED;
    needs[position] = need;
    VEC_PUSH(&engine->analysis.marked, position);
    return implied;
}

static bool is_implied(Engine *engine, Position position, int64_t need, uint32_t depth) {
    if (engine->trail.items[position].reason.kind == REASON_DECISION) return false;

    uint32_t first = engine->atoms.count;
    engine_explain(engine, position, need);
    uint32_t end = engine->atoms.count, next = first;
    engine->counts.work += end - first;
    while (next < end && is_covered(engine, engine->atoms.items[next], position, depth))
        next++;

    engine->atoms.count = first;
    return next == end;
}

void minimize_conflict(Engine *engine, Position uip) {
    Analysis *analysis = &engine->analysis;
    IndexVec *kept = &analysis->kept;
    Event *trail = engine->trail.items;
    analysis->stamp++;
    VEC_EACH (position, kept)
        engine->levels.items[trail[*position].level - 1].stamp = analysis->stamp;

    uint32_t count = 0;
    VEC_EACH (position, kept) {
        if (is_implied(engine, *position, analysis->needs.items[*position], 0))
            trail[*position].mark = MARK_IMPLIED;
        else
            kept->items[count++] = *position;
    }
    kept->count = count;

    count = 0;
    Position level_start = engine->levels.items[trail[uip].level - 1].events;
    VEC_EACH (position, kept) {
        const Event *event = &trail[*position];
        bool weaker_than_uip = trail[uip].is_bound && trail[uip].subject == event->subject;
        if (!event->is_bound || !(weaker_than_uip || has_stronger(engine, *position, level_start)))
            kept->items[count++] = *position;
    }
    kept->count = count;
}
