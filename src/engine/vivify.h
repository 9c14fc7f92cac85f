/* Shortening learned clauses by propagation. */
#pragma once

#include "engine/state.h"

/* Tries the good clauses that have not been tried, newest first, for about this much work.
 * At the root, after propagation; it may refute the engine. */
void engine_vivify(Engine *engine, uint64_t work);
