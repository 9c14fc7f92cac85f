/* The solutions of an engine, and the checks of its reasoning against them. */
#pragma once

#include "base/random.h"
#include "relaxation/relaxation.h"

enum { MAX_WORLDS = 3000 };

/* Solutions as the engine sees them: each is a lower bound a side, then a truth a literal. */
typedef struct {
    IntVec cells;
    uint32_t count, sides, size;
} Worlds;

/* Lists them by propagation and backtracking alone, up to MAX_WORLDS. */
Worlds list_worlds(Engine *engine, Random *random);
bool holds_in(const Worlds *worlds, uint32_t world, Atom atom);

static inline int64_t value_in(const Worlds *worlds, uint32_t world, Operand x) {
    if (x.lit != NO_LIT) return x.view.offset + holds_in(worlds, world, atom_of(x.lit));
    return x.view.offset + worlds->cells.items[(size_t)world * worlds->size + x.view.side];
}

/* Makes random decisions until a conflict or a solution, and checks every explanation. If there is
 * a relaxation, it runs at each node, and the result says how often it deduced something. */
uint32_t check_descent(Engine *engine, Relaxation *relaxation, const Worlds *worlds, Random *random,
                       int seed);
void check_verifiers(const Engine *engine, const Worlds *worlds, Random *random, int seed);
