/* A probe decides the literal, propagates, and reads the trail. Its result stays true as the root
 * bounds tighten, so each node is probed once. */
#include "relaxation/cuts/probing.h"

#include "base/memory.h"

/* The cache takes no more results once it has this many entries. */
enum { MOST_ENTRIES = 1 << 23 };

typedef struct {
    const Programme *programme;
    IndexVec conflicts;
    VEC(ImpliedBound) bounds;
} ProbeReader;

void probe_cache_free(ProbeCache *cache) {
    free(cache->results);
    arena_free(&cache->arena);
    *cache = (ProbeCache){0};
}

static void note_true(ProbeReader *reader, Lit lit) {
    const Programme *programme = reader->programme;
    if (lit_boolean(lit) >= programme->booleans) return;

    uint32_t column = programme->boolean_columns[lit_boolean(lit)] - 1;
    if (column != NO_COLUMN &&
        lit_boolean(programme->columns.items[column].operand.lit) == lit_boolean(lit))
        VEC_PUSH(&reader->conflicts, 2 * column + (lit_not(lit) & 1));
}

/* Bound literals have no events of their own, so they are read from their side. */
static void note_side(ProbeReader *reader, Side side, int64_t root_bound) {
    const Programme *programme = reader->programme;
    const SideState *state = &programme->engine->sides[side];
    for (uint32_t i = state->true_literals;
         i-- > 0 && state->bound_literals.items[i].bound > root_bound;)
        note_true(reader, state->bound_literals.items[i].lit);
    if (side_variable(side) >= programme->integers) return;

    uint32_t column = programme->integer_columns[side_variable(side)] - 1;
    if (column != NO_COLUMN)
        VEC_PUSH(&reader->bounds,
                 (ImpliedBound){2 * column + (side & 1), programme->engine->lower[side]});
}

static void read_trail(ProbeReader *reader, Position first) {
    const Engine *engine = reader->programme->engine;
    for (Position position = first; position < engine->trail.count; position++) {
        const Event *event = &engine->trail.items[position];
        if (!event->is_bound)
            note_true(reader, event->subject);
        else if (event->previous < first)
            note_side(reader, event->subject, event->old_bound);
    }
    if (reader->conflicts.count > 1)
        qsort(reader->conflicts.items, reader->conflicts.count, sizeof(ProbeNode), compare_uint32);
    count_work(reader->programme, 4 * (uint64_t)reader->conflicts.count);
}

const ProbeResult *probe_node(ProbeCache *cache, Programme *programme, ProbeNode node) {
    if (!cache->results)
        cache->results = NEW_ARRAY(ProbeResult, 2 * (size_t)programme->columns.count);
    ProbeResult *result = &cache->results[node];
    Engine *engine = programme->engine;
    Lit lit = programme->columns.items[node / 2].operand.lit ^ (node & 1);
    if (result->is_done || !is_open(engine, lit) || cache->size > MOST_ENTRIES) return result;

    ProbeReader reader = {.programme = programme};
    Position first = engine->trail.count;
    engine_decide(engine, atom_of(lit));
    bool fails = !engine_propagate(engine);
    if (!fails) read_trail(&reader, first);
    engine_backtrack(engine, 0);

    uint32_t conflicts = reader.conflicts.count, bounds = reader.bounds.count;
    *result = (ProbeResult){
        true,
        fails,
        conflicts,
        bounds,
        arena_copy(&cache->arena, reader.conflicts.items, conflicts * sizeof(ProbeNode)),
        arena_copy(&cache->arena, reader.bounds.items, bounds * sizeof(ImpliedBound))};
    cache->size += conflicts + 4 * bounds;
    VEC_FREE(&reader.conflicts);
    VEC_FREE(&reader.bounds);
    return result;
}
