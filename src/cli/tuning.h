/* --tune: setting and listing the tunables of base/tunable_table.h. */
#pragma once

#include "base/text.h"
#include "base/tunables.h"

typedef enum { TUNING_DONE, TUNING_RETIRED, TUNING_WRONG } TuningOutcome;

/* Applies a setting NAME=VALUE to `values`, by a table such as tunable_table. Unless it is done,
 * the reason is added to `message`. */
TuningOutcome tuning_apply(const Tunable *table, const char *setting, Tunables *values,
                           Text *message);

void tuning_print_help(const Tunable *table, Text *out);
