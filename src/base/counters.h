/* What the solver counts, for its statistics and for sharing out its effort.
 *
 * To add a counter, write its row here and bump it as `engine->counts.NAME++`. Each engine has its
 * own set, so threads need no lock; the sets are combined and printed from this table. */
#pragma once

#include <stdint.h>

/* A row gives the field, the name that is printed, how the values of several engines combine, the
 * flags that show it, and its meaning. */
/* clang-format off */
#define EACH_COUNTER(ROW) \
    ROW(variables, "variables", FIRST, BASIC, "integer variables, as posted") \
    ROW(literals, "boolVariables", FIRST, BASIC, "Boolean variables, as posted") \
    ROW(propagators, "propagators", FIRST, BASIC, "propagators, as posted") \
    ROW(propagations, "propagations", SUM, BASIC, "runs of propagators") \
    ROW(decisions, "nodes", SUM, BASIC, "decisions") \
    ROW(conflicts, "failures", SUM, BASIC, "conflicts") \
    ROW(restarts, "restarts", SUM, BASIC, "restarts") \
    ROW(learned, "nogoods", SUM, BASIC, "learned clauses") \
    ROW(peak_depth, "peakDepth", MAX, BASIC, "the most decisions in force at once") \
    ROW(work, "work", SUM, VERBOSE, "a measure of effort that is the same in every run")
/* clang-format on */

typedef struct {
#define COUNTER_FIELD(field, name, combination, level, help) uint64_t field;
    EACH_COUNTER(COUNTER_FIELD)
#undef COUNTER_FIELD
} Counters;
