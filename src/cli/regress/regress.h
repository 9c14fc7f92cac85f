/* --regress: finds models, tests each against its own comments and saved outputs, and reports in
 * the Test Anything Protocol. */
#pragma once

#include "cli/options.h"
#include "cli/status.h"

ExitStatus regress(const Options *options);
