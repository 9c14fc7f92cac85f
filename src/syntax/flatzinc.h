/* FlatZinc, read as the subset of MiniZinc that it nearly is.
 *
 * Two things differ. A FlatZinc file declares the solver's own predicates, which would hide their
 * definitions in the library. And it does not declare its annotations, which a solver may ignore.
 */
#pragma once

#include "syntax/program.h"

/* Whether the name ends with .fzn, in either case. */
bool is_flatzinc_path(const char *path);

/* Drops from `program->parsed` the declarations of predicates, and the annotations that have no
 * meaning here. One on the solve item gets a warning. */
void flatzinc_adapt(Program *program);
