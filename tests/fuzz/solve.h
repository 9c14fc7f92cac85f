/* Taking a fuzzed model past the readers: through flattening, search, output and propagation. */
#pragma once

#include "base/diagnostic.h"
#include "types/model.h"

/* Gives the model a few milliseconds. Returns false if search made an assignment that breaks
 * the CSP. */
bool solve_briefly(const Model *model, Diagnostics *diagnostics);
