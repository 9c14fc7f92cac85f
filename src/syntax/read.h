/* Getting an input's text: from a file, a pipe or the command line. */
#pragma once

#include "syntax/program.h"

/* Adds the text, decoded, to the program's sources. `span` is the include that asks for it, and
 * nowhere for an input on the command line. */
const SourceFile *read_input(Program *program, const Input *input, Span span);
