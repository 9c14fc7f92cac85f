/* Learning from conflicts. The engine must keep explanations. */
#pragma once

#include "engine/state.h"

/* Returns the highest level of an atom of the conflict. If it is 0, there is no solution. */
uint32_t engine_conflict_level(const Engine *engine);

/* Derives a clause from a conflict above the root, into `engine->analysis`. Its first literal is
 * the only one of the conflict's level; the second is of the level to jump back to. */
void engine_analyze(Engine *engine);

/* Adds that clause and asserts its first literal. The engine must have gone back to a level below
 * the conflict's, and not below the clause's backjump level. */
void engine_learn(Engine *engine);

/* Appends the decisions that the conflict follows from, latest first, each as it is needed: a
 * bound may be weaker than the one decided. Their levels go to `levels`, unless that is NULL. */
void engine_conflict_decisions(Engine *engine, AtomVec *decisions, IndexVec *levels);
