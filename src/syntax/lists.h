/* Reading a long list of plain values as one token, with no node for each. */
#pragma once

#include "syntax/scanner.h"

/* Each is given the opening bracket that was just read. It returns a token for the whole list; or
 * `open` itself, with the scanner put back, if the list is not of that sort. */
Token pack_minizinc_list(Scanner *scanner, Token open);
Token pack_json_list(Scanner *scanner, Token open);
