/* What the solver counts, for its statistics and for sharing out its effort.
 *
 * To add a counter, write its row here and bump it as `engine->counts.NAME++`. Each engine has its
 * own set, so threads need no lock; the sets are combined and printed from this table. */
#pragma once

#include <stdbool.h>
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
    ROW(simplex_solves, "simplexSolves", SUM, VERBOSE, "runs of the simplex method") \
    ROW(simplex_pivots, "simplexPivots", SUM, VERBOSE, "its iterations") \
    ROW(cuts, "cuts", SUM, VERBOSE, "cutting planes that were kept") \
    ROW(work, "work", SUM, VERBOSE, "a measure of effort that is the same in every run")
/* clang-format on */

typedef struct {
#define COUNTER_FIELD(field, name, combination, level, help) uint64_t field;
    EACH_COUNTER(COUNTER_FIELD)
#undef COUNTER_FIELD
} Counters;

/* Combines another engine's counts into a total that starts with those of the first engine. */
void counters_add(Counters *total, const Counters *more);

/* Receives one figure of the statistics. */
typedef void (*CounterVisitor)(void *context, const char *name, uint64_t value);

/* Visits the basic counters in the table's order, and the others too if `is_verbose`. */
void counters_visit(const Counters *counters, bool is_verbose, CounterVisitor visit, void *context);

/* A profile says what each method contributed. It is kept only when it will be printed. */

typedef enum { METHOD_PRESOLVE = 1, METHOD_PROPAGATOR = 2, METHOD_TACTIC = 4 } MethodKind;

/* A row gives the field, which is also its printed name, the methods that have it, and its meaning.
 */
/* clang-format off */
#define EACH_METHOD_COUNTER(ROW) \
    ROW(removed, METHOD_PRESOLVE, "constraints that it removed") \
    ROW(added, METHOD_PRESOLVE, "constraints that it added") \
    ROW(strengthened, METHOD_PRESOLVE, "constraints that it made stronger") \
    ROW(merged, METHOD_PRESOLVE, "variables that it replaced by others") \
    ROW(narrowed, METHOD_PRESOLVE, "times that it narrowed a domain") \
    ROW(runs, METHOD_PROPAGATOR | METHOD_TACTIC, "times that it ran") \
    ROW(work, METHOD_PROPAGATOR | METHOD_TACTIC, "the work that was counted meanwhile") \
    ROW(deductions, METHOD_PROPAGATOR, "changes that it made to domains") \
    ROW(conflicts, METHOD_PROPAGATOR | METHOD_TACTIC, "conflicts that it met") \
    ROW(solutions, METHOD_TACTIC, "new or better solutions that it found") \
    ROW(bounds, METHOD_TACTIC, "times that it improved the objective's bound") \
    ROW(proofs, METHOD_TACTIC, "1 if it completed the search")
/* clang-format on */

typedef struct {
    MethodKind kind;
    const char *name;
#define COUNTER_FIELD(field, kinds, help) uint64_t field;
    EACH_METHOD_COUNTER(COUNTER_FIELD)
#undef COUNTER_FIELD
} MethodCounts;

/* This must exceed the number of presolve steps, kinds of propagator and tactics together. */
enum { MAX_METHODS = 96 };

/* A zeroed profile is empty. It owns no memory, so it can be copied. */
typedef struct {
    uint32_t count;
    MethodCounts methods[MAX_METHODS];
} Profile;

/* Finds a method's counts, or starts them. The name must be a string constant. */
MethodCounts *profile_method(Profile *profile, MethodKind kind, const char *name);

void profile_add(Profile *total, const Profile *more);

/* Visits each figure that is not 0, under a name such as `tactic_lns_solutions`. */
void profile_visit(const Profile *profile, CounterVisitor visit, void *context);
