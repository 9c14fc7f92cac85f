/* Isolated mode: flattening for the reports that speak of the source's own constraints.
 *
 * The ordinary mode lets one conjunct simplify another, and shares results between them. Then a
 * constraint of the CSP no longer belongs to any one conjunct. This mode keeps them apart:
 *
 * - it allows none of those simplifications (isolated.c);
 * - a defined variable gets variables of its own (definitions.c);
 * - each conjunct gets a copy of the arguments and local definitions that it uses (formulas.c and
 *   substitute.c);
 * - each conjunct knows the variables that were simplified out of it (isolated.c and survey.c). */
#pragma once

#include "flatten/flattener.h"

/* Changes the flattener's ordinary mode into this one, which appends to `mentions`. */
void isolated_mode_begin(Flattener *f, const FlattenOptions *options, Mentions *mentions);
/* Frees the mode's state, whether or not flattening succeeded. */
void isolated_mode_end(Flattener *f);
