#include "support/worlds.h"

#include "engine/box.h"
#include "support/test.h"

enum { BOXES = 12 };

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
        if (is_fixed(engine, x) || (i < total && domain_size(engine, x) > MAX_WORLDS)) continue;
        *atom = at_least(x, random_between(random, lower(engine, x) + 1, upper(engine, x)));
        return true;
    }
    return false;
}

static void add_worlds(Engine *engine, Random *random, Worlds *worlds) {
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
        add_worlds(engine, random, worlds);
        engine_backtrack(engine, level);
    }
}

Worlds list_worlds(Engine *engine, Random *random) {
    Worlds worlds = {.sides = 2 * engine->integers.count};
    worlds.size = worlds.sides + 2 * engine->booleans.count;
    add_worlds(engine, random, &worlds);
    return worlds;
}

bool holds_in(const Worlds *worlds, uint32_t world, Atom atom) {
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

/* Returns false on conflict, and counts a run that narrows or fails. */
static bool relax(Relaxation *relaxation, uint32_t *deductions) {
    bool consistent = relaxation_propagate(relaxation, UINT64_MAX);
    *deductions += !consistent || relaxation->has_narrowed;
    return consistent;
}

uint32_t check_descent(Engine *engine, Relaxation *relaxation, const Worlds *worlds, Random *random,
                       int seed) {
    /* The relaxation keeps no reasons at the root. */
    Position first = relaxation ? engine->trail.count : 1;
    uint32_t deductions = 0;
    Atom atom;
    bool consistent = true;
    while (consistent && any_open_atom(engine, random, &atom)) {
        engine_decide(engine, atom);
        consistent = engine_propagate(engine) && (!relaxation || relax(relaxation, &deductions));
    }

    if (!consistent)
        check_implication(engine, worlds, engine->conflict.items, engine->conflict.count,
                          atom_of(LIT_FALSE), engine->trail.count, seed);
    for (Position position = first; position < engine->trail.count; position++)
        check_event(engine, worlds, random, position, seed);
    engine_backtrack(engine, 0);
    return deductions;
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
void check_verifiers(const Engine *engine, const Worlds *worlds, Random *random, int seed) {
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
