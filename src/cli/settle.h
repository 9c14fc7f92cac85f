/* Making sense of the options as a whole: the action and level that they imply, and whether they
 * fit together. */
#pragma once

#include "cli/options.h"

/* `chooser` is the option that named the action, if one did.
 * Returns false, with the reason in `complaint`, on wrong usage. */
bool options_settle(Options *options, const Option *chooser, Text *complaint);
