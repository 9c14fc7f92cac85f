/* The numbers and switches that steer the solver's effort. None of them changes what is true.
 *
 * To add one, write its row in tunable_table.h and read it as `tunables.NAME`. That is a plain
 * load from a fixed address, so a hot path may do it. Every value in its range must be safe in
 * combination with any other: the tests solve models at both ends of every range. Users can set
 * each name, so one that has been released is never deleted, but becomes a RETIRED row.
 *
 * The values stand in for constants, so there is one set for the process. Only the command line
 * changes them, before any thread starts. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define GROUP(title)
#define SWITCH(name, help) bool name;
#define WHOLE(name, standard, least, most, help) uint32_t name;
#define REAL(name, standard, least, most, help) double name;
#define RETIRED(name)
typedef struct {
#include "base/tunable_table.h"
} Tunables;
#undef GROUP
#undef SWITCH
#undef WHOLE
#undef REAL
#undef RETIRED

extern Tunables tunables;
