/* What a run with --part and --json-stream adds to its stream, for --merge to read.
 *
 * Users keep these files, so this is a stored format: csolve(1) defines it under PART FILES.
 * Members may be added; any other change needs a new version, and gather.c must still read the
 * old ones. */
#pragma once

#include "cli/job.h"

enum { PART_FORMAT_VERSION = 1 };

/* A part that counts has this as its `method`, in place of the solve item's. */
#define PART_COUNTS "count"
#define PART_MESSAGE_START "{\"type\": \"part\", "

/* Prints the message that says which part of what this is. `limit` is the number of solutions
 * that are wanted, or 0 for all. */
void part_announce(const Job *job, uint64_t limit);

/* Adds to a solution's members its plain text, and its objective if it has one. */
void part_add_solution_members(Text *members, const Csp *csp, const int64_t *values,
                               const Text *text);
