/* Refuting cycles of inequalities, which bounds alone would go round once for each value. */
#pragma once

#include "engine/state.h"

/* Looks for a cycle behind the side's latest move, and enforces what it implies.
 * Returns false on conflict. */
bool engine_cut_cycle(Engine *engine, Side side);
