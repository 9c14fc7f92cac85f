/* Refuting cycles of inequalities. Bounds alone would go round such a cycle once for each value,
 * which is known as slow convergence (Bordeaux, Hamadi and Vardi 2007). A bound that does so is
 * said here to creep. */
#pragma once

#include "engine/state.h"

/* Looks for a cycle behind the side's latest move, and enforces what it implies.
 * Returns false on conflict. */
bool engine_cut_cycle(Engine *engine, Side side);
