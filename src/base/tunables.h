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
#include <stddef.h>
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

/* The rest describes the table, for those who list or set its rows. */

typedef enum {
    TUNABLE_HEADING,
    TUNABLE_RETIRED,
    TUNABLE_SWITCH,
    TUNABLE_WHOLE,
    TUNABLE_REAL,
} TunableKind;

typedef struct {
    TunableKind kind;
    const char *name, *help;
    size_t offset; /* This is the place of its value in Tunables. */
    double standard, least, most;
} Tunable;

/* A row without a name ends it. */
extern const Tunable tunable_table[];

static inline bool tunable_has_value(const Tunable *tunable) {
    return tunable->kind >= TUNABLE_SWITCH;
}

/* For these two, the row must have a value. That of a switch is 0 or 1. */
double tunable_get(const Tunables *values, const Tunable *tunable);
void tunable_set(Tunables *values, const Tunable *tunable, double value);
